"""What speaks for one decimal mark or the other when a column's values are like 1.234."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ..cells import Cell
from .notation import OTHER_MARK, is_doubtful, marks_that_fit, tidy_texts

_SAMPLE = 2000  # cells of another column that are looked at
_SPACED = re.compile(r"\d[ ']\d")
_CODE = re.compile(r"0\d|\d\d?\.(?:19|20)\d\d$")  # 007.1 and the month 11.2019 are not amounts


@dataclass(frozen=True, eq=False)
class DecimalHints:
    """What lies around a column of numbers."""

    # For the mark in a doubtful value, the decimal mark that such a source usually has.
    usual_marks: Mapping[str, str] = field(default_factory=dict)
    other_columns: Iterable[Sequence[Cell]] = ()


def suggested_marks(texts: Sequence[str], hints: DecimalHints) -> set[str]:
    """The decimal marks that there is some reason to choose. One alone settles the doubt."""
    seen = {text[-4] for text in texts if is_doubtful(text)}
    if len(seen) == 1 and any(map(_SPACED.search, texts)):
        return seen  # spaces part the thousands, so the mark does not
    usual_marks = hints.usual_marks
    usual = {usual_marks[mark] for mark in seen} if seen <= usual_marks.keys() else set()
    return marks_by_zeros(texts) | (_marks_of(hints.other_columns) or usual)


def marks_by_zeros(texts: Sequence[str]) -> set[str]:
    """45.920 beside 299 has a thousands mark: decimals would read 45.92, or else 299.000."""
    if not any(text.isdecimal() and len(text) <= 3 and int(text) for text in texts):
        return set()
    return {OTHER_MARK[text[-4]] for text in texts if text.endswith("0") and is_doubtful(text)}


def _marks_of(columns: Iterable[Sequence[Cell]]) -> set[str]:
    samples = (tidy_texts(column[:_SAMPLE]) for column in columns)
    fitting = (marks_that_fit(texts) for texts in samples if not any(map(_CODE.match, texts)))
    return {marks[0] for marks in fitting if len(marks) == 1}
