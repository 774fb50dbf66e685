import datetime
from zipfile import ZipFile

import h5py
import numpy as np
import pytest

from rffa.core.errors import InputError
from rffa.core.io.formats import guards

LONG = [["from", "to", "tonnes"], ["007", 2, 1.234], ["B", 7, 20]]
PAIRS = {("007", "2"): 1.234, ("B", "7"): 20}
SQUARE = [[0, 1.5], [2, 0]]


@pytest.fixture(params=["xlsx", "xls", "ods", "dbf"])
def table(request):
    writer = request.getfixturevalue(request.param)
    return (lambda rows: writer(od=rows)) if request.param == "xlsx" else writer


def test_a_long_table_is_read_whatever_its_suffix(read, table):
    path = table(LONG)
    assert read(path) == read(path.rename(path.with_suffix(".csv"))) == PAIRS


def test_a_matrix_is_read(read, table):
    path = table([["zone", "1", "2"], [1, *SQUARE[0]], [2, *SQUARE[1]]])
    assert read(path) == {("1", "2"): 1.5, ("2", "1"): 2}


def test_a_cut_off_file_is_refused(read, table):
    path = table(LONG)
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 4])
    with pytest.raises(InputError, match="cut off"):
        read(path)


def test_the_only_sheet_with_demand_is_found(read, xlsx, warnings):
    path = xlsx(notes=[["About this file"]], od=[["Title"], [], *LONG])
    assert read(path) == PAIRS
    assert "skipped: notes" in warnings()


def test_one_of_several_demand_sheets_must_be_named(read, xlsx):
    path = xlsx(old=LONG[:2], new=LONG)
    assert read(path, sheet="New") == PAIRS
    for sheet in ("", "newer"):
        with pytest.raises(InputError, match='"Sheet of the demand file" to one of: old, new'):
            read(path, sheet=sheet)


def test_a_merged_origin_counts_for_each_of_its_rows(read, xlsx):
    path = xlsx(lambda book: book["od"].merge_cells("A2:A3"), od=LONG)
    assert read(path) == {("007", "2"): 1.234, ("007", "7"): 20}


@pytest.mark.parametrize("value", [datetime.date(2019, 5, 1), True, "#DIV/0!"])
def test_dates_truth_values_and_errors_are_not_volumes(read, xlsx, value):
    with pytest.raises(InputError, match=r"row 5 of demand.xlsx \(sheet od\)"):
        read(xlsx(od=[[], *LONG, ["A", "B", value]]))


def test_formulas_without_their_results_are_named_as_a_cause(read, xlsx):
    with pytest.raises(InputError, match="formulas"):
        read(xlsx(od=[LONG[0], ["A", "B", "=1+2"]]))


def test_endlessly_repeated_rows_are_refused_before_they_are_loaded(read, ods):
    with pytest.raises(InputError, match="the limit"):
        read(ods(LONG, repeat=10**8))


def test_a_workbook_that_declares_entities_is_refused(read, xlsx, tmp_path):
    source, changed = xlsx(od=LONG), tmp_path / "entities.xlsx"
    with ZipFile(source) as old, ZipFile(changed, "w") as new:
        for name in old.namelist():
            start = b'<!DOCTYPE workbook [<!ENTITY a "b">]>' if name == "xl/workbook.xml" else b""
            new.writestr(name, start + old.read(name))
    with pytest.raises(InputError, match=r"cannot be read as XLSX.*DOCTYPE"):
        read(changed)


def test_a_workbook_is_measured_unpacked(read, xlsx, monkeypatch):
    path = xlsx(od=LONG)
    monkeypatch.setattr(guards, "MAX_BYTES", path.stat().st_size)
    with pytest.raises(InputError, match="the limit"):
        read(path)


@pytest.mark.parametrize(
    ("name", "encoding", "driver", "stated"),
    [
        ("北京", "utf-8", 0x57, ""),
        ("北京", "gbk", 0x57, ""),
        ("São Luís", "cp1252", 0, ""),
        ("Köln", "cp850", 0x02, ""),
        ("Plzeň", "cp1250", 0, "ANSI 1250"),
    ],
)
def test_a_dbf_is_decoded(read, dbf, write, name, encoding, driver, stated):
    write(stated, "demand.cpg")
    assert read(dbf([LONG[0], [name, "B", 5]], encoding, driver)) == {(name, "B"): 5}


def test_deleted_dbf_records_are_skipped(read, dbf):
    assert read(dbf([*LONG, ["C", 1, 9]], deleted=[2])) == PAIRS


@pytest.mark.parametrize("zones", [[10, 20], np.array([b"10", b"20"])])
def test_an_omx_matrix_takes_its_stations_from_the_lookup(read, omx, zones):
    assert read(omx({"rail": SQUARE}, taz=zones)) == {("10", "20"): 1.5, ("20", "10"): 2}


def test_omx_zones_without_a_lookup_count_from_one(read, omx, warnings):
    assert read(omx({"rail": SQUARE})) == {("1", "2"): 1.5, ("2", "1"): 2}
    assert "numbered from 1" in warnings()


def test_one_of_several_omx_matrices_and_lookups_must_be_named(read, omx):
    path = omx({"rail": SQUARE, "road": np.ones((2, 2))}, old=[1, 2], new=[3, 4])
    with pytest.raises(InputError, match="Sheet of the demand file"):
        read(path)
    with pytest.raises(InputError, match="Columns of the demand file"):
        read(path, sheet="rail")
    assert read(path, "new", "rail") == {("3", "4"): 1.5, ("4", "3"): 2}


def test_an_omx_value_for_no_data_is_empty_and_other_negatives_are_refused(read, omx):
    path = omx({"rail": [[0, 5], [-1, 0]]})
    with pytest.raises(InputError, match="from 2 to 1"):
        read(path)
    with h5py.File(path, "a") as file:
        file["data/rail"].attrs["NA"] = -1
    assert read(path) == {("1", "2"): 5}


@pytest.mark.parametrize(
    ("kind", "cell", "mark"),
    [
        ("f4", 99999.9, 99999.9),
        ("f4", 1e20, 1e20),
        ("f4", -9999.9, "-9999.9"),
        ("f8", 99999.9, np.float32(99999.9)),
        ("i4", 99999, 99999.0),
        ("f4", np.nan, "NA"),
    ],
)
def test_an_omx_value_for_no_data_is_known_in_any_precision(read, omx, kind, cell, mark):
    with h5py.File(path := omx({}), "a") as file:
        file.create_dataset("data/rail", data=[[0, 5], [cell, 0]], dtype=kind).attrs["NA"] = mark
    assert read(path) == {("1", "2"): 5}


@pytest.mark.parametrize("kind", ["S20", h5py.string_dtype("ascii"), h5py.string_dtype()])
def test_omx_names_may_be_in_latin_1(read, omx, kind, warnings):
    names = ["São Luís", "Açailândia"]
    with h5py.File(path := omx({"road": SQUARE}), "a") as file:
        file["data"].create_dataset("minério".encode("latin-1"), data=SQUARE)
        file.create_dataset("lookup/zone", data=[n.encode("latin-1") for n in names], dtype=kind)
    assert read(path, sheet="minério")[tuple(names)] == 1.5
    assert "CP1252" in warnings()


def test_a_huge_omx_matrix_is_refused_before_it_is_loaded(read, omx):
    path = omx({})
    with h5py.File(path, "a") as file:
        file.create_dataset("data/rail", (10**6, 10**6), "f8", chunks=(10, 10))
    with pytest.raises(InputError, match="the limit"):
        read(path)
