"""What the layers of one run after another are called."""

import pytest
from qgis.core import QgsProcessingOutputLayerDefinition, QgsProject
from toolbox import Log, diamond, layer

pytestmark = pytest.mark.usefixtures("results_loaded")


def names_added_by(**outputs):
    import processing

    project = QgsProject.instance()
    before = set(project.mapLayers())
    processing.runAndLoadResults("rffa:assign", diamond(**outputs), feedback=Log())
    return sorted(each.name() for key, each in project.mapLayers().items() if key not in before)


def test_later_runs_are_numbered_with_one_number_for_all_their_layers():
    QgsProject.instance().addMapLayer(layer("None", "a", [], name="Flows 2030"))
    assert names_added_by() == ["Flows"]
    assert names_added_by(TREES="TEMPORARY_OUTPUT") == ["Destination trees 2", "Flows 2"]
    assert names_added_by() == ["Flows 3"]


def test_a_name_of_the_users_or_of_a_file_stays(tmp_path, monkeypatch):
    names_added_by()
    named = QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", QgsProject.instance())
    named.destinationName = "Closure"
    assert names_added_by(FLOWS=named) == ["Closure"]
    (tmp_path / "temp").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "temp"))  # QGIS takes any file there for temporary
    assert names_added_by(FLOWS=str(tmp_path / "base.gpkg")) == ["base"]
