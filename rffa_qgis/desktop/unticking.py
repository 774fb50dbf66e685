"""Loading an output into the project without showing it."""

from __future__ import annotations

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
)

from .keeping import keep_alive


class _Unticker(QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if (node := context.project().layerTreeRoot().findLayer(layer.id())) is not None:
            node.setItemVisibilityChecked(False)


def load_unticked(destination: str, context: QgsProcessingContext) -> None:
    context.layerToLoadOnCompletionDetails(destination).setPostProcessor(keep_alive(_Unticker()))
