"""A guess that could change the answer is checked against the data, or asked about."""

import zipfile

import h5py
import pytest

from rffa.core import InputError
from rffa.core.io.cells.headers import guess_column, names_end
from rffa.core.io.formats.detect import read_grids


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("quantity (wagons)|weight (t)", "weight (t)"),
        ("数量|重量(吨)", "重量(吨)"),
        ("volume (m3)|weight (t)", "weight (t)"),
        ("Menge (Wagen)|Gewicht", "Gewicht"),
        ("tonnes|weight (t)", "tonnes"),
        ("volume|t", "volume"),
        ("volume (TEU)", "volume (TEU)"),
    ],
)
def test_a_unit_outweighs_a_word(names, expected):
    assert guess_column("volume", names.split("|")) == expected


def test_a_rival_for_the_tonnes_is_named_unless_the_column_was_chosen(read, warnings):
    table = "from,to,quantity,weight\nA,B,2,120\n"
    assert read(table, ";;weight") == {("A", "B"): 120}
    assert not warnings()
    assert read(table) == {("A", "B"): 2}
    assert 'taken from "quantity", but they might be in "weight"' in warnings()


def test_wagons_alone_are_not_taken_for_tonnes_in_silence(read, warnings):
    read("from,to,quantity (wagons)\nA,B,2\n")
    assert '"quantity (wagons)" is read as tonnes' in warnings()


@pytest.mark.parametrize(
    "table",
    [
        "from,to,volume\n,,kt\nA,B,2\n",
        "from,to,volume\n,,1000 t\nA,B,2\n",
        "from,to,volume\nfrom,to,(万吨)\nA,B,2\n",
        "from,to,volume\nA,B,2\n\nAll figures in thousand tonnes\n",
        "from,to,volume\nA,B,2\nUnit: Mt\n",
        "from,to,volume,in 1000 t\nA,B,2,\n",
        "from,to,volume,unit\nA,B,2,kt\n",
        "from,to,volume,\nA,B,2,kt\n",
        "from,to,volume,uom\nA,B,2,wagons\n",
        "from/to,A,B\nA,,2\nB,,\nin millions of tonnes\n",
    ],
)
def test_a_unit_anywhere_on_the_sheet_points_to_the_demand_factor(read, warnings, table):
    assert read(table) == {("A", "B"): 2}
    assert "Demand factor" in warnings()


def test_a_unit_in_the_sheets_name_counts_too(read, xlsx, warnings):
    read(xlsx(**{"2030 (kt)": [["from", "to", "volume"], ["A", "B", 2]]}))
    assert "Demand factor" in warnings()


@pytest.mark.parametrize(
    "table",
    [
        "from,to,volume,unit\nA,B,1,t\nA,B,1,Tonnes\n",
        "from,to,volume,state\nA,B,2,MT\n",
        "from,to,volume,km\nA,B,2,1000\n",
        "from,to,volume,business unit\nA,B,1,North\nA,B,1,South\n",
        "from,to,volume,month\nA,B,1,01/2019\nA,B,1,02/2019\n",
        "from,to,volume,year\nA,B,1,2019\nA,B,1,2019\n",
    ],
)
def test_columns_that_change_nothing_draw_no_warning(read, warnings, table):
    assert read(table) == {("A", "B"): 2}
    assert not warnings()


def test_mixed_units_are_never_added_up(read):
    with pytest.raises(InputError, match='mixes units in "Einheit": "kt", "t"'):
        read("von,nach,Menge,Einheit\nA,B,500,t\nA,C,2,kt\n")


@pytest.mark.parametrize(
    ("header", "one", "other", "shown"),
    [
        ("Ano", "2022", "2023", "2022, 2023"),
        ("scenario", "low", "high", "high, low"),
        ("when", "2022-12-01", "2023-01-01", "2022, 2023"),
        ("情景", "高", "低", "低, 高"),
    ],
)
def test_years_and_scenarios_are_added_up_with_a_warning(read, warnings, header, one, other, shown):
    assert read(f"{header},from,to,t\n{one},A,B,100\n{other},A,B,120\n") == {("A", "B"): 220}
    assert f'"{header}" has 2 values ({shown})' in warnings()


