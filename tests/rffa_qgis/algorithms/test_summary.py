"""Totals by a field and by polygons, from layers to the workbook."""

import openpyxl
import pytest
from qgis.core import QgsProcessingException
from toolbox import layer, rows, run


def test_totals_by_owner_and_by_region(tmp_path):
    drawn = [("LineString(0 0, 1 0)", 100.0, "North"), ("LineString(1 0, 2 0)", 300.0, "South")]
    lines = layer("LineString", "km owner", drawn)
    stations = layer("Point", "id", [("Point(0 0)", "A"), ("Point(2 0)", "C")])
    demand = layer("None", "origin destination volume goods", [("A", "C", 10, "soy")])
    inputs = {"LINES": lines, "STATIONS": stations, "DEMAND": demand, "LENGTH_FIELD": "km"}
    kinds = layer("None", "commodity group", [("soy", "grain")])
    inputs |= {"COMMODITY_FIELD": "goods", "COMMODITIES": kinds, "COMMODITY_FLOWS": "memory:"}
    plan, book = str(tmp_path / "plan.rffa"), str(tmp_path / "totals.xlsx")
    stripes = run("assign", **inputs, FLOWS="memory:", PLAN=plan)["COMMODITY_FLOWS"]
    assert "grain" in [item.label() for item in stripes.renderer().legendSymbolItems()]

    def totals(**given):
        found = rows(run("summary", PLAN=plan, OUTPUT="memory:", **given)["OUTPUT"])
        return [(r["area"], r["commodity"], round(r["tonne_km"]), r["loaded"]) for r in found]

    by_owner = totals(LINES=lines, GROUP_FIELD="owner", WORKBOOK=book)
    assert by_owner == [("South", "grain", 3000, 0), ("North", "grain", 1000, 10)]
    assert list(openpyxl.load_workbook(book)["By area"].values)[-1] == ("Total", 4000, 1, 10, 10)
    west = layer("Polygon", "state", [("Polygon((-1 -1, 1.5 -1, 1.5 1, -1 1, -1 -1))", "West")])
    by_region = totals(REGIONS=west, REGION_NAME_FIELD="state")
    assert by_region == [("West", "grain", 2500, 10), ("(in no area)", "grain", 1500, 0)]
    with pytest.raises(QgsProcessingException, match="not both"):
        totals(LINES=lines, GROUP_FIELD="owner", REGIONS=west)
    with pytest.raises(QgsProcessingException, match=r"Choose .*GROUP_FIELD"):
        totals(LINES=lines)
