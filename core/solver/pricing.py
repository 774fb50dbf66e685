"""The first phase of price-guided annealing: finding what capacity is worth."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from . import schedule
from .instance import Candidate, Instance
from .search import Search
from .watch import Watch

# A price may have to end near 0 or at thousands of km. So each arc's steps lengthen while its
# price keeps moving one way, and shorten when it turns.
_FASTER, _SLOWER, _MOST_GAIN = 1.7, 0.4, 1e9


class Pricing:
    """A soft search that can be resumed."""

    def __init__(
        self, instance: Instance, start: Candidate, price: Floats, seed: int, age: int = 0
    ) -> None:
        self._instance = instance
        self.search = Search(instance, start, price, seed)
        self.age = age
        self._stiffness = self.search.state.market.unit_stiffness.copy()
        self._gain, self._last_move = np.ones(len(price)), np.zeros(len(price))

    @property
    def price(self) -> Floats:
        return self.search.state.market.price

    def advance(self, watch: Watch, reroute: bool = True) -> Floats:
        """Run a round, and return the prices that held on average during it."""
        market, before = self.search.state.market, self.price.copy()
        self.search.run(schedule.pricing(self._instance, self.age, reroute), watch)
        self.age += 1
        move = self.price - before
        factor = np.where(move * self._last_move > 0, _FASTER, _SLOWER)
        self._gain, self._last_move = np.clip(self._gain * factor, 1, _MOST_GAIN), move
        market.unit_stiffness[:] = self._stiffness * self._gain
        return market.mean_charge
