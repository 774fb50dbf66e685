"""Putting stations on the network: at the node with their id, or on the nearest line."""

from __future__ import annotations

import numpy as np

from ..arrays import Flags, Ints
from ..errors import InputError
from ..text import amount, log, some_of, tr
from .end_ids import EndIds
from .locator import Hits, Locator
from .sites import OFF_NETWORK, Sites
from .track import Track, groups

# A piece is a stray fragment, not a railway of its own, if it is below both of these.
_STRAY_SHARE, _STRAY_METRES = 0.5, 100_000


def place_stations(
    sites: Sites, track: Track, nodes: EndIds | None, has_capacity: Flags, reach: float
) -> Track:
    """Fill in where each station is, and return the track cut there."""
    if nodes:
        _put_at_nodes(sites, nodes, track, reach)
    rows = np.flatnonzero((sites.place == OFF_NETWORK) & ~np.isnan(sites.xy[:, 0]))
    if len(rows) and len(track.segments):
        hits = Locator(track, track.segments).nearest(sites.xy[rows])
        _prefer_main_network(sites, rows, hits, track, has_capacity, reach)
        sites.metres[rows] = sites.metres_to(rows, track.point_on(hits.segment, hits.along), track)
        near = sites.metres[rows] <= reach
        track, sites.place[rows[near]] = track.cut(hits.segment[near], hits.along[near])
    _warn_of_misfits(sites, reach)
    return track


def _put_at_nodes(sites: Sites, nodes: EndIds, track: Track, reach: float) -> None:
    sites.place[:] = sites.nodes_among(nodes.ids)
    rows = np.flatnonzero(sites.place != OFF_NETWORK)
    rows = rows[~np.isnan(sites.xy[rows, 0] + nodes.xy[sites.place[rows], 0])]
    sites.metres[rows] = sites.metres_to(rows, nodes.xy[sites.place[rows]], track)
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


def _prefer_main_network(
    sites: Sites, rows: Ints, hits: Hits, track: Track, has_capacity: Flags, reach: float
) -> None:
    """Move hits off stray fragments and lines with no capacity, if the main network is in reach."""
    usable = track.segments[has_capacity[track.row[track.segments]]]
    piece = groups(track.place_count, track.place[usable], track.place[usable + 1])[track.place]
    size = np.bincount(piece[usable], track.metres[usable], track.place_count)
    is_small = size[piece[hits.segment]] < min(_STRAY_SHARE * size.max(), _STRAY_METRES)
    stray = np.flatnonzero(is_small | ~has_capacity[track.row[hits.segment]])
    if not len(stray) or not size.any():
        return
    better = Locator(track, usable[piece[usable] == size.argmax()]).nearest(sites.xy[rows[stray]])
    moved = stray[better.metres <= reach]
    for column, values in zip(hits[1:], better.take(better.metres <= reach)[1:]):
        column[moved] = values
    if len(moved):
        text = tr(
            "Stations nearest to a stray fragment, or to a line with no capacity, are put on the"
            " main network: {stations}."
        )
        log.warning(text.format(stations=some_of(sites.label(row) for row in rows[moved])))


def _warn_of_misfits(sites: Sites, reach: float) -> None:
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
            details = {"reach": amount(reach), "layer": sites.layer.name}
            log.warning(text.format(stations=sites.labels(chosen), **details))
