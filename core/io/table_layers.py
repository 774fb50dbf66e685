"""A program's tables as the layers that QGIS would have handed over: roles and geometry."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Callable, NamedTuple

import numpy as np
import shapely
from pyproj import CRS
from pyproj.exceptions import CRSError

from ..errors import InputError
from ..geodesy import WGS84
from ..schema import LINE_ROLES, LINK_ROLES, STATION_ROLES, YARD_ROLES, Role
from ..text import format_list, log, tr
from .grid import text_of, trimmed
from .headers import GEOMETRY_HEADERS, guess_column, positions_of, words_of
from .input_table import (
    InputTable,
    cell_of,
    input_table,
)
from .layer import Layer
from .numbers import read_numbers
from .od.form import is_figure

_AXES = {"lon", "lng", "long", "longitude", "经度"}, {"lat", "latitude", "纬度"}


class Columns(NamedTuple):
    table: InputTable
    chosen: Mapping[str, str | None]  # the user's header for a role; None to do without it

    def find(self, role: str, *usual: str, guess: bool = False) -> int | None:
        """The column that was chosen, or else the one named after the role, or a usual one."""
        header = self.table.header
        if role in self.chosen:
            wanted = self.chosen[role]
            return None if wanted is None else self._only(role, str(wanted))
        names = role, *usual, guess_column(role, header) if guess else None
        name = next((name for name in names if name and positions_of(name, header)), None)
        return None if name is None else self._only(role, name)

    def asked_for(self, *roles: Role) -> dict[Role, int | None]:
        """Roles that change the model, which a header's name alone must not do."""
        for role in roles:
            if role not in self.chosen and positions_of(role, self.table.header):
                text = '%s: “%s” is not used. To use it, set columns={"%s": …}.'
                log.info(text, self.table.name, role, role)
        return {role: self.find(role) for role in roles if role in self.chosen}

    def lack(self, *roles: str) -> InputError:
        example = ", ".join(f'"{role}": …' for role in roles)
        return self._fault(f"needs {' and '.join(roles)}", example)

    def _only(self, role: str, name: str) -> int:
        found = positions_of(name, self.table.header)
        if len(found) != 1:
            raise self._fault(f"must have exactly one column “{name}”", f'"{role}": …')
        return found[0]

    def _fault(self, rule: str, example: str) -> InputError:
        header = format_list((f"“{name}”" for name in self.table.header if name), 30)
        return InputError(
            f"“{self.table.name}” {rule}. It has: {header}. Choose with columns={{{example}}}."
        )


class GeometryColumn(NamedTuple):
    wkb: list[bytes]
    crs: str  # WKT; empty if it is not known


def wkt_of(crs: object) -> str:
    try:
        return "" if crs is None else CRS.from_user_input(crs).to_wkt()
    except CRSError as error:
        raise InputError(f"crs is {crs!r}, which is no CRS. Give one like 'EPSG:4326'.") from error


def geometry_column(columns: Columns, role: str, crs: str) -> GeometryColumn | None:
    """A table's own CRS comes before the one given."""
    table = columns.table
    column = columns.find(role, table.geometry, *GEOMETRY_HEADERS)
    if column is None:
        return None
    shapes = [_shape(value, table, row) for row, value in enumerate(table.columns[column])]
    return GeometryColumn(_as_wkb(shapes), wkt_of(table.crs) or crs)


def station_geometry(columns: Columns, crs: str, decimal_mark: str) -> GeometryColumn | None:
    chose_axes = columns.chosen.get("x") or columns.chosen.get("y")
    if not chose_axes and (geometry := geometry_column(columns, "station_geometry", crs)):
        return geometry
    x, y = columns.find("x"), columns.find("y")
    if x is not None and y is not None:
        return GeometryColumn(_points(columns.table, (x, y), decimal_mark), crs)
    if chose_axes:
        raise columns.lack("x", "y")
    return points_in_degrees(columns.table)


def points_in_degrees(table: InputTable) -> GeometryColumn | None:
    """From columns of longitude and latitude, which are taken to be in WGS 84."""
    found = [
        [at for at, name in enumerate(table.header) if axis & {*words_of(name)}] for axis in _AXES
    ]
    if not all(found):
        return None
    axes = found[0][0], found[1][0]
    # Degrees have no thousands, so whichever mark they have is the decimal one.
    has_comma = any("," in str(cell) for at in axes for cell in table.cells(at))
    points = _points(table, axes, "," if has_comma else ".")
    _check_degrees(table, points)
    return GeometryColumn(points, wkt_of(WGS84))


def _check_degrees(table: InputTable, wkb: list[bytes]) -> None:
    points = shapely.from_wkb([each or None for each in wkb])
    xy, rows = shapely.get_coordinates(points, return_index=True)
    for at in np.flatnonzero((np.abs(xy) > (360, 90)).any(axis=1)):
        text = tr("In {place}, {x} and {y} are no longitude and latitude. Correct or empty them.")
        raise InputError(text.format(place=table.where(rows[at]), x=xy[at, 0], y=xy[at, 1]))


def _shape(value: Any, table: InputTable, row: int) -> Any:
    if isinstance(value, shapely.Geometry):
        return value
    try:
        if isinstance(value, bytes):
            return shapely.from_wkb(value or None)
        return shapely.from_wkt(text_of(cell_of(value)) or None)
    except (shapely.errors.ShapelyError, NotImplementedError) as error:
        raise InputError(
            f"In {table.where(row)}, the geometry is “{str(value)[:60]}”, which cannot be read"
            f" ({str(error).strip()}). Give a shapely geometry, WKT or WKB, or empty it."
        ) from error


