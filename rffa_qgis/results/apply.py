"""Giving outputs their style, in the project and in their file."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from ...core.schema import Output
from ...core.text import tr
from ...core.units import using_units
from ..common.lifetimes import keep_alive
from ..styles.symbology import LayerStyle, SavedStyle
from .fields import describe_fields
from .kind import kinds
from .units import units_of


def style_output(destination: str, output: Output, context: QgsProcessingContext) -> None:
    """In the project, if the output is there or is about to be."""
    # Processing adds this very layer to the project, so no post-processor has to be kept alive.
    to_load = context.willLoadLayerOnCompletion(destination)
    if (shown := QgsProcessingUtils.mapLayerFromString(destination, context, to_load)) is not None:
        _reload_if_old(shown)
        _add_to_menu(shown, _described_styles(shown, output))


def styles_to_save(layer: QgsVectorLayer, output: Output) -> list[SavedStyle]:
    """The first is the default."""
    saved: list[SavedStyle] = []
    for style in _described_styles(layer, output):
        style.apply_to(layer)
        saved.append(SavedStyle(style.name, style.code if saved else "", _qml(layer)))
    return saved or [SavedStyle(tr("Table"), "", _qml(layer))]  # only the names of its fields


def _reload_if_old(layer: QgsVectorLayer) -> None:
    """One that is in the project already still knows the rows and fields of an earlier run."""
    if layer.project() is not None and layer.providerType() == "ogr" and not layer.isEditable():
        layer.setDataSource(layer.source(), layer.name(), "ogr")


def _qml(layer: QgsVectorLayer) -> str:
    document = QDomDocument()
    layer.exportNamedStyle(document)
    return str(document.toString(2))


def _described_styles(layer: QgsVectorLayer, output: Output) -> list[LayerStyle]:
    """Labels the layer's fields, and gives its styles. Both are in its own units."""
    kind = kinds().get(output)
    with using_units(units_of(layer)):
        describe_fields(layer, output)
        return kind.styles(layer, None) if kind and layer.isSpatial() else []


def _add_to_menu(layer: QgsVectorLayer, styles: Sequence[LayerStyle]) -> None:
    """Lists them in the layer's Styles menu, and shows the first."""
    if not styles:
        return
    menu = layer.styleManager()
    menu.renameStyle(menu.currentStyle(), styles[0].name)
    for style in styles[1:]:
        style.apply_to(layer)
        menu.removeStyle(style.name)
        menu.addStyleFromLayer(style.name)
    menu.setCurrentStyle(styles[0].name)
    styles[0].apply_to(layer)


class _Unticker(QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if (node := context.project().layerTreeRoot().findLayer(layer.id())) is not None:
            node.setItemVisibilityChecked(False)


def load_unticked(destination: str, context: QgsProcessingContext) -> None:
    context.layerToLoadOnCompletionDetails(destination).setPostProcessor(keep_alive(_Unticker()))
