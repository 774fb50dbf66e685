from pathlib import Path

import pytest
from qgis.core import QgsProcessingModelAlgorithm, QgsVectorLayer
from toolbox import diamond, rows

MODEL = Path(__file__).parents[2] / "models" / "layers_to_flow_map.model3"


@pytest.fixture
def model():
    loaded = QgsProcessingModelAlgorithm()
    assert loaded.fromFile(str(MODEL))
    return loaded


def test_the_model_fits_the_algorithms(model):
    assert model.validate() == (True, [])


def test_the_model_goes_from_layers_to_styled_flows_and_a_map(model, tmp_path):
    import processing

    flows, drawing = tmp_path / "flows.gpkg", tmp_path / "map.svg"
    layers = {name: diamond()[name] for name in ("LINES", "STATIONS", "DEMAND")}
    outputs = {p.description(): p.name() for p in model.destinationParameterDefinitions()}
    files = {outputs["Flows"]: str(flows), outputs["Map"]: str(drawing)}
    processing.run(model, {**layers, "TITLE": "Diamond", **files})
    assert max(arc["volume"] for arc in rows(flows)) == 80
    reopened = QgsVectorLayer(str(flows))
    assert reopened.renderer().type() == "RuleRenderer"
    assert ">Diamond<" in drawing.read_text(encoding="utf-8")
