"""The sample's lines and stations: quiet, so that results stand out over them."""

from __future__ import annotations

from qgis.core import QgsSingleSymbolRenderer, QgsVectorLayer

from ...core.text import tr
from .. import compat
from . import palette
from .look import LayerStyle
from .symbols import line, marker


def input_styles(layer: QgsVectorLayer) -> list[LayerStyle]:
    if layer.geometryType() == compat.POINT_GEOMETRY:
        name, symbol = tr("Stations"), marker(palette.PAPER, 1.1, outline=palette.SLATE)
    else:
        name, symbol = tr("Rail lines"), line(palette.TRACK, 0.25)
    return [LayerStyle("input", name, QgsSingleSymbolRenderer(symbol))]
