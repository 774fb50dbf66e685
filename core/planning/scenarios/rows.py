"""The toolbox's table of scenarios: for each row, its name and the parameters that it replaces."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...errors import InputError
from ...io.cells.grid import Cell, text_of
from ...io.cells.input_table import InputTable
from ...io.cells.numbers import field_numbers, field_years
from ...io.cells.spellings import as_text, is_blank, spelling_key, with_nearest
from ...io.resolver import ColumnResolver
from ...io.roles import other_columns, with_fixed_headers
from ...schema import SCENARIO_ROLES, Role
from ...text import join_list, tr


class ScenarioRow(NamedTuple):
    name: str
    place: str
    opens: int | None
    investment: float | None
    values: dict[str, Cell]  # by parameter, where the cell is not empty


def scenario_rows(source: InputTable, parameters: Mapping[str, bool]) -> list[ScenarioRow]:
    """``parameters`` are those that a column may replace, and whether each takes a number."""
    columns = ColumnResolver(source, {}, labels={})
    found = {role: columns.find(role) for role in SCENARIO_ROLES}
    table = with_fixed_headers(columns, found, Role.SCENARIO)
    values = {
        name: _cells(table, header, parameters[name])
        for name, header in _parameter_columns(table, parameters).items()
    }
    opens = field_years(table, Role.OPENS).tolist()
    investment = field_numbers(table, Role.INVESTMENT, signed=True).tolist()
    return [
        ScenarioRow(
            name,
            table.where(row),
            None if math.isnan(opens[row]) else int(opens[row]),
            None if math.isnan(investment[row]) else investment[row],
            {key: cells[row] for key, cells in values.items() if cells[row] is not None},
        )
        for row, name in enumerate(_names(table))
    ]


def _names(table: InputTable) -> list[str]:
    names = [as_text(cell) for cell in table.cells[Role.SCENARIO]]
    first: dict[str, int] = {}
    for row, name in enumerate(names):
        if not name:
            text = tr("The scenario in {place} has no name. Name it, or delete the row.")
            raise InputError(text.format(place=table.where(row)))
        if (earlier := first.setdefault(spelling_key(name), row)) != row:
            text = tr("“{name}” is listed twice: in {first} and in {place}. Keep one of them.")
            places = {"first": table.where(earlier), "place": table.where(row)}
            raise InputError(text.format(name=name, **places))
    return names


def _parameter_columns(table: InputTable, parameters: Mapping[str, bool]) -> dict[str, str]:
    """The header of each parameter that has a column. A database may have changed its case."""
    headers = other_columns(table)
    if unknown := [header for header in headers if header.upper() not in parameters]:
        text = tr(
            "These columns of “{layer}” are neither parameters of “Assign rail freight” nor one of"
            " {known}: {names}. Rename or delete them."
        )
        known = [*map(str, SCENARIO_ROLES), "note"]
        names = with_nearest(unknown, [*parameters, *known])
        raise InputError(text.format(layer=table.name, names=names, known=join_list(known)))
    every = [header.upper() for header in table.header]
    for header in (header for header in headers if every.count(header.upper()) > 1):
        text = tr("“{layer}” has the column “{name}” more than once. Keep one.")
        raise InputError(text.format(layer=table.name, name=header))
    return {header.upper(): header for header in headers}


def _cells(table: InputTable, header: str, is_number: bool) -> Sequence[Cell]:
    cells = table.fields[header]
    if not is_number:
        return [None if is_blank(cell) else text_of(cell) for cell in cells]
    own = replace(table, field_names={header: header}, cells={header: cells})
    numbers = field_numbers(own, header, signed=True).tolist()
    return [None if math.isnan(n) else int(n) if n.is_integer() else n for n in numbers]
