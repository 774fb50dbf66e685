"""Two plans compared: gains against losses, and the lines that only one of them has."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsVectorLayer

from ...core import colours, schema
from ...core.schema import ADDED, REMOVED
from ...core.text import in_words, signed, tr
from ..styles.bands import ABOVE_BANDS, Bands
from ..styles.query import has_any, largest, matching, one_of
from ..styles.symbology import LayerStyle, Rule, hairline, line, renderer, rule, section
from .annotations import Figure, format_tonnes, short_tonnes, tonne_km_of
from .kind import PrintedKind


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


def comparison_figures(comparison: QgsVectorLayer) -> list[Figure]:
    changes = [0.0, *(arc["change"] for arc in matching(comparison, '"change" <> 0'))]
    net = tonne_km_of(comparison, "change")
    return [
        Figure(signed(in_words)(net), tr("tonne-km against the base plan")),
        Figure(format_tonnes(max(changes)), tr("the largest gain on one link")),
        Figure(format_tonnes(abs(min(changes))), tr("the largest loss on one link")),
    ]


KIND = PrintedKind(
    output=schema.COMPARISON,
    styles=comparison_styles,
    figures=comparison_figures,
    title=lambda _: tr("Change in rail freight flows"),
    width_field="change",
    fixed=lambda _: f"NOT {one_of('state', [schema.KEPT])}",
    band_figure=signed(short_tonnes),
)
