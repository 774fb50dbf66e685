"""The sheets of XLSX, XLS and ODS workbooks."""

from __future__ import annotations

import re
import zipfile
from pathlib import Path
from typing import IO, TYPE_CHECKING

from ...text import tr
from . import limits
from .choices import find_part
from .faults import reading
from .grid import Grid, as_cell, numbered_rows

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>/]*>')
_CHUNK_BYTES = 2**22


def read_sheets(path: Path, wanted: str) -> dict[str, Grid]:
    """The sheet that is wanted, or else all that are not hidden, by name."""
    with reading(path.name, "XLSX/XLS/ODS"), path.open("rb") as file:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        _check_size(path)
        book = CalamineWorkbook.from_filelike(file)  # by content: the suffix may be wrong
        sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        names = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        if wanted:
            names = [find_part(wanted, [sheet.name for sheet in sheets], path.name)]
        return {name: _grid(book.get_sheet_by_name(name), path.name) for name in names}


def _grid(sheet: CalamineSheet, file_name: str) -> Grid:
    name = tr("{file} (sheet {sheet})").format(file=file_name, sheet=sheet.name)
    last_row, last_column = sheet.end or (0, 0)
    limits.check_extent(name, last_row + 1, last_column + 1, limits.MAX_SHEET_CELLS)
    rows = [tuple(map(as_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
    merged = [
        (column, range(top, min(bottom, last_row) + 1))
        for (top, column), (bottom, _) in sheet.merged_cell_ranges or ()
    ]
    return Grid(name, rows, numbered_rows(name), merged=merged)


def _check_size(path: Path) -> None:
    """calamine sets memory aside for a sheet's whole extent, and ends the process if it cannot."""
    with path.open("rb") as file:
        if file.read(2) != b"PK":
            return
    with zipfile.ZipFile(path) as archive:
        limits.check_bytes(path.name, sum(part.file_size for part in archive.infolist()))
        for part in archive.namelist():
            if "worksheets/" in part:
                with archive.open(part) as xml:
                    limits.check_extent(path.name, *_extent(xml), limits.MAX_SHEET_CELLS)


def _extent(xml: IO[bytes]) -> tuple[int, int]:
    """The rows and columns up to the last cell with a value; a sheet's own claim may be wrong."""
    rows = columns = 0
    while chunk := xml.read(_CHUNK_BYTES):
        cells = _FILLED_CELL.findall(chunk)
        rows = max([rows, *map(int, {digits for _, digits in cells})])
        columns = max([columns, *map(_column_number, {letters for letters, _ in cells})])
    return rows, columns


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number
