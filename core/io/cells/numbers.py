"""Cells as numbers, and the decimal mark of those that are stored as text.

One mark holds for a whole column. A value such as 2,5 proves it. Where every value is like 1.234,
the user's setting decides, or else hints from the rest of the table.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Callable

import numpy as np

from ...arrays import Floats
from ...errors import InputError, Remedy
from ...schema import Role
from ...text import ALL_TONNES, log, tr, warn
from .grid import Cell, Grid
from .input_table import InputTable
from .spellings import BLANKS
from .units import is_other_unit

OTHER_MARK = {".": ",", ",": "."}

_LOOKALIKES = str.maketrans("−–—’‘`٫٬", "---'''.'", "\u200b\u200e\u200f\ufeff")
_UNIT = re.compile(r"(?<=\d) ?(?:t|tonnes?|tons?|吨|km)$")
_CURRENCY = re.compile(r"^\s*(?:R\$|US\$|[$€£¥￥])|[$€£¥元]\s*$")
_DOUBTFUL = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_NOT_DIGITS = {mark: str.maketrans(mark, ".", " '" + other) for mark, other in OTHER_MARK.items()}


_SHARES = {Role.EMPTY_RETURN, Role.COST_FACTOR, Role.EMPTY_COST}
_COSTS = {Role.COST, Role.BACKWARD_COST, Role.TRANSFER_COST, Role.THROUGH_COST}
_MONEY = {*_COSTS, Role.PROJECT_COST, Role.INVESTMENT}
_TONNES = {Role.TRAIN_LOAD, Role.TERMINAL_CAPACITY, Role.PRODUCTION, Role.ATTRACTION}
_SAMPLE = 2000  # cells of another column that are looked at
_SPACED = re.compile(r"\d[ ']\d")
_CODE = re.compile(r"0\d|\d\d?\.(?:19|20)\d\d$")  # 007.1 and the month 11.2019 are not amounts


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
    return "" if text in BLANKS else _UNIT.sub("", text)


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


def rough_numbers(cells: Sequence[Cell]) -> Floats:
    """With the first decimal mark that fits, and 0 for all else. It is for a check alone."""
    mark = next(iter(marks_that_fit(tidy_texts(filter(is_number, cells)))), ".")
    texts = (tidy(cell) if isinstance(cell, str) else cell for cell in cells)
    return np.array(
        [(fits(t, mark) and value_of(t, mark) if isinstance(t, str) else t) or 0 for t in texts],
        np.float64,
    )


def tidy_texts(cells: Iterable[Cell]) -> list[str]:
    """The distinct texts among the cells, tidied, without the empty ones."""
    texts = (tidy(cell) for cell in dict.fromkeys(cells) if isinstance(cell, str))
    return [text for text in texts if text]


@dataclass(frozen=True, eq=False)
class DecimalHints:
    """What lies around a column of numbers."""

    # For the mark in a doubtful value, the decimal mark that such a source usually has.
    usual_marks: Mapping[str, str] = field(default_factory=dict)
    other_columns: Iterable[Sequence[Cell]] = ()


_FRACTIONS = DecimalHints(usual_marks={".": "."})  # a length of 12.345 is hardly ever 12,345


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


def usual_marks_of(grid: Grid) -> Mapping[str, str]:
    """The rows that a filter or a selection leaves out still show how numbers are written."""
    rows = sorted(grid.hidden)[:_SAMPLE]
    width = max((len(grid.rows[row]) for row in rows), default=0)
    marks = _marks_of([*filter(is_number, grid.column(at, rows))] for at in range(width))
    return dict.fromkeys(OTHER_MARK, marks.pop()) if len(marks) == 1 else grid.usual_marks


def read_numbers(
    cells: Sequence[Cell],
    column: str,
    where: Callable[[int], str],
    *,
    decimal_mark: str = "",
    hints: DecimalHints = _FRACTIONS,
) -> Floats:
    """Finite numbers, and NaN for empty cells. `decimal_mark` settles what the cells leave open."""
    if decimal_mark not in ("", *OTHER_MARK):
        message = tr('"Decimal mark" is "{value}"; it must be a dot, a comma or empty.')
        raise InputError(message.format(value=decimal_mark), remedy=Remedy.DECIMAL_MARK)
    numbers = _plain_numbers(cells, column, decimal_mark)
    if numbers is None:
        numbers = _Column.of(cells, column, where).numbers(decimal_mark, hints)
    if np.isinf(numbers).any():
        index = int(np.argmax(np.isinf(numbers)))
        raise _not_a_number(cells[index], column, where(index))
    return numbers


def field_numbers(layer: InputTable, role: str, signed: bool = False) -> Floats:
    """A field's numbers; NaN where it is empty, or if there is no such field."""
    if role not in layer.cells:
        return np.full(len(layer), np.nan)
    name, cells, mark = layer.field_names[role], layer.cells[role], layer.decimal_mark
    others = [cells for other, cells in layer.fields.items() if other != name]
    hints = DecimalHints(_usual_marks(layer, role), others)
    plain = without_currency(cells) if role in _MONEY else cells
    if role in {*_SHARES, Role.RATE}:
        plain = [cell.removesuffix("%") if isinstance(cell, str) else cell for cell in cells]
    numbers = read_numbers(plain, name, layer.where, decimal_mark=mark, hints=hints)
    if role in _SHARES:
        # A spreadsheet stores 80% as 0.8, whatever its heading says.
        all_are = "%" in layer.heading(role) and (numbers > 1).any()
        numbers[[all_are or str(cell).endswith("%") for cell in cells]] /= 100
    if role in _TONNES and is_other_unit(heading := layer.heading(role)):
        text = tr("“{field}” is read as it stands. Convert it, unless the demand is in that unit.")
        log.warning(text.format(field=heading))
    for row in () if signed else np.flatnonzero(numbers < 0):
        text = tr("“{field}” is {value} in {place}. It must be 0 or more; correct it.")
        raise InputError(text.format(field=name, value=numbers[row], place=layer.where(row)))
    return numbers