@pytest.mark.parametrize(
    "top", ["Origin,Destination,Tonnes,,\n,,", "Origin,Destination,Tonnes,Tonnes,Tonnes\n,,"]
)
def test_a_second_header_row_names_the_columns(read, top):
    table = f"{top}Coal,2024,Total\nA,B,10,20,30\n"
    with pytest.raises(InputError, match=r'"Coal", "2024", "Total"\. Its header has two rows'):
        read(table)
    assert [read(table, f";;{name}")["A", "B"] for name in ("coal", "2024", "total")] == [
        10,
        20,
        30,
    ]


def test_headers_merged_downwards_are_no_stations(read, xlsx):
    def merge(book):
        for cells in ("A1:A2", "B1:B2", "C1:D1"):
            book["od"].merge_cells(cells)

    rows = [["Origin", "Destination", "Tonnes"], [None, None, 2023, 2024], ["A", "B", 10, 12]]
    assert read(xlsx(merge, od=rows), ";;2024") == {("A", "B"): 12}


@pytest.mark.parametrize("columns", ["A;B;10", "#1;#2;#3"])
def test_a_first_row_of_figures_is_demand(read, warnings, columns):
    assert read("A,B,10\nA,C,20\nA,B,10\n", columns) == {("A", "B"): 20, ("A", "C"): 20}
    assert "has no header, so row 1" in warnings()


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("A,B,10\nA,C,20\n", "seems to have no header.*#1;#2;#3"),
        ("pair,tonnes\n1-2,10\n1-3,20\n", '"pair" seems to hold both stations, as in "1-2". Split'),
        ("route,year,t\nLyon → Metz,2020,1\n", '"route" seems to hold both'),
    ],
)
def test_what_no_choice_of_columns_can_mend_gets_other_advice(read, table, message):
    with pytest.raises(InputError, match=message):
        read(table)


@pytest.mark.parametrize("columns", ["", "zone"])
def test_omx_lookups_label_the_axis_that_they_name(read, omx, columns):
    path = omx({"m": [[0, 5], [7, 0]]}, zone=[1, 2], other=[11, 12])
    with h5py.File(path, "a") as file:
        file["lookup/zone"].attrs["DIM"], file["lookup/other"].attrs["DIM"] = 0, [1]
    assert read(path, columns) == {("1", "12"): 5, ("2", "11"): 7}


@pytest.mark.parametrize(
    ("name", "end"),
    [("UF_Origem", "origin"), ("toState", "destination"), ("发站省份", "origin"), ("state", None)],
)
def test_a_header_may_be_about_one_end_of_a_trip(name, end):
    assert [role for role in ("origin", "destination") if names_end(role, name)] == [end][
        : bool(end)
    ]


@pytest.mark.parametrize("cell", ["D1048576", "XFD1048576", "XFD2"])
def test_a_stray_cell_costs_no_more_than_a_near_one(read_rows, xlsx, cell):
    def stray(book):
        book["od"][cell], book["od"]["A5000"], book["od"]["B5000"] = " ", "C", "D"
        book["od"]["C5000"], book["od"]["B5001"], book["od"]["C5001"] = 7, "E", 8
        book["od"].merge_cells("A5000:A5001")

    path = xlsx(stray, od=[["from", "to", "t"], ["A", "B", 5]])
    assert len(read_grids(path, "")["od"].rows) < 100
    rows = read_rows(path)
    assert (rows.origin, rows.volume.tolist()) == (["A", "C", "C"], [5, 7, 8])
    assert rows.where(2).startswith("row 5001 of")


def test_a_gap_in_an_ods_sheet_is_closed_too(read_rows, tmp_path, ods):
    path = ods([["from", "to", "t"], [""], ["A", "B", 5]])
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(tmp_path / "gap.ods", "w") as new:
        for name in old.namelist():
            rows = old.read(name).split(b"<table:table-row")
            if name == "content.xml":
                rows[2] = (
                    b' table:number-rows-repeated="900000"><table:table-cell/></table:table-row>'
                )
            new.writestr(name, b"<table:table-row".join(rows))
    assert len(read_grids(tmp_path / "gap.ods", "")["od"].rows) < 100
    assert read_rows(tmp_path / "gap.ods").where(0).startswith("row 900002 of")
