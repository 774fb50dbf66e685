"""``read_problem``: tables to a problem, by the same steps as the toolbox takes."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from numbers import Real
from typing import Any, Literal

from .errors import InputError
from .io.dataframes import (
    LINE_COLUMNS,
    STATION_COLUMNS,
    Columns,
    file_of,
    input_table,
    lines_layer,
    stations_layer,
    wkt_of,
)
from .io.headers import ChosenColumns
from .io.od.reader import read_demand_grid, read_demand_path
from .io.od.rows import DemandRows
from .network.build import build_network
from .network.demand import build_problem
from .network.settings import DemandSettings, Direction, NetworkSettings
from .problem import SAME_STATION, Problem
from .text import format_number, log

_ROLES = (
    *(*LINE_COLUMNS.values(), "geometry"),
    *(*STATION_COLUMNS.values(), "station_geometry", "x", "y"),
    *ChosenColumns._fields,
)
_DIRECTIONS = {direction.name.lower(): direction for direction in Direction}
_SKIP_UNKNOWN = {"stop": False, "leave_out": True}

# Messages are the toolbox's, and name its parameters by their labels.
_ARGUMENTS = {
    "Columns of the demand file": 'columns={"origin": …, "destination": …, "volume": …}',
    "Sheet of the demand file": "a table given as (path, sheet)",
    "Decimal mark": 'decimal_mark="." or ","',
    "Unknown stations": 'unknown_stations="leave_out"',
    "snap distance": "max_snap_distance",
    "CRS": "a GeoDataFrame's own, or else the argument crs",
}


def read_problem(
    lines: Any,
    demand: Any,
    stations: Any = None,
    *,
    columns: Mapping[str, str | None] | None = None,
    crs: object = None,
    decimal_mark: Literal["", ".", ","] = "",
    default_capacity: float | None = NetworkSettings.default_capacity,
    capacity_factor: float = NetworkSettings.capacity_factor,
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
) -> Problem:
    """The problem in these tables, read and checked as the plugin does. See docs/library.md.

    A table is a DataFrame, a dict of columns, a path, or ``(path, sheet)``. ``columns`` gives the
    header for a role, such as ``{"length_km": "km"}``. ``crs`` is for geometry that has none of its
    own. The other arguments are the toolbox's parameters of the same names.
    """
    network_settings = NetworkSettings(
        default_capacity=_optional("default_capacity", default_capacity),
        capacity_factor=_amount("capacity_factor", capacity_factor),
        value_forward=str(value_forward),
        value_backward=str(value_backward),
        value_both=str(value_both),
        default_direction=_meaning("default_direction", default_direction, _DIRECTIONS),
        tolerance=_amount("tolerance", tolerance),
        split_crossings=split_crossings,
        max_snap_distance=_amount("max_snap_distance", max_snap_distance),
    )
    demand_settings = DemandSettings(
        factor=_amount("demand_factor", demand_factor),
        default_price=_optional("default_price", default_price),
        skip_unknown=_meaning("unknown_stations", unknown_stations, _SKIP_UNKNOWN),
    )
    chosen, wkt = _checked_roles(columns or {}), wkt_of(crs)
    with _naming_arguments():
        lines = lines_layer(_columns_of(lines, "lines", chosen), wkt, decimal_mark)
        if stations is not None:
            stations = stations_layer(_columns_of(stations, "stations", chosen), wkt, decimal_mark)
        built = build_network(lines, stations, network_settings)
        problem = build_problem(built, _rows_of(demand, chosen, decimal_mark), demand_settings)
    if default_capacity is None and "capacity" not in {*built.lines.cells, *chosen}:
        log.warning('Lines are unlimited, for lack of a capacity. Set columns={"capacity": …}.')
    _warn_of_same_stations(problem)
    return problem


def _columns_of(source: Any, name: str, chosen: Mapping[str, str | None]) -> Columns:
    expected = *_ROLES, "id", "name", *(str(header) for header in chosen.values() if header)
    return Columns(input_table(source, name, expected), chosen)


def _rows_of(demand: Any, chosen: Mapping[str, str | None], decimal_mark: str) -> DemandRows:
    named = ChosenColumns(*(str(chosen.get(role) or "") for role in ChosenColumns._fields))
    if file := file_of(demand):
        return read_demand_path(*file, named, decimal_mark)
    advice = 'Choose with columns={"origin": …, "destination": …, "volume": …}.'
    return read_demand_grid(input_table(demand, "demand").as_grid(), named, decimal_mark, advice)


def _warn_of_same_stations(problem: Problem) -> None:
    out = problem.left_out
    if tonnes := out.volume[out.status == SAME_STATION].sum():
        log.warning("%s t start and end at one node, and are left out.", format_number(tonnes))


@contextmanager
def _naming_arguments() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        for label, argument in _ARGUMENTS.items():
            if label in str(error):
                error.args = (f"{error} In read_problem, “{label}” is {argument}.",)
        raise


def _checked_roles(columns: Mapping[str, str | None]) -> Mapping[str, str | None]:
    for role in columns:
        if role not in _ROLES:
            raise InputError(f"columns has the key {role!r}; its keys are {', '.join(_ROLES)}.")
    return columns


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
