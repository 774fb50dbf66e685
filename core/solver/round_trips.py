"""Between zones, empties must run back between the stations that their wagons used when loaded.

The search lets each leg choose its stations for itself. Where the two legs of a pair then disagree,
the problem is solved again with the stations of every pair that has empties fixed. The first
problem allows more plans than the true one, so its bound and its prices still hold.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..errors import not_none
from ..model.legs import has_empties, legs_of, only_pairs, station_choices
from ..model.options import Method, Options
from ..model.plan import Plan, Verdict, gap_between
from ..model.problem import Demand, Problem
from ..model.resources import Resources
from ..model.steps import NONE, Action, expand
from .common.instance import OVERLOAD_SCORE_FACTOR, Instance, build_instance
from .common.parameters import Prices, Stopping, TimeShares
from .common.progress import Progress, ProgressMonitor
from .correspondence import inherited_ends
from .kernels.tree import Routes


class Restriction(NamedTuple):
    """What one solve is held to."""

    routable: Flags | None = None  # by pair; the others are given no path
    ends: Ints | None = None  # [start or end, pair]: nodes of stations, in place of zones
    bound: float | None = None  # that is proved for any ends


def stations_used(instance: Instance, routes: Routes, demand: Demand) -> Ints:
    """[loaded or empty, at the origin or the destination, pair]: the nodes of the stations.

    A pair with no empties or no path keeps its own ends.
    """
    graph, od, steps = instance.static.graph, instance.static.od, instance.steps
    node = instance.expanded.states.node[np.argsort(graph.node_of)]

    def station(action: Action, own: Ints) -> Ints:
        marked = instance.measuring((steps.station + 1.0) * (steps.action == action))
        found = marked.route_costs(routes, instance.no_prices()).round().astype(np.int64) - 1
        return np.where(found == NONE, own, found)

    start = station(Action.LOAD, np.where(od.is_loaded, demand.origin[od.pair], node[od.origin]))
    end = station(Action.UNLOAD, node[od.root[od.destination]])
    loaded, back, _ = instance.returns
    used = np.array([[demand.origin, demand.destination]] * 2)
    used[:, :, od.pair[loaded]] = [[start[loaded], end[loaded]], [end[back], start[back]]]
    return used


def astray(used: Ints) -> Flags:
    """By pair, whether its empties use other stations than its loaded leg."""
    flags: Flags = (used[0] != used[1]).any(axis=0)
    return flags


@dataclass(frozen=True, eq=False)
class RoundTrips:
    """``solve_once`` gives a plan, and ``stations_used`` of it."""

    problem: Problem
    options: Options
    start: Plan | None
    monitor: ProgressMonitor
    solve_once: Callable[[Restriction, ProgressMonitor], tuple[Plan, Ints]]

    def solve(self, routable: Flags | None = None) -> Plan:
        free, used = self._part(Restriction(routable))
        inherited = inherited_ends(self.start, self.problem) if self.start else None
        is_open = astray(used)
        if inherited is not None:
            inherited = np.where(inherited == NONE, used[0], inherited)
            is_open |= (
                (inherited != used[0]).any(axis=0) & free.routable & has_empties(self.problem)
            )
        if not is_open.any():
            return self._finished(free, free)
        favoured = [used[0]] if inherited is None else [inherited, used[0]]
        choices = self._choices(free, used[0], np.flatnonzero(is_open), favoured)
        if (no_round_trip := choices[0, 0] == NONE).any():  # the bound must not count them
            return self.solve(free.routable & ~no_round_trip)
        self.monitor.history.clear()
        plans = list(self._fixed(free, choices)) + [free] * (not astray(used).any())
        return self._finished(min(plans, key=_score), free)

    def _part(self, restriction: Restriction) -> tuple[Plan, Ints]:
        """One solve, in its share of the time and of the progress bar."""
        monitor, history = self.monitor, self.monitor.history
        is_free = restriction.ends is None
        share = TimeShares.free_stations if is_free else TimeShares.fixed_stations
        done = history[-1].fraction if history else TimeShares.free_stations * (not is_free)

        def report(now: Progress) -> None:
            objective, bound = now.objective, now.lower_bound
            if restriction.bound is not None:
                best = history[-1].objective if history else objective
                objective, bound = min(objective, best), restriction.bound
            monitor.report(done + (1 - done) * share * now.fraction, objective, bound)

        seconds = max(share * (monitor.limit - monitor.seconds), 1e-9)
        own = ProgressMonitor(seconds, report, most_cycles=monitor.most_cycles)
        # A start with fixed stations brings its prices, so the first solve has little to add.
        if not is_free or (self.start and self.start.ends is not None):
            own.most_cycles = min(own.most_cycles, Stopping.stations_cycles)
        result = self.solve_once(restriction, own)
        monitor.timed_out |= own.timed_out
        return result

    def _choices(self, free: Plan, ends: Ints, pairs: Ints, favoured: list[Ints]) -> Ints:
        """[choice, start or end, pair]: ``ends``, with these pairs' stations chosen in a few ways.

        First come the favoured, where they allow a round trip, and then the cheapest round trips.
        A pair that has none gets NONE.
        """
        price = free.resource_price
        prices = [factor * price for factor in Prices.station_factors]
        if self.options.method == Method.SHORTEST_PATHS:
            favoured, prices = [], [0 * price]
        choices = np.array([ends] * (len(favoured) + len(prices)))
        for pair, stations in station_choices(self.problem, pairs):
            costs = self._round_trip_costs(pair, stations, prices)
            is_possible, is_own = np.isfinite(costs[0]), (stations == ends[:, pair]).all(axis=0)
            ranks = [
                np.where((stations == each[:, pair]).all(axis=0) & is_possible, -1, costs[0])
                for each in favoured
            ]
            for choice, rank in zip(choices, [*ranks, *costs]):
                order = np.lexsort((~is_own, rank, pair))
                best = order[np.unique(pair[order], return_index=True)[1]]
                choice[:, pair[best]] = np.where(is_possible[best], stations[:, best], NONE)
        return choices

    def _round_trip_costs(self, pair: Ints, stations: Ints, prices: list[Floats]) -> list[Floats]:
        every = only_pairs(self.problem, pair)
        unit = Resources(every).tonnes_a_unit
        options = Options(threads=self.options.threads)
        instance = build_instance(every, options, expand(every, stations), legs_of(every, stations))
        with closing(instance.pool):
            own = (np.append(price / unit, 0)[instance.resource_number] for price in prices)
            return [instance.pair_distances(price, len(pair)) for price in own]

    def _fixed(self, free: Plan, choices: Ints) -> Iterator[Plan]:
        """A plan for each different choice, until one is good enough."""
        enough = self.options.target_gap or Stopping.stations_gap
        for index, ends in enumerate(choices):
            if any((ends == earlier).all() for earlier in choices[:index]):
                continue
            plan, _ = self._part(Restriction(free.routable, ends, free.lower_bound))
            yield plan
            gap = gap_between(plan.objective, free.lower_bound)
            is_unchanged = self.start is not None and abs(gap - self.start.gap) <= 1e-9
            if gap <= enough or is_unchanged or self.monitor.is_past():
                return

    def _finished(self, plan: Plan, free: Plan) -> Plan:
        """With the first solve's proof."""
        monitor = self.monitor
        monitor.report(1, plan.objective, free.lower_bound)
        if plan.verdict in (Verdict.UNAVOIDABLE, Verdict.UNDECIDED):  # only with these stations
            verdict = free.verdict if free.overload else Verdict.UNDECIDED
            plan = replace(plan, verdict=verdict, sufficient_penalty=free.sufficient_penalty)
        return replace(
            plan,
            price=free.price,
            railway=replace(not_none(plan.railway), node_price=not_none(free.railway).node_price),
            short_km=free.short_km,
            lower_bound=free.lower_bound,
            history=monitor.rows(),
            seconds=monitor.seconds,
            timed_out=monitor.timed_out,
        )


def _score(plan: Plan) -> float:
    return plan.objective * (OVERLOAD_SCORE_FACTOR if plan.overload else 1)
