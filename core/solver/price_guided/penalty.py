"""Prices on the resources, and the smoothed penalty that they define (an augmented Lagrangian).

One more tonne of load on a resource that is ``excess`` over capacity is charged
``clip(price + stiffness * excess + jump * (excess > 0), 0, max_charge)``. As the stiffness and the
jump grow, that hardens into the paper's penalty (Eq. 35), with ``max_charge`` as its λ.
"""

from typing import NamedTuple

from ...arrays import Floats
from ..kernels.jit import inner


class PenaltyState(NamedTuple):
    """By resource."""

    capacity: Floats
    unit_stiffness: Floats  # a resource's stiffness is this times the round's
    price: Floats
    charge: Floats  # of one more tonne, as the present block began
    mean_charge: Floats  # summed over a round; it gives a better bound than any one moment's
    unserved_price: Floats  # by pair: the price of a tonne unserved. Empty if all must be served


class RoundParams(NamedTuple):
    """The settings of one round."""

    stiffness: float  # how fast the charge rises with the excess: ρ
    step: float  # how far prices follow the excess in a round, in the unit of the stiffness
    jump: float  # added to the charge from the first tonne of overload
    temperature: float
    max_charge: float
    min_gain: float  # the least gain a tonne that is worth a change of route
    max_uphill: float  # the most that an uphill move may add to the cost of a tonne
    headroom: float  # the share of each capacity that prices, but not the jump, keep free


@inner
def _clip(charge: float, max_charge: float) -> float:
    return min(max(charge, 0.0), max_charge)


@inner
def _charge_when_full(
    penalties: PenaltyState, params: RoundParams, resource: int
) -> tuple[float, float]:
    """The unclipped charge at capacity, just short of the jump, and its rise for each tonne."""
    slope = params.stiffness * penalties.unit_stiffness[resource]
    return penalties.price[resource] + slope * params.headroom * penalties.capacity[resource], slope


@inner
def _mean_clipped(start: float, end: float, max_charge: float) -> float:
    """The mean of the clipped charge while the unclipped one rises from start to end."""
    low, high = _clip(start, max_charge), _clip(end, max_charge)
    if low == high:
        return low
    return high - (high - low) * ((low + high) / 2 - start) / (end - start)


@inner
def unit_charge(
    penalties: PenaltyState, params: RoundParams, resource: int, load: float, tonnes: float
) -> float:
    """The mean charge of each tonne between this load and that many tonnes more."""
    excess, max_charge = load - penalties.capacity[resource], params.max_charge
    price, slope = _charge_when_full(penalties, params, resource)
    start, end = price + slope * excess, price + slope * (excess + tonnes)
    if excess + tonnes <= 0:
        charge = _mean_clipped(start, end, max_charge)
    elif excess >= 0:
        charge = _mean_clipped(start + params.jump, end + params.jump, max_charge)
    else:
        under = _mean_clipped(start, price, max_charge)
        over = _mean_clipped(price + params.jump, end + params.jump, max_charge)
        charge = over + (over - under) * excess / tonnes
    return charge


@inner
def charge_change(
    penalties: PenaltyState, params: RoundParams, resource: int, load: float, change: float
) -> float:
    return change * unit_charge(penalties, params, resource, load + min(change, 0.0), abs(change))


@inner
def reprice(penalties: PenaltyState, params: RoundParams, load: Floats, share: float) -> None:
    """Nudge the prices for this share of a round, and set the charges to search under."""
    aim = 1 - params.headroom
    for resource in range(len(load)):
        pull = penalties.unit_stiffness[resource] * (
            load[resource] - aim * penalties.capacity[resource]
        )
        penalties.price[resource] = _clip(
            penalties.price[resource] + share * params.step * pull, params.max_charge
        )
        charge = penalties.price[resource] + params.stiffness * pull
        penalties.mean_charge[resource] += share * _clip(charge, params.max_charge)
        penalties.charge[resource] = unit_charge(penalties, params, resource, load[resource], 0.0)
