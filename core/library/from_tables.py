"""The library's way in from tables, by the same steps as the toolbox takes from layers."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from numbers import Real
from typing import Any, Literal

from ..analysis.distance_table import DistanceTable
from ..analysis.filters import Names
from ..checks.findings import ProblemTable, find_problems
from ..demand.commodities import CommodityInput, barring_rules
from ..demand.gravity import GravityTable, estimate_demand
from ..demand.growth import Growth, whole_year
from ..demand.pairs import problem_of_tables
from ..errors import InputError, Remedy
from ..io.cells.grid import cell_of
from ..io.cells.headers import GRAPH_HEADERS, STATION_HEADERS, ChosenColumns, positions_of
from ..io.cells.input_table import InputTable
from ..io.cells.spellings import as_text, spelling_key, truth_of
from ..io.geometry_columns import wkt_of
from ..io.od.reader import DemandQuery, read_demand_file, read_demand_grid
from ..io.od.rows import DemandRows
from ..io.resolver import ColumnResolver
from ..io.roles import commodities_layer, growth_layer, lines_layer, routes_layer, stations_layer
from ..io.sources import as_grid, file_of, input_table, is_gis
from ..model.problem import Problem
from ..model.settings import (
    NEAR_MISS_DISTANCE,
    DemandSettings,
    Direction,
    GravitySettings,
    NetworkSettings,
)
from ..model.table import Table, whole_table
from ..network.build import NetworkBuild, build_network
from ..planning.projects.candidates import Projects
from ..planning.projects.project_fields import projects_of
from ..schema import (
    COMMODITY_ROLES,
    DEMAND_ROLES,
    GROWTH_ROLES,
    LINE_ROLES,
    PROJECT_ROLES,
    ROUTE_ROLES,
    SAME_STATION,
    STATION_ROLES,
    TOTAL_ROLES,
    YARD_ROLES,
    Role,
)
from ..text import format_list, format_number, log
from ..units import Units, using_units

_STATION_COLUMNS = (
    *STATION_ROLES,
    *TOTAL_ROLES,
    *YARD_ROLES,
    Role.ZONE,
    "station_geometry",
    "x",
    "y",
)
_ROLES = (
    *(*LINE_ROLES, *PROJECT_ROLES, Role.SYSTEM, "geometry"),
    *_STATION_COLUMNS,
    *DEMAND_ROLES,
)
_DIRECTIONS = {direction.name.lower(): direction for direction in Direction}
_FLAG_ARGUMENTS = {Role.CLOSED: "closed", Role.SHARED: "shared_capacity"}
_OF_FREIGHT = {
    *("commodities", "barred", "train_load", "empty_return", "price_per_km"),
    *("growth", "base_year", "year", "unit", "period", "routes"),
}
_ASSIGNMENT_ONLY = {*_OF_FREIGHT, "shared_capacity", "transfer_cost", "reversal_cost", "max_turn"}
_SKIP_UNKNOWN = {"stop": False, "leave_out": True}
_IS_POWER = {"exponential": False, "power": True}

# Messages are the toolbox's, and name its parameters by their labels.
_ARGUMENTS = {
    Remedy.COLUMNS: '“Columns of the demand file” is columns={"origin": …, "volume": …}',
    Remedy.SHEET: "“Sheet of the demand file” is a table given as (path, sheet)",
    Remedy.DECIMAL_MARK: '“Decimal mark” is decimal_mark="." or ","',
    Remedy.UNKNOWN_STATIONS: '“Unknown stations” is unknown_stations="leave_out"',
    Remedy.SNAP_DISTANCE: "“snap distance” is max_snap_distance",
    Remedy.CRS: "“CRS” is a table's own, or else the argument crs",
    Remedy.STATION_ID: '“Station id field” is columns={"station_id": …}',
    Remedy.NO_STATIONS: "those are the argument stations, and the columns from_id and to_id",
    Remedy.AREA_COLUMNS: (
        '“Columns that tell stations apart” is area_columns, and “Zone field” columns={"zone": …}'
    ),
    Remedy.DEMAND_FILTER: '“Demand filter” is demand_filter={"header": value}',
    Remedy.LENGTH: 'lengths are in length_km, or in columns={"length_km": …}',
    Remedy.BACKWARD_COST: '“Backward cost field” is columns={"backward_cost": …}',
    Remedy.COMMODITY: '“Commodity field” is columns={"commodity": …}',
}


def read_problem(
    lines: Any,
    demand: Any,
    stations: Any = None,
    *,
    columns: Mapping[str, str | None] | None = None,
    crs: object = None,
    decimal_mark: Literal["", ".", ","] = "",
    closed: Any = None,
    default_capacity: float | None = NetworkSettings.default_capacity,
    capacity_factor: float = NetworkSettings.capacity_factor,
    length_factor: float = NetworkSettings.length_factor,
    value_forward: object = "",
    value_backward: object = "",
    value_both: object = "",
    default_direction: Literal["forward", "backward", "both"] = "both",
    tolerance: float = NetworkSettings.tolerance,
    split_crossings: bool = NetworkSettings.split_crossings,
    max_snap_distance: float = NetworkSettings.max_snap_distance,
    demand_factor: float = DemandSettings.factor,
    default_price: float | None = DemandSettings.default_price,
    unknown_stations: Literal["stop", "leave_out"] = "stop",
    demand_filter: Mapping[str, Any] | None = None,
    area_columns: Sequence[str] = (),
    commodities: Any = None,
    barred: Mapping[str, Any] | None = None,
    train_load: float | None = DemandSettings.train_load,
    empty_return: float = DemandSettings.empty_return,
    shared_capacity: Any = None,
    transfer_cost: float | None = NetworkSettings.transfer_cost,
    reversal_cost: float | None = NetworkSettings.reversal_cost,
    max_turn: float = NetworkSettings.max_turn,
    station_radius: float = NetworkSettings.station_radius,
    price_per_km: float | None = DemandSettings.price_per_km,
    growth: Any = None,
    base_year: int | None = None,
    year: int | None = None,
    unit: str = "",
    period: str = "",
    routes: Any = None,
) -> Problem:
    """The problem in these tables, read and checked as ``rffa:assign`` does.

    A table is a DataFrame or GeoDataFrame, a dict of columns, a result table, or a file: its path,
    or ``(path, name)`` for one sheet or layer of it. Guesses and repairs go to the ``rffa`` logger.

    Args:
        lines: A row for each line, with end ids and a length, or geometry, or both.
        demand: Rows of origin, destination and volume, or an OD matrix.
        stations: Their ids or names, and positions. Not needed if the demand names end ids.
        columns: The header for a role, such as ``{"length_km": "km"}``; None to do without it.
            The roles ``commodity``, ``system``, ``zone``, ``transfer_cost``, ``through_cost``,
            ``through_capacity`` and ``terminal_capacity`` are used only if they are named here.
        crs: For geometry that has none of its own, such as ``"EPSG:4326"``.
        decimal_mark: Of numbers stored as text. Empty to detect it.
        closed: True or False for each line, in their order. Those with True are shut.
        default_capacity: For lines without a capacity. None leaves them unlimited.
        capacity_factor: Multiplies capacities and background loads.
        length_factor: Multiplies the length column: 1.609344 for miles.
        value_forward: The value in the direction column of a line that runs only as drawn.
        value_backward: That of a line that runs only against it.
        value_both: That of a line that runs both ways.
        default_direction: For lines with any other value.
        tolerance: Metres within which a loose end joins another line.
        split_crossings: Whether lines that merely cross are connected.
        max_snap_distance: Metres from every line beyond which a station is off the network.
        demand_factor: Multiplies all demand.
        default_price: Of a tonne unserved, where the demand has none. None for a price that is
            above the cost of any route.
        unknown_stations: Whether demand at an unknown or ambiguous station raises an error, or is
            left out and reported.
        demand_filter: Keeps the rows of demand with these values, such as ``{"year": 2030}``. A
            list of values keeps any of them.
        area_columns: Three headers that tell stations of one name apart: the stations' own, the
            origins' and the destinations', such as their states. Obvious ones are found.
        commodities: A table with a row for each: ``commodity``, and perhaps ``train_t``,
            ``empty``, ``cost_factor``, ``empty_cost`` and ``group``.
        barred: By commodity, True or False for each line. Its loaded trains avoid those with True.
        train_load: Net tonnes in a loaded train, where ``commodities`` gives none. With train
            loads, the capacities of lines and yards are in trains.
        empty_return: Empty trains sent back for each loaded one, where ``commodities`` gives none.
        shared_capacity: True or False for each line. With True, its capacity limits both
            directions together.
        transfer_cost: Of a tonne that changes system at a node. None allows that only at stations
            with a transfer cost of their own.
        reversal_cost: Of a tonne that turns by more than ``max_turn`` at a node. None for nothing.
        max_turn: Degrees.
        station_radius: A snapped station also reaches tracks that are up to this many metres
            further from it than the nearest. 0 for the nearest alone.
        price_per_km: Added to ``default_price`` for each km of a pair's shortest path, with every
            line open.
        growth: A table with ``rate``, in percent a year, and perhaps ``commodity``, ``origin``,
            ``destination`` and ``from_year``. The last row that matches a pair holds.
        base_year: The year of the demand, which ``growth`` needs.
        year: The year to which the demand grows. None for the base year.
        unit: What reports call the volumes, such as "TEU". Empty for tonnes. It converts nothing.
        period: Likewise, what they say that the volumes cover, such as "a day".
        routes: A table of mandated routes: ``origin``, ``destination``, ``via`` and perhaps
            ``commodity``. ``via`` lists stations between semicolons. An empty origin means all.
    """
    reader = _Reader(**{name: value for name, value in locals().items() if name in _SETTINGS})
    with _naming_arguments():
        built, problem = reader.problem(lines, demand, stations)
    if default_capacity is None and Role.CAPACITY not in {*built.lines.cells, *reader.chosen}:
        log.warning('Lines are unlimited, for lack of a capacity. Set columns={"capacity": …}.')
    _warn_of_same_stations(problem)
    return problem


def read_projects(lines: Any, demand: Any, stations: Any = None, **settings: Any) -> Projects:
    """A problem with its candidate projects, read and checked as ``rffa:invest`` does.

    Args:
        lines: As for ``read_problem``, with columns for the roles ``project``, ``project_cost``
            and ``new_capacity``. A new line is one whose capacity today is 0.
        demand: As for ``read_problem``.
        stations: Likewise.
        **settings: Any other argument of ``read_problem``.
    """
    reader = _Reader(**settings)
    with _naming_arguments():
        built, problem = reader.problem(lines, demand, stations, *PROJECT_ROLES)
    _warn_of_same_stations(problem)
    return projects_of(built, problem)


def check_network(
    lines: Any,
    demand: Any = None,
    stations: Any = None,
    *,
    near_miss_distance: float = NEAR_MISS_DISTANCE,
    **settings: Any,
) -> ProblemTable:
    """The ``PROBLEMS`` of ``rffa:checknetwork``: a point for each thing that is wrong.

    The table's attribute ``arcs`` gives each arc's connected piece, ``components`` counts the
    pieces, and ``healing_tolerance`` is the ``tolerance`` that would close every near miss. Prefer
    ``advised_tolerance``, which is 0 unless the gaps support one. The column ``rank`` orders the
    problems by what mending them would connect or shorten.

    Args:
        lines: As for ``read_problem``.
        demand: Likewise. If it is given, pairs that cannot be routed are among the problems.
        stations: Likewise.
        near_miss_distance: Metres. A loose end this near to a line that it does not join is
            reported.
        **settings: Any other argument of ``read_problem``.
    """
    reader = _Reader(**{**settings, "unknown_stations": "leave_out", "price_per_km": None})
    reach = _amount("near_miss_distance", near_miss_distance)
    with _naming_arguments():
        if demand is None:
            built, problem = reader.network(lines, stations), None
        else:
            built, problem = reader.problem(lines, demand, stations)
    return find_problems(built, reach, problem)


def gravity_demand(
    lines: Any,
    stations: Any,
    *,
    target_km: float | None = GravitySettings.target_km,
    decay: float | None = GravitySettings.decay,
    decay_function: Literal["exponential", "power"] = "exponential",
    min_volume: float = GravitySettings.min_volume,
    **settings: Any,
) -> GravityTable:
    """The ``OUTPUT`` of ``rffa:gravitydemand``: a demand table from what each station handles.

    It is a doubly constrained gravity model on rail distances. The table can be given to
    ``read_problem``. Its attributes are ``volume``, ``average_km`` and the ``decay`` that was used.

    Args:
        lines: As for ``read_problem``.
        stations: Likewise, with columns for the roles ``production`` and ``attraction``. With
            ``columns={"commodity": …}``, each commodity is balanced by itself.
        target_km: The average haul, if it is known. The decay is then found to match it.
        decay: In its place: how fast tonnes fall with distance.
        decay_function: Whether they fall as exp(−decay × km), or as km to the power −decay.
        min_volume: Smaller pairs are dropped, and their tonnes go to others.
        **settings: Any other argument of ``read_problem`` that concerns lines or stations,
            except those for single track, transfers and reversals.
    """
    if target_km and decay is not None:
        raise InputError("Give either target_km or decay.")
    gravity = GravitySettings(
        _optional("target_km", target_km),
        _optional("decay", decay),
        _meaning("decay_function", decay_function, _IS_POWER),
        _amount("min_volume", min_volume),
    )
    for name in settings.keys() & _ASSIGNMENT_ONLY:
        raise TypeError(f"{name!r} has no bearing on gravity_demand")
    if stations is None:
        raise InputError("gravity_demand needs stations, with what each sends and receives.")
    with _naming_arguments():
        built = _Reader(**settings).network(lines, stations, *TOTAL_ROLES)
    return estimate_demand(built, gravity).table()


def distances(
    lines: Any,
    stations: Any = None,
    origins: Names = None,
    destinations: Names = None,
    **settings: Any,
) -> Table:
    """The ``OUTPUT`` of ``rffa:distances``: the length and cost of each pair's cheapest route.

    Args:
        lines: As for ``read_problem``.
        stations: Likewise. Without them, every node is a station.
        origins: Station ids or names, as a list or as one text with semicolons. All, if None.
        destinations: Likewise.
        **settings: Any other argument of ``read_problem`` that concerns lines or stations.
    """
    for name in settings.keys() & _OF_FREIGHT:
        raise TypeError(f"{name!r} has no bearing on distances")
    with _naming_arguments():
        built = _Reader(**settings).network(lines, stations)
    return whole_table(part for part, _ in DistanceTable(built, origins, destinations).parts())


_SETTINGS: dict[str, Any] = dict(read_problem.__kwdefaults__ or {})


class _Reader:
    """Reads tables under the keyword arguments of ``read_problem``."""

    def __init__(self, **settings: Any) -> None:
        for name in settings.keys() - _SETTINGS.keys():
            raise TypeError(f"{name!r} is not an argument of read_problem")
        given = {**_SETTINGS, **settings}
        self.chosen = _checked_roles(given["columns"] or {})
        self._crs, self._mark = wkt_of(given["crs"]), given["decimal_mark"]
        self._given, self._filter = given, given["demand_filter"]
        self._network, self._demand = _network_settings(given), _demand_settings(given)

    def network(self, lines: Any, stations: Any, *station_roles: Role) -> NetworkBuild:
        layer = self._lines(lines)
        return build_network(layer, self._stations(stations, layer, *station_roles), self._network)

    def problem(
        self, lines: Any, demand: Any, stations: Any, *line_roles: Role
    ) -> tuple[NetworkBuild, Problem]:
        layer = self._lines(lines, *line_roles)
        tables = layer, self._stations(stations, layer), partial(self._rows, demand)
        commodities = self._commodities(layer, lines)
        if (routes := self._given["routes"]) is not None:
            routes = routes_layer(self._table(routes, "routes", ROUTE_ROLES))
        settings = self._network, self._demand
        with using_units(Units(str(self._demand.unit), str(self._demand.period))):
            built, problem = problem_of_tables(*tables, commodities, *settings, routes)
        return built, self._in_its_year(problem)

    def _in_its_year(self, problem: Problem) -> Problem:
        source, base_year, year = (self._given[name] for name in ("growth", "base_year", "year"))
        if source is None:
            if year not in (None, base_year):
                log.warning("year has no effect without growth.")
            return problem
        table = growth_layer(self._table(source, "growth", GROWTH_ROLES))
        growth = Growth(problem, table, whole_year("base_year", base_year))
        return growth.in_year(whole_year("year", base_year if year is None else year))

    def _lines(self, source: Any, *required: Role) -> InputTable:
        columns = self._columns(source, "lines", (*LINE_ROLES, "geometry", *GRAPH_HEADERS))
        lines = lines_layer(columns, self._network.length_factor, *required)
        for role, name in _FLAG_ARGUMENTS.items():
            if self._given[name] is not None:
                lines = lines.with_cells(role, _flags(lines, name, self._given[name], source))
        return lines

    def _stations(self, source: Any, lines: InputTable, *required: Role) -> InputTable | None:
        if source is None:
            return None
        columns = self._columns(source, "stations", (*_STATION_COLUMNS, *STATION_HEADERS))
        if self.chosen.get("x"):  # a table's own CRS is that of its geometry alone
            columns.table = replace(columns.table, crs=self._crs)
        return stations_layer(columns, lines, *required)

    def _commodities(self, layer: InputTable, lines: Any) -> CommodityInput:
        source, given = self._given["commodities"], self._given["barred"]
        if not isinstance(given := {} if given is None else given, Mapping):
            raise InputError('barred must be a dict, such as {"coal": lines.axle_t < 23}.')
        barred = {
            as_text(cell_of(name)): _flags(layer, f"barred[{name!r}]", flags, lines)
            for name, flags in given.items()
        }
        if source is None:
            return CommodityInput(None, barred)
        column = str(self.chosen.get(Role.COMMODITY) or "")
        listed = self._table(source, "commodities", COMMODITY_ROLES)
        table, flagged = commodities_layer(listed, column), {*map(spelling_key, barred)}
        for row, name, rule in barring_rules(table):
            if spelling_key(name) not in flagged:
                raise InputError(
                    f"In {table.where(row)}, barred is “{rule}”, but only QGIS evaluates"
                    f" expressions. Give barred={{{name!r}: …}}, with True or False for each line."
                )
        return CommodityInput(table, barred)

    def _table(self, source: Any, name: str, expected: Sequence[str]) -> InputTable:
        table = input_table(source, name, expected)
        return replace(table, crs=table.crs or self._crs, decimal_mark=self._mark)

    def _columns(self, source: Any, name: str, roles: Sequence[str]) -> ColumnResolver:
        expected = [str(self.chosen.get(role) or role) for role in roles]
        return ColumnResolver(self._table(source, name, expected), self.chosen)

    def _rows(self, demand: Any, stations: Sequence[str]) -> DemandRows:
        named = ChosenColumns(*(str(self.chosen.get(role) or "") for role in DEMAND_ROLES))
        row_filter = partial(_rows_with, self._filter) if self._filter else None
        query = DemandQuery(named, self._mark, row_filter, stations)
        if (file := file_of(demand)) and not is_gis(file[0]):
            return read_demand_file(*file, query)
        advice = 'Choose with columns={"origin": …, "destination": …, "volume": …}.'
        return read_demand_grid(as_grid(input_table(demand, "demand")), query, advice)


def _flags(lines: InputTable, name: str, flags: Any, source: Any) -> list[bool]:
    """A flag for each line, in place of one of the toolbox's expressions."""
    if hasattr(flags, "reindex") and hasattr(source, "reindex"):
        if not flags.index.equals(source.index):
            raise InputError(f"{name} has another index than “{lines.name}”. Give it the same.")
    elif isinstance(flags, (str, dict, set)) or not isinstance(flags, Iterable):
        raise InputError(f"{name} is {flags!r}; it must be True or False for each line.")
    cells = list(map(cell_of, flags))
    if lines.units and len(cells) == len(lines) + 1:
        del cells[0]
    if len(cells) != len(lines):
        raise InputError(f"{name} has {len(cells)} flags, and “{lines.name}” {len(lines)} rows.")
    truth = {cell: truth_of(cell) for cell in set(cells)}
    for row, cell in enumerate(cells):
        if truth[cell] is None:
            raise InputError(f"{name} is {cell!r} for {lines.where(row)}; give True or False.")
    return [bool(truth[cell]) for cell in cells]


