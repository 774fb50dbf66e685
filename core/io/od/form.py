"""Where the table stands in a grid, and whether it is a long table or a matrix."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, islice, takewhile
from typing import Union

from ...schema import Role
from ..cells.data_rows import HEADER_TRIES, wide_rows
from ..cells.grid import Grid, texts_of
from ..cells.headers import ChosenColumns, guess_column, normalise_header, positions_of, suits
from ..cells.numbers import is_number
from .totals import is_total

_LABEL_TRIES = 4  # columns that may hold a matrix's row labels
_LABEL_SAMPLE = 8000  # rows in which the column labels are looked for
_UNNAMED = re.compile(r"(?:field_?\d+|unnamed: \d+)?", re.IGNORECASE)  # by QGIS, GDAL or pandas
_YEAR = re.compile(r"(?:19|20)\d\d")
_CORNER_PARTS = re.compile(r"[\\/|\n>→↓_-]+|\s+")


@dataclass(frozen=True)
class LongForm:
    """A row for each pair. The fields are positions in the grid."""

    header: int
    origin: int
    destination: int
    volume: int
    price: int | None
    names: Sequence[str]  # of all the columns
    height: int = 1  # the rows of the header: 0 if the table has none
    is_guessed: bool = False  # whether the volume's column was
    commodity: int | None = None


@dataclass(frozen=True)
class MatrixForm:
    """Stations along the header, and down the column of labels."""

    header: int
    labels: int
    shift: int = 0  # 1 if the header lacks its corner cell, as R writes it


TableForm = Union[LongForm, MatrixForm]


def find_form(grid: Grid, chosen: ChosenColumns) -> TableForm | None:
    rows = list(islice(wide_rows(grid), HEADER_TRIES))
    long = next(filter(None, (_long_form(grid, row, chosen) for row in rows)), None)
    if chosen.destination or chosen.volume:
        return long
    if long:  # unless D and T are stations rather than destination and tonnes
        return _square_form(grid, long.header) or long
    return _matrix_form(grid, rows)


def find_column(role: str, wanted: str, header: Sequence[str]) -> int | None:
    name = wanted or (role != Role.COMMODITY and guess_column(role, header))
    found = positions_of(name, header) if name else []
    return found[0] if len(found) == 1 else None


def corner_roles(corner: str) -> list[str]:
    """The ends of a trip that a matrix's corner names, in order: "to / from" has both."""
    parts = [corner] if _end_named(corner) else _CORNER_PARTS.split(corner)
    return list(dict.fromkeys(filter(None, map(_end_named, parts))))


def label_key(label: str) -> str:
    """What a station's labels on the two axes have in common."""
    return normalise_header(label).lstrip("0") or label


def _end_named(text: str) -> str | None:
    return next((role for role in (Role.ORIGIN, Role.DESTINATION) if suits(role, text)), None)


def _long_form(grid: Grid, row: int, chosen: ChosenColumns) -> LongForm | None:
    header, height = header_at(grid, row)
    origin, destination, volume, price, commodity = (
        find_column(role, wanted, _open_headers(header, chosen, wanted))
        for role, wanted in chosen._asdict().items()
    )
    if origin is None or destination is None or (chosen.price and price is None):
        return None
    if chosen.commodity and commodity in (None, origin, destination, price):
        return None
    if volume is None and not chosen.volume:
        volume = _only_other_column(header, {origin, destination, price, commodity})
    if volume is None or len({origin, destination, volume, price}) < 4 or volume == commodity:
        return None
    if not (header[origin] and header[destination] and header[volume]):  # a title, by position
        return None
    height = 0 if is_figure(header[volume]) and height == 1 else height
    is_guessed = not chosen.volume
    return LongForm(row, origin, destination, volume, price, header, height, is_guessed, commodity)


def header_at(grid: Grid, row: int) -> tuple[list[str], int]:
    """A header's names and its height. Under a heading that spans columns, a second row names them.

    Origin, Destination, Tonnes,
          ,            , Coal  , Grain
    """
    rows = [texts_of(cells) for cells in grid.rows[row : row + 2]] + [[]]
    width = max(map(len, rows))
    top, below = ([*texts, *[""] * (width - len(texts))] for texts in rows[:2])
    heading = top[:1]
    for text in top[1:]:
        heading.append(heading[-1] if _UNNAMED.fullmatch(text) else text)
    spanned = [at for at, text in enumerate(heading) if below[at] and heading.count(text) > 1]
    beside = range(min(spanned, default=0))
    if len(spanned) < 2 or len(beside) < 2 or any(below[at] not in ("", top[at]) for at in beside):
        return texts_of(grid.rows[row]), 1
    for at in spanned:
        top[at] = below[at] if below.count(below[at]) == 1 else f"{heading[at]} {below[at]}"
    return top, 2


