"""A table that QGIS has read, and the signs that it has misread the text file behind it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import chain

from ...errors import InputError
from ...text import tr
from ..cells import Cell
from .grid import Grid, texts_of
from .limits import check_rows
from .notation import is_number

# A lost character, UTF-16 read byte by byte, and UTF-8 read as a Western code page.
_GARBLED = re.compile("[\ufffd\x00]|^ÿþ|^ï»¿|Ã[\x80-\x9f\xa1-\xbf]|[ä-é][\x80-\xbf]{2}")
_MADE_UP = re.compile(r"field_\d+")
_UNSPLIT = re.compile(r"([;\t|,]).*\1|^sep=")


def layer_grid(
    name: str, header: Sequence[str], columns: Sequence[Sequence[Cell]], feature_ids: Sequence[int]
) -> Grid:
    """The field names are the first row: if QGIS took a title for them, the header is below."""

    def where(row: int) -> str:
        if not row:
            return tr("the field names of {name}").format(name=name)
        return tr("feature {id} of {name}").format(id=feature_ids[row - 1], name=name)

    check_rows(name, len(feature_ids))
    grid = Grid(name, [tuple(header), *zip(*columns)], where)
    _check_split(grid, header)
    _check_overflow(grid, header)
    _check_characters(grid)
    return grid


def _check_split(grid: Grid, header: Sequence[str]) -> None:
    fields = [at for at, name in enumerate(header) if name != "fid"]
    if len(fields) > 2:
        return
    for at, row in enumerate(grid.rows[:20]):
        for cell in row:
            if isinstance(cell, str) and _UNSPLIT.search(cell):
                raise _misread(grid.where(at), cell)


def _check_overflow(grid: Grid, header: Sequence[str]) -> None:
    """QGIS makes up a field for cells beyond the header, as when it splits 1,5 at the comma."""
    named = [name for name in header if not _MADE_UP.fullmatch(name)]
    if len(named) > 2 and _MADE_UP.fullmatch(header[-1]):
        for at, row in enumerate(grid.rows):
            if is_number(row[-1]):
                raise _misread(grid.where(at), " | ".join(texts_of(row)))


def _check_characters(grid: Grid) -> None:
    for cell in dict.fromkeys(chain.from_iterable(grid.rows)):
        if isinstance(cell, str) and _GARBLED.search(cell):
            at = next(at for at, row in enumerate(grid.rows) if cell in row)
            raise _misread(grid.where(at), cell)


def _misread(place: str, text: str) -> InputError:
    message = tr(
        'QGIS has read the layer with the wrong encoding or separator: there is "{value}" in '
        '{place}. Give its file as "Demand file" instead of choosing the layer.'
    )
    return InputError(message.format(place=place, value=text[:60].replace("\0", "")))
