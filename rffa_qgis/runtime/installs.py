"""The solvers installed in the profile: a folder each, which counts once it has its record.

So an install that fails leaves the others as they were, and several versions of QGIS can share
a profile.
"""

from __future__ import annotations

import json
import re
import shutil
import sys
import sysconfig
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ...core.io.atomic_write import replacing
from ..common import folders
from .pythons import VERSION, Python, foreign_python, own_python, qgis_dll_folder

_RECORD = "installed.json"
_ABANDONED_AFTER_SECONDS = 24 * 3600  # until then, another QGIS may still be installing there


# A Python with these is tried. If it lacks another, the run names that and says what to press.
_ESSENTIAL = ("numba", "numpy", "pyproj", "scipy", "shapely")


@dataclass(frozen=True)
class Install:
    folder: Path

    @property
    def packages(self) -> Path:
        """The venv's own folder for them, if there is a venv."""
        pattern = "Lib/site-packages" if sys.platform == "win32" else "lib/python*/site-packages"
        return next(self.folder.glob(pattern), self.folder / "packages")

    @property
    def venv_python(self) -> Path:
        return self.folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")

    def python(self, base: Python) -> Python:
        """The venv's; or its base with the packages put first, where the venv does not work."""
        record = self.record()
        # On Windows each release of QGIS has a folder of its own, and a venv names the old one.
        has_moved = record and not record.get("base") and record.get("home") != sys.base_prefix
        path = self.venv_python if self.venv_python.exists() and not has_moved else base.path
        return Python(path, base.variables).having(
            PYTHONPATH=str(self.packages),
            PYTHONNOUSERSITE="1",
            PYTHONDONTWRITEBYTECODE=None,  # or every run would compile the packages anew
            PROJ_DATA=None,  # pyproj brings its own PROJ, which QGIS's database may not fit
            PROJ_LIB=None,
        )

    def share_qgis_dlls(self) -> None:
        """As OSGeo4W's sitecustomize.py does for its own Python. A venv does not see that file."""
        if folder := qgis_dll_folder():
            name = ascii(str(folder))  # Python reads the file in the system's code page
            line = f"import os; os.path.isdir({name}) and os.add_dll_directory({name})\n"
            (self.packages / "qgis_dlls.pth").write_text(line, encoding="ascii")

    def record(self) -> dict[str, Any]:
        """Empty unless the install was finished."""
        with suppress(OSError, ValueError, TypeError):
            return dict(json.loads((self.folder / _RECORD).read_text(encoding="utf-8")))
        return {}

    def is_for_this_python(self) -> bool:
        return self.record().get("python") == _this_python()

    def base(self) -> Python | None:
        """The Python that it was built on, if that is still there."""
        if chosen := self.record().get("base"):
            return foreign_python(Path(chosen)) if Path(chosen).exists() else None
        return own_python()

    def finish(self, chosen_base: Path | None) -> None:
        record = {"python": _this_python(), "home": sys.base_prefix, "needs": requirements()}
        record["base"] = str(chosen_base or "")
        with replacing(self.folder / _RECORD) as temporary:
            temporary.write_text(json.dumps(record), encoding="utf-8")

    def remove(self) -> None:
        """The record goes first, as Windows keeps the files that a running solver has open."""
        with suppress(OSError):
            (self.folder / _RECORD).unlink()
        shutil.rmtree(self.folder, ignore_errors=True)


def finished_installs() -> list[Install]:
    return [install for install in _installs() if install.record()]


def installed_python() -> Python | None:
    """That of the install made for this Python of QGIS and for these requirements."""
    needs = requirements()
    # What RFFA 0.3 installed does all but write workbooks. A run that needs one says what to press.
    older = [line for line in needs if not line.startswith("XlsxWriter")]
    for install in _installs():
        fits = install.is_for_this_python() and install.record().get("needs") in (needs, older)
        if fits and (base := install.base()):
            return install.python(base)
    return None


def begin_install() -> Install:
    _parent().mkdir(parents=True, exist_ok=True)
    return Install(Path(tempfile.mkdtemp(prefix="", dir=_parent())))


def remove_those_replaced_by(new: Install) -> None:
    for install in _installs():
        if install != new and _is_of_no_use(install):
            install.remove()


def _is_of_no_use(install: Install) -> bool:
    if record := install.record():
        home = record.get("home", "")
        return install.is_for_this_python() or home == sys.base_prefix or not Path(home).exists()
    return time.time() - install.folder.stat().st_mtime > _ABANDONED_AFTER_SECONDS


def _parent() -> Path:
    return folders.profile() / "solver"


def _installs() -> list[Install]:
    return [Install(folder) for folder in sorted(_parent().glob("*")) if folder.is_dir()]


def _this_python() -> list[str]:
    """What compiled packages are tied to."""
    return [VERSION, sysconfig.get_platform()]


def requirements() -> list[str]:
    return (folders.PLUGIN / "requirements.txt").read_text(encoding="utf-8").split()


def qgis_has_them() -> bool:
    """Judged by their files, since importing them into QGIS can crash it."""
    if not all(map(find_spec, _ESSENTIAL)):
        return False
    from importlib import metadata  # slow to import, and few get this far

    least = dict(line.split(">=") for line in requirements())
    try:
        return all(_numbers(metadata.version(name)) >= _numbers(least[name]) for name in _ESSENTIAL)
    except metadata.PackageNotFoundError:
        return False


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]
