"""Select link: the freight that uses some links or stations, with those marked and named."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from qgis.core import (
    QgsExpression,
    QgsFeature,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsProperty,
    QgsRuleBasedLabeling,
    QgsVectorLayer,
)

from ...core import colours, schema
from ...core.text import format_list, tr
from ..common import compat
from ..styles.bands import ABOVE_BANDS, Bands
from ..styles.labelling import line_labels, point_label, text_format
from ..styles.query import largest, matching, node_name, same_values, text_of
from ..styles.symbology import LayerStyle, marker, renderer, rule, section
from .annotations import Figure, format_tonnes, haulage_figures
from .kind import PrintedKind

CHOSEN = '"selected" = 1'
_NAMED = 12
_LINE_LENGTH = 14


@dataclass(frozen=True)
class SelectedLink:
    name: str
    middle: QgsFeature


def is_of_stations(layer: QgsVectorLayer) -> bool:
    return "to_stn" in layer.fields().names()


def chosen_stations(layer: QgsVectorLayer) -> dict[str, tuple[QgsFeature, str]]:
    """By name, busiest first: its busiest arc, and whether it is at its "from" or its "to" end."""
    stations: dict[str, tuple[QgsFeature, str]] = {}
    for arc in sorted(matching(layer, CHOSEN), key=lambda arc: -arc["volume"]):
        for end in ("to", "from"):
            if name := text_of(arc[f"{end}_stn"]):
                stations.setdefault(name, (arc, end))
    return stations


def chosen_links(layer: QgsVectorLayer) -> list[SelectedLink]:
    """Selected arcs that follow one another are one link, named after its two ends."""
    links = []
    for chain in _chains(list(matching(layer, CHOSEN))):
        name = f"{node_name(chain[0], 'from')} → {node_name(chain[-1], 'to')}"
        links.append(SelectedLink(name, chain[len(chain) // 2]))
    return links


def selection_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    bands = Bands("volume", largest(layer, "volume"), per_mm, _runs_both_ways(layer))
    if is_of_stations(layer):
        return [_station_style(layer, bands)]
    rules = [
        rule(tr("The selected link"), CHOSEN, bands.rounded(colours.VERMILION, level=2)),
        rule(tr("Before and after it"), '"selected" = 0', bands.rounded(colours.DEEP_BLUE)),
    ]
    symbology = renderer(
        section(tr("Freight on"), rules), bands.key(tr("Tonnes"), colours.DEEP_BLUE)
    )
    labels = _link_labels(chosen_links(layer)[:_NAMED], bands)
    return [LayerStyle("selection", tr("Selected link"), symbology, labels)]


def _station_style(layer: QgsVectorLayer, bands: Bands) -> LayerStyle:
    """The arcs at a station may be too short to see, so it gets a mark."""
    band = rule(tr("The selected shipments"), "TRUE", bands.rounded(colours.DEEP_BLUE))
    marks = rule(tr("The selected station"), CHOSEN, _station_marks())
    symbology = renderer(
        section(tr("Freight"), [band]), marks, bands.key(tr("Tonnes"), colours.DEEP_BLUE)
    )
    labels = QgsRuleBasedLabeling(QgsRuleBasedLabeling.Rule(None))
    for arc, end in list(chosen_stations(layer).values())[:_NAMED]:
        style = text_format(9, colours.VERMILION, bold=True)
        label = point_label(f'"{end}_stn"', style, f"max({bands.width}, 2) + 1")
        point = "end_point($geometry)" if end == "to" else "start_point($geometry)"
        own = line_labels(same_values(arc, "line_id", "from_id", "to_id"), point, label)
        labels.rootRule().appendChild(own.rootRule().children()[0].clone())
    return LayerStyle("selection", tr("Selected station"), symbology, labels)


def _station_marks() -> QgsLineSymbol:
    symbol = QgsLineSymbol()
    for field, placement in (("from_stn", "firstvertex"), ("to_stn", "lastvertex")):
        mark = QgsMarkerLineSymbolLayer.create({"placement": placement})
        mark.setSubSymbol(marker(colours.VERMILION, 3.4, outline=colours.PAPER))
        mark.setRenderingPass(ABOVE_BANDS + 1)
        is_here = QgsProperty.fromExpression(f"""coalesce("{field}", '') <> ''""")
        mark.setDataDefinedProperty(compat.LAYER_ENABLED, is_here)
        symbol.appendSymbolLayer(mark)
    symbol.deleteSymbolLayer(0)  # the plain line that a new symbol has
    return symbol


def _chains(arcs: list[QgsFeature]) -> Iterator[list[QgsFeature]]:
    heads = {arc["to_id"] for arc in arcs}
    unvisited = sorted(arcs, key=lambda arc: arc["from_id"] in heads)  # true starts first
    while unvisited:
        chain = [unvisited.pop(0)]
        while (index := _continuation(chain[-1], unvisited)) is not None:
            chain.append(unvisited.pop(index))
        yield chain


def _continuation(last: QgsFeature, arcs: list[QgsFeature]) -> int | None:
    start, end = last["from_id"], last["to_id"]
    onward = (i for i, arc in enumerate(arcs) if arc["from_id"] == end and arc["to_id"] != start)
    return next(onward, None)


def _runs_both_ways(layer: QgsVectorLayer) -> bool:
    ends = {(arc["from_id"], arc["to_id"]) for arc in matching(layer, '"volume" > 0')}
    return any((head, tail) in ends for tail, head in ends)


def _link_labels(links: list[SelectedLink], bands: Bands) -> QgsRuleBasedLabeling:
    cases = " ".join(
        f"WHEN {same_values(link.middle, 'from_id', 'to_id')}"
        f" THEN {QgsExpression.quotedString(link.name)}"
        for link in links
    )
    style = text_format(9, colours.VERMILION, bold=True)
    distance = f"{bands.width} * {1 if bands.two_way else 0.5} + 1.5"
    label = point_label(f"CASE {cases} END" if links else "NULL", style, distance)
    label.autoWrapLength = _LINE_LENGTH
    return line_labels(CHOSEN, "centroid($geometry)", label)


def selection_figures(selection: QgsVectorLayer) -> list[Figure]:
    if is_of_stations(selection):
        total = largest(selection, "total")
        chosen = Figure(format_tonnes(total), tr("in the selected shipments"))
        return [chosen, *haulage_figures(selection, total)]
    volumes = [arc["volume"] for arc in matching(selection, CHOSEN)]
    if len(volumes) == 1:
        on_link = Figure(format_tonnes(volumes[0]), tr("on the selected link"))
        return [on_link, *haulage_figures(selection, volumes[0])]
    # The layer does not say how many shipments use more than one of them.
    busiest = Figure(format_tonnes(max(volumes, default=0)), tr("on the busiest selected link"))
    return [busiest, *haulage_figures(selection, 0)]


def _selection_title(selection: QgsVectorLayer) -> str:
    if is_of_stations(selection):
        names = format_list(chosen_stations(selection), most=3)
        return tr("Rail freight at {names}").format(names=names)
    names = format_list((link.name for link in chosen_links(selection)), most=3)
    return tr("Rail freight through {names}").format(names=names)


KIND = PrintedKind(
    output=schema.SELECT_LINK,
    styles=selection_styles,
    figures=selection_figures,
    title=_selection_title,
    reading=lambda: tr("Where it comes from and where it goes. Band width shows tonnes."),
    self_labelled=CHOSEN,
    fixed=lambda _: CHOSEN,
)
