"""A request's layers and files as the library's inputs. Messages name the toolbox's parameters."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Callable

import numpy as np

from ..errors import InputError
from ..io.commodity_table import commodities_layer
from ..io.grid import Cell, text_of
from ..io.headers import (
    ChosenColumns,
    guess_column,
    is_capacity,
    positions_of,
    suggests_capacity,
)
from ..io.input_table import InputTable
from ..io.layer import DemandFile, Expression, Layer, QgisLayer
from ..io.layer_tables import (
    file_grids,
    kept_texts,
    layer_grid,
    likely_headers,
    name_in_file,
    table_of,
)
from ..io.numbers import DecimalHints, read_numbers
from ..io.od.reader import DemandQuery, read_demand_file, read_demand_grid, read_demand_sheets
from ..io.od.rows import DemandRows
from ..io.table_layers import (
    Columns,
    GeometryColumn,
    geometry_column,
    points_in_degrees,
    role_layer,
    station_geometry,
)
from ..network.build import NetworkBuild, build_network
from ..network.commodities import CommodityInput, barring_rules
from ..network.demand import build_problem
from ..problem import Problem
from ..schema import (
    COMMODITY_ROLES,
    COUNT_ROLES,
    DEMAND_ROLES,
    LINE_ROLES,
    PROJECT_ROLES,
    STATION_ROLES,
    TOTAL_ROLES,
    YARD_ROLES,
    Role,
)
from ..text import format_list, join_list, join_sentences, log, tr
from .channel import Sender
from .requests import DemandInput, NetworkInput, Question

_LINE_ROLES = (*LINE_ROLES, Role.SYSTEM, *PROJECT_ROLES)


def network_from(given: NetworkInput, sender: Sender) -> NetworkBuild:
    return _network(given, table_of(given.lines, LINE_ROLES), sender)


def problem_from(
    network: NetworkInput, demand: DemandInput, sender: Sender
) -> tuple[NetworkBuild, Problem]:
    lines = table_of(network.lines, LINE_ROLES)
    commodities = _commodities(
        demand, partial(matching_rows, sender, source=network.lines, table=lines)
    )
    built = _network(network, lines, sender)
    problem = build_problem(built, demand_from(demand, sender), demand.settings, commodities)
    _send_names(problem, sender)
    return built, problem


def _send_names(problem: Problem, sender: Sender) -> None:
    """Those that a database's encoding may not hold, so that QGIS can tell before the solve."""
    network = problem.network
    ends = np.union1d(network.tail, network.head)
    texts = [*network.node_id[ends].tolist(), *network.node_name[ends].tolist()]
    nodes = [text for text in texts if not text.isascii()]
    sender.send("names", {"nodes": nodes, "commodities": problem.freight.name.tolist()})


def _commodities(
    given: DemandInput, lines_that_match: Callable[[Expression], list[bool]]
) -> CommodityInput:
    if (source := given.commodities) is None:
        return CommodityInput()
    demand = given.source
    column = demand.columns[-1] if isinstance(demand, DemandFile) else demand.chosen[Role.COMMODITY]
    table = commodities_layer(table_of(source, COMMODITY_ROLES), column, source.layer.decimal_mark)
    matches: dict[str, list[bool]] = {}
    barred = {}
    label = tr("“{rule}”, the barred lines in {place},")
    for row, name, rule in barring_rules(table):
        if rule not in matches:
            called = label.format(rule=rule[:100], place=table.where(row))
            matches[rule] = lines_that_match(Expression(rule, called, "LINES"))
        barred[name] = matches[rule]
    return CommodityInput(table, barred)


def _network(given: NetworkInput, table: InputTable, sender: Sender) -> NetworkBuild:
    lines = _lines(given, table, sender)
    stations = None if given.stations is None else _stations(given.stations, lines)
    return build_network(lines, stations, given.settings)


