"""A Python to start, and the one that QGIS itself embeds."""

from __future__ import annotations

import os
import sys
import sysconfig
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

VERSION = "{}.{}".format(*sys.version_info)


@dataclass(frozen=True)
class Python:
    path: Path
    variables: Mapping[str, str | None] = field(default_factory=dict)  # None removes one

    def having(self, **variables: str | None) -> Python:
        return Python(self.path, {**self.variables, **variables})

    def environment(self) -> dict[str, str]:
        merged = {**os.environ, **self.variables}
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


def _places(prefix: Path) -> Iterator[Path]:
    if sys.platform == "win32":
        yield prefix / "python.exe"  # apps\Python3x of OSGeo4W and the standalone; conda
        yield prefix.parent.parent / "bin" / "python3.exe"  # OSGeo4W's other copy
    else:
        name = f"python{VERSION}"
        yield prefix / "bin" / name  # Linux, conda, and macOS bundles up to QGIS 3.42
        yield prefix.parent / "MacOS" / name  # later ones, whose prefix is Contents/Frameworks
        yield Path(sysconfig.get_config_var("BINDIR") or prefix, name)
