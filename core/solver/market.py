"""Prices on the arcs, and the smoothed penalty that they define (an augmented Lagrangian).

One more tonne on an arc that is ``excess`` over capacity is charged
``clip(price + stiffness * excess + wall * (excess > 0), 0, ceiling)``. As the stiffness and the
wall grow, that hardens into the paper's penalty (Eq. 35), with the ceiling as its λ.
"""

from typing import NamedTuple

from ..arrays import Floats
from .jit import inner


class Market(NamedTuple):
    cost: Floats
    capacity: Floats
    unit_stiffness: Floats  # an arc's stiffness is this times the climate's
    price: Floats
    mean_charge: Floats  # summed over a round; it gives a better bound than any one moment's
    loss: Floats  # by pair: the price of a tonne unserved. Empty if all must be served


class Climate(NamedTuple):
    """The settings of one round."""

    stiffness: float
    step: float  # how far prices follow the excess in a round, in the unit of the stiffness
    wall: float
    temperature: float
    ceiling: float
    inertia: float  # the least gain a tonne that is worth a change of route
    reach: float  # the most that heat may add to the cost of a tonne
    headroom: float  # the share of each capacity that prices, but not the wall, keep free


@inner
def _clip(charge: float, ceiling: float) -> float:
    return min(max(charge, 0.0), ceiling)


@inner
def _charge_when_full(market: Market, climate: Climate, arc: int) -> tuple[float, float]:
    """The unclipped charge at capacity, just short of the wall, and its rise for each tonne."""
    slope = climate.stiffness * market.unit_stiffness[arc]
    return market.price[arc] + slope * climate.headroom * market.capacity[arc], slope


@inner
def _mean_clipped(start: float, end: float, ceiling: float) -> float:
    """The mean of the clipped charge while the unclipped one rises from start to end."""
    low, high = _clip(start, ceiling), _clip(end, ceiling)
    if low == high:
        return low
    return high - (high - low) * ((low + high) / 2 - start) / (end - start)


@inner
def unit_cost(market: Market, climate: Climate, arc: int, volume: float, tonnes: float) -> float:
    """The mean cost and charge of each tonne between this volume and that many tonnes more."""
    excess, ceiling = volume - market.capacity[arc], climate.ceiling
    price, slope = _charge_when_full(market, climate, arc)
    start, end = price + slope * excess, price + slope * (excess + tonnes)
    if excess + tonnes <= 0:
        charge = _mean_clipped(start, end, ceiling)
    elif excess >= 0:
        charge = _mean_clipped(start + climate.wall, end + climate.wall, ceiling)
    else:
        under = _mean_clipped(start, price, ceiling)
        over = _mean_clipped(price + climate.wall, end + climate.wall, ceiling)
        charge = over + (over - under) * excess / tonnes
    return float(market.cost[arc] + charge)


@inner
def energy_change(
    market: Market, climate: Climate, arc: int, volume: float, change: float
) -> float:
    return change * unit_cost(market, climate, arc, volume + min(change, 0.0), abs(change))


@inner
def reprice(market: Market, climate: Climate, volume: Floats, share: float, weight: Floats) -> None:
    """Nudge the prices for this share of a round, and set the weights to search under."""
    aim = 1 - climate.headroom
    for arc in range(len(volume)):
        pull = market.unit_stiffness[arc] * (volume[arc] - aim * market.capacity[arc])
        market.price[arc] = _clip(market.price[arc] + share * climate.step * pull, climate.ceiling)
        charge = market.price[arc] + climate.stiffness * pull
        market.mean_charge[arc] += share * _clip(charge, climate.ceiling)
        weight[arc] = unit_cost(market, climate, arc, volume[arc], 0.0)
