"""The roles that each kind of input table has, and which of them it needs."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

import shapely

from ..errors import InputError, not_none
from ..schema import (
    COMMODITY_ROLES,
    COUNT_ROLES,
    GROWTH_ROLES,
    LINE_ROLES,
    LINK_ROLES,
    ROUTE_ROLES,
    STATION_ROLES,
    YARD_ROLES,
    Role,
)
from ..text import ALL_TONNES, format_list, join_list, join_sentences, log, tr, warn
from .cells.headers import guess_column, normalise_header, positions_of
from .cells.input_table import InputTable
from .cells.numbers import is_number
from .geometry_columns import with_geometry, with_positions, wkt_of
from .graph_formats import read_graph
from .resolver import ColumnResolver
from .sources import input_table, without_total_row


def lines_layer(columns: ColumnResolver, length_factor: float, *required: Role) -> InputTable:
    found = {role: columns.find(role) for role in (*LINE_ROLES, *required)}
    columns.require(found, required)
    found |= columns.asked_for(Role.SYSTEM)
    lines = read_graph(columns, found, length_factor) or columns.with_roles(found)
    ends = [role in lines.cells for role in (Role.FROM, Role.TO)]
    # The toolbox has no parameter to do without a column of WKT, so it reads one only if it must.
    must = not any(ends) or Role.LENGTH not in lines.cells
    if must or (columns.labels is None and found[Role.FROM] is not None):
        lines = with_geometry(lines, columns)
    # The toolbox's message comes as the network is built.
    if columns.labels is None and not all(ends) and (any(ends) or not lines.wkb):
        raise columns.lack(Role.FROM, Role.TO)
    return lines


def stations_layer(columns: ColumnResolver, lines: InputTable, *required: Role) -> InputTable:
    if not any(columns.table.wkb):
        ends = [*lines.column(Role.FROM), *lines.column(Role.TO)]
        columns.table = without_total_row(columns.table, ends)
    found = columns.asked_for(Role.ZONE, *YARD_ROLES)
    if Role.PRODUCTION in required and Role.COMMODITY in columns.chosen:  # else it is the demand's
        found[Role.COMMODITY] = columns.find(Role.COMMODITY)
    zone, table = found.get(Role.ZONE), columns.table
    found |= {role: columns.guess(role, zone) for role in (*STATION_ROLES, *required)}
    columns.require(found, required)
    if zone is None and all(found[role] is None for role in STATION_ROLES):
        text = tr("No field of “{layer}” looks like an id or a name.").format(layer=table.name)
        raise InputError(join_sentences([text, str(columns.lack(Role.STATION_ID))]))
    stations = columns.with_roles(found)
    # The library's caller gives the CRS, and can do without columns of coordinates.
    follows_lines = columns.labels is not None or bool(positions_of("x_coord", table.header))
    if follows_lines and not any(stations.wkb):
        stations = in_crs(stations, lines.crs)
    is_named = follows_lines and Role.FROM in lines.cells
    return with_positions(stations, columns, needed=not is_named)


def counts_layer(columns: ColumnResolver) -> InputTable:
    found = {role: columns.find(role) for role in (*COUNT_ROLES, Role.GROUP)}
    columns.require(found, [Role.OBSERVED])
    return with_geometry(columns.with_roles(found), columns)


def area_lines_layer(columns: ColumnResolver) -> InputTable:
    """A plan's lines, with the field to add them up by."""
    return with_geometry(columns.with_roles({Role.GROUP: columns.find(Role.GROUP)}), columns)


def commodities_layer(table: InputTable, demand_column: str) -> InputTable:
    """Its headers are fixed, but the names may also be headed as in the demand."""
    columns = ColumnResolver(table, {}, labels={})
    found = {role: columns.find(role) for role in COMMODITY_ROLES}
    usual = demand_column, guess_column(Role.COMMODITY, table.header) or ""
    found[Role.COMMODITY] = columns.find(Role.COMMODITY, *usual)
    found[Role.TRAIN_LOAD] = columns.guess(Role.TRAIN_LOAD)
    if found[Role.COMMODITY] is None:
        text = tr("“{layer}” needs a column “commodity”, with the names. It has: {names}.")
        raise InputError(text.format(layer=table.name, names=format_list(table.header, 30)))
    commodities = columns.with_roles(found)
    _report_other_columns(commodities)
    return commodities


