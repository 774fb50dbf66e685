"""What-if runs: starting from an earlier plan, and going back to it where that loses nothing."""

from __future__ import annotations

from typing import NamedTuple

from ..arrays import Floats, Ints
from ..model.plan import Plan
from ..model.problem import Problem
from .common.instance import Candidate, Instance
from .common.progress import ProgressMonitor
from .common.stored_trees import StoredTrees
from .correspondence import Correspondence
from .kernels.detours import new_filter
from .kernels.initial_trees import PreviousTrees, repair_trees
from .kernels.tracing import mark_arcs
from .kernels.tree import new_tree
from .kernels.workspace import Workspace
from .price_guided import schedule
from .price_guided.annealer import ACCEPTED_GAP, FEWEST_ROUNDS, PriceGuidedAnnealer
from .price_guided.pricing import Pricing
from .price_guided.search import Search

_ROUNDS_TO_GO_ON = 100  # what more cycles would come to
_AS_GOOD = 1e-4  # a what-if whose gap is no wider than its start's by more than this is done
_MOST_CORRECTIONS = 4
_LARGE_DRIFT = 0.1  # after a change this large, few of the old routes are worth going back to


class WarmStart(NamedTuple):
    plan: Candidate
    price: Floats


def warm_start_from(old: Plan, problem: Problem, instance: Instance) -> WarmStart:
    """The old trees, amounts and prices, as far as they fit the present problem."""
    stored = StoredTrees(old)
    same = Correspondence(old, stored, problem, instance)
    price, routes, matches = same.prices(), instance.new_routes(), (same.steps(), same.trees())

    def work(some: Ints, workspace: Workspace) -> None:
        previous = PreviousTrees(*stored.forest, new_tree(stored.graph), *matches)
        repair_trees(
            previous, instance.static, price, instance.new_metric(), some, workspace, routes
        )

    instance.for_all_destinations(work)
    if instance.shortage:
        routes.served[:] *= same.shares_served()[instance.static.od.pair]
        instance.send_empties_back(routes)
    return WarmStart(instance.evaluate(routes), price)


def restore(
    instance: Instance, plan: Candidate, inherited: Candidate, monitor: ProgressMonitor
) -> Candidate:
    """Take every single move back to the inherited trees that costs nothing."""
    forest = instance.forest(inherited.routes)
    only_back = new_filter(instance.static.od, instance.arc_count)
    instance.for_all_destinations(
        lambda some, workspace: mark_arcs(forest, some, workspace.tree, only_back)
    )
    search = Search(instance.filtered(only_back), plan, instance.no_prices(), 0)
    search.run(schedule.restoring(instance, strict=not plan.is_overloaded), monitor)
    restored = instance.evaluate(search.state.incumbent.routes)
    return restored if restored.score <= plan.score * (1 + 1e-9) else plan


class WarmStartAnnealer(PriceGuidedAnnealer):
    def run_from(self, price: Floats, gap_before: float) -> Candidate:
        """The best plan found from inherited prices, which left this gap before the changes."""
        instance, inherited = self._instance, self.best
        gap_before = min(gap_before, ACCEPTED_GAP)  # the start may be a poor or a hurried run
        self._fine_gap = gap_before + _AS_GOOD
        drift = min(max(self.gap - gap_before, 0), 1)
        pricing = Pricing(instance, inherited, price, self._options.seed, drift)
        if drift < _LARGE_DRIFT:
            self._mend(pricing, inherited)
        else:
            self._find_prices(pricing, 0)
            self._harden(pricing, 2 * FEWEST_ROUNDS)
        if not self._is_near_enough(_ROUNDS_TO_GO_ON):
            self._improve_bound(pricing)
        return self.best if self._is_near_enough(_ROUNDS_TO_GO_ON) else self._cycles(pricing)

    def _mend(self, pricing: Pricing, inherited: Candidate) -> None:
        """From the old routes, as rounds of pricing would shuffle every close call."""
        instance, bounds = self._instance, [self.certificate.bound]
        while len(bounds) <= _MOST_CORRECTIONS and not self._monitor.is_past(0.5):
            bounds.append(self.certificate.consider(pricing.correct(pricing.price, self._monitor)))
            self._report(1, pricing.search)
            if len(bounds) > 2 and bounds[-1] - bounds[-2] <= _AS_GOOD * bounds[-1]:
                break
        cost_a_tonne = self.certificate.bound / (instance.static.od.demand.sum() or 1)
        warm_hardening = schedule.warm_hardening(instance, FEWEST_ROUNDS, cost_a_tonne)
        self._attempt_all(inherited, pricing.price, [warm_hardening])
