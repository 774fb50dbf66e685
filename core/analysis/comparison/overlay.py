"""Laying one network over another, so that the same track is the same arc in both."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from ...arrays import Floats, Ints
from ...errors import not_none
from ...geodesy import GeodesicCrs
from ...model.columns import rows_of
from ...model.matching import UNMATCHED, match_arcs, match_nodes
from ...model.problem import Network
from ...model.shapes import Shapes


class Overlay(NamedTuple):
    """Both networks, with the same nodes and in the new one's CRS."""

    old: SplitArcs
    new: SplitArcs
    match: Ints  # each old arc's number among the new ones, or UNMATCHED


def overlay(old: Network, new: Network) -> Overlay:
    """Where only one has a node on a line, such as a station, the other is cut there too."""
    metre = None
    if old.shapes and new.shapes and old.shapes.crs and new.shapes.crs:
        geodesic = GeodesicCrs(new.shapes.crs)
        xy, metre = (
            geodesic.transform_from(GeodesicCrs(old.shapes.crs), old.shapes.xy),
            geodesic.metre,
        )
        old = replace(old, shapes=replace(old.shapes, xy=xy, crs=new.shapes.crs))
    old, new = _with_common_nodes(old, new, match_nodes(old, new))
    whole = _matched(*(SplitArcs(network, np.arange(network.arc_count)) for network in (old, new)))
    old_only = np.flatnonzero(whole.match == UNMATCHED)
    new_only = np.setdiff1d(np.arange(new.arc_count), whole.match)
    if metre is None or not len(old_only) or not len(new_only):
        return whole
    return _matched(
        cut_arcs(old, old_only, _ends_of(new, new_only), metre),
        cut_arcs(new, new_only, _ends_of(old, old_only), metre),
    )


def _with_common_nodes(old: Network, new: Network, node: Ints) -> tuple[Network, Network]:
    """The new network's nodes, then those that only the old one has."""
    own = node == UNMATCHED
    node = np.where(own, new.node_count + np.cumsum(own) - 1, node)
    ids = np.append(new.node_id, old.node_id[own])
    names = np.append(new.node_name, old.node_name[own])
    return (
        replace(old, tail=node[old.tail], head=node[old.head], node_id=ids, node_name=names),
        replace(new, node_id=ids, node_name=names),
    )


def _matched(old: SplitArcs, new: SplitArcs) -> Overlay:
    same_nodes = np.arange(old.network.node_count)
    return Overlay(old, new, match_arcs(old.network, new.network, same_nodes))


def _ends_of(network: Network, arcs: Ints) -> Floats:
    """The nodes' positions; NaN for those that end none of these arcs."""
    is_end = np.isin(np.arange(network.node_count), [network.tail[arcs], network.head[arcs]])
    return np.where(is_end[:, None], network.node_xy, np.nan)


class SplitArcs(NamedTuple):
    network: Network  # with an arc for each part
    arc: Ints  # what each was cut from


class _Marks(NamedTuple):
    """Nodes along arcs."""

    arc: Ints
    node: Ints
    share: Floats  # of the arc that lies before the node


def cut_arcs(network: Network, arcs: Ints, node_xy: Floats, reach: float) -> SplitArcs:
    """Cut these arcs at the nodes within reach of them. Nodes at NaN cut nothing."""
    shapes = not_none(network.shapes)
    cuts = _nodes_on(network, arcs, node_xy, reach)
    drawing, vertex = _with_vertices(shapes, cuts, node_xy)
    every = np.arange(network.arc_count)
    tails = _Marks(every, network.tail, np.zeros(len(every)))
    heads = _Marks(every, network.head, np.ones(len(every)))
    marks = _Marks._make(map(np.concatenate, zip(tails, cuts, heads)))
    order = np.argsort(marks.arc, kind="stable")
    start, end = np.array([order[:-1], order[1:]])[:, np.diff(marks.arc[order]) == 0]
    arc, share = marks.arc[start], marks.share[end] - marks.share[start]
    parts = rows_of(network, arc, share) | {"tail": marks.node[start], "head": marks.node[end]}
    return SplitArcs(replace(network, **parts, shapes=drawing.cut(vertex[start], vertex[end])), arc)


def _nodes_on(network: Network, arcs: Ints, node_xy: Floats, reach: float) -> _Marks:
    """In order along each arc. Nodes at its ends do not count."""
    shapes = not_none(network.shapes)
    arcs, nodes = arcs[shapes.counts[arcs] > 1], np.flatnonzero(np.isfinite(node_xy[:, 0]))
    drawn, points = shapes.take(arcs), shapely.points(node_xy[nodes])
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
