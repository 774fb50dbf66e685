"""Placing a map's labels so that none covers another."""

from __future__ import annotations

from unicodedata import east_asian_width

import numpy as np

from ..arrays import Floats

_LETTER_WIDTH, _LINE_HEIGHT = 7.5, 16
_SIDES = np.array([(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)])


class FreeSpace:
    """Hands out boxes on a page, first come, first served."""

    def __init__(self, width: float, height: float) -> None:
        self._page = np.array([width, height])
        self._taken: list[tuple[Floats, Floats]] = []

    def beside(self, point: Floats, size: Floats, gap: float) -> Floats | None:
        """The middle of a box of this size next to the point, if there is room on any side."""
        for middle in point + _SIDES * (size / 2 + gap):
            if self.is_free(middle, size):
                self.take(middle, size)
                return np.asarray(middle)
        return None

    def take(self, middle: Floats, size: Floats) -> None:
        self._taken.append((middle, size))

    def is_free(self, middle: Floats, size: Floats) -> bool:
        on_page = (np.abs(2 * middle - self._page) <= self._page - size).all()
        apart = ((2 * np.abs(middle - at) >= size + other).any() for at, other in self._taken)
        return bool(on_page) and all(apart)


def size_of(text: str) -> Floats:
    """Roughly, as the font is the reader's. Chinese letters are twice as wide."""
    letters = sum(2 if east_asian_width(letter) in "WF" else 1 for letter in text)
    return np.array([letters * _LETTER_WIDTH, _LINE_HEIGHT])