def _points(table: InputTable, axes: tuple[int, int], decimal_mark: str) -> list[bytes]:
    x, y = (
        read_numbers(table.cells(at), table.header[at], table.where, decimal_mark=decimal_mark)
        for at in axes
    )
    points = shapely.points(x, y)
    points[np.isnan(x + y)] = None
    return _as_wkb(points)


def _as_wkb(shapes: Any) -> list[bytes]:
    return [each or b"" for each in shapely.to_wkb(shapely.force_2d(shapes))]


@dataclass(frozen=True, eq=False)
class _TableLayer(Layer):
    """Messages name its rows as the user knows them."""

    place: Callable[[int], str] = str

    def where(self, row: int) -> str:
        return self.place(row)


def lines_layer(columns: Columns, crs: str, decimal_mark: str, *more: Role) -> Layer:
    """The further roles are required."""
    found = {role: columns.find(role) for role in LINE_ROLES} | columns.asked_for(Role.SYSTEM)
    found |= {role: columns.find(role) for role in more}
    if lacking := [role for role in more if found[role] is None]:
        raise columns.lack(*lacking)
    geometry = geometry_column(columns, "geometry", crs)
    ends = found[Role.FROM], found[Role.TO]
    if None in ends and (geometry is None or ends != (None, None)):
        raise columns.lack(Role.FROM, Role.TO)
    if geometry is None and found[Role.LENGTH] is None:
        raise columns.lack(Role.LENGTH)
    return role_layer(columns.table, found, geometry, decimal_mark)


def stations_layer(columns: Columns, crs: str, decimal_mark: str, *more: Role) -> Layer:
    """The further roles are required."""
    found = columns.asked_for(Role.ZONE, *YARD_ROLES)
    zone = found.get(Role.ZONE)
    for role in (*STATION_ROLES, *more):
        at = columns.find(role, guess=True)
        found[role] = None if at == zone and role not in columns.chosen else at
    if zone is None and all(found[role] is None for role in STATION_ROLES):
        raise columns.lack(Role.STATION_ID)
    if lacking := [role for role in more if found[role] is None]:
        raise columns.lack(*lacking)
    geometry = station_geometry(columns, crs, decimal_mark)
    guessed = [role for role in found if role not in columns.chosen]
    return replace(role_layer(columns.table, found, geometry, decimal_mark), guessed=guessed)


def checked_flags(layer: Layer, name: str, flags: Any, source: Any) -> list[bool]:
    """A flag for each row, in place of one of the toolbox's expressions."""
    if hasattr(flags, "reindex") and hasattr(source, "reindex"):
        if not flags.index.equals(source.index):
            raise InputError(f"{name} has another index than “{layer.name}”. Give it the same.")
    elif isinstance(flags, (str, dict, set)) or not isinstance(flags, Iterable):
        raise InputError(f"{name} is {flags!r}; it must be True or False for each line.")
    cells = [bool(flag) if isinstance(flag, (bool, np.bool_)) else cell_of(flag) for flag in flags]
    if len(cells) != len(layer):
        raise InputError(f"{name} has {len(cells)} flags, and “{layer.name}” {len(layer)} rows.")
    for row, cell in enumerate(cells):
        if cell not in (0, 1, None):
            raise InputError(f"{name} is {cell!r} for {layer.where(row)}; give True or False.")
    return list(map(bool, cells))


def links_layer(source: Any) -> Layer:
    """Some rows of a plan's flows."""
    if isinstance(source, Layer):
        return source
    table = input_table(source, "links", LINK_ROLES)
    found = {role: Columns(table, {}).find(role) for role in LINK_ROLES}
    if None in found.values():
        raise InputError(f"links must be rows of the flows, with {', '.join(LINK_ROLES)}.")
    return role_layer(table, found, None, "")


def region_layer(source: Any, crs: str) -> Layer:
    """Polygons, in this CRS unless they have their own."""
    if isinstance(source, Layer):
        return source
    if isinstance(source, (shapely.Geometry, list)) or hasattr(source, "to_frame"):
        crs = wkt_of(getattr(source, "crs", None)) or crs
        source = {"geometry": [source] if isinstance(source, shapely.Geometry) else list(source)}
    table = input_table(source, "region")
    return role_layer(table, {}, geometry_column(Columns(table, {}), "geometry", crs), "")


def role_layer(
    table: InputTable,
    found: Mapping[Role, int | None],
    geometry: GeometryColumn | None,
    decimal_mark: str,
) -> Layer:
    """The table, with the columns at these positions in their roles."""
    if not table.row_ids:
        raise InputError(
            tr("“{layer}” has no rows. Choose another table.").format(layer=table.name)
        )
    used = {role.value: at for role, at in found.items() if at is not None}
    names = {role: table.header[at] for role, at in used.items()}
    _check_header(table, names)
    plain = [at for at, name in enumerate(table.header) if not name or name != table.geometry]
    columns = {at: tuple(map(trimmed, table.cells(at))) for at in {*plain, *used.values()}}
    wkb, crs = geometry or ([], "")
    return _TableLayer(
        *(table.name, table.row_ids, names, {role: columns[at] for role, at in used.items()}),
        *(wkb, crs, decimal_mark),
        fields={table.header[at]: columns[at] for at in plain},
        usual_marks=table.usual_marks,
        place=table.where,
    )


def _check_header(table: InputTable, names: Mapping[str, str]) -> None:
    if figures := [name for name in names.values() if is_figure(name)]:
        text = tr(
            "“{layer}” seems to have no header: “{value}” stands where one should. Add a first row"
            " that names the columns."
        )
        raise InputError(text.format(layer=table.name, value=figures[0]))
