"""A network without freight: the sample's layers, and what a network check found."""

from __future__ import annotations

from qgis.core import QgsMarkerSymbol, QgsProperty, QgsSingleSymbolRenderer, QgsVectorLayer

from ...core import colours
from ...core.schema import LEADING, problem_kinds
from ...core.text import tr
from ..common import compat
from .labelling import line_labels, point_label, text_format
from .query import has_any, one_of
from .symbology import LayerStyle, line, marker, renderer, rule, section

_FIRST = f'"rank" <= {LEADING}'


def problem_styles(layer: QgsVectorLayer) -> list[LayerStyle]:
    """The first ranks are large and numbered. Beside them, what has no rank is a speck."""
    found = layer.uniqueValues(layer.fields().lookupField("kind"))
    is_ranked = "rank" in layer.fields().names() and has_any(layer, _FIRST)
    rules = (
        rule(label, one_of("kind", [kind]), _problem_marker(colour, shape, is_ranked))
        for kind, (label, colour, shape) in problem_kinds().items()
        if kind in found
    )
    order = '-coalesce("rank", 1e9)' if is_ranked else ""
    symbology = renderer(section(tr("Problems"), rules), order=order)
    number = point_label('"rank"', text_format(10, bold=True), "2.5")
    labels = line_labels(_FIRST, "$geometry", number) if is_ranked else None
    return [LayerStyle("problems", tr("Problems"), symbology, labels)]


def _problem_marker(colour: str, shape: str, is_ranked: bool) -> QgsMarkerSymbol:
    symbol = marker(colour, 3.2, shape, colours.PAPER)
    if is_ranked:
        size = f'CASE WHEN {_FIRST} THEN 4.8 WHEN "rank" > 0 THEN 2 ELSE 1.2 END'
        symbol.setDataDefinedSize(QgsProperty.fromExpression(size))
        symbol.symbolLayer(0).setStrokeWidth(0.15)
    return symbol


def component_styles(_layer: QgsVectorLayer) -> list[LayerStyle]:
    """The main piece is quiet, so that the smallest of the others is seen."""
    rules = [rule(tr("Main network"), '"component" = 1', line(colours.SLATE, 0.25))]
    for number, colour in enumerate(colours.DISTINCT[:5], start=2):
        label = tr("Piece {number}").format(number=number)
        rules.append(rule(label, f'"component" = {number}', line(colour, 0.9, level=1)))
    smaller = line(colours.VERMILION, 0.9, level=1)
    rules.append(rule(tr("Smaller pieces"), f'"component" > {len(rules)}', smaller))
    return [
        LayerStyle("components", tr("Pieces"), renderer(section(tr("Connected pieces"), rules)))
    ]


def input_styles(layer: QgsVectorLayer) -> list[LayerStyle]:
    if layer.geometryType() == compat.POINT_GEOMETRY:
        name, symbol = tr("Stations"), marker(colours.PAPER, 1.1, outline=colours.SLATE)
    else:
        name, symbol = tr("Rail lines"), line(colours.TRACK, 0.25)
    return [LayerStyle("input", name, QgsSingleSymbolRenderer(symbol))]
