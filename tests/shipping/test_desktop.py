"""From the ZIP to a printed map in the real desktop. Screenshots are left in build/walk."""

import json
import shutil
from pathlib import Path

import pytest
from manual import ROOT

from rffa.scripts.desktop import run_in_desktop

SCREENSHOTS = ROOT / "build" / "walk"
SAMPLE_INPUTS = {
    "LINES": "lines",
    "CAPACITY_FIELD": "capacity",
    "STATIONS": "stations",
    "STATION_ID_FIELD": "id",
    "STATION_NAME_FIELD": "name",
    "DEMAND": "demand",
    "ORIGIN_FIELD": "origin",
    "DESTINATION_FIELD": "destination",
    "VOLUME_FIELD": "volume",
}


@pytest.fixture(scope="module")
def seen(plugin_zip, spare_kernels, tmp_path_factory):
    home = tmp_path_factory.mktemp("desktop") / "a new 用户"
    shutil.rmtree(SCREENSHOTS, ignore_errors=True)
    SCREENSHOTS.mkdir(parents=True)
    walk = Path(__file__).with_name("walk.py")
    run_in_desktop(walk, home, WALK_FOLDER=SCREENSHOTS, WALK_ZIP=plugin_zip)
    found = json.loads((SCREENSHOTS / "seen.json").read_text())
    assert not found["errors"], "\n".join(found["errors"])
    profile = home / "profiles" / "default"
    spare_kernels.keep(profile, profile / "python" / "plugins" / "rffa")
    return found


def test_without_a_solver_the_plugin_loads_and_says_what_to_press(seen):
    assert {"assign", "installsolver", "sample"} < set(seen["algorithms"])
    assert "not installed" in seen["offer"]
    can_run, why_not = seen["refusal"]
    assert not can_run
    assert "Install the solver" in why_not


def test_one_button_installs_the_solver(seen):
    assert "The solver is ready" in seen["install"]
    assert any("The solver is ready" in message for message in seen["announced"])
    assert "Compiling" in seen["install"]
    assert "Compiling" not in seen["cancel"] + seen["assign"]


def test_the_dialogs_come_filled_in(seen):
    assert seen["sample"] == ["demand", "lines", "stations"]
    # The second time, the project also holds flows and trees, which are lines too.
    for dialog in ("assign's dialog", "checknetwork's dialog", "assign's dialog after reload"):
        assert SAMPLE_INPUTS.items() <= seen[dialog].items()
    assert seen["as last run"] == 0.8  # the batch's last row, until Reset is pressed
    assert seen["gravitydemand's dialog"]["PRODUCTION_FIELD"] == "sends"
    assert seen["flowmap's dialog"]["FLOWS"] == "Flows"
    assert seen["trees's dialog"]["PLAN"].endswith(".rffa")


def test_the_advanced_parameters_are_in_groups_that_count_what_is_set(seen):
    assert {"Lines", "Capacity (1 set)", "Trains (1 set)"} < set(seen["groups"])


def test_preselection_gives_way_to_the_user(seen):
    assert seen["changed dialog"]["CAPACITY_FIELD"] == "fid"
    assert not {"DEMAND", "ORIGIN_FIELD"} & set(seen["changed dialog"])


def test_a_run_outlives_its_dialog(seen):
    assert seen["layers from a closed dialog"] == 2


def test_cancel_ends_the_solver_and_adds_no_layer(seen):
    assert (seen["solvers before cancel"], seen["solvers after cancel"]) == (1, 0)
    assert "Cancelled" in seen["cancel"]
    assert "Traceback" not in seen["cancel"]
    assert seen["layers after cancel"] == seen["sample"]


def test_a_run_adds_styled_layers_and_so_does_a_batch(seen):
    assert "The plan is proved" in seen["assign"]
    assert seen["renderers"]["Flows"] == "RuleRenderer"
    assert seen["shown"] == ["Flows", "stations", "lines"]  # trees would show from beneath it
    assert seen["batch"] == ["RuleRenderer"] * 2


def test_a_click_shows_a_stations_tree_or_a_bands_freight_and_leaves_no_trace(seen):
    (station, shipments), (band, more) = seen["station"], seen["band"]
    assert "Freight bound for Wuhan" in station
    assert "Freight on " in band
    assert min(shipments, more) > 1
    assert seen["left by exploring"] == [0, 0, False]  # no panel, no solver and no layer


def test_the_map_opens_as_a_layout(seen):
    assert {"QgsLayoutItemMap", "QgsLayoutItemLegend"} <= set(seen["layout"])


def test_the_options_have_the_providers_setting(seen):
    assert seen["settings"] == ["RFFA_PYTHON"]


def test_the_plugin_reloads_and_keeps_its_solver(seen):
    assert seen["algorithms when unloaded"] == 0
    assert seen["left when unloaded"] == [False, 0]  # no dialog, and no solver
    assert seen["modules when unloaded"] == []  # or an upgrade would mix old code with new
    assert seen["offers after reload"] == 0
    assert "The plan is proved" in seen["assign after reload"]


def test_qgis_imports_none_of_the_solvers_packages(seen):
    assert "rffa" in seen["imported"]
    assert not {"numba", "llvmlite", "pyproj", "scipy", "shapely"} & set(seen["imported"])
