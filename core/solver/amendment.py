"""Price-guided annealing for a what-if, which starts from inherited trees and prices."""

from __future__ import annotations

from ..arrays import Floats
from . import schedule
from .guided import ACCEPTED_GAP, FEWEST_ROUNDS, FIRST_ROUNDS, GROWTH, PriceGuidedAnnealer
from .instance import Candidate
from .pricing import Pricing

_PRICING_ROUNDS, _STALLED = 3, 2e-4
_AS_GOOD = 1e-4  # a what-if whose gap is no wider than its start's by more than this is done
_LARGE_DRIFT = 0.1  # after a shock this large, few of the old routes are worth going back to


class WarmStartAnnealer(PriceGuidedAnnealer):
    def run_from(self, price: Floats, gap_before: float) -> Candidate:
        """The best plan found from inherited prices, which left this gap before the changes."""
        instance, inherited = self._instance, self.best
        gap_before = min(
            gap_before, ACCEPTED_GAP
        )  # the start may come from a poor or a hurried run
        self._fine_gap = gap_before + _AS_GOOD
        drift = min(max(self.gap - gap_before, 0), 1)
        pricing = Pricing(instance, inherited, price, self._options.seed, drift)
        self._find_prices(pricing, _PRICING_ROUNDS, _STALLED)
        if (
            drift < _LARGE_DRIFT
        ):  # pricing has shuffled every close call, so go back to the old routes
            cost_a_tonne = self.certificate.bound / (instance.static.od.demand.sum() or 1)
            warm_hardening = schedule.warm_hardening(instance, FEWEST_ROUNDS, cost_a_tonne)
            self._attempt_all(inherited, pricing.price, [warm_hardening])
        else:
            self._harden(pricing, FEWEST_ROUNDS)
        if self._is_near_enough() and not self._fits_budget(FIRST_ROUNDS * GROWTH**2):
            return self.best
        return self._cycles(pricing)
