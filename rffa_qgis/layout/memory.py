"""Layers that exist only to be drawn."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsGeometry, QgsVectorLayer


def memory_layer(
    definition: str,
    name: str,
    crs: QgsCoordinateReferenceSystem,
    rows: Iterable[tuple[QgsGeometry, Sequence[object]]],
) -> QgsVectorLayer:
    options = QgsVectorLayer.LayerOptions()
    options.skipCrsValidation = True
    layer = QgsVectorLayer(definition, name, "memory", options)
    layer.setCrs(crs)
    for geometry, values in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(geometry)
        feature.setAttributes(list(values))
        layer.dataProvider().addFeature(feature)
    return layer
