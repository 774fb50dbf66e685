"""Every scenario in every year, and whether each pays."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Callable

import numpy as np

from ...demand.growth import whole_year
from ...errors import InputError, framing_errors, not_none, require_type
from ...model.options import Options, with_shortage_by_default
from ...model.plan import Plan
from ...model.progress import RunProgress
from ...model.table import Table, output_table
from ...schema import APPRAISAL, SCENARIO_SUMMARY
from ...text import format_number, log, tr
from ..runners.runner import check_workers
from .appraisal import Appraisal, SolvedYear, Terms, appraise, require_prices
from .scenario import Scenario, fault_in, road_distances
from .sentences import study_warnings
from .solving import Assignment, Machines, Solving, check_solvable


@dataclass(frozen=True, eq=False, repr=False)
class Study:
    """What ``scenarios`` gives.

    Attributes:
        runs: For each scenario, a list by year. Each has ``scenario``, ``year``, ``plan`` and
            ``co2_t``.
        appraisals: For each scenario but the first; empty without an appraisal. Each has the
            fields of ``appraisal``, and the undiscounted ``benefits`` of each year solved.
        terms: The years, and how money and CO₂ were counted.
        base_year: To which all is discounted.
    """

    runs: list[list[SolvedYear]]
    appraisals: list[Appraisal]
    terms: Terms
    base_year: int | None

    def __repr__(self) -> str:
        return f"<Study of {len(self.runs)} scenarios in {len(self.runs[0])} years>"

    def plan(self, scenario: str, year: int | None = None) -> Plan:
        """One of its plans.

        Args:
            scenario: Its name.
            year: None for the last.
        """
        for run in (run for runs in self.runs for run in reversed(runs)):
            if run.scenario == scenario and year in (None, run.year):
                return run.plan
        raise InputError(f"The study has no plan of {scenario!r} in {year or 'any year'}.")

    def summary(self) -> Table:
        """The ``SUMMARY`` of ``rffa:scenarios``: a row for each scenario and year."""
        runs = [run for own in self.runs for run in own]
        plans = [run.plan for run in runs]
        served = np.array([plan.served.sum() for plan in plans])
        figures = "tonne_km", "overload", "total_cost", "gap"
        return output_table(
            SCENARIO_SUMMARY,
            None,
            scenario=np.array([run.scenario for run in runs]),
            year=np.array([math.nan if run.year is None else run.year for run in runs]),
            demand=served + [plan.lost for plan in plans],
            served=served,
            co2_t=np.array([run.co2_t for run in runs]),
            **{name: np.array([getattr(plan, name) for plan in plans]) for name in figures},
        )

    def appraisal(self) -> Table:
        """The ``APPRAISAL`` of ``rffa:scenarios``: a row for each scenario but the first."""
        columns = {
            name: np.array([getattr(each, name) for each in self.appraisals])
            for name in APPRAISAL.fields
        }
        return output_table(APPRAISAL, None, **columns)

    def money(self, amount: float, write: Callable[[float], str] = format_number) -> str:
        """For a sentence, with the currency."""
        text = tr("{amount} {currency}")
        return text.format(amount=write(amount), currency=self.terms.currency).strip()


def scenarios(
    cases: Iterable[Scenario],
    options: Options | None = None,
    *,
    years: Iterable[int] = (),
    growth: Any = None,
    base_year: int | None = None,
    money_per_cost: float | None = None,
    currency: str = "",
    discount_rate: float = Terms.discount_rate,
    last_year: int | None = None,
    carbon_price: float = Terms.carbon_price,
    rail_co2: float | None = None,
    road_co2: float | None = None,
    scheduler: str | None = None,
    workers: int | None = None,
    checkpoints: str | os.PathLike[str] | None = None,
    on_progress: Callable[[RunProgress], None] | None = None,
) -> Study:
    """Solves each scenario for each year, and appraises it, as ``rffa:scenarios`` does.

    All are checked before any is solved. Unless a time limit ends a run, the results are the same
    on any number of workers.

    Args:
        cases: A ``Scenario`` for each option. The first is what happens if nothing is done.
        options: For those that have none. An appraisal leaves demand unserved by default.
        years: To solve. With none, each scenario is solved once, and there is no appraisal.
        growth: A table of growth rates, as for ``read_problem``.
        base_year: The year of the demand, to which money is discounted. Without it, money is
            discounted to the first of the years.
        money_per_cost: What one unit of cost is worth. None for no appraisal.
        currency: A label.
        discount_rate: Percent a year.
        last_year: The last whose benefit counts. None for the last of the years.
        carbon_price: The money that a tonne of CO₂ saved is worth.
        rail_co2: Grams for each tonne-km by rail.
        road_co2: Grams for each tonne-km that is not carried. CO₂ is counted only with both.
        scheduler: The address of a Dask scheduler. None for this computer's cores.
        workers: The most cores of this computer to use. None for all.
        checkpoints: A folder that keeps the plans until all are solved. The same call then goes
            on where an earlier one was stopped.
        on_progress: Called after each assignment with an object that has ``done``, ``fraction``
            and ``seconds_left``.
    """
    check_workers(workers)
    terms = Terms(
        sorted({whole_year("Each of the years", year) for year in years}),
        *(money_per_cost, currency, discount_rate),
        None if last_year is None else whole_year("last_year", last_year),
        *(carbon_price, rail_co2, road_co2),
    )
    shared = {"options": options or Options(), "growth": growth, "base_year": base_year}
    given = [_completed(each, shared, terms) for each in cases]
    study, files = study_of(given, terms, Machines(scheduler, workers, checkpoints, on_progress))
    for file in files:
        with suppress(OSError):
            file.unlink()
    for sentence in study_warnings(study):
        log.warning(sentence)
    return study


def _completed(scenario: Scenario, shared: dict[str, Any], terms: Terms) -> Scenario:
    require_type(scenario, Scenario, "Scenario(…)")
    own = replace(scenario, **{n: v for n, v in shared.items() if getattr(scenario, n) is None})
    require_type(own.options, Options, "Options(…)")
    if not terms.appraises:
        return own
    price, ceiling = own.problem.demand.price, own.problem.cost_ceiling
    with framing_errors(fault_in(own.name)):
        require_prices(own.problem, np.isnan(price))
    if price.min() == price.max() >= ceiling:  # a problem does not say where its prices came from
        text = "In “%s”, all tonnes have one price, above any route's cost, as if none were given."
        log.warning(text, own.name)
    return replace(own, options=with_shortage_by_default(not_none(own.options)))


def study_of(
    given: Sequence[Scenario], terms: Terms, machines: Machines
) -> tuple[Study, list[Path]]:
    """Of scenarios that have their options. The checkpoints are left for the caller to delete."""
    if not 0 < len(given) == len({each.name for each in given}):
        raise InputError("There must be one scenario or more, each with a name of its own.")
    years, assignments = zip(*_assignments(given, terms))
    road_km = road_distances(given) if terms.counts_co2 else []
    solving = Solving(assignments, machines)
    runs: list[list[SolvedYear]] = [[] for _ in given]
    for index, (year, plan) in enumerate(zip(years, solving.plans())):
        at = index // max(len(terms.years), 1)
        co2 = terms.co2(plan, road_km[at]) if road_km else math.nan
        runs[at].append(SolvedYear(given[at].name, year, plan, co2))
    base_year = years[0] if given[0].base_year is None else given[0].base_year
    appraisals = [
        appraise(runs[0], own, each.investment, each.opens, terms, base_year)
        for each, own in zip(given[1:], runs[1:])
        if terms.appraises
    ]
    return Study(runs, appraisals, terms, base_year), solving.files


def _assignments(
    given: Sequence[Scenario], terms: Terms
) -> Iterator[tuple[int | None, Assignment]]:
    """Each with its year, and checked."""
    for scenario in given:
        options, start = not_none(scenario.options), scenario.start
        with framing_errors(fault_in(scenario.name)):
            check_solvable(scenario.problem, options)
            if terms.appraises:
                _check_appraisal(scenario, terms, is_first=scenario is given[0])
            problems = scenario.problems(terms.years)
        for at, (year, problem) in enumerate(problems):
            follows = None if scenario is given[0] or start else at
            yield year, Assignment(problem, options, start, follows)


def _check_appraisal(scenario: Scenario, terms: Terms, is_first: bool) -> None:
    if not not_none(scenario.options).shortage:
        raise InputError(
            tr(
                "An appraisal needs “Leave demand unserved” (SHORTAGE=1), as the penalty for"
                " overload is not money."
            )
        )
    if not is_first:
        terms.benefit_years(scenario.opens)
    elif scenario.investment:
        text = tr(
            "The investment of “{name}” is not used, as it is the first scenario. Give the others"
            " what they cost beyond it."
        )
        log.warning(text.format(name=scenario.name))
