"""From the plans of a few years to a net present value, with proved bounds."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats
from ...demand.growth import MOST_YEARS
from ...errors import InputError, not_none
from ...model.options import as_given, is_finite_number
from ...model.plan import Plan
from ...model.problem import Problem
from ...text import format_number, log, tr

_GRAMS_A_TONNE = 1e6


@dataclass(frozen=True)
class Terms:
    """The years of a study, and how it counts money and CO₂. ``scenarios`` describes each."""

    years: Sequence[int] = ()  # in rising order
    money_per_cost: float | None = None
    currency: str = ""
    discount_rate: float = 6.0
    last_year: int | None = None
    carbon_price: float = 0.0
    rail_co2: float | None = None
    road_co2: float | None = None

    def __post_init__(self) -> None:
        for name in ("money_per_cost", "discount_rate", "carbon_price", "rail_co2", "road_co2"):
            value = getattr(self, name)
            may_lack = value is None and getattr(Terms, name) is None
            if not (may_lack or (is_finite_number(value) and value >= 0)):
                raise InputError(f"{name} is {as_given(value)}; it must be a number, 0 or more.")
        if self.money_per_cost == 0:
            raise InputError(tr("The money that a unit of cost is worth must be above 0."))
        if not self.counts_co2 and (self.carbon_price or self.rail_co2 or self.road_co2):
            text = tr("CO₂ is counted only if both its rail and its road factor are given.")
            if self.carbon_price:
                raise InputError(text)
            log.warning(text)
        if 0 < self.discount_rate < 0.2:
            text = tr("The discount rate is in percent, so it is {rate}% a year. For 6%, write 6.")
            log.warning(text.format(rate=format_number(self.discount_rate)))

    @property
    def appraises(self) -> bool:
        return bool(self.years and self.money_per_cost)

    @property
    def counts_co2(self) -> bool:
        return self.rail_co2 is not None and self.road_co2 is not None

    @property
    def end(self) -> int:
        """The last year whose benefit counts."""
        return self.years[-1] if self.last_year is None else self.last_year

    def benefit_years(self, opens: int | None) -> range:
        first = self.years[0] if opens is None else opens
        if not first <= self.end <= first + MOST_YEARS:
            text = tr(
                "Its benefits would count from {opens} to {last}. The last year must be the year"
                " in which it opens, or at most {most} years later."
            )
            raise InputError(text.format(opens=first, last=self.end, most=MOST_YEARS))
        return range(first, self.end + 1)

    def co2(self, plan: Plan, road_km: Floats) -> float:
        """Tonnes of it, by rail and by road."""
        by_road = float((plan.problem.demand.volume - plan.served) @ road_km)
        grams = not_none(self.rail_co2) * plan.tonne_km + not_none(self.road_co2) * by_road
        return grams / _GRAMS_A_TONNE


class SolvedYear(NamedTuple):
    """One scenario in one year."""

    scenario: str
    year: int | None
    plan: Plan
    co2_t: float  # NaN if it is not counted


class Appraisal(NamedTuple):
    """Of one scenario against the first. All is in money but ``bcr`` and ``irr``."""

    scenario: str
    pv_benefit: float
    pv_cost: float
    npv: float
    npv_low: float
    npv_high: float
    bcr: float  # NaN if it costs nothing
    irr: float  # percent a year; NaN unless exactly one rate brings the value to 0
    pv_carbon: float  # the part of the benefit that is CO₂
    benefits: Floats  # in each of the years that were solved
    investment: float
    opens: int
    yearly: Floats  # the benefit in each year, from that of the investment, which has none
    discount: Floats  # likewise, what money is worth in the base year


def appraise(
    first: Sequence[SolvedYear],
    own: Sequence[SolvedYear],
    investment: float,
    opens: int | None,
    terms: Terms,
    base_year: int,
) -> Appraisal:
    """Each present value weighs the solved years by amounts of 0 or more, so their bounds hold."""
    years = np.array(terms.benefit_years(opens))
    discount = (1 + terms.discount_rate / 100) ** (base_year - np.append(years[0] - 1, years))

    def present(benefits: Floats) -> float:
        return float(np.interp(years, terms.years, benefits) @ discount[1:])

    (before, least_before), (after, least_after) = (
        not_none(terms.money_per_cost) * np.transpose([_cost_and_bound(run.plan) for run in runs])
        for runs in (first, own)
    )
    saved = np.nan_to_num([one.co2_t - other.co2_t for one, other in zip(first, own)])
    carbon = terms.carbon_price * saved
    benefits = before - after + carbon
    yearly = np.append(0, np.interp(years, terms.years, benefits))
    benefit, cost = present(benefits), float(investment * discount[0])
    return Appraisal(
        scenario=own[0].scenario,
        pv_benefit=benefit,
        pv_cost=cost,
        npv=benefit - cost,
        npv_low=present(least_before - after + carbon) - cost,
        npv_high=present(before - least_after + carbon) - cost,
        bcr=benefit / cost if cost > 0 else math.nan,
        irr=rate_of_return(np.append(-investment, yearly[1:])),
        pv_carbon=present(carbon),
        benefits=benefits,
        investment=investment,
        opens=int(years[0]),
        yearly=yearly,
        discount=discount,
    )


def _cost_and_bound(plan: Plan) -> tuple[float, float]:
    """The tonnes with no path cost the same in every plan, so they add to the bound too."""
    total = plan.total_cost
    return total, total - max(plan.objective - plan.lower_bound, 0)


def rate_of_return(flows: Floats) -> float:
    """In percent, of a year's money after another. Their value is a polynomial in 1 + rate."""
    roots = np.roots(flows)
    factors = roots.real[(roots.imag == 0) & (roots.real > 0)]
    return 100 * (float(factors[0]) - 1) if len(factors) == 1 and flows[0] else math.nan


def require_prices(problem: Problem, is_unpriced: Flags) -> None:
    if is_unpriced.any():
        text = tr(
            "An appraisal needs a price for every tonne that is not carried, such as the cost of"
            " the road, and {tonnes} t have none. Set a price field, a default price or a price"
            " per km."
        )
        raise InputError(
            text.format(tonnes=format_number(problem.demand.volume[is_unpriced].sum()))
        )
