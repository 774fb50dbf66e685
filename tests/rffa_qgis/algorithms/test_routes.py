import pytest
from qgis.core import QgsProcessingException
from toolbox import Log, diamond, layer, rows, run


def routes(*records):
    return layer("None", "origin destination via", records, name="routes")


def test_freight_goes_by_way_of_its_stations_and_the_plan_keeps_that(tmp_path):
    """B's 60 t go back to A and round by C, so A's 80 t no longer have to."""
    outputs = {"SHIPMENTS": "memory:", "PLAN": str(tmp_path / "plan.rffa")}
    result = run(
        "assign", log := Log(), **diamond(ROUTES=routes(("B", "Dogwood", "Alder;C")), **outputs)
    )
    assert result["TRANSPORT_COST"] == result["LOWER_BOUND"] == 80 * 200 + 60 * 360
    assert [row["length_km"] for row in rows(result["SHIPMENTS"])] == [200, 360]
    assert "Pairs with a mandated route: 1, with 60 t." in log
    drawn = rows(run("paths", PLAN=result["PLAN"], ORIGINS="B", OUTPUT="memory:")["OUTPUT"])
    assert [row["route"] for row in drawn] == ["Birch → Alder → Cedar → Dogwood"]


def test_a_scenario_replaces_the_routes_of_the_saved_settings(tmp_path):
    (tmp_path / "lines.csv").write_text("a,b,km\nA,D,10\nA,B,20\nB,D,20\nA,C,30\nC,D,30\n")
    (tmp_path / "demand.csv").write_text("origin,destination,volume\nA,D,1\n")
    for via in "BC":
        (tmp_path / f"{via}.csv").write_text(f"origin,destination,via\n,D,{via}\n")
    (tmp_path / "study.csv").write_text("scenario,ROUTES\nBy B,\nBy C,C.csv\n")
    files = {"LINES": "lines.csv", "DEMAND": "demand.csv", "ROUTES": "B.csv"}
    files = {name: str(tmp_path / file) for name, file in files.items()}
    ends, saved = (
        {"FROM_FIELD": "a", "TO_FIELD": "b", "LENGTH_FIELD": "km"},
        str(tmp_path / "s.json"),
    )
    run("assign", **files, **ends, FLOWS="memory:", SETTINGS_OUTPUT=saved)
    study = {"SETTINGS": saved, "SCENARIOS": str(tmp_path / "study.csv"), "THREADS": 1}
    result = run("scenarios", **study, SUMMARY="memory:")
    assert [row["total_cost"] for row in rows(result["SUMMARY"])] == [40, 60]


def test_an_unknown_station_names_its_feature():
    with pytest.raises(
        QgsProcessingException, match="feature 2 of “routes”, there is no station “Elm”"
    ):
        run("assign", **diamond(ROUTES=routes(("A", "D", "C"), ("B", "D", "Elm"))))
