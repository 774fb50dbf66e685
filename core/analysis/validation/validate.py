"""A plan against counts of the trains or tonnes that really ran."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real
from typing import Any, Literal

import numpy as np
from scipy.sparse import csr_matrix

from ...arrays import Flags, Floats, Ints, Texts
from ...errors import InputError
from ...io.cells.input_table import InputTable
from ...io.cells.numbers import field_numbers
from ...io.geometry_columns import wkt_of
from ...io.resolver import ColumnResolver
from ...io.roles import counts_layer, in_crs
from ...io.sources import input_table
from ...model.plan import Plan, require_plans
from ...model.table import Table, arc_table, output_table
from ...schema import COUNT_ROLES, GROUP_FITS, LINE_ROLES, VALIDATION, Role
from ...text import format_number, log, tr
from ..areas import no_area, numbered_areas
from ..line_matching import NONE, LineMatch, match_lines
from .fit import Fit, fit_of
from .sentences import fit_sentences, fit_warnings
from .suspects import are_suspect, neighbouring_counts

Measure = Literal["load", "volume"]


@dataclass(frozen=True, eq=False)
class Validation:
    """Arrays are by row of the output: each open arc with a count.

    With another ``plan`` of the same network, it sets the same counts against that.
    """

    plan: Plan
    measure: Measure
    arcs: Ints
    observed: Floats
    opposite: Ints | None  # by arc of the plan, if each count is for both directions together
    around: Floats  # the usual count on the lines before and after; NaN if there are too few
    suspect: Flags
    group: Texts
    warnings: list[str]

    @property
    def covers(self) -> csr_matrix:
        """[row, arc]: 1 where the count includes the arc's traffic."""
        return _covered(self.plan, self.opposite)[self.arcs]

    @cached_property
    def modelled(self) -> Floats:
        return np.asarray(self.covers @ _measured(self.plan, self.measure))

    @property
    def fit(self) -> Fit:
        return fit_of(self.observed, self.modelled)

    @property
    def trusted_fit(self) -> Fit:
        return self.fit_among(~self.suspect)

    def fit_among(self, rows: Flags) -> Fit:
        return fit_of(self.observed[rows], self.modelled[rows])

    @property
    def in_trains(self) -> bool:
        return self.measure == "load" and self.plan.problem.in_trains

    @property
    def unit(self) -> str:
        return tr("trains") if self.in_trains else tr("t")

    def table(self, **more: Floats) -> ValidationTable:
        """With these further columns."""
        table = arc_table(
            VALIDATION,
            self.plan.problem.network,
            self.arcs,
            observed=self.observed,
            modelled=self.modelled,
            difference=self.modelled - self.observed,
            suspect=self.suspect.astype(int),
            **more,
        )
        trusted = int(self.suspect.sum()), self.trusted_fit.r2
        return ValidationTable(
            table.columns, table.shapes, *self.fit, self, *trusted, self.groups()
        )

    def groups(self) -> Table:
        names = np.unique(self.group)
        members = [self.group == name for name in names]
        r2, _, ratio = np.transpose([self.fit_among(rows) for rows in members])
        return output_table(
            GROUP_FITS,
            group=names,
            counts=np.array([rows.sum() for rows in members]),
            r2=r2,
            ratio=ratio,
            suspects=np.array([self.suspect[rows].sum() for rows in members]),
            r2_trusted=np.array([self.fit_among(rows & ~self.suspect).r2 for rows in members]),
        )


@dataclass(frozen=True, eq=False, repr=False)
class ValidationTable(Table):
    """The counted arcs, with the algorithm's numbers."""

    r2: float = math.nan
    rmse: float = math.nan
    ratio: float = math.nan
    validation: Validation | None = None  # for the report
    suspects: int = 0
    r2_trusted: float = math.nan
    groups: Table | None = None


