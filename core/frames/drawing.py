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
from .frame import Frame, cell_of


class Drawing(NamedTuple):
    wkb: list[bytes]
    crs: str  # WKT; empty if it is not known


def wkt_of(crs: object) -> str:
    try:
        return "" if crs is None else CRS.from_user_input(crs).to_wkt()
    except CRSError as error:
        raise InputError(f"crs is {crs!r}, which is no CRS. Give one like 'EPSG:4326'.") from error


def drawing_of(columns: Columns, role: str, crs: str) -> Drawing | None:
    """A frame's own CRS comes before the one given."""
    frame = columns.frame
    column = columns.find(role, frame.geometry, "geometry", "wkt", "geom")
    if column is None:
        return None
    shapes = [_shape(value, frame, row) for row, value in enumerate(frame.columns[column])]
    return Drawing(_as_wkb(shapes), wkt_of(frame.crs) or crs)


def station_drawing(columns: Columns, crs: str, decimal_mark: str) -> Drawing | None:
    chose_axes = columns.chosen.get("x") or columns.chosen.get("y")
    if not chose_axes and (drawing := drawing_of(columns, "station_geometry", crs)):
        return drawing
    for x, y, system in (
        (columns.find("x"), columns.find("y"), crs),
        (columns.find("lon", "longitude"), columns.find("lat", "latitude"), wkt_of(WGS84)),
    ):
        if x is not None and y is not None:
            return Drawing(_points(columns.frame, (x, y), decimal_mark), system)
    if chose_axes:
        raise columns.lack("x", "y")
    return None


def _shape(value: Any, frame: Frame, row: int) -> Any:
    if isinstance(value, shapely.Geometry):
        return value
    try:
        if isinstance(value, bytes):
            return shapely.from_wkb(value or None)
        return shapely.from_wkt(text_of(cell_of(value)) or None)
    except (shapely.errors.ShapelyError, NotImplementedError) as error:
        raise InputError(
            f"In {frame.where(row)}, the geometry is “{str(value)[:60]}”, which cannot be read"
            f" ({str(error).strip()}). Give a shapely geometry, WKT or WKB, or empty it."
        ) from error


def _points(frame: Frame, axes: tuple[int, int], decimal_mark: str) -> list[bytes]:
    x, y = (
        read_numbers(frame.cells(at), frame.header[at], frame.where, decimal_mark=decimal_mark)
        for at in axes
    )
    points = shapely.points(x, y)
    points[np.isnan(x + y)] = None
    return _as_wkb(points)


def _as_wkb(shapes: Any) -> list[bytes]:
    return [each or b"" for each in shapely.to_wkb(shapely.force_2d(shapes))]
