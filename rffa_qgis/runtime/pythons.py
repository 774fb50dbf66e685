"""A Python to start: the one that QGIS itself embeds, or another on this computer."""

from __future__ import annotations

import os
import shutil
import sys
import sysconfig
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ...core.errors import RffaError

VERSION = "{}.{}".format(*sys.version_info)

# First those for which every package has a wheel on every system.
_MINOR_VERSIONS = (12, 13, 11, 10, 14, 9)
# These make any Python take itself for QGIS's, and so miss its own venv. OSGeo4W sets the first.
_NEVER_PASSED_ON = {"PYTHONEXECUTABLE": None, "__PYVENV_LAUNCHER__": None}


class UnsuitablePython(RffaError):
    """The solver cannot be built on it, though it may be on another."""


@dataclass(frozen=True)
class Python:
    path: Path
    variables: Mapping[str, str | None] = field(default_factory=dict)  # None removes one

    def having(self, **variables: str | None) -> Python:
        return Python(self.path, {**self.variables, **variables})

    def environment(self) -> dict[str, str]:
        merged = {**os.environ, **_NEVER_PASSED_ON, **self.variables}
        return {name: value for name, value in merged.items() if value is not None}


def own_python() -> Python | None:
    """Not ``sys.executable``, which inside QGIS may be QGIS itself, or any Python on the PATH."""
    path = next((path for path in _places(Path(sys.base_prefix)) if path.is_file()), None)
    if path is None:
        return None
    # The Pythons in QGIS's installers have been moved since they were built.
    is_relocated = sys.platform in ("darwin", "win32")
    return Python(path, {"PYTHONHOME": sys.base_prefix} if is_relocated else {})


def foreign_python(path: Path) -> Python:
    """One that the user named. QGIS's own PYTHONHOME and PYTHONPATH would crash it."""
    unset = ("PYTHONHOME", "PYTHONPATH") if "PYTHONHOME" in os.environ else ()
    return Python(path, dict.fromkeys(unset))


def other_pythons() -> list[Path]:
    """Those that are installed beside QGIS's, the most promising first."""
    own = own_python()
    seen, found = {own.path.resolve()} if own else set(), []
    for path in (path for minor in _MINOR_VERSIONS for path in _usual_places(minor)):
        if path.is_file() and path.resolve() not in seen:
            seen.add(path.resolve())
            found.append(path)
    return found


def qgis_dll_folder() -> Path | None:
    """Where OSGeo4W and the standalone installer keep the C++ runtime, which Windows may lack."""
    prefix = Path(sys.base_prefix)
    is_osgeo4w = sys.platform == "win32" and prefix.parent.name.lower() == "apps"
    return prefix.parent.parent / "bin" if is_osgeo4w else None


def _usual_places(minor: int) -> Iterator[Path]:
    """Never a bare python3: on Windows and macOS that may only open an offer to install one."""
    if sys.platform == "win32":
        if local := os.environ.get("LOCALAPPDATA"):
            yield Path(local, "Programs", "Python", f"Python3{minor}", "python.exe")
            yield Path(local, "Python", f"pythoncore-3.{minor}-64", "python.exe")
        if for_all_users := os.environ.get("PROGRAMFILES"):
            yield Path(for_all_users, f"Python3{minor}", "python.exe")
    else:
        # A program that starts from the Dock has neither python.org's nor Homebrew's on its PATH.
        framework = f"/Library/Frameworks/Python.framework/Versions/3.{minor}/bin"
        for folders in (framework, "/opt/homebrew/bin", "/usr/local/bin", None):
            if path := shutil.which(f"python3.{minor}", path=folders):
                yield Path(path)


def _places(prefix: Path) -> Iterator[Path]:
    if sys.platform == "win32":
        yield prefix / "python.exe"  # apps\Python3x of OSGeo4W and the standalone; conda
        yield prefix.parent.parent / "bin" / "python3.exe"  # OSGeo4W's other copy
    else:
        name = f"python{VERSION}"
        yield prefix / "bin" / name  # Linux, conda, and macOS bundles up to QGIS 3.42
        yield prefix.parent / "MacOS" / name  # later ones, whose prefix is Contents/Frameworks
        yield Path(sysconfig.get_config_var("BINDIR") or prefix, name)
