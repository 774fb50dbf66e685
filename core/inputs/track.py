"""The lines' vertices, and which of them are one place."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..arrays import Flags, Floats, Ints
from .globe import GeodesicCrs

_SAME_POINT = 1e-4  # metres: coordinates this close differ only by rounding
_AT_VERTEX = 0.01  # metres: a cut this close to a vertex is made there


@dataclass(frozen=True, eq=False)
class LineVertices:
    """Columns are by vertex. A segment is named by the vertex that it starts at."""

    geodesic: GeodesicCrs
    xy: Floats
    part: Ints
    row: Ints  # of the feature
    vertex_id: Ints  # vertices with one number are connected

    @cached_property
    def segments(self) -> Ints:
        return np.flatnonzero(self.part[:-1] == self.part[1:])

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
        """The track with a vertex this far along each segment, and the place of each cut."""
        metres = self.metres[segment]
        at_start, at_end = along * metres <= _AT_VERTEX, (1 - along) * metres <= _AT_VERTEX
        vertex_id = self.vertex_id[segment + (at_end & ~at_start)]
        inside = np.flatnonzero(~at_start & ~at_end)
        inside = inside[np.lexsort((along[inside], segment[inside]))]
        is_new = np.diff(segment[inside], prepend=-1) != 0
        is_new |= np.diff(along[inside] * metres[inside], prepend=0) > _AT_VERTEX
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
        """The track with these pairs of places made one."""
        return replace(self, vertex_id=groups(self.id_count, one, other)[self.vertex_id])


def groups(count: int, one: Ints, other: Ints) -> Ints:
    """A number for each item, shared by all that these links connect."""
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
