"""Price-guided annealing that only asks whether any plan fits the capacities."""

from __future__ import annotations

from ..arrays import Floats
from .certificate import proves_shortage
from .guided import WORK_BUDGET, PriceGuidedAnnealer
from .instance import Candidate
from .pricing import Pricing

_DRIFT = 0.3  # under a prohibitive penalty, prices have far to go
_PRICING_ROUNDS = 24  # on a large problem: advice should not cost more than the plan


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
