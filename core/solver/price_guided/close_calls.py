"""Finding the moves that a small change of prices would make pay, and adding up those alike.

Hundreds of trees choose between the same two ways, so the moves of a whole nation fall into a few
thousand groups. A group is known by a fingerprint: the sum of a random whole number for each
resource that the move loads, less those that it relieves.
"""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ..kernels.costs import rates_of
from ..kernels.distances import DistanceLabels, begin_batch, compute_distances, labels_for
from ..kernels.graph import NONE, exits
from ..kernels.jit import inner, kernel
from ..kernels.load_delta import add_tonnes, clear, listed
from ..kernels.shortest_paths import Metric, weight_between
from ..kernels.tracing import sum_weights
from ..kernels.tree import Routes, meeting_point, size_of, unfold
from ..kernels.workspace import StaticData, Workspace
from .moves import find_path, is_way_out

_BANDS = 50  # with a reach of 100 km, moves whose extra costs are within 2 km share a group
_ENTRIES_A_GROUP = 40
_SPREAD = 0x1F3D5B79A1C3E5  # an odd number that mixes a key's parts


class Query(NamedTuple):
    price: Floats
    row: Ints  # by resource: its row in the programme, or NONE
    fingerprint: Metric
    reach: float  # the most that a move may add to the cost of a tonne


class Groups(NamedTuple):
    """A column for each group: what a tonne that makes its move adds to each row."""

    slots: Ints  # a hash table of the groups' numbers
    key: Ints
    tonnes: Floats
    extra: Floats  # the sum of its moves' tonnes times their extra cost at the present prices
    first_entry: Ints
    row: Ints
    load: Floats
    size: Ints


def new_groups(most: int) -> Groups:
    slots, entries = np.full(2 << most.bit_length(), NONE, np.int32), most * _ENTRIES_A_GROUP
    by_group = (
        np.empty(most, np.int64),
        np.zeros(most),
        np.zeros(most),
        np.zeros(most + 1, np.int64),
    )
    return Groups(
        slots, *by_group, np.empty(entries, np.int32), np.empty(entries), np.zeros(1, np.int64)
    )


@kernel
def find_close_calls(
    static: StaticData,
    routes: Routes,
    query: Query,
    metric: Metric,
    destinations: Ints,
    workspace: Workspace,
    prints: Floats,
    groups: Groups,
) -> None:
    """Add each node's best other way out, if it is in reach. ``prints`` is space, by node."""
    tree, start = workspace.tree, 0
    while start < len(destinations):
        batch = destinations[
            start : begin_batch(static, query.price, metric, destinations, start, True)
        ]
        start, kind = start + len(batch), static.od.kind[batch[0]]
        compute_distances(static, metric, batch, workspace)
        for lane, destination in enumerate(batch):
            unfold(static.graph, static.od, routes, destination, tree)
            labels = labels_for(static, metric, workspace, batch, lane)
            sum_weights(tree, labels.weight, workspace.along)
            prints[tree.nodes[0]] = 0.0
            for node in tree.nodes[1 : size_of(tree)]:
                arc = tree.next_arc[node]
                prints[node] = prints[tree.head[arc]] + _print_of(static, query, workspace, arc)
            for node in tree.nodes[1 : size_of(tree)]:
                if tree.flow[node] > 0:
                    _add_best_move(static, query, labels, workspace, prints, groups, kind, node)


@inner
def _print_of(static: StaticData, query: Query, workspace: Workspace, arc: int) -> float:
    return weight_between(query.fingerprint, static.graph.start[arc], workspace.tree.end[arc])


@inner
def _add_best_move(
    static: StaticData,
    query: Query,
    labels: DistanceLabels,
    workspace: Workspace,
    prints: Floats,
    groups: Groups,
    kind: int,
    node: int,
) -> None:
    graph, tree, along = static.graph, workspace.tree, workspace.along
    best, least, best_print = NONE, query.reach, 0.0
    for arc in exits(graph, node):
        if arc == tree.next_arc[node] or not is_way_out(labels, workspace, node, arc, least):
            continue
        path = workspace.path[: find_path(graph, labels, workspace, arc)]
        entry = tree.head[path[-1]]
        extra, fingerprint = along[entry] - along[node], prints[entry] - prints[node]
        for step in path:
            extra += labels.weight[step]
            fingerprint += _print_of(static, query, workspace, step)
        if extra < least and fingerprint != 0 and entry != node:
            best, least, best_print = arc, extra, fingerprint
    if best == NONE:
        return
    band = np.int64(np.rint(least / query.reach * _BANDS))
    key = (np.int64(best_print) * _SPREAD + band) * _SPREAD + kind
    slot = _slot_for(groups, key)
    if groups.slots[slot] == NONE and _add_column(
        static, query, labels, workspace, groups, kind, best
    ):
        groups.slots[slot], groups.key[groups.size[0]] = groups.size[0], key
        groups.size[0] += 1
    if groups.slots[slot] != NONE:
        groups.tonnes[groups.slots[slot]] += tree.flow[node]
        groups.extra[groups.slots[slot]] += tree.flow[node] * least


@inner
def _slot_for(groups: Groups, key: np.int64) -> int:
    """The key's own, or else a free one."""
    mask = len(groups.slots) - 1
    slot = (key * _SPREAD >> 32) & mask
    while groups.slots[slot] != NONE and groups.key[groups.slots[slot]] != key:
        slot = (slot + 1) & mask
    return int(slot)


@inner
def _add_column(
    static: StaticData,
    query: Query,
    labels: DistanceLabels,
    workspace: Workspace,
    groups: Groups,
    kind: int,
    arc: int,
) -> bool:
    """Unless the move closes a cycle, or there is no room left."""
    graph, tree, change = static.graph, workspace.tree, workspace.round_trip
    path = workspace.path[: find_path(graph, labels, workspace, arc)]
    rates = rates_of(static.model, kind)
    entry, node = np.int64(tree.head[path[-1]]), np.int64(graph.tail[arc])
    join = meeting_point(tree.head, tree.next_arc, tree, int(entry), int(node))
    if join == node or groups.size[0] == len(groups.key):
        return False
    for step in path:
        add_tonnes(change, static.model, rates, graph.start[step], tree.end[step], 1.0)
    for here, sign in ((entry, 1.0), (node, -1.0)):
        while here != join:
            step = tree.next_arc[here]
            add_tonnes(change, static.model, rates, graph.start[step], tree.end[step], sign)
            here = np.int64(tree.head[step])
    end = groups.first_entry[groups.size[0]]
    has_room = end + listed(change) <= len(groups.row)
    for resource in change.resources[: listed(change) * has_room]:
        if query.row[resource] != NONE and change.load[resource] != 0:
            groups.row[end], groups.load[end] = query.row[resource], change.load[resource]
            end += 1
    groups.first_entry[groups.size[0] + 1] = end
    clear(change)
    return bool(has_room)
