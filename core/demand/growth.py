"""The demand of a future year, from a table of growth rates."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Flags, Floats, Texts
from ..errors import InputError
from ..io.cells.input_table import InputTable
from ..io.cells.numbers import field_numbers, field_years
from ..io.cells.spellings import TextIndex, as_text, with_nearest
from ..model.options import as_given, is_finite_number
from ..model.problem import Problem
from ..schema import Role
from ..text import ALL_TONNES, format_number, log, tr, warn

MOST_YEARS = 200  # from the base year. More is a slip, such as 20355
_LIKE_A_FRACTION = 0.15  # percent a year


@dataclass(frozen=True, eq=False)
class Growth:
    """A table from ``growth_layer``, matched with the demand of a problem in its base year.

    Its arrays are by pair: those of the demand, and then those that were left out.
    """

    problem: Problem
    table: InputTable
    base_year: int

    def in_year(self, year: int) -> Problem:
        check_year(year, self.base_year)
        demand, left_out = self.problem.demand, self.problem.left_out
        before = np.append(demand.volume, left_out.volume)
        after = before * self._factors(year)
        if not (after.any() and np.isfinite(after.sum())):
            text = tr("The rates in “{layer}” leave no usable demand in {year}. Correct them.")
            raise InputError(text.format(layer=self.table.name, year=year))
        text = tr("The demand grows from {before} t in {base} to {after} t in {year}.")
        tonnes = {"before": format_number(before.sum()), "after": format_number(after.sum())}
        log.info(text.format(base=self.base_year, year=year, **tonnes))
        own, others = np.split(after, [len(demand.volume)])
        return replace(
            self.problem,
            demand=replace(demand, volume=own),
            left_out=replace(left_out, volume=others),
        )

    def _factors(self, year: int) -> Floats:
        """From each year to the next, the last row that holds by then sets the rate."""
        rules, factor = self._rules, np.ones(len(self._commodity))
        for now in range(self.base_year, year):
            rate = np.zeros(len(factor))
            for percent, first_year, matches in rules:
                if not first_year > now:  # an empty one is NaN
                    rate[matches] = percent
            with np.errstate(over="ignore"):
                factor *= 1 + rate / 100
        return factor

    @cached_property
    def _rules(self) -> list[tuple[float, float, Flags]]:
        matches = map(self._matching, range(len(self.table)))
        return list(zip(_rates(self.table), field_years(self.table, Role.FROM_YEAR), matches))

    @cached_property
    def _commodity(self) -> Texts:
        problem = self.problem
        return np.append(problem.freight.name[problem.demand.commodity], problem.left_out.commodity)

    @cached_property
    def _columns(self) -> dict[Role, _Names]:
        problem = self.problem
        demand, out, nodes = problem.demand, problem.left_out, problem.network.node_id
        freight, stations = problem.freight, problem.stations
        origins = np.where(demand.origin_id == "", nodes[demand.origin], demand.origin_id)
        ends = np.where(demand.dest_id == "", nodes[demand.destination], demand.dest_id)
        return {
            Role.COMMODITY: _Names(self._commodity, freight.name, freight.group, are_groups=True),
            Role.ORIGIN: _Names(np.append(origins, out.origin_id), stations.id, stations.name),
            Role.DESTINATION: _Names(np.append(ends, out.dest_id), stations.id, stations.name),
        }

    def _matching(self, row: int) -> Flags:
        matches, place = np.ones(len(self._commodity), bool), self.table.where(row)
        for role, names in self._columns.items():
            if not (name := as_text(self.table.column(role)[row])):
                continue
            if not (own := names.matching(name)).any():
                text = tr("In {place}, no demand has the {column} {name}. Correct or delete it.")
                shown = with_nearest([name], names.known)
                raise InputError(text.format(place=place, column=role, name=shown))
            matches &= own
        if not matches.any():
            raise InputError(
                tr("No demand matches {place}. Correct or delete it.").format(place=place)
            )
        return matches


class _Names:
    """The pairs' own texts in one column, and the second names that some of those texts have."""

    def __init__(self, own: Texts, named: Texts, second: Texts, are_groups: bool = False) -> None:
        self._texts, self._of_pair = np.unique(own, return_inverse=True)
        self._meant = np.append(self._texts, named)
        self.known: list[str] = [*self._texts.tolist(), *second.tolist()]
        self._index, self._are_groups = TextIndex(self.known), are_groups

    def matching(self, name: str) -> Flags:
        found = self._index.exactly(name) or self._index.loosely(name)
        if not self._are_groups:  # one station's id goes before another's name
            found = [at for at in found if at < len(self._texts)] or found
        matches: Flags = np.isin(self._texts, self._meant[found])[self._of_pair]
        return matches


def _rates(table: InputTable) -> Floats:
    rates = field_numbers(table, Role.RATE, signed=True)
    for row in np.flatnonzero(~(rates >= -100))[:1]:
        text = tr("Give {place} a rate in percent a year, of −100 or more: 0 for no growth.")
        raise InputError(text.format(place=table.where(row)))
    has_signs = any("%" in str(cell) for cell in table.cells[Role.RATE])
    if 0 < (most := np.abs(rates).max()) <= _LIKE_A_FRACTION and not has_signs:
        text = tr(
            "The rates in “{layer}” are in percent, so {rate} is {rate}% a year. A spreadsheet"
            " stores 4% as 0.04: write 4 instead."
        )
        warn(text.format(layer=table.name, rate=format_number(most)), ALL_TONNES)
    return rates


def whole_year(name: str, year: object) -> int:
    """One of the library's arguments."""
    if not (is_finite_number(year) and year == int(year)):  # type: ignore[call-overload]
        raise InputError(f"{name} is {as_given(year)}; it must be a year, such as 2025.")
    return int(year)  # type: ignore[call-overload, no-any-return]


def check_year(year: int, base_year: int) -> None:
    if not base_year <= year <= base_year + MOST_YEARS:
        text = tr(
            "The year {year} must be the base year, {base}, or at most {most} years after it."
        )
        raise InputError(text.format(year=year, base=base_year, most=MOST_YEARS))
