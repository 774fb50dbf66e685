"""The choice of projects and the distance table, from layers to layers and a page."""

import pytest
from qgis.core import QgsProcessingException, QgsVectorLayer
from toolbox import layer, rows, run

FIELDS = {"PROJECT_FIELD": "scheme", "PROJECT_COST_FIELD": "bill", "NEW_CAPACITY_FIELD": "after"}


def network():
    """Connected by geometry. The short cut is two new lines, of which West has two parts."""
    lines = [
        ("LINESTRING(0 0, 1 1, 2 0)", 200, 60, "Loops", 10, 80),
        ("LINESTRING(0 0, 0.5 0)", 15, 0, "West", 3, 100),
        ("LINESTRING(0.5 0, 1 0)", 15, 0, "West", 3, 100),
        ("LINESTRING(1 0, 2 0)", 30, 0, "East", 6, 100),
    ]
    return {
        "LINES": layer("LineString", "km capacity scheme bill after", lines),
        "STATIONS": layer("Point", "id", [("POINT(0 0)", "A"), ("POINT(2 0)", "B")]),
        "LENGTH_FIELD": "km",
    }


def inputs():
    demand = layer("None", "origin destination volume", [("A", "B", 100)])
    return {**network(), "DEMAND": demand, "DEFAULT_PRICE": 500, "FLOWS": "memory:", **FIELDS}


def test_the_chosen_projects_are_built_styled_and_printed(tmp_path):
    files = {"PROJECTS": str(tmp_path / "projects.gpkg"), "REPORT": str(tmp_path / "report.html")}
    files["PLAN"] = str(tmp_path / "built.rffa")
    money = {"MONEY_PER_COST": 0.5, "CURRENCY": "EUR"}
    found = run("invest", **inputs(), **files, **money, BUDGET=13, BUDGET_STEPS=2, CURVE="memory:")
    assert "it saves 13,000 EUR" in (tmp_path / "report.html").read_text("utf-8")
    assert (found["SPENT"], found["TOTAL_COST"]) == (12, 6000)
    assert found["SAVING"] == found["SAVING_BOUND"] == pytest.approx(26_000)
    assert [row["projects"] or "" for row in rows(found["CURVE"])] == ["", "West; East"]
    projects = QgsVectorLayer(found["PROJECTS"])
    parts = [(p["chosen"], len(p.geometry().asMultiPolyline())) for p in projects.getFeatures()]
    assert parts == [(0, 1), (1, 2), (1, 1)]
    assert projects.labelsEnabled()
    assert "Build 2 of the 3 projects" in (tmp_path / "report.html").read_text("utf-8")
    run("flowmap", FLOWS=projects, NETWORK=found["FLOWS"], OUTPUT=str(tmp_path / "map.svg"))
    page = (tmp_path / "map.svg").read_text("utf-8")
    assert all(f">{words}<" in page for words in ("Chosen, and what each saves", "West", "East"))
    desire = run("paths", PLAN=files["PLAN"], STRAIGHT=True, OUTPUT="memory:")["OUTPUT"]
    assert [each.geometry().asWkt() for each in desire.getFeatures()] == ["LineString (0 0, 2 0)"]


def test_a_budget_is_asked_for():
    with pytest.raises(QgsProcessingException, match="BUDGET"):
        run("invest", **inputs())


@pytest.mark.parametrize("name", ["BUDGET", "BUDGET_STEPS", "DEMAND_FACTOR", "TOLERANCE", "SEED"])
def test_a_parameter_that_is_not_a_number_is_named(name):
    with pytest.raises(QgsProcessingException, match=name):
        run("invest", **{**inputs(), "BUDGET": 13, name: float("nan")})


def test_distances_keep_off_lines_that_are_not_built():
    table = run("distances", **network(), ORIGINS="B", OUTPUT="memory:")["OUTPUT"]
    assert [(row["dest_id"], row["length_km"]) for row in rows(table)] == [("A", 200)]
