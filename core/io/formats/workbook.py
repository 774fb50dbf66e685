"""The sheets of XLSX, XLS and ODS workbooks, as calamine reads them."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from ...text import tr
from ..cells.grid import Grid, as_cell, numbered_rows
from ..cells.headers import find_part
from . import guards
from .guards import reading_as
from .workbook_xml import SheetScan, prescan_workbook

if TYPE_CHECKING:
    from python_calamine import CalamineSheet


def read_sheets(path: Path, wanted: str) -> dict[str, Grid]:
    """The sheet that is wanted, or else all that are not hidden, by name."""
    with reading_as(path.name, "XLSX/XLS/ODS"):
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        file, scans = prescan_workbook(path)
        book = CalamineWorkbook.from_filelike(file)  # by content: the suffix may be wrong
        sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        names = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        if wanted:
            names = [find_part(wanted, [sheet.name for sheet in sheets], path.name)]
        return {
            name: _grid(book.get_sheet_by_name(name), scans.get(name, SheetScan()), path.name)
            for name in names
        }


def _grid(sheet: CalamineSheet, scan: SheetScan, file_name: str) -> Grid:
    name = tr("{file} (sheet {sheet})").format(file=file_name, sheet=sheet.name)
    last_row, last_column = sheet.end or (0, 0)
    guards.check_extent(name, last_row + 1, last_column + 1, guards.MAX_SHEET_CELLS)
    rows = [
        () if row.count("") == len(row) else tuple(map(as_cell, row))
        for row in sheet.to_python(skip_empty_area=False)
    ]
    for (row, column), text in scan.errors.items():  # calamine gives them as empty cells
        cells = rows[row] or ("",) * (last_column + 1)
        rows[row] = (*cells[:column], text, *cells[column + 1 :])
    merged = [
        (column, range(top, min(bottom, last_row) + 1))
        for (top, column), (bottom, _) in sheet.merged_cell_ranges or ()
    ]
    ids = [scan.row_number(row) for row in range(len(rows))] if scan.cuts else []
    where = numbered_rows(name, ids)
    return Grid(name, rows, where, merged=merged, sheet=sheet.name, row_ids=ids)
