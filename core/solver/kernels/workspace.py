"""What a search's threads share, and what each has of its own."""

from typing import NamedTuple

import numpy as np

from ...arrays import Array, Floats, Ints
from .costs import CostModel
from .graph import DemandByDestination, Graph
from .heap import Heap, new_heap
from .hierarchy import Hierarchy
from .load_delta import LoadDelta, new_delta
from .shortest_paths import new_lanes
from .tree import Tree, new_tree


class StaticData(NamedTuple):
    """All that stays fixed during a search."""

    graph: Graph
    hierarchy: Hierarchy
    od: DemandByDestination
    model: CostModel
    allowed: Array  # the detour filter


class Workspace(NamedTuple):
    tree: Tree
    heap: Heap
    delta: LoadDelta  # of the draft in hand
    round_trip: LoadDelta  # of one tonne of the pair in hand, with its empties
    distance: Floats  # [node, lane]
    weight: Floats  # by arc of the tree's cut chains
    along: Floats  # by node: the weight of its route in the tree
    path: Ints  # arcs
    stream: Array


def new_workspace(graph: Graph) -> Workspace:
    nodes, arcs = len(graph.junction), len(graph.tail)  # there are no more resources than arcs
    space = new_tree(graph), new_heap(arcs), new_delta(arcs), new_delta(arcs), new_lanes(nodes)
    return Workspace(
        *space,
        np.zeros(arcs),
        np.zeros(nodes),
        np.zeros(nodes + 1, np.int32),
        np.zeros(16, np.uint64),
    )
