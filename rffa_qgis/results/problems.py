"""What a network check found: a mark for each kind of problem."""

from __future__ import annotations

from qgis.core import QgsMarkerSymbol, QgsProperty, QgsVectorLayer

from ...core import colours, schema
from ...core.schema import LEADING, problem_kinds
from ...core.text import tr
from ..styles.labelling import line_labels, point_label, text_format
from ..styles.query import has_any, one_of
from ..styles.symbology import LayerStyle, marker, renderer, rule, section
from .kind import ResultKind

_FIRST = f'"rank" <= {LEADING}'


def problem_styles(layer: QgsVectorLayer, _per_mm: float | None) -> list[LayerStyle]:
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


KIND = ResultKind(schema.PROBLEMS, problem_styles)
