"""Select-link analysis: where the freight on some links comes from, and where it goes."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..arrays import Flags, Ints
from ..errors import InputError
from ..io.layer import Layer
from ..network.connectivity import lightest_arcs
from ..network.station_index import as_text
from ..plan import Plan
from ..problem import Network
from ..table import Table
from ..text import format_number, log, tr
from .labels import node_label
from .results import arc_table
from .routes import Tracer


class LinkSelection(NamedTuple):
    arcs: Flags
    needed: int = 1  # how many of them a shipment must use


def select_link(plan: Plan, selection: LinkSelection, among: Flags) -> tuple[Table, Ints]:
    """The arcs that the selected shipments use, with their tonnes, and those shipments."""
    tracer = Tracer(plan, among)
    pairs = tracer.pairs[tracer.sums(selection.arcs.astype(float)) >= selection.needed]
    volume = tracer.volumes(pairs)
    arcs = np.flatnonzero((volume > 0) | selection.arcs)
    selected = selection.arcs[arcs].astype(np.int64)
    return arc_table(plan.problem.network, arcs, volume=volume[arcs], selected=selected), pairs


def links_in(network: Network, links: Layer, use_all: bool = False) -> LinkSelection:
    """The arcs that are these features of a flow layer."""
    if not len(links):
        raise InputError(tr("“{layer}” has no features. Select some.").format(layer=links.name))
    columns = network.line_id.astype(str), *network.node_id[[network.tail, network.head]]
    keys = list(zip(*(column.tolist() for column in columns)))
    roles = "line_id", "from_id", "to_id"
    wanted, known = list(zip(*(map(as_text, links.column(role)) for role in roles))), set(keys)
    if strangers := [row for row, key in enumerate(wanted) if key not in known]:
        text = tr("Features {features} of “{layer}” are not in the plan. Use the flows of its run.")
        raise InputError(
            text.format(features=links.features(np.array(strangers)), layer=links.name)
        )
    chosen = set(wanted)
    return LinkSelection(np.array([key in chosen for key in keys]), len(chosen) if use_all else 1)


def stretch_between(network: Network, start: int, end: int) -> LinkSelection:
    """The arcs from one node to another or, if there are none, all along the shortest way."""
    if start == end:
        text = tr("The link starts and ends at {station}. Give two different stations.")
        raise InputError(text.format(station=node_label(network, start)))
    direct = (network.tail == start) & (network.head == end)
    if direct.any():
        return LinkSelection(direct)
    nodes = _shortest_way(network, start, end)
    following = np.full(network.node_count, -1)
    following[nodes[:-1]] = nodes[1:]
    text = tr(
        "The two stations are {count} links apart. Selected is the freight that runs the whole"
        " of the shortest way between them."
    )
    log.info(text.format(count=format_number(len(nodes) - 1)))
    return LinkSelection(following[network.tail] == network.head, len(nodes) - 1)


def _shortest_way(network: Network, start: int, end: int) -> list[int]:
    costs = lightest_arcs(network, network.cost)
    previous = dijkstra(costs, indices=start, return_predecessors=True)[1]
    if previous[end] < 0:
        text = tr("No open line leads from {start} to {end}.")
        raise InputError(
            text.format(start=node_label(network, start), end=node_label(network, end))
        )
    nodes = [end]
    while nodes[-1] != start:
        nodes.append(int(previous[nodes[-1]]))
    return nodes[::-1]
