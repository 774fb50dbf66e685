"""Fitting to counts, from layers to the table that an assignment reads, and the report."""

import pytest
from qgis.core import QgsProcessingException
from toolbox import Log, layer, rows, run

# Six branches to H, on each of which 1,000 t trains were counted.
LINES = [
    (start, "H", 100.0, "West" if n < 4 else "East", 100 * n) for n, start in enumerate("ABCDEF", 1)
]
DEMAND = [(start, "H", 1000.0 * trains, "coal") for start, *_, trains in LINES]


@pytest.fixture
def given(tmp_path):
    lines = layer("None", "start end km owner trains", LINES)
    network = {"LINES": lines, "FROM_FIELD": "start", "TO_FIELD": "end", "LENGTH_FIELD": "km"}
    demand = layer("None", "origin destination volume commodity", DEMAND)
    return {**network, "DEMAND": demand, "FLOWS": "memory:", "PLAN": str(tmp_path / "plan.rffa")}


def calibrated(given, log=None, **more):
    counts = {"PLAN": given["PLAN"], "LINES": given["LINES"], "OBSERVED_FIELD": "trains"}
    return run("calibrate", log, **counts, **{"OUTPUT": "memory:", **more})


def trains(given, **changes):
    flows = rows(run("assign", **{**given, **changes})["FLOWS"])
    return [row["trains"] for row in flows if row["to_id"] == "H"]


def test_fitted_loads_keep_their_barred_lines_and_are_reported(given, tmp_path):
    table = layer("None", "commodity train_t barred", [("coal", 1500.0, "km > 500")])
    given |= {"COMMODITY_FIELD": "commodity", "COMMODITIES": table}
    run("assign", **given)
    files = {"PLAN_OUTPUT": str(tmp_path / "fit.rffa"), "REPORT": str(tmp_path / "fit.html")}
    layers = {"COUNTS": "memory:", "GROUPS": "memory:", "GROUP_FIELD": "owner"}
    found = calibrated(given, COMMODITIES=table, **files, **layers)
    assert [row.attributes() for row in found["OUTPUT"].getFeatures()] == [
        ["coal", 1000, "km > 500"]
    ]
    assert trains(given, COMMODITIES=found["OUTPUT"]) == pytest.approx([row[-1] for row in LINES])
    assert [(row["group"], row["ratio"]) for row in rows(found["GROUPS"])] == [
        ("East", 1),
        ("West", 1),
    ]
    first = rows(found["COUNTS"])[0]
    assert (first["before"], first["modelled"], first["held_out"]) == pytest.approx(
        (100 / 1.5, 100, 100)
    )
    assert "−33%" in (tmp_path / "fit.html").read_text("utf-8")
    check = {"LINES": given["LINES"], "OBSERVED_FIELD": "trains", "OUTPUT": "memory:"}
    assert run("validate", PLAN=found["PLAN_OUTPUT"], **check)["RMSE"] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "gpkg"])
@pytest.mark.parametrize(("fit", "parameter"), [(0, "COMMODITIES"), (1, "DEMAND")])
def test_assign_reads_the_fit_of_freight_with_no_commodity(given, tmp_path, fit, parameter, suffix):
    run("assign", **given, TRAIN_LOAD=1200)
    table = calibrated(given, FIT=fit, OUTPUT=str(tmp_path / f"fitted.{suffix}"))["OUTPUT"]
    counted = [row[-1] for row in LINES]
    assert trains(given, TRAIN_LOAD=1200, **{parameter: table}) == pytest.approx(counted, rel=0.01)


def test_idle_settings_and_a_plan_without_trains_are_named(given):
    run("assign", **given)
    with pytest.raises(QgsProcessingException, match="no train loads to fit"):
        calibrated(given, log := Log(), KEEP_TOTALS=True)
    assert "(KEEP_TOTALS): no effect" in log
