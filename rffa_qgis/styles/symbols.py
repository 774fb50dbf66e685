"""Plain symbols. Sizes are in millimetres, and a higher level is drawn over a lower one."""

from __future__ import annotations

from qgis.core import QgsLineSymbol, QgsMarkerLineSymbolLayer, QgsMarkerSymbol

from . import palette

_HAIRLINE_MM = 0.12


def line(colour: str, width: float, level: int = 0, **more: str) -> QgsLineSymbol:
    properties = {"color": colour, "width": str(width), "capstyle": "round", "joinstyle": "round"}
    symbol = QgsLineSymbol.createSimple({**properties, **more})
    symbol.symbolLayer(0).setRenderingPass(level)
    return symbol


def hairline() -> QgsLineSymbol:
    return line(palette.TRACK, _HAIRLINE_MM)


def marker(
    colour: str, size: float, shape: str = "circle", outline: str = palette.INK
) -> QgsMarkerSymbol:
    stroke = {"outline_color": outline, "outline_width": str(0.12 + size / 10)}
    return QgsMarkerSymbol.createSimple(
        {"name": shape, "color": colour, "size": str(size), **stroke}
    )


def at_line_end(symbol: QgsMarkerSymbol, level: int) -> QgsLineSymbol:
    layer = QgsMarkerLineSymbolLayer.create({"placement": "lastvertex"})
    layer.setSubSymbol(symbol)
    layer.setRenderingPass(level)
    result = QgsLineSymbol()
    result.changeSymbolLayer(0, layer)  # the constructor would not take ownership of it
    return result
