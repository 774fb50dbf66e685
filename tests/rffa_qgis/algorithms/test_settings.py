"""Settings files: what they give a run, and what they may not do."""

import json
import shutil
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProject,
    QgsProperty,
    QgsVectorLayer,
)
from toolbox import Log, diamond, rows, run, saved

from rffa.core.errors import InputError
from rffa.rffa_qgis.algorithms.assign import assign_request
from rffa.rffa_qgis.common.input_layers import ProjectLayers
from rffa.rffa_qgis.common.run import Run
from rffa.rffa_qgis.parameters.settings_file import run_from_settings, settings_of, with_settings
from rffa.rffa_qgis.parameters.settings_output import settings_json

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
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    return Run(algorithm, parameters, context, Log())


def written(folder, entry="assign", **parameters):
    """The inputs that a run would save in this folder, and its warnings."""
    given = unstarted(entry, **parameters)
    given = replace(given, layers=given.input_layers())
    (path := folder / "saved.json").write_bytes(settings_json(given, path))
    return json.loads(path.read_bytes())["inputs"], given.feedback.warnings


def refusal(path, **parameters):
    with pytest.raises(QgsProcessingException) as caught:
        run("assign", SETTINGS=str(path), FLOWS="memory:", **parameters)
    return str(caught.value)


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


def test_scenarios_warn_of_edits_that_they_will_not_see(study):
    lines = QgsVectorLayer(f"{study}/rail.gpkg|layername=lines", "track")
    QgsProject.instance().addMapLayer(lines).startEditing()
    lines.deleteFeature(1)
    given = unstarted("scenarios", SETTINGS=settings(study))
    with_settings(replace(given, project_layers=ProjectLayers(QgsProject.instance())))
    lines.rollBack()
    assert "unsaved edits in “track”" in given.feedback


def test_without_a_file_the_lines_are_required():
    with pytest.raises(QgsProcessingException, match=r"Choose .*\(LINES\)"):
        run("assign", FLOWS="memory:")


def test_a_script_is_told_that_its_default_did_not_win(study):
    given = unstarted(SETTINGS=settings(study, SHORTAGE=1, SEED=0), SHORTAGE="0", SEED="0")
    assert with_settings(given).choice("SHORTAGE") == 1
    (warning,) = given.feedback.warnings
    assert "(SHORTAGE): the settings file's value is used" in warning


def test_the_first_releases_file_still_opens(study):
    """Never change that file: every later release must read it."""
    path = shutil.copy(Path(__file__).parents[1] / "settings" / "first.json", study)
    (study / "tonnes.csv").write_text("origin,destination,volume\nA,D,80\n")
    results = run("assign", SETTINGS=path, FLOWS="memory:")
    assert results["UNSERVED"] == pytest.approx(80 * 1.5 - 100)
    assert "km" in results["FLOWS"].fields().names()


def test_a_moved_folder_gives_the_same_plan(study, monkeypatch):
    monkeypatch.chdir(study)
    (study / "runs").mkdir()
    (table := study / "运量 #1.csv").write_text("origin;destination;volume\nA;D;80\nB;D;60\n")
    demand = QgsVectorLayer(f"{table.as_uri()}?delimiter=;&geomType=none", "d", "delimitedtext")
    with zipfile.ZipFile(study / "points.zip", "w") as archive:
        archive.write(saved(diamond()["STATIONS"], study.parent / "s.geojson"), "s.geojson")
    layers = {
        "LINES": "rail.gpkg|layername=lines",
        "STATIONS": QgsVectorLayer(f"/vsizip/{study}/points.zip/s.geojson"),
    }
    given = diamond(**layers, DEMAND=demand, DEMAND_FACTOR=QgsProperty.fromExpression("1 + 1"))
    first = run("assign", log := Log(), **given, SETTINGS_OUTPUT="runs/base.json")
    assert not any("saved settings" in warning for warning in log.warnings)
    text = (study / "runs" / "base.json").read_text("utf-8")
    assert str(study) not in text
    assert "FLOWS" not in text

    monkeypatch.chdir(study.parent)
    path = str(study.rename(study.with_name("elsewhere")) / "runs" / "base.json")
    again = run("assign", SETTINGS=path, SETTINGS_OUTPUT=path, FLOWS="memory:")
    assert rows(again["FLOWS"]) == rows(first["FLOWS"])
    assert max(arc["volume"] for arc in rows(again["FLOWS"])) == 160
    assert Path(path).read_text("utf-8") == text


def test_every_parameter_is_saved_and_read_again(study):
    def changed(parameter):
        by_type = {
            "source": f"{study}/rail.gpkg|layername=lines",
            "file": f"{study}/rail.gpkg",
            "number": 7,
            "boolean": not parameter.defaultValue(),
            "enum": int(not parameter.defaultValue()),
        }
        is_list = parameter.type() == "field" and parameter.allowMultiple()
        return ["km", "end"] if is_list else by_type.get(parameter.type(), "运量")

    for entry in ("assign", "invest"):
        given = {each.name(): changed(each) for each in settings_of(unstarted(entry).algorithm)}
        written(study, entry, **given)
        path = str(study / "saved.json")
        assert with_settings(unstarted(entry, SETTINGS=path)).parameters == {
            **given,
            "SETTINGS": path,
        }


