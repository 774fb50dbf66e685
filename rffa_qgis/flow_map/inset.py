"""Where the bands crowd, and where the page has room for an enlargement of them.

The map is divided into square cells, with row 0 at the bottom.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np
from qgis.core import QgsRectangle
from qgis.PyQt.QtCore import QRectF

from ...core.arrays import Floats
from .corridors import Corridor
from .edges import distances_along, interpolated
from .page import View

_CELL_MM = 2.0
_CLEARANCE = 3  # cells between an inset and any line, for bands and names
_SIDE_SHARES = np.linspace(0.24, 0.56, 9)  # of the map's sides
_MOST_OBLONG = 2.1
_ZOOM = 2.3
_CROWDED_INK = 0.2  # of an area
_CROWDED_LINES = 3.5  # side by side across it: one wide band is no crowd
_GAP_MM = 1.5  # to the map's frame


class _Cells(NamedTuple):
    row: int
    column: int
    height: int
    width: int


class Coverage:
    """How much line and how much band each cell of the map holds."""

    def __init__(self, corridors: Sequence[Corridor], per_mm: float, view: View) -> None:
        self._view = view
        self._shape = int(view.frame.height() / _CELL_MM), int(view.frame.width() / _CELL_MM)
        self._lines, self._loaded, self._ink = np.zeros((3, *self._shape))
        corner = np.array([view.extent.xMinimum(), view.extent.yMinimum()]) / view.units_per_mm
        for corridor in corridors:
            count = min(int(corridor.length) + 1, 1000)
            along, step = distances_along(corridor.points), corridor.length / count
            points = interpolated((np.arange(count) + 0.5) * step, along, corridor.points)
            cells = ((points - corner) // _CELL_MM).astype(int)[:, ::-1]
            inside = tuple(cells[((cells >= 0) & (cells < self._shape)).all(axis=1)].T)
            rows = corridor.shown.forward + corridor.shown.backward
            width = sum(abs(row.amount) for row in rows) / per_mm
            np.add.at(self._lines, inside, step)
            np.add.at(self._loaded, inside, step * (width > 0))
            np.add.at(self._ink, inside, step * width)

    def automatic_inset(self) -> View | None:
        """None if nothing crowds, or if there is no empty space."""
        hidden, box = min(self._corners(), key=self._by_merit)
        height, width = round(box.height / _ZOOM), round(box.width / _ZOOM)
        ink = _window_sums(self._ink, height, width)
        lines = _window_sums(self._loaded, height, width) / (max(height, width) * _CELL_MM)
        ink[lines < _CROWDED_LINES] = 0
        row, column = np.unravel_index(ink.argmax(), ink.shape)
        if hidden or ink[row, column] < _CROWDED_INK * height * width * _CELL_MM**2:
            return None
        up, across = self._centred(_Cells(int(row), int(column), height, width))
        cell, whole = _CELL_MM * self._view.units_per_mm, self._view.extent
        left, bottom = whole.xMinimum() + across * cell, whole.yMinimum() + up * cell
        return self._inset(
            box, QgsRectangle(left, bottom, left + width * cell, bottom + height * cell)
        )

    def inset_of(self, extent: QgsRectangle) -> View:
        """In the corner where it hides least, and shows this extent largest."""

        def merit(corner: tuple[float, _Cells]) -> tuple[bool, float, float]:
            inset = self._inset(corner[1], extent)
            hides_itself = self._view.extent_of(inset.frame).intersects(inset.extent)
            return hides_itself, corner[0], inset.units_per_mm

        return self._inset(min(self._corners(), key=merit)[1], extent)

    def _centred(self, window: _Cells) -> Floats:
        """The row and column that put its widest bands in its middle."""
        row, column, height, width = window
        weight = self._ink[row : row + height, column : column + width] ** 2
        middle = (np.indices(weight.shape) * weight).sum(axis=(1, 2)) / weight.sum() + 0.5
        size = np.array(weight.shape)
        return np.asarray(np.clip(middle + window[:2] - size / 2, 0, self._shape - size))

    @staticmethod
    def _by_merit(corner: tuple[float, _Cells]) -> tuple[float, int]:
        hidden, box = corner
        return hidden, -box.height * box.width

    def _corners(self) -> Iterator[tuple[float, _Cells]]:
        """Boxes of many sizes in each corner, with the length of line that each would hide."""
        rows, columns = self._shape
        for height in (_SIDE_SHARES * rows).astype(int).tolist():
            for width in (_SIDE_SHARES * columns).astype(int).tolist():
                if max(height / width, width / height) <= _MOST_OBLONG:
                    for row, column in product((rows - height, 0), (columns - width, 0)):
                        near = self._lines[
                            max(row - _CLEARANCE, 0) : row + height + _CLEARANCE,
                            max(column - _CLEARANCE, 0) : column + width + _CLEARANCE,
                        ]
                        yield float(near.sum()), _Cells(row, column, height, width)

    def _inset(self, box: _Cells, extent: QgsRectangle) -> View:
        room = self._view.frame.adjusted(_GAP_MM, _GAP_MM, -_GAP_MM, -_GAP_MM)
        width, height = box.width * _CELL_MM - _GAP_MM, box.height * _CELL_MM - _GAP_MM
        left = room.right() - width if box.column else room.left()
        top = room.top() if box.row else room.bottom() - height
        scale = max(extent.width() / width, extent.height() / height)
        shown = QgsRectangle.fromCenterAndSize(extent.center(), width * scale, height * scale)
        return replace(self._view, frame=QRectF(left, top, width, height), extent=shown)


def _window_sums(cells: Floats, height: int, width: int) -> Floats:
    """For each window of this size, by its lower left cell. Its middle counts most."""
    weights = (np.hanning(size + 2)[1:-1] + 1 for size in (height, width))
    kernel = np.outer(*weights)
    windows = np.lib.stride_tricks.sliding_window_view(cells, (height, width))
    return np.asarray(np.einsum("ijkl,kl->ij", windows, kernel / kernel.mean()))
