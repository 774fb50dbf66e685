"""Metres on the WGS 84 ellipsoid, for coordinates in any CRS."""

from __future__ import annotations

import re

import numpy as np
from pyproj import CRS, Geod, Transformer
from pyproj.exceptions import ProjError

from .arrays import Floats
from .errors import InputError, Remedy
from .text import log, tr

WGS84 = "EPSG:4326"
_ELLIPSOID = Geod(ellps="WGS84")


class GeodesicCrs:
    """Work stays in the layer's own plane, where its lines are straight. Only measures leave it."""

    def __init__(self, crs: str) -> None:
        self._crs = CRS(crs)
        self._to_degrees = Transformer.from_crs(self._crs, WGS84, always_xy=True)
        self.wkt: str = self._crs.to_wkt() if crs == WGS84 else crs
        self.name: str = self._crs.name
        self.is_geographic: bool = self._crs.is_geographic
        self.metre = 1e-5 if self.is_geographic else 1.0  # roughly, in the CRS's unit

    def degrees(self, xy: Floats) -> Floats:
        return _transformed(self._to_degrees, xy)

    def transform_from(self, other: GeodesicCrs, xy: Floats) -> Floats:
        return _transformed(Transformer.from_crs(other._crs, self._crs, always_xy=True), xy)

    def metres(self, one: Floats, other: Floats) -> Floats:
        return _geodesics(self.degrees(one), self.degrees(other))[1]

    def steps(self, xy: Floats) -> Floats:
        """Metres from each point to the next."""
        degrees = self.degrees(xy)
        return _geodesics(degrees[:-1], degrees[1:])[1]

    def scale_at(self, xy: Floats) -> Floats:
        """By point, the matrix that turns a small step in the CRS into metres east and north."""
        here, columns = self.degrees(xy), []
        for step in np.eye(2) * self.metre:
            azimuth, metres = _geodesics(here, self.degrees(xy + step))
            heading = np.column_stack([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])
            columns.append(heading * (metres / self.metre)[:, None])
        return np.stack(columns, axis=2)

    def crosses_antimeridian(self, xy: Floats) -> bool:
        """Whether these points lie closer together with longitudes from 0 to 360."""
        if not self.is_geographic or not len(xy):
            return False
        return bool(np.ptp(xy[:, 0] % 360) < np.ptp(xy[:, 0]) - 1)


def refuse_if_swapped(layer_name: str, degrees: Floats) -> None:
    """One latitude beyond the pole is a slip, but not most, if they would do as longitudes."""
    size = np.abs(degrees)
    if (size <= (90, 180)).all() and (size[:, 1] > 90).mean() > 0.5:
        text = tr(
            "“{layer}” has latitudes beyond 90°, so its longitudes and latitudes seem to be"
            " swapped. Exchange them, as with QGIS's “Swap X and Y coordinates”."
        )
        raise InputError(text.format(layer=layer_name))


def checked_crs(layer_name: str, crs: str, xy: Floats) -> GeodesicCrs:
    """A layer's CRS, once its coordinates are known to fit it."""
    if re.search("undefined (geographic|cartesian) srs", crs, re.IGNORECASE):
        crs = ""  # a GeoPackage's way to have none
    could_be_degrees = bool((np.abs(xy) <= (360, 90)).all())
    is_in_degrees = not crs or "GEOG" in crs[:8] or crs == WGS84
    if is_in_degrees:
        refuse_if_swapped(layer_name, xy)
    if not crs and not could_be_degrees:
        text = tr("“{layer}” has no CRS, and its coordinates are not degrees. Set its CRS.")
        raise InputError(text.format(layer=layer_name), remedy=Remedy.CRS)
    if not crs:
        text = tr("“{layer}” has no CRS. Its coordinates look like degrees, so WGS 84 is assumed.")
        log.warning(text.format(layer=layer_name))
    try:
        geodesic = GeodesicCrs(crs or WGS84)
    except ProjError as error:
        text = tr(
            "The CRS of “{layer}” is not tied to the Earth. Reproject it or set its true CRS."
        )
        raise InputError(text.format(layer=layer_name), remedy=Remedy.CRS) from error
    off_earth = ~(np.abs(geodesic.degrees(xy)) <= (360, 90)).all(axis=1)
    if off_earth.any():
        text = tr("“{layer}” has a point at {x}, {y}, which its CRS cannot hold. Set its true CRS.")
        raise InputError(
            text.format(layer=layer_name, x=xy[off_earth][0, 0], y=xy[off_earth][0, 1]),
            remedy=Remedy.CRS,
        )
    return geodesic


def _transformed(transformer: Transformer, xy: Floats) -> Floats:
    # Lists for one point: pyproj would treat a one-element array as a scalar, and numpy objects.
    x, y = xy.T.tolist() if len(xy) == 1 else xy.T
    return np.column_stack(transformer.transform(x, y))


def _geodesics(one: Floats, other: Floats) -> tuple[Floats, Floats]:
    """The azimuths and lengths between points in degrees."""
    columns = np.column_stack([one, other]).T
    azimuth, _, metres = _ELLIPSOID.inv(*(columns.tolist() if len(one) == 1 else columns))
    return np.asarray(azimuth), np.asarray(metres)
