"""When overload is left: whether it could be avoided, and at what penalty."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ..arrays import Floats
from ..model.options import Options
from ..model.plan import Verdict
from .common.bound import Certificate, proves_shortage
from .common.instance import OVERLOAD_SCORE_FACTOR, Candidate, Instance
from .common.progress import ProgressMonitor
from .kernels import incumbent
from .price_guided.annealer import WORK_BUDGET, PriceGuidedAnnealer
from .price_guided.pricing import Pricing
from .price_guided.search import round_work

_PROHIBITIVE = 10  # times the cost of all arcs: no detour comes near it
_MOST_SEARCHES, _MOST_TRIES = 3, 6
_TRIED_ROUNDS = 500  # what those tries may come to
_DRIFT = 0.3  # under a prohibitive penalty, prices have far to go
_PRICING_ROUNDS = 24  # on a large problem: advice should not cost more than the plan


class Diagnosis(NamedTuple):
    plan: Candidate
    verdict: Verdict
    sufficient_penalty: float | None = None


def diagnose(
    instance: Instance,
    options: Options,
    plan: Candidate,
    price: Floats,
    monitor: ProgressMonitor,
    may_try: bool,
) -> Diagnosis:
    """Search again under a prohibitive penalty, until a plan fits or prices prove that none can.

    ``may_try`` allows whole runs, to test the penalty that is to be advised.
    """
    if not plan.is_overloaded:
        return Diagnosis(plan, Verdict.NO_OVERLOAD)
    if proves_shortage(instance, price):
        return Diagnosis(plan, Verdict.UNAVOIDABLE)
    found, price = _strict_searches(instance, options, plan, price, monitor)
    *overloaded, last = plan, *found
    if last.is_overloaded:
        best = min(plan, *found, key=lambda each: each.score)
        proved = proves_shortage(instance, price)
        return Diagnosis(best, Verdict.UNAVOIDABLE if proved else Verdict.UNDECIDED)
    if last.score <= plan.score:
        return Diagnosis(last, Verdict.NO_OVERLOAD)
    # Enough to be above both the dearest bottleneck's price and the average cost of relief.
    relief = max(_cost_of_relief(each, last) for each in overloaded)
    enough = 2 * float(max(price.max(), relief, instance.penalty))
    if may_try and _TRIED_ROUNDS * round_work(instance, plan) < WORK_BUDGET:
        enough = _tried(replace(instance, penalty=enough), options, last, monitor)
    return Diagnosis(plan, Verdict.HIGHER_PENALTY, enough)


def _strict_searches(
    instance: Instance, options: Options, plan: Candidate, price: Floats, monitor: ProgressMonitor
) -> tuple[list[Candidate], Floats]:
    """The plans found under ever higher penalties, of which only the last may fit; and its prices.

    The first penalty outweighs any detour of one tonne. But flows move whole: if 80 t must go round
    to cure 1 t, it takes 80 times as much.
    """
    model, tonnes = instance.static.model, float(instance.static.od.demand.sum())
    dearest = model.factor * model.line_cost.sum() + model.node_cost.sum()
    penalty = _PROHIBITIVE * max(instance.penalty, float((dearest / model.use).max())) or 1.0
    found: list[Candidate] = []
    while True:
        strict = replace(instance, penalty=penalty)
        search = FeasibilitySearch(
            strict, options, strict.evaluate(plan.routes), Certificate(strict), monitor
        )
        found.append(plan := instance.evaluate(search.seek_feasibility(price).routes))
        proof = search.certificate.price
        if not plan.is_overloaded or len(found) == _MOST_SEARCHES or monitor.is_past():
            return found, proof
        for_whole_flows = float(dearest.max() * tonnes / plan.totals[incumbent.OVERLOAD])
        if for_whole_flows <= penalty or proves_shortage(instance, proof):
            return found, proof
        penalty = _PROHIBITIVE * for_whole_flows


def _tried(
    instance: Instance, options: Options, fitting: Candidate, monitor: ProgressMonitor
) -> float:
    """The instance's penalty, raised while a third plan, with less overload, would win under it.

    That happens where single flows are large, so only small problems are put to the trouble.
    """
    for _ in range(_MOST_TRIES):
        start = instance.evaluate(instance.shortest_routes())
        plan = PriceGuidedAnnealer(instance, options, start, Certificate(instance), monitor).run()
        if not plan.is_overloaded or plan.score > fitting.score:
            break
        instance = replace(instance, penalty=2 * _cost_of_relief(plan, fitting))
    return instance.penalty


def _cost_of_relief(overloaded: Candidate, fitting: Candidate) -> float:
    """For each tonne of overload."""
    extra = fitting.score / OVERLOAD_SCORE_FACTOR - overloaded.totals[incumbent.COST]
    return float(extra / overloaded.totals[incumbent.OVERLOAD])


class FeasibilitySearch(PriceGuidedAnnealer):
    def seek_feasibility(self, price: Floats) -> Candidate:
        """Search only until a plan has no overload, or the prices prove that none can."""
        pricing = Pricing(self._instance, self.best, price, self._options.seed, _DRIFT)
        affordable = max(_PRICING_ROUNDS, int(WORK_BUDGET / self._round_work))
        self._oldest_prices = min(pricing.age + affordable, self._oldest_prices)
        return self._cycles(pricing)

    def _is_answered(self) -> bool:
        proved = proves_shortage(self._instance, self.certificate.price)
        has_had_its_time = self._cycle > 0 and not self._fits_budget(0)
        return proved or has_had_its_time or not self.best.is_overloaded
