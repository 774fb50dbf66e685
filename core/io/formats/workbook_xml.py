"""A look into a zipped workbook's XML before calamine reads it.

calamine does not tell of error cells such as #DIV/0!. It also fills a sheet from A1 to its last
cell, so one stray space in row 1,048,576 would take gigabytes. Such wide gaps are closed first.
"""

from __future__ import annotations

import html
import io
import re
import zipfile
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from . import guards

_CELL = rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"'
_FILLED_CELL = re.compile(_CELL + rb"[^>/]*>")
_EMPTY_CELL = re.compile(_CELL + rb"[^>]*/>")
_ERROR_CELL = re.compile(_CELL + rb'[^>/]* t="e"[^>/]*>(?:(?!c>).)*?v>(#[^<]*)', re.DOTALL)
_TAG_WITH_CELLS = re.compile(rb"<(?:\w+:)?(?:c|mergeCell|dimension) [^>]*>")
_REFERENCE = re.compile(rb'(?<=[":])([A-Z]+)(\d+)(?=[":])')
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)([ /][^>]*|)>")
_ODS_ROW = re.compile(
    rb'<table:table [^>]*?table:name="([^"]*)"'
    rb"|(<table:table-row\b[^>]*?)(/>|>.*?</table:table-row>)",
    re.DOTALL,
)
_ODS_REPEAT = re.compile(rb'-repeated="(\d+)"')
_CHUNK_BYTES = 2**22
_WIDEST_GAP = 30  # empty rows or columns


@dataclass
class SheetScan:
    errors: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and column from 0
    cuts: list[tuple[int, int]] = field(default_factory=list)  # a row, and those cut out above it

    def row_number(self, row: int) -> int:
        """As the spreadsheet shows it."""
        at = bisect_right(self.cuts, (row, float("inf")))
        return row + 1 + (self.cuts[at - 1][1] if at else 0)


def prescan_workbook(path: Path) -> tuple[io.BytesIO, dict[str, SheetScan]]:
    """The workbook to read, and its sheets' scans. What is too large would end the process."""
    file = io.BytesIO(path.read_bytes())
    if not file.getvalue().startswith(b"PK"):
        return file, {}
    scans: dict[str, SheetScan] = {}
    rewritten: dict[str, bytes] = {}
    with zipfile.ZipFile(file) as archive:
        guards.check_bytes(path.name, sum(part.file_size for part in archive.infolist()))
        if "content.xml" in archive.namelist():
            rewritten["content.xml"] = _scan_ods(archive.read("content.xml"), scans, path.name)
        for title, part in _sheet_parts(archive).items():
            scans[title], xml = _scan_sheet(archive, part, path.name)
            rewritten.update({part: xml} if xml else {})
        result = _with_parts(archive, rewritten) if rewritten else file
    result.seek(0)
    return result, scans


def _with_parts(archive: zipfile.ZipFile, parts: dict[str, bytes]) -> io.BytesIO:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as copy:
        for name in archive.namelist():
            copy.writestr(name, parts.get(name) or archive.read(name))
    return file


class _Axis:
    """The rows or the columns of a sheet, from 1, with the wide gaps between them closed."""

    def __init__(self, filled: Iterable[int]) -> None:
        self.starts: list[int] = []  # after each wide gap
        self.cut = [0]  # in all, before each of those
        self.last = 0
        for number in sorted(filled):
            if number - self.last - 1 > _WIDEST_GAP:
                self.starts.append(number)
                self.cut.append(self.cut[-1] + number - self.last - 1 - _WIDEST_GAP)
            self.last = number

    def closed_up(self, number: int) -> int:
        at = bisect_right(self.starts, number)
        limit = self.starts[at] - self.cut[at + 1] - 1 if at < len(self.starts) else number
        return min(number - self.cut[at], limit)  # a merged range may end within a gap


