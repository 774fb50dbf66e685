"""Dialogs that are filled in from a settings file, or from the project's last run."""

import json

import pytest
from qgis.core import QgsApplication, QgsProcessingContext, QgsProject, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QPushButton
from toolbox import Log, diamond, run, saved

from rffa.rffa_qgis.common.run import Run
from rffa.rffa_qgis.parameters.settings_file import with_settings


@pytest.fixture
def choose(tmp_path):
    """Chooses a file with the diamond's lines and these inputs in a dialog."""
    saved(diamond()["LINES"], tmp_path / "lines.gpkg")

    def choose_in(dialog, **inputs):
        path = tmp_path / "settings.json"
        path.write_text(json.dumps({"inputs": {"LINES": "./lines.gpkg", **inputs}}))
        dialog.mainWidget().wrappers["SETTINGS"].wrappedWidget().setFilePath(str(path))

    return choose_in


def shown(dialog, *names):
    return [dialog.mainWidget().wrappers[name].parameterValue() or None for name in names]


def message(dialog):
    return dialog.messageBar().currentItem().text()


def test_a_file_replaces_what_the_dialog_had_and_is_then_let_go(open_dialog, choose, tmp_path):
    dialog = open_dialog("assign", {"SEED": 4, "CLOSED": "km > 1"})
    choose(dialog, LENGTH_FIELD="km", KEEP_FIELDS=["end"], SHORTAGE=1, BUDGET=5)
    assert shown(dialog, "LINES") == [f"{tmp_path}/lines.gpkg"]
    assert shown(dialog, "LENGTH_FIELD", "KEEP_FIELDS", "SHORTAGE") == ["km", ["end"], 1]
    assert shown(dialog, "SEED", "CLOSED", "SETTINGS", "CAPACITY_FIELD") == [None] * 4
    assert message(dialog) == "Filled in from “settings.json”."


def test_a_layer_of_the_file_that_is_loaded_is_chosen_as_such(open_dialog, choose, tmp_path):
    layers = [QgsVectorLayer(str(tmp_path / "lines.gpkg")), diamond()["LINES"]]
    lines, other = QgsProject.instance().addMapLayers(layers)
    choose(dialog := open_dialog("distances", {"LINES": other.id()}), CAPACITY_FIELD="km")
    assert shown(dialog, "LINES", "CAPACITY_FIELD") == [lines.id(), "km"]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"STATIONS": "gone.gpkg"}, "gone.gpkg”, which does not exist"),
        ({"COST_FIELD": "euros"}, "cannot show “Cost field”"),
        ({"TARGET_GAP": 1e-9}, "cannot show “Target gap”"),
    ],
)
def test_the_file_stays_if_the_dialog_cannot_take_it_all(open_dialog, choose, inputs, words):
    choose(dialog := open_dialog("assign"), SEED=3, **inputs)
    assert words in message(dialog)
    assert shown(dialog, "SEED") == [3]
    assert shown(dialog, "SETTINGS") != [None]


def test_a_dialog_opens_as_last_run_in_its_project(open_dialog, tmp_path):
    project, given = QgsProject.instance(), diamond(SEED=3, CAPACITY_FIELD="km", METHOD=2)
    project.addMapLayers([given[name] for name in ("LINES", "STATIONS", "DEMAND")])
    run("assign", **given, SETTINGS_OUTPUT=str(tmp_path / "base.json"))
    network = {name: given[name] for name in ("LINES", "STATIONS", "CAPACITY_FIELD")}
    run("distances", **network, TOLERANCE=7, OUTPUT="memory:")
    lines = given["LINES"].id()
    assert project.write(path := str(tmp_path / "study.qgs"))
    project.clear()
    assert shown(open_dialog("assign"), "SEED") == [None]

    assert project.read(path)
    assert shown(open_dialog("scenarios"), "SETTINGS") == [f"{tmp_path}/base.json"]
    dialog = open_dialog("invest")
    names = "LINES", "CAPACITY_FIELD", "FROM_FIELD", "SEED", "TOLERANCE", "SHORTAGE"
    assert shown(dialog, *names) == [lines, "km", None, 3, 7, 1]
    dialog.messageBar().currentItem().findChild(QPushButton).click()
    assert shown(dialog, "LINES", "CAPACITY_FIELD", "SEED") == [lines, "capacity", None]


def test_a_batch_row_needs_only_the_file_and_an_output(tmp_path, choose, open_dialog):
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    choose(open_dialog("distances"), TOLERANCE=7, LENGTH_FIELD="km", DEFAULT_DIRECTION=0)
    QgsProject.instance().addMapLayer(diamond()["LINES"])
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("rffa:assign")
    batch = BatchAlgorithmDialog(algorithm)
    row = {w.parameterDefinition().name(): w for w in batch.mainWidget().wrappers[0] if w}
    values = {name: wrapper.parameterValue() for name, wrapper in row.items()}
    given = Run(
        algorithm,
        {**values, "SETTINGS": str(tmp_path / "settings.json")},
        QgsProcessingContext(),
        log := Log(),
    )
    assert [name for name in values if given.is_changed(name)] == ["SETTINGS"]
    taken = with_settings(given)
    assert (taken.number("TOLERANCE"), taken.text("LENGTH_FIELD")) == (7, "km")
    assert (taken.text("LINES"), log.warnings) == (f"{tmp_path}/lines.gpkg", [])
    sip.delete(batch)
