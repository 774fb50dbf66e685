"""Sharing a network out among areas: the values of a field of its lines, or polygons."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..arrays import Array, Floats, Ints
from ..errors import InputError
from ..geodesy import GeodesicCrs
from ..io.cells.input_table import InputTable
from ..io.cells.spellings import as_text, first_spellings
from ..model.connectivity import lightest_arcs
from ..model.problem import Network, Problem
from ..model.shapes import Shapes
from ..model.steps import station_nodes
from ..network.geometry.polygons import polygons_in
from ..schema import Role
from ..text import format_list, format_number, log, tr
from .line_matching import NONE, match_lines

_ROUNDING = 1e-9  # of an arc's length


class Areas(NamedTuple):
    """The last of the names stands for what lies in no area."""

    names: list[str]
    share: csr_matrix  # [area, arc]: of the arc's length. Each arc's shares add up to 1
    at_start: Ints  # by arc, the area of the freight that is loaded onto it
    at_end: Ints  # and of the freight that is unloaded from it


class _LineSegments(NamedTuple):
    geometry: Array
    arc: Ints
    share: Floats  # of that arc, on the ground


def whole_network(network: Network) -> Areas:
    return _of_whole_arcs([tr("Whole network")], np.zeros(network.arc_count, np.int64))


def areas_of_lines(network: Network, lines: InputTable) -> Areas:
    """A station may serve several owners, so freight counts for that of the line it leaves by."""
    match = match_lines(network, lines)
    for warning in match.warnings:
        log.warning(warning)
    names, of_row = numbered_areas(lines, [""] * len(lines))
    return _of_whole_arcs(names, np.where(match.row == NONE, len(names), of_row[match.row]))


def areas_of_regions(problem: Problem, regions: InputTable) -> Areas:
    """Where polygons overlap, or a line runs along their border, the first of them counts."""
    network, shapes = problem.network, problem.network.shapes
    if shapes is None or not len(shapes.xy):
        raise InputError(tr("The plan's lines have no geometry, so they lie in no region."))
    error = tr("Regions must be polygons, but {place} is not.")
    polygons = polygons_in(shapes.crs, regions, error)
    unnamed = [tr("Region {id}").format(id=each) for each in regions.feature_ids]
    names, of_row = numbered_areas(regions, unnamed)
    if undrawn := len(np.unique(network.line_id[shapes.counts < 2])):
        text = tr("Lines with no geometry are placed by the nearest known points: {count}.")
        log.warning(text.format(count=format_number(undrawn)))
    xy = _node_positions(problem)
    segments = _segments(shapes, xy[network.tail], xy[network.head])
    row, arc, part = map(np.concatenate, zip(*_cut(segments, polygons, regions)))
    if not len(row):
        text = tr("No polygon of “{layer}” touches an open line. Check its position and its CRS.")
        raise InputError(text.format(layer=regions.name))
    rest = 1 - np.bincount(arc, part, network.arc_count)
    outside = np.flatnonzero(rest > _ROUNDING)
    area = np.append(of_row[row], np.full(len(outside), len(names)))
    entries = np.append(part, rest[outside]), (area, np.append(arc, outside))
    share = csr_matrix(entries, (len(names) + 1, network.arc_count))
    of_node = np.append(of_row, len(names))[_first_holding(polygons, xy)][station_nodes(problem)]
    return Areas([*names, no_area()], share, of_node[network.tail], of_node[network.head])


def no_area() -> str:
    return tr("(in no area)")


def _of_whole_arcs(names: list[str], area: Ints) -> Areas:
    entries = np.ones(len(area)), (area, np.arange(len(area)))
    return Areas([*names, no_area()], csr_matrix(entries, (len(names) + 1, len(area))), area, area)


def numbered_areas(layer: InputTable, unnamed: Sequence[str]) -> tuple[list[str], Ints]:
    """The areas' names, and each row's number among them. A row with none comes after them all."""
    texts = [as_text(cell) for cell in layer.column(Role.GROUP)]
    spelling = first_spellings(texts, layer.field_names.get(Role.GROUP, ""))
    own = [spelling[text] or other for text, other in zip(texts, unnamed)]
    number = {name: at for at, name in enumerate(dict.fromkeys(filter(None, own)))}
    return list(number), np.array([number.get(name, len(number)) for name in own], np.int64)


def _cut(
    pieces: _LineSegments, polygons: Array, layer: InputTable
) -> Iterator[tuple[Ints, Ints, Floats]]:
    """For each polygon: its row, and the arcs inside with their shares, a segment at a time."""
    segments, arc, weight = pieces
    tree, left, overlapping = shapely.STRtree(segments), segments.copy(), []
    length = shapely.length(segments)
    shapely.prepare(polygons)
    for row, polygon in enumerate(polygons):
        near = tree.query(polygon, "intersects")
        is_taken = shapely.is_empty(left[near])
        if shapely.contains_properly(polygon, segments[near[is_taken]]).any():
            overlapping.append(layer.feature_ids[row])
        near = near[~is_taken]
        rest = np.full(len(near), shapely.LineString())
        crosses = ~shapely.covers(polygon, left[near])
        rest[crosses] = shapely.difference(left[near[crosses]], polygon)
        inside = shapely.length(left[near]) - shapely.length(rest)
        part = np.divide(inside, length[near], out=np.ones(len(near)), where=length[near] > 0)
        left[near], counts = rest, part > _ROUNDING
        yield np.full(counts.sum(), row), arc[near[counts]], (weight[near] * part)[counts]
    if overlapping:
        text = tr(
            "Features {features} of “{layer}” overlap earlier ones. What lies in several counts"
            " for the first."
        )
        log.warning(text.format(features=format_list(overlapping), layer=layer.name))


def _segments(shapes: Shapes, tails: Floats, heads: Floats) -> _LineSegments:
    """From vertex to vertex. An arc that is not drawn runs straight, if its ends have a place."""
    of_vertex = np.repeat(np.arange(len(shapes.counts)), shapes.counts)
    first = np.flatnonzero(of_vertex[:-1] == of_vertex[1:])
    straight = np.flatnonzero((shapes.counts < 2) & ~np.isnan(tails + heads).any(axis=1))
    start = np.vstack([shapes.xy[first], tails[straight]])
    end = np.vstack([shapes.xy[first + 1], heads[straight]])
    arc = np.append(of_vertex[first], straight)
    size = GeodesicCrs(shapes.crs).metres(start, end) if shapes.crs else np.hypot(*(end - start).T)
    size = size + _ROUNDING  # an arc between two stations at one point still lies there
    segments = shapely.linestrings(np.stack([start, end], axis=1))
    is_point = (start == end).all(axis=1)
    segments[is_point] = shapely.points(start[is_point])
    return _LineSegments(segments, arc, size / np.bincount(arc, size)[arc])


def _node_positions(problem: Problem) -> Floats:
    """A station's own point where it has one. A node with no place takes that of the nearest."""
    stations, xy = problem.stations, problem.network.node_xy
    located = np.flatnonzero(~np.isnan(stations.x))[::-1]  # of several at a node, the first wins
    xy[stations.node[located]] = np.column_stack([stations.x, stations.y])[located]
    if (is_lost := np.isnan(xy[:, 0])).any():
        graph = lightest_arcs(problem.network, problem.network.length_km)
        placed = np.flatnonzero(~is_lost)
        *_, nearest = dijkstra(graph, False, placed, return_predecessors=True, min_only=True)
        xy[is_lost & (nearest >= 0)] = xy[nearest[is_lost & (nearest >= 0)]]
    return xy


def _first_holding(polygons: Array, xy: Floats) -> Ints:
    """By point, the first polygon that it lies in. With none, their count."""
    drawn = np.flatnonzero(~np.isnan(xy[:, 0]))
    row, point = shapely.STRtree(shapely.points(xy[drawn])).query(polygons, "intersects")
    first = np.full(len(xy), len(polygons))
    np.minimum.at(first, drawn[point], row)
    return first
