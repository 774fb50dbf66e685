"""An XLSX workbook for a person to read: sheets of columns go in, and the file's bytes come out.

Every cell is written by its type, so a station called ``=A1`` or ``007`` stays that text.
"""

from __future__ import annotations

import io
import math
import os
import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from numbers import Real
from pathlib import Path
from typing import Any, Callable, NamedTuple

from .. import colours
from ..arrays import Array
from ..io.atomic_write import replacing
from ..text import format_number, log, tr

WHOLE, DECIMAL, PERCENT, YEAR = "#,##0", "#,##0.00", "0.0%", "0"  # Excel's number formats

_MOST_ROWS = 1_048_576  # of a sheet
_MOST_NAME = 31  # characters in a sheet's name
_NOT_IN_NAME = re.compile(r"[\[\]:*?/\\']")
_NARROWEST, _WIDEST = 11, 60  # characters in a column
_LINE_HEIGHT = 15  # points
_TITLE = {"bold": True, "font_size": 14}
_NOTE = {"font_color": colours.MUTED_INK, "text_wrap": True, "valign": "top"}
_HEADING = {
    "bold": True,
    "text_wrap": True,
    "valign": "top",
    "bottom": 1,
    "bg_color": colours.PANEL,
}
_TOTAL = {"bold": True, "top": 1}


class Column(NamedTuple):
    """A column of a sheet. None, NaN and infinity are empty cells."""

    heading: str  # with the unit, as in "Length (km)"
    cells: Sequence[Any] | Array
    number_format: str | Sequence[str] = ""  # such as ``WHOLE``, or one for each cell


class Sheet(NamedTuple):
    """One table under its title and notes. All down to its headings stays in view."""

    name: str  # on its tab
    columns: Sequence[Column]
    notes: Sequence[str] = ()
    title: str = ""  # the name by default
    has_filter: bool = True  # buttons on the headings, to sort and filter
    has_total: bool = False  # whether its last row adds up the others


def require_writer() -> None:
    """Call it before long work: a solver that RFFA 0.3 installed cannot write workbooks."""
    import_module("xlsxwriter")


def workbook_bytes(sheets: Sequence[Sheet]) -> bytes:
    """The XLSX file. Sheets with no rows are left out."""
    from xlsxwriter import Workbook

    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        style = cache(lambda **properties: book.add_format(properties))
        for sheet in sheets:
            if len(sheet.columns[0].cells):
                name = _NOT_IN_NAME.sub(" ", sheet.name)[:_MOST_NAME]
                _write_sheet(book.add_worksheet(name), sheet, style)
    return file.getvalue()


def save_workbook(sheets: Sequence[Sheet], path: str | os.PathLike[str]) -> None:
    """An old file there is replaced only once the new one is whole."""
    with replacing(Path(path)) as temporary:
        temporary.write_bytes(workbook_bytes(sheets))


def _write_sheet(page: Any, sheet: Sheet, style: Callable[..., Any]) -> None:
    widths = [_width(column) for column in sheet.columns]
    top, last = len(sheet.notes) + 2, len(widths) - 1  # the headings' row, and the last column
    _write_text(page, 0, 0, sheet.title or sheet.name, style(**_TITLE))
    for row, note in enumerate(sheet.notes, 1):
        if last:
            page.merge_range(row, 0, row, last, "", style(**_NOTE))
        _write_text(page, row, 0, note, style(**_NOTE))
        page.set_row(row, _LINE_HEIGHT * _lines(note, sum(widths)))
    rows = _rows_that_fit(sheet, _MOST_ROWS - top - 1)
    for at, (column, width) in enumerate(zip(sheet.columns, widths)):
        page.set_column(at, at, width)
        side = {"align": "right"} if column.number_format else {"align": "left", "indent": 1}
        _write_text(page, top, at, column.heading, style(**_HEADING, **side))
        for row, cell, form in zip(range(1, rows + 1), column.cells, _formats(column)):
            look = {**side, **_TOTAL} if sheet.has_total and row == rows else side
            if isinstance(cell, str):
                _write_text(
                    page, top + row, at, cell, style(**look, text_wrap=_length(cell) > width)
                )
            elif isinstance(cell, Real) and math.isfinite(cell):
                number = style(**look, num_format=form or "General")
                page.write_number(top + row, at, float(cell), number)
    lines = max(_lines(each.heading, width - 2) for each, width in zip(sheet.columns, widths))
    page.set_row(top, _LINE_HEIGHT * (lines + sheet.has_filter))  # the buttons get a line
    if sheet.has_filter:
        page.autofilter(top, 0, top + rows, last)
    page.freeze_panes(top + 1, 0)
    page.repeat_rows(top)
    page.set_landscape()
    page.fit_to_pages(1, 0)


def _write_text(page: Any, row: int, column: int, text: str, style: Any) -> None:
    text = text.encode(errors="replace").decode()  # XML cannot hold half a surrogate pair
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for markup
        text += " "
    if text:
        page.write_string(row, column, text, style)


def _rows_that_fit(sheet: Sheet, room: int) -> int:
    if (rows := len(sheet.columns[0].cells)) > room:
        text = tr("The sheet “{sheet}” has room for only the first {count} of {total} rows.")
        counts = {"count": format_number(room), "total": format_number(rows)}
        log.warning(text.format(sheet=sheet.name, **counts))
    return min(rows, room)


def _formats(column: Column) -> Sequence[str]:
    given = column.number_format
    return [given] * len(column.cells) if isinstance(given, str) else given


def _width(column: Column) -> int:
    """Enough for its cells, as a number that does not fit shows as ###. The heading may wrap."""
    texts = (f"{cell:,.2f}" if isinstance(cell, Real) else str(cell) for cell in column.cells)
    needed = max([*map(_length, texts), _length(column.heading) * 2 // 3])
    return min(max(needed + 4, _NARROWEST), _WIDEST)


def _lines(text: str, width: int) -> int:
    return max(math.ceil(_length(text) / width), 1)


def _length(text: str) -> int:
    """A Chinese character is as wide as two others."""
    return len(text) + sum(unicodedata.east_asian_width(each) in "WF" for each in text)
