"""When a search ends. Work is counted, not timed, so that one seed gives one plan."""

from __future__ import annotations

import math

from ...model.plan import gap_between
from ..common.bound import proves_shortage
from ..common.context import SolveContext
from ..common.instance import Candidate
from ..common.parameters import Hardening, Prices, Stopping, TimeShares


class StoppingRule:
    """The one rule of fresh runs, what-ifs and the search for a plan without overload.

    A search ends when its gap meets the target, when its question is answered, when the monitor's
    limit on time or on cycles is reached, or when another cycle is not worth its work.

    Args:
        round_work: What one round costs.
        attempts: How many hardenings run side by side.
    """

    def __init__(self, context: SolveContext, round_work: float, attempts: int) -> None:
        self._context, self._round_work, self._attempts = context, round_work, attempts
        self.fine_gap, self.oldest_prices = Stopping.fine_gap, Prices.most_rounds
        self.seeks_feasibility = False
        self.rounds = self.hardenings = 0
        self._gap_before, self._is_futile = math.inf, False
        self._scores: list[float] = []

    @property
    def target(self) -> float:
        given = self._context.options.target_gap
        return self.fine_gap if given is None else given

    @property
    def affordable_rounds(self) -> float:
        """How many the budget pays for."""
        return Stopping.budget / self._round_work

    @property
    def fraction(self) -> float:
        """Of the run, roughly, for the progress bar."""
        usual = max(self.affordable_rounds / 2, 2 * Hardening.first_rounds)
        return 1 - math.exp(-self.rounds / usual)

    def gap(self, best: Candidate) -> float:
        return gap_between(best.energy, self._context.certificate.bound)

    def is_met(self, best: Candidate) -> bool:
        # However near to optimal, an overloaded start gets one cycle to be rid of its overload.
        has_had_a_try = self.hardenings > 0 or not best.is_overloaded
        is_near = self.gap(best) <= self.target + 1e-12 and has_had_a_try
        is_spent = self._is_futile or self.hardenings >= self._context.monitor.most_cycles
        return is_near or is_spent or self.is_answered(best) or self._context.monitor.is_past()

    def is_answered(self, best: Candidate) -> bool:
        """Whether a search for feasibility has a plan that fits, a proof, or no budget left."""
        return self.seeks_feasibility and (
            not best.is_overloaded
            or (self.hardenings > 0 and self._budget_share(0) > 1)
            or proves_shortage(self._context.instance, self._context.certificate.price)
        )

    def allows_pricing(self, best: Candidate, age: int) -> bool:
        """Pricing ends early enough for a hardening to follow. ``age`` counts its rounds."""
        is_late = age >= self.oldest_prices or self._context.monitor.is_past(TimeShares.pricing)
        return not (is_late or self.is_answered(best))

    def end_cycle(self, best: Candidate, next_rounds: int) -> None:
        """Judge whether another cycle, with a hardening of so many rounds, is worth its work."""
        self._scores.append(best.score)
        is_slow = self.gap(best) > Stopping.least_closing * self._gap_before
        self._gap_before = self.gap(best)
        self._is_futile = (
            (is_slow and self._budget_share(next_rounds) > 1)
            or self.is_near_enough(best, next_rounds)
            or self._scores.count(best.score) > Stopping.fruitless_cycles
        )

    def is_near_enough(self, best: Candidate, next_rounds: int) -> bool:
        """The more work so many more rounds would be, the wider a gap is accepted."""
        share = self._budget_share(next_rounds)
        spent = min(self.rounds / Stopping.patience, self._budget_share(0))
        accepted = Stopping.accepted_gap * (share if share < 1 else max(spent, 1))
        return self._context.options.target_gap is None and self.gap(best) <= accepted

    def _budget_share(self, more_rounds: int) -> float:
        return (self.rounds + self._attempts * more_rounds) * self._round_work / Stopping.budget
