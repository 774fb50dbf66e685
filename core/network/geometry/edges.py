"""Cutting lines into edges. An edge joins two neighbouring nodes, and has up to two arcs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats, Ints
from ...geodesy import GeodesicCrs
from ...model.shapes import Shapes
from .end_ids import EndIds
from .vertices import LineVertices


@dataclass(frozen=True, eq=False)
class Edges:
    row: Ints  # of the feature
    vertex_ids: Ints  # [edge, start or end]
    end_rows: Ints  # the same, as rows of the drawing; -1 if it cannot be drawn
    metres: Floats  # NaN if it has no geometry of its own
    drawing: Shapes  # what the vertices refer to

    def measured_km(self, features: int) -> Floats:
        """By feature; NaN for one with no geometry."""
        km = np.bincount(self.row, self.metres, features) / 1000
        return np.where(np.bincount(self.row, minlength=features) > 0, km, np.nan)

    def straight_km(self, features: int, geodesic: GeodesicCrs) -> Floats:
        """By feature with no geometry, between its two nodes; NaN if one has no position."""
        km, drawn = np.full(features, np.nan), np.isnan(self.metres) & (self.end_rows[:, 0] >= 0)
        if drawn.any():
            km[self.row[drawn]] = geodesic.metres(*self.drawing.xy[self.end_rows[drawn].T]) / 1000
        return km

    def locate(self, vertices: LineVertices, vertex: Ints, along: Floats) -> tuple[Ints, Floats]:
        """The edge of each spot so far along a vertex's segment, and its share of the way on it."""
        drawn = np.flatnonzero(~np.isnan(self.metres))
        edge = drawn[np.searchsorted(self.end_rows[drawn, 0], vertex, "right") - 1]
        so_far = np.append(0, np.cumsum(vertices.metres))
        start, end = so_far[self.end_rows[edge].T]
        metres = so_far[vertex] + along * vertices.metres[vertex] - start
        is_last = vertex + along == self.end_rows[edge, 1]
        return edge, np.where(is_last, 1, np.minimum(metres / np.maximum(end - start, 1e-9), 1))

    def shares(self) -> Floats:
        """Each edge's part of its feature's length and cost."""
        whole = np.bincount(self.row, self.metres)[self.row]
        return np.divide(self.metres, whole, out=np.ones(len(whole)), where=whole > 0)


def cut_edges(vertices: LineVertices, station_ids: Ints) -> Edges:
    is_node = vertices.is_end | (np.bincount(vertices.vertex_id)[vertices.vertex_id] > 1)
    at = np.flatnonzero(is_node | np.isin(vertices.vertex_id, station_ids))
    end_rows = np.column_stack([at[:-1], at[1:]])[vertices.part[at[:-1]] == vertices.part[at[1:]]]
    # A part's last vertex starts no segment, so each sum holds its own edge's segments alone.
    metres = np.add.reduceat(vertices.metres, end_rows[:, 0]) if len(end_rows) else np.zeros(0)
    drawing = Shapes(vertices.xy, np.array([0, len(vertices.xy)]), vertices.geodesic.wkt)
    return Edges(
        vertices.row[end_rows[:, 0]], vertices.vertex_id[end_rows], end_rows, metres, drawing
    )


def with_undrawn_lines(edges: Edges, nodes: EndIds, node_xy: Floats) -> Edges:
    """Add the lines that have end ids but no geometry, drawn straight if their ends are known."""
    rows = np.setdiff1d(np.flatnonzero(nodes.ends[:, 0] >= 0), edges.row)
    vertex_ids, drawing = nodes.ends[rows], edges.drawing
    known = ~np.isnan(node_xy[vertex_ids]).any(axis=(1, 2))
    end_rows = np.full(vertex_ids.shape, -1)
    end_rows[known] = len(drawing.xy) + np.arange(2 * known.sum()).reshape(-1, 2)
    xy = np.concatenate([drawing.xy, node_xy[vertex_ids[known].ravel()]])
    order = np.argsort(np.append(edges.row, rows), kind="stable")
    old = edges.row, edges.vertex_ids, edges.end_rows, edges.metres
    new = rows, vertex_ids, end_rows, np.full(len(rows), np.nan)
    row, vertex_ids, end_rows, metres = (np.concatenate(both)[order] for both in zip(old, new))
    return Edges(row, vertex_ids, end_rows, metres, Shapes(xy, np.array([0, len(xy)]), drawing.crs))
