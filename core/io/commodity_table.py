"""The table of commodities: which of its columns is which."""

from __future__ import annotations

from difflib import get_close_matches

from ..errors import InputError
from ..schema import COMMODITY_ROLES, Role
from ..text import format_list, join_list, log, tr
from .headers import guess_column, normalise_header, positions_of
from .input_table import InputTable
from .layer import Layer
from .table_layers import role_layer


def commodities_layer(table: InputTable, demand_column: str, decimal_mark: str) -> Layer:
    """Its headers are fixed, but the names may also be headed as in the demand."""
    found = {role: _position(table, role.value) for role in COMMODITY_ROLES}
    for header in (demand_column, guess_column(Role.COMMODITY, table.header)):
        if found[Role.COMMODITY] is None and header:
            found[Role.COMMODITY] = _position(table, header)
    if found[Role.COMMODITY] is None:
        text = tr("“{layer}” needs a column “commodity”, with the names. It has: {names}.")
        raise InputError(text.format(layer=table.name, names=format_list(table.header, 30)))
    _report_other_columns(table, found)
    return role_layer(table, found, None, decimal_mark)


def _position(table: InputTable, header: str) -> int | None:
    if len(found := positions_of(header, table.header)) > 1:
        text = tr("“{layer}” has the column “{name}” more than once. Keep one.")
        raise InputError(text.format(layer=table.name, name=header))
    return found[0] if found else None


def _report_other_columns(table: InputTable, found: dict[Role, int | None]) -> None:
    """A misspelt header would silently leave its column at the default."""
    unused = (name for at, name in enumerate(table.header) if at not in found.values())
    if others := [name for name in unused if name not in ("", "fid", table.geometry)]:
        lacking = [normalise_header(role) for role, at in found.items() if at is None]
        is_slip = any(
            get_close_matches(normalise_header(name), lacking, 1, 0.55) for name in others
        )
        text = tr("These columns of “{layer}” are not used: {names}. The known ones are: {known}.")
        facts = {"names": format_list(others), "known": join_list(COMMODITY_ROLES)}
        (log.warning if is_slip else log.info)(text.format(layer=table.name, **facts))
