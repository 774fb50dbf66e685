"""A request's layers and files as the library's inputs. Messages name the toolbox's parameters."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Callable

import numpy as np

from .. import units
from ..analysis.filters import listed_texts
from ..demand.commodities import CommodityInput, barring_rules
from ..demand.growth import Growth
from ..demand.pairs import problem_of_tables
from ..errors import InputError, not_none
from ..io.cells.grid import Cell, text_of
from ..io.cells.headers import GRAPH_HEADERS, STATION_HEADERS, ChosenColumns, suggests_capacity
from ..io.cells.input_table import DemandFile, Expression, InputTable, QgisLayer
from ..io.cells.numbers import DecimalHints, read_numbers
from ..io.od.reader import DemandQuery, read_demand_file, read_demand_grid, read_demand_sheets
from ..io.od.rows import DemandRows
from ..io.qgis_layers import (
    file_grids,
    kept_texts,
    layer_grid,
    likely_headers,
    name_in_file,
    table_of,
)
from ..io.resolver import ColumnResolver
from ..io.roles import (
    area_lines_layer,
    commodities_layer,
    counts_layer,
    growth_layer,
    lines_layer,
    routes_layer,
    stations_layer,
)
from ..model.problem import Problem
from ..network.build import NetworkBuild, build_network
from ..planning.projects.project_fields import projects_of
from ..schema import (
    COMMODITY_ROLES,
    DEMAND_ROLES,
    GROWTH_ROLES,
    LINE_ROLES,
    PROJECT_ROLES,
    ROUTE_ROLES,
    STATION_ROLES,
    TOTAL_ROLES,
    Role,
)
from ..text import join_list, join_sentences, log, tr
from .channel import Sender
from .requests import DemandInput, FutureInput, NetworkInput, Question

_FOUND_IF_EMPTY = {*LINE_ROLES, *STATION_ROLES, *TOTAL_ROLES}


def network_from(given: NetworkInput, sender: Sender) -> NetworkBuild:
    lines = _lines(given, sender)
    return build_network(lines, _stations(given, lines), given.settings)


def problem_from(
    network: NetworkInput, demand: DemandInput, sender: Sender
) -> tuple[NetworkBuild, Problem]:
    """From here on, the worker's texts and tables are in this problem's units."""
    units.in_use.set(units.Units(demand.settings.unit, demand.settings.period))
    lines = _lines(network, sender)
    commodities = _commodities(
        demand, partial(matching_rows, sender, source=network.lines, table=lines)
    )
    stations, read_demand = _stations(network, lines), partial(demand_from, demand, sender)
    routes = routes_layer(table_of(demand.routes, ROUTE_ROLES)) if demand.routes else None
    built, problem = problem_of_tables(
        lines, stations, read_demand, commodities, network.settings, demand.settings, routes
    )
    _send_names(problem, sender)
    return built, problem


def growth_from(given: FutureInput) -> InputTable | None:
    return None if given.growth is None else growth_layer(table_of(given.growth, GROWTH_ROLES))


def in_its_year(problem: Problem, given: FutureInput) -> Problem:
    if (table := growth_from(given)) is None:
        return problem
    return Growth(problem, table, not_none(given.base_year)).in_year(not_none(given.year))


def as_built(built: NetworkBuild, problem: Problem, names: str) -> tuple[Problem, float]:
    """With these projects and without the others' new lines; and what these cost."""
    if Role.PROJECT not in built.lines.cells:
        return problem, 0.0
    projects = projects_of(built, problem)
    is_built = projects.named(listed_texts(names, projects.name.tolist()) or ())
    if is_built.any():
        log.info(tr("Built: {names}.").format(names=join_list(projects.name[is_built])))
    return projects.scenario(is_built), float(projects.cost[is_built].sum())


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
    table = commodities_layer(table_of(source, COMMODITY_ROLES), column)
    matches: dict[str, list[bool]] = {}
    barred = {}
    label = tr("“{rule}”, the barred lines in {place},")
    for row, name, rule in barring_rules(table):
        if rule not in matches:
            called = label.format(rule=rule[:100], place=table.where(row))
            matches[rule] = lines_that_match(Expression(rule, called, "LINES"))
        barred[name] = matches[rule]
    return CommodityInput(table, barred)


