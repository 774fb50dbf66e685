"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..core.text import tr
from . import algorithms
from .common import folders
from .common.modules import modules_of


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "rffa"

    def name(self) -> str:
        return tr("Rail freight (RFFA)")

    def svgIconPath(self) -> str:
        return str(folders.PLUGIN / "icons" / "rffa.svg")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def loadAlgorithms(self) -> None:
        """The entries are the classes in ``algorithms/`` that name their group."""
        for module in modules_of(algorithms.__name__):
            for each in vars(module).values():
                if hasattr(each, "in_group") and each.__module__ == module.__name__:
                    self.addAlgorithm(each())
