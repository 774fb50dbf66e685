"""Processing's own dialog, with what is obvious filled in."""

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

from .obvious import PARAMETERS_WITH_FIELDS, obvious_fields, obvious_layers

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
    widgets = dialog.mainWidget().wrappers
    for name, value in obvious_layers(algorithm.name(), _layers_from_the_top()).items():
        widgets[name].setParameterValue(value, _context())
    for name in PARAMETERS_WITH_FIELDS.intersection(widgets):
        _preselect_fields(widgets, name)
        widgets[name].widgetValueHasChanged.connect(partial(_preselect_fields, widgets, name))
    return dialog


def _preselect_fields(widgets: Mapping[str, Any], name: str, _sender: object = None) -> None:
    value = widgets[name].parameterValue()
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source.staticValue()
    layer = QgsProject.instance().mapLayer(str(value))
    if layer is None:  # none, or a file; the run guesses a file's fields
        return
    for parameter, field in obvious_fields(name, layer).items():
        if parameter in widgets:
            widgets[parameter].setParameterValue(field, _context())


def _layers_from_the_top() -> list[QgsVectorLayer]:
    layers = (node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers())
    return [layer for layer in layers if isinstance(layer, QgsVectorLayer) and layer.isValid()]


def _context() -> QgsProcessingContext:
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    return context
