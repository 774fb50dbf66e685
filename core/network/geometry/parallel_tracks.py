"""The further tracks that a snapped station reaches, such as the other half of a double track.

A track is joined where it comes nearest to the station. A line that only leads away from another
has no such point. One that wavers has several, of which the nearest counts.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator

import numpy as np

from ...arrays import Flags, Floats, Ints, offsets_of
from .vertices import AT_VERTEX, Hits, LineVertices, Locator

_WAVERING = 3.0  # two points are on one track if the way is at most this many times their distance
_STRAIGHT_ON = np.cos(np.radians(45))  # at a junction, a sharper turn leads onto another track


def further_tracks(
    vertices: LineVertices, usable: Flags, xy: Floats, own: Hits, radius: float
) -> Hits:
    """Where stations at these points join other usable lines than their own, which are by point."""
    segments = vertices.segments_of(usable)
    parts = Locator(vertices, segments).parts_within(xy, own.metres + radius + AT_VERTEX)
    walker = _Walker(vertices, segments)
    hits = Hits.joined(
        part.take(_is_beside(part, own, radius) & _is_nearest_point(vertices, part, walker.degree))
        for part in parts
    )
    hits = hits.take(hits.segment != own.segment[hits.point])
    if not len(hits.point):
        return hits
    spots, own_spots = (vertices.point_on(each.segment, each.along) for each in (hits, own))
    scale, chosen = vertices.geodesic.scale_at(xy), []
    for rows in np.split(np.arange(len(hits.point)), np.flatnonzero(np.diff(hits.point)) + 1):
        point = hits.point[rows[0]]
        segment = np.append(own.segment[point], hits.segment[rows])
        along = np.append(own.along[point], hits.along[rows])
        places = (np.vstack([own_spots[point], spots[rows]]) - xy[point]) @ scale[point].T
        _own, *others = walker.separate(segment, along, places, scale[point])
        chosen += [rows[at - 1] for at in others]
    return hits.take(np.array(chosen, np.int64))


def _is_beside(hits: Hits, own: Hits, radius: float) -> Flags:
    """A station that was moved to the main network does not reach all that lies on the way."""
    nearest = hits.metres[np.searchsorted(hits.point, hits.point)]
    is_beside: Flags = hits.metres <= nearest + radius + AT_VERTEX
    return is_beside | (hits.metres >= own.metres[hits.point] - 1)


def _is_nearest_point(vertices: LineVertices, hits: Hits, degree: Ints) -> Flags:
    """Whether the track leads away from the station on every side of each hit."""
    metres = vertices.metres[hits.segment]
    at_start, at_end = hits.along * metres <= AT_VERTEX, (1 - hits.along) * metres <= AT_VERTEX
    side = np.concatenate([np.flatnonzero(at_start), np.flatnonzero(at_end)])
    vertex_id = vertices.vertex_id[np.append(hits.segment[at_start], hits.segment[at_end] + 1)]
    keys = hits.point[side] * vertices.id_count + vertex_id
    _, first, count = np.unique(keys, return_index=True, return_counts=True)
    is_nearest: Flags = ~at_start & ~at_end
    is_nearest[side[first[count == degree[vertex_id[first]]]]] = True
    return is_nearest


class _Walker:
    """Follows track as a train would. A move is from a vertex to the one before or after it."""

    def __init__(self, vertices: LineVertices, segments: Ints) -> None:
        self._vertices = vertices
        start, end = np.append(segments, segments + 1), np.append(segments + 1, segments)
        self.degree = np.bincount(vertices.vertex_id[start], minlength=vertices.id_count)
        order = np.argsort(vertices.vertex_id[start], kind="stable")
        self._moves, self._first = np.column_stack([start, end])[order], offsets_of(self.degree)

    def separate(
        self, segment: Ints, along: Floats, places: Floats, scale: Floats
    ) -> Iterator[int]:
        """Which points are on a track that no earlier one is on. Places are in metres."""
        is_left, metres = np.ones(len(segment), bool), self._vertices.metres[segment]
        for at in range(len(segment)):
            if not is_left[at]:
                continue
            yield at
            is_left[at] = False
            if is_left.any():
                limit = _WAVERING * np.hypot(*(places - places[at]).T) + AT_VERTEX
                entered = self._walk(int(segment[at]), along[at], limit[is_left].max(), scale)
                forward = [entered.get((each, each + 1), np.inf) for each in segment.tolist()]
                backward = [entered.get((each + 1, each), np.inf) for each in segment.tolist()]
                way = np.minimum(forward + along * metres, backward + (1 - along) * metres)
                is_left &= way > limit

    def _walk(
        self, segment: int, along: float, limit: float, scale: Floats
    ) -> dict[tuple[int, int], float]:
        """The metres from a point to the start of each move that is within the limit."""
        metres = self._vertices.metres
        queue = [(-along * metres[segment], segment, segment + 1)]
        queue = sorted([*queue, ((along - 1) * metres[segment], segment + 1, segment)])
        entered: dict[tuple[int, int], float] = {}
        while queue:
            way, start, end = heapq.heappop(queue)
            if (start, end) not in entered:
                entered[start, end] = way
                if (way := way + metres[min(start, end)]) <= limit:
                    for move in self._onward(start, end, scale):
                        heapq.heappush(queue, (way, *move))
        return entered

    def _onward(self, start: int, end: int, scale: Floats) -> list[tuple[int, int]]:
        xy, vertex_id = self._vertices.xy, self._vertices.vertex_id[end]
        leaving = self._moves[self._first[vertex_id] : self._first[vertex_id + 1]].tolist()
        moves = [(one, other) for one, other in leaving if (one, other) != (end, start)]
        if len(moves) < 2:
            return moves
        came, *steps = (scale @ (xy[other] - xy[one]) for one, other in [(start, end), *moves])
        least = _STRAIGHT_ON * np.hypot(*came)
        return [move for move, step in zip(moves, steps) if came @ step >= least * np.hypot(*step)]
