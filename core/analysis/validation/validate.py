"""A plan against counts of the trains or tonnes that really ran."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any, Literal

import numpy as np

from ...arrays import Floats, Ints
from ...errors import InputError
from ...io.cells.input_table import InputTable
from ...io.cells.numbers import field_numbers
from ...io.geometry_columns import wkt_of
from ...io.resolver import ColumnResolver
from ...io.roles import counts_layer, in_crs
from ...io.sources import input_table
from ...model.plan import Plan, require_plans
from ...model.table import Table, arc_table
from ...schema import COUNT_ROLES, LINE_ROLES, VALIDATION, Role
from ...text import format_number, format_percent, log, tr
from ..line_matching import NONE, LineMatch, match_lines
from ..summary import NumberFormat
from .fit import CLOSE, Fit, correlation, fit_of, is_close

Measure = Literal["load", "volume"]

_PLAUSIBLE = 3.0  # a model that is further out than this factor is more likely in another unit


@dataclass(frozen=True, eq=False)
class Validation:
    """Arrays are by row of the output: each open arc with a count."""

    plan: Plan
    measure: Measure
    arcs: Ints
    observed: Floats
    modelled: Floats
    opposite: Ints | None  # by arc of the plan, if each count is for both directions together
    warnings: list[str]

    @property
    def fit(self) -> Fit:
        return fit_of(self.observed, self.modelled)

    @property
    def unit(self) -> str:
        return tr("trains") if self.measure == "load" and self.plan.problem.in_trains else tr("t")


@dataclass(frozen=True, eq=False, repr=False)
class ValidationTable(Table):
    """The counted arcs, with the algorithm's numbers."""

    r2: float = math.nan
    rmse: float = math.nan
    ratio: float = math.nan
    validation: Validation | None = None  # for the report


def validate(
    plan: Plan,
    lines: Any,
    *,
    columns: Mapping[str, str | None] | None = None,
    observed_factor: float = 1.0,
    measure: Measure = "load",
    crs: object = None,
    decimal_mark: Literal["", ".", ","] = "",
) -> ValidationTable:
    """The ``OUTPUT`` of ``rffa:validate``: each open arc with a count, and what the plan has there.

    The table's attributes are over its rows: ``r2``, the squared correlation; ``rmse``; and
    ``ratio``, all that is modelled over all that is observed. One that is undefined is NaN.

    Args:
        plan: From ``solve`` or ``load_plan``.
        lines: The table that the plan was made from, in any form that ``read_problem`` takes, with
            a column ``observed``. An empty count is none, but 0 is one. With a column
            ``backward_observed`` each is of one direction, and else of both together.
        columns: Other headers for those roles or for ``geometry``, such as ``{"observed": "n"}``.
        observed_factor: Multiplies the counts: 365 turns trains a day into trains a year.
        measure: What was counted. The load is in the unit of the capacities, empties included.
            The volume is the loaded tonnes.
        crs: For geometry that has none of its own.
        decimal_mark: Of numbers stored as text. Empty to detect it.
    """
    require_plans(plan)
    chosen, keys = columns or {}, (*COUNT_ROLES, "geometry")
    for role in chosen.keys() - set(keys):
        raise InputError(f"columns has the key {role!r}; its keys are {', '.join(keys)}.")
    if measure not in ("load", "volume"):
        raise InputError(f"measure is {measure!r}; it must be 'load' or 'volume'.")
    expected = *keys, *LINE_ROLES, *(str(name) for name in chosen.values() if name)
    table = replace(input_table(lines, "lines", expected), decimal_mark=decimal_mark)
    counts = counts_layer(ColumnResolver(in_crs(table, wkt_of(crs)), chosen))
    return check_counts(plan, counts, observed_factor, measure)


def check_counts(plan: Plan, lines: InputTable, factor: float, measure: Measure) -> ValidationTable:
    validation = _validation(plan, lines, factor, measure)
    for sentence in fit_sentences(validation):
        log.info(sentence)
    for sentence in fit_warnings(validation):
        log.warning(sentence)
    observed, modelled = validation.observed, validation.modelled
    figures = {"observed": observed, "modelled": modelled, "difference": modelled - observed}
    table = arc_table(VALIDATION, plan.problem.network, validation.arcs, **figures)
    return ValidationTable(table.columns, table.shapes, *validation.fit, validation)


