"""Destination trees, unfolded from a plan."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..arrays import Floats, Ints
from ..errors import InputError
from ..plan import Plan, require_plans
from ..schema import TREES
from ..solver.kernels.tracing import add_volumes, forest_of
from ..solver.kernels.tree import new_tree
from ..table import Table, arc_table, whole_table
from ..text import format_number, log, tr
from .station_filter import Names, StationFilter

_TREES_A_PART = 20


def trees(plan: Plan, destinations: Names = None, *, region: Any = None, count: int = 0) -> Table:
    """The ``OUTPUT`` of ``rffa:trees``: each destination and each arc that carries freight to it.

    The largest destinations come first. All the trees of a national plan are millions of rows.

    Args:
        plan: From ``solve`` or ``load_plan``.
        destinations: Station ids or names, as a list or as one text with semicolons. All, if None.
        region: Keeps only the destinations inside these polygons: a GeoDataFrame, a GeoSeries, a
            file, or shapely geometry in the plan's CRS.
        count: Keeps only so many of the largest destinations; 0 for all.
    """
    require_plans(plan)
    if count < 0:
        raise InputError(f"count is {count}; it must be 0 or more.")
    return whole_table(tree_parts(plan, destinations, region, count))


def tree_parts(plan: Plan, destinations: Names, region: Any, count: int = 0) -> Iterator[Table]:
    pairs = StationFilter(plan.problem).pairs_to(destinations, region)
    roots = largest_destinations(plan)
    roots = roots[np.isin(roots, plan.problem.demand.destination[pairs])]
    if len(roots):
        text = tr("Destinations that receive freight: {count}.")
        log.info(text.format(count=format_number(len(roots))))
    else:
        log.warning(tr("None of these destinations receives any freight, so there is no tree."))
    return destination_trees(plan, roots[: count or None])


def largest_destinations(plan: Plan, count: int = 0) -> Ints:
    """The nodes that receive most, largest first; with a count of 0, all that receive anything."""
    received = np.bincount(plan.problem.demand.destination, plan.served)
    order = np.argsort(-received, kind="stable")
    return order[received[order] > 0][: count or None]


def destination_trees(plan: Plan, destinations: Ints) -> Iterator[Table]:
    """A row for each of these nodes and each arc that carries freight to it, in parts."""
    network = plan.problem.network
    for nodes, arcs, volume in tree_volumes(plan, destinations):
        names = {"dest_id": network.node_id[nodes], "dest_name": network.node_name[nodes]}
        yield arc_table(TREES, network, arcs, volume=volume, **names)


def tree_volumes(plan: Plan, destinations: Ints) -> Iterator[tuple[Ints, Ints, Floats]]:
    """The same rows as a destination, an arc and its tonnes."""
    forest = forest_of(plan)
    graph, tree = forest[0], new_tree(forest[0])
    roots = np.unique(plan.problem.demand.destination)
    destinations = np.asarray(destinations)[np.isin(destinations, roots)]
    for nodes in np.split(destinations, range(_TREES_A_PART, len(destinations), _TREES_A_PART)):
        volume = np.zeros((len(nodes), len(graph.arc)))
        for row, number in zip(volume, np.searchsorted(roots, nodes)):
            add_volumes(forest, np.array([number], np.int32), tree, row)
        row, arc = np.nonzero(volume)
        yield nodes[row], graph.arc[arc], volume[row, arc]
