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
from .styles import Style
from .styles.checks import component_looks, problem_looks
from .styles.comparison import comparison_looks
from .styles.fields import describe_fields
from .styles.flows import flow_looks
from .styles.inputs import input_looks
from .styles.look import Look
from .styles.paths import path_looks
from .styles.saving import save_looks
from .styles.selection import selection_looks
from .styles.trees import tree_looks
from .written import reopened

_LOOKS: dict[Style, Callable[[QgsVectorLayer], list[Look]]] = {
    Style.FLOWS: flow_looks,
    Style.TREES: tree_looks,
    Style.SELECTION: selection_looks,
    Style.PATHS: path_looks,
    Style.COMPARISON: comparison_looks,
    Style.PROBLEMS: problem_looks,
    Style.COMPONENTS: component_looks,
    Style.INPUT: input_looks,
    Style.TABLE: lambda _layer: [],
}


def style_output(
    destination: str, style: Style, context: QgsProcessingContext, feedback: QgsProcessingFeedback
) -> None:
    looks = None
    is_temporary = context.getMapLayer(destination) is not None
    if not is_temporary and (saved := reopened(destination, context)) is not None:
        looks = _looks_of(saved, style)
        describe_fields(saved)
        for reason in save_looks(saved, looks):
            text = tr("The style of “{file}” could not be saved: {reason}")
            feedback.pushWarning(text.format(file=destination, reason=reason))
    # Processing adds this very layer to the project, so no post-processor has to be kept alive.
    to_load = context.willLoadLayerOnCompletion(destination)
    if (shown := QgsProcessingUtils.mapLayerFromString(destination, context, to_load)) is not None:
        describe_fields(shown)
        _offer(shown, _looks_of(shown, style) if looks is None else looks)


def _looks_of(layer: QgsVectorLayer, style: Style) -> list[Look]:
    return _LOOKS[style](layer) if layer.isSpatial() else []


def _offer(layer: QgsVectorLayer, looks: Sequence[Look]) -> None:
    """Lists them in the layer's Styles menu, and shows the first."""
    if not looks:
        return
    menu = layer.styleManager()
    menu.renameStyle(menu.currentStyle(), looks[0].name)
    for look in looks[1:]:
        look.apply_to(layer)
        menu.removeStyle(look.name)
        menu.addStyleFromLayer(look.name)
    menu.setCurrentStyle(looks[0].name)
    looks[0].apply_to(layer)
