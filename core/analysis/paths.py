"""Each shipment's route, as a line and as a list of stations."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import Flags, Ints, Texts, offsets_of
from ..plan import Plan
from ..problem import Problem
from ..shapes import Shapes
from ..table import Table
from .labels import node_labels, stations_of
from .results import pair_columns
from .routes import Tracer

_VERTICES_A_PART = 250_000
_VERTICES_A_ROW = 100  # what a row's fields weigh: each is as wide as the part's longest route


def shipment_paths(plan: Plan, among: Flags) -> Iterator[Table]:
    """A row for each of these pairs that ships anything, in parts of bounded size."""
    tracer, shapes = Tracer(plan, among), plan.problem.network.shapes
    columns, itinerary = pair_columns(plan, tracer.pairs), _Itinerary(plan.problem)
    vertices = tracer.sums(np.ones(len(plan.volume)) + (shapes.counts if shapes else 0))
    part = np.cumsum(vertices + _VERTICES_A_ROW) // _VERTICES_A_PART
    for rows in np.split(np.arange(len(part)), np.flatnonzero(np.diff(part)) + 1):
        arcs, first = tracer.arcs(tracer.pairs[rows])
        fields = {name: column[rows] for name, column in columns.items()}
        lines = shapes and _end_to_end(shapes.take(arcs), first)
        yield Table({**fields, "route": itinerary.of(arcs, first)}, lines)


class _Itinerary:
    """Names a route's two ends, and the stations between them."""

    def __init__(self, problem: Problem) -> None:
        self._network = network = problem.network
        self._labels = node_labels(network).astype(object)
        self._ends_at_station = np.isin(network.head, stations_of(problem).node)

    def of(self, arcs: Ints, first: Ints) -> Texts:
        is_stop = self._ends_at_station[arcs]
        is_stop[first[1:] - 1] = True
        stops = self._labels[self._network.head[arcs[is_stop]]].tolist()
        origins = self._labels[self._network.tail[arcs[first[:-1]]]]
        bounds = offsets_of(is_stop)[first].tolist()
        routes = zip(origins, bounds, bounds[1:])
        return np.array([" → ".join([origin, *stops[a:b]]) for origin, a, b in routes], str)


def _end_to_end(arcs: Shapes, first: Ints) -> Shapes:
    """A line for each run of arcs, with the vertex that two arcs share only once."""
    joints = arcs.first[:-1][arcs.counts > 0]
    keep = np.ones(len(arcs.xy) + 1, bool)
    keep[joints] = (arcs.xy[joints] != arcs.xy[joints - 1]).any(axis=1)
    keep[arcs.first[first]] = True
    return Shapes(arcs.xy[keep[:-1]], offsets_of(keep)[arcs.first[first]], arcs.crs)
