"""What prices on the resources prove: a lower bound on every plan, and that no plan can fit."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats
from .instance import Instance, dot


class Certificate:
    """The best prices seen so far, and the bound that they certify."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self.price = instance.no_prices()
        self.bound = lower_bound(instance, self.price)

    def consider(self, price: Floats) -> float:
        """Keep these prices if they prove more. Gives their own bound."""
        price = np.clip(price, 0, self._instance.penalty)
        if (bound := lower_bound(self._instance, price)) > self.bound:
            self.price, self.bound = price, bound
        return bound


def lower_bound(instance: Instance, price: Floats) -> float:
    """The Lagrangian bound: everyone takes the cheapest priced path, and capacity is refunded."""
    distance = instance.with_empties(instance.distances(price))
    if instance.shortage:
        distance = np.minimum(distance, instance.unserved_price)
    return dot(instance.static.od.demand, distance) - dot(price, instance.capacity)


def proves_shortage(instance: Instance, price: Floats) -> bool:
    """Whether demand needs more priced capacity than there is, on any routes (Farkas's lemma)."""
    free = instance.measuring(np.zeros(instance.arc_count))
    needed = dot(instance.static.od.demand, free.distances(price))
    return needed > dot(price, instance.capacity) * (1 + 1e-9)
