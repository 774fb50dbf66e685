"""Two plans compared: gains against losses, and the lines that only one of them has."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsVectorLayer

from ...core import colours
from ...core.schema import ADDED, REMOVED
from ...core.text import tr
from .bands import ABOVE_BANDS, Bands
from .query import has_any, largest, one_of
from .symbology import LayerStyle, Rule, hairline, line, renderer, rule, section


def comparison_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    bands = Bands("change", largest(layer, "change"), per_mm)
    rules = [
        rule(tr("More freight"), '"change" > 0', bands.symbol(colours.ORANGE, level=2)),
        rule(tr("Less freight"), '"change" < 0', bands.symbol(colours.BLUE)),
        rule(tr("No change"), '"change" = 0', hairline()),
        *_altered_lines(layer),
    ]
    key = bands.key(tr("Change in tonnes, each direction"))
    symbology = renderer(section(tr("Against the base plan"), rules), key)
    return [LayerStyle("comparison", tr("Comparison"), symbology)]


def _altered_lines(layer: QgsVectorLayer) -> Iterator[Rule]:
    for state, label, symbol in (
        (ADDED, tr("Line added"), line(colours.INK, 0.6, ABOVE_BANDS)),
        (REMOVED, tr("Line closed"), line(colours.CRIMSON, 0.9, ABOVE_BANDS)),
    ):
        if has_any(layer, condition := one_of("state", [state])):
            yield rule(label, condition, symbol)
