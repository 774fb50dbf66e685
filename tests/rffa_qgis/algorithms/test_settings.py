"""Settings files: what they give a run, and what they may not do."""

import json

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
)
from toolbox import diamond, run, saved

from rffa.core.errors import InputError
from rffa.rffa_qgis.algorithms.assign import assign_request
from rffa.rffa_qgis.common.run import Run
from rffa.rffa_qgis.parameters.settings_file import run_from_settings, with_settings

OPTIMUM = 80 * 260 + 60 * 100
LAYERS = "LINES", "STATIONS", "DEMAND"


@pytest.fixture
def study(tmp_path):
    """A folder with the diamond in it."""
    (folder := tmp_path / "study").mkdir()
    for name in LAYERS:
        saved(diamond()[name], folder / "rail.gpkg", name.lower())
    return folder


def settings(folder, **changes):
    layers = {name: f"./rail.gpkg|layername={name.lower()}" for name in LAYERS}
    inputs = {**layers, "FROM_FIELD": "start", "TO_FIELD": "end", "LENGTH_FIELD": "km", **changes}
    (path := folder / "settings.json").write_text(json.dumps({"inputs": inputs}))
    return str(path)


def unstarted(entry="assign", **parameters):
    algorithm = QgsApplication.processingRegistry().algorithmById(f"rffa:{entry}")
    return Run(algorithm, parameters, QgsProcessingContext(), QgsProcessingFeedback())


def test_a_file_gives_the_inputs_but_no_output_and_no_scheduler(study):
    path = settings(study, PLAN=str(study / "plan.rffa"), SCHEDULER="nowhere", BUDGET=5)
    assert run("assign", SETTINGS=path, FLOWS="memory:")["TRANSPORT_COST"] == OPTIMUM
    assert not (study / "plan.rffa").exists()
    investing = with_settings(unstarted("invest", SETTINGS=path))
    assert (investing.number("BUDGET"), investing.text("SCHEDULER")) == (5, "")


def test_a_value_that_is_given_wins_unless_it_is_the_default(study):
    path = settings(study, SEED=3, PENALTY=9, KEEP_FIELDS=["km"])
    given = {"SEED": "4", "PENALTY": 600, "KEEP_FIELDS": [], "DEMAND_FILE": "other.csv"}
    found = with_settings(unstarted(SETTINGS=path, **given))
    assert (found.number("SEED"), found.number("PENALTY")) == (4, 9)
    assert found.fields("KEEP_FIELDS") == ["km"]
    assert not found.is_given("DEMAND")


def test_another_entrys_request_is_made_with_some_values_replaced(study):
    outer = unstarted("distances", SETTINGS=settings(study, SEED=3, PENALTY=9, SHORTAGE=1))
    cells = {"SHORTAGE": "0", "SEED": "5", "SPLIT_CROSSINGS": "no"}
    request = assign_request(run_from_settings(outer, "assign", cells))
    assert (request.options.shortage, request.options.seed) == (False, 5)
    assert (request.options.penalty, request.network.settings.split_crossings) == (9, False)
    with pytest.raises(InputError, match="no parameter “FLOWS”"):
        run_from_settings(outer, "assign", {"FLOWS": "out.gpkg"})


def test_without_a_file_the_lines_are_required():
    with pytest.raises(QgsProcessingException, match=r"Choose .*\(LINES\)"):
        run("assign", FLOWS="memory:")
