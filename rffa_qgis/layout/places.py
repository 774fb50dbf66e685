"""Which stations get their name on the map: the busiest, spread over the page."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from qgis.core import QgsFeature, QgsPointXY, QgsSpatialIndex, QgsVectorLayer

from ..styles.query import text_of
from .brief import Brief

_REMOTE_SPACINGS = 2.2
_PASSING_WEIGHT = 0.1  # or every halt on the trunk line would outrank the ports


@dataclass
class Place:
    name: str
    point: QgsPointXY
    arriving: float = 0.0
    leaving: float = 0.0
    widest: float = 0.0
    neighbours: set[str] = dataclasses.field(default_factory=set)

    @property
    def importance(self) -> float:
        """Freight that starts or ends here, and some of what passes: more at a junction."""
        passing = min(self.arriving, self.leaving) * max(len(self.neighbours) - 1, 1)
        return abs(self.arriving - self.leaving) + _PASSING_WEIGHT * passing


def places_on(arcs: QgsVectorLayer, field: str) -> list[Place]:
    """The nodes with any freight, busiest first."""
    places: dict[str, Place] = {}
    for arc in arcs.getFeatures(f'"{field}" <> 0'):
        amount, (start, end) = abs(arc[field]), ends_of(arc)
        tail = places.setdefault(arc["from_id"], Place(text_of(arc["from_name"]), start))
        head = places.setdefault(arc["to_id"], Place(text_of(arc["to_name"]), end))
        tail.leaving += amount
        head.arriving += amount
        for place, neighbour in ((tail, arc["to_id"]), (head, arc["from_id"])):
            place.widest = max(place.widest, amount)
            place.neighbours.add(neighbour)
    return sorted(places.values(), key=lambda place: -place.importance)


def ends_of(arc: QgsFeature) -> tuple[QgsPointXY, QgsPointXY]:
    line = arc.geometry()
    last = line.constGet().nCoordinates() - 1
    return QgsPointXY(line.vertexAt(0)), QgsPointXY(line.vertexAt(last))


def named_after(
    places: list[Place], stations: QgsVectorLayer, brief: Brief, reach: float
) -> list[Place]:
    """Those with a station within reach, named and ranked by the fields that the brief gives."""
    index = QgsSpatialIndex(stations.getFeatures())
    named = [place for place in places if place.name]
    pairs = [
        (place, stations.getFeature(nearest))
        for place in named or places  # a bare junction must not take the name of a halt beside it
        for nearest in index.nearestNeighbor(place.point, 1, reach)[:1]
    ]
    if brief.rank_field:
        pairs.sort(key=lambda pair: -(pair[1][brief.rank_field] or 0))
    if not brief.label_field:
        return [place for place, _ in pairs]
    return [replace(place, name=text_of(station[brief.label_field])) for place, station in pairs]


def spread_out(
    places: list[Place], count: int, spacing: float, taken: list[QgsPointXY]
) -> list[Place]:
    """The busiest that have room, and then a few in the parts of the map that have no name yet."""
    first_of = {place.name: place for place in reversed(places) if place.name}
    unique = [place for place in places if first_of.get(place.name) is place]
    busiest = list(islice(_apart(unique, spacing, taken), count - count // 5))
    labelled = [*taken, *(place.point for place in busiest)]
    remote = _apart(unique, _REMOTE_SPACINGS * spacing, labelled)
    return busiest + list(islice(remote, count - len(busiest)))


def _apart(places: list[Place], spacing: float, taken: list[QgsPointXY]) -> Iterator[Place]:
    points = list(taken)
    for place in places:
        if all(_gap(place.point, point) >= spacing for point in points):
            points.append(place.point)
            yield place


def _gap(one: QgsPointXY, other: QgsPointXY) -> float:
    """Names are wider than tall, so they stack more closely than they line up."""
    return float(abs(complex(one.x() - other.x(), 1.6 * (one.y() - other.y()))))
