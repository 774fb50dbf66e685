"""The first phase of price-guided annealing: finding what capacity is worth."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats
from ..common.instance import Candidate, Instance
from ..common.parameters import Prices
from ..common.progress import ProgressMonitor
from . import schedule
from .price_lp import PriceProgramme
from .search import Search, unit_stiffness


class Pricing:
    """A soft search that can be resumed."""

    def __init__(
        self,
        instance: Instance,
        start: Candidate,
        price: Floats,
        seed: int,
        drift: float | None = None,
    ) -> None:
        """Inherited prices come with a drift: how far the changes have put them out, up to 1."""
        self._instance, self.programme = instance, PriceProgramme(instance)
        self.search = Search(instance, start, price, seed)
        self.age, self._drift = (0, 0.0) if drift is None else (Prices.inherited_age, drift)
        self._gain, self._last_move = np.ones(len(price)), np.zeros(len(price))

    @property
    def price(self) -> Floats:
        return self.search.state.penalties.price

    def advance(self, monitor: ProgressMonitor, reroute: bool = True) -> Floats:
        """Run a round, and return the prices that held on average during it."""
        penalties, before = self.search.state.penalties, self.price.copy()
        stiffness = unit_stiffness(self._instance, before, Prices.own_share)
        penalties.unit_stiffness[:] = self._gain * stiffness
        self.search.run(schedule.pricing(self._instance, self.age, self._drift, reroute), monitor)
        self.age, self._drift = self.age + 1, self._drift * Prices.drift_decay
        self._adapt(self.price - before)
        return penalties.mean_charge

    def correct(self, price: Floats, monitor: ProgressMonitor) -> Floats:
        """Go on from the linear programme's correction of these prices, and return that."""
        routes, load, *_ = self.search.state.incumbent
        self.price[:] = self.programme.better_prices(routes, load, price, monitor)
        return self.price.copy()

    def settle(self, monitor: ProgressMonitor) -> Floats:
        """A round that fits the plan to corrected prices, and hardly moves them."""
        self.search.run(schedule.settling(self._instance), monitor)
        self.age, self._last_move = self.age + 1, 0 * self._last_move
        return self.price.copy()

    def _adapt(self, move: Floats) -> None:
        """Steps lengthen while a price keeps moving one way, and shorten when it turns."""
        gains = Prices.divisible_flows if self._instance.shortage else Prices.whole_flows
        faster, slower, most, momentum = gains
        factor = np.where(move * self._last_move > 0, faster, slower)
        self._gain, self._last_move = np.clip(self._gain * factor, 1, most), move
        carried_on = self.price + momentum * (self._gain - 1) * move
        self.price[:] = np.clip(carried_on, 0, self._instance.penalty)
