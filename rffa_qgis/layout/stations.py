"""The layer of named stations."""

from __future__ import annotations

from qgis.core import (
    QgsGeometry,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from ...core.text import tr
from ..styles import palette
from ..styles.lettering import point_label, text_format
from ..styles.symbols import marker
from .memory import memory_layer
from .places import MapNode
from .view import View


def station_layer(nodes: list[MapNode], view: View, per_mm: float) -> QgsVectorLayer:
    """Each name stands clear of the widest band at its station."""
    rows = (
        (QgsGeometry.fromPointXY(node.point), [node.name, 0.8 + node.widest / per_mm / 2])
        for node in nodes
    )
    fields = "field=name:string(0)&field=clearance:double"
    layer = memory_layer(f"Point?{fields}", tr("Stations"), view.crs, rows)
    layer.setRenderer(QgsSingleSymbolRenderer(marker(palette.PAPER, 1.2)))
    label = point_label('"name"', text_format(7.5), '"clearance"')
    layer.setLabeling(QgsVectorLayerSimpleLabeling(label))
    layer.setLabelsEnabled(True)
    return layer
