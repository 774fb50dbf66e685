"""Paths: a translucent band for each shipment, so that shared lines show darker."""

from __future__ import annotations

from collections import Counter

from qgis.core import QgsVectorLayer

from ...core import colours, schema
from ...core.text import format_number, format_percent, tr
from ..styles.bands import WIDEST_MM, Bands
from ..styles.query import largest, matching, text_of
from ..styles.symbology import LayerStyle, renderer, rule, section
from .annotations import Figure, MapNode, format_tonnes, tips_of
from .kind import Plain, PrintedKind

ON_DETOUR = '"length_km" > "short_km" * 1.001'
_MANY, _WIDEST_OF_MANY_MM = 100, 2.0  # or they would run into one blot


def path_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    most = largest(layer, "served")
    widest_mm = _WIDEST_OF_MANY_MM if layer.featureCount() > _MANY else WIDEST_MM
    bands = Bands("served", most, per_mm or float(f"{most / widest_mm:.2g}"), two_way=False)
    rules = [
        rule(tr("On a detour"), ON_DETOUR, bands.rounded(colours.VERMILION)),
        rule(tr("On a shortest path"), f"NOT {ON_DETOUR}", bands.rounded(colours.DEEP_BLUE)),
    ]
    for each in rules:
        each.symbol().setOpacity(0.5)
    symbology = renderer(section(tr("Shipments"), rules), bands.key(tr("Tonnes")), order='"served"')
    return [LayerStyle("paths", tr("Paths"), symbology)]


def path_figures(paths: QgsVectorLayer) -> list[Figure]:
    served = sum(path["served"] for path in matching(paths, '"served" > 0'))
    detoured = sum(path["served"] for path in matching(paths, ON_DETOUR))
    return [
        Figure(format_number(paths.featureCount()), tr("shipments drawn")),
        Figure(format_tonnes(served), tr("carried by them")),
        Figure(format_percent(detoured / (served or 1)), tr("of those tonnes take a detour")),
    ]


def path_ends(paths: QgsVectorLayer) -> list[MapNode]:
    nodes: dict[str, MapNode] = {}
    tonnes: Counter[str] = Counter()
    for path in paths.getFeatures():
        names, tips = text_of(path["route"]).split(" → "), tips_of(path.geometry())
        for station, tip in ((path["origin_id"], 0), (path["dest_id"], -1)):
            nodes.setdefault(station, MapNode(names[tip], tips[tip]))
            tonnes[station] += path["served"]
    return [nodes[station] for station, _ in tonnes.most_common()]


KIND = PrintedKind(
    output=schema.PATHS,
    styles=path_styles,
    figures=path_figures,
    title=lambda _: tr("Rail freight from origin to destination"),
    reading=lambda: tr("A band for each shipment. Its width shows tonnes."),
    width_field="served",
    plain=Plain(path_ends, "TRUE", lambda: tr("Shipments that have no geometry to draw: {count}.")),
)
