"""When overload is left: whether it could be avoided, and at what penalty."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ..arrays import Floats
from ..options import Options
from ..plan import Verdict
from .bound import Certificate, proves_shortage
from .instance import OVERLOAD_SCORE_FACTOR, Candidate, Instance
from .kernels import incumbent
from .price_guided.annealer import WORK_BUDGET, PriceGuidedAnnealer
from .price_guided.pricing import Pricing
from .progress import ProgressMonitor

_PROHIBITIVE = 10  # times the cost of all arcs: no detour comes near it


_DRIFT = 0.3  # under a prohibitive penalty, prices have far to go
_PRICING_ROUNDS = 24  # on a large problem: advice should not cost more than the plan


class Diagnosis(NamedTuple):
    plan: Candidate
    verdict: Verdict
    sufficient_penalty: float | None = None


def diagnose(
    instance: Instance, options: Options, plan: Candidate, price: Floats, monitor: ProgressMonitor
) -> Diagnosis:
    """Search again under a prohibitive penalty, until a plan fits or prices prove that none can."""
    if not plan.is_overloaded:
        return Diagnosis(plan, Verdict.NO_OVERLOAD)
    if proves_shortage(instance, price):
        return Diagnosis(plan, Verdict.UNAVOIDABLE)
    model = instance.static.model
    dearest = model.factor * model.line_cost.sum() + model.node_cost.sum()
    penalty = _PROHIBITIVE * max(instance.penalty, float((dearest / model.use).max())) or 1.0
    strict = replace(instance, penalty=penalty)
    search = FeasibilitySearch(
        strict, options, strict.evaluate(plan.routes), Certificate(strict), monitor
    )
    found = instance.evaluate(search.seek_feasibility(price).routes)
    if found.is_overloaded:
        proved = proves_shortage(instance, search.certificate.price)
        best = min(plan, found, key=lambda each: each.score)
        return Diagnosis(best, Verdict.UNAVOIDABLE if proved else Verdict.UNDECIDED)
    if found.score <= plan.score:
        return Diagnosis(found, Verdict.NO_OVERLOAD)
    extra_cost = found.score / OVERLOAD_SCORE_FACTOR - plan.totals[incumbent.COST]
    return Diagnosis(plan, Verdict.HIGHER_PENALTY, _enough(instance, search, extra_cost, plan))


def _enough(
    instance: Instance, search: FeasibilitySearch, extra_cost: float, plan: Candidate
) -> float:
    """A penalty above both the dearest bottleneck's price and the average cost of relief."""
    average = extra_cost / plan.totals[incumbent.OVERLOAD]
    return 2 * float(max(search.certificate.price.max(), average, instance.penalty))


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
