"""A problem as the kernels' arrays, with the sums that every method needs."""

from __future__ import annotations

from contextlib import closing
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Callable, NamedTuple, TypeVar

import numpy as np

from ...arrays import Array, Flags, Floats, Ints
from ...model.legs import Legs, legs_of, with_parts
from ...model.options import Method, Options
from ...model.plan import ROUNDING
from ...model.problem import Problem
from ...model.resources import Resources
from ...model.steps import StepGraph, Steps, expand
from ..kernels import incumbent
from ..kernels.costs import CostModel, build_cost_model, sorts_of, typical_cost, weigh
from ..kernels.detours import mark_allowed, new_filter
from ..kernels.distances import measure_pairs
from ..kernels.graph import NONE, DemandByDestination, build_graph, group_by_destination, scattered
from ..kernels.hierarchy import build_hierarchy
from ..kernels.initial_trees import PreviousTrees, repair_trees
from ..kernels.parts import link_all, parts_taken
from ..kernels.shortest_paths import LANES, Metric, new_metric
from ..kernels.tracing import Forest, add_loads, add_volumes, price_routes
from ..kernels.tree import Routes, new_routes, new_tree
from ..kernels.workspace import StaticData, Workspace
from .threads import ThreadPool

Result = TypeVar("Result")

# A planner cannot use a plan with a sliver of overload, so one with none wins within this margin.
OVERLOAD_SCORE_FACTOR = 1.0005
_PROHIBITIVE = 1e7  # times the typical cost or the penalty
_SHARES = 8  # fixed, so that sums are added in the same order on any number of threads


