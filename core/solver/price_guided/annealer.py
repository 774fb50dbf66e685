"""Price-guided annealing, the default method: its cycles, and the stages of each.

A cycle finds prices under a soft penalty, and then hardens the penalty in one or more attempts.
Each cycle is longer than the last, until ``StoppingRule`` is met.
"""

from __future__ import annotations

from ...arrays import Floats
from ..common.bound import proves_shortage
from ..common.context import SolveContext
from ..common.instance import Candidate
from ..common.parameters import Corrections, Hardening, Prices
from ..kernels.shortest_paths import LANES
from ..kernels.tree import Routes, copy_of
from ..kernels.workspace import Workspace
from . import schedule
from .pricing import Pricing
from .search import Search, block_size, round_work
from .served_lp import solve_served_lp
from .stopping import StoppingRule


class PriceGuidedAnnealer:
    """It starts from the shortest paths, unless it is given a plan."""

    def __init__(self, context: SolveContext, start: Candidate | None = None) -> None:
        instance = self._instance = context.instance
        self._seed, self._monitor = context.options.seed, context.monitor
        self.certificate = context.certificate
        self.best = start or instance.evaluate(instance.shortest_routes())
        # Threads share the destinations of one attempt if there are enough, and else take one each.
        self._attempts = 1 if block_size(instance, self.best) > LANES else len(schedule.RESTARTS)
        self.rule = StoppingRule(context, round_work(instance, self.best), self._attempts)
        self._round_seconds = 0.0

    def run(self, pricing: Pricing | None = None) -> Candidate:
        """The best plan found. Prices start at 0, unless a pricing is given to go on with."""
        instance, rounds = self._instance, 0
        pricing = pricing or Pricing(instance, self.best, instance.no_prices(), self._seed)
        while not self.rule.is_met(self.best):
            age = pricing.age
            self._find_prices(pricing, rounds // Hardening.growth)
            if self.rule.is_answered(self.best):
                break
            as_pricing = round(Hardening.share_of_pricing * (pricing.age - age))
            rounds = rounds or max(Hardening.first_rounds, as_pricing)
            self._harden(pricing, rounds)
            self._improve_bound(pricing)
            rounds = min(rounds * Hardening.growth, Hardening.most_rounds)
            self.rule.end_cycle(self.best, rounds)
        return self.best

    def _report(self, rounds: int, search: Search) -> None:
        self.rule.rounds += rounds
        objective = min(self.best.energy, search.best_energy)
        self._monitor.report(self.rule.fraction, objective, self.certificate.bound)

    def _find_prices(self, pricing: Pricing, least_rounds: int) -> None:
        self._correct_prices(pricing, self._run_pricing_rounds(pricing, least_rounds))
        self._keep_best_of(pricing.search)

    def _run_pricing_rounds(self, pricing: Pricing, least_rounds: int) -> Floats:
        """While they raise the bound fast. Gives the prices of the last."""
        bounds, price = [self.certificate.bound], pricing.price
        while self.rule.allows_pricing(self.best, pricing.age) and (
            len(bounds) <= least_rounds or not Prices.stall.is_reached(bounds)
        ):
            began = self._monitor.seconds
            self.certificate.consider(price := pricing.advance(self._monitor).copy())
            self._round_seconds = self._monitor.seconds - began
            self._report(1, pricing.search)
            bounds.append(self.certificate.bound)
        return price

    def _correct_prices(self, pricing: Pricing, price: Floats) -> None:
        """By the linear programme, with a round after each correction."""
        bounds: list[float] = []
        stall = Corrections.stall
        while self.rule.allows_pricing(self.best, pricing.age) and not stall.is_reached(bounds):
            bounds.append(self.certificate.consider(pricing.correct(price, self._monitor)))
            price = pricing.settle(self._monitor)
            self._report(1 + Corrections.rounds, pricing.search)

    def _improve_bound(self, pricing: Pricing) -> None:
        """Corrections around the best plan, which need no rounds between them."""
        bounds, price, best = [self.certificate.bound], self.certificate.price, self.best
        while self.rule.gap(best) > Corrections.good_gap and not (
            Corrections.stall.is_reached(bounds) or self.rule.is_met(best)
        ):
            price = pricing.programme.better_prices(best.routes, best.load, price, self._monitor)
            bounds.append(self.certificate.consider(price))
            self._report(Corrections.rounds, pricing.search)

    def _harden(self, pricing: Pricing, rounds: int) -> None:
        instance, price, rounds = self._instance, pricing.price, self._rounds_in_time(rounds)
        priced_arcs = max(int((price > 1e-3 * instance.typical_cost).sum()), 1)
        temperature_unit = (self.best.energy - self.certificate.bound) / priced_arcs
        # Until one attempt has ended, the gap says nothing of the temperature that is needed.
        ways = schedule.RESTARTS if self.rule.hardenings else (schedule.HARDENING,) * self._attempts
        schedules = [
            schedule.annealing(instance, ramps, rounds, temperature_unit)
            for ramps in ways[: self._attempts]
        ]
        start = instance.evaluate(pricing.search.state.incumbent.routes)
        self._attempt_all(start, price, schedules)

    def _attempt_all(self, start: Candidate, price: Floats, schedules: list[Floats]) -> None:
        self.rule.hardenings += 1
        instance = self._instance
        could_fit = not instance.shortage and not proves_shortage(instance, self.certificate.price)

        def attempt(number: int, workspace: Workspace | None) -> Search:
            search = Search(instance, start, price, self._seed, self.rule.hardenings, number)
            search.goal = self.certificate.bound * (1 + self.rule.target)
            self._anneal(search, schedules[number], workspace)
            if workspace is not None or not instance.shortage:  # or the amounts' programme will do
                search.finish(could_fit, self._monitor, workspace)
            return search

        if len(schedules) == 1:
            searches = [attempt(0, None)]
        else:
            searches = instance.pool.map(attempt, range(len(schedules)))
            self._report(len(schedules) * len(schedules[0]), searches[0])
        best = min(searches, key=lambda search: search.best_score)
        self._keep_best_of(best)
        if instance.shortage:
            self._settle_amounts(best.state.incumbent.best)

    def _settle_amounts(self, routes: Routes) -> None:
        plan, price = solve_served_lp(self._instance, routes, self.certificate.price, self._monitor)
        self.certificate.consider(price)
        if plan.score <= self.best.score * (1 + 1e-12):
            self.best = plan

    def _anneal(self, search: Search, param_rows: Floats, workspace: Workspace | None) -> None:
        if workspace is not None:
            search.run(param_rows, self._monitor, workspace)
            return
        for params in param_rows[:, None]:
            search.run(params, self._monitor)
            self._report(1, search)
            if search.has_met_goal:
                return

    def _rounds_in_time(self, rounds: int) -> int:
        """A hurried hardening that ends is far better than a careful one that is cut off."""
        turns = -(-self._attempts // len(self._instance.pool.workspaces))
        seconds_left = self._monitor.limit - self._monitor.seconds
        in_time = seconds_left / max(self._round_seconds * turns, 1e-9) - 2
        self._monitor.timed_out |= in_time < rounds
        return max(int(min(rounds, in_time)), Hardening.fewest_rounds)

    def _keep_best_of(self, search: Search) -> None:
        if search.best_score < self.best.score:
            best = self._instance.evaluate(copy_of(search.state.incumbent.best))
            self.best = min(self.best, best, key=lambda plan: plan.score)
