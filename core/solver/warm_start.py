"""What-if runs: starting from an earlier plan, and going back to it where that loses nothing."""

from __future__ import annotations

from typing import NamedTuple

from ..arrays import Floats
from ..model.plan import Plan
from ..model.problem import Problem
from .common.context import SolveContext
from .common.instance import Candidate, Instance
from .common.parameters import Hardening, Stopping, WhatIfs
from .common.stored_trees import StoredTrees
from .correspondence import Correspondence
from .kernels.detours import new_filter
from .kernels.tracing import mark_arcs
from .price_guided import schedule
from .price_guided.annealer import PriceGuidedAnnealer
from .price_guided.pricing import Pricing
from .price_guided.search import Search


class WarmStart(NamedTuple):
    plan: Candidate
    price: Floats


def warm_start_from(old: Plan, problem: Problem, instance: Instance) -> WarmStart:
    """The old trees, amounts and prices, as far as they fit the present problem."""
    stored = StoredTrees(old)
    same = Correspondence(old, stored, problem, instance)
    price = same.prices()
    routes = instance.routes_from(stored.forest, same.steps(), same.trees(), price)
    instance.choose_parts(routes, price, same.parts())
    if instance.shortage:
        routes.served[:] *= same.shares_served()[instance.static.od.pair]
        instance.match_amounts(routes)
    return WarmStart(instance.evaluate(routes), price)


def restore(context: SolveContext, plan: Candidate, inherited: Candidate) -> Candidate:
    """Take every single move back to the inherited trees that costs nothing."""
    instance, forest = context.instance, context.instance.forest(inherited.routes)
    only_back = new_filter(instance.static.od, instance.arc_count)
    instance.for_all_destinations(
        lambda some, workspace: mark_arcs(forest, some, workspace.tree, only_back)
    )
    search = Search(instance.filtered(only_back), plan, instance.no_prices(), 0)
    search.run(schedule.restoring(instance, strict=not plan.is_overloaded), context.monitor)
    restored = instance.evaluate(search.state.incumbent.routes)
    return restored if restored.score <= plan.score * (1 + 1e-9) else plan


class WarmStartAnnealer(PriceGuidedAnnealer):
    def run_from(self, price: Floats, gap_before: float) -> Candidate:
        """The best plan found from inherited prices, which left this gap before the changes."""
        gap_before = min(gap_before, Stopping.accepted_gap)  # the start may be a hurried run
        self.rule.fine_gap = gap_before + WhatIfs.as_good
        drift = min(max(self.rule.gap(self.best) - gap_before, 0), 1)
        pricing = Pricing(self._instance, self.best, price, self._seed, drift)
        if drift < WhatIfs.large_drift:
            self._mend(pricing)
        else:
            self._find_prices(pricing, 0)
            self._harden(pricing, Hardening.first_rounds)
        if not self.rule.is_near_enough(self.best, WhatIfs.further_rounds):
            self._improve_bound(pricing)
        is_done = self.rule.is_near_enough(self.best, WhatIfs.further_rounds)
        return self.best if is_done else self.run(pricing)

    def _mend(self, pricing: Pricing) -> None:
        """From the old routes, as rounds of pricing would shuffle every close call."""
        bounds: list[float] = []
        while not WhatIfs.stall.is_reached(bounds) and self.rule.allows_pricing(self.best, 0):
            bounds.append(self.certificate.consider(pricing.correct(pricing.price, self._monitor)))
            self._report(1, pricing.search)
        cost_a_tonne = self.certificate.bound / (self._instance.static.od.demand.sum() or 1)
        hardening = schedule.warm_hardening(self._instance, cost_a_tonne)
        self._attempt_all(self.best, pricing.price, [hardening])