def test_what_cannot_be_repeated_is_warned_of_when_saved_and_named_when_read(study):
    stations = QgsVectorLayer(f"{study}/rail.gpkg|layername=stations")
    QgsProject.instance().addMapLayer(stations).select(1)
    inputs, (lines, selected, virtual) = written(
        study,
        LINES=diamond()["LINES"],
        STATIONS=QgsProcessingFeatureSourceDefinition(stations.id(), True),
        DEMAND=QgsVectorLayer("?query=select 'hush' as password", "query", "virtual"),
    )
    assert "(LINES) is temporary" in lines
    assert "(STATIONS) as it is stored: without a selection" in selected
    assert "(DEMAND) is left out" in virtual
    assert "hush" not in str(inputs)
    assert "(LINES) was a temporary layer" in refusal(study / "saved.json")


def test_a_file_that_has_moved_is_named_unless_another_is_given(study):
    path = settings(study, DEMAND="data/gone.csv")
    assert f"(DEMAND) is “{study}/data/gone.csv”, which does not exist" in refusal(path)
    assert with_settings(unstarted(SETTINGS=path, DEMAND="new.csv")).text("DEMAND") == "new.csv"
    assert f"{study}/gone.json”: It cannot be read" in refusal(study / "gone.json")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"SHORTGAE": 1}, "no parameter “SHORTGAE”. Did you mean SHORTAGE?"),
        ({"SHORTAGE": 2}, "(SHORTAGE) cannot be 2"),
        ({"PENALTY": "much"}, '(PENALTY) cannot be "much"'),
        ({"PENALTY": float("nan")}, "(PENALTY) cannot be NaN"),
        ({"SPLIT_CROSSINGS": "perhaps"}, "(SPLIT_CROSSINGS) cannot be"),
        ({"SEED": {"type": "data_defined", "expression": "1"}}, "(SEED) cannot be"),
        ({"LINES": {"type": "data_defined", "expression": "1"}}, "(LINES) cannot be"),
        ({"KEEP_FIELDS": [{"expression": "1"}]}, "(KEEP_FIELDS) cannot be"),
    ],
)
def test_a_bad_value_is_named(study, changes, words):
    assert words in refusal(settings(study, **changes))


@pytest.mark.parametrize(
    "content", [b"", b"\xff\x00\xfe", b"[1]", b'{"inputs": 1}', b"[" * 10**4], ids=len
)
def test_another_kind_of_file_is_refused(tmp_path, content):
    (path := tmp_path / "other.json").write_bytes(content)
    assert f"In the settings file “{path}”: It " in refusal(path)


@pytest.mark.parametrize(
    "source",
    [
        "virtual://?query=select 1",
        "rail.gpkg|option:PRELUDE_STATEMENTS=DELETE FROM demand",
        "rail.gpkg|subset=SELECT * FROM lines",
        "rail.gpkg|SUBSET=SELECT * FROM lines",
        "rail.gpkg|layername=lines|subset=km IN (SELECT 100)",
        "rail.gpkg|layername=lines|subset=abs(km) > 0",
        "rail.gpkg|layername=lines|subset=1 = 1; DELETE FROM demand",
        "rail.gpkg|layername=lines|subset=start = '\\' OR abs(km) --'",
        "ogr://rail.gpkg|subset=SELECT * FROM lines",
        "spatialite://dbname='rail.gpkg' table=\"(SELECT 1)\"",
        "spatialite://dbname='rail.gpkg' srid=abs(1) table=\"lines\"",
        "GPKG:rail.gpkg:lines",
        "query.gpkg",
    ],
)
def test_no_layer_brings_sql_of_its_own(study, source):
    (study / "query.gpkg").write_text(
        '<OGRVRTDataSource><OGRVRTLayer name="lines"><SrcDataSource relativeToVRT="1">rail.gpkg'
        "</SrcDataSource><SrcSQL>SELECT * FROM lines</SrcSQL></OGRVRTLayer></OGRVRTDataSource>"
    )
    assert "Settings may name only a file" in refusal(settings(study, LINES=source))


def test_no_other_output_may_replace_the_settings(study):
    assert "would overwrite “Settings file”" in refusal(path := settings(study), PLAN=path)


def test_a_model_passes_the_settings_from_one_entry_to_another(study):
    import processing

    source, model = QgsProcessingModelChildParameterSource, QgsProcessingModelAlgorithm()
    steps = {
        "assign": {"SETTINGS": source.fromStaticValue(settings(study, CLOSED="km = 100"))},
        "distances": {
            "SETTINGS": source.fromChildOutput("assign", "SETTINGS_OUTPUT"),
        },
    }
    for name, sources in steps.items():
        child = QgsProcessingModelChildAlgorithm(f"rffa:{name}")
        child.setChildId(name)
        inputs = settings_of(child.algorithm())  # the modeller gives each its default
        defaults = {each.name(): source.fromStaticValue(each.defaultValue()) for each in inputs}
        for parameter, each in {**defaults, **sources}.items():
            child.addParameterSources(parameter, [each])
        model.addChildAlgorithm(child)
    output = QgsProcessingModelOutput("table", "table")
    output.setChildId("distances")
    output.setChildOutputName("OUTPUT")
    model.childAlgorithm("distances").setModelOutputs({"table": output})
    model.updateDestinationParameters()
    assert model.validate() == (True, [])
    (table,) = model.destinationParameterDefinitions()
    processing.run(model, {table.name(): str(study / "km.csv")})
    km = {(row["origin_id"], row["dest_id"]): row["length_km"] for row in rows(study / "km.csv")}
    assert float(km["A", "D"]) == 260
