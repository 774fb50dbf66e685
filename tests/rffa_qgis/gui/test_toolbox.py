"""What the toolbox and the dialogs show."""

import re
import subprocess
import sys
from importlib.util import find_spec
from types import SimpleNamespace

import pytest
from qgis.core import QgsApplication
from qgis.PyQt.QtSvg import QSvgRenderer
from toolbox import Log, demand, diamond, layer, run

from rffa.core import schema
from rffa.rffa_qgis.gui.dialog_defaults import default_fields, default_layers

AT_START = """
import sys, qgis.core as q
app = q.QgsApplication([], False)
app.initQgis()
before = set(sys.modules)
import rffa
plugin = rffa.classFactory(None)
plugin.initGui()
assert app.processingRegistry().algorithmById("rffa:assign").canExecute()[0]
print(*set(sys.modules) - before)
"""
UNLOADING = """
import sys, qgis.core as q, qgis.utils as utils
app = q.QgsApplication([], False)
app.initQgis()
utils.available_plugins.append("rffa")
import rffa
rffa.classFactory(None).initGui()
from rffa.rffa_qgis.results.kind import kinds
assert kinds()
utils._unloadPluginModules("rffa")
print(*(name for name in sys.modules if name.startswith("rffa.rffa_qgis.")))
"""


def test_every_entry_has_an_icon_and_help_for_itself_and_each_parameter():
    provider = QgsApplication.processingRegistry().providerById("rffa")
    icons = [each.svgIconPath() for each in (provider, *provider.algorithms())]
    assert len(set(icons)) == len(icons) > 1
    assert all(QSvgRenderer(icon).isValid() for icon in icons)
    for algorithm in provider.algorithms():
        assert algorithm.shortHelpString()
        assert algorithm.group()
        assert [p.name() for p in algorithm.parameterDefinitions() if not p.help()] == []


def test_starting_imports_nothing_that_only_a_run_needs():
    done = subprocess.run([sys.executable, "-c", AT_START], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    loaded = set(done.stdout.split())
    assert not {"numba", "numpy", "pyproj", "scipy", "shapely"} & loaded
    for name in ("results.kind", "styles.symbology", "runtime.worker_client", "io.outputs"):
        assert find_spec(f"rffa.rffa_qgis.{name}").name not in loaded


def test_qgis_forgets_the_entries_and_kinds_when_it_reloads_the_plugin():
    done = subprocess.run([sys.executable, "-c", UNLOADING], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert [name for name in done.stdout.split() if re.search("algorithms.|results.", name)] == []


@pytest.mark.parametrize(
    ("parameter", "names", "expected"),
    [
        ("DEMAND", "year From To Tonnes", ["From", "To", "Tonnes"]),
        ("DEMAND", "发站 到站 运量", ["发站", "到站", "运量"]),
        ("DEMAND", "origin Lyon Metz", [None, None, None]),
        ("LINES", "name Capacidade_t", ["Capacidade_t"]),
        ("LINES", "capacity_up capacity_down", [None]),
        ("LINES", "capacity_back CAPACITY", ["CAPACITY"]),
        ("STATIONS", "station_code nome production", ["station_code", "nome", "production", None]),
    ],
)
def test_fields_are_preselected_only_where_one_is_obvious(parameter, names, expected):
    assert list(default_fields(parameter, layer("None", names, [])).values()) == expected


def test_inputs_are_preselected_among_results_but_not_among_rivals(tmp_path):
    given = diamond(TREES="memory:", SHIPMENTS="memory:", PLAN=str(tmp_path / "plan.rffa"))
    results = run("assign", **given)
    inputs = {name: given[name] for name in ("LINES", "STATIONS", "DEMAND")}
    project = [results["TREES"], results["SHIPMENTS"], results["FLOWS"], *inputs.values()]
    assert default_layers("assign", project) == {name: v.id() for name, v in inputs.items()}
    assert set(default_layers("assign", [demand(("A", "B", 1)), *project])) == {"LINES", "STATIONS"}
    assert default_layers("flowmap", project) == {"FLOWS": results["FLOWS"].id()}
    projects = layer("LineString", "project cost chosen alone within", [])
    over_flows = {"FLOWS": projects.id(), "NETWORK": results["FLOWS"].id()}
    assert default_layers("flowmap", [projects, *project]) == over_flows
    assert default_layers("selectlink", project) == {}
    results["FLOWS"].select(1)
    assert default_layers("selectlink", project)["LINKS"].selectedFeaturesOnly
    assert default_layers("selectlink", project)["PLAN"] == given["PLAN"]


@pytest.mark.parametrize("output", [schema.CRITICALITY, schema.PROJECTS, schema.PROBLEMS])
@pytest.mark.parametrize("shape", ["LineString", "Point"])
def test_no_result_is_preselected_as_an_input(output, shape):
    lines, result = layer("LineString", "paths_day", []), layer(shape, " ".join(output.fields), [])
    assert default_layers("invest", [result, lines]) == {"LINES": lines.id()}


def test_a_run_warns_of_capacity_fields_that_it_does_not_use():
    lines = layer("LineString", "cap_fwd capital", [("LINESTRING(0 0, 2 0)", 5.0, "x")])
    unnamed = dict.fromkeys(("FROM_FIELD", "TO_FIELD", "LENGTH_FIELD"), "")
    run("assign", log := Log(), **diamond(LINES=lines, **unnamed))
    assert any("unlimited. If it is in cap_fwd, choose" in line for line in log.warnings)


def test_a_dialogs_widgets_are_found_in_qgis_3_and_in_qgis_4_4():
    from rffa.rffa_qgis.gui.dialog import parameter_widgets  # it needs Processing

    algorithm = QgsApplication.processingRegistry().algorithmById("rffa:assign")
    widget = SimpleNamespace(parameterDefinition=lambda: algorithm.parameterDefinition("LINES"))
    assert parameter_widgets(SimpleNamespace(wrappers={"LINES": widget})) == {"LINES": widget}
    assert parameter_widgets(SimpleNamespace(wrappers=lambda: [widget])) == {"LINES": widget}
    assert parameter_widgets(None) == {}
