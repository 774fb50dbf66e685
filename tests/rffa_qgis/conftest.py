import os
import sys
from pathlib import Path

import pytest
from qgis.core import QgsProject
from toolbox import run

import rffa
from rffa.rffa_qgis.common import folders


@pytest.fixture(scope="session", autouse=True)
def plugin(qgis_app, qgis_processing):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RFFA_PYTHON", sys.executable)
        profile = Path(os.environ["NUMBA_CACHE_DIR"]).parent.parent
        patch.setattr(folders, "profile", lambda: profile)
        loaded = rffa.classFactory(None)
        loaded.initGui()
        yield loaded
        loaded.unload()


@pytest.fixture(autouse=True)
def _empty_project():
    yield
    QgsProject.instance().clear()


@pytest.fixture(scope="session")
def sample(plugin, tmp_path_factory):
    """The sample's three layers, as parameters of assign."""
    path = run("sample", OUTPUT=str(tmp_path_factory.mktemp("sample") / "sample.gpkg"))["OUTPUT"]
    return {name.upper(): f"{path}|layername={name}" for name in ("lines", "stations", "demand")}


@pytest.fixture(scope="session")
def sample_run(sample, tmp_path_factory):
    """The results of assigning the sample, with every output in a file."""
    folder = tmp_path_factory.mktemp("sample_run")
    layers = {name: str(folder / f"{name}.gpkg") for name in ("FLOWS", "TREES", "SHIPMENTS")}
    return run("assign", **sample, **layers, PLAN=str(folder / "plan.rffa"))


@pytest.fixture
def results_loaded(monkeypatch):
    """Lets Processing load results: newer versions ask more than the stand-in desktop has."""
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)
