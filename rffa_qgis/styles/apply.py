"""Giving outputs their style, in the project and in their file."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from ...core import schema
from ...core.text import tr
from ..common.lifetimes import keep_alive
from . import SavedStyle, StyleKind
from .commodity_style import commodity_styles
from .comparison_style import comparison_styles
from .fields import describe_fields
from .flow_style import flow_styles, is_in_trains
from .loss_style import loss_styles
from .network_style import component_styles, input_styles, problem_styles
from .path_style import path_styles
from .project_style import project_styles
from .select_link_style import selection_styles
from .station_style import station_styles
from .symbology import LayerStyle
from .tree_style import tree_styles
from .validation_style import validation_styles

_STYLES: dict[StyleKind, Callable[[QgsVectorLayer], list[LayerStyle]]] = {
    StyleKind.FLOWS: flow_styles,
    StyleKind.COMMODITIES: commodity_styles,
    StyleKind.STATIONS: station_styles,
    StyleKind.TREES: tree_styles,
    StyleKind.SELECTION: selection_styles,
    StyleKind.PATHS: path_styles,
    StyleKind.LOSSES: loss_styles,
    StyleKind.COMPARISON: comparison_styles,
    StyleKind.VALIDATION: validation_styles,
    StyleKind.PROJECTS: project_styles,
    StyleKind.PROBLEMS: problem_styles,
    StyleKind.COMPONENTS: component_styles,
    StyleKind.INPUT: input_styles,
    StyleKind.TABLE: lambda _layer: [],
}


def style_output(destination: str, kind: StyleKind, context: QgsProcessingContext) -> None:
    """In the project, if the output is there or is about to be."""
    # Processing adds this very layer to the project, so no post-processor has to be kept alive.
    to_load = context.willLoadLayerOnCompletion(destination)
    if (shown := QgsProcessingUtils.mapLayerFromString(destination, context, to_load)) is not None:
        _reload_if_old(shown)
        _describe(shown, kind)
        _add_to_menu(shown, _styles_of(shown, kind))


def styles_to_save(layer: QgsVectorLayer, kind: StyleKind) -> list[SavedStyle]:
    """The first is the default."""
    _describe(layer, kind)
    saved: list[SavedStyle] = []
    for style in _styles_of(layer, kind):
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


def _describe(layer: QgsVectorLayer, kind: StyleKind) -> None:
    # A field that is kept from the lines may be called “status”, say, and mean something else.
    own = schema.FLOWS.fields + (schema.FLOWS.optional if is_in_trains(layer) else ())
    describe_fields(layer, own if kind is StyleKind.FLOWS else None)


def _styles_of(layer: QgsVectorLayer, kind: StyleKind) -> list[LayerStyle]:
    return _STYLES[kind](layer) if layer.isSpatial() else []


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