def is_figure(header: str) -> bool:
    """Whether what stands where a header should is a number. A year may well be a header."""
    return is_number(header) and not _YEAR.fullmatch(header)


def _open_headers(header: Sequence[str], chosen: ChosenColumns, wanted: str) -> Sequence[str]:
    """A column that is named for one role is not guessed for another."""
    return header if wanted else ["" if name in chosen else name for name in header]


def _only_other_column(header: Sequence[str], taken: set[int | None]) -> int | None:
    """The third of three columns, if it is headed by a year or as a total."""
    others = [at for at, name in enumerate(header) if name and name != "fid" and at not in taken]
    if len(others) != 1:
        return None
    name = header[others[0]]
    return others[0] if is_total(name) or _YEAR.fullmatch(name) else None


def _names_both_ends(header: Sequence[str]) -> bool:
    words = [name for name in header[:_LABEL_TRIES] if len(name) > 1]
    has_both = all(
        any(suits(end, word) for word in words) for end in (Role.ORIGIN, Role.DESTINATION)
    )
    return has_both and sum(map(bool, header)) > 2  # two alone are a banner over a matrix


def _matrix_form(grid: Grid, rows: Sequence[int]) -> MatrixForm | None:
    # From the header of a long table whose volumes are not clear, there is only that table.
    above = list(takewhile(lambda row: not _names_both_ends(texts_of(grid.rows[row])), rows))
    squares = (_square_form(grid, row) for row in rows[: len(above) + 1])
    oblongs = (_oblong_form(grid, row) for row in above)
    return next(filter(None, chain(squares, oblongs)), None)


def _square_form(grid: Grid, row: int) -> MatrixForm | None:
    """A matrix whose two axes list much the same stations."""
    header = texts_of(grid.rows[row])
    lacks_corner = row + 1 < len(grid.rows) and len(grid.rows[row + 1]) == len(header) + 1
    if lacks_corner and set(_keys(header)) == set(_keys_below(grid, row, 0)):
        return MatrixForm(row, 0, shift=1)
    shared = {at: _shared_stations(grid, row, at) for at in _label_columns(header)}
    # In a tie, the column on the left is only a count of the rows.
    best = max(reversed(shared), key=shared.__getitem__, default=None)
    return MatrixForm(row, best) if best is not None and shared[best] else None


def _label_columns(header: Sequence[str]) -> list[int]:
    columns = sorted({*range(min(_LABEL_TRIES, len(header))), len(header) - 1})
    return [at for at in columns if header[at].casefold() != "fid"]


def _shared_stations(grid: Grid, row: int, column: int) -> int:
    """How many of a column's labels are also along the header; 0 if too few for a matrix."""
    header = texts_of(grid.rows[row])
    corner = header.pop(column)
    across, down = set(_keys(header)), _keys_below(grid, row, column)
    shared = len(across.intersection(down))
    if is_number(corner):  # as in a row of data, which may resemble the labels by chance
        return shared if len(across) == len(down) == shared > 2 else 0
    return shared if shared > 1 and 2 * shared > min(len(across), len(set(down))) else 0


def _oblong_form(grid: Grid, row: int) -> MatrixForm | None:
    """A matrix in which other stations send than receive, as mines and ports do."""
    header = texts_of(grid.rows[row])
    for at, corner in enumerate(header[:_LABEL_TRIES]):
        across, down = [name for name in header[at + 1 :] if name], _keys_below(grid, row, at)
        roles = corner_roles(corner)
        is_corner = _UNNAMED.fullmatch(corner) or len(roles) > (0 if len(across) > 2 else 1)
        least = 1 if len(roles) == 2 else 2  # stations on each axis
        is_wide = len(across) >= least and _are_stations(across)
        if is_corner and is_wide and len(down) == len(set(down)) >= least:
            return MatrixForm(row, at)
    return None


def _are_stations(names: Sequence[str]) -> bool:
    return not any(
        _UNNAMED.fullmatch(name) or (len(name) > 1 and suits(Role.VOLUME, name)) for name in names
    )


def _keys_below(grid: Grid, row: int, column: int) -> list[str]:
    below = range(row + 1, min(row + 1 + _LABEL_SAMPLE, len(grid.rows)))
    return _keys(texts_of(grid.column(column, below)))


def _keys(labels: Sequence[str]) -> list[str]:
    key = {label: label_key(label) for label in set(labels) if label and not is_total(label)}
    return [key[label] for label in labels if label in key]
