"""The stations as the layer has them, in the CRS of the lines."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np
import shapely

from ...arrays import Array, Flags, Floats, Ints
from ...errors import InputError, Remedy
from ...geodesy import checked_crs
from ...io.cells.headers import guess_column, suggests_zone
from ...io.cells.input_table import InputTable
from ...io.cells.spellings import as_text, first_spellings, pair_up
from ...schema import STATION_ROLES, Role
from ...text import format_list, tr
from .coordinates import station_points
from .vertices import LineVertices

OFF_NETWORK = -1


@dataclass(frozen=True, eq=False)
class StationFeatures:
    """By feature. Snapping the stations fills the last two columns."""

    layer: InputTable
    ids: list[str]
    names: list[str]
    shapes: Array
    xy: Floats  # NaN without geometry
    vertex_id: Ints  # on the lines, or OFF_NETWORK
    metres: Floats  # from where each was put, or else from the nearest line

    def label(self, row: int) -> str:
        name = self.names[row]
        return f"{self.ids[row]} ({name})" if name and name != self.ids[row] else self.ids[row]

    def labels(self, chosen: Flags) -> str:
        return format_list(self.label(row) for row in np.flatnonzero(chosen))

    def zones(self) -> dict[str, list[int]]:
        """The rows of each zone's stations. A station's zones have semicolons between them."""
        field = self.layer.field_names.get(Role.ZONE, "")
        parts = (re.split("[;；]", as_text(cell)) for cell in self.layer.column(Role.ZONE))
        listed = [list(filter(None, map(as_text, own))) for own in parts]
        spelling = first_spellings((text for texts in listed for text in texts), field)
        if Role.ZONE in self.layer.cells and not spelling:
            text = tr("“{field}” of “{layer}” is empty. Fill in the zones, or clear “Zone field”.")
            raise InputError(text.format(field=field, layer=self.layer.name))
        rows: dict[str, list[int]] = {}
        for row, texts in enumerate(listed):
            for zone in dict.fromkeys(spelling[text] for text in texts):
                rows.setdefault(zone, []).append(row)
        return rows

    def nodes_among(self, node_ids: list[str]) -> Ints:
        """The node that has each station's id, or OFF_NETWORK."""
        number = {text: node for node, text in enumerate(node_ids)}
        same = pair_up(self.ids, node_ids)
        return np.array([number[same[t]] if t in same else OFF_NETWORK for t in self.ids], np.int64)

    def metres_to(self, rows: Ints, xy: Floats, vertices: LineVertices) -> Floats:
        """From these stations to these points. A point within a zone is no distance from it."""
        inside = shapely.intersects_xy(self.shapes[rows], *xy.T)
        return np.where(inside, 0.0, vertices.geodesic.metres(self.xy[rows], xy))


def read_station_features(
    layer: InputTable, shapes: Array, vertices: LineVertices
) -> StationFeatures:
    ids, names = ([as_text(cell) for cell in layer.column(role)] for role in STATION_ROLES)
    ids = [text or name or f"#{fid}" for text, name, fid in zip(ids, names, layer.feature_ids)]
    zones = layer.field_names.get(Role.ZONE, "")
    are_names = guess_column(Role.STATION_NAME, [*layer.fields]) == zones
    if are_names and not (any(names) or suggests_zone(zones)):
        names = [as_text(cell) for cell in layer.column(Role.ZONE)]  # namesakes are one zone
    shapes = _in_crs_of(vertices, layer, shapes)
    nowhere = np.full(len(ids), OFF_NETWORK), np.full(len(ids), np.nan)
    return StationFeatures(layer, ids, names, shapes, station_points(shapes), *nowhere)


def _in_crs_of(vertices: LineVertices, layer: InputTable, shapes: Array) -> Array:
    xy = shapely.get_coordinates(shapes)
    if not len(xy):
        return shapes
    xy = vertices.geodesic.transform_from(checked_crs(layer.name, layer.crs, xy), xy)
    if vertices.geodesic.is_geographic and vertices.xy[:, 0].max(initial=0) > 180:
        xy[:, 0] %= 360
    if not np.isfinite(xy).all():
        text = tr("“{layer}” lies outside the area of the lines' CRS. Check both layers' CRSs.")
        raise InputError(text.format(layer=layer.name), remedy=Remedy.CRS)
    moved: Array = shapely.set_coordinates(shapely.force_2d(shapes), xy)
    return moved
