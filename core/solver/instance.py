"""A problem laid out for the kernels, with the sums that every method needs."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable, NamedTuple, TypeVar

import numpy as np

from ..arrays import Array, Floats, Ints
from ..options import Options
from ..plan import ROUNDING
from ..problem import Problem
from . import ledger
from .crew import Crew
from .desk import Desk, Layout
from .detours import mark_allowed, new_filter
from .distances import Metric, customise, forbid_free_arcs, measure_pairs, new_metric
from .graph import Graph, build_inbound, scattered
from .hierarchy import build_hierarchy
from .lanes import LANES
from .planting import plant
from .tracing import Forest, add_volumes, measure_routes
from .tree import Routes, new_routes

Result = TypeVar("Result")

# A planner cannot use a plan with a sliver of overload, so one with none wins within this margin.
OVERLOAD_HANDICAP = 1.0005
_SHARES = 8  # fixed, so that sums are added in the same order on any number of threads


class Candidate(NamedTuple):
    """A plan, with its volumes and the totals that ``ledger`` names."""

    routes: Routes
    volume: Floats
    totals: Floats
    size: int  # arcs in all of its trees

    @property
    def score(self) -> float:
        return float(self.totals[ledger.BEST_SCORE])

    @property
    def is_overloaded(self) -> bool:
        return bool(self.totals[ledger.OVERLOADED_ARCS])

    @property
    def energy(self) -> float:
        return float(self.totals[ledger.BEST_ENERGY])


@dataclass(frozen=True, eq=False)
class Instance:
    """Arrays are in the graph's order of arcs, and hold only the pairs that have a path."""

    layout: Layout
    crew: Crew
    cost: Floats
    capacity: Floats  # finite, though out of reach where there is no limit
    loss: Floats  # by pair, the price of a tonne unserved; empty if all must be served
    penalty: float
    shortage: bool

    @property
    def destination_count(self) -> int:
        return len(self.layout.inbound.root)

    @property
    def typical_cost(self) -> float:
        return float(self.cost.mean()) or 1.0

    def forest(self, routes: Routes) -> Forest:
        return self.layout.graph, self.layout.inbound, routes

    def new_routes(self) -> Routes:
        return new_routes(self.layout.graph, self.layout.inbound, self.destination_count)

    def for_all_destinations(self, work: Callable[[Ints, Desk], Result]) -> list[Result]:
        everyone = np.arange(self.destination_count, dtype=np.int32)
        step = -(-len(everyone) // (_SHARES * LANES)) * LANES
        if len(everyone) * len(self.cost) < 100_000:  # not worth waking a thread for
            step = len(everyone)
        return self.crew.map(work, np.split(everyone, range(step, len(everyone), step)))

    def metric(self, weight: Floats, to_follow: bool = False) -> Metric:
        metric = new_metric(self.layout.graph, self.layout.hierarchy)
        metric.arc[:] = weight
        if to_follow:
            forbid_free_arcs(metric.arc)
        customise(self.layout.hierarchy, metric)
        return metric

    def distances(self, weight: Floats) -> Floats:
        """Each pair's shortest distance on the whole network, whatever the filter."""
        _, hierarchy, inbound, _ = self.layout
        edges, result = self.metric(weight).edge, np.empty(len(inbound.pair))
        self.for_all_destinations(
            lambda some, desk: measure_pairs(hierarchy, edges, inbound, some, desk.distance, result)
        )
        return result

    def shortest_routes(self) -> Routes:
        metric, routes = self.metric(self.cost, to_follow=True), self.new_routes()
        self.for_all_destinations(lambda some, desk: plant(self.layout, metric, some, desk, routes))
        return routes

    def route_lengths(self, routes: Routes, weight: Floats) -> Floats:
        forest, result = self.forest(routes), np.empty(len(routes.served))
        self.for_all_destinations(
            lambda some, desk: measure_routes(forest, weight, some, desk.tree, result)
        )
        return result

    def appraise(self, routes: Routes) -> Candidate:
        """Count a plan's volumes and energy from scratch."""

        def load(some: Ints, desk: Desk) -> tuple[Floats, int]:
            volume = np.zeros(len(self.cost))
            return volume, add_volumes(self.forest(routes), some, desk.tree, volume)

        volumes, sizes = zip(*self.for_all_destinations(load))
        volume = np.sum(volumes, axis=0)
        return Candidate(routes, volume, self.totals(volume, routes.served), sum(sizes))

    def totals(self, volume: Floats, served: Floats) -> Floats:
        demand, excess = self.layout.inbound.demand, volume - self.capacity
        totals = np.zeros(ledger.CHANGED_COUNT + 1)
        totals[ledger.COST] = dot(self.cost, volume)
        if self.shortage:
            totals[ledger.COST] += dot(self.loss, demand - served)
        totals[ledger.DUST] = ROUNDING * demand.sum()
        totals[ledger.OVERLOAD] = np.maximum(excess, 0).sum()
        totals[ledger.OVERLOADED_ARCS] = (excess > totals[ledger.DUST]).sum()
        totals[ledger.PENALTY] = self.penalty
        totals[ledger.HANDICAP] = 1.0 if self.shortage else OVERLOAD_HANDICAP
        ledger.start_records(totals)
        return totals

    def filtered(self, allowed: Array) -> Instance:
        return replace(self, layout=self.layout._replace(allowed=allowed))

    def within_detour_limit(self, options: Options) -> Instance:
        if not options.detour_limit:
            return self
        graph, _, inbound, _ = self.layout
        allowed = new_filter(inbound, len(self.cost))
        limit = float(options.detour_limit), bool(options.relative_detour)
        self.for_all_destinations(
            lambda some, desk: mark_allowed(
                graph, self.cost, limit, inbound.root, some, (desk.tree, desk.heap), allowed
            )
        )
        return self.filtered(allowed)


def dot(one: Floats, other: Floats) -> float:
    """Unlike BLAS's, this sum does not depend on the number of cores, or keep them spinning."""
    return float((one * other).sum())


def lay_out(problem: Problem, options: Options, graph: Graph, crew: Crew) -> Instance:
    network, demand = problem.network, problem.demand
    inbound = build_inbound(graph, demand)
    layout = Layout(graph, build_hierarchy(graph), inbound, new_filter(inbound, 0))
    capacity = np.minimum(network.capacity[graph.arc], 2 * demand.volume.sum() + 1)
    cost, penalty = network.cost[graph.arc], float(options.penalty)
    whole = Instance(layout, crew, cost, capacity, np.zeros(0), penalty, options.shortage)
    routable = scattered(np.isfinite(whole.distances(cost)), inbound.pair)
    if not routable.all():
        inbound = build_inbound(graph, demand, routable)
        whole = replace(whole, layout=layout._replace(inbound=inbound))
    if not options.shortage:
        return whole
    # Overload can always be shed at the highest price of a tonne, so that serves as its penalty.
    loss = problem.unserved_price[inbound.pair]
    return replace(whole, loss=loss, penalty=float(loss.max(initial=0)))
