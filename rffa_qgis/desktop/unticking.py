"""Loading an output into the project without showing it."""

from __future__ import annotations

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
)
from qgis.PyQt import sip


class _Unticker(QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if (node := context.project().layerTreeRoot().findLayer(layer.id())) is not None:
            node.setItemVisibilityChecked(False)


_alive: list[_Unticker] = []  # Python would collect them before Processing calls them


def load_unticked(destination: str, context: QgsProcessingContext) -> None:
    _alive[:] = [*(each for each in _alive if not sip.isdeleted(each)), _Unticker()]
    context.layerToLoadOnCompletionDetails(destination).setPostProcessor(_alive[-1])
