"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..core.text import tr

# By name: when it reloads or upgrades a plugin, QGIS forgets only what import statements loaded.
from .algorithms.assign import Assign
from .algorithms.checknetwork import CheckNetwork
from .algorithms.compare import Compare
from .algorithms.criticality import Criticality
from .algorithms.distances import Distances
from .algorithms.flowmap import FlowMap
from .algorithms.gravitydemand import GravityDemand
from .algorithms.installsolver import InstallSolver
from .algorithms.invest import Invest
from .algorithms.paths import Paths
from .algorithms.sample import Sample
from .algorithms.selectlink import SelectLink
from .algorithms.trees import Trees
from .algorithms.validate import Validate
from .common import folders

_ALGORITHMS = (
    *(InstallSolver, Sample, CheckNetwork, GravityDemand, Distances, Assign, Invest, FlowMap),
    *(Trees, SelectLink, Paths, Compare, Validate, Criticality),
)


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
        for algorithm in _ALGORITHMS:
            self.addAlgorithm(algorithm())