def demand_from(given: DemandInput, sender: Sender) -> DemandRows:
    source = given.source
    layer = None if isinstance(source, DemandFile) else source
    row_filter = partial(matching_rows, sender, given.filter, layer) if given.filter else None
    if isinstance(source, DemandFile):
        query = DemandQuery(ChosenColumns(*source.columns), source.decimal_mark, row_filter)
        return read_demand_file(Path(source.path), source.sheet, query)
    names, mark = [source.chosen[role] for role in DEMAND_ROLES], source.layer.decimal_mark
    if source.file is not None:
        grids = file_grids(source)
        names = [name and name_in_file(source, name, likely_headers(grids)) for name in names]
        query = DemandQuery(ChosenColumns(*names), mark, row_filter)
        return read_demand_sheets(grids, Path(source.file.path).name, query)
    cells = source.layer.cells
    grid = layer_grid(
        source.layer.name, list(cells), list(cells.values()), source.layer.feature_ids
    )
    advice = tr("Choose the origin, destination and volume fields.")
    return read_demand_grid(grid, DemandQuery(ChosenColumns(*names), mark, row_filter), advice)


def counts_from(source: QgisLayer) -> Layer:
    table = table_of(source, LINE_ROLES)
    found = {role: _chosen(source, table, role) for role in COUNT_ROLES}
    geometry = _features_geometry(source, table)
    geometry = geometry or geometry_column(Columns(table, {}), "geometry", "")
    return role_layer(table, found, geometry, source.layer.decimal_mark)


def matching_rows(
    sender: Sender, expression: Expression, source: QgisLayer | None, table: InputTable
) -> list[bool]:
    """QGIS evaluates it: on its own features, or else on the cells as they were read here."""
    are_features = source is not None and source.file is None and table.name == source.layer.name
    if are_features:
        matches = set(sender.ask(Question(expression, None, [], [])))
    else:
        fields = _fields_for(expression, source, table)
        matches = set(sender.ask(Question(expression, fields, list(table.row_ids), table.header)))
    return [row_id in matches for row_id in table.row_ids]


def _fields_for(
    expression: Expression, source: QgisLayer | None, table: InputTable
) -> dict[str, Sequence[Cell]]:
    """The columns that it may name: by their headers, or by what QGIS calls them."""
    positions = {name: at for at, name in enumerate(source.header if source else ())}
    positions.update({name: at for at, name in enumerate(table.header) if name})
    text, mark = expression.text.casefold(), source.layer.decimal_mark if source else ""
    named = {name: at for name, at in positions.items() if name.casefold() in text}
    return {name: _typed(table, at, mark) for name, at in named.items() if at < len(table.header)}


def _typed(table: InputTable, column: int, decimal_mark: str) -> Sequence[Cell]:
    """QGIS compares text with a number if it is plain digits, but knows no decimal comma."""
    cells = table.cells(column)
    texts = {text_of(cell).lower() for cell in set(cells)} - {""}
    if texts <= {"true", "false"}:
        return [None if cell is None else text_of(cell).lower() == "true" for cell in cells]
    if not all(map(str.isdecimal, texts)):
        with suppress(InputError):  # then it is text
            others = [other for at, other in enumerate(table.columns) if at != column]
            hints, name = DecimalHints(table.usual_marks, others), table.header[column]
            numbers = read_numbers(cells, name, table.where, decimal_mark=decimal_mark, hints=hints)
            return [None if number != number else number for number in numbers.tolist()]
    return cells


def _lines(given: NetworkInput, table: InputTable, sender: Sender) -> Layer:
    source = given.lines
    if source.file and source.kept:
        sender.send("kept", kept_texts(source, table))
    found = {role: _chosen(source, table, role) for role in _LINE_ROLES if role in source.chosen}
    if found[Role.CAPACITY] is None:
        found[Role.CAPACITY] = _usual_capacity(source, table, given.settings.default_capacity)
    geometry = _features_geometry(source, table)
    if geometry is None and found[Role.FROM] is None:
        geometry = geometry_column(Columns(table, {}), "geometry", "")
    lines = role_layer(table, found, geometry, source.layer.decimal_mark)
    for role, expression in ((Role.CLOSED, given.closed), (Role.SHARED, given.shared)):
        if expression is not None:
            flags = matching_rows(sender, expression, source, table)
            lines = replace(lines, cells={**lines.cells, role: flags})
    return lines


