"""The lines' vertices, which of them are connected, and the segments that lie near a point."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ...arrays import Array, Flags, Floats, Ints
from ...geodesy import GeodesicCrs

_SAME_POINT = 1e-4  # metres: coordinates this close differ only by rounding
AT_VERTEX = 0.01  # metres: a cut this close to a vertex is made there
_CLOSE = 1000.0  # metres: a search no wider than this finds few segments
_HITS_AT_ONCE = 500_000
_PLANE_ERROR = 1.1  # how much longer a distance may seem in the plane that touches one of its ends


@dataclass(frozen=True, eq=False)
class LineVertices:
    """Columns are by vertex. A segment is named by the vertex that it starts at."""

    geodesic: GeodesicCrs
    xy: Floats
    part: Ints
    row: Ints  # of the feature
    vertex_id: Ints  # vertices with one id are connected

    @cached_property
    def segments(self) -> Ints:
        return np.flatnonzero(self.part[:-1] == self.part[1:])

    def segments_of(self, lines: Flags) -> Ints:
        return np.compress(lines[self.row[self.segments]], self.segments)

    @cached_property
    def metres(self) -> Floats:
        """Of the segment that starts at each vertex; 0 at the end of a part."""
        metres = np.zeros(len(self.xy))
        metres[self.segments] = self.geodesic.steps(self.xy)[self.segments]
        return metres

    @cached_property
    def is_end(self) -> Flags:
        is_end: Flags = (np.diff(self.part, prepend=-1) != 0) | (np.diff(self.part, append=-1) != 0)
        return is_end

    @property
    def id_count(self) -> int:
        return int(self.vertex_id.max(initial=-1)) + 1

    def point_on(self, segment: Ints, along: Floats) -> Floats:
        start: Floats = self.xy[segment]
        step: Floats = self.xy[segment + 1] - start
        return start + along[:, None] * step

    def cut(self, segment: Ints, along: Floats) -> tuple[LineVertices, Ints]:
        """With a vertex added this far along each segment; and the id of each."""
        metres = self.metres[segment]
        at_start, at_end = along * metres <= AT_VERTEX, (1 - along) * metres <= AT_VERTEX
        vertex_id = self.vertex_id[segment + (at_end & ~at_start)]
        inside = np.flatnonzero(~at_start & ~at_end)
        inside = inside[np.lexsort((along[inside], segment[inside]))]
        is_new = np.diff(segment[inside], prepend=-1) != 0
        is_new |= np.diff(along[inside] * metres[inside], prepend=0) > AT_VERTEX
        vertex_id[inside] = self.id_count + np.cumsum(is_new) - 1
        new = inside[is_new]
        before = segment[new]
        added = (
            self.point_on(before, along[new]),
            self.part[before],
            self.row[before],
            vertex_id[new],
        )
        columns = zip((self.xy, self.part, self.row, self.vertex_id), added)
        xy, part, row, vertex_ids = (
            np.insert(old, before + 1, more, axis=0) for old, more in columns
        )
        return LineVertices(self.geodesic, xy, part, row, vertex_ids), vertex_id

    def joined(self, one: Ints, other: Ints) -> LineVertices:
        """With these pairs of vertex ids made one."""
        return replace(self, vertex_id=groups(self.id_count, one, other)[self.vertex_id])


def groups(count: int, one: Ints, other: Ints) -> Ints:
    """A number for each item, shared by all that these pairs connect."""
    edges = coo_matrix((np.ones(len(one), bool), (one, other)), (count, count))
    number: Ints = connected_components(edges, directed=False)[1]
    return number.astype(np.int64)


def vertex_ids_of(geodesic: GeodesicCrs, xy: Floats) -> Ints:
    """A number for each point, shared by the points that coincide."""
    cells = np.round(xy / (_SAME_POINT * geodesic.metre))
    vertex_id: Ints = np.unique(cells[:, 0] + 1j * cells[:, 1], return_inverse=True)[1]
    return vertex_id


def connected_vertices(
    geodesic: GeodesicCrs, xy: Floats, part: Ints, row: Ints, keep_points: bool
) -> LineVertices:
    """Connected at shared vertices, none repeated. A part of no length is kept only if asked."""
    if geodesic.crosses_antimeridian(xy):
        xy = np.column_stack([xy[:, 0] % 360, xy[:, 1]])
    vertex_id = vertex_ids_of(geodesic, xy)
    keep = (np.diff(vertex_id, prepend=-1) != 0) | (np.diff(part, prepend=-1) != 0)
    is_point = np.bincount(part, keep)[part] == 1
    if keep_points:
        keep |= is_point & (np.diff(part, append=-1) != 0)
    else:
        keep &= ~is_point
    return LineVertices(geodesic, xy[keep], part[keep], row[keep], vertex_id[keep])


class Hits(NamedTuple):
    """Rows of a point, a segment, and the spot on the segment that is nearest to the point."""

    point: Ints
    segment: Ints
    along: Floats  # from 0 to 1
    metres: Floats

    def take(self, rows: Array) -> Hits:
        return Hits(self.point[rows], self.segment[rows], self.along[rows], self.metres[rows])

    def firsts(self) -> Hits:
        """Each point's first row."""
        return self.take(np.unique(self.point, return_index=True)[1])

    @classmethod
    def joined(cls, parts: Iterable[Hits]) -> Hits:
        return cls._make(map(np.concatenate, zip(*parts)))


class Locator:
    def __init__(self, vertices: LineVertices, segments: Ints) -> None:
        self._vertices, self.segments = vertices, segments
        ends = np.stack([vertices.xy[segments], vertices.xy[segments + 1]], axis=1)
        self.index = shapely.STRtree(shapely.linestrings(ends))

    def within(self, xy: Floats, metres: float | Floats) -> Hits:
        """Every segment within so many metres of each point, by point and then nearest first."""
        return Hits.joined(self.parts_within(xy, metres))

    def parts_within(self, xy: Floats, metres: float | Floats) -> Iterator[Hits]:
        """The same for some points at a time, as a wide search may find every segment."""
        scale = self._vertices.geodesic.scale_at(xy)
        radius = np.broadcast_to(metres, len(xy))
        reach = np.linalg.norm(np.linalg.pinv(scale), axis=2) * radius[:, None]
        boxes = shapely.box(*(xy - reach).T, *(xy + reach).T)
        part = np.cumsum(radius > _CLOSE) // max(_HITS_AT_ONCE // (len(self.segments) + 1), 1)
        for rows in np.split(np.arange(len(xy)), np.flatnonzero(np.diff(part)) + 1):
            row, found = self.index.query(boxes[rows])
            hits = self._measure(xy, scale, rows[row], self.segments[found])
            hits = hits.take(hits.metres <= radius[hits.point])
            yield hits.take(np.lexsort((hits.segment, hits.metres, hits.point)))

    def nearest(self, xy: Floats, reach: float) -> Hits:
        """The nearest segment to each point: on the ground if it is in reach, else in the plane."""
        geodesic = self._vertices.geodesic
        # The nearest in the plane need not be the nearest in metres, but it bounds the search.
        point, found = self.index.query_nearest(shapely.points(xy), all_matches=False)
        rough = self._measure(xy, geodesic.scale_at(xy), point, self.segments[found])
        radius = np.minimum(rough.metres * 1.000001 + 1e-6, reach * _PLANE_ERROR)
        parts = self.parts_within(xy, radius)
        hits = Hits.joined([*(part.firsts() for part in parts), rough]).firsts()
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
