"""Giving outputs their style, in the project and in their file."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Callable

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...core.text import tr
from .. import compat
from ..gui.lifetimes import keep_alive
from ..io.saved_layers import reopened
from . import StyleKind
from .comparison_style import comparison_styles
from .fields import describe_fields
from .flow_style import flow_styles
from .network_style import component_styles, input_styles, problem_styles
from .path_style import path_styles
from .select_link_style import selection_styles
from .symbology import LayerStyle
from .tree_style import tree_styles

_STYLES: dict[StyleKind, Callable[[QgsVectorLayer], list[LayerStyle]]] = {
    StyleKind.FLOWS: flow_styles,
    StyleKind.TREES: tree_styles,
    StyleKind.SELECTION: selection_styles,
    StyleKind.PATHS: path_styles,
    StyleKind.COMPARISON: comparison_styles,
    StyleKind.PROBLEMS: problem_styles,
    StyleKind.COMPONENTS: component_styles,
    StyleKind.INPUT: input_styles,
    StyleKind.TABLE: lambda _layer: [],
}


_SIGNATURE = "RFFA"


def style_output(
    destination: str,
    kind: StyleKind,
    context: QgsProcessingContext,
    feedback: QgsProcessingFeedback,
) -> None:
    styles = None
    is_temporary = context.getMapLayer(destination) is not None
    if not is_temporary and (saved := reopened(destination, context)) is not None:
        styles = _styles_of(saved, kind)
        describe_fields(saved)
        for reason in save_styles(saved, styles):
            text = tr("The style of “{file}” could not be saved: {reason}")
            feedback.pushWarning(text.format(file=destination, reason=reason))
    # Processing adds this very layer to the project, so no post-processor has to be kept alive.
    to_load = context.willLoadLayerOnCompletion(destination)
    if (shown := QgsProcessingUtils.mapLayerFromString(destination, context, to_load)) is not None:
        describe_fields(shown)
        _add_to_menu(shown, _styles_of(shown, kind) if styles is None else styles)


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


def save_styles(layer: QgsVectorLayer, styles: Sequence[LayerStyle]) -> list[str]:
    """The first becomes the default. Returns what went wrong."""
    if _is_in_geopackage(layer):
        _forget_earlier_styles(layer)
    errors = []
    for style in reversed(styles):
        style.apply_to(layer)
        errors.append(_save(layer, style.name, "" if style is styles[0] else style.code))
    if not styles:  # a table's style is the names of its fields
        errors.append(_save(layer, tr("Table")))
    return [error for error in errors if error]


def _is_in_geopackage(layer: QgsVectorLayer) -> bool:
    return _file_of(layer).suffix.lower() == ".gpkg"


def _file_of(layer: QgsVectorLayer) -> Path:
    return Path(QgsProviderRegistry.instance().decodeUri("ogr", layer.source())["path"])


def _forget_earlier_styles(layer: QgsVectorLayer) -> None:
    """Ours outlive an overwritten table, and QGIS would open a dialog before replacing one."""
    own_count, ids, _names, descriptions, _error = layer.listStylesInDatabase()
    for style_id, description in zip(ids[: max(own_count, 0)], descriptions):
        if description == _SIGNATURE:
            layer.deleteStyleFromDatabase(style_id)


def _save(layer: QgsVectorLayer, name: str, code: str = "") -> str:
    """The layer's present style, which is its default unless it has a code."""
    if _is_in_geopackage(layer):
        return compat.save_style_inside(layer, name, _SIGNATURE, default=not code)
    path = _file_of(layer)
    stem = f"{path.stem}_{code}" if code else path.stem
    message, saved = layer.saveNamedStyle(str(path.with_name(f"{stem}.qml")))
    return "" if saved else str(message)


class _Unticker(QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if (node := context.project().layerTreeRoot().findLayer(layer.id())) is not None:
            node.setItemVisibilityChecked(False)


def load_unticked(destination: str, context: QgsProcessingContext) -> None:
    context.layerToLoadOnCompletionDetails(destination).setPostProcessor(keep_alive(_Unticker()))
