"""The sheets of XLSX, XLS and ODS workbooks."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from ...text import tr
from . import limits
from .choices import find_part
from .faults import reading_as
from .grid import Grid, as_cell, numbered_rows
from .survey import Errors, prescan_workbook

if TYPE_CHECKING:
    from python_calamine import CalamineSheet


def read_sheets(path: Path, wanted: str) -> dict[str, Grid]:
    """The sheet that is wanted, or else all that are not hidden, by name."""
    with reading_as(path.name, "XLSX/XLS/ODS"), path.open("rb") as file:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        errors = prescan_workbook(path)
        book = CalamineWorkbook.from_filelike(file)  # by content: the suffix may be wrong
        sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        names = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        if wanted:
            names = [find_part(wanted, [sheet.name for sheet in sheets], path.name)]
        return {
            name: _grid(book.get_sheet_by_name(name), errors.get(name, {}), path.name)
            for name in names
        }


def _grid(sheet: CalamineSheet, errors: Errors, file_name: str) -> Grid:
    name = tr("{file} (sheet {sheet})").format(file=file_name, sheet=sheet.name)
    last_row, last_column = sheet.end or (0, 0)
    limits.check_extent(name, last_row + 1, last_column + 1, limits.MAX_SHEET_CELLS)
    rows = [tuple(map(as_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
    for (row, column), text in errors.items():  # calamine gives them as empty cells
        rows[row] = (*rows[row][:column], text, *rows[row][column + 1 :])
    merged = [
        (column, range(top, min(bottom, last_row) + 1))
        for (top, column), (bottom, _) in sheet.merged_cell_ranges or ()
    ]
    return Grid(name, rows, numbered_rows(name), merged=merged)