def validate(
    plan: Plan,
    lines: Any,
    *,
    columns: Mapping[str, str | None] | None = None,
    observed_factor: float = 1.0,
    measure: Measure = "load",
    crs: object = None,
    decimal_mark: Literal["", ".", ","] = "",
    group_field: str | None = None,
) -> ValidationTable:
    """The ``OUTPUT`` of ``rffa:validate``: each open arc with a count, and what the plan has there.

    The table's attributes are over its rows: ``r2``, the squared correlation; ``rmse``; and
    ``ratio``, all that is modelled over all that is observed. One that is undefined is NaN.
    ``suspects`` is the number of counts that contradict those around them, ``r2_trusted`` is r²
    without these, and ``groups`` is a table of the fit in each group.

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
        group_field: A column of the lines, such as the owner. Without it, all are one group.
    """
    require_plans(plan)
    counts = read_counts(lines, columns, crs, decimal_mark, group_field)
    return check_counts(plan, counts, observed_factor, measure)


def read_counts(
    lines: Any,
    columns: Mapping[str, str | None] | None,
    crs: object,
    decimal_mark: str,
    group_field: str | None,
) -> InputTable:
    """From the library's arguments."""
    chosen, keys = dict(columns or {}), (*COUNT_ROLES, "geometry")
    for role in chosen.keys() - set(keys):
        raise InputError(f"columns has the key {role!r}; its keys are {', '.join(keys)}.")
    chosen[Role.GROUP] = group_field
    expected = *keys, *LINE_ROLES, *(str(name) for name in chosen.values() if name)
    table = replace(input_table(lines, "lines", expected), decimal_mark=decimal_mark)
    return counts_layer(ColumnResolver(in_crs(table, wkt_of(crs)), chosen))


def check_counts(plan: Plan, lines: InputTable, factor: float, measure: Measure) -> ValidationTable:
    validation = validation_of(plan, lines, factor, measure)
    for sentence in fit_sentences(validation):
        log.info(sentence)
    for sentence in fit_warnings(validation):
        log.warning(sentence)
    return validation.table()


def validation_of(plan: Plan, lines: InputTable, factor: float, measure: Measure) -> Validation:
    if measure not in ("load", "volume"):
        raise InputError(f"measure is {measure!r}; it must be 'load' or 'volume'.")
    if not isinstance(factor, Real) or not 0 < factor < math.inf:
        raise InputError(tr("The factor for the counts must be a number above 0."))
    network, by_direction = plan.problem.network, Role.BACKWARD_OBSERVED in lines.cells
    counts = np.column_stack([field_numbers(lines, role) for role in COUNT_ROLES]) * factor
    match = match_lines(network, lines)
    column = (by_direction & ~match.is_forward).astype(int)
    observed = np.where(match.row == NONE, np.nan, counts[match.row, column])
    arcs = np.flatnonzero(~np.isnan(observed))
    if not len(arcs):
        text = tr("“{field}” of “{layer}” has no count on any line that is open in the plan.")
        raise InputError(text.format(field=lines.field_names[Role.OBSERVED], layer=lines.name))
    counts[match.row[arcs], column[arcs]] = np.nan  # which leaves those that no arc takes
    warnings = [*match.warnings, *_unused_counts(plan, lines, match, counts)]
    if by_direction:
        warnings += _guessed_directions(lines, match)
    opposite, observed = None if by_direction else match.opposite, observed[arcs]
    modelled = _covered(plan, opposite) @ _measured(plan, measure)
    around = neighbouring_counts(network, arcs, observed, modelled)
    suspect, group = are_suspect(observed, around, modelled[arcs]), _groups(lines)[match.row[arcs]]
    return Validation(plan, measure, arcs, observed, opposite, around, suspect, group, warnings)


def _measured(plan: Plan, measure: Measure) -> Floats:
    return plan.own_load if measure == "load" else plan.volume


def _covered(plan: Plan, opposite: Ints | None) -> csr_matrix:
    """[arc, arc]: 1 where a count on the first would include the traffic of the second."""
    arcs = np.arange(plan.problem.network.arc_count)
    both = arcs[:0] if opposite is None else np.flatnonzero(opposite != NONE)
    where = np.append(arcs, both), np.append(arcs, both if opposite is None else opposite[both])
    return csr_matrix((np.ones(len(where[0])), where))


def _groups(lines: InputTable) -> Texts:
    if Role.GROUP not in lines.cells:
        return np.full(len(lines), tr("Whole network"))
    names, number = numbered_areas(lines, [""] * len(lines))
    groups: Texts = np.array([*names, no_area()])[number]
    return groups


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
