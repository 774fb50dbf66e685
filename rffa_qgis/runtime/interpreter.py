"""Which Python runs the solver."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from qgis.core import QgsSettings

from ...core.errors import RffaError
from ...core.text import join_sentences, tr
from ..common import folders
from .installs import finished_installs, installed_python, qgis_has_them
from .pythons import Python, foreign_python, own_python

SETTING = "RFFA_PYTHON"  # of the provider, and the environment variable too


def solver_python() -> Python:
    """Raises an RffaError that says what to press, if there is none."""
    if python := _first_python():
        return python
    raise RffaError(join_sentences([why_no_solver(), remedy()]))


def has_solver() -> bool:
    return _first_python() is not None


def named_python() -> Python | None:
    """The one in the environment variable, or else in the provider's setting."""
    setting = QgsSettings().value(f"Processing/Configuration/{SETTING}", "", type=str)
    name = (os.environ.get(SETTING) or setting).strip().strip('"')
    if not name:
        return None
    path = Path(shutil.which(name) or name).expanduser()
    ours = (python for python in (installed_python(), own_python()) if python)
    return next((python for python in ours if python.path == path), foreign_python(path))


def why_no_solver() -> str:
    installs = finished_installs()
    if any(install.is_for_this_python() for install in installs):
        return tr("The solver is out of date, and has to be installed again.")
    if installs:
        return tr("QGIS's Python has changed, so the solver has to be installed again.")
    return tr("The solver is not installed yet.")


def remedy() -> str:
    if named_python():
        return tr(
            "That Python is named by RFFA_PYTHON, or under Settings ▸ Options ▸ Processing ▸"
            " Providers ▸ Rail freight (RFFA). Correct the name, or remove it."
        )
    return tr(
        "In the Processing toolbox, run Rail freight (RFFA) ▸ 1. Get started ▸ Install the solver"
        " (rffa:installsolver)."
    )


def _first_python() -> Python | None:
    return named_python() or installed_python() or _already_there()


def _already_there() -> Python | None:
    """QGIS's own if it has the packages, or else the one that ``make setup`` made."""
    made = folders.PLUGIN / ".venv" / "bin" / "python"
    if qgis_has_them():
        return own_python()
    return foreign_python(made) if made.exists() else None
