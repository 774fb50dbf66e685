"""Generalising lines for their band's width.

A wide band along short, winding arcs turns lumpy, as each arc throws it to a different side. So
edges are chained into strokes, the long lines that the eye follows along the main flows. Each
stroke is averaged over about a band's width, and cut up into its arcs again.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsFeature, QgsGeometry, QgsLineString, QgsVectorLayer

from ...core.arrays import Floats

_STEP_MM = 0.25
_MOST_STEPS = 50_000  # a line may run far beyond the page
_REACH_IN_WIDTHS = 0.9
_LEAST_REACH_MM = 0.4
_TOLERANCE_MM = 0.01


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
    """The busiest edge that is left grows both ways, always along the busiest that is left."""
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
    """Takes each edge out of those left, and turns it to point away from the node."""
    while edge := next((edge for edge in at_node[node] if edge in left), None):
        left.remove(edge)
        if edge.start != node:
            edge.turn()
        node = edge.end
        yield edge


def smooth_arcs(layer: QgsVectorLayer, field: str, units_per_mm: float, per_mm: float) -> None:
    shapes = {}
    for stroke in strokes_of(edges_of(layer, field)):
        for edge, on_page in zip(stroke, _smoothed(stroke, units_per_mm, per_mm)):
            for ids, points in ((edge.forward, on_page), (edge.backward, on_page[::-1])):
                line = QgsGeometry(QgsLineString(*(points * units_per_mm).T.tolist()))
                shapes.update(dict.fromkeys(ids, line.simplify(_TOLERANCE_MM * units_per_mm)))
    layer.dataProvider().changeGeometryValues(shapes)


def _smoothed(stroke: list[Edge], units_per_mm: float, per_mm: float) -> Iterator[Floats]:
    """Each edge's part of the averaged stroke, in millimetres on the page."""
    points = np.concatenate([edge.points for edge in stroke]) / units_per_mm
    along = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
    counts = [len(edge.points) for edge in stroke]
    steps = np.linspace(0, along[-1], min(int(along[-1] / _STEP_MM) + 2, _MOST_STEPS))
    widths = np.interp(steps, along, np.repeat([edge.amount / per_mm for edge in stroke], counts))
    curve = _averaged(_at(steps, along, points), widths)
    ends = along[np.cumsum(counts) - 1]
    for start, end in zip(np.append(0, ends), ends):
        between = steps[np.searchsorted(steps, start, "right") : np.searchsorted(steps, end)]
        yield _at(np.concatenate([[start], between, [end]]), steps, curve)


def _averaged(curve: Floats, widths: Floats) -> Floats:
    """A moving average, twice over. Its reach shrinks to nothing at the ends, which stay put."""
    index = np.arange(len(curve), dtype=float)
    room = np.minimum(index, index[::-1])
    steady_widths = _moving_mean(widths[:, None], np.minimum(room, widths.max() / _STEP_MM))[:, 0]
    reach_mm = np.maximum(_REACH_IN_WIDTHS * steady_widths, _LEAST_REACH_MM)
    reach = np.minimum(room, reach_mm / _STEP_MM)
    return _moving_mean(_moving_mean(curve, reach), reach)


def _moving_mean(values: Floats, reach: Floats) -> Floats:
    edges = np.arange(len(values) + 1, dtype=float)
    totals = np.vstack([np.zeros_like(values[:1]), np.cumsum(values, axis=0)])
    inside = _at(edges[1:] + reach, edges, totals) - _at(edges[:-1] - reach, edges, totals)
    return np.asarray(inside / (2 * reach + 1)[:, None])


def _at(wanted: Floats, known: Floats, values: Floats) -> Floats:
    return np.column_stack([np.interp(wanted, known, column) for column in values.T])
