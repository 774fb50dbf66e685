"""What a network check found: a mark for each kind of problem."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core import colours, schema
from ...core.schema import problem_kinds
from ...core.text import tr
from ..styles.query import one_of
from ..styles.symbology import LayerStyle, marker, renderer, rule, section
from .kind import ResultKind


def problem_styles(layer: QgsVectorLayer, _per_mm: float | None) -> list[LayerStyle]:
    found = layer.uniqueValues(layer.fields().lookupField("kind"))
    rules = (
        rule(label, one_of("kind", [kind]), marker(colour, 3.2, shape, colours.PAPER))
        for kind, (label, colour, shape) in problem_kinds().items()
        if kind in found
    )
    return [LayerStyle("problems", tr("Problems"), renderer(section(tr("Problems"), rules)))]


KIND = ResultKind(schema.PROBLEMS, problem_styles)
