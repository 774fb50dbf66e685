"""Cutting the track into links: the stretches of a line between neighbouring nodes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..shapes import Shapes
from .end_ids import EndIds
from .track import Track


@dataclass(frozen=True, eq=False)
class Links:
    row: Ints  # of the feature
    places: Ints  # [link, start or end]
    vertices: Ints  # the same; -1 for a link that cannot be drawn
    metres: Floats  # NaN if it has no geometry of its own
    drawing: Shapes  # what the vertices refer to

    def measured_km(self, features: int) -> Floats:
        """By feature; NaN for one with no geometry."""
        km = np.bincount(self.row, self.metres, features) / 1000
        return np.where(np.bincount(self.row, minlength=features) > 0, km, np.nan)

    def shares(self) -> Floats:
        """Each link's part of its feature's length and cost."""
        whole = np.bincount(self.row, self.metres)[self.row]
        return np.divide(self.metres, whole, out=np.ones(len(whole)), where=whole > 0)


def cut_links(track: Track, station_places: Ints) -> Links:
    is_node = track.is_end | (np.bincount(track.place)[track.place] > 1)
    at = np.flatnonzero(is_node | np.isin(track.place, station_places))
    vertices = np.column_stack([at[:-1], at[1:]])[track.part[at[:-1]] == track.part[at[1:]]]
    # A part's last vertex starts no segment, so each sum holds its own link's segments alone.
    metres = np.add.reduceat(track.metres, vertices[:, 0]) if len(vertices) else np.zeros(0)
    drawing = Shapes(track.xy, np.array([0, len(track.xy)]), track.globe.wkt)
    return Links(track.row[vertices[:, 0]], track.place[vertices], vertices, metres, drawing)


def with_undrawn_lines(links: Links, nodes: EndIds, node_xy: Floats) -> Links:
    """Add the lines that have end ids but no geometry, drawn straight if their ends are known."""
    rows = np.setdiff1d(np.flatnonzero(nodes.ends[:, 0] >= 0), links.row)
    places, drawing = nodes.ends[rows], links.drawing
    known = ~np.isnan(node_xy[places]).any(axis=(1, 2))
    vertices = np.full(places.shape, -1)
    vertices[known] = len(drawing.xy) + np.arange(2 * known.sum()).reshape(-1, 2)
    xy = np.concatenate([drawing.xy, node_xy[places[known].ravel()]])
    order = np.argsort(np.append(links.row, rows), kind="stable")
    old = links.row, links.places, links.vertices, links.metres
    new = rows, places, vertices, np.full(len(rows), np.nan)
    row, places, vertices, metres = (np.concatenate(both)[order] for both in zip(old, new))
    return Links(row, places, vertices, metres, Shapes(xy, np.array([0, len(xy)]), drawing.crs))
