"""A QGIS layer as an input table. Its cells are QGIS's, or those of the file behind it.

QGIS takes 45.920 for 45.92, any encoding for UTF-8, and a title for the header. So where a layer
shows a text file or a workbook unchanged, the worker reads that file itself. QGIS then supplies
only what the file cannot: the features' ids, their geometry, and which of them are selected.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import accumulate, chain
from pathlib import Path

from ..errors import InputError, not_none
from ..text import log, tr
from .cells.data_rows import header_row, table_in
from .cells.grid import Cell, Grid, text_of, texts_of
from .cells.headers import positions_of
from .cells.input_table import InputTable, KeptTexts, QgisLayer, TableFile
from .cells.numbers import is_number
from .formats.detect import read_grids
from .formats.guards import check_rows
from .od.form import is_figure
from .sources import plain_cells, sheet_with

# A lost character, UTF-16 read byte by byte, and UTF-8 read as a Western code page.
_GARBLED = re.compile("[\ufffd\x00]|^ÿþ|^ï»¿|Ã[\x80-\x9f\xa1-\xbf]|[ä-é][\x80-\xbf]{2}")
_MADE_UP = re.compile(r"field_?\d+", re.IGNORECASE)
_UNSPLIT = re.compile(r"([;\t|,]).*\1|^sep=")


_UNSTEADY = re.compile("[^a-z1-9]")  # what QGIS may change as it decodes a text or types a number
_HEADER_ROWS = 30


def table_of(source: QgisLayer, expected: Sequence[str]) -> InputTable:
    """Any input but the demand. The expected headers help to find a file's sheet and header row."""
    layer = source.layer
    if source.file is None:
        _warn_of_garbled_text(layer)
        return replace(layer, columns=list(map(plain_cells, layer.columns)))
    expected = [*filter(None, source.chosen.values()), *expected]
    grid = _sheet_of(source, expected)
    log.info(tr("“{layer}” is read from {file}.").format(layer=layer.name, file=grid.name))
    top = header_row(grid, expected)
    header = texts_of(grid.rows[top])
    has_none = all(map(_MADE_UP.fullmatch, source.header)) and any(map(is_figure, header))
    table = table_in(grid, top, source.header, 0) if has_none else table_in(grid, top, header)
    wkb = dict(zip(layer.feature_ids, layer.wkb))
    return replace(
        table,
        name=layer.name,
        wkb=[wkb.get(row_id, b"") for row_id in table.feature_ids],
        crs=layer.crs,
        decimal_mark=layer.decimal_mark,
        path=source.file.path,
    )


def _sheet_of(source: QgisLayer, expected: Sequence[str]) -> Grid:
    """The one that QGIS shows, unless that is only a cover for the table on another."""
    grids = file_grids(source)
    # Kept fields and geometry come from the features, so they need the sheet that has those.
    is_free = len(grids) > 1 and not (source.kept or any(source.layer.wkb))
    other = sheet_with(grids, expected) if is_free else None
    return other or next(iter(grids.values()), Grid(source.layer.name, [], str))


def kept_texts(source: QgisLayer, table: InputTable) -> KeptTexts:
    """The fields to keep, as the file spells them and their cells."""
    headers, texts = {}, {}
    for name in source.kept:
        for at in positions_of(name_in_file(source, name, [table.header]), table.header)[:1]:
            headers[name] = table.header[at]
            texts[name] = [text_of(cell) or None for cell in table.columns[at]]
    return KeptTexts(list(table.feature_ids), headers, texts)


