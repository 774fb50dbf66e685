"""Chaining links into strokes: the long lines that the eye follows along the main flows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsFeature, QgsVectorLayer

from ...core.arrays import Floats


@dataclass(eq=False)
class Edge:
    """One stretch of line, and the ids of all the features that run along it."""

    start: str
    end: str
    points: Floats
    amount: float
    forward: list[int]
    backward: list[int]

    def turn(self) -> None:
        self.start, self.end, self.points = self.end, self.start, self.points[::-1]
        self.forward, self.backward = self.backward, self.forward


def edges_of(arcs: QgsVectorLayer, field: str) -> list[Edge]:
    groups = defaultdict(list)
    for arc in arcs.getFeatures():
        ends = frozenset((arc["from_id"], arc["to_id"]))
        groups[str(arc["line_id"]), str(arc["length_km"]), ends].append(arc)
    return [_edge(group, field) for group in groups.values()]


def strokes_of(edges: list[Edge]) -> Iterator[list[Edge]]:
    """The busiest link that is left grows both ways, always along the busiest that is left."""
    edges = sorted(edges, key=lambda edge: -edge.amount)
    at_node = defaultdict(list)
    for edge in edges:
        at_node[edge.start].append(edge)
        at_node[edge.end].append(edge)
    left = set(edges)
    for seed in edges:
        if seed in left:
            left.remove(seed)
            before = list(_onward(seed.start, at_node, left))
            for edge in before:
                edge.turn()
            yield [*reversed(before), seed, *_onward(seed.end, at_node, left)]


def _edge(arcs: list[QgsFeature], field: str) -> Edge:
    start, end = arcs[0]["from_id"], arcs[0]["to_id"]
    return Edge(
        start,
        end,
        points=np.array([(vertex.x(), vertex.y()) for vertex in arcs[0].geometry().vertices()]),
        amount=max(abs(arc[field] or 0) for arc in arcs),
        forward=[arc.id() for arc in arcs if arc["from_id"] == start],
        backward=[arc.id() for arc in arcs if arc["from_id"] != start],
    )


def _onward(node: str, at_node: dict[str, list[Edge]], left: set[Edge]) -> Iterator[Edge]:
    """Takes each link out of those left, and turns it to point away from the node."""
    while edge := next((edge for edge in at_node[node] if edge in left), None):
        left.remove(edge)
        if edge.start != node:
            edge.turn()
        node = edge.end
        yield edge
