"""The real installer, with the real packages."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from stand_in_qgis import QgsProcessingFeedback

from rffa.rffa_qgis.common import folders
from rffa.rffa_qgis.runtime import installer, installs, pythons
from rffa.rffa_qgis.runtime.package_source import PackageSource
from rffa.rffa_qgis.runtime.processes import Cancelled

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="It is about Windows.")

MAX_PATH = 259
# Windows allows twenty letters in a user's name.
PROFILE = rf"C:\Users\{'x' * 20}\AppData\Roaming\QGIS\QGIS3\profiles\default\rffa"


def succeeds(python, code):
    return subprocess.run([python.path, "-c", code], env=python.environment()).returncode == 0


def test_the_solver_runs_in_a_venv_that_sees_none_of_qgiss_packages(installed):
    assert folders.profile() in installed.path.parents
    assert installs.installed_python() == installed
    assert succeeds(installed, "import h5py, numba, sqlite3, ssl")
    assert not succeeds(installed, "import PyQt5")


def test_a_users_own_venv_finds_its_packages(installed):
    named = pythons.foreign_python(installed.path)
    assert succeeds(named, "import dbfread")
    assert not succeeds(named, "import PyQt5")


def test_cancel_during_the_download_leaves_the_earlier_install(installed):
    class Cancelling(QgsProcessingFeedback):
        def setProgress(self, _value):
            self.cancel()

    with pytest.raises(Cancelled):
        installer.install_solver(PackageSource(), None, Cancelling())
    assert installs.installed_python() == installed
    assert len(list((folders.profile() / "solver").iterdir())) == 1


@on_windows
def test_qgiss_runtime_is_needed_exactly_if_windows_has_none(installed):
    (link,) = installed.path.parents[1].glob("Lib/site-packages/qgis_dlls.pth")
    hidden = link.rename(link.with_suffix(".off"))
    try:
        works = succeeds(installed, "import numba")
    finally:
        hidden.rename(link)
    assert works == Path(os.environ["SYSTEMROOT"], "System32", "msvcp140.dll").exists()


@on_windows
def test_no_path_is_too_long_for_windows(installed):
    def longest(folder):
        return max(len(str(path.relative_to(folder))) for path in folder.rglob("*"))

    (install,) = installs.finished_installs()
    # Where pip unpacks the packages, and the ending that numba adds while it writes a file.
    unpacked = len(r"\solver\12345678\tmp\pip-target-12345678\lib\python" "\\")
    assert len(PROFILE) + unpacked + longest(install.packages) <= MAX_PATH
    compiled = len("\\kernels\\") + longest(folders.profile() / "kernels") + len(".tmp.") + 16
    assert len(PROFILE) + compiled <= MAX_PATH


@on_windows
def test_pythons_from_python_org_are_found(tmp_path, monkeypatch):
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    expected = [tmp_path / f"Programs/Python/Python3{minor}/python.exe" for minor in (12, 14)]
    for path in expected:
        path.parent.mkdir(parents=True)
        path.touch()
    assert pythons.other_pythons() == expected
