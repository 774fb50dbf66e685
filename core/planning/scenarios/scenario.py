"""One option for the future, and its problem in each year."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ...demand.growth import Growth, check_year, whole_year
from ...errors import InputError, require_type
from ...io.roles import growth_layer
from ...io.sources import input_table
from ...model.columns import require_amounts
from ...model.connectivity import Access
from ...model.options import Options, as_given, is_finite_number
from ...model.plan import Plan
from ...model.problem import Problem
from ...schema import GROWTH_ROLES
from ...text import tr


@dataclass(frozen=True, eq=False)
class Scenario:
    """One of the options that ``scenarios`` compares.

    Args:
        name: As the results show it.
        problem: With the demand of the base year. From ``read_problem`` or ``Projects.built``.
        investment: In money, beyond that of the first scenario. It is spent in the year before
            ``opens``.
        opens: The first year in which it brings benefits. None for the first of the years.
        options: Its own, in place of those that ``scenarios`` is given.
        growth: Likewise, its own table of growth.
        base_year: Likewise, the year of its demand.
        year: The year to solve, if ``scenarios`` is given no years. None for the base year.
        start: A plan to start from. None for the first scenario's plan of the same year.
        road_km: By pair, how far a tonne goes by road, for its CO₂. None for its shortest path by
            rail in any scenario with the same pairs, or else the longest of the other pairs'.
    """

    name: str
    problem: Problem
    investment: float = 0.0
    opens: int | None = None
    options: Options | None = None
    growth: object = None
    base_year: int | None = None
    year: int | None = None
    start: Plan | None = None
    road_km: Floats | None = None

    def __post_init__(self) -> None:
        require_type(self.problem, Problem, "read_problem")
        if not is_finite_number(self.investment):
            raise InputError(f"investment is {as_given(self.investment)}; it must be a number.")
        for name in ("opens", "base_year", "year"):
            if (year := getattr(self, name)) is not None:
                object.__setattr__(self, name, whole_year(name, year))
        if self.road_km is not None:
            object.__setattr__(self, "road_km", km := np.array(self.road_km, float))
            if km.shape != self.problem.demand.volume.shape:
                raise InputError("road_km must have a distance for each pair of the demand.")
            require_amounts("road_km", km)

    def problems(self, years: Sequence[int]) -> list[tuple[int | None, Problem]]:
        """Each with its year. Without years there is one, of its own year."""
        own: Sequence[int | None] = years or [self.base_year if self.year is None else self.year]
        for year in own:
            if year is not None and self.base_year is not None:
                check_year(year, self.base_year)
        if self.growth is None:
            return [(year, self.problem) for year in own]
        table = growth_layer(input_table(self.growth, "growth", GROWTH_ROLES))
        growth = Growth(self.problem, table, whole_year("base_year", self.base_year))
        return [(year, growth.in_year(whole_year("year", year))) for year in own]


def fault_in(name: str, place: str = "") -> str:
    """A frame for ``framing_errors``. ``place`` is the scenario's row, if it has one."""
    if place:
        text = tr("In the scenario “{name}”, {place}: {reason}")
    else:
        text = tr("In the scenario “{name}”: {reason}")
    return text.format(name=name, place=place, reason="{reason}")


def road_distances(scenarios: Sequence[Scenario]) -> list[Floats]:
    """By scenario and pair. A line that is built or shut must not move the road."""
    problems = [each.problem for each in scenarios]
    is_needed = any(each.road_km is None for each in scenarios)
    by_rail = [(problem, _km_by_rail(problem)) for problem in problems if is_needed]

    def shortest(own: Problem) -> Floats:
        km = np.min([km for other, km in by_rail if _has_same_pairs(own, other)], axis=0)
        return np.where(np.isfinite(km), km, km[np.isfinite(km)].max(initial=0))

    return [shortest(s.problem) if s.road_km is None else s.road_km for s in scenarios]


def _km_by_rail(problem: Problem) -> Floats:
    access = Access.of(problem.network, problem.stations, problem.parallel_tracks, problem.zones)
    return access.km_between(problem.demand.origin, problem.demand.destination)


def _has_same_pairs(one: Problem, other: Problem) -> bool:
    ends = "origin", "destination"
    return all(np.array_equal(getattr(one.demand, e), getattr(other.demand, e)) for e in ends)
