"""Select link: the freight that uses some links, with those marked and named."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from qgis.core import QgsExpression, QgsFeature, QgsRuleBasedLabeling, QgsVectorLayer

from ...core import colours, schema
from ...core.text import format_list, tr
from ..styles.bands import Bands
from ..styles.labelling import line_labels, point_label, text_format
from ..styles.query import largest, matching, node_name, same_values
from ..styles.symbology import LayerStyle, renderer, rule, section
from .annotations import Figure, format_tonnes, haulage_figures
from .kind import PrintedKind

CHOSEN = '"selected" = 1'
_NAMED = 12
_LINE_LENGTH = 14


@dataclass(frozen=True)
class SelectedLink:
    name: str
    middle: QgsFeature


def chosen_links(layer: QgsVectorLayer) -> list[SelectedLink]:
    """Selected arcs that follow one another are one link, named after its two ends."""
    links = []
    for chain in _chains(list(matching(layer, CHOSEN))):
        name = f"{node_name(chain[0], 'from')} → {node_name(chain[-1], 'to')}"
        links.append(SelectedLink(name, chain[len(chain) // 2]))
    return links


def selection_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    bands = Bands("volume", largest(layer, "volume"), per_mm, _runs_both_ways(layer))
    rules = [
        rule(tr("The selected link"), CHOSEN, bands.rounded(colours.VERMILION, level=2)),
        rule(tr("Before and after it"), '"selected" = 0', bands.rounded(colours.DEEP_BLUE)),
    ]
    symbology = renderer(
        section(tr("Freight on"), rules), bands.key(tr("Tonnes"), colours.DEEP_BLUE)
    )
    labels = _link_labels(chosen_links(layer)[:_NAMED], bands)
    return [LayerStyle("selection", tr("Selected link"), symbology, labels)]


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
    volumes = [arc["volume"] for arc in matching(selection, CHOSEN)]
    if len(volumes) == 1:
        on_link = Figure(format_tonnes(volumes[0]), tr("on the selected link"))
        return [on_link, *haulage_figures(selection, volumes[0])]
    # The layer does not say how many shipments use more than one of them.
    busiest = Figure(format_tonnes(max(volumes, default=0)), tr("on the busiest selected link"))
    return [busiest, *haulage_figures(selection, 0)]


def _selection_title(selection: QgsVectorLayer) -> str:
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
