"""A layer's rows as stretches of line, chained into strokes: the lines that the eye follows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from qgis.core import QgsFeature, QgsGeometry, QgsLineString

from ...core.arrays import Floats
from ...core.model.chains import ChainWalk
from ..common import compat

_WKB_HEADER = 9


class Row(NamedTuple):
    id: int
    amount: float


@dataclass(eq=False)
class Edge:
    """One stretch of line, and all the features that run along it."""

    start: str
    end: str
    km: float
    points: Floats
    amount: float = 0.0  # up to the outer edge of its wider side
    forward: list[Row] = field(default_factory=list)
    backward: list[Row] = field(default_factory=list)

    @property
    def ids(self) -> list[int]:
        return [row.id for row in self.forward + self.backward]

    @property
    def total(self) -> float:
        """Of both sides."""
        return sum(abs(row.amount) for row in self.forward + self.backward)

    def turn(self) -> None:
        self.start, self.end, self.points = self.end, self.start, self.points[::-1]
        self.forward, self.backward = self.backward, self.forward

    def shapes(self, line: QgsGeometry) -> dict[int, QgsGeometry]:
        """For each of its features, this line in the feature's own direction."""
        back = QgsGeometry(line.constGet().reversed())
        return {row.id: line for row in self.forward} | {row.id: back for row in self.backward}


def edges_of(arcs: Iterable[QgsFeature], width_field: str, edge_field: str) -> list[Edge]:
    edges: dict[object, Edge] = {}
    for arc in arcs:
        start, end, km = arc["from_id"], arc["to_id"], arc["length_km"] or 0.0
        key = str(arc["line_id"]), km, frozenset((start, end))
        if (edge := edges.get(key)) is None:
            edge = edges[key] = Edge(start, end, km, points_of(arc.geometry()))
        edge.amount = max(edge.amount, abs(arc[edge_field] or 0))
        side = edge.forward if start == edge.start else edge.backward
        side.append(Row(arc.id(), arc[width_field] or 0))
    return list(edges.values())


def points_of(line: QgsGeometry) -> Floats:
    if line.wkbType() == compat.WkbType.LineString:  # far quicker than vertex by vertex
        return np.frombuffer(bytes(line.asWkb()), float, offset=_WKB_HEADER).reshape(-1, 2)
    return np.array([(vertex.x(), vertex.y()) for vertex in line.vertices()]).reshape(-1, 2)


def line_through(points: Floats) -> QgsGeometry:
    return QgsGeometry(QgsLineString(*points.T.tolist()))


def distances_along(points: Floats) -> Floats:
    steps = points[1:] - points[:-1]
    return np.concatenate([[0.0], np.hypot(steps[:, 0], steps[:, 1]).cumsum()])


def interpolated(wanted: Floats, known: Floats, values: Floats) -> Floats:
    return np.column_stack([np.interp(wanted, known, column) for column in values.T])


def strokes_of(edges: list[Edge]) -> Iterator[list[Edge]]:
    """The busiest edge that is left grows both ways, always along the busiest that is left."""
    busiest_first = sorted(edges, key=lambda edge: -edge.amount)
    for chain in ChainWalk({edge: (edge.start, edge.end) for edge in busiest_first}):
        for edge, node in zip(chain.edges, chain.nodes):
            if edge.start != node:
                edge.turn()
        yield chain.edges
