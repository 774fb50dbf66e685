"""UNIT and PERIOD, from the assignment to what is made of its plan and its layers."""

from qgis.core import QgsVectorLayer
from toolbox import layer, rows, run


def legend(styled):
    return [item.label() for item in styled.renderer().legendSymbolItems()]


def test_units_reach_styles_reports_and_printed_maps(tmp_path):
    inputs = {
        "LINES": layer("LineString", "km", [("LineString(0 0, 1 0)", 100.0)]),
        "STATIONS": layer("Point", "id", [("Point(0 0)", "A"), ("Point(1 0)", "B")]),
        "DEMAND": layer("None", "origin destination volume", [("A", "B", 1200)]),
    }
    names = {"FLOWS": "flows.gpkg", "PLAN": "plan.rffa", "REPORT": "report.html"}
    outputs = {name: str(tmp_path / file) for name, file in names.items()}
    run("assign", **inputs, **outputs, UNIT="TEU", PERIOD="a day")
    assert "1,200 TEU are carried" in (tmp_path / "report.html").read_text("utf-8")
    flows = QgsVectorLayer(outputs["FLOWS"])
    assert flows.fields().field("volume").alias() == "Volume (TEU a day)"
    assert "TEU in each direction a day" in legend(flows)
    trees = run("trees", PLAN=outputs["PLAN"], OUTPUT="memory:")["OUTPUT"]
    assert "TEU a day" in legend(trees)
    assert {(row["vol_unit"], row["vol_period"]) for row in rows(trees)} == {("TEU", "a day")}
    run("flowmap", FLOWS=outputs["FLOWS"], OUTPUT=str(tmp_path / "map.svg"))
    printed = (tmp_path / "map.svg").read_text("utf-8")
    assert "TEU-km a day" in printed
    assert "tonne" not in printed.lower()
