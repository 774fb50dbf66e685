"""Where lines connect without sharing a vertex: at loose ends, and if asked at crossings."""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from itertools import chain

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import Floats, Ints
from .locator import Hits, Locator
from .track import Track

# What lies within this many search radii along the track is connected already.
_ALREADY_NEAR = 2.0


def join_loose_ends(track: Track, tolerance: float) -> Track:
    gaps = find_gaps(track, tolerance)
    cut, place = track.cut(gaps.segment, gaps.along)
    return cut.joined(track.place[gaps.point], place)


def join_crossings(track: Track) -> Track:
    locator = Locator(track, track.segments)
    pairs = locator.index.query(locator.index.geometries, predicate="intersects")
    one, other = locator.segments[pairs[:, pairs[0] < pairs[1]]]
    step, other_step = track.xy[one + 1] - track.xy[one], track.xy[other + 1] - track.xy[other]
    apart, turn = track.xy[other] - track.xy[one], _cross(step, other_step)
    meets = turn != 0  # lines that run along each other do not cross
    along = np.concatenate([_cross(apart, other_step)[meets], _cross(apart, step)[meets]])
    along = np.clip(along / np.tile(turn[meets], 2), 0, 1)
    cut, place = track.cut(np.concatenate([one[meets], other[meets]]), along)
    return cut.joined(*np.split(place, 2))


def find_gaps(track: Track, metres: float) -> Hits:
    """What each loose end would join within so many metres. A hit's point is the end's vertex.

    An end joins the other loose ends in reach, and the nearest line that this does not connect.
    """
    neighbours = _neighbours(track)
    ends = np.flatnonzero(track.is_end & (np.diff(neighbours.indptr)[track.place] == 1))
    ends = ends[np.unique(track.place[ends], return_index=True)[1]]
    hits, loose = _with_ends_first(track, _in_reach(track, ends, metres), ends, metres), set(ends)
    by_end = np.split(np.arange(len(hits.point)), np.flatnonzero(np.diff(hits.point)) + 1)
    choices = (
        _choose(track, neighbours, hits, rows, loose, metres) for rows in by_end if len(rows)
    )
    return hits.take(np.fromiter(chain.from_iterable(choices), np.int64))


def _in_reach(track: Track, ends: Ints, metres: float) -> Hits:
    """The segments near these end vertices, except each end's own."""
    hits = Locator(track, track.segments).within(track.xy[ends], metres)
    end = ends[hits.point]
    return hits._replace(point=end).take((hits.segment != end) & (hits.segment + 1 != end))


def _with_ends_first(track: Track, hits: Hits, ends: Ints, metres: float) -> Hits:
    """Move hits to the segment's loose end if that is in reach too, so that no sliver is left."""
    along, distance, at_end = hits.along.copy(), hits.metres.copy(), np.zeros(len(hits.point), bool)
    for side in (0, 1):
        rows = np.flatnonzero(np.isin(hits.segment + side, ends))
        apart = track.globe.metres(track.xy[hits.point[rows]], track.xy[hits.segment[rows] + side])
        nearer = (apart <= metres) & (~at_end[rows] | (apart < distance[rows]))
        rows = rows[nearer]
        along[rows], distance[rows], at_end[rows] = side, apart[nearer], True
    moved = hits._replace(along=along, metres=distance)
    return moved.take(np.lexsort((distance, ~at_end, hits.point)))


def _choose(
    track: Track, neighbours: csr_matrix, hits: Hits, rows: Ints, loose: set[int], metres: float
) -> Iterator[int]:
    """Which of one end's hits to join: each that the earlier ones have not brought near."""
    limit = _ALREADY_NEAR * metres
    near = _places_within(neighbours, track.place[hits.point[rows[0]]], limit, {})
    for row in rows.tolist():
        segment, along = hits.segment[row], hits.along[row]
        by_start = near.get(track.place[segment], np.inf) + along * track.metres[segment]
        by_end = near.get(track.place[segment + 1], np.inf) + (1 - along) * track.metres[segment]
        if min(by_start, by_end) <= limit:
            continue
        yield row
        if along not in (0, 1) or segment + int(along) not in loose:
            return
        _places_within(neighbours, track.place[segment + int(along)], limit, near)


def _places_within(
    neighbours: csr_matrix, start: int, limit: float, found: dict[int, float]
) -> dict[int, float]:
    """Add the places within a few metres of track. scipy's search would touch every place."""
    queue = [(0.0, start)]
    while queue:
        metres, place = heapq.heappop(queue)
        if metres <= limit and metres < found.get(place, np.inf):
            found[place] = metres
            edges = slice(neighbours.indptr[place], neighbours.indptr[place + 1])
            for other, step in zip(neighbours.indices[edges], neighbours.data[edges]):
                heapq.heappush(queue, (metres + step, other))
    return found


def _neighbours(track: Track) -> csr_matrix:
    """Metres between neighbouring places. A line stored twice counts once, so its end is loose."""
    start, end = track.place[track.segments], track.place[track.segments + 1]
    keys = np.concatenate([start * track.place_count + end, end * track.place_count + start])
    keys, first = np.unique(keys, return_index=True)
    metres = np.tile(track.metres[track.segments], 2)[first]
    return csr_matrix((metres, np.divmod(keys, track.place_count)), (track.place_count,) * 2)


def _cross(one: Floats, other: Floats) -> Floats:
    return one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]
