"""Giving outputs their style, in the project and in their file."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from ..core.text import tr
from .styles import StyleKind
from .styles.checks import component_styles, problem_styles
from .styles.comparison import comparison_styles
from .styles.fields import describe_fields
from .styles.flows import flow_styles
from .styles.inputs import input_styles
from .styles.look import LayerStyle
from .styles.paths import path_styles
from .styles.saving import save_styles
from .styles.selection import selection_styles
from .styles.trees import tree_styles
from .written import reopened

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
