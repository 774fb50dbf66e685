"""Why the stations lie far from the lines: swapped coordinates, or the wrong CRS."""

from __future__ import annotations

import numpy as np
import shapely

from ...arrays import Floats
from ...geodesy import WGS84, GeodesicCrs
from ...text import format_number, tr
from .coordinates import geometries, station_points
from .station_features import StationFeatures
from .vertices import LineVertices, Locator

_SAMPLE = 50  # stations
FAR = 10  # times the snap distance: nearer stations may only need a wider one


def why_misplaced(
    features: StationFeatures, vertices: LineVertices, reach: float, only_if_known: bool
) -> str:
    """It tries the usual mistakes, and names the one whose undoing puts most of them on lines."""
    layer = features.layer
    xy = station_points(geometries(layer))
    xy = xy[~np.isnan(xy[:, 0])]
    xy = xy[:: len(xy) // _SAMPLE + 1]
    if not (len(xy) and len(vertices.segments)):
        return ""
    own, lines = GeodesicCrs(layer.crs or WGS84), vertices.geodesic
    if _are_near(lines.transform_from(own, xy), vertices, reach):
        return ""
    swapped = tr(
        "“{layer}” and the lines meet only if x and y are swapped. Exchange longitude and latitude"
        " in one of them, as with QGIS's “Swap X and Y coordinates”."
    )
    other_crs = tr(
        "“{layer}” seems to have the wrong CRS: it lies on the lines if it is in {crs}. Assign"
        " that CRS to the layer, without reprojecting it."
    )
    trials = (
        (swapped, own, xy[:, ::-1]),
        (other_crs, lines, xy),
        (other_crs, GeodesicCrs(WGS84), xy),
    )
    for text, crs, points in trials:
        if _are_near(lines.transform_from(crs, points), vertices, reach):
            return text.format(layer=layer.name, crs=crs.name)
    if only_if_known or (km := float(np.nanmedian(features.metres)) / 1000) * 1000 < FAR * reach:
        return ""
    text = tr(
        "The stations are typically {km} km from the nearest line. Check the CRS of “{layer}”, and"
        " that of the lines."
    )
    return text.format(km=format_number(km), layer=layer.name)


def _are_near(xy: Floats, vertices: LineVertices, reach: float) -> bool:
    bounds = shapely.box(*vertices.xy.min(axis=0), *vertices.xy.max(axis=0))
    widened = bounds.buffer(2 * reach * vertices.geodesic.metre)
    inside = xy[shapely.intersects_xy(widened, *np.nan_to_num(xy, posinf=1e30, neginf=-1e30).T)]
    if 2 * len(inside) <= len(xy):
        return False
    hits = Locator(vertices, vertices.segments).nearest(inside, reach)
    return bool(2 * (hits.metres <= reach).sum() > len(xy))
