"""Commodity flows: on each side of a line, a stripe for each commodity, and then the empties."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from qgis.core import QgsFeatureSource, QgsVectorLayer

from ...core import colours, schema
from ...core.schema import STACKED
from ...core.text import format_number, format_percent, in_words, tr
from ..styles.bands import WIDER_ON_TOP, Bands
from ..styles.query import has_any, largest, matching, one_of, text_of
from ..styles.symbology import LayerStyle, Rule, renderer, rule, section
from .annotations import Figure, short_tonnes
from .kind import PrintedKind

LOADED, EMPTY = '"empty" = 0', '"empty" = 1'
_COLOURS = colours.DISTINCT[:-1]  # the last is too like the grey of the others


def _name_field(flows: QgsFeatureSource) -> str:
    return "group" if "group" in flows.fields().names() else "commodity"


def ranked_commodities(flows: QgsFeatureSource) -> dict[str, float]:
    """Or their groups, with their tonne-km, the largest first."""
    tonne_km: dict[str, float] = defaultdict(float)
    field = _name_field(flows)
    for arc in matching(flows, LOADED):
        tonne_km[text_of(arc[field])] += arc["volume"] * arc["length_km"]
    return dict(sorted(tonne_km.items(), key=lambda each: -each[1]))


def commodity_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    edge = STACKED if STACKED in layer.fields().names() else "volume"
    bands = Bands("volume", largest(layer, edge), per_mm, outer_edge=edge)
    rules = list(_loaded_rules(_name_field(layer), list(ranked_commodities(layer)), bands))
    if has_any(layer, EMPTY):
        rules.append(rule(tr("Empty wagons"), EMPTY, bands.symbol(colours.EMPTIES, level=0)))
    key = bands.key(tr("Tonnes in each direction"))
    symbology = renderer(section(tr("Commodity"), rules), key, order=WIDER_ON_TOP)
    return [LayerStyle("commodities", tr("Commodities"), symbology)]


def _loaded_rules(field: str, names: list[str], bands: Bands) -> Iterator[Rule]:
    """More colours could not be told apart, so the smaller commodities share one."""
    if names == [""]:
        yield rule(tr("Loaded wagons"), LOADED, bands.symbol(colours.DEEP_BLUE))
        return
    for name, colour in zip(names, _COLOURS):
        condition = f"{LOADED} AND {one_of(field, [name])}"
        yield rule(name, condition, bands.symbol(colour))
    if others := names[len(_COLOURS) :]:
        label = tr("Other commodities ({count})").format(count=format_number(len(others)))
        condition = f"{LOADED} AND NOT {one_of(field, names[: len(_COLOURS)])}"
        yield rule(label, condition, bands.symbol(colours.SLATE, level=0))


def commodity_figures(flows: QgsVectorLayer) -> list[Figure]:
    ranked = ranked_commodities(flows)
    tonne_km = sum(ranked.values())
    figures = [Figure(in_words(tonne_km), tr("tonne-km"))]
    if len(ranked) > 1 and tonne_km:
        name, most = next(iter(ranked.items()))
        caption = tr("of them are {commodity}").format(commodity=name)
        figures.append(Figure(format_percent(most / tonne_km), caption))
    if empty_km := sum(arc["volume"] * arc["length_km"] for arc in matching(flows, EMPTY)):
        share = format_percent(empty_km / (empty_km + tonne_km))
        figures.append(Figure(share, tr("of the wagon space runs empty")))
    return figures


KIND = PrintedKind(
    output=schema.COMMODITY_FLOWS,
    styles=commodity_styles,
    figures=commodity_figures,
    title=lambda _: tr("Rail freight by commodity"),
    fixed=lambda _: "FALSE",
    band_figure=short_tonnes,
)