def field_years(layer: InputTable, role: str) -> Floats:
    """Likewise, but whole."""
    years = field_numbers(layer, role)
    for row in np.flatnonzero(years % 1 > 0)[:1]:
        text = tr("“{field}” is {value} in {place}. It must be a year, such as 2030.")
        facts = {"field": layer.field_names[role], "value": years[row]}
        raise InputError(text.format(place=layer.where(row), **facts))
    return years


def _usual_marks(layer: InputTable, role: str) -> Mapping[str, str]:
    """How 6.000 is read if nothing in the table says. An amount then goes as the demand's do."""
    if role == Role.TRAIN_LOAD:  # no train is weighed to the kilogram
        return OTHER_MARK
    has_fractions = role in {Role.LENGTH, Role.RATE, *_COSTS, *_SHARES}
    return {**(_FRACTIONS.usual_marks if has_fractions else {}), **layer.usual_marks}


def without_currency(cells: Sequence[Cell]) -> Sequence[Cell]:
    """A spreadsheet writes its format into a CSV file: "R$ 1.200,00"."""
    plain = {cell: _CURRENCY.sub("", cell) for cell in set(cells) if isinstance(cell, str)}
    return [plain[cell] if isinstance(cell, str) else cell for cell in cells] if plain else cells


def _plain_numbers(cells: Sequence[Cell], column: str, given: str) -> Floats | None:
    """The quick way, for a column without thousands marks that leaves no doubt."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    joined = "".join(texts)
    mark = "," if "," in joined else "."
    if "_" in joined or given == OTHER_MARK[mark]:  # Python takes 1_2 for 12
        return None
    if mark in joined and (OTHER_MARK[mark] in joined or not _is_decimal(mark, texts)):
        return None
    numbers = _floats(cells if mark == "." else [_with_dot(cell) for cell in cells])
    if numbers is not None and mark == ",":
        log.info(tr("{column} has decimal commas.").format(column=column))
    return numbers


def _is_decimal(mark: str, texts: Sequence[str]) -> bool:
    """Whether values like 1.25 are too common for this to be a thousands mark with a slip."""
    marked = [tidy(text) for text in texts[:: len(texts) // 1000 + 1] if mark in text]
    return 20 * sum(not is_doubtful(text) for text in marked) > len(marked)


def _with_dot(cell: Cell) -> Cell:
    return cell.replace(",", ".") if isinstance(cell, str) else cell


def _floats(cells: Sequence[Cell]) -> Floats | None:
    try:
        return np.array([np.nan if cell is None or cell == "" else float(cell) for cell in cells])
    except ValueError:
        return None


def _not_a_number(cell: Cell, column: str, place: str) -> InputError:
    message = tr('In {place}, {column} is "{value}", which is not a number. Correct or empty it.')
    return InputError(message.format(place=place, column=column, value=str(cell)[:60]))


@dataclass(frozen=True, eq=False)
class _Column:
    cells: Sequence[Cell]
    name: str
    where: Callable[[int], str]
    tidied: dict[str, str]  # each distinct text, in order of appearance, and its tidy form

    @classmethod
    def of(cls, cells: Sequence[Cell], name: str, where: Callable[[int], str]) -> _Column:
        tidied = {cell: tidy(cell) for cell in dict.fromkeys(cells) if isinstance(cell, str)}
        return cls(cells, name, where, tidied)

    def numbers(self, given: str, hints: DecimalHints) -> Floats:
        mark = self._decimal_mark(given, hints)
        value = {cell: value_of(text, mark) if text else None for cell, text in self.tidied.items()}
        return np.array([value[c] if isinstance(c, str) else c for c in self.cells], np.float64)

    def _decimal_mark(self, given: str, hints: DecimalHints) -> str:
        texts = [text for text in self.tidied.values() if text]
        marks = marks_that_fit(texts)
        if not marks:
            raise self._unreadable(texts)
        if len(marks) == 1:
            return self._proven(marks[0], texts, given)
        doubtful = next(filter(is_doubtful, texts), None)
        if doubtful is None:
            return "."  # no value has a mark
        if given:
            self._tell(doubtful, given)
            return given
        return self._guessed(doubtful, suggested_marks(texts, hints))

    def _proven(self, mark: str, texts: Sequence[str], given: str) -> str:
        proof = next(text for text in texts if not fits(text, OTHER_MARK[mark]))
        if OTHER_MARK[mark] not in ({given} if given else marks_by_zeros(texts)):
            self._tell(proof, mark)
            return mark
        message = tr(
            'The decimal mark of {column} is taken to be "{mark}", because of "{value}" in '
            "{place}. If that value is mistyped, correct it: it decides how the others are read."
        )
        log.warning(message.format(mark=mark, **self._facts(proof)))
        return mark

    def _guessed(self, text: str, marks: set[str]) -> str:
        if len(marks) != 1:
            raise self._ambiguous(text)
        (mark,) = marks
        message = tr(
            'In {place}, {column} is "{value}", which is read as {number:.15g}, and the other '
            'values likewise. If that is wrong, set "Decimal mark".'
        )
        warn(message.format(number=value_of(text, mark), **self._facts(text)), ALL_TONNES)
        return mark

    def _tell(self, text: str, mark: str) -> None:
        message = tr('{column} has the decimal mark "{mark}": "{value}" is read as {number:.15g}.')
        log.info(message.format(mark=mark, number=value_of(text, mark), **self._facts(text)))

    def _ambiguous(self, text: str) -> InputError:
        message = tr(
            'In {place}, {column} is "{value}", which may be {small:.15g} or {large:.15g}, and '
            'nothing else settles it. Set "Decimal mark" to say which mark starts the decimals.'
        )
        small, large = sorted((value_of(text, mark) for mark in OTHER_MARK), key=abs)
        return InputError(
            message.format(small=small, large=large, **self._facts(text)),
            remedy=Remedy.DECIMAL_MARK,
        )

    def _unreadable(self, texts: Sequence[str]) -> InputError:
        for text in texts:
            if not marks_that_fit([text]):
                facts = self._facts(text)
                return _not_a_number(facts["value"], self.name, facts["place"])
        one, other = (self._facts(next(t for t in texts if not fits(t, m))) for m in OTHER_MARK)
        message = tr(
            '{column} mixes two ways of writing numbers: "{value}" in {place}, and "{other}" in '
            "{other_place}. Write them all with the same decimal mark."
        )
        return InputError(message.format(other=other["value"], other_place=other["place"], **one))

    def _facts(self, text: str) -> dict[str, str]:
        """For a message: the first cell with this tidy text."""
        cell = next(cell for cell, tidied in self.tidied.items() if tidied == text)
        return {"column": self.name, "value": cell, "place": self.where(self.cells.index(cell))}
