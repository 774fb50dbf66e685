"""A problem as the kernels' arrays, with the sums that every method needs."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable, NamedTuple, TypeVar

import numpy as np

from ..arrays import Array, Floats, Ints
from ..options import Options
from ..plan import ROUNDING
from ..problem import Problem
from .kernels import incumbent
from .kernels.detours import mark_allowed, new_filter
from .kernels.graph import Graph, group_by_destination, scattered
from .kernels.hierarchy import build_hierarchy
from .kernels.initial_trees import shortest_path_trees
from .kernels.shortest_paths import (
    LANES,
    Metric,
    customise,
    forbid_free_arcs,
    measure_pairs,
    new_metric,
)
from .kernels.tracing import Forest, add_volumes, measure_routes
from .kernels.tree import Routes, new_routes
from .kernels.workspace import StaticData, Workspace
from .threads import ThreadPool

Result = TypeVar("Result")

# A planner cannot use a plan with a sliver of overload, so one with none wins within this margin.
OVERLOAD_SCORE_FACTOR = 1.0005
_SHARES = 8  # fixed, so that sums are added in the same order on any number of threads


class Candidate(NamedTuple):
    """A plan, with its volumes and the totals that ``incumbent`` names."""

    routes: Routes
    volume: Floats
    totals: Floats
    size: int  # arcs in all of its trees

    @property
    def score(self) -> float:
        return float(self.totals[incumbent.BEST_SCORE])

    @property
    def is_overloaded(self) -> bool:
        return bool(self.totals[incumbent.OVERLOADED_ARCS])

    @property
    def energy(self) -> float:
        return float(self.totals[incumbent.BEST_ENERGY])


@dataclass(frozen=True, eq=False)
class Instance:
    """Arrays are in the graph's order of arcs, and hold only the pairs that have a path."""

    static: StaticData
    pool: ThreadPool
    cost: Floats
    capacity: Floats  # finite, though out of reach where there is no limit
    unserved_price: Floats  # by pair, the price of a tonne unserved; empty if all must be served
    penalty: float
    shortage: bool

    @property
    def destination_count(self) -> int:
        return len(self.static.od.root)

    @property
    def typical_cost(self) -> float:
        return float(self.cost.mean()) or 1.0

    def forest(self, routes: Routes) -> Forest:
        return self.static.graph, self.static.od, routes

    def new_routes(self) -> Routes:
        return new_routes(self.static.graph, self.static.od, self.destination_count)

    def for_all_destinations(self, work: Callable[[Ints, Workspace], Result]) -> list[Result]:
        everyone = np.arange(self.destination_count, dtype=np.int32)
        step = -(-len(everyone) // (_SHARES * LANES)) * LANES
        if len(everyone) * len(self.cost) < 100_000:  # not worth waking a thread for
            step = len(everyone)
        return self.pool.map(work, np.split(everyone, range(step, len(everyone), step)))

    def metric(self, weight: Floats, to_follow: bool = False) -> Metric:
        metric = new_metric(self.static.graph, self.static.hierarchy)
        metric.arc[:] = weight
        if to_follow:
            forbid_free_arcs(metric.arc)
        customise(self.static.hierarchy, metric)
        return metric

    def distances(self, weight: Floats) -> Floats:
        """Each pair's shortest distance on the whole network, whatever the filter."""
        _, hierarchy, od, _ = self.static
        edges, result = self.metric(weight).edge, np.empty(len(od.pair))
        self.for_all_destinations(
            lambda some, workspace: measure_pairs(
                hierarchy, edges, od, some, workspace.distance, result
            )
        )
        return result

    def shortest_routes(self) -> Routes:
        metric, routes = self.metric(self.cost, to_follow=True), self.new_routes()
        self.for_all_destinations(
            lambda some, workspace: shortest_path_trees(
                self.static, metric, some, workspace, routes
            )
        )
        return routes

    def route_lengths(self, routes: Routes, weight: Floats) -> Floats:
        forest, result = self.forest(routes), np.empty(len(routes.served))
        self.for_all_destinations(
            lambda some, workspace: measure_routes(forest, weight, some, workspace.tree, result)
        )
        return result

    def evaluate(self, routes: Routes) -> Candidate:
        """Count a plan's volumes and energy from scratch."""

        def load(some: Ints, workspace: Workspace) -> tuple[Floats, int]:
            volume = np.zeros(len(self.cost))
            return volume, add_volumes(self.forest(routes), some, workspace.tree, volume)

        volumes, sizes = zip(*self.for_all_destinations(load))
        volume = np.sum(volumes, axis=0)
        return Candidate(routes, volume, self.totals(volume, routes.served), sum(sizes))

    def totals(self, volume: Floats, served: Floats) -> Floats:
        demand, excess = self.static.od.demand, volume - self.capacity
        totals = np.zeros(incumbent.CHANGED_COUNT + 1)
        totals[incumbent.COST] = dot(self.cost, volume)
        if self.shortage:
            totals[incumbent.COST] += dot(self.unserved_price, demand - served)
        totals[incumbent.TOLERANCE] = ROUNDING * demand.sum()
        totals[incumbent.OVERLOAD] = np.maximum(excess, 0).sum()
        totals[incumbent.OVERLOADED_ARCS] = (excess > totals[incumbent.TOLERANCE]).sum()
        totals[incumbent.PENALTY] = self.penalty
        totals[incumbent.OVERLOAD_FACTOR] = 1.0 if self.shortage else OVERLOAD_SCORE_FACTOR
        incumbent.start_records(totals)
        return totals

    def filtered(self, allowed: Array) -> Instance:
        return replace(self, static=self.static._replace(allowed=allowed))

    def within_detour_limit(self, options: Options) -> Instance:
        if not options.detour_limit:
            return self
        graph, _, od, _ = self.static
        allowed = new_filter(od, len(self.cost))
        limit = float(options.detour_limit), bool(options.relative_detour)
        self.for_all_destinations(
            lambda some, workspace: mark_allowed(
                graph, self.cost, limit, od.root, some, (workspace.tree, workspace.heap), allowed
            )
        )
        return self.filtered(allowed)


def dot(one: Floats, other: Floats) -> float:
    """Unlike BLAS's, this sum does not depend on the number of cores, or keep them spinning."""
    return float((one * other).sum())


def build_instance(problem: Problem, options: Options, graph: Graph, pool: ThreadPool) -> Instance:
    network, demand = problem.network, problem.demand
    od = group_by_destination(graph, demand)
    static = StaticData(graph, build_hierarchy(graph), od, new_filter(od, 0))
    capacity = np.minimum(network.capacity[graph.arc], 2 * demand.volume.sum() + 1)
    cost, penalty = network.cost[graph.arc], float(options.penalty)
    whole = Instance(static, pool, cost, capacity, np.zeros(0), penalty, options.shortage)
    routable = scattered(np.isfinite(whole.distances(cost)), od.pair)
    if not routable.all():
        od = group_by_destination(graph, demand, routable)
        whole = replace(whole, static=static._replace(od=od))
    if not options.shortage:
        return whole
    # Overload can always be shed at the highest price of a tonne, so that serves as its penalty.
    unserved_price = problem.unserved_price[od.pair]
    return replace(
        whole, unserved_price=unserved_price, penalty=float(unserved_price.max(initial=0))
    )