def _report_other_columns(table: InputTable) -> None:
    """A misspelt header would silently leave its column at the default."""
    if others := {n: cells for n, cells in table.unused_fields.items() if n not in ("", "fid")}:
        lacking = [normalise_header(role) for role in COMMODITY_ROLES if role not in table.cells]
        is_slip = any(get_close_matches(normalise_header(n), lacking, 1, 0.55) for n in others)
        has_figures = any(any(map(is_number, cells)) for cells in others.values())
        is_wrong = is_slip or (has_figures and Role.TRAIN_LOAD not in table.cells)
        (log.warning if is_wrong else log.info)(_not_used(table, others, COMMODITY_ROLES))


def _not_used(table: InputTable, names: Iterable[str], known: Iterable[Role]) -> str:
    text = tr("These columns of “{layer}” are not used: {names}. The known ones are: {known}.")
    return text.format(layer=table.name, names=format_list(names), known=join_list(known))


def growth_layer(table: InputTable) -> InputTable:
    """Its headers are fixed. A row whose narrowing column went unread would hold for all demand."""
    columns = ColumnResolver(table, {}, labels={})
    usual = {Role.COMMODITY: "group", Role.ORIGIN: "origin_id", Role.DESTINATION: "dest_id"}
    found = {role: columns.find(role, usual.get(role, "")) for role in GROWTH_ROLES}
    growth = with_fixed_headers(columns, found, Role.RATE)
    if others := other_columns(growth):
        warn(_not_used(table, others, GROWTH_ROLES), ALL_TONNES)
    return growth


def routes_layer(table: InputTable) -> InputTable:
    """Its headers are fixed, but all except “via” may also be those that a demand would have."""
    columns = ColumnResolver(table, {}, labels={})
    usual = ("" if role == Role.VIA else guess_column(role, table.header) for role in ROUTE_ROLES)
    found = {role: columns.find(role, name or "") for role, name in zip(ROUTE_ROLES, usual)}
    routes = with_fixed_headers(columns, found, Role.ORIGIN, Role.DESTINATION, Role.VIA)
    if others := other_columns(routes):
        warn(_not_used(table, others, ROUTE_ROLES), ALL_TONNES)
    return routes


def with_fixed_headers(
    columns: ColumnResolver, found: dict[Role, int | None], *required: Role
) -> InputTable:
    """For a table that has no parameters to choose its columns."""
    for role in (role for role in required if found[role] is None):
        text, table = tr("“{layer}” needs a column “{name}”. It has: {names}."), columns.table
        names = format_list(table.header, 30)
        raise InputError(text.format(layer=table.name, name=role, names=names))
    return columns.with_roles(found)


def other_columns(table: InputTable) -> list[str]:
    """The headers of those that have no role, and are not just notes or a database's row ids."""
    return [name for name in table.unused_fields if name.casefold() not in ("", "fid", "note")]


def links_layer(source: Any) -> InputTable:
    """Some rows of a plan's flows."""
    columns = ColumnResolver(input_table(source, "links", LINK_ROLES), {}, labels={})
    found = {role: columns.find(role) for role in LINK_ROLES}
    if None in found.values():
        raise InputError(f"links must be rows of the flows, with {', '.join(LINK_ROLES)}.")
    table = columns.table  # its ids are the plan's own, so none is a word for a blank
    return replace(table, cells={role: table.columns[not_none(at)] for role, at in found.items()})


def polygons_layer(
    source: Any, crs: str, name_column: str | None = None, role: Role = Role.HAZARD_NAME
) -> InputTable:
    """With their names, if any, in this role. They are in this CRS unless they have their own."""
    if isinstance(source, InputTable):  # from QGIS, with no field but that of the names
        columns = ColumnResolver(source, {}, labels={})
        return columns.with_roles({role: 0}) if source.header and source else source
    if isinstance(source, (shapely.Geometry, list)) or hasattr(source, "to_frame"):
        crs = wkt_of(getattr(source, "crs", None)) or crs
        source = {"geometry": [source] if isinstance(source, shapely.Geometry) else list(source)}
    table = input_table(source, "hazards" if name_column and role is Role.HAZARD_NAME else "region")
    columns = ColumnResolver(in_crs(table, crs), {role: name_column})
    return with_geometry(columns.with_roles({role: columns.find(role)}), columns)


def in_crs(table: InputTable, crs: str) -> InputTable:
    """Unless it has its own."""
    return replace(table, crs=table.crs or crs)
