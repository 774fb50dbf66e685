"""From the ZIP and from a clone, through qgis_process, with the manual's commands."""

from zipfile import ZipFile

import pytest
from checkout import git, repository_of_checkout
from manual import examples

from rffa.scripts.qgis_process import QgisProcess

ONLINE, OFFLINE = examples("install", "sh")


def assign_the_sample(qgis, folder, compiles=False):
    sample = qgis.run("sample", OUTPUT=folder / "sample.gpkg")["results"]["OUTPUT"]
    layers = {
        name.upper(): f"{sample}|layername={name}" for name in ("lines", "stations", "demand")
    }
    answer = qgis.run("assign", **layers, FLOWS=folder / "flows.gpkg")
    assert any("Compiling" in line for line in answer["log"]["info"]) == compiles
    return answer["results"]


def test_from_the_zip(plugin_zip, spare_kernels, tmp_path):
    with ZipFile(plugin_zip) as archive:
        archive.extractall(tmp_path)
    qgis = QgisProcess(tmp_path / "home", tmp_path / "rffa", python="")
    with pytest.raises(RuntimeError, match=r"not installed.*rffa:installsolver"):
        qgis.run("sample", OUTPUT=tmp_path / "sample.gpkg")
    spare_kernels.lend(qgis.profile, tmp_path / "rffa")
    assert "The solver is ready" in qgis.shell(ONLINE, tmp_path)
    assert assign_the_sample(qgis, tmp_path)["GAP"] < 0.001
    (index,) = qgis.profile.rglob("*start_records*.nbi")  # of the kernel that compiles soonest
    index.write_bytes(b"")  # as after a power cut
    assert assign_the_sample(qgis, tmp_path, compiles=True)["GAP"] < 0.001
    assert "installed already" in qgis.call("run", "rffa:installsolver")


def test_from_a_clone_and_a_folder_of_wheels(spare_kernels, tmp_path):
    clone = tmp_path / "rffa-main"
    git("clone", ".", clone, cwd=repository_of_checkout(tmp_path))
    qgis = QgisProcess(tmp_path / "home", clone, python="")
    spare_kernels.lend(qgis.profile, clone)
    assert "The solver is ready" in qgis.shell(OFFLINE, clone)
    next((clone / "wheels").glob("numba-*.whl")).unlink()
    with pytest.raises(RuntimeError, match="no wheel of “numba”"):
        qgis.run("installsolver", WHEELS=clone / "wheels")
    assert assign_the_sample(qgis, tmp_path)["GAP"] < 0.001
