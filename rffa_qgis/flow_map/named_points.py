"""Where stations can be named on a map of features that are no arcs, the most notable first."""

from __future__ import annotations

from collections import Counter

from qgis.core import QgsFeature, QgsPointXY, QgsVectorLayer

from ..common import compat
from ..styles.loss_style import circle_mm
from ..styles.query import largest, text_of
from ..styles.station_style import Circles, handled, name_of, notable_stations
from .edges import points_of
from .station_labels import MapNode


def station_points(stations: QgsVectorLayer) -> list[MapNode]:
    circles = Circles.suiting(stations)
    return [
        MapNode(name_of(each), each.geometry().asPoint(), widest=circles.diameter(handled(each)))
        for each in notable_stations(stations)
    ]


def project_points(projects: QgsVectorLayer) -> list[MapNode]:
    return _ends(sorted(projects.getFeatures(), key=lambda project: not project["chosen"]))


def loss_points(losses: QgsVectorLayer) -> list[MapNode]:
    ranked = sorted(losses.getFeatures(), key=lambda loss: loss["rank"])
    if losses.geometryType() == compat.POINT_GEOMETRY:
        most = largest(losses, "cost")
        return [
            MapNode(
                text_of(s["name"]), s.geometry().asPoint(), widest=circle_mm(s["cost"] or 0, most)
            )
            for s in ranked
        ]
    return _ends(ranked)


def path_ends(paths: QgsVectorLayer) -> list[MapNode]:
    nodes: dict[str, MapNode] = {}
    tonnes: Counter[str] = Counter()
    for path in paths.getFeatures():
        names, points = text_of(path["route"]).split(" → "), points_of(path.geometry())
        for station, tip in ((path["origin_id"], 0), (path["dest_id"], -1)):
            nodes.setdefault(station, MapNode(names[tip], QgsPointXY(*points[tip])))
            tonnes[station] += path["served"]
    return [nodes[station] for station, _ in tonnes.most_common()]


def _ends(features: list[QgsFeature]) -> list[MapNode]:
    """Where a feature's lines end and no other of its own goes on. Only stations can name them."""
    ends = []
    for feature in features:
        lines = map(points_of, feature.geometry().asGeometryCollection())
        met = Counter(tuple(line[tip]) for line in lines for tip in (0, -1))
        ends += [MapNode("", QgsPointXY(*xy), widest=1) for xy, count in met.items() if count == 1]
    return ends
