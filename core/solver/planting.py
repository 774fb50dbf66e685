"""Growing trees along shortest paths, from nothing or from an earlier plan."""

from typing import NamedTuple

from ..arrays import Ints
from .desk import Desk, Guide, Layout, guide_for, survey, way_to_tree
from .detours import allows
from .distances import Metric
from .graph import NONE, Graph, Inbound, pairs_for
from .jit import inner, kernel
from .lanes import LANES
from .tree import Routes, Tree, attach, fold, restart, size_of, unfold


class Heritage(NamedTuple):
    """An earlier plan's trees, and where their parts are in the present problem."""

    graph: Graph
    inbound: Inbound
    routes: Routes
    tree: Tree
    arc: Ints  # each old arc's present number, or NONE
    destination: Ints  # each present destination's old number, or NONE


@kernel
def plant(layout: Layout, metric: Metric, destinations: Ints, desk: Desk, routes: Routes) -> None:
    """Route these destinations' freight by the shortest paths."""
    for start in range(0, len(destinations), LANES):
        batch = destinations[start : start + LANES]
        survey(layout, metric, batch, desk)
        for lane, destination in enumerate(batch):
            restart(desk.tree, layout.inbound.root[destination])
            _complete(
                layout, guide_for(layout, metric, desk, batch, lane), destination, desk, routes
            )


@inner
def _complete(layout: Layout, guide: Guide, destination: int, desk: Desk, routes: Routes) -> None:
    """Join every origin to the tree in hand by its shortest way, and store the tree."""
    graph, inbound = layout.graph, layout.inbound
    for pair in pairs_for(inbound, destination):
        for arc in desk.path[: way_to_tree(graph, guide, desk, inbound.origin[pair], 0)]:
            attach(desk.tree, graph.tail[arc], arc)
    fold(graph, inbound, desk.tree, destination, routes, destination)


@kernel
def inherit(
    old: Heritage, layout: Layout, metric: Metric, destinations: Ints, desk: Desk, routes: Routes
) -> None:
    """Keep the old routes that still reach these destinations, and replace the others."""
    for start in range(0, len(destinations), LANES):
        batch = destinations[start : start + LANES]
        survey(layout, metric, batch, desk)
        for lane, destination in enumerate(batch):
            guide = guide_for(layout, metric, desk, batch, lane)
            restart(desk.tree, layout.inbound.root[destination])
            if old.destination[destination] != NONE:
                _transplant(old, old.destination[destination], layout.graph, guide, desk.tree)
            _complete(layout, guide, destination, desk, routes)


@inner
def _transplant(old: Heritage, destination: int, graph: Graph, guide: Guide, tree: Tree) -> None:
    unfold(old.graph, old.inbound, old.routes, destination, old.tree)
    for node in old.tree.nodes[1 : size_of(old.tree)]:
        arc = old.arc[old.tree.next_arc[node]]
        if arc != NONE and tree.next_arc[graph.head[arc]] != NONE and allows(guide.allowed, arc):
            attach(tree, graph.tail[arc], arc)
