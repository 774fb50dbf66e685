"""When overload is left: whether it could be avoided, and at what penalty."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ..arrays import Floats
from ..options import Options
from ..plan import Verdict
from . import ledger as incumbent
from .certificate import Certificate, proves_shortage
from .instance import OVERLOAD_SCORE_FACTOR, Candidate, Instance
from .probe import FeasibilitySearch
from .watch import ProgressMonitor

_PROHIBITIVE = 10  # times the cost of all arcs: no detour comes near it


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
    penalty = _PROHIBITIVE * max(instance.penalty, instance.typical_cost * len(instance.cost))
    strict = replace(instance, penalty=penalty)
    search = FeasibilitySearch(
        strict, options, strict.evaluate(plan.routes), Certificate(strict), monitor
    )
    found = instance.evaluate(search.seek_feasibility(price).routes)
    if found.is_overloaded:
        proved = proves_shortage(instance, search.certificate.price)
        return Diagnosis(plan, Verdict.UNAVOIDABLE if proved else Verdict.UNDECIDED)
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
