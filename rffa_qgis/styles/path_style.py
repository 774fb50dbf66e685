"""Paths: a translucent band for each shipment, so that shared lines show darker."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core import colours
from ...core.text import tr
from .bands import WIDEST_MM, Bands
from .query import largest
from .symbology import LayerStyle, renderer, rule, section

ON_DETOUR = '"length_km" > "short_km" * 1.001'
_MANY, _WIDEST_OF_MANY_MM = 100, 2.0  # or they would run into one blot


def path_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    most = largest(layer, "served")
    widest_mm = _WIDEST_OF_MANY_MM if layer.featureCount() > _MANY else WIDEST_MM
    bands = Bands("served", most, per_mm or float(f"{most / widest_mm:.2g}"), two_way=False)
    rules = [
        rule(tr("On a detour"), ON_DETOUR, bands.rounded(colours.VERMILION)),
        rule(tr("On a shortest path"), f"NOT {ON_DETOUR}", bands.rounded(colours.DEEP_BLUE)),
    ]
    for each in rules:
        each.symbol().setOpacity(0.5)
    symbology = renderer(section(tr("Shipments"), rules), bands.key(tr("Tonnes")), order='"served"')
    return [LayerStyle("paths", tr("Paths"), symbology)]
