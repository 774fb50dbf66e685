"""What was fitted, as a table that an assignment reads."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...analysis.results import pair_columns
from ...arrays import Array, Ints
from ...errors import InputError
from ...io.cells.grid import Cell, text_of
from ...io.cells.input_table import InputTable
from ...io.cells.numbers import field_numbers
from ...io.cells.spellings import as_text, pair_up
from ...io.roles import commodities_layer
from ...model.plan import Plan
from ...model.railway import Commodities
from ...model.table import Table, output_table
from ...schema import FITTED_DEMAND, Role
from ...text import format_list, tr

_FIGURES = Role.TRAIN_LOAD, Role.EMPTY_RETURN, Role.COST_FACTOR, Role.EMPTY_COST


def demand_table(given: Plan, fitted: Plan) -> Table:
    """The demand that never reached the solver follows unchanged, so that no tonne is lost."""
    demand, out, freight = fitted.problem.demand, given.problem.left_out, given.problem.freight
    ids = pair_columns(given, np.arange(len(demand.volume)))
    return output_table(
        FITTED_DEMAND,
        origin=np.append(ids["origin_id"], out.origin_id),
        destination=np.append(ids["dest_id"], out.dest_id),
        volume=np.append(demand.volume, out.volume),
        commodity=np.append(freight.name[demand.commodity], out.commodity),
        price=np.append(demand.price, np.full(len(out.volume), np.nan)),
        was=np.append(ids["demand"], out.volume),
    )


def listed_commodities(table: InputTable, freight: Commodities) -> InputTable:
    """The user's table with its roles. Its names may be headed as they were in the demand."""
    names = freight.name.tolist()
    named = {name: len(pair_up(names, [*map(as_text, own)])) for name, own in table.fields.items()}
    listed = commodities_layer(
        table, max(named, key=named.__getitem__) if any(named.values()) else ""
    )
    _rows_in(listed, freight)  # so that a wrong table is refused before the fit
    return listed


def commodity_table(freight: Commodities, table: InputTable | None) -> Table:
    """The user's table with these train loads or, without one, all that the plan knows."""
    if table is None:
        figures = {role.value: getattr(freight, role.value) for role in _FIGURES}
        groups = {Role.GROUP.value: freight.group} if freight.are_grouped else {}
        return Table({Role.COMMODITY.value: freight.name, **figures, **groups})
    columns = {
        name: _column(cells) for name, cells in table.fields.items() if name not in ("", "fid")
    }
    for role in _FIGURES:  # as numbers, since their decimal mark may be the old file's alone
        if role in table.cells or role is Role.TRAIN_LOAD:
            columns[table.field_names.get(role, role.value)] = field_numbers(table, role)
    loads = columns[table.field_names.get(Role.TRAIN_LOAD, Role.TRAIN_LOAD.value)]
    loads[_rows_in(table, freight)] = freight.train_t
    return Table(columns)


def _rows_in(table: InputTable, freight: Commodities) -> Ints:
    """Each commodity's row."""
    listed, names = [as_text(cell) for cell in table.cells[Role.COMMODITY]], freight.name.tolist()
    found = {**pair_up(names, listed), **({"": ""} if "" in listed else {})}
    if lacking := [f"“{name}”" for name in names if name not in found]:
        text = tr(
            "“{layer}” lacks these commodities of the plan: {names}. Choose the plan's own table."
        )
        raise InputError(text.format(layer=table.name, names=format_list(lacking)))
    return np.array([listed.index(found[name]) for name in names], np.int64)


def _column(cells: Sequence[Cell]) -> Array:
    if any(isinstance(cell, str) for cell in cells) or all(cell is None for cell in cells):
        return np.array([text_of(cell) for cell in cells], str)
    return np.array(cells, float if None in cells else None)
