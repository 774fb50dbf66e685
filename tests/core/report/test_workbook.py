import io

import numpy as np
import openpyxl

from rffa.core.report import workbook
from rffa.core.report.workbook import PERCENT, WHOLE, Column, Sheet, workbook_bytes


def opened(*sheets):
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(sheets)))


def test_text_stays_text():
    names = ["=1+1", "007", "1e5", "mailto:a", "{=A1}", "<r>a&</r>", "北京"]
    page = opened(Sheet("Stations", [Column("=A1", np.array(names))], ["=B2"], "=C3")).active
    cells = [cell for cell in page["A"] if cell.value]
    assert [cell.value.strip() for cell in cells] == ["=C3", "=B2", "=A1", *names]
    assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None)}


def test_numbers_have_formats_and_room_under_frozen_headings():
    tonnes = Column("Volume (t)", np.array([123456789012.5, np.nan, np.inf]), WHOLE)
    mixed = Column("Figure", [np.int64(3), 0.25, None], [WHOLE, PERCENT, WHOLE])
    book = opened(Sheet("In/out", [tonnes, mixed]), Sheet("Empty", [Column("Name", [])]))
    assert book.sheetnames == ["In out"]
    page = book.active
    assert list(page.values)[2:] == [("Volume (t)", "Figure"), (123456789012.5, 3), (None, 0.25)]
    assert [page[at].number_format for at in ("A4", "B4", "B5")] == [WHOLE, WHOLE, PERCENT]
    assert page.freeze_panes == "A4"
    assert page.column_dimensions["A"].width > len("123,456,789,013")


def test_rows_that_do_not_fit_are_reported(monkeypatch, caplog):
    monkeypatch.setattr(workbook, "_MOST_ROWS", 5)
    assert opened(Sheet("Long", [Column("Number", range(9), WHOLE)])).active.max_row == 5
    assert "only the first 2 of 9 rows" in caplog.text