def _rows_with(wanted: Mapping[str, Any], table: InputTable) -> list[bool]:
    keep = [True] * len(table)
    for name, value in wanted.items():
        if len(found := positions_of(str(name), table.header)) != 1:
            header = format_list(table.header, 30)
            raise InputError(f"demand_filter has the key {name!r}; the columns are {header}.")
        values = [value] if isinstance(value, str) or not isinstance(value, Iterable) else value
        texts = {as_text(cell_of(each)).casefold() for each in values}
        cells = table.columns[found[0]]
        fits = {cell: as_text(cell).casefold() in texts for cell in set(cells)}
        keep = [kept and fits[cell] for kept, cell in zip(keep, cells)]
    return keep


def _network_settings(given: Mapping[str, Any]) -> NetworkSettings:
    return NetworkSettings(
        default_capacity=_optional("default_capacity", given["default_capacity"]),
        capacity_factor=_amount("capacity_factor", given["capacity_factor"]),
        length_factor=_amount("length_factor", given["length_factor"]),
        value_forward=str(given["value_forward"]),
        value_backward=str(given["value_backward"]),
        value_both=str(given["value_both"]),
        default_direction=_meaning("default_direction", given["default_direction"], _DIRECTIONS),
        tolerance=_amount("tolerance", given["tolerance"]),
        split_crossings=given["split_crossings"],
        max_snap_distance=_amount("max_snap_distance", given["max_snap_distance"]),
        station_radius=_amount("station_radius", given["station_radius"]),
        transfer_cost=_optional("transfer_cost", given["transfer_cost"]),
        reversal_cost=_optional("reversal_cost", given["reversal_cost"]),
        max_turn=_amount("max_turn", given["max_turn"]),
    )


