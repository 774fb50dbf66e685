"""The packages that the solver needs."""

from __future__ import annotations

import re
from importlib.util import find_spec

from .. import folders

# A Python with these is tried. If it lacks another, the run names that and says what to press.
_ESSENTIAL = ("numba", "pyproj", "scipy", "shapely")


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
