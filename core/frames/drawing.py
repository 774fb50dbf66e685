"""A frame's geometry: shapely objects, WKT, WKB, or two columns of coordinates."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import shapely
from pyproj import CRS
from pyproj.exceptions import CRSError

from ..errors import InputError
from ..inputs.globe import WGS84
from ..inputs.tables.grid import text_of
from ..inputs.tables.numbers import read_numbers
from .columns import Columns
from .frame import InputTable, cell_of


class GeometryColumn(NamedTuple):
    wkb: list[bytes]
    crs: str  # WKT; empty if it is not known


def wkt_of(crs: object) -> str:
    try:
        return "" if crs is None else CRS.from_user_input(crs).to_wkt()
    except CRSError as error:
        raise InputError(f"crs is {crs!r}, which is no CRS. Give one like 'EPSG:4326'.") from error


def geometry_column(columns: Columns, role: str, crs: str) -> GeometryColumn | None:
    """A frame's own CRS comes before the one given."""
    table = columns.table
    column = columns.find(role, table.geometry, "geometry", "wkt", "geom")
    if column is None:
        return None
    shapes = [_shape(value, table, row) for row, value in enumerate(table.columns[column])]
    return GeometryColumn(_as_wkb(shapes), wkt_of(table.crs) or crs)


def station_geometry(columns: Columns, crs: str, decimal_mark: str) -> GeometryColumn | None:
    chose_axes = columns.chosen.get("x") or columns.chosen.get("y")
    if not chose_axes and (geometry := geometry_column(columns, "station_geometry", crs)):
        return geometry
    for x, y, system in (
        (columns.find("x"), columns.find("y"), crs),
        (columns.find("lon", "longitude"), columns.find("lat", "latitude"), wkt_of(WGS84)),
    ):
        if x is not None and y is not None:
            return GeometryColumn(_points(columns.table, (x, y), decimal_mark), system)
    if chose_axes:
        raise columns.lack("x", "y")
    return None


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