def file_grids(source: QgisLayer) -> dict[str, Grid]:
    """By sheet. QGIS shows the first, whose rows get the ids of its features."""
    file = not_none(source.file)
    grids = read_grids(Path(file.path), file.sheet, file.encoding)
    if not grids:
        return grids
    title, grid = next(iter(grids.items()))
    ids = next((ids for ids in _numberings(grid, file) if _fits(grid, ids, file)), None)
    if ids is None and (source.is_part or any(source.layer.wkb)):
        text = tr(
            "QGIS has misread “{file}”, so its features cannot be found among the rows. Save it as"
            " CSV in UTF-8, with the header in the first row."
        )
        raise InputError(text.format(file=file.path))
    grid = replace(grid, row_ids=ids or grid.row_ids)
    if not source.is_part:
        return {**grids, title: grid}
    shown = set(source.layer.feature_ids)
    hidden = frozenset(row for row in range(len(grid.rows)) if grid.id_of(row) not in shown)
    return {title: replace(grid, hidden=hidden)}


def name_in_file(source: QgisLayer, name: str, headers: Sequence[Sequence[str]]) -> str:
    """A field as these headers have it. One that QGIS has misnamed goes by its position."""
    is_found = any(positions_of(name, header) for header in headers)
    return name if is_found or name not in source.header else f"#{source.header.index(name) + 1}"


def likely_headers(grids: dict[str, Grid]) -> list[list[str]]:
    return [texts_of(row) for grid in grids.values() for row in grid.rows[:_HEADER_ROWS]]


def _numberings(grid: Grid, file: TableFile) -> Iterator[list[int]]:
    """The ways in which QGIS may have numbered the rows, the likeliest first."""
    if file.numbering == "rows":
        numbers = list(map(grid.id_of, range(len(grid.rows))))
    elif file.numbering == "records":  # empty lines do not count, nor does the header
        numbers = list(accumulate(map(bool, grid.rows), initial=-1))[1:]
    else:
        heights = (1 + sum(str(cell).count("\n") for cell in row) for row in grid.rows)
        numbers = list(accumulate(heights, initial=1))[:-1]
    above = next((at for at, row in enumerate(grid.rows) if row), 0)
    for shift in dict.fromkeys((0, 1, -1, -above, -above - 1)):
        yield [number + shift for number in numbers]


def _fits(grid: Grid, ids: Sequence[int], file: TableFile) -> bool:
    """Whether each sampled feature is like its row, and no less so than like the rows beside it."""
    row_of = {number: row for row, number in reversed(list(enumerate(ids)))}

    def likeness(text: str, row: int) -> float:
        own = "".join(texts_of(grid.rows[row])) if 0 <= row < len(grid.rows) else ""
        one, other = (_UNSTEADY.sub("", each.lower())[:80] for each in (text, own))
        return SequenceMatcher(None, one, other).ratio()

    for number, text in file.sample:
        row = row_of.get(number, -2)
        if (own := likeness(text, row)) < 1 and own < max(
            0.5, likeness(text, row - 1), likeness(text, row + 1)
        ):
            return False
    return True


def _warn_of_garbled_text(table: InputTable) -> None:
    for cells in table.columns:
        for cell in dict.fromkeys(cells):
            if isinstance(cell, str) and _GARBLED.search(cell):
                text = tr(
                    "QGIS reads “{layer}” in the wrong encoding: there is “{value}” in {place}. Set"
                    " the encoding under Layer Properties ▸ Source."
                )
                place = table.where(cells.index(cell))
                log.warning(text.format(layer=table.name, value=cell[:60], place=place))
                return


def layer_grid(
    name: str, header: Sequence[str], columns: Sequence[Sequence[Cell]], feature_ids: Sequence[int]
) -> Grid:
    """The field names are the first row: if QGIS took a title for them, the header is below."""

    def where(row: int) -> str:
        if not row:
            return tr("the field names of {name}").format(name=name)
        return tr("feature {id} of {name}").format(id=feature_ids[row - 1], name=name)

    check_rows(name, len(feature_ids))
    grid = Grid(name, [tuple(header), *zip(*columns)], where, row_ids=[0, *feature_ids])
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
        '{place}. Correct the settings of the layer, or give its file as "Demand file".'
    )
    return InputError(message.format(place=place, value=text[:60].replace("\0", "")))
