"""A text file or a workbook gives the same result as a layer, whichever provider shows it."""

import openpyxl
import pytest
from qgis.core import (
    QgsFeature,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate
from toolbox import Log, demand, diamond, layer, rows, run

ENDS = {"FROM_FIELD": "from", "TO_FIELD": "to", "LENGTH_FIELD": "km", "METHOD": 2}
LINES = [
    ["from", "to", "km", "capacity", "name"],
    ["A", "B", "92,5", "15.000", "Köln"],
    [],
    ["B", "C", "10", "2.000", "two\nlines"],
    ["A", "C", "200", "900", "Zürich"],
]


def saved(form, table, folder, name):
    """The source of a layer, with its provider."""
    if form == "xlsx":
        book = openpyxl.Workbook()
        for row in table:
            book.active.append(row)
        book.save(folder / f"{name}.xlsx")
        return str(folder / f"{name}.xlsx"), "ogr"
    lines = (";".join(f'"{cell}"' if "\n" in cell else cell for cell in row) for row in table)
    (path := folder / f"{name}.csv").write_text("\n".join(lines) + "\n", "cp1252")
    if form == "ogr":
        return str(path), "ogr"
    return f"{path.as_uri()}?type=csv&delimiter=;&detectTypes=yes&geomType=none", form


@pytest.fixture(params=["ogr", "delimitedtext", "xlsx"])
def opened(request, tmp_path):
    def open_layer(table, name):
        source, provider = saved(request.param, table, tmp_path, name)
        return QgsProject.instance().addMapLayer(QgsVectorLayer(source, name, provider))

    return open_layer


def flows(log=None, **parameters):
    given = {**ENDS, "DEMAND": demand(("A", "C", 100)), "FLOWS": "memory:", **parameters}
    return {r["from_id"] + r["to_id"]: r for r in rows(run("assign", log, **given)["FLOWS"])}


def selected(source, condition):
    source.selectByExpression(condition)
    return QgsProcessingFeatureSourceDefinition(source.id(), True)


def test_lines_and_stations_get_the_care_that_demand_gets(opened):
    lines = opened(LINES, "lines")
    stations = opened([["Stations, 2030"], [], ["id", "name"], ["A", "Besançon"]], "stations")
    arcs = flows(LINES=lines, STATIONS=stations)
    assert (arcs["AB"]["length_km"], arcs["AB"]["capacity"]) == (92.5, 15000)
    assert arcs["AB"]["from_name"] == "Besançon"
    for ends in ("AB", "BC", "AC"):
        assert "".join(lines.getFeature(arcs[ends]["line_id"]).attributes()[:2]) == ends


def test_kept_fields_are_spelled_as_in_the_file(opened):
    lines = opened([[*LINES[0][:4], "Eigentümer"], *LINES[1:]], "lines")
    arcs = flows(LINES=lines, KEEP_FIELDS=lines.fields().names()[3:])
    owners = [arcs[ends]["Eigentümer"] for ends in ("BA", "BC", "AC")]
    assert owners == ["Köln", "two\nlines", "Zürich"]
    assert float(arcs["AC"]["src_capacity"]) == 900


@pytest.mark.parametrize(("name", "separator"), [("lines.txt", "\t"), ("a b.csv", ";")])
def test_the_path_of_unicode_text_will_do_for_a_layer(tmp_path, name, separator):
    text = "".join(separator.join(row) + "\r\n" for row in (LINES[0], LINES[1], LINES[4]))
    (path := tmp_path / name).write_bytes(text.encode("utf-16"))
    arc = flows(LINES=str(path), KEEP_FIELDS="name")["AC"]
    assert (arc["volume"], arc["length_km"], arc["name"]) == (100, 200, "Zürich")


def test_a_workbook_that_cannot_be_opened_is_not_called_missing(tmp_path):
    (path := tmp_path / "lines.xlsx").touch()
    with pytest.raises(QgsProcessingException, match=r"lines\.xlsx” is empty, damaged or locked"):
        flows(LINES=str(path))


def test_lines_are_found_behind_a_cover_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Exported in May"])
    sheet = book.create_sheet("track")
    sheet.append(["from", "to", "km"])
    sheet.append(["A", "C", 7])
    book.save(path := tmp_path / "lines.xlsx")
    assert flows(LINES=str(path))["AC"]["length_km"] == 7


@pytest.mark.parametrize("closed", ["name = 'Köln'", "capacity > 10000", "km = 92.5"])
def test_an_expression_sees_the_cells_as_they_are_meant(opened, closed):
    assert set(flows(LINES=opened(LINES, "lines"), CLOSED=closed)) == {"BC", "CB", "AC", "CA"}


def test_a_selection_takes_the_same_rows_of_the_file(opened):
    lines = opened(LINES, "lines")
    ends = lines.fields().names()[:2]
    arcs = flows(LINES=selected(lines, f"\"{ends[0]}\" = 'A' AND \"{ends[1]}\" = 'C'"))
    assert {name: arc["length_km"] for name, arc in arcs.items()} == {"AC": 200, "CA": 200}
    with pytest.raises(QgsProcessingException, match="the selection on “lines” leaves none"):
        flows(LINES=selected(lines, "FALSE"))


def test_the_rows_left_out_still_settle_the_decimal_mark(opened):
    lines = opened([*LINES[:2], ["A", "C", "200", "2.000", "x"]], "lines")
    to = lines.fields().names()[1]  # GDAL takes no header from a sheet that is all text
    assert flows(LINES=selected(lines, f"\"{to}\" = 'C'"))["AC"]["capacity"] == 2000


YEARS = [
    ["year", "from", "to", "tonnes", "goods"],
    ["2022", "A", "D", "45.920", "Escória"],
    ["2023", "A", "D", "299", "Escória"],
    ["2023", "B", "D", "1.200,5", "Soja"],
]


def carried(log=None, **parameters):
    result = run("assign", log, **diamond(**parameters, METHOD=2, SHIPMENTS="memory:"))
    return [row["demand"] for row in rows(result["SHIPMENTS"])]


def test_a_filter_works_on_a_layer_and_on_its_file(opened):
    table = opened(YEARS, "od")
    path = table.source().partition("?")[0].removeprefix("file://")
    for given in ({"DEMAND": table}, {"DEMAND": None, "DEMAND_FILE": path}):
        assert carried(**given, DEMAND_FILTER="year = 2022 AND goods = 'Escória'") == [45920]
    year = table.fields().names()[0]
    assert carried(DEMAND=selected(table, f"\"{year}\" = '2022'")) == [45920]
    assert carried(log := Log(), DEMAND=table) == [46219, 1200.5]
    assert '"year" has 2 values' in log


def test_a_filter_works_on_any_other_layer_and_on_a_matrix():
    assert carried(DEMAND_FILTER="origin = 'B'") == [60]
    matrix = layer("None", "zone A D", [("A", 0, 5), ("D", 7, 0)])
    assert carried(DEMAND=matrix, DEMAND_FILTER="destination = 'A'") == [7]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("yaer = 1", "DEMAND_FILTER.*yaer.*The fields are: year, from"),
        ("year =", "DEMAND_FILTER.*cannot be evaluated"),
        ("year = 1999", "matches none of the 3 rows. The first is: year = 2022"),
    ],
)
def test_a_filter_that_fails_says_why(tmp_path, text, message):
    path, _ = saved("ogr", YEARS, tmp_path, "od")
    with pytest.raises(QgsProcessingException, match=message):
        carried(DEMAND=None, DEMAND_FILE=path, DEMAND_FILTER=text)


