"""Writers for each format of demand table, and a reader that sums what they hold."""

import struct
from collections import Counter

import pytest

from rffa.core.io.cells.grid import text_of
from rffa.core.io.cells.headers import ChosenColumns
from rffa.core.io.od.reader import DemandQuery, read_demand_file


@pytest.fixture(scope="session")
def pairs_of():
    """The tonnes of each pair, with stations as text."""

    def add_up(rows):
        tonnes = Counter()
        for origin, destination, volume in zip(rows.origin, rows.destination, rows.volume):
            tonnes[text_of(origin), text_of(destination)] += volume
        return dict(tonnes)

    return add_up


@pytest.fixture
def write(tmp_path):
    def write_file(content, name="demand.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write_file


@pytest.fixture
def read_rows(write):
    """The rows in a path, or in a text file with this content."""

    def rows_in(source, columns="", sheet="", **options):
        path = write(source) if isinstance(source, (str, bytes)) else source
        return read_demand_file(path, sheet, DemandQuery(ChosenColumns.parse(columns), **options))

    return rows_in


@pytest.fixture
def read(read_rows, pairs_of, caplog):
    """The same as pairs."""
    caplog.set_level("INFO", "rffa")
    return lambda *arguments, **options: pairs_of(read_rows(*arguments, **options))


@pytest.fixture
def xlsx(tmp_path):
    import openpyxl

    def write_xlsx(edit=lambda book: None, **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        edit(book)
        book.save(tmp_path / "demand.xlsx")
        return tmp_path / "demand.xlsx"

    return write_xlsx


@pytest.fixture
def xls(tmp_path):
    import xlwt

    def write_xls(rows):
        book = xlwt.Workbook()
        sheet = book.add_sheet("od")
        for at, row in enumerate(rows):
            for column, value in enumerate(row):
                sheet.write(at, column, value)
        book.save(tmp_path / "demand.xls")
        return tmp_path / "demand.xls"

    return write_xls


@pytest.fixture
def ods(tmp_path):
    from odf import opendocument, table, text

    def cell_of(value):
        if not isinstance(value, str):
            return table.TableCell(valuetype="float", value=value)
        cell = table.TableCell(valuetype="string")
        cell.addElement(text.P(text=value))
        return cell

    def write_ods(rows, repeat=1):
        book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="od")
        for row in rows:
            sheet.addElement(table.TableRow(numberrowsrepeated=repeat))
            for value in row:
                sheet.lastChild.addElement(cell_of(value))
        book.spreadsheet.addElement(sheet)
        book.save(tmp_path / "demand.ods")
        return tmp_path / "demand.ods"

    return write_ods


@pytest.fixture
def dbf(write):
    def write_dbf(rows, encoding="ascii", driver=0, deleted=()):
        header, *records = rows
        sizes = len(records), 33 + 32 * len(header), 1 + 24 * len(header)
        data = struct.pack("<4BIHH17xB2x", 3, 124, 1, 1, *sizes, driver)
        for name, value in zip(header, records[0]):
            kind = b"C" if isinstance(value, str) else b"N"
            data += struct.pack("<11sc4xB15x", name.encode(encoding), kind, 24)
        data += b"\r"
        for at, record in enumerate(records):
            data += b"*" if at in deleted else b" "
            data += b"".join(str(value).encode(encoding).ljust(24) for value in record)
        return write(data + b"\x1a", "demand.dbf")

    return write_dbf


@pytest.fixture
def omx(tmp_path):
    import h5py

    def write_omx(matrices, **lookups):
        with h5py.File(tmp_path / "demand.omx", "w") as file:
            for name, values in matrices.items():
                file[f"data/{name}"] = values
            for name, zones in lookups.items():
                file[f"lookup/{name}"] = zones
        return tmp_path / "demand.omx"

    return write_omx
