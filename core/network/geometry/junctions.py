"""Where lines connect without sharing a vertex: at loose ends, and if asked at crossings."""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from itertools import chain

import numpy as np
from scipy.sparse import csr_matrix

from ...arrays import Floats, Ints
from .vertices import Hits, LineVertices, Locator

# What lies within this many search radii along the track is connected already.
_ALREADY_NEAR = 2.0


def join_loose_ends(vertices: LineVertices, tolerance: float) -> LineVertices:
    gaps = find_gaps(vertices, tolerance)
    cut, vertex_id = vertices.cut(gaps.segment, gaps.along)
    return cut.joined(vertices.vertex_id[gaps.point], vertex_id)


def join_crossings(vertices: LineVertices) -> LineVertices:
    locator = Locator(vertices, vertices.segments)
    pairs = locator.index.query(locator.index.geometries, predicate="intersects")
    one, other = locator.segments[pairs[:, pairs[0] < pairs[1]]]
    step, other_step = (
        vertices.xy[one + 1] - vertices.xy[one],
        vertices.xy[other + 1] - vertices.xy[other],
    )
    apart, turn = vertices.xy[other] - vertices.xy[one], _cross(step, other_step)
    meets = turn != 0  # lines that run along each other do not cross
    along = np.concatenate([_cross(apart, other_step)[meets], _cross(apart, step)[meets]])
    along = np.clip(along / np.tile(turn[meets], 2), 0, 1)
    cut, vertex_id = vertices.cut(np.concatenate([one[meets], other[meets]]), along)
    return cut.joined(*np.split(vertex_id, 2))


def find_gaps(vertices: LineVertices, metres: float) -> Hits:
    """What each loose end would join within so many metres. A hit's point is the end's vertex.

    An end joins the other loose ends in reach, and the nearest line that this does not connect.
    """
    neighbours = _neighbours(vertices)
    ends = np.flatnonzero(vertices.is_end & (np.diff(neighbours.indptr)[vertices.vertex_id] == 1))
    ends = ends[np.unique(vertices.vertex_id[ends], return_index=True)[1]]
    hits, loose = (
        _with_ends_first(vertices, _in_reach(vertices, ends, metres), ends, metres),
        set(ends),
    )
    by_end = np.split(np.arange(len(hits.point)), np.flatnonzero(np.diff(hits.point)) + 1)
    choices = (
        _choose(vertices, neighbours, hits, rows, loose, metres) for rows in by_end if len(rows)
    )
    return hits.take(np.fromiter(chain.from_iterable(choices), np.int64))


def _in_reach(vertices: LineVertices, ends: Ints, metres: float) -> Hits:
    """The segments near these end vertices, except each end's own."""
    hits = Locator(vertices, vertices.segments).within(vertices.xy[ends], metres)
    end = ends[hits.point]
    return hits._replace(point=end).take((hits.segment != end) & (hits.segment + 1 != end))


def _with_ends_first(vertices: LineVertices, hits: Hits, ends: Ints, metres: float) -> Hits:
    """Move hits to the segment's loose end if that is in reach too, so that no sliver is left."""
    along, distance, at_end = hits.along.copy(), hits.metres.copy(), np.zeros(len(hits.point), bool)
    for side in (0, 1):
        rows = np.flatnonzero(np.isin(hits.segment + side, ends))
        apart = vertices.geodesic.metres(
            vertices.xy[hits.point[rows]], vertices.xy[hits.segment[rows] + side]
        )
        nearer = (apart <= metres) & (~at_end[rows] | (apart < distance[rows]))
        rows = rows[nearer]
        along[rows], distance[rows], at_end[rows] = side, apart[nearer], True
    moved = hits._replace(along=along, metres=distance)
    return moved.take(np.lexsort((distance, ~at_end, hits.point)))


def _choose(
    vertices: LineVertices,
    neighbours: csr_matrix,
    hits: Hits,
    rows: Ints,
    loose: set[int],
    metres: float,
) -> Iterator[int]:
    """Which of one end's hits to join: each that the earlier ones have not brought near."""
    limit = _ALREADY_NEAR * metres
    near = _vertices_within(neighbours, vertices.vertex_id[hits.point[rows[0]]], limit, {})
    for row in rows.tolist():
        segment, along = hits.segment[row], hits.along[row]
        by_start = near.get(vertices.vertex_id[segment], np.inf) + along * vertices.metres[segment]
        by_end = (
            near.get(vertices.vertex_id[segment + 1], np.inf)
            + (1 - along) * vertices.metres[segment]
        )
        if min(by_start, by_end) <= limit:
            continue
        yield row
        if along not in (0, 1) or segment + int(along) not in loose:
            return
        _vertices_within(neighbours, vertices.vertex_id[segment + int(along)], limit, near)


def _vertices_within(
    neighbours: csr_matrix, start: int, limit: float, found: dict[int, float]
) -> dict[int, float]:
    """Add the vertex ids within a few metres along the lines. scipy would visit them all."""
    queue = [(0.0, start)]
    while queue:
        metres, vertex_id = heapq.heappop(queue)
        if metres <= limit and metres < found.get(vertex_id, np.inf):
            found[vertex_id] = metres
            edges = slice(neighbours.indptr[vertex_id], neighbours.indptr[vertex_id + 1])
            for other, step in zip(neighbours.indices[edges], neighbours.data[edges]):
                heapq.heappush(queue, (metres + step, other))
    return found


def _neighbours(vertices: LineVertices) -> csr_matrix:
    """Metres between neighbouring vertices. A line stored twice counts once: its end is loose."""
    start, end = vertices.vertex_id[vertices.segments], vertices.vertex_id[vertices.segments + 1]
    keys = np.concatenate([start * vertices.id_count + end, end * vertices.id_count + start])
    keys, first = np.unique(keys, return_index=True)
    metres = np.tile(vertices.metres[vertices.segments], 2)[first]
    return csr_matrix((metres, np.divmod(keys, vertices.id_count)), (vertices.id_count,) * 2)


def _cross(one: Floats, other: Floats) -> Floats:
    return one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]