def _demand_settings(given: Mapping[str, Any]) -> DemandSettings:
    return DemandSettings(
        factor=_amount("demand_factor", given["demand_factor"]),
        default_price=_optional("default_price", given["default_price"]),
        skip_unknown=_meaning("unknown_stations", given["unknown_stations"], _SKIP_UNKNOWN),
        area_columns=tuple(given["area_columns"]),
        price_per_km=_optional("price_per_km", given["price_per_km"]),
        train_load=_optional("train_load", given["train_load"]),
        empty_return=_amount("empty_return", given["empty_return"]),
        unit=given["unit"],
        period=given["period"],
    )


@contextmanager
def _naming_arguments() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if error.remedy:
            error.args = (f"{error} In the library, {_ARGUMENTS[error.remedy]}.",)
        raise


def _checked_roles(columns: Mapping[str, str | None]) -> Mapping[str, str | None]:
    for role in columns:
        if role not in _ROLES:
            raise InputError(f"columns has the key {role!r}; its keys are {', '.join(_ROLES)}.")
    return columns


def _warn_of_same_stations(problem: Problem) -> None:
    out = problem.left_out
    if tonnes := out.volume[out.status == SAME_STATION].sum():
        log.warning("%s t start and end at one node, and are left out.", format_number(tonnes))


def _meaning(name: str, value: str, meanings: Mapping[str, Any]) -> Any:
    if value not in meanings:
        raise InputError(f"{name} is {value!r}; it must be {' or '.join(map(repr, meanings))}.")
    return meanings[value]


def _amount(name: str, value: object) -> float:
    if not isinstance(value, Real) or not 0 <= float(value) < math.inf:
        raise InputError(f"{name} is {value!r}; it must be a number, 0 or more.")
    return float(value)


def _optional(name: str, value: object) -> float | None:
    return None if value is None else _amount(name, value)
