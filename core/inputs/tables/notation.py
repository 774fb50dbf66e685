"""The ways of writing one number, and what each says of the decimal mark."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable

from ..cells import Cell

OTHER_MARK = {".": ",", ",": "."}

_EMPTY = {"", "null", "none", "nan", "na", "n/a", "n.a.", "\\n", "-", "--", ".", "..", "..."}
_LOOKALIKES = str.maketrans("−–—’‘`٫٬", "---'''.'", "\u200b\u200e\u200f\ufeff")
_UNIT = re.compile(r"(?<=\d) ?(?:t|tonnes?|tons?|吨|km)$")
_DOUBTFUL = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_NOT_DIGITS = {mark: str.maketrans(mark, ".", " '" + other) for mark, other in OTHER_MARK.items()}


def _grammar(mark: str) -> re.Pattern[str]:
    gap = f"(?P<gap>[ '{OTHER_MARK[mark]}])"
    # Groups of three, or the Indian twos that end in a three.
    grouped = rf"[1-9]\d{{0,2}}{gap}(?:(?:\d{{3}}(?P=gap))*|(?:\d\d(?P=gap))+)\d{{3}}"
    digits = rf"(?:\d+|{grouped})(?:[{mark}]\d*)?|[{mark}]\d+"
    return re.compile(rf"[+-]?(?:{digits})(?:e[+-]?\d+)?")


_GRAMMAR = {mark: _grammar(mark) for mark in OTHER_MARK}


def tidy(text: str) -> str:
    """The text with ordinary digits, signs and spaces, and no unit; "" if it stands for nothing."""
    if not text.isascii():
        # NFKC would turn the footnote sign of "12¹" into a third digit.
        if any(char.isdigit() and not char.isdecimal() for char in text):
            return text
        text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    text = text.strip().lstrip("'").lower()
    return "" if text in _EMPTY else _UNIT.sub("", text)


def fits(text: str, mark: str) -> bool:
    """Whether a tidy text is a number when this is the decimal mark."""
    return _GRAMMAR[mark].fullmatch(text) is not None


def value_of(text: str, mark: str) -> float:
    """The number that a tidy text which fits the mark stands for."""
    return float(text.translate(_NOT_DIGITS[mark]))


def is_doubtful(text: str) -> bool:
    """Whether a tidy text is like 1.234, which is a number with either mark, but not the same."""
    return _DOUBTFUL.fullmatch(text) is not None


def is_number(cell: Cell) -> bool:
    if isinstance(cell, str):
        return any(fits(tidy(cell), mark) for mark in OTHER_MARK)
    return cell is not None


def marks_that_fit(texts: Collection[str]) -> list[str]:
    """The decimal marks with which every one of these tidy texts is a number."""
    return [mark for mark in OTHER_MARK if all(fits(text, mark) for text in texts)]


def tidy_texts(cells: Iterable[Cell]) -> list[str]:
    """The distinct texts among the cells, tidied, without the empty ones."""
    texts = (tidy(cell) for cell in dict.fromkeys(cells) if isinstance(cell, str))
    return [text for text in texts if text]
