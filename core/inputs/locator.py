"""Finding the segments of a track that lie near points."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Array, Floats, Ints
from .track import LineVertices


class Hits(NamedTuple):
    """Rows of a point, a segment, and the spot on the segment that is nearest to the point."""

    point: Ints
    segment: Ints
    along: Floats  # from 0 to 1
    metres: Floats

    def take(self, rows: Array) -> Hits:
        return Hits(self.point[rows], self.segment[rows], self.along[rows], self.metres[rows])


class Locator:
    def __init__(self, vertices: LineVertices, segments: Ints) -> None:
        self._vertices, self.segments = vertices, segments
        ends = np.stack([vertices.xy[segments], vertices.xy[segments + 1]], axis=1)
        self.index = shapely.STRtree(shapely.linestrings(ends))

    def within(self, xy: Floats, metres: float | Floats) -> Hits:
        """Every segment within so many metres of each point, by point and then nearest first."""
        scale = self._vertices.geodesic.scale_at(xy)
        radius = np.broadcast_to(metres, len(xy))
        reach = np.linalg.norm(np.linalg.pinv(scale), axis=2) * radius[:, None]
        point, found = self.index.query(shapely.box(*(xy - reach).T, *(xy + reach).T))
        hits = self._measure(xy, scale, point, self.segments[found])
        hits = hits.take(hits.metres <= radius[point])
        return hits.take(np.lexsort((hits.segment, hits.metres, hits.point)))

    def nearest(self, xy: Floats) -> Hits:
        """The nearest segment to each point, on the ground."""
        geodesic = self._vertices.geodesic
        # The nearest in the plane need not be the nearest in metres, but it bounds the search.
        point, found = self.index.query_nearest(shapely.points(xy), all_matches=False)
        rough = self._measure(xy, geodesic.scale_at(xy), point, self.segments[found])
        hits = self.within(xy, rough.metres * 1.000001 + 1e-6)
        hits = hits.take(np.unique(hits.point, return_index=True)[1])
        spot = self._vertices.point_on(hits.segment, hits.along)
        return hits._replace(metres=geodesic.metres(xy, spot))

    def _measure(self, xy: Floats, scale: Floats, point: Ints, segment: Ints) -> Hits:
        """Measure in the plane that touches the ellipsoid at each point."""
        start, end = (
            np.einsum("nij,nj->ni", scale[point], self._vertices.xy[vertex] - xy[point])
            for vertex in (segment, segment + 1)
        )
        step = end - start
        square = np.maximum((step**2).sum(axis=1), 1e-30)
        along = np.clip(-(start * step).sum(axis=1) / square, 0, 1)
        return Hits(point, segment, along, np.hypot(*(start + along[:, None] * step).T))
