"""From WKB to plain coordinates: lines as runs of vertices, stations as points."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from ...arrays import Array, Floats, Ints
from ...errors import InputError
from ...geodesy import GeodesicCrs
from ...io.cells.input_table import InputTable
from ...text import tr


def geometries(layer: InputTable) -> Array:
    """A shapely geometry for each feature; None where it has none that can be read."""
    wkb = np.full(len(layer), None, object)
    wkb[: len(layer.wkb)] = [each or None for each in layer.wkb]
    with np.errstate(invalid="ignore"):
        shapes: Array = shapely.from_wkb(wkb, on_invalid="ignore")
    shapes[shapely.is_empty(shapes)] = None
    return shapes


def line_geometries(layer: InputTable) -> Array:
    shapes = geometries(layer)
    dimensions = shapely.get_dimensions(shapes)
    for row in np.flatnonzero(np.isin(dimensions, (0, 2)))[:1]:
        point = tr("The rail lines must be lines, but {place} is a Point.")
        polygon = tr("The rail lines must be lines, but {place} is a Polygon.")
        raise InputError((polygon if dimensions[row] else point).format(place=layer.where(row)))
    return shapes


def vertex_arrays(shapes: Array, whole: bool) -> tuple[Floats, Ints, Ints]:
    """Vertices, with the part and the feature of each. ``whole`` makes one part of each feature."""
    if whole:
        shapes, several = shapes.copy(), shapely.get_num_geometries(shapes) > 1
        shapes[several] = [_strung(merged) for merged in shapely.line_merge(shapes[several])]
    parts, row = shapely.get_parts(shapes, return_index=True)
    xy, part = shapely.get_coordinates(parts, return_index=True)
    return xy, row[part] if whole else part, row[part]


def multipart_km(shapes: Array, geodesic: GeodesicCrs) -> Floats:
    """The length of each line that has several parts; NaN for the others."""
    several = shapely.get_num_geometries(shapes) > 1
    xy, part, row = vertex_arrays(np.where(several, shapes, np.array(None)), whole=False)
    metres = np.bincount(row[1:], geodesic.steps(xy) * (np.diff(part) == 0), len(shapes))
    return np.where(several, metres / 1000, np.nan)


def _strung(shape: Any) -> Any:
    """One line from the parts: the longest, and then each time the part that starts nearest."""
    parts = sorted(shapely.get_parts(shape), key=lambda part: -part.length)
    if len(parts) < 2:
        return shape
    line, *rest = map(shapely.get_coordinates, parts)
    while rest:
        tips = np.array([xy[[0, -1]] for xy in rest])
        apart = np.linalg.norm(tips - line[[0, -1], None, None], axis=3)
        at_end, part, by_its_end = np.unravel_index(apart.argmin(), apart.shape)
        added = rest.pop(part)[:: -1 if at_end == by_its_end else 1]
        line = np.concatenate([line, added] if at_end else [added, line])
    return shapely.linestrings(line)


def station_points(shapes: Array) -> Floats:
    """A point of each geometry, inside it if it is a zone; NaN where there is none."""
    xy = np.full((len(shapes), 2), np.nan)
    points, row = shapely.get_coordinates(shapely.point_on_surface(shapes), return_index=True)
    xy[row] = points
    return xy