def test_a_workbook_layer_with_several_tables_asks_which(tmp_path):
    book = openpyxl.Workbook()
    for sheet, tonnes in ((book.active, 5), (book.create_sheet("high"), 9)):
        sheet.append(["from", "to", "t"])
        sheet.append(["A", "D", tonnes])
    book.save(path := tmp_path / "od.xlsx")
    with pytest.raises(QgsProcessingException, match=r"several demand tables.*Sheet, high"):
        carried(DEMAND=str(path))
    assert carried(DEMAND=f"{path}|layername=high") == [9]
    assert carried(DEMAND=str(path), DEMAND_SHEET="high") == [9]


def test_stations_may_be_a_table_of_degrees(opened):
    stations = opened([["id", "lon", "lat"], ["A", "0", "0"], ["D", "1,5", "0"]], "stations")
    by_geometry = {"FROM_FIELD": "", "TO_FIELD": "", "DEMAND": demand(("A", "D", 1))}
    assert run("assign", **diamond(STATIONS=stations, **by_geometry))[
        "AVERAGE_KM"
    ] == pytest.approx(150)


@pytest.mark.parametrize(
    ("kind", "values", "typed"),
    [
        ("boolean", (True, False), "true"),
        ("boolean", (True, False), "1"),
        ("date", (QDate(2030, 1, 5), None), "2030-01-05"),
    ],
)
def test_a_field_of_any_type_matches_what_a_user_would_type(kind, values, typed):
    fields = f"field=from:string&field=to:string&field=km:double&field=way:{kind}"
    lines = QgsVectorLayer(f"None?{fields}", "lines", "memory")
    for ends, value in zip(("AB", "BC"), values):
        feature = QgsFeature(lines.fields())
        feature.setAttributes([*ends, 1.0, value])
        lines.dataProvider().addFeature(feature)
    assert set(flows(LINES=lines, DIRECTION_FIELD="way", VALUE_FORWARD=typed)) == {"AB", "BC", "CB"}


def test_a_layer_in_the_wrong_encoding_is_pointed_out():
    stations = layer("None", "id name", [("A", "Z\ufffdrich")], name="halts")
    run("assign", log := Log(), **diamond(STATIONS=stations, METHOD=2))
    assert "QGIS reads “halts” in the wrong encoding" in log


def test_settings_with_no_effect_are_pointed_out():
    idle = {"COOLING_FACTOR": 0.5, "TREE_COUNT": 3, "DETOUR_FORMULA": 1, "DEMAND_SHEET": "x"}
    run("assign", log := Log(), **diamond(**idle, SEED=3, PENALTY=600, DEFAULT_CAPACITY=900))
    for name in idle:
        assert any(f"({name}): no effect" in line for line in log.warnings)
    assert "Every line gets the default capacity. If it is in capacity" in log
    assert len(log.warnings) == len(idle) + 1
