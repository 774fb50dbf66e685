"""What-if runs: starting from an earlier plan, and going back to it where that loses nothing."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..errors import InputError
from ..network.matching import UNMATCHED, match_arcs, match_nodes
from ..plan import Plan
from ..problem import Problem
from ..text import tr
from .instance import Candidate, Instance
from .kernels.detours import new_filter
from .kernels.graph import NONE, scattered
from .kernels.initial_trees import PreviousTrees, repair_trees
from .kernels.tracing import forest_of, mark_arcs
from .kernels.tree import new_tree
from .kernels.workspace import Workspace
from .price_guided import schedule
from .price_guided.annealer import (
    ACCEPTED_GAP,
    FEWEST_ROUNDS,
    FIRST_ROUNDS,
    GROWTH,
    PriceGuidedAnnealer,
)
from .price_guided.pricing import Pricing
from .price_guided.search import Search
from .progress import ProgressMonitor

_PRICING_ROUNDS, _STALLED = 3, 2e-4
_AS_GOOD = 1e-4  # a what-if whose gap is no wider than its start's by more than this is done
_LARGE_DRIFT = 0.1  # after a change this large, few of the old routes are worth going back to


class WarmStart(NamedTuple):
    plan: Candidate
    price: Floats


def warm_start_from(old: Plan, problem: Problem, instance: Instance) -> WarmStart:
    """The old trees, amounts and prices, as far as they fit the present problem."""
    graph, forest = instance.static.graph, forest_of(old)
    node = match_nodes(old.problem.network, problem.network)
    arc = match_arcs(old.problem.network, problem.network, node)
    kept = arc != UNMATCHED
    if not kept.any():
        text = tr(
            "The start plan shares no line with this network. Lines match by their end ids if"
            " both runs have them, and else by position."
        )
        raise InputError(text)
    arc[kept] = scattered(np.arange(len(graph.arc)), graph.arc)[arc[kept]]
    price = np.minimum(scattered(old.price[kept], arc[kept], len(graph.arc)), instance.penalty)
    price[np.isinf(problem.network.capacity[graph.arc])] = 0
    old_roots = node[np.unique(old.problem.demand.destination)]
    destination = _positions_in(old_roots, np.unique(problem.demand.destination))
    metric, routes = instance.metric(instance.cost + price, to_follow=True), instance.new_routes()

    def work(some: Ints, workspace: Workspace) -> None:
        previous = PreviousTrees(*forest, new_tree(forest[0]), arc[forest[0].arc], destination)
        repair_trees(previous, instance.static, metric, some, workspace, routes)

    instance.for_all_destinations(work)
    if instance.shortage:
        routes.served[:] *= _share_served(old, problem, node)[instance.static.od.pair]
    return WarmStart(instance.evaluate(routes), price)


def restore(
    instance: Instance, plan: Candidate, inherited: Candidate, monitor: ProgressMonitor
) -> Candidate:
    """Take every single move back to the inherited trees that costs nothing."""
    forest = instance.forest(inherited.routes)
    only_back = new_filter(instance.static.od, len(instance.cost))
    instance.for_all_destinations(
        lambda some, workspace: mark_arcs(forest, some, workspace.tree, only_back)
    )
    search = Search(instance.filtered(only_back), plan, np.zeros(len(instance.cost)), 0)
    search.run(schedule.restoring(instance, strict=not plan.is_overloaded), monitor)
    restored = instance.evaluate(search.state.incumbent.routes)
    return restored if restored.score <= plan.score * (1 + 1e-9) else plan


def _share_served(old: Plan, problem: Problem, node: Ints) -> Floats:
    """For each present pair, the share of it that the old plan served; all of a new one."""
    before, now, count = old.problem.demand, problem.demand, problem.network.node_count
    origin, destination = node[before.origin], node[before.destination]
    known = (origin != UNMATCHED) & (destination != UNMATCHED) & old.routable & (before.volume > 0)
    old_keys = (origin * count + destination)[known]
    found = _positions_in(old_keys, now.origin * count + now.destination)
    return np.append(old.served[known] / before.volume[known], 1.0)[found]


def _positions_in(keys: Ints, wanted: Ints) -> Ints:
    """Where each wanted key is among the keys, or NONE."""
    order = np.append(np.argsort(keys), NONE)
    found = order[np.searchsorted(keys, wanted, sorter=order[:-1])]
    return np.where(np.append(keys, NONE)[found] == wanted, found, NONE)


class WarmStartAnnealer(PriceGuidedAnnealer):
    def run_from(self, price: Floats, gap_before: float) -> Candidate:
        """The best plan found from inherited prices, which left this gap before the changes."""
        instance, inherited = self._instance, self.best
        gap_before = min(
            gap_before, ACCEPTED_GAP
        )  # the start may come from a poor or a hurried run
        self._fine_gap = gap_before + _AS_GOOD
        drift = min(max(self.gap - gap_before, 0), 1)
        pricing = Pricing(instance, inherited, price, self._options.seed, drift)
        self._find_prices(pricing, _PRICING_ROUNDS, _STALLED)
        if (
            drift < _LARGE_DRIFT
        ):  # pricing has shuffled every close call, so go back to the old routes
            cost_a_tonne = self.certificate.bound / (instance.static.od.demand.sum() or 1)
            warm_hardening = schedule.warm_hardening(instance, FEWEST_ROUNDS, cost_a_tonne)
            self._attempt_all(inherited, pricing.price, [warm_hardening])
        else:
            self._harden(pricing, FEWEST_ROUNDS)
        if self._is_near_enough() and not self._fits_budget(FIRST_ROUNDS * GROWTH**2):
            return self.best
        return self._cycles(pricing)
