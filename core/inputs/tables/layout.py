"""Where the table stands in a grid, and whether it is a long table or a matrix."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Union

from .choices import Chosen, positions_of
from .grid import Grid, text_of, texts_of
from .headers import guess_column, squash, suits
from .notation import is_number
from .totals import is_total

_HEADER_TRIES = 30  # rows of two cells or more that may be the header
_LABEL_TRIES = 4  # columns that may hold a matrix's row labels
_LABEL_SAMPLE = 20_000  # rows in which the column labels are looked for
_UNNAMED = re.compile(r"(?:field_?\d+|unnamed: \d+)?", re.IGNORECASE)  # by QGIS, GDAL or pandas
_CORNER_PARTS = re.compile(r"[\\/|\n>→↓_-]+|\s+")


@dataclass(frozen=True)
class LongLayout:
    """A row for each pair. The fields are positions in the grid."""

    header: int
    origin: int
    destination: int
    volume: int
    price: int | None


@dataclass(frozen=True)
class MatrixLayout:
    """Stations along the header, and down the column of labels."""

    header: int
    labels: int
    shift: int = 0  # 1 if the header lacks its corner cell, as R writes it


Layout = Union[LongLayout, MatrixLayout]


def find_layout(grid: Grid, chosen: Chosen) -> Layout | None:
    rows = list(islice(_wide_rows(grid), _HEADER_TRIES))
    layout = next(filter(None, (_long_layout(grid, row, chosen) for row in rows)), None)
    if layout or chosen.destination or chosen.volume:
        return layout
    for row in rows:
        if _names_columns(texts_of(grid.rows[row])):
            return None  # a long table whose other columns are not clear
        if matrix := _matrix_layout(grid, row):
            return matrix
    return None


def likely_header(grid: Grid) -> int | None:
    """In a grid with no known layout, the first row that is as wide as most."""
    rows = list(islice(_wide_rows(grid), _HEADER_TRIES))
    widths = [sum(map(bool, texts_of(grid.rows[row]))) for row in rows]
    if not rows:
        return next((at for at, row in enumerate(grid.rows) if any(texts_of(row))), None)
    usual = Counter(widths).most_common(1)[0][0]
    return next(row for row, width in zip(rows, widths) if width >= usual)


def find_column(role: str, wanted: str, header: Sequence[str]) -> int | None:
    name = wanted or guess_column(role, header)
    found = positions_of(name, header) if name else []
    return found[0] if len(found) == 1 else None


def corner_roles(corner: str) -> list[str]:
    """The ends of a trip that a matrix's corner names, in order: "to / from" has both."""
    parts = [corner] if _end_named(corner) else _CORNER_PARTS.split(corner)
    return list(dict.fromkeys(filter(None, map(_end_named, parts))))


def label_key(label: str) -> str:
    """What a station's labels on the two axes have in common."""
    return squash(label).lstrip("0") or label


def _end_named(text: str) -> str | None:
    return next((role for role in ("origin", "destination") if suits(role, text)), None)


def _wide_rows(grid: Grid) -> Iterator[int]:
    return (at for at, row in enumerate(grid.rows) if sum(map(bool, texts_of(row))) > 1)


def _long_layout(grid: Grid, row: int, chosen: Chosen) -> LongLayout | None:
    header = texts_of(grid.rows[row])
    origin, destination, volume, price = (
        find_column(role, wanted, _open_headers(header, chosen, wanted))
        for role, wanted in chosen._asdict().items()
    )
    if origin is None or destination is None or (chosen.price and price is None):
        return None
    if volume is None and not chosen.volume:
        volume = _only_other_column(header, {origin, destination, price})
    if volume is None or len({origin, destination, volume, price}) < 4:
        return None
    return LongLayout(row, origin, destination, volume, price)


def _open_headers(header: Sequence[str], chosen: Chosen, wanted: str) -> Sequence[str]:
    """A column that is named for one role is not guessed for another."""
    return header if wanted else ["" if name in chosen else name for name in header]


def _only_other_column(header: Sequence[str], taken: set[int | None]) -> int | None:
    """The third of three columns, if it is headed by a year or as a total."""
    others = [at for at, name in enumerate(header) if name and name != "fid" and at not in taken]
    if len(others) != 1:
        return None
    name = header[others[0]]
    return others[0] if is_total(name) or re.fullmatch(r"(?:19|20)\d\d", name) else None


def _names_columns(header: Sequence[str]) -> bool:
    """Whether a row holds a long table's headers. Stations may be called D or Para."""
    words = [name for name in header if len(name) > 4][:_LABEL_SAMPLE]
    return all(any(suits(role, word) for word in words) for role in ("origin", "destination")) and (
        sum(map(bool, header)) > 3 or len(words) > 2
    )


def _matrix_layout(grid: Grid, row: int) -> MatrixLayout | None:
    header = texts_of(grid.rows[row])
    below = range(row + 1, min(row + 1 + _LABEL_SAMPLE, len(grid.rows)))
    labels = [_labels(grid, at, below) for at in range(min(_LABEL_TRIES, len(header) - 1))]
    lacks_corner = bool(below) and len(grid.rows[below[0]]) == len(header) + 1
    if lacks_corner and _keys(header) == set(labels[0]) and all(header):
        return MatrixLayout(row, 0, shift=1)
    layout = MatrixLayout(row, 0)
    for test in (_is_square, _is_oblong):
        for at, down in enumerate(labels):
            if test(header[at], _keys(header[at + 1 :]), down):
                return replace(layout, labels=at)
    return None


def _labels(grid: Grid, column: int, rows: range) -> list[str]:
    texts = map(text_of, grid.column(column, rows))
    return [label_key(text) for text in texts if text and not is_total(text)]


def _keys(header: Sequence[str]) -> set[str]:
    return {label_key(name) for name in header if name and not is_total(name)}


def _is_square(corner: str, across: set[str], down: Sequence[str]) -> bool:
    """Whether the two axes list much the same stations."""
    if is_number(corner):  # as in a row of data, which may resemble the labels by chance
        return len(across) > 2 and sorted(across) == sorted(down)
    shared = len(across.intersection(down))
    return shared > 1 and 2 * shared > min(len(across), len(set(down)))


def _is_oblong(corner: str, across: set[str], down: Sequence[str]) -> bool:
    """Whether other stations send than receive, as mines and ports do, under a matrix's corner."""
    if any(_UNNAMED.fullmatch(name) or suits("volume", name) for name in across):
        return False
    roles = corner_roles(corner)
    has_corner = len(roles) == 2 or (len(roles) == 1 and len(across) > 2)
    is_marked = has_corner or _UNNAMED.fullmatch(corner) is not None
    return is_marked and len(across) > 1 and len(down) == len(set(down)) > 1
