"""Paths: a translucent band for each shipment, so that shared lines show darker."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core import colours
from ...core.text import tr
from .bands import Bands
from .query import largest
from .symbology import LayerStyle, renderer, rule, section

_ON_DETOUR = '"length_km" > "short_km" * 1.001'


def path_styles(layer: QgsVectorLayer) -> list[LayerStyle]:
    bands = Bands("served", largest(layer, "served"), two_way=False)
    rules = [
        rule(tr("On a detour"), _ON_DETOUR, bands.rounded(colours.VERMILION, level=2)),
        rule(tr("On a shortest path"), f"NOT {_ON_DETOUR}", bands.rounded(colours.DEEP_BLUE)),
    ]
    for each in rules:
        each.symbol().setOpacity(0.55)
    symbology = renderer(section(tr("Shipments"), rules), bands.key(tr("Tonnes")))
    return [LayerStyle("paths", tr("Paths"), symbology)]
