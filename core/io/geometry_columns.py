"""An input table's geometry: its own, a column of WKT or WKB, or two of coordinates."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from pyproj import CRS
from pyproj.exceptions import CRSError

from ..errors import InputError
from ..geodesy import WGS84, refuse_if_swapped
from ..text import join_sentences, log, tr
from .cells.headers import GEOMETRY_HEADERS, words_of
from .cells.input_table import InputTable
from .cells.numbers import read_numbers
from .cells.spellings import is_blank
from .resolver import ColumnResolver

_AXES = {"lon", "lng", "long", "longitude", "经度"}, {"lat", "latitude", "纬度"}


def wkt_of(crs: object) -> str:
    try:
        return "" if crs is None else CRS.from_user_input(crs).to_wkt()
    except CRSError as error:
        raise InputError(f"crs is {crs!r}, which is no CRS. Give one like 'EPSG:4326'.") from error


def with_geometry(table: InputTable, columns: ColumnResolver, role: str = "geometry") -> InputTable:
    """With its features' own geometry, or else that in a column, if it has any."""
    if any(table.wkb) or (at := columns.find(role, table.geometry, *GEOMETRY_HEADERS)) is None:
        return table
    shapes = [_shape(value, table, row) for row, value in enumerate(table.columns[at])]
    return replace(table, wkb=_as_wkb(shapes))


def with_positions(
    stations: InputTable, columns: ColumnResolver, needed: bool = True
) -> InputTable:
    """Likewise, or else from x and y, or from longitude and latitude.

    Stations that the lines name by id do not need them, so then a fault is only a warning.
    """
    try:
        return _with_positions(stations, columns, needed)
    except InputError as error:
        if needed:
            raise
        log.warning(join_sentences([tr("The stations' positions are not used."), str(error)]))
        return stations


def _with_positions(table: InputTable, columns: ColumnResolver, needed: bool) -> InputTable:
    chose_axes = columns.chosen.get("x") or columns.chosen.get("y")
    drawn = with_geometry(table, columns, "station_geometry") if needed else table
    if any(drawn.wkb) and not chose_axes:
        return drawn
    x, y = columns.find("x", "x_coord"), columns.find("y", "y_coord")
    if x is not None and y is not None and (needed or x == columns.find("x_coord")):  # of GMNS
        return if_placed(replace(table, wkb=_points(table, (x, y), table.decimal_mark)), needed)
    if chose_axes:
        raise columns.lack("x", "y")
    return _in_degrees(table)


def if_placed(table: InputTable, needed: bool = False) -> InputTable:
    """Geometry that is not needed is dropped if it has no CRS and is not in degrees."""
    xy = shapely.get_coordinates(shapely.from_wkb([each or None for each in table.wkb] or [None]))
    if needed or table.crs or (np.abs(xy) <= (360, 90)).all():
        return table
    text = tr("The coordinates of “{layer}” are not used, as they have no CRS and are not degrees.")
    log.warning(text.format(layer=table.name))
    return replace(table, wkb=())


def _in_degrees(table: InputTable) -> InputTable:
    """From columns of longitude and latitude, which are taken to be in WGS 84."""
    found = [
        [at for at, name in enumerate(table.header) if axis & {*words_of(name)}] for axis in _AXES
    ]
    if not all(found):
        return table
    axes = found[0][0], found[1][0]
    # Degrees have no thousands, so whichever mark they have is the decimal one.
    has_comma = any("," in str(cell) for at in axes for cell in table.columns[at])
    points = _points(table, axes, "," if has_comma else ".")
    _check_degrees(table, points)
    return replace(table, wkb=points, crs=wkt_of(WGS84))


def _check_degrees(table: InputTable, wkb: list[bytes]) -> None:
    points = shapely.from_wkb([each or None for each in wkb])
    xy, rows = shapely.get_coordinates(points, return_index=True)
    if len(xy):
        refuse_if_swapped(table.name, xy)
    for at in np.flatnonzero((np.abs(xy) > (360, 90)).any(axis=1)):
        text = tr("In {place}, {x} and {y} are no longitude and latitude. Correct or empty them.")
        raise InputError(text.format(place=table.where(rows[at]), x=xy[at, 0], y=xy[at, 1]))


def _shape(value: Any, table: InputTable, row: int) -> Any:
    if isinstance(value, shapely.Geometry):
        return value
    try:
        if isinstance(value, bytes):
            return shapely.from_wkb(value or None)
        return None if is_blank(value) else shapely.from_wkt(str(value))
    except (shapely.errors.ShapelyError, NotImplementedError) as error:
        raise InputError(
            f"In {table.where(row)}, the geometry is “{str(value)[:60]}”, which cannot be read"
            f" ({str(error).strip()}). Give a shapely geometry, WKT or WKB, or empty it."
        ) from error


def _points(table: InputTable, axes: tuple[int, int], decimal_mark: str) -> list[bytes]:
    x, y = (
        read_numbers(table.columns[at], table.header[at], table.where, decimal_mark=decimal_mark)
        for at in axes
    )
    points = shapely.points(x, y)
    points[np.isnan(x + y)] = None
    return _as_wkb(points)


def _as_wkb(shapes: Any) -> list[bytes]:
    return [each or b"" for each in shapely.to_wkb(shapely.force_2d(shapes))]
