"""Destination trees, unfolded from a plan."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array, Flags, Floats, Ints, join_on, take_texts
from ..errors import InputError
from ..model.labels import place_ids
from ..model.plan import Plan, require_plans
from ..model.problem import Problem
from ..model.steps import NONE
from ..model.table import Table, arc_table, whole_table
from ..schema import STACKED, TREES
from ..solver.common.stored_trees import StoredTrees
from ..text import format_number, log, tr
from .filters import Names, StationFilter, pairs_of

_TREES_A_PART = 20


class TreeRows(NamedTuple):
    destination: Ints  # a node
    commodity: Ints
    empty: Ints
    arc: Ints
    system: Ints
    volume: Floats


def trees(
    plan: Plan,
    destinations: Names = None,
    *,
    region: Any = None,
    count: int = 0,
    commodities: Names = None,
) -> Table:
    """The ``OUTPUT`` of ``rffa:trees``: each destination and each arc that carries freight to it.

    A destination has a tree for each commodity that it receives, and for the empties that come back
    to it. A station of a mandated route is the destination of the part that leads to it. The
    largest come first. All the trees of a national plan are millions of rows.
    ``stacked`` adds up the volumes on an arc, with the empties last, to draw them side by side.

    Args:
        plan: From ``solve`` or ``load_plan``.
        destinations: Station ids or names, as a list or as one text with semicolons. All, if None.
        region: Keeps only the destinations inside these polygons: a GeoDataFrame, a GeoSeries, a
            file, or shapely geometry in the plan's CRS.
        count: Keeps only so many of the largest destinations; 0 for all.
        commodities: Their names, given like the destinations. All, if None.
    """
    require_plans(plan)
    if count < 0:
        raise InputError(f"count is {count}; it must be 0 or more.")
    return whole_table(tree_parts(plan, destinations, region, commodities, count))


def tree_parts(
    plan: Plan, destinations: Names, region: Any, commodities: Names, count: int = 0
) -> Iterator[Table]:
    among = pairs_of(plan.problem, commodities)
    roots = largest_destinations(plan, among=among)
    roots = roots[np.isin(roots, StationFilter(plan.problem).destinations(destinations, region))]
    if len(roots):
        text = tr("Destinations that receive freight: {count}.")
        log.info(text.format(count=format_number(len(roots))))
    else:
        log.warning(tr("None of these destinations receives any freight, so there is no tree."))
    return destination_trees(plan, roots[: count or None], among)


def largest_destinations(plan: Plan, count: int = 0, among: Flags | None = None) -> Ints:
    """The nodes that receive most, and then those that get only empties; all for a count of 0."""
    demand, nodes = plan.problem.demand, plan.problem.network.node_count
    served = plan.served if among is None else plan.served * among
    received = np.bincount(demand.destination, served, nodes)
    if routes := plan.problem.routes:  # freight is addressed to the stations that it must pass
        received += np.bincount(routes.via, served[routes.pair], nodes)
    empties = np.bincount(
        demand.origin, served * plan.problem.freight.empty[demand.commodity], nodes
    )
    order: Ints = np.lexsort((-empties, -received))
    return order[(received + empties)[order] > 0][: count or None]


def destination_trees(
    plan: Plan, destinations: Ints, among: Flags | None = None
) -> Iterator[Table]:
    """A row for each tree of these nodes and each arc that carries freight in it, in parts."""
    network, ids = plan.problem.network, place_ids(plan.problem)
    stored = StoredTrees(plan)
    chosen = _trees_of(plan, stored, destinations, among)
    inner_edge = np.zeros((2, network.arc_count))  # of the next loaded stripe, and the next empty
    if (is_empty := stored.legs.tree_kind[chosen] % 2 == 1).any():
        inner_edge[1] = stored.steps.by_arc(stored.volumes(chosen[~is_empty]), network.arc_count)
    for rows in _rows_of(stored, chosen):
        names = {"dest_id": ids[rows.destination], "dest_name": network.node_name[rows.destination]}
        more = {**_kind_columns(plan.problem, rows), STACKED: _stacked(rows, inner_edge)}
        yield arc_table(TREES, network, rows.arc, volume=rows.volume, **names, **more)


def _stacked(rows: TreeRows, inner_edge: Floats) -> Floats:
    """Each row's outer edge. Moves the inner edges on, for the next part."""
    stack = np.ravel_multi_index((rows.empty, rows.arc), inner_edge.shape)
    order = np.argsort(stack, kind="stable")
    place = np.arange(len(order)) - np.searchsorted(stack[order], stack[order])
    edges, outer = inner_edge.reshape(-1), np.empty(len(order))
    for layer in (order[place == each] for each in np.unique(place)):
        edges[stack[layer]] += rows.volume[layer]
        outer[layer] = edges[stack[layer]]
    return outer


def _kind_columns(problem: Problem, rows: TreeRows) -> dict[str, Array]:
    columns: dict[str, Array] = {}
    if problem.freight.are_named:
        columns["commodity"] = take_texts(problem.freight.name, rows.commodity)
    if problem.freight.are_grouped:
        columns["group"] = take_texts(problem.freight.group_or_name, rows.commodity)
    if problem.freight.empty.any():
        columns["empty"] = rows.empty
    if problem.tracks and any(problem.tracks.systems.names):
        columns["system"] = np.array(problem.tracks.systems.names)[rows.system]
    return columns


def tree_rows(plan: Plan, destinations: Ints, among: Flags | None = None) -> Iterator[TreeRows]:
    """The same rows as numbers. ``among`` chooses commodities, by their pairs."""
    stored = StoredTrees(plan)
    return _rows_of(stored, _trees_of(plan, stored, destinations, among))


def _trees_of(plan: Plan, stored: StoredTrees, destinations: Ints, among: Flags | None) -> Ints:
    legs = stored.legs
    chosen = join_on(np.asarray(destinations), legs.tree_node)[1]
    if among is not None:
        chosen = chosen[np.isin(legs.tree_kind[chosen] // 2, plan.problem.demand.commodity[among])]
    return chosen


def _rows_of(stored: StoredTrees, chosen: Ints) -> Iterator[TreeRows]:
    legs, steps = stored.legs, stored.steps
    # A zone with empties may have a tree for each of its stations, and a station of a mandated
    # route for each way to arrive. They are shown as one.
    is_first = np.diff([legs.tree_node[chosen], legs.tree_kind[chosen]], prepend=NONE).any(axis=0)
    firsts, groups = chosen[is_first], np.split(chosen, np.flatnonzero(is_first))[1:]
    for start in range(0, max(len(firsts), 1), _TREES_A_PART):
        some, own = firsts[start : start + _TREES_A_PART], groups[start : start + _TREES_A_PART]
        volume = np.array([stored.volumes(group) for group in own]).reshape(-1, len(steps.arc))
        row, step = np.nonzero(volume * (steps.arc != NONE))
        row, step = np.array([row, step])[:, np.lexsort((-volume[row, step], row))]  # trunk first
        commodity, empty = np.divmod(legs.tree_kind[some[row]], 2)
        runs = steps.arc[step], steps.system[step], volume[row, step]
        yield TreeRows(legs.tree_node[some[row]], commodity, empty, *runs)