def _usual_capacity(source: QgisLayer, table: InputTable, default: float | None) -> int | None:
    label = source.labels[Role.CAPACITY]
    field = next(filter(is_capacity, table.header), None)
    if field and default is None:
        log.info(tr("{parameter}: guessed “{field}”.").format(parameter=label, field=field))
        return table.header.index(field)
    unlimited = tr("No capacity is given, so lines are unlimited.")
    given = unlimited if default is None else tr("Every line gets the default capacity.")
    if likely := join_list(name for name in table.header if suggests_capacity(name)):
        hint = tr("If it is in {fields}, choose that as {parameter}.")
        log.warning(join_sentences([given, hint.format(fields=likely, parameter=label)]))
    else:
        log.info(given)
    return None


def _stations(source: QgisLayer, lines: Layer) -> Layer:
    table = table_of(source, [*STATION_ROLES, "id", "name"])
    roles = [role for role in (*STATION_ROLES, *TOTAL_ROLES) if role in source.chosen]
    found = {
        role: _chosen(source, table, role)
        for role in (Role.ZONE, *YARD_ROLES)
        if role in source.chosen
    }
    zone = found.get(Role.ZONE)
    open_headers = ["" if at == zone else name for at, name in enumerate(table.header)]
    found.update({role: _chosen(source, table, role, open_headers) for role in roles})
    for role in TOTAL_ROLES:
        if found.get(role, 0) is None:
            raise InputError(tr("Choose {parameter}.").format(parameter=source.labels[role]))
    if zone is None and all(found[role] is None for role in STATION_ROLES):
        text = tr("No field of “{layer}” looks like an id or a name. Choose {parameter}.")
        raise InputError(text.format(layer=table.name, parameter=source.labels[Role.STATION_ID]))
    geometry = _features_geometry(source, table) or _coordinates(table, lines)
    stations = role_layer(table, found, geometry, source.layer.decimal_mark)
    return replace(stations, guessed=[role for role in roles if not source.chosen[role]])


def _coordinates(table: InputTable, lines: Layer) -> GeometryColumn | None:
    """Of stations without geometry. With end ids they are not needed, so they must not fail."""
    if Role.FROM not in lines.cells:
        return station_geometry(Columns(table, {}), lines.crs, lines.decimal_mark)
    try:
        return points_in_degrees(table)
    except InputError as error:
        log.warning(join_sentences([tr("The stations' positions are not used."), str(error)]))
        return None


def _features_geometry(source: QgisLayer, table: InputTable) -> GeometryColumn | None:
    layer = source.layer
    if not any(layer.wkb):
        return None
    wkb = dict(zip(layer.feature_ids, layer.wkb))
    return GeometryColumn([wkb.get(row_id, b"") for row_id in table.row_ids], layer.crs)


def _chosen(
    source: QgisLayer, table: InputTable, role: Role, guesses: Sequence[str] = ()
) -> int | None:
    """The position of the field that the user named or else of the guess that suits best."""
    name, label = source.chosen[role], source.labels[role]
    if name:
        if found := positions_of(name_in_file(source, name, [table.header]), table.header):
            return found[0]
        text = tr("{parameter} is “{field}”, but “{layer}” has only these fields: {names}.")
        names = format_list(filter(None, table.header if source.file else source.header), 30)
        raise InputError(text.format(parameter=label, field=name, layer=table.name, names=names))
    if guesses and (guessed := guess_column(role, guesses)):
        log.info(tr("{parameter}: guessed “{field}”.").format(parameter=label, field=guessed))
        return table.header.index(guessed)
    return None
