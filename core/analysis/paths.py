"""Each shipment's route, as a line and as a list of stations."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..arrays import Flags, Ints, Texts, offsets_of
from ..model.labels import node_labels, places_of, stations_of
from ..model.plan import Plan, require_plans
from ..model.problem import Problem
from ..model.shapes import Shapes
from ..model.steps import station_nodes
from ..model.table import Table, output_table, whole_table
from ..schema import PATHS
from ..text import format_number, log, tr
from .filters import Names, StationFilter, pairs_of
from .results import shipment_columns
from .routes import Tracer

_VERTICES_A_PART = 250_000
_VERTICES_A_ROW = 100  # what a row's fields weigh: each is as wide as the part's longest route


def paths(
    plan: Plan,
    origins: Names = None,
    destinations: Names = None,
    *,
    region: Any = None,
    commodities: Names = None,
    straight: bool = False,
) -> Table:
    """The ``OUTPUT`` of ``rffa:paths``: a line for each pair that ships anything, with its route.

    All the paths of a national plan can fill gigabytes.

    Args:
        plan: From ``solve`` or ``load_plan``.
        origins: Station ids or names, as a list or as one text with semicolons. All, if None.
        destinations: Likewise.
        region: Keeps only the destinations inside these polygons: a GeoDataFrame, a GeoSeries, a
            file, or shapely geometry in the plan's CRS.
        commodities: Their names, given like the stations. All, if None.
        straight: Draws each as a desire line, straight from its origin to its destination.
    """
    require_plans(plan)
    pairs = shipping_pairs(plan, origins, destinations, region, commodities)
    return whole_table(shipment_paths(plan, pairs, straight))


def shipping_pairs(
    plan: Plan, origins: Names, destinations: Names, region: Any, commodities: Names
) -> Flags:
    """The pairs between these stations that have a path to draw."""
    stations = StationFilter(plan.problem)
    among = stations.pairs_from(origins) & stations.pairs_to(destinations, region)
    among &= pairs_of(plan.problem, commodities)
    shipping: Flags = among & (plan.served > 0)
    if shipping.any():
        log.info(tr("Shipments to draw: {count}.").format(count=format_number(shipping.sum())))
    else:
        log.warning(tr("Nothing is shipped between these stations, so there is no path."))
    if idle := (among & ~shipping).sum():
        text = tr("Pairs that are unserved or have no path are left out: {count}.")
        log.warning(text.format(count=format_number(idle)))
    return shipping


def shipment_paths(plan: Plan, among: Flags, straight: bool = False) -> Iterator[Table]:
    """A row for each of these pairs that ships anything, in parts of bounded size."""
    tracer, shapes = Tracer(plan, among), plan.problem.network.shapes
    columns, itinerary = shipment_columns(plan, tracer.pairs), _Itinerary(plan.problem)
    vertices = tracer.sums(np.ones(len(plan.volume)) + (shapes.counts if shapes else 0))
    part = np.cumsum(vertices + _VERTICES_A_ROW) // _VERTICES_A_PART
    for rows in np.split(np.arange(len(part)), np.flatnonzero(np.diff(part)) + 1):
        arcs, first = tracer.arcs(tracer.pairs[rows])
        fields = {name: column[rows] for name, column in columns.items()}
        if shapes and straight:
            lines: Shapes | None = _desire_lines(plan.problem, tracer.pairs[rows], shapes.crs)
        else:
            lines = shapes and _end_to_end(shapes.take(arcs), first)
        yield output_table(PATHS, lines, **fields, route=itinerary.of(arcs, first))


class _Itinerary:
    """Names a route's two ends, and the stations between them."""

    def __init__(self, problem: Problem) -> None:
        self._network = network = problem.network
        station = station_nodes(problem)
        self._labels = node_labels(network).astype(object)[station]
        self._ends_at_station = np.isin(station[network.head], stations_of(problem).node)

    def of(self, arcs: Ints, first: Ints) -> Texts:
        # Two stations on one track are joined by a route of no arcs.
        has_arcs, is_stop = np.diff(first) > 0, self._ends_at_station[arcs]
        is_stop[first[1:][has_arcs] - 1] = True
        stops = self._labels[self._network.head[arcs[is_stop]]].tolist()
        origins = np.full(len(has_arcs), "", object)
        origins[has_arcs] = self._labels[self._network.tail[arcs[first[:-1][has_arcs]]]]
        bounds = offsets_of(is_stop)[first].tolist()
        routes = zip(origins, bounds, bounds[1:])
        return np.array([" → ".join([origin, *stops[a:b]]) for origin, a, b in routes], str)


def _desire_lines(problem: Problem, pairs: Ints, crs: str) -> Shapes:
    """Between the stations or zones themselves, or else their nodes. None if an end is unknown."""
    xy, places, demand = problem.network.node_xy, places_of(problem), problem.demand
    known = ~np.isnan(places.x)
    xy[places.node[known]] = np.column_stack([places.x, places.y])[known]
    ends = xy[np.column_stack([demand.origin[pairs], demand.destination[pairs]])]
    is_drawn = ~np.isnan(ends).any(axis=(1, 2))
    return Shapes(ends[is_drawn].reshape(-1, 2), offsets_of(2 * is_drawn), crs)


def _end_to_end(arcs: Shapes, first: Ints) -> Shapes:
    """A line for each run of arcs, with the vertex that two arcs share only once."""
    joints = arcs.first[:-1][arcs.counts > 0]
    keep = np.ones(len(arcs.xy) + 1, bool)
    keep[joints] = (arcs.xy[joints] != arcs.xy[joints - 1]).any(axis=1)
    keep[arcs.first[first]] = True
    return Shapes(arcs.xy[keep[:-1]], offsets_of(keep)[arcs.first[first]], arcs.crs)
