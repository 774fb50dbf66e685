"""Select link: the freight that uses some links, with those marked and named."""

from __future__ import annotations

from qgis.core import QgsRuleBasedLabeling, QgsVectorLayer

from ...core.text import tr
from . import palette
from .bands import Bands
from .lettering import line_labels, name_or_id, point_label, text_format
from .look import Look
from .query import largest, matching
from .rules import renderer, rule, section

_CHOSEN = '"selected" = 1'


def selection_looks(layer: QgsVectorLayer, per_mm: float | None = None) -> list[Look]:
    bands = Bands("volume", largest(layer, "volume"), per_mm, _runs_both_ways(layer))
    rules = [
        rule(tr("The selected link"), _CHOSEN, bands.symbol(palette.VERMILION, level=2)),
        rule(tr("Before and after it"), '"selected" = 0', bands.symbol(palette.DEEP_BLUE)),
    ]
    key = bands.key(tr("Tonnes"), palette.DEEP_BLUE)
    drawing = renderer(section(tr("Freight on"), rules), key)
    return [Look("selection", tr("Selected link"), drawing, _link_labels(bands))]


def _runs_both_ways(layer: QgsVectorLayer) -> bool:
    ends = {(arc["from_id"], arc["to_id"]) for arc in matching(layer, '"volume" > 0')}
    return any((head, tail) in ends for tail, head in ends)


def _link_labels(bands: Bands) -> QgsRuleBasedLabeling:
    text = f"{name_or_id('from')} || ' → ' || {name_or_id('to')}"
    style = text_format(9, palette.VERMILION, bold=True)
    label = point_label(text, style, f"{bands.width} + 1")
    return line_labels(_CHOSEN, "centroid($geometry)", label)
