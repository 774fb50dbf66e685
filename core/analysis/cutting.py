"""Cutting a network's arcs where another network has nodes on them."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Floats, Ints
from ..problem import Network
from ..shapes import Shapes


class SplitArcs(NamedTuple):
    network: Network  # with an arc for each piece
    arc: Ints  # what each was cut from


class _Marks(NamedTuple):
    """Nodes along arcs."""

    arc: Ints
    node: Ints
    share: Floats  # of the arc that lies before the node


def cut_arcs(network: Network, arcs: Ints, node_xy: Floats, reach: float) -> SplitArcs:
    """Cut these arcs at the nodes within reach of them. Nodes at NaN cut nothing."""
    assert network.shapes is not None
    cuts = _nodes_on(network, arcs, node_xy, reach)
    drawing, vertex = _with_vertices(network.shapes, cuts, node_xy)
    every = np.arange(network.arc_count)
    tails = _Marks(every, network.tail, np.zeros(len(every)))
    heads = _Marks(every, network.head, np.ones(len(every)))
    marks = _Marks._make(map(np.concatenate, zip(tails, cuts, heads)))
    order = np.argsort(marks.arc, kind="stable")
    start, end = np.array([order[:-1], order[1:]])[:, np.diff(marks.arc[order]) == 0]
    arc, share = marks.arc[start], marks.share[end] - marks.share[start]
    split = replace(
        network,
        tail=marks.node[start],
        head=marks.node[end],
        length_km=network.length_km[arc] * share,
        cost=network.cost[arc] * share,
        capacity=network.capacity[arc],
        line_id=network.line_id[arc],
        shapes=drawing.cut(vertex[start], vertex[end]),
    )
    return SplitArcs(split, arc)


def _nodes_on(network: Network, arcs: Ints, node_xy: Floats, reach: float) -> _Marks:
    """In order along each arc. Nodes at its ends do not count."""
    assert network.shapes is not None
    arcs, nodes = arcs[network.shapes.counts[arcs] > 1], np.flatnonzero(np.isfinite(node_xy[:, 0]))
    drawn, points = network.shapes.take(arcs), shapely.points(node_xy[nodes])
    lines = shapely.linestrings(drawn.xy, indices=np.repeat(np.arange(len(arcs)), drawn.counts))
    point, line = shapely.STRtree(lines).query(points, "dwithin", distance=reach)
    along = shapely.line_locate_point(lines[line], points[point])
    whole = shapely.length(lines[line])
    arc, node = arcs[line], nodes[point]
    is_end = (node == network.tail[arc]) | (node == network.head[arc])
    inner = np.flatnonzero(~is_end & (along > reach) & (along < whole - reach))
    inner = inner[np.lexsort((along[inner], arc[inner]))]
    return _Marks(arc[inner], node[inner], along[inner] / whole[inner])


def _with_vertices(shapes: Shapes, cuts: _Marks, node_xy: Floats) -> tuple[Shapes, Ints]:
    """All vertices, with one more for each cut; and which are the tails, the cuts and the heads."""
    along = np.append(0, np.cumsum(np.hypot(*np.diff(shapes.xy, axis=0).T)))
    first, last = shapes.first[:-1], shapes.first[1:] - 1
    start, end = along[first[cuts.arc]], along[last[cuts.arc]]
    before = np.searchsorted(along, start + cuts.share * (end - start))
    xy = np.insert(shapes.xy, before, node_xy[cuts.node], axis=0)
    tails, heads = (
        np.where(shapes.counts > 0, old + np.searchsorted(before, old, "right"), -1)
        for old in (first, last)
    )
    vertex = np.concatenate([tails, before + np.arange(len(before)), heads])
    return Shapes(xy, np.array([0, len(xy)]), shapes.crs), vertex
