"""When overload is left: whether it could be avoided, and at what penalty."""

from __future__ import annotations

from typing import NamedTuple

from ..arrays import Floats
from ..model.plan import Verdict
from .common.bound import proves_shortage
from .common.context import SolveContext
from .common.instance import OVERLOAD_SCORE_FACTOR, Candidate
from .common.parameters import Feasibility, Stopping
from .kernels import incumbent
from .price_guided.annealer import PriceGuidedAnnealer
from .price_guided.pricing import Pricing
from .price_guided.search import round_work


class Diagnosis(NamedTuple):
    plan: Candidate
    verdict: Verdict
    sufficient_penalty: float | None = None


def diagnose(context: SolveContext, plan: Candidate) -> Diagnosis:
    """Search again under a prohibitive penalty, until a plan fits or prices prove that none can."""
    instance, price = context.instance, context.certificate.price
    if not plan.is_overloaded:
        return Diagnosis(plan, Verdict.NO_OVERLOAD)
    if proves_shortage(instance, price):
        return Diagnosis(plan, Verdict.UNAVOIDABLE)
    found, price = _strict_searches(context, plan)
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
    is_small = Feasibility.tried_rounds * round_work(instance, plan) < Stopping.budget
    if is_small and context.start is None:  # a scan makes thousands of what-ifs
        enough = _tried(context, enough, last)
    return Diagnosis(plan, Verdict.HIGHER_PENALTY, enough)


def _strict_searches(context: SolveContext, plan: Candidate) -> tuple[list[Candidate], Floats]:
    """The plans found under ever higher penalties, of which only the last may fit; and its prices.

    The first penalty outweighs any detour of one tonne. But flows move whole: if 80 t must go round
    to cure 1 t, it takes 80 times as much.
    """
    instance, monitor = context.instance, context.monitor
    model, tonnes = instance.static.model, float(instance.static.od.demand.sum())
    dearest = model.factor * model.line_cost.sum() + model.node_cost.sum()
    penalty = (
        Feasibility.prohibitive * max(instance.penalty, float((dearest / model.use).max())) or 1.0
    )
    found: list[Candidate] = []
    while True:
        strict = context.with_penalty(penalty)
        plan = instance.evaluate(_seek_feasibility(strict, plan, context.certificate.price).routes)
        found.append(plan)
        proof = strict.certificate.price
        if not plan.is_overloaded or len(found) == Feasibility.most_searches or monitor.is_past():
            return found, proof
        for_whole_flows = float(dearest.max() * tonnes / plan.totals[incumbent.OVERLOAD])
        if for_whole_flows <= penalty or proves_shortage(instance, proof):
            return found, proof
        penalty = Feasibility.prohibitive * for_whole_flows


def _seek_feasibility(strict: SolveContext, plan: Candidate, price: Floats) -> Candidate:
    start = strict.instance.evaluate(plan.routes)
    pricing = Pricing(strict.instance, start, price, strict.options.seed, Feasibility.drift)
    search = PriceGuidedAnnealer(strict, start)
    rounds = max(Feasibility.pricing_rounds, int(search.rule.affordable_rounds))
    search.rule.oldest_prices = min(pricing.age + rounds, search.rule.oldest_prices)
    search.rule.seeks_feasibility = True
    return search.run(pricing)


def _tried(context: SolveContext, penalty: float, fitting: Candidate) -> float:
    """The penalty, raised while a third plan, with less overload, would win under it.

    That happens where single flows are large, so only small problems are put to the trouble.
    """
    for _ in range(Feasibility.most_tries):
        plan = PriceGuidedAnnealer(context.with_penalty(penalty)).run()
        if not plan.is_overloaded or plan.score > fitting.score:
            break
        penalty = 2 * _cost_of_relief(plan, fitting)
    return penalty


def _cost_of_relief(overloaded: Candidate, fitting: Candidate) -> float:
    """For each tonne of overload."""
    extra = fitting.score / OVERLOAD_SCORE_FACTOR - overloaded.totals[incumbent.COST]
    return float(extra / overloaded.totals[incumbent.OVERLOAD])
