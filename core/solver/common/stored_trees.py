"""A finished plan's trees, as the kernels' arrays again."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from ...model.legs import legs_of, with_parts
from ...model.plan import Plan
from ...model.steps import expand
from ..kernels.costs import sorts_of
from ..kernels.graph import BEFORE_END, BEFORE_START, NONE, build_graph, group_by_destination
from ..kernels.parts import link_all
from ..kernels.shortest_paths import add_up_chains, new_metric
from ..kernels.tracing import Forest, add_volumes, all_arrive, measure_routes
from ..kernels.tree import Routes, new_tree


class StoredTrees:
    """Values by step follow the graph's positions, and those by leg follow ``od``.

    A mandated pair has a leg for each part that it takes, and its own leg has no length.
    """

    def __init__(self, plan: Plan, fold: bool = True) -> None:
        problem = plan.problem
        self.expanded, whole = expand(problem, plan.ends), legs_of(problem, plan.ends)
        turn = plan.first_turn
        if plan.railway:
            empty_turn = plan.railway.empty_turn[whole.pair[len(turn) :]]
            turn = np.concatenate([turn, empty_turn, plan.railway.part_turn]).astype(turn.dtype)
        legs = with_parts(problem, self.expanded, whole)
        if turn.shape != legs.pair.shape:
            raise ValueError("the parts do not fit the mandated routes")
        self.legs = legs.with_only(turn > 0)
        self.graph = graph = build_graph(
            self.expanded, sorts_of(problem, self.expanded.steps) if fold else None
        )
        self.steps = self.expanded.steps.take(graph.step)
        tonnes = problem.demand.volume
        self.od = od = group_by_destination(graph, self.expanded, self.legs, tonnes, plan.routable)
        served = plan.served[od.pair] * np.where(od.is_loaded, 1, legs.share[od.leg])
        self.routes = Routes(plan.turn, turn[od.leg], served, link_all(od, np.zeros(len(served))))
        self._tree = new_tree(graph)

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
    choices = od.parts[:, BEFORE_END] - od.parts[:, BEFORE_START]
    starts = np.flatnonzero(od.parts[:, BEFORE_START] == NONE)
    if not np.array_equal(starts, od.first_part[:-1]) or (np.delete(choices, starts) != 1).any():
        raise ValueError("the parts of a mandated route do not join")
    if not all_arrive(forest, *np.zeros((2, len(graph.junction)), np.int64)):
        raise ValueError("a route does not reach its destination")
