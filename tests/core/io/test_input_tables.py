"""Lines and stations that the library reads from files."""

import openpyxl
import pytest

from rffa.core import InputError, read_problem

DEMAND = {"origin": ["Aue"], "destination": ["Bonn"], "volume": [5]}
NOTES = [["Columns"], ["from_id"], ["name"]]
STATIONS = [["id", "name"], ["A", "Aue"], ["B", "Bonn"]]


def track(km):
    return [["from_id", "to_id", "length_km"], ["A", "B", km]]


@pytest.fixture
def read_book(tmp_path):
    def read(**sheets):
        book = openpyxl.Workbook()
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(path := tmp_path / "rail.xlsx")
        return read_problem(path, DEMAND, path)

    return read


def test_the_only_sheet_with_the_expected_headers_is_taken(read_book):
    network = read_book(notes=NOTES, halts=STATIONS, track=track(7)).network
    assert network.length_km.tolist() == [7, 7]
    assert network.node_name.tolist() == ["Aue", "Bonn"]


def test_of_two_suitable_sheets_only_a_name_decides(read_book):
    assert read_book(old=track(7), Lines=track(9), halts=STATIONS).network.length_km[0] == 9
    with pytest.raises(InputError, match=r"sheets old, new, halts\. Give the lines as"):
        read_book(old=track(7), new=track(9), halts=STATIONS)


def test_a_position_off_the_earth_is_named_by_its_row(read_book):
    halts = [["id", "lon", "lat"], ["A", None, None], ["B", 7, 51], ["Total", 19, 102]]
    with pytest.raises(InputError, match=r"row 4 of .* 102\.0 are no longitude and latitude"):
        read_book(track=track(7), halts=halts)
