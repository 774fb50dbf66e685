"""Putting stations on the network: at the node with their id, or on the nearest line."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..arrays import Array, Flags, Floats, Ints
from ..errors import InputError
from ..text import amount, log, some_of, tr
from .end_ids import EndIds
from .geometry import station_points
from .globe import Globe, globe_for
from .layer import Layer
from .locator import Hits, Locator
from .names import as_text, pair_up
from .track import Track, groups

OFF_NETWORK = -1

# A piece is a stray fragment, not a railway of its own, if it is below both of these.
_STRAY_SHARE, _STRAY_METRES = 0.5, 100_000


@dataclass(frozen=True, eq=False)
class Sites:
    """The stations, by feature."""

    ids: list[str]
    names: list[str]
    xy: Floats  # in the track's CRS; NaN without geometry
    place: Ints  # on the track, or OFF_NETWORK
    metres: Floats  # from where each was put, or else from the nearest line

    def label(self, row: int) -> str:
        name = self.names[row]
        return f"{self.ids[row]} ({name})" if name and name != self.ids[row] else self.ids[row]

    def labels(self, chosen: Flags) -> str:
        return some_of(self.label(row) for row in np.flatnonzero(chosen))


def place_stations(
    layer: Layer, shapes: Array, track: Track, nodes: EndIds | None, reach: float
) -> tuple[Track, Sites]:
    """The track cut at the stations, and where each station is."""
    ids, names = ([as_text(cell) for cell in layer.column(role)] for role in ("id", "name"))
    ids = [text or name or f"#{fid}" for text, name, fid in zip(ids, names, layer.feature_ids)]
    shapes = _in_crs_of(track, layer, shapes)
    nowhere = np.full(len(ids), OFF_NETWORK), np.full(len(ids), np.nan)
    sites = Sites(ids, names, station_points(shapes), *nowhere)
    if nodes:
        _put_at_nodes(sites, shapes, nodes, track.globe, reach)
    rows = np.flatnonzero((sites.place == OFF_NETWORK) & ~np.isnan(sites.xy[:, 0]))
    if len(rows) and len(track.segments):
        hits = _spots_for(sites, rows, track, reach)
        sites.metres[rows], near = hits.metres, hits.metres <= reach
        track, sites.place[rows[near]] = track.cut(hits.segment[near], hits.along[near])
    _warn_of_misfits(sites, layer, reach)
    return track, sites


def _in_crs_of(track: Track, layer: Layer, shapes: Array) -> Array:
    xy = shapely.get_coordinates(shapes)
    if not len(xy):
        return shapes
    xy = track.globe.taken_from(globe_for(layer.name, layer.crs, xy), xy)
    if track.globe.is_geographic and track.xy[:, 0].max(initial=0) > 180:
        xy[:, 0] %= 360
    if not np.isfinite(xy).all():
        text = tr("“{layer}” lies outside the area of the lines' CRS. Check both layers' CRSs.")
        raise InputError(text.format(layer=layer.name))
    moved: Array = shapely.set_coordinates(shapely.force_2d(shapes), xy)
    return moved


def _put_at_nodes(sites: Sites, shapes: Array, nodes: EndIds, globe: Globe, reach: float) -> None:
    node_of, same = (
        {text: node for node, text in enumerate(nodes.ids)},
        pair_up(sites.ids, nodes.ids),
    )
    sites.place[:] = [node_of[same[text]] if text in same else OFF_NETWORK for text in sites.ids]
    rows = np.flatnonzero(sites.place != OFF_NETWORK)
    rows = rows[~np.isnan(sites.xy[rows, 0] + nodes.xy[sites.place[rows], 0])]
    node_xy = nodes.xy[sites.place[rows]]
    in_zone = shapely.intersects_xy(shapes[rows], *node_xy.T)
    sites.metres[rows] = np.where(in_zone, 0, globe.metres(sites.xy[rows], node_xy))
    far = sites.metres > reach
    details = {"reach": amount(reach), "stations": sites.labels(far)}
    if far.sum() > len(rows) / 2:
        text = tr(
            "Most stations are over {reach} m from the node with the same id, as if stations and"
            " lines were numbered separately: {stations}. Choose the station field that holds node"
            " ids, clear the end-id fields to connect by geometry, or raise the snap distance."
        )
        raise InputError(text.format(**details))
    if far.any():
        text = tr("Stations over {reach} m from the node with their id are put there: {stations}.")
        log.warning(text.format(**details))


def _spots_for(sites: Sites, rows: Ints, track: Track, reach: float) -> Hits:
    """The nearest spot on a line, but on the main network if the other is a stray fragment."""
    hits = Locator(track, track.segments).nearest(sites.xy[rows])
    piece = groups(track.place_count, track.place[track.segments], track.place[track.segments + 1])
    piece = piece[track.place]
    size = np.bincount(piece, track.metres)
    stray = np.flatnonzero(
        size[piece[hits.segment]] < min(_STRAY_SHARE * size.max(), _STRAY_METRES)
    )
    if not len(stray):
        return hits
    main = Locator(track, track.segments[piece[track.segments] == size.argmax()])
    better = main.nearest(sites.xy[rows[stray]])
    moved = stray[better.metres <= reach]
    for column, values in zip(hits[1:], better.take(better.metres <= reach)[1:]):
        column[moved] = values
    if len(moved):
        text = tr("Stations nearest to a stray fragment are put on the main network: {stations}.")
        log.warning(text.format(stations=some_of(sites.label(row) for row in rows[moved])))
    return hits


def _warn_of_misfits(sites: Sites, layer: Layer, reach: float) -> None:
    off = sites.place == OFF_NETWORK
    far, shared = off & ~np.isnan(sites.metres), np.bincount(sites.place + 1)[sites.place + 1] > 1
    _, same_id, copies = np.unique(sites.ids, return_inverse=True, return_counts=True)
    for chosen, text in (
        (far, tr("Stations over {reach} m from any line are off the network: {stations}.")),
        (off & ~far, tr("Stations with no position or node are off the network: {stations}.")),
        (shared & ~off, tr("Stations at one point of the network share a node: {stations}.")),
        (copies[same_id] > 1, tr("“{layer}” has these ids more than once: {stations}.")),
    ):
        if chosen.any():
            details = {"reach": amount(reach), "layer": layer.name}
            log.warning(text.format(stations=sites.labels(chosen), **details))