def demand_from(given: DemandInput, sender: Sender, stations: Sequence[str] = ()) -> DemandRows:
    source = given.source
    layer = None if isinstance(source, DemandFile) else source
    row_filter = partial(matching_rows, sender, given.filter, layer) if given.filter else None
    if isinstance(source, DemandFile):
        query = DemandQuery(
            ChosenColumns(*source.columns), source.decimal_mark, row_filter, stations
        )
        return read_demand_file(Path(source.path), source.sheet, query)
    names, mark = [source.chosen[role] for role in DEMAND_ROLES], source.layer.decimal_mark
    if source.file is not None:
        grids = file_grids(source)
        names = [name and name_in_file(source, name, likely_headers(grids)) for name in names]
        query = DemandQuery(ChosenColumns(*names), mark, row_filter, stations)
        return read_demand_sheets(grids, Path(source.file.path).name, query)
    shown = source.layer
    grid = layer_grid(shown.name, shown.header, shown.columns, shown.feature_ids)
    advice = tr("Choose the origin, destination and volume fields.")
    query = DemandQuery(ChosenColumns(*names), mark, row_filter, stations)
    return read_demand_grid(grid, query, advice)


def counts_from(source: QgisLayer) -> InputTable:
    return counts_layer(_columns(source, LINE_ROLES))


def area_lines_from(source: QgisLayer) -> InputTable:
    return area_lines_layer(_columns(source, LINE_ROLES))


def matching_rows(
    sender: Sender, expression: Expression, source: QgisLayer | None, table: InputTable
) -> list[bool]:
    """QGIS evaluates it: on its own features, or else on the cells as they were read here."""
    are_features = source is not None and source.file is None and table.name == source.layer.name
    if are_features:
        matches = set(sender.ask(Question(expression, None, [], [])))
    else:
        fields = _fields_for(expression, source, table)
        matches = set(
            sender.ask(Question(expression, fields, list(table.feature_ids), table.header))
        )
    return [row_id in matches for row_id in table.feature_ids]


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
    cells = table.columns[column]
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


def _columns(
    source: QgisLayer, expected: Sequence[str], unasked: Collection[str] = ()
) -> ColumnResolver:
    table = table_of(source, expected)
    chosen = {
        role: name_in_file(source, name, [table.header]) if name and source.file else name or None
        for role, name in source.chosen.items()
        if name or role not in _FOUND_IF_EMPTY
    }
    all_fields = () if source.file else source.header
    return ColumnResolver(table, chosen, source.labels, unasked, all_fields)


def _lines(given: NetworkInput, sender: Sender) -> InputTable:
    source, settings = given.lines, given.settings
    unasked = [Role.CAPACITY] if settings.default_capacity is None else []
    columns = _columns(source, [*LINE_ROLES, *GRAPH_HEADERS], unasked)
    if source.file and source.kept:
        sender.send("kept", kept_texts(source, columns.table))
    projects = [role for role in PROJECT_ROLES if source.chosen.get(role)]
    lines = lines_layer(columns, settings.length_factor, *projects)
    if Role.CAPACITY not in lines.cells:
        _report_no_capacity(lines, source.labels[Role.CAPACITY], settings.default_capacity)
    for role, expression in ((Role.CLOSED, given.closed), (Role.SHARED, given.shared)):
        if expression is not None:
            lines = lines.with_cells(role, matching_rows(sender, expression, source, lines))
    return lines


def _report_no_capacity(lines: InputTable, label: str, default: float | None) -> None:
    unlimited = tr("No capacity is given, so lines are unlimited.")
    given = unlimited if default is None else tr("Every line gets the default capacity.")
    if likely := join_list(name for name in lines.header if suggests_capacity(name)):
        hint = tr("If it is in {fields}, choose that as {parameter}.")
        log.warning(join_sentences([given, hint.format(fields=likely, parameter=label)]))
    else:
        log.info(given)


def _stations(given: NetworkInput, lines: InputTable) -> InputTable | None:
    if (source := given.stations) is None:
        return None
    totals = [role for role in TOTAL_ROLES if role in source.chosen]
    return stations_layer(_columns(source, [*STATION_ROLES, *STATION_HEADERS]), lines, *totals)