def _validation(plan: Plan, lines: InputTable, factor: float, measure: Measure) -> Validation:
    if not isinstance(factor, Real) or not 0 < factor < math.inf:
        raise InputError(tr("The factor for the counts must be a number above 0."))
    by_direction = Role.BACKWARD_OBSERVED in lines.cells
    counts = np.column_stack([field_numbers(lines, role) for role in COUNT_ROLES]) * factor
    match = match_lines(plan.problem.network, lines)
    column = (by_direction & ~match.is_forward).astype(int)
    observed = np.where(match.row == NONE, np.nan, counts[match.row, column])
    modelled = plan.own_load if measure == "load" else plan.volume
    if not by_direction:
        modelled = modelled + np.where(match.opposite == NONE, 0, modelled[match.opposite])
    arcs = np.flatnonzero(~np.isnan(observed))
    if not len(arcs):
        text = tr("“{field}” of “{layer}” has no count on any line that is open in the plan.")
        raise InputError(text.format(field=lines.field_names[Role.OBSERVED], layer=lines.name))
    counts[match.row[arcs], column[arcs]] = np.nan  # which leaves those that no arc takes
    warnings = [*match.warnings, *_unused_counts(plan, lines, match, counts)]
    if by_direction:
        warnings += _guessed_directions(lines, match)
    opposite = None if by_direction else match.opposite
    return Validation(plan, measure, arcs, observed[arcs], modelled[arcs], opposite, warnings)


def _unused_counts(
    plan: Plan, lines: InputTable, match: LineMatch, unused: Floats
) -> Iterator[str]:
    """Traffic where the plan allows none is the model's fault, though no figure shows it."""
    misplaced = np.isin(lines.feature_ids, plan.problem.network.line_id[match.row == NONE])
    if len(rows := np.flatnonzero((unused > 0).any(axis=1) & ~misplaced)):
        text = tr(
            "Traffic was counted on lines or directions that are not open in the plan ({count})."
            " It is in none of the figures: features {features} of “{layer}”."
        )
        count, features = format_number(len(rows)), lines.features(rows)
        yield text.format(count=count, features=features, layer=lines.name)


def _guessed_directions(lines: InputTable, match: LineMatch) -> Iterator[str]:
    if len(rows := match.row[match.is_guessed & (match.row != NONE)]):
        text = tr(
            "End ids do not show which direction of these one-way lines is open, so it is taken"
            " from their drawing, or else to be forward: features {features} of “{layer}”."
        )
        yield text.format(features=lines.features(rows), layer=lines.name)


def fit_sentences(validation: Validation, write: NumberFormat = format_number) -> list[str]:
    observed, (r2, rmse, ratio) = validation.observed, validation.fit
    text = tr("The plan is checked against counts on {count} of its {total} arcs.")
    total = format_number(validation.plan.problem.network.arc_count)
    sentences = [text.format(count=format_number(len(observed)), total=total)]
    if not math.isnan(r2):
        text = tr("It explains {share} of the variation in the counts (r² = {r2}).")
        sentences.append(text.format(share=format_percent(r2), r2=f"{r2:.3f}"))
    if not math.isnan(ratio):
        text = tr("In all, it has {share} of the traffic that was counted.")
        sentences.append(text.format(share=format_percent(ratio)))
    text = tr(
        "Its typical error on an arc (RMSE) is {error} {unit}, where the mean count is {mean}."
    )
    mean = write(float(observed.mean()))
    sentences.append(text.format(error=write(rmse), unit=validation.unit, mean=mean))
    close = format_percent(float(is_close(observed, validation.modelled).mean()))
    text = tr("On {share} of these arcs it is within {margin} of the count.")
    return [*sentences, text.format(share=close, margin=format_percent(CLOSE))]


def fit_warnings(validation: Validation) -> list[str]:
    fit, sentences = validation.fit, list(validation.warnings)
    if math.isnan(fit.r2):
        sentences.append(tr("There is no r², as the counts or the plan's figures are all alike."))
    elif correlation(validation.observed, validation.modelled) < 0:
        sentences.append(
            tr(
                "The plan has less traffic where more was counted, which r² does not show. Check"
                " that the forward and the backward counts are not swapped."
            )
        )
    if fit.ratio > _PLAUSIBLE or fit.ratio < 1 / _PLAUSIBLE:
        text = tr(
            "The plan has {ratio} times the counted traffic. Its figures are in {unit}, over the"
            " period of the demand. If the counts are not, set OBSERVED_FACTOR or MEASURE."
        )
        sentences.append(text.format(ratio=format_number(fit.ratio), unit=validation.unit))
    return sentences
