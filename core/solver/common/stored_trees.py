"""A finished plan's trees, as the kernels' arrays again."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from ...model.legs import legs_of
from ...model.plan import Plan
from ...model.steps import expand
from ..kernels.costs import sorts_of
from ..kernels.graph import build_graph, group_by_destination
from ..kernels.shortest_paths import add_up_chains, new_metric
from ..kernels.tracing import Forest, add_volumes, all_arrive, measure_routes
from ..kernels.tree import Routes, new_tree


class StoredTrees:
    """Values by step follow the graph's positions, and those by leg follow ``od``."""

    def __init__(self, plan: Plan, fold: bool = True) -> None:
        problem = plan.problem
        self.expanded, self.legs = expand(problem, plan.ends), legs_of(problem, plan.ends)
        self.graph = graph = build_graph(
            self.expanded, sorts_of(problem, self.expanded.steps) if fold else None
        )
        self.steps = self.expanded.steps.take(graph.step)
        tonnes = problem.demand.volume
        self.od = od = group_by_destination(graph, self.expanded, self.legs, tonnes, plan.routable)
        first_turn, served = plan.first_turn[od.pair], plan.served[od.pair]
        if plan.railway:
            pairs = od.pair[~od.is_loaded]
            first_turn[~od.is_loaded] = plan.railway.empty_turn[pairs]
            served[~od.is_loaded] *= problem.freight.empty[problem.demand.commodity[pairs]]
        self.routes, self._tree = Routes(plan.turn, first_turn, served), new_tree(graph)

    @property
    def forest(self) -> Forest:
        return self.graph, self.od, self.routes

    def volumes(self, trees: Ints, sent: Floats | None = None) -> Floats:
        """By step, the tonnes of these trees; or the sum of this amount for each leg."""
        routes = self.routes if sent is None else self.routes._replace(served=sent)
        volume = np.zeros(len(self.graph.step))
        add_volumes((self.graph, self.od, routes), trees.astype(np.int32), self._tree, volume)
        return volume

    def sums(self, trees: Ints, weight: Floats) -> Floats:
        """By leg, the steps' weights added up along its route; 0 for those of other trees."""
        result, metric = np.zeros(len(self.od.pair)), new_metric(self.graph)
        metric.step[:] = weight
        add_up_chains(self.graph, metric)
        space = self._tree, np.empty(len(weight))
        measure_routes(self.forest, metric, trees.astype(np.int32), space, result)
        return result


def check_trees(plan: Plan) -> None:
    """Raise ValueError unless every route arrives. Kernels take that on trust."""
    forest = graph, od, routes = StoredTrees(plan, fold=False).forest
    if routes.turn.shape != (len(od.root), graph.junction.max() + 1):
        raise ValueError("the trees do not fit the network")
    if not all_arrive(forest, *np.zeros((2, len(graph.junction)), np.int64)):
        raise ValueError("a route does not reach its destination")
