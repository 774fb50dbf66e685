import json

import pytest
from qgis.core import QgsProcessingException
from toolbox import layer, rows, run, saved

TABLE = """scenario;build;CLOSED;CAPACITY_FACTOR;opens;investment;note
Do nothing;-;;;;;as it is
Cut-off;Cut-off;;;2026;;
Cut-off alone;Cut-off;km = 300;0,1;;€ 1.200,5;
"""


@pytest.fixture
def study(tmp_path):
    """100 t in 2025 grow to 110 t. The old line holds 50 t, and a shorter one is proposed."""
    lines = [
        ("LINESTRING(0 0, 1 1, 2 0)", "A", "B", 300.0, 50.0, "Loops", 5.0, 80.0),
        ("LINESTRING(0 0, 2 0)", "A", "B", 200.0, 0.0, "Cut-off", 9.0, 500.0),
    ]
    saved(layer("LineString", "a b km capacity project price new", lines), tmp_path / "lines.gpkg")
    (tmp_path / "demand.csv").write_text("origin,destination,volume\nA,B,100\n")
    (tmp_path / "growth.csv").write_text("rate\n10\n")
    inputs = {
        "LINES": "lines.gpkg",
        "FROM_FIELD": "a",
        "TO_FIELD": "b",
        "LENGTH_FIELD": "km",
        "PROJECT_FIELD": "project",
        "NEW_CAPACITY_FIELD": "new",
        "DEMAND": "demand.csv",
        "GROWTH": "growth.csv",
        "BASE_YEAR": 2025,
        "SHORTAGE": 1,
        "PRICE_PER_KM": 5,
    }

    def appraise(table=TABLE, settings=None, **changes):
        (tmp_path / "s.json").write_text(json.dumps({"inputs": {**inputs, **(settings or {})}}))
        (tmp_path / "scenarios.csv").write_text(table, encoding="utf-8")
        given = {
            "SETTINGS": str(tmp_path / "s.json"),
            "SCENARIOS": str(tmp_path / "scenarios.csv"),
            "YEARS": "2025; 2026",
            "MONEY_PER_COST": 0.1,
            "DISCOUNT_RATE": 10,
            "PROJECT_COST_FIELD": "price",
            "PROJECT_COST_FACTOR": 100,
            "SUMMARY": "memory:",
        }
        return run("scenarios", **{**given, **changes})

    return appraise


def test_a_study_gives_its_sums_and_its_files(study, tmp_path):
    files = {"FOLDER": "runs", "REPORT": "study.html", "WORKBOOK": "study.xlsx"}
    files = {name: str(tmp_path / file) for name, file in files.items()}
    result = study(APPRAISAL="memory:", RAIL_CO2=10, ROAD_CO2=100, **files)
    assert {name: result[name] for name in result.keys() - {"SUMMARY", "APPRAISAL"}} == files
    summary = rows(result["SUMMARY"])
    costs = [65_000, 75_000, 20_000, 22_000, 60_000, 70_000]
    assert [row["total_cost"] for row in summary] == pytest.approx(costs)
    assert summary[0]["co2_t"] == pytest.approx((50 * 300 * 10 + 50 * 200 * 100) / 1e6)
    cut_off, alone = rows(result["APPRAISAL"])
    assert (cut_off["npv"], cut_off["bcr"]) == pytest.approx((5300 / 1.1 - 900, 5300 / 990))
    assert alone["npv"] == pytest.approx(500 + 500 / 1.1 - 1200.5 * 1.1)
    change = rows(tmp_path / "runs" / "2-cut-off-2026-change.gpkg")
    assert sorted(row["change"] for row in change) == pytest.approx([-50, 0, 0, 110])
    assert len(list((tmp_path / "runs").iterdir())) == 6 + 6 + 4
    page = (tmp_path / "study.html").read_text("utf-8")
    assert "“Cut-off alone” does not pay" in page
    assert "FOLDER=repeat_folder REPORT=repeat_report.html" in page
    assert (tmp_path / "study.xlsx").read_bytes().startswith(b"PK")


def test_without_years_each_row_is_solved_once_for_its_own_year(study):
    result = study("scenario,YEAR\nNow,\nLater,2027\n", YEARS="", APPRAISAL="memory:")
    found = [(row["year"], row["demand"]) for row in rows(result["SUMMARY"])]
    assert found == [(2025, 100), (2027, pytest.approx(121))]
    assert "APPRAISAL" not in result


@pytest.mark.parametrize(
    ("table", "changes", "words"),
    [
        ("scenario,BUILD\na,\nb,Tunnel\n", {}, "“b”, row 3 .*No project is called “Tunnel”"),
        ("scenario,CLOSED\na,\nb,x = 1\n", {}, "“b”, row 3 .*CLOSED"),
        ("scenario,BUILD\na,\nb,Loops\n", {"PROJECT_COST_FIELD": ""}, "“b”, row 3 .*no cost"),
        (TABLE, {"settings": {"PRICE_PER_KM": None}}, "row 2 .*100 t have none"),
    ],
)
def test_a_wrong_row_is_named(study, table, changes, words):
    with pytest.raises(QgsProcessingException, match=words):
        study(table, **changes)


def test_no_output_overwrites_an_input_of_the_settings(study, tmp_path):
    with pytest.raises(QgsProcessingException, match=r"would overwrite .*GROWTH"):
        study(SUMMARY=str(tmp_path / "growth.csv"))
    assert (tmp_path / "growth.csv").read_text() == "rate\n10\n"
