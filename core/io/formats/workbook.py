"""The sheets of XLSX, XLS and ODS workbooks.

calamine reads them. A scan beforehand finds what it does not tell: their size, and error cells.
"""

from __future__ import annotations

import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING
from xml.etree import ElementTree

from ...text import tr
from ..grid import Grid, as_cell, numbered_rows
from ..headers import find_part
from . import guards
from .guards import reading_as

if TYPE_CHECKING:
    from python_calamine import CalamineSheet


Errors = dict[tuple[int, int], str]  # such as #DIV/0!, by row and column from 0

_CELL = rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"'
_FILLED_CELL = re.compile(_CELL + rb"[^>/]*>")
_ERROR_CELL = re.compile(_CELL + rb'[^>/]* t="e"[^>/]*>(?:(?!c>).)*?v>(#[^<]*)', re.DOTALL)
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)([ /][^>]*|)>")
_ODS_REPEAT = re.compile(rb'-repeated="(\d+)"')
_CHUNK_BYTES = 2**22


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
    guards.check_extent(name, last_row + 1, last_column + 1, guards.MAX_SHEET_CELLS)
    rows = [tuple(map(as_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
    for (row, column), text in errors.items():  # calamine gives them as empty cells
        rows[row] = (*rows[row][:column], text, *rows[row][column + 1 :])
    merged = [
        (column, range(top, min(bottom, last_row) + 1))
        for (top, column), (bottom, _) in sheet.merged_cell_ranges or ()
    ]
    return Grid(name, rows, numbered_rows(name), merged=merged)


def prescan_workbook(path: Path) -> dict[str, Errors]:
    """Each sheet's errors. Refuses what is too large, as calamine would end the process on it."""
    with path.open("rb") as file:
        if file.read(2) != b"PK":
            return {}
    with zipfile.ZipFile(path) as archive:
        guards.check_bytes(path.name, sum(part.file_size for part in archive.infolist()))
        if "content.xml" in archive.namelist():
            _check_ods_extent(archive, path.name)
        parts = _sheet_parts(archive)
        return {title: _prescan_sheet(archive, part, path.name) for title, part in parts.items()}


def _check_ods_extent(archive: zipfile.ZipFile, name: str) -> None:
    """A few bytes of ODS can repeat a row or a cell millions of times."""
    rows = column = columns = 0
    for chunk in _chunks(archive, "content.xml"):
        for tag, attributes in _ODS_TAG.findall(chunk):
            count = int(found[1]) if (found := _ODS_REPEAT.search(attributes)) else 1
            if tag == b"table":
                rows = columns = 0
            elif tag == b"table-row":
                rows, column = rows + count, 0
            else:
                column += count
                if b"value-type" in attributes:
                    columns = max(columns, column)
                    guards.check_extent(name, rows, columns, guards.MAX_SHEET_CELLS)


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    if "xl/workbook.xml" not in archive.namelist():
        return {}
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = {link.get("Id"): link.get("Target", "") for link in links}
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    return {
        sheet.attrib["name"]: "xl/" + target[link].lstrip("/").removeprefix("xl/")
        for sheet in sheets
        for key, link in sheet.items()
        if key.endswith("}id") and link in target
    }


def _prescan_sheet(archive: zipfile.ZipFile, part: str, name: str) -> Errors:
    errors: Errors = {}
    rows = columns = 0  # up to the last cell with a value; the sheet's own claim may be wrong
    for chunk in _chunks(archive, part):
        cells = _FILLED_CELL.findall(chunk)
        rows = max([rows, *map(int, {digits for _, digits in cells})])
        columns = max([columns, *map(_column_number, {letters for letters, _ in cells})])
        guards.check_extent(name, rows, columns, guards.MAX_SHEET_CELLS)
        for letters, digits, text in _ERROR_CELL.findall(chunk) if b't="e"' in chunk else ():
            errors[int(digits) - 1, _column_number(letters) - 1] = text.decode()
    return errors


def _chunks(archive: zipfile.ZipFile, part: str) -> Iterator[bytes]:
    """A sheet's XML in pieces that end between rows."""
    rest = b""
    with archive.open(part) as xml:
        while chunk := xml.read(_CHUNK_BYTES):
            whole_rows, _, rest = (rest + chunk).rpartition(b"row>")
            yield whole_rows
    yield rest


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number