def _scan_sheet(archive: zipfile.ZipFile, part: str, name: str) -> tuple[SheetScan, bytes]:
    """With the sheet's new XML, if it has wide gaps."""
    errors: list[tuple[bytes, bytes, bytes]] = []
    digits, letters = set(), set()
    for chunk in _chunks(archive, part):
        cells = _FILLED_CELL.findall(chunk)
        letters |= {column for column, _ in cells}
        digits |= {row for _, row in cells}
        errors += _ERROR_CELL.findall(chunk) if b't="e"' in chunk else ()
    rows, columns = _Axis(map(int, digits)), _Axis(map(_column_number, letters))
    size = rows.closed_up(rows.last), columns.closed_up(columns.last)
    guards.check_extent(name, *size, guards.MAX_SHEET_CELLS)

    def place(column: bytes, row: bytes) -> tuple[int, int]:
        return rows.closed_up(int(row)) - 1, columns.closed_up(_column_number(column)) - 1

    def moved(reference: re.Match[bytes]) -> bytes:
        row, column = place(*reference.groups())
        return _column_letters(column + 1) + str(row + 1).encode()

    cuts = [(start - cut - 1, cut) for start, cut in zip(rows.starts, rows.cut[1:])]
    scan = SheetScan({place(column, row): text.decode() for column, row, text in errors}, cuts)
    if not (rows.starts or columns.starts):
        return scan, b""
    xml = _EMPTY_CELL.sub(b"", archive.read(part))
    return scan, _TAG_WITH_CELLS.sub(lambda tag: _REFERENCE.sub(moved, tag[0]), xml)


def _scan_ods(xml: bytes, scans: dict[str, SheetScan], name: str) -> bytes:
    """A few bytes of ODS can repeat a row or a cell millions of times."""
    scan, rows, cut = SheetScan(), 0, 0

    def closed_up(found: re.Match[bytes]) -> bytes:
        nonlocal scan, rows, cut
        title, start, rest = found.groups()
        if title is not None:
            scan, rows, cut = scans.setdefault(html.unescape(title.decode()), SheetScan()), 0, 0
            return found[0]
        if b"value-type" not in rest and _repeats(start) > _WIDEST_GAP:
            cut += _repeats(start) - _WIDEST_GAP
            scan.cuts.append((rows + _WIDEST_GAP, cut))
            start = _narrowed(start)
        rows += _repeats(start)
        return start + rest

    xml = _ODS_ROW.sub(closed_up, xml)
    _check_ods_extent(xml, name)
    return xml


def _repeats(tag: bytes) -> int:
    return int(found[1]) if (found := _ODS_REPEAT.search(tag)) else 1


def _narrowed(tag: bytes) -> bytes:
    return _ODS_REPEAT.sub(b'-repeated="%d"' % _WIDEST_GAP, tag)


def _check_ods_extent(xml: bytes, name: str) -> None:
    rows = column = columns = 0
    for tag, attributes in _ODS_TAG.findall(xml):
        if tag == b"table":
            rows = columns = 0
        elif tag == b"table-row":
            rows, column = rows + _repeats(attributes), 0
        else:
            column += _repeats(attributes)
            if b"value-type" in attributes:
                columns = max(columns, column)
                guards.check_extent(name, rows, columns, guards.MAX_SHEET_CELLS)


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    if "xl/workbook.xml" not in archive.namelist():
        return {}
    links = _elements(archive.read("xl/_rels/workbook.xml.rels"), "Relationship")
    target = {link.get("Id"): link.get("Target", "") for link in links}
    sheets = _elements(archive.read("xl/workbook.xml"), "sheet")
    return {
        sheet["name"]: "xl/" + target[link].lstrip("/").removeprefix("xl/")
        for sheet in sheets
        for key, link in sheet.items()
        if key.endswith(":id") and link in target
    }


def _elements(xml: bytes, name: str) -> list[dict[str, str]]:
    """The attributes of each element of this name."""
    found = []

    def note(tag: str, attributes: dict[str, str]) -> None:
        if tag.rpartition(":")[2] == name:
            found.append(attributes)

    def refuse(*_details: object) -> None:
        raise ValueError("DOCTYPE")  # no workbook has one, and its entities could fill the memory

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.StartDoctypeDeclHandler = note, refuse
    parser.Parse(xml, True)
    return found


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


def _column_letters(number: int) -> bytes:
    rest, letter = divmod(number - 1, 26)
    return (_column_letters(rest) if rest else b"") + bytes([ord("A") + letter])
