"""The sample's lines and stations, in quiet colours."""

from __future__ import annotations

from qgis.core import QgsSingleSymbolRenderer, QgsVectorLayer

from ...core import colours, schema
from ...core.text import tr
from ..common import compat
from ..styles.symbology import LayerStyle, line, marker
from .kind import ResultKind


def input_styles(layer: QgsVectorLayer, _per_mm: float | None) -> list[LayerStyle]:
    if layer.geometryType() == compat.POINT_GEOMETRY:
        name, symbol = tr("Stations"), marker(colours.PAPER, 1.1, outline=colours.SLATE)
    else:
        name, symbol = tr("Rail lines"), line(colours.TRACK, 0.25)
    return [LayerStyle("input", name, QgsSingleSymbolRenderer(symbol))]


KIND = ResultKind(schema.SAMPLE_NETWORK, input_styles)
