"""The Processing provider."""

from __future__ import annotations

import pkgutil
from importlib import import_module

from qgis.core import QgsProcessingProvider

from ..core.text import tr
from . import algorithms


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "rffa"

    def name(self) -> str:
        return tr("Rail freight (RFFA)")

    def loadAlgorithms(self) -> None:
        """Each module in ``algorithms`` holds the class that is named like it."""
        for _, name, _ in pkgutil.iter_modules(algorithms.__path__):
            module = import_module(f".{name}", algorithms.__name__)
            (algorithm,) = (value for key, value in vars(module).items() if key.lower() == name)
            self.addAlgorithm(algorithm())
