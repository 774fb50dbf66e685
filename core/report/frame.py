"""From a network's coordinates to the pixels of a small map."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from ..inputs.globe import GeodesicCrs
from ..shapes import Shapes

WIDTH = 860
_HEIGHTS = 240, 680
_MARGIN = 36


class Viewport:
    """An equal-area view from above the middle of the shapes, which suits any part of the Earth."""

    def __init__(self, shapes: Shapes) -> None:
        self._crs_pair = None
        if shapes.crs:
            geodesic = GeodesicCrs(shapes.crs)
            self._crs_pair = geodesic, _centred_on(geodesic.degrees(shapes.xy))
        xy = self._projected(shapes.xy)
        self._middle, size = (xy.min(axis=0) + xy.max(axis=0)) / 2, np.ptp(xy, axis=0)
        self._step = float((size / (np.array([WIDTH, _HEIGHTS[1]]) - 2 * _MARGIN)).max()) or 1.0
        self.height = float(np.clip(size[1] / self._step + 2 * _MARGIN, *_HEIGHTS))

    @property
    def km_per_pixel(self) -> float | None:
        """None if the shapes have no CRS."""
        return self._step / 1000 if self._crs_pair else None

    def pixels(self, xy: Floats) -> Floats:
        from_middle = (self._projected(xy) - self._middle) / self._step
        pixels: Floats = from_middle * (1, -1) + (WIDTH / 2, self.height / 2)
        return pixels

    def shows_any(self, xy: Floats) -> bool:
        pixels = self.pixels(xy)
        return bool(((pixels >= 0) & (pixels <= (WIDTH, self.height))).all(axis=1).any())

    def _projected(self, xy: Floats) -> Floats:
        if self._crs_pair is None:
            return xy
        source, view = self._crs_pair
        return view.transform_from(source, xy)


def _centred_on(degrees: Floats) -> GeodesicCrs:
    # The mean of directions, as that of numbers fails across the antimeridian.
    longitude = np.angle(np.exp(1j * np.radians(degrees[:, 0])).mean(), deg=True)
    return GeodesicCrs(
        f"+proj=laea +datum=WGS84 +lon_0={longitude:f} +lat_0={degrees[:, 1].mean():f}"
    )
