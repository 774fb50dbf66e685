"""A layer of polygons, made fit to lay over the lines."""

from __future__ import annotations

import numpy as np
import shapely

from ...arrays import Array
from ...errors import InputError
from ...geodesy import GeodesicCrs, checked_crs
from ...io.cells.input_table import InputTable
from ...text import tr
from .coordinates import geometries

_PARTS_OF_A_SIDE = 200  # a side that is straight in one CRS is a curve in another


def polygons_in(crs: str, layer: InputTable, not_a_polygon: str) -> Array:
    """By row: in this CRS, and mended where they cross themselves.

    ``not_a_polygon`` is the error for a point or a line, with ``{place}`` for its row.
    """
    polygons = geometries(layer)
    dimensions = shapely.get_dimensions(polygons)
    for row in np.flatnonzero(np.isin(dimensions, (0, 1)))[:1]:
        raise InputError(not_a_polygon.format(place=layer.where(row)))
    if not (dimensions == 2).any():
        raise InputError(tr("“{layer}” has no polygons.").format(layer=layer.name))
    if crs and layer.crs != crs:
        own = checked_crs(layer.name, layer.crs, shapely.get_coordinates(polygons))
        longest = np.fmax(shapely.length(polygons) / _PARTS_OF_A_SIDE, own.metre)
        polygons = shapely.transform(
            shapely.segmentize(polygons, longest),
            lambda xy: GeodesicCrs(crs).transform_from(own, xy),
        )
        for row in np.flatnonzero(np.isinf(shapely.bounds(polygons)).any(axis=1))[:1]:
            text = tr("The lines' CRS cannot hold {place}. Clip it to the area of the network.")
            raise InputError(text.format(place=layer.where(row)))
    valid: Array = shapely.make_valid(polygons)
    return valid
