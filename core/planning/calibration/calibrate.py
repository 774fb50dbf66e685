"""Fitting a plan's train loads or demand to counts, and testing that on counts left out."""

from __future__ import annotations

import math
import time
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Callable, Literal

import numpy as np

from ...analysis.validation.sentences import wrong_unit
from ...analysis.validation.validate import (
    Measure,
    Validation,
    ValidationTable,
    read_counts,
    validation_of,
)
from ...arrays import Flags, Floats
from ...errors import InputError
from ...io.cells.input_table import InputTable
from ...io.sources import input_table
from ...model.options import as_given, is_finite_number
from ...model.plan import Plan, require_plans
from ...model.problem import Problem
from ...model.progress import RunProgress
from ...model.settings import CalibrationSettings
from ...model.table import Table
from ...schema import COMMODITY_ROLES
from ...solver.solve import solve
from ...text import format_number, join_sentences, log, tr
from ...units import using_units
from .counts import FOLDS, CountedCorridors, Counts, corridors_of
from .demand import fit_demand
from .outcome import Outcome, outcome_sentences, outcome_warnings
from .tables import commodity_table, demand_table, listed_commodities
from .train_loads import fit_train_loads

_MOST_FACTOR = {"train_loads": 3.0, "demand": math.inf}
# Where lines are full, routes make up for wrong loads, so these near the right ones only by halves.
_MOST_ROUNDS = {"train_loads": 10, "demand": 4}
_SETTLED = 0.003  # of all the figures together: a smaller change is not worth an assignment
_AS_GOOD = 1.02  # times the least squared error: so near, the later of two rounds is the better
_WRONG_UNIT = 10.0  # times the counted traffic: no fit should hide that


@dataclass(frozen=True, eq=False, repr=False)
class Calibration(Table):
    """The fitted train loads or demand, with the algorithm's other outputs."""

    r2_before: float = math.nan
    r2: float = math.nan
    r2_held_out: float = math.nan
    plan: Plan | None = None
    counts: ValidationTable | None = None
    outcome: Outcome | None = None  # for the report


def calibrate(
    plan: Plan,
    lines: Any,
    fit: Literal["train_loads", "demand"] = "train_loads",
    *,
    commodities: Any = None,
    max_factor: float | None = None,
    keep_totals: bool = False,
    use_suspects: bool = False,
    columns: Mapping[str, str | None] | None = None,
    observed_factor: float = 1.0,
    measure: Measure = "load",
    crs: object = None,
    decimal_mark: Literal["", ".", ","] = "",
    group_field: str | None = None,
    on_progress: Callable[[RunProgress], None] | None = None,
) -> Calibration:
    """The ``OUTPUT`` of ``rffa:calibrate``: commodities or a demand, for ``read_problem``.

    Its attributes ``r2_before``, ``r2`` and ``r2_held_out`` are without suspect counts. Judge the
    fit by the last, which is on corridors that it did not see. ``plan`` is an assignment with the
    table, and ``counts`` is what ``validate`` gives for that.

    Args:
        plan: From ``solve`` or ``load_plan``. Its options are used for every assignment.
        lines: The table with the counts, as for ``validate``.
        fit: What to change: each commodity's train load, or each pair's volume.
        commodities: The table that the plan was made from, to be given back whole with the new
            train loads. Without it, the result has what the plan knows.
        max_factor: The most by which any figure changes, up or down. None is 3 for train loads,
            and no limit for demand.
        keep_totals: Whether each station still sends and receives the same of each commodity.
        use_suspects: Whether to fit to the counts that contradict those around them too.
        columns: As for ``validate``.
        observed_factor: Likewise.
        measure: Likewise. Only the load tells of train loads.
        crs: Likewise.
        decimal_mark: Likewise.
        group_field: Likewise.
        on_progress: Called after each assignment with an object that has ``seconds`` and
            ``fraction``.
    """
    require_plans(plan)
    if fit not in _MOST_FACTOR:
        raise InputError(f"fit is {fit!r}; it must be 'train_loads' or 'demand'.")
    if commodities is not None:
        table = input_table(commodities, "commodities", COMMODITY_ROLES)
        commodities = replace(table, decimal_mark=decimal_mark)
    counts = read_counts(lines, columns, crs, decimal_mark, group_field)
    settings = CalibrationSettings(fit, max_factor, keep_totals, use_suspects)
    with using_units(plan.problem.units):
        before = validation_of(plan, counts, observed_factor, measure)
        return fit_to_counts(before, settings, commodities, on_progress)


