"""The connected pieces of a network."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core import colours, schema
from ...core.text import tr
from ..styles.symbology import LayerStyle, line, renderer, rule, section
from .kind import ResultKind


def component_styles(_layer: QgsVectorLayer, _per_mm: float | None) -> list[LayerStyle]:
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


KIND = ResultKind(schema.COMPONENTS, component_styles)
