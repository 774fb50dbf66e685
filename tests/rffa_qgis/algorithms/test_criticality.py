"""The cost of closures, from a plan to the report and the printed map."""

import pytest
from qgis.core import QgsProcessingException
from toolbox import Log, diamond, layer, rows, run

from rffa.rffa_qgis.results.losses import loss_styles


@pytest.fixture(scope="module")
def plan(tmp_path_factory):
    path = str(tmp_path_factory.mktemp("losses") / "plan.rffa")
    run("assign", **diamond(PLAN=path, DEFAULT_PRICE=1000, SHORTAGE=1))
    return path


def test_lines_are_ranked_styled_reported_and_printed(plan, tmp_path):
    log, report = Log(), tmp_path / "report.html"
    found = run("criticality", log, PLAN=plan, SCOPE=1, OUTPUT="memory:", REPORT=str(report))
    ranked = [
        (row["name"], round(row["cost"]), round(row["lost"])) for row in rows(found["OUTPUT"])
    ]
    # Without the way by Cedar, 40 t of Alder's 80 stay behind. Without its line, Birch goes round.
    assert ranked == [
        ("Alder – Cedar", 40 * 1000 + 40 * 200 - 80 * 260, 40),
        ("Cedar – Dogwood", 27_200, 40),
        ("Birch – Dogwood", 60 * (360 - 100), 0),
        ("Alder – Birch", 0, 0),
    ]
    assert found["SCAN_SECONDS"] > 0
    assert "Of 4 lines, the worst to lose is Alder – Cedar" in log
    assert "rffa:criticality" in report.read_text("utf-8")
    legend = [item.label() for item in found["OUTPUT"].renderer().legendSymbolItems()]
    assert "Freight is left behind" in legend
    run("flowmap", FLOWS=found["OUTPUT"], OUTPUT=str(tmp_path / "map.svg"))
    assert "least afford to lose" in (tmp_path / "map.svg").read_text("utf-8")


def test_stations_are_points(plan, tmp_path):
    found = run("criticality", PLAN=plan, SCOPE=2, OUTPUT=str(tmp_path / "stations.gpkg"))
    worst = rows(found["OUTPUT"])[0]
    assert (worst["name"], worst["cut_off"], worst["wkt"]) == ("Dogwood", 140, "Point (2 0)")


def test_hazards_are_named_and_a_miss_is_an_error(plan):
    def zones(*boxes):
        ring = "POLYGON(({0} {1}, {2} {1}, {2} {3}, {0} {3}, {0} {1}))"
        return layer("Polygon", "zone", [(ring.format(*box), name) for name, box in boxes])

    given = {"PLAN": plan, "HAZARD_NAME_FIELD": "zone", "OUTPUT": "memory:"}
    river, sea = ("River", (1.4, -1, 1.5, 1)), ("Sea", (8, 8, 9, 9))
    found = rows(run("criticality", HAZARDS=zones(sea, river), **given)["OUTPUT"])
    assert [(row["name"], row["cut_off"]) for row in found] == [("River", 140), ("Sea", 0)]
    with pytest.raises(QgsProcessingException, match="No polygon of “layer” touches"):
        run("criticality", HAZARDS=zones(sea), **given)


def test_an_estimate_is_drawn_although_its_tonnes_are_empty(plan):
    losses = run("criticality", PLAN=plan, SCOPE=1, OUTPUT="memory:")["OUTPUT"]
    worst = next(losses.getFeatures()).id()
    losses.dataProvider().changeAttributeValues({worst: {losses.fields().indexOf("lost"): None}})
    (style,) = loss_styles(losses)
    rules = style.renderer.rootRule().descendants()
    (condition,) = (r.filterExpression() for r in rules if "an estimate" in r.label())
    assert [loss.id() for loss in losses.getFeatures(condition)] == [worst]
