"""Runs tests on Python for Windows, under Wine, laid out as QGIS's installers lay it out.

Usage, as root: windows.py [PYTEST_ARGS...]

Wine comes from Debian 13, in the chroot of chroot.py. Python and Microsoft's C++ runtime come from
conda-forge, by micromamba. To start afresh, delete the folder "wine" in that chroot.
"""

from __future__ import annotations

import re
import shutil
import sys
from pathlib import Path

import chroot

_HOME = "wine"
_PYTHON = r"C:\OSGeo4W\apps\Python312"
_PLUGINS = "铁路 货运"  # a user's folder may have any letters, and a space
_CPP_RUNTIME = re.compile(r"(vcruntime|msvcp|concrt|vcomp)140.*\.dll")
_IN_BIN = re.compile(r"(libssl|libcrypto|sqlite3).*\.dll")
_TEST_TOOLS = ("pytest==9.*", "hypothesis", "PyQt5", "distributed", "geopandas")
_WRITERS = ("odfpy", "openpyxl", "xlwt")
_SITECUSTOMIZE = 'import os\nos.add_dll_directory(os.environ["OSGEO4W_ROOT"] + "\\\\bin")\n'
_VARIABLES = {
    "WINEPREFIX": f"/{_HOME}/prefix",
    "XDG_RUNTIME_DIR": f"/{_HOME}",
    "WINEDEBUG": "-all",
    # Never Wine's own C++ runtime, which Windows would not have. numpy aborts on its C runtime.
    "WINEDLLOVERRIDES": "vcruntime140,vcruntime140_1,msvcp140,concrt140,vcomp140=n;ucrtbase=n,b;"
    "winedbg.exe,mscoree,mshtml=d",
    "PIP_CERT": r"Z:\etc\ssl\certs\ca-certificates.crt",
    "PYTHONPATH": rf"C:\{_PLUGINS}",
    # As OSGeo4W sets them.
    "WINEPATH": r"C:\OSGeo4W\bin",
    "OSGEO4W_ROOT": r"C:\OSGeo4W",
    "PYTHONHOME": _PYTHON,
    "PYTHONEXECUTABLE": rf"{_PYTHON}\python.exe",
    "PYTHONUTF8": "1",
}


class Wine:
    def __init__(self, root: Path) -> None:
        self._root, self._home = root, root / _HOME
        self._drive = self._home / "prefix" / "drive_c"
        self._plugin = self._drive / _PLUGINS / "rffa"

    def set_up(self) -> None:
        if not (self._home / "ready").exists():
            chroot.run("rm", "--recursive", "--force", "--one-file-system", self._home)
            self._install_wine()
            self._install_python()
            (self._home / "ready").touch()
        self.set_system_runtime(False)  # Wine's own would be found first, and be refused
        self._plugin.parent.mkdir(exist_ok=True)
        chroot.copy_checkout(self._plugin)
        requirements = "--requirement=requirements.txt", "--requirement=requirements-library.txt"
        options = "--quiet", "--no-compile", "--no-warn-script-location"
        self.python("-m", "pip", "install", *options, *requirements, *_TEST_TOOLS, *_WRITERS)

    def set_system_runtime(self, is_installed: bool) -> None:
        """Whether Windows has the C++ runtime. QGIS's folder always has it."""
        system = self._drive / "windows" / "system32"
        for library in _matching(system, _CPP_RUNTIME):
            library.unlink()
        for library in _matching(self._drive / "OSGeo4W" / "bin", _CPP_RUNTIME):
            if is_installed:
                shutil.copy(library, system)

    def python(self, *arguments: str) -> None:
        """From a command prompt, as only then is its runtime looked for on the PATH."""
        self._run(self._plugin, "wine", "cmd", "/c", rf"{_PYTHON}\python.exe", *arguments)

    def _install_wine(self) -> None:
        self._home.mkdir()
        self._run(self._home, "apt-get", "update")
        packages = "--no-install-recommends", "wine", "wine64"
        self._run(self._home, "apt-get", "install", "--yes", *packages)
        self._run(self._home, "wineboot", "--init")
        self._run(self._home, "wineserver", "--wait")

    def _install_python(self) -> None:
        programs, python = self._drive / "OSGeo4W" / "bin", self._drive / "OSGeo4W/apps/Python312"
        where = "--platform=win-64", "--override-channels", "--channel=conda-forge"
        packages = "--always-copy", "python=3.12", "pip"
        chroot.run("micromamba", "create", "--yes", "--quiet", "-p", python, *where, *packages)
        programs.mkdir()
        for library in (python / "Library" / "bin").glob("*.dll"):
            in_bin = _CPP_RUNTIME.match(library.name) or _IN_BIN.match(library.name)
            library.rename((programs if in_bin else python / "DLLs") / library.name)
        shutil.copy(python / "ucrtbase.dll", self._drive / "windows" / "system32")
        for folder in (python, python / "DLLs"):
            for library in _matching(folder, re.compile(f"{_CPP_RUNTIME.pattern}|api-ms|ucrtbase")):
                library.unlink()
        # micromamba puts pip where a Python for Linux would look.
        packages_folder = python / "Lib" / "site-packages"
        for misplaced in python.glob("lib/python3*/site-packages"):
            shutil.copytree(misplaced, packages_folder, dirs_exist_ok=True)
        shutil.rmtree(python / "lib", ignore_errors=True)
        (packages_folder / "sitecustomize.py").write_text(_SITECUSTOMIZE)

    def _run(self, folder: Path, *command: str) -> None:
        variables = (f"{name}={value}" for name, value in _VARIABLES.items())
        inside = Path("/", folder.relative_to(self._root))
        on_windows = variables if command[0].startswith("wine") else ()
        chroot.run_inside(self._root, *on_windows, *command, folder=inside)


def _matching(folder: Path, pattern: re.Pattern[str]) -> list[Path]:
    return [path for path in folder.iterdir() if pattern.match(path.name)]


def main(arguments: list[str]) -> None:
    if shutil.which("micromamba") is None:
        sys.exit("micromamba is needed, to fetch Python for Windows from conda-forge.")
    wine = Wine(chroot.prepare("trixie"))
    wine.set_up()
    for has_runtime in (False, True):
        print(f"Windows {'with' if has_runtime else 'without'} a C++ runtime", flush=True)
        wine.set_system_runtime(has_runtime)
        wine.python("-m", "pytest", *(arguments or ["tests/platforms"]))
    if not arguments:
        # Dask's own scheduler never finishes starting under Wine.
        wine.python("-m", "pytest", "tests/core", "--ignore=tests/core/planning/test_cluster.py")


if __name__ == "__main__":
    main(sys.argv[1:])
