"""Finding toolbox entries and kinds of result by their files, so that no list names them."""

from __future__ import annotations

import sys
from pkgutil import iter_modules
from types import ModuleType


def modules_of(package: str) -> list[ModuleType]:
    """Imports every module of a package that is itself imported already."""
    names = [module.name for module in iter_modules(sys.modules[package].__path__)]
    # Not importlib: when it reloads or upgrades a plugin, QGIS forgets only what this loaded.
    imported = __import__(package, fromlist=names)
    return [getattr(imported, name) for name in names]