class Candidate(NamedTuple):
    """A plan, with its loads and the totals that ``incumbent`` names."""

    routes: Routes
    load: Floats  # by resource
    totals: Floats
    size: int  # arcs in all of its trees
    has_best_amounts: bool = False  # whether the linear programme has chosen them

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
    """Arrays are in the graph's order, and hold only the legs of pairs that have a path."""

    static: StaticData
    pool: ThreadPool
    expanded: StepGraph
    legs: Legs
    resource_number: Ints  # in ``Resources``; NONE for the one of all steps without a limit
    capacity: Floats  # by resource: finite, though out of reach where there is no limit
    typical_cost: float  # of a tonne on an arc: the scale of prices
    unserved_price: Floats  # by leg, the price of a tonne unserved; empty if all must be served
    penalty: float
    shortage: bool

    @property
    def destination_count(self) -> int:
        return len(self.static.od.root)

    @property
    def arc_count(self) -> int:
        return len(self.static.graph.tail)

    @property
    def steps(self) -> Steps:
        return self.expanded.steps.take(self.static.graph.step)

    def no_prices(self) -> Floats:
        return np.zeros(len(self.capacity))

    def forest(self, routes: Routes) -> Forest:
        return self.static.graph, self.static.od, routes

    def new_routes(self) -> Routes:
        return new_routes(self.static.graph, self.static.od, self.destination_count)

    def new_metric(self) -> Metric:
        return new_metric(self.static.graph, len(self.static.hierarchy.upper))

    def for_all_destinations(self, work: Callable[[Ints, Workspace], Result]) -> list[Result]:
        everyone = np.arange(self.destination_count, dtype=np.int32)
        step = -(-len(everyone) // (_SHARES * LANES)) * LANES
        if len(everyone) * self.arc_count < 100_000:  # not worth waking a thread for
            step = len(everyone)
        return self.pool.map(work, np.split(everyone, range(step, len(everyone), step)))

    def weights(self, kind: int) -> Floats:
        """By arc, what a tonne of this kind costs."""
        weight = np.empty(self.arc_count)
        weigh(self.static.model, kind, self.no_prices(), weight)
        return weight

    def measuring(self, weight: Floats) -> Instance:
        """With this cost of each arc for every kind. Barred lines stay barred."""
        return replace(self, static=self.static._replace(model=self.static.model.measuring(weight)))

    def distances(self, price: Floats) -> Floats:
        """Each leg's least cost at these prices on the whole network, whatever the filter.

        A mandated pair's own leg gets that of its cheapest chain of parts, and the parts get 0.
        """
        cost = self.chain_distances(price)
        cost[self.static.od.further_parts] = 0
        return cost

    def chain_distances(self, price: Floats) -> Floats:
        """The same, but each part has the least cost from its pair's origin to its own end."""
        result = np.empty(len(self.static.od.pair))
        self.for_all_destinations(
            lambda some, workspace: measure_pairs(
                self.static, price, self.new_metric(), some, workspace.distance, result
            )
        )
        link_all(self.static.od, result)
        return result

    def pair_distances(self, price: Floats, pairs: int) -> Floats:
        """The same for a tonne with its empties, in the problem's order; infinite with no path."""
        od, cost = self.static.od, self.with_empties(self.distances(price))
        return scattered(cost[od.is_own], od.pair[od.is_own], pairs, np.inf)

    def route_costs(self, routes: Routes, price: Floats) -> Floats:
        """What a tonne of each leg pays on its route at these prices; with parts, as above."""
        cost, (pair, part) = self._own_costs(routes, price), self.taken(routes)
        np.add.at(cost, pair, cost[part])
        cost[self.static.od.further_parts] = 0
        return cost

    def _own_costs(self, routes: Routes, price: Floats) -> Floats:
        forest, model, result = self.forest(routes), self.static.model, np.empty(len(routes.served))

        def work(some: Ints, workspace: Workspace) -> None:
            space = workspace.tree, workspace.weight
            price_routes(forest, model, price, self.new_metric(), some, space, result)

        self.for_all_destinations(work)
        return result

    def taken(self, routes: Routes) -> tuple[Ints, Ints]:
        """The mandated pairs' own legs, each with a part that it takes."""
        mandated = self.static.od.mandated
        owner, part = parts_taken(routes.before, mandated)
        return mandated[owner], part

    def choose_parts(self, routes: Routes, price: Floats, kept: Ints | None = None) -> None:
        """Give each mandated pair its cheapest chain. Parts that are ``kept`` count as free."""
        if len(self.static.od.parts):
            cost = self._own_costs(routes, price) + self.typical_cost
            cost[[] if kept is None else kept] = 0
            routes.before[:] = link_all(self.static.od, cost)
            self.match_amounts(routes)

    @cached_property
    def returns(self) -> tuple[Ints, Ints, Floats]:
        """The loaded legs that have empties, those legs, and their tonnes for each loaded one."""
        od = self.static.od
        loaded = np.flatnonzero(od.back != NONE)
        share = self.static.model.empty_share[od.kind[od.destination[loaded]]]
        return loaded, od.back[loaded], share

    def with_empties(self, cost: Floats) -> Floats:
        """Costs by leg, with those of the empties moved to their loaded legs, in place."""
        loaded, back, share = self.returns
        cost[loaded] += share * cost[back]
        cost[back] = 0
        return cost

    def match_amounts(self, routes: Routes) -> None:
        """Those of the empties and the parts, after those of the pairs' own legs have changed."""
        (loaded, back, share), (pair, part) = self.returns, self.taken(routes)
        routes.served[back] = share * routes.served[loaded]
        routes.served[self.static.od.further_parts] = 0
        routes.served[part] = routes.served[pair]

    def shortest_routes(self) -> Routes:
        none = np.full(self.destination_count, NONE, np.int64)
        return self.routes_from(self.forest(self.new_routes()), none, none, self.no_prices())

    def routes_from(self, old: Forest, arc: Ints, destination: Ints, price: Floats) -> Routes:
        """Old routes where they still arrive, and else the cheapest. See ``PreviousTrees``."""
        static, routes = self.static, self.new_routes()

        def work(some: Ints, workspace: Workspace) -> None:
            previous = PreviousTrees(*old, new_tree(old[0]), arc, destination)
            repair_trees(previous, static, price, self.new_metric(), some, workspace, routes)

        self.for_all_destinations(work)
        self.choose_parts(routes, price)
        return routes

    def volumes(self, routes: Routes) -> Floats:
        """By arc, the tonnes of all kinds together."""

        def work(some: Ints, workspace: Workspace) -> Floats:
            volume = np.zeros(self.arc_count)
            add_volumes(self.forest(routes), some, workspace.tree, volume)
            return volume

        volume: Floats = np.sum(self.for_all_destinations(work), axis=0)
        return volume

    def evaluate(self, routes: Routes) -> Candidate:
        """Count a plan's loads and energy from scratch."""

        def work(some: Ints, workspace: Workspace) -> tuple[Floats, float, int]:
            load, model = np.zeros(len(self.capacity)), self.static.model
            return load, *add_loads(self.forest(routes), model, some, workspace.tree, load)

        loads, costs, sizes = zip(*self.for_all_destinations(work))
        load = np.sum(loads, axis=0)
        return Candidate(routes, load, self.totals(sum(costs), load, routes.served), sum(sizes))

    def totals(self, cost: float, load: Floats, served: Floats) -> Floats:
        demand, excess = self.static.od.demand, load - self.capacity
        totals = np.zeros(incumbent.CHANGED_COUNT + 1)
        totals[incumbent.COST] = cost
        if self.shortage:
            totals[incumbent.COST] += dot(self.unserved_price, demand - served)
        totals[incumbent.TOLERANCE] = ROUNDING * (demand.sum() - demand[self.returns[1]].sum())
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
        graph, od = self.static.graph, self.static.od
        allowed = new_filter(od, self.arc_count)
        limit = float(options.detour_limit), bool(options.relative_detour)

        def work(some: Ints, workspace: Workspace) -> None:
            space = workspace.tree, workspace.heap
            for kind in np.unique(od.kind[some]).tolist():
                rows = some[od.kind[some] == kind]
                mark_allowed(graph, self.weights(kind), limit, od.root, rows, space, allowed)

        self.for_all_destinations(work)
        return self.filtered(allowed)


def dot(one: Floats, other: Floats) -> float:
    """Unlike BLAS's, this sum does not depend on the number of cores, or keep them spinning."""
    return float((one * other).sum())


def build_instance(
    problem: Problem,
    options: Options,
    expanded: StepGraph,
    legs: Legs,
    routable: Flags | None = None,
) -> Instance:
    """Of the pairs that have a path, and are among ``routable``. Close its pool after use."""
    # The paper's choices and its detour filter are made at every node, so no chain is folded.
    is_by_node = options.method == Method.PAPER or options.detour_limit
    graph = build_graph(expanded, None if is_by_node else sorts_of(problem, expanded.steps))
    tonnes, typical = problem.demand.volume, typical_cost(problem)
    legs = with_parts(problem, expanded, legs)
    most_price = problem.unserved_price.max() if options.shortage else options.penalty
    prohibitive = _PROHIBITIVE * float(max(typical, most_price))
    od = group_by_destination(graph, expanded, legs, tonnes, routable)
    model, number = build_cost_model(problem, expanded.steps.take(graph.step), prohibitive)
    hierarchy = build_hierarchy(graph, terminals_first=problem.zones is not None)
    whole = Instance(
        static=StaticData(graph, hierarchy, od, model, new_filter(od, 0)),
        pool=ThreadPool(graph, options.threads),
        expanded=expanded,
        legs=legs,
        resource_number=number,
        capacity=_capacities(problem, model, number, od),
        typical_cost=typical,
        unserved_price=np.zeros(0),
        penalty=float(options.penalty),
        shortage=options.shortage,
    )
    is_stranded = np.isinf(whole.chain_distances(whole.no_prices()))
    if is_stranded.any():
        legs = legs.with_only(scattered(~is_stranded, od.leg, len(legs.pair)))
        is_stranded[od.further_parts] = False  # other parts may get there
        routable = np.isin(np.arange(len(tonnes)), np.setdiff1d(od.pair, od.pair[is_stranded]))
        od = group_by_destination(graph, expanded, legs, tonnes, routable)
        whole = replace(whole, legs=legs, static=whole.static._replace(od=od))
    return _with_shortage(whole, problem.unserved_price) if options.shortage else whole


def least_costs(problem: Problem, options: Options) -> Floats:
    """By pair, what a tonne and its empties cost by the cheapest routes of an empty network."""
    instance = build_instance(problem, options, expand(problem), legs_of(problem))
    with closing(instance.pool):
        return instance.pair_distances(instance.no_prices(), len(problem.demand.volume))


def _capacities(
    problem: Problem, model: CostModel, number: Ints, od: DemandByDestination
) -> Floats:
    resources = Resources(problem)
    given = np.append(resources.capacity * resources.tonnes_a_unit, np.inf)[number]
    most = dot(od.demand, np.maximum(model.use, 1)[od.kind[od.destination]])  # on any one arc
    most *= problem.most_parts
    capacity: Floats = np.minimum(given, 2 * most * np.bincount(model.resource) + 1)
    return capacity


def _with_shortage(instance: Instance, pair_price: Floats) -> Instance:
    """Overload can always be shed at the highest price of a load, so that serves as its penalty."""
    od, model = instance.static.od, instance.static.model
    price = np.where(od.is_own, pair_price[od.pair], 0)
    least_share = np.where(model.empty_share > 0, np.minimum(model.empty_share, 1), 1)
    least_use = np.minimum(model.use * least_share, 1)[od.kind[od.destination]]
    return replace(
        instance, unserved_price=price, penalty=float((price / least_use).max(initial=0))
    )
