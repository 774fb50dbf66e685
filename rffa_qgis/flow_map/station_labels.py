"""Which stations get their name on the map: the busiest, spread over the page."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import islice

from qgis.core import QgsFeature, QgsPointXY, QgsSimpleLineCallout, QgsSpatialIndex, QgsVectorLayer

from ...core import colours
from ...core.text import tr
from ..results.annotations import MapNode
from ..styles.labelling import point_label, text_format
from ..styles.query import text_of
from ..styles.symbology import at_line_end, marker
from .map_options import MapOptions
from .page import View, label_layer

_REMOTE_SPACINGS = 2.2


def nodes_on(
    arcs: Iterable[QgsFeature], field: str, edge_field: str, places: Mapping[str, QgsPointXY]
) -> list[MapNode]:
    """The nodes of these arcs, busiest first."""
    nodes: dict[str, MapNode] = {}
    for arc in arcs:
        start, end = arc["from_id"], arc["to_id"]
        for node, name in ((start, "from_name"), (end, "to_name")):
            if node not in nodes:
                nodes[node] = MapNode(text_of(arc[name]), places[node])
        amount, width = abs(arc[field]), abs(arc[edge_field])
        nodes[start].leaving += amount
        nodes[end].arriving += amount
        for node, neighbour in ((start, end), (end, start)):
            nodes[node].widest = max(nodes[node].widest, width)
            nodes[node].neighbours.add(neighbour)
    return sorted(nodes.values(), key=lambda node: -node.importance)


def named_after(
    nodes: list[MapNode], stations: QgsVectorLayer, options: MapOptions, reach: float
) -> list[MapNode]:
    """Those with a station within reach, named and ranked by the fields that the options give."""
    index = QgsSpatialIndex(stations.getFeatures())
    named = [node for node in nodes if node.name]
    pairs = [
        (node, stations.getFeature(nearest))
        for node in named or nodes  # a bare junction must not take the name of a halt beside it
        for nearest in index.nearestNeighbor(node.point, 1, reach)[:1]
    ]
    if options.rank_field:
        pairs.sort(key=lambda pair: -(pair[1][options.rank_field] or 0))
    if not options.label_field:
        return [node for node, _ in pairs]
    return [replace(node, name=text_of(station[options.label_field])) for node, station in pairs]


def spread_out(
    nodes: list[MapNode], count: int, spacing: float, taken: list[QgsPointXY]
) -> list[MapNode]:
    """The busiest that have room, and then a few in the parts of the map that have no name yet."""
    first_of = {node.name: node for node in reversed(nodes) if node.name}
    unique = [node for node in nodes if first_of.get(node.name) is node]
    busiest = list(islice(_apart(unique, spacing, taken), count - count // 5))
    labelled = [*taken, *(node.point for node in busiest)]
    remote = _apart(unique, _REMOTE_SPACINGS * spacing, labelled)
    return busiest + list(islice(remote, count - len(busiest)))


def _apart(nodes: list[MapNode], spacing: float, taken: list[QgsPointXY]) -> Iterator[MapNode]:
    points = list(taken)
    for node in nodes:
        if all(_gap(node.point, point) >= spacing for point in points):
            points.append(node.point)
            yield node


def _gap(one: QgsPointXY, other: QgsPointXY) -> float:
    """Names are wider than tall, so they stack more closely than they line up."""
    return float(abs(complex(one.x() - other.x(), 1.6 * (one.y() - other.y()))))


def station_layer(
    nodes: list[MapNode], view: View, per_mm: float, dots: bool = True
) -> QgsVectorLayer:
    """Each name stands clear of the widest band at its station."""
    rows = ((node.point, [node.name, 0.8 + node.widest / per_mm / 2]) for node in nodes)
    fields = "field=name:string(0)&field=clearance:double"
    label = point_label('"name"', text_format(7.5), '"clearance"')
    if dots:
        label.setCallout(_dot())
    return label_layer(fields, tr("Stations"), view, rows, label)


def _dot() -> QgsSimpleLineCallout:
    """As the name's callout, so that a name with no room leaves no dot behind."""
    callout = QgsSimpleLineCallout()
    callout.setLineSymbol(at_line_end(marker(colours.PAPER, 1.2), 0))
    callout.setEnabled(True)
    return callout
