"""The lines' vertices, and which of them are one place."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..arrays import Flags, Floats, Ints
from .globe import Globe

_SAME_PLACE = 1e-4  # metres: coordinates this close differ only by rounding
_AT_VERTEX = 0.01  # metres: a cut this close to a vertex is made there


@dataclass(frozen=True, eq=False)
class Track:
    """Columns are by vertex. A segment is named by the vertex that it starts at."""

    globe: Globe
    xy: Floats
    part: Ints
    row: Ints  # of the feature
    place: Ints  # vertices with one number are connected

    @cached_property
    def segments(self) -> Ints:
        return np.flatnonzero(self.part[:-1] == self.part[1:])

    @cached_property
    def metres(self) -> Floats:
        """Of the segment that starts at each vertex; 0 at the end of a part."""
        metres = np.zeros(len(self.xy))
        metres[self.segments] = self.globe.steps(self.xy)[self.segments]
        return metres

    @cached_property
    def is_end(self) -> Flags:
        is_end: Flags = (np.diff(self.part, prepend=-1) != 0) | (np.diff(self.part, append=-1) != 0)
        return is_end

    @property
    def place_count(self) -> int:
        return int(self.place.max(initial=-1)) + 1

    def point_on(self, segment: Ints, along: Floats) -> Floats:
        start: Floats = self.xy[segment]
        step: Floats = self.xy[segment + 1] - start
        return start + along[:, None] * step

    def cut(self, segment: Ints, along: Floats) -> tuple[Track, Ints]:
        """The track with a vertex this far along each segment, and the place of each cut."""
        metres = self.metres[segment]
        at_start, at_end = along * metres <= _AT_VERTEX, (1 - along) * metres <= _AT_VERTEX
        place = self.place[segment + (at_end & ~at_start)]
        inside = np.flatnonzero(~at_start & ~at_end)
        inside = inside[np.lexsort((along[inside], segment[inside]))]
        is_new = np.diff(segment[inside], prepend=-1) != 0
        is_new |= np.diff(along[inside] * metres[inside], prepend=0) > _AT_VERTEX
        place[inside] = self.place_count + np.cumsum(is_new) - 1
        new = inside[is_new]
        before = segment[new]
        added = self.point_on(before, along[new]), self.part[before], self.row[before], place[new]
        columns = zip((self.xy, self.part, self.row, self.place), added)
        xy, part, row, places = (np.insert(old, before + 1, more, axis=0) for old, more in columns)
        return Track(self.globe, xy, part, row, places), place

    def joined(self, one: Ints, other: Ints) -> Track:
        """The track with these pairs of places made one."""
        return replace(self, place=groups(self.place_count, one, other)[self.place])


def groups(count: int, one: Ints, other: Ints) -> Ints:
    """A number for each item, shared by all that these links connect."""
    links = coo_matrix((np.ones(len(one), bool), (one, other)), (count, count))
    number: Ints = connected_components(links, directed=False)[1]
    return number.astype(np.int64)


def places_of(globe: Globe, xy: Floats) -> Ints:
    """A number for each point, shared by the points that coincide."""
    cells = np.round(xy / (_SAME_PLACE * globe.metre))
    place: Ints = np.unique(cells[:, 0] + 1j * cells[:, 1], return_inverse=True)[1]
    return place


def new_track(globe: Globe, xy: Floats, part: Ints, row: Ints, keep_points: bool) -> Track:
    """Connected at shared vertices, none repeated. A part of no length is kept only if asked."""
    if globe.crosses_antimeridian(xy):
        xy = np.column_stack([xy[:, 0] % 360, xy[:, 1]])
    place = places_of(globe, xy)
    keep = (np.diff(place, prepend=-1) != 0) | (np.diff(part, prepend=-1) != 0)
    is_point = np.bincount(part, keep)[part] == 1
    if keep_points:
        keep |= is_point & (np.diff(part, append=-1) != 0)
    else:
        keep &= ~is_point
    return Track(globe, xy[keep], part[keep], row[keep], place[keep])