def fit_to_counts(
    before: Validation,
    settings: CalibrationSettings,
    commodities: InputTable | None,
    on_progress: Callable[[RunProgress], None] | None,
) -> Calibration:
    most = _most_factor(settings)
    if settings.fit == "train_loads":
        _check_trains(before, has_table=commodities is not None)
        if commodities is not None:
            commodities = listed_commodities(commodities, before.plan.problem.freight)
        fit = partial(fit_train_loads, before.plan.problem, most)
    else:
        fit = partial(fit_demand, before.plan.problem, most, settings.keep_totals)
    used = ~before.suspect | bool(settings.use_suspects)
    corridors = _checked_corridors(before, used)
    fitting = _Fitting(corridors, used, fit, _MOST_ROUNDS[settings.fit], on_progress)
    after = fitting.rounds(before)
    held_out, settings = fitting.held_out(after), replace(settings, max_factor=most)
    outcome = Outcome(settings, before, after, held_out, corridors.count(used))
    for sentence in outcome_sentences(outcome):
        log.info(sentence)
    for sentence in outcome_warnings(outcome):
        log.warning(sentence)
    if settings.fit == "train_loads":
        table = commodity_table(after.plan.problem.freight, commodities)
    else:
        table = demand_table(before.plan, after.plan)
    counts = after.table(before=before.modelled, held_out=held_out)
    return Calibration(
        table.columns, None, *outcome.r2s(~before.suspect), after.plan, counts, outcome
    )


def _most_factor(settings: CalibrationSettings) -> float:
    if (most := settings.max_factor) is None:
        return _MOST_FACTOR[settings.fit]
    if not ((is_finite_number(most) and most > 1) or most == math.inf):
        text = tr("The greatest factor is {value}; it must be above 1, such as 1.2 for a fifth.")
        raise InputError(text.format(value=as_given(most)))
    return most


def _check_trains(before: Validation, has_table: bool) -> None:
    freight = before.plan.problem.freight
    if not freight.in_trains:
        raise InputError(
            tr(
                "The plan has no train loads to fit. Assign it with “Train load” or a table of"
                " “Commodities”, or fit the demand instead."
            )
        )
    if not before.in_trains:
        raise InputError(
            tr("Counted tonnes say nothing of train loads. Count trains, or fit the demand.")
        )
    if freight.barred.any() and not has_table:
        log.warning(
            tr(
                "Lines are barred to some commodities, and a plan does not keep those rules. Give"
                " its table of “Commodities”, or copy the column barred into the result."
            )
        )


def _checked_corridors(before: Validation, used: Flags) -> CountedCorridors:
    """A railway with few junctions is cut at its stations too."""
    if not (before.observed[used].any() and before.modelled[used].any()):
        raise InputError(
            tr("There is nothing to fit: all counts are 0, or the plan has no traffic at any.")
        )
    if unit := wrong_unit(before, _WRONG_UNIT):
        raise InputError(join_sentences([unit, tr("That is too far apart for a fit.")]))
    for at_stops in (False, True):
        corridors = corridors_of(before, at_stops)
        if (count := corridors.count(used)) >= FOLDS:
            return corridors
    text = tr(
        "There are too few counts: they lie on {count} stretches between junctions and stations."
        " It takes {least}, as each fit is tested on counts that it did not see."
    )
    raise InputError(text.format(count=format_number(count), least=FOLDS))


@dataclass(frozen=True)
class _Fitting:
    corridors: CountedCorridors
    used: Flags  # by count
    fit: Callable[[Plan, Counts], Problem]  # the best on that plan's routes
    most_rounds: int
    on_progress: Callable[[RunProgress], None] | None
    began: float = field(default_factory=time.perf_counter)

    def rounds(self, last: Validation) -> Validation:
        """Routes depend on loads, so it fits and assigns by turns, and keeps the best plan."""
        best, least = last, math.inf
        for step in range(self.most_rounds):
            problem = self.fit(last.plan, self.corridors.counts(last, self.used))
            if step and _change(last.plan.problem, problem) < _SETTLED:
                break
            last = self._assigned(problem, last, step)
            error = float(np.sum((last.modelled - last.observed)[self.used] ** 2))
            if error <= _AS_GOOD * (least := min(least, error)):
                best = last
        return best

    def held_out(self, last: Validation) -> Floats:
        """By row, its figure in an assignment whose fit saw no count of its corridor."""
        fold, figures = self.corridors.folds(last.observed * self.used), last.modelled.copy()
        for each in range(FOLDS):
            problem = self.fit(last.plan, self.corridors.counts(last, self.used & (fold != each)))
            assigned = self._assigned(problem, last, self.most_rounds + each)
            figures[fold == each] = assigned.modelled[fold == each]
        return figures

    def _assigned(self, problem: Problem, last: Validation, step: int) -> Validation:
        plan = solve(problem, last.plan.options, start=last.plan)
        if self.on_progress:
            seconds = time.perf_counter() - self.began
            self.on_progress(RunProgress(seconds, (step + 1) / (self.most_rounds + FOLDS)))
        return replace(last, plan=plan)


def _change(one: Problem, other: Problem) -> float:
    """As a share of the train loads or of the demand, whichever differ."""
    figures = (one.freight.train_t, other.freight.train_t), (one.demand.volume, other.demand.volume)
    return float(np.nansum([np.abs(now - was).sum() / was.sum() for was, now in figures]))
