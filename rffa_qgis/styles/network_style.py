"""A network without freight: the sample's layers, and what a network check found."""

from __future__ import annotations

from qgis.core import QgsSingleSymbolRenderer, QgsVectorLayer

from ...core import colours
from ...core.schema import problem_kinds
from ...core.text import tr
from ..common import compat
from .query import one_of
from .symbology import LayerStyle, line, marker, renderer, rule, section


def problem_styles(layer: QgsVectorLayer) -> list[LayerStyle]:
    found = layer.uniqueValues(layer.fields().lookupField("kind"))
    rules = (
        rule(label, one_of("kind", [kind]), marker(colour, 3.2, shape, colours.PAPER))
        for kind, (label, colour, shape) in problem_kinds().items()
        if kind in found
    )
    return [LayerStyle("problems", tr("Problems"), renderer(section(tr("Problems"), rules)))]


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
