"""Which Python runs the solver, and in what environment."""

from __future__ import annotations

import os
import sys
from pathlib import Path

from qgis.core import QgsApplication

from ..core.kernel_cache import cache_folder


def profile_folder() -> Path:
    """The plugin's own folder may be read-only."""
    return Path(QgsApplication.qgisSettingsDirPath(), "rffa")


def solver_python() -> str:
    """The one named in RFFA_PYTHON, else the one that ``make setup`` made, else QGIS's own."""
    made = Path(__file__).resolve().parent.parent / ".venv" / "bin" / "python"
    return os.environ.get("RFFA_PYTHON") or str(made if made.exists() else _own_python())


def _own_python() -> Path:
    """Inside QGIS, ``sys.executable`` may be QGIS itself, or any Python on the PATH."""
    if os.name == "nt":
        return Path(sys.base_prefix, "python.exe")
    return Path(sys.base_prefix, "bin", f"python{sys.version_info[0]}.{sys.version_info[1]}")


def solver_environment() -> dict[str, str]:
    cache = cache_folder(profile_folder() / "kernels")
    # The solver starts its own threads; idle BLAS threads would only spin beside them.
    return {**os.environ, "NUMBA_CACHE_DIR": str(cache), "OPENBLAS_NUM_THREADS": "1"}
