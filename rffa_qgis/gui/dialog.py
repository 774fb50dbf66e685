"""Processing's own dialog, with what is obvious filled in and what is advanced in groups."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any

import processing
from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)

from ..common.lifetimes import keep_alive
from .dialog_defaults import PARAMETERS_WITH_FIELDS, default_fields, default_layers
from .dialog_groups import group_by_topic
from .dialog_settings import DialogSettings
from .map_dialog import show_map_when_made

_IN_PLACE_OF = {"DEMAND_FILE": "DEMAND", "FROM": "LINKS", "TO": "LINKS"}

_being_made: set[str] = set()


def preselecting_dialog(algorithm: QgsProcessingAlgorithm) -> Any:
    """Processing asks the algorithm again as it makes one; None then gets its usual dialog."""
    if algorithm.id() in _being_made:
        return None
    _being_made.add(algorithm.id())
    try:
        dialog = processing.createAlgorithmDialog(algorithm)
    finally:
        _being_made.clear()
    keep_alive(dialog)  # QGIS crashes if one is collected while its run goes on
    widgets = parameter_widgets(dialog.mainWidget())
    _preselect(algorithm.name(), widgets)
    if "SETTINGS" in widgets:
        DialogSettings(dialog, widgets, partial(_preselect_layers, algorithm.name(), widgets))
    group_by_topic(dialog, widgets)
    if algorithm.name() == "flowmap":
        show_map_when_made(dialog)
    return dialog


def parameter_widgets(panel: Any) -> Mapping[str, Any]:
    """By name. QGIS does not promise them, and a plain dialog is better than none."""
    wrappers = getattr(panel, "wrappers", {})
    if callable(wrappers):  # from QGIS 4.4
        return {wrapper.parameterDefinition().name(): wrapper for wrapper in wrappers()}
    return wrappers


def _preselect(algorithm: str, widgets: Mapping[str, Any]) -> None:
    _preselect_layers(algorithm, widgets)
    for name in PARAMETERS_WITH_FIELDS.intersection(widgets):
        _follow_with_fields(widgets, name)
    for name in _IN_PLACE_OF.keys() & widgets.keys():
        widgets[name].widgetValueHasChanged.connect(partial(_clear_alternative, widgets, name))


def _preselect_layers(algorithm: str, widgets: Mapping[str, Any]) -> None:
    _fill(widgets, default_layers(algorithm, _layers_from_the_top()))


def _follow_with_fields(widgets: Mapping[str, Any], name: str) -> None:
    """Only a change of layer counts: ticking “Selected features only” must not undo a choice."""
    followed = None

    def follow(_sender: object = None) -> None:
        nonlocal followed
        value = widgets[name].parameterValue()
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source.staticValue()
        # A file that is not in the project has its fields guessed by the run.
        if value != followed and (layer := QgsProject.instance().mapLayer(str(value))) is not None:
            _fill(widgets, default_fields(name, layer))
        followed = value

    follow()
    widgets[name].widgetValueHasChanged.connect(follow)


def _clear_alternative(widgets: Mapping[str, Any], name: str, _sender: object) -> None:
    if widgets[name].parameterValue():
        _fill(widgets, {_IN_PLACE_OF[name]: None})


def _fill(widgets: Mapping[str, Any], values: Mapping[str, Any]) -> None:
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    for name, value in values.items():
        if name in widgets:
            widgets[name].setParameterValue(value, context)


def _layers_from_the_top() -> list[QgsVectorLayer]:
    layers = (node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers())
    return [layer for layer in layers if isinstance(layer, QgsVectorLayer) and layer.isValid()]
