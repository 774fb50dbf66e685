"""Putting stations on the network: at the node with their id, or on the nearest line."""

from __future__ import annotations

import numpy as np
import shapely

from ...arrays import Flags, Ints
from ...errors import InputError, Remedy
from ...io.cells.headers import suits
from ...io.cells.input_table import InputTable
from ...model.settings import NetworkSettings
from ...schema import Role
from ...text import ALL_TONNES, format_list, format_number, log, tr, warn
from .end_ids import EndIds
from .misplaced import why_misplaced
from .parallel_tracks import further_tracks
from .station_features import OFF_NETWORK, StationFeatures
from .vertices import Hits, LineVertices, Locator, groups

# A component is a stray fragment, not a railway of its own, if it is below both of these.
_STRAY_SHARE, _STRAY_METRES = 0.5, 100_000
_MEASURED_METRES = 20_000  # beyond this and the snap distance, a rough distance will do
_WIDEST_STATION = 500  # metres


def snap_stations(
    features: StationFeatures,
    vertices: LineVertices,
    nodes: EndIds | None,
    has_capacity: Flags,
    settings: NetworkSettings,
) -> tuple[LineVertices, Ints]:
    """Fill in where each station is, and return the vertices with one added there.

    With them come rows of a station and the vertex id at which it joins a further track.
    """
    reach = settings.max_snap_distance
    further: Ints = np.zeros((0, 2), np.int64)
    if nodes:
        _put_at_nodes(features, nodes, vertices, reach)
    rows = np.flatnonzero((features.vertex_id == OFF_NETWORK) & ~np.isnan(features.xy[:, 0]))
    if len(rows) and len(vertices.segments):
        measured = max(reach, _MEASURED_METRES)
        hits = Locator(vertices, vertices.segments).nearest(features.xy[rows], measured)
        _prefer_main_network(features, rows, hits, vertices, has_capacity, reach)
        spots = vertices.point_on(hits.segment, hits.along)
        features.metres[rows] = features.metres_to(rows, spots, vertices)
        _enter_zones(features, rows, hits, vertices, has_capacity, reach)
        near = hits.take(features.metres[rows] <= reach)
        vertices, further = _join(
            features, rows[near.point], near, vertices, has_capacity, settings
        )
    _warn_of_misfits(features, reach)
    is_far, is_near = features.metres > reach, features.metres <= reach
    if is_far.sum() > is_near.sum() and (
        why := why_misplaced(features, vertices, reach, bool(is_near.any()))
    ):
        warn(why, ALL_TONNES, tr("Correct the stations' positions"))
    return vertices, further


def _join(
    features: StationFeatures,
    rows: Ints,
    own: Hits,
    vertices: LineVertices,
    has_capacity: Flags,
    settings: NetworkSettings,
) -> tuple[LineVertices, Ints]:
    xy, more = features.xy[rows], own.take(np.zeros(0, np.int64))
    metres = vertices.geodesic.metres(xy, vertices.point_on(own.segment, own.along))
    # A polygon that holds a line far from its middle has no point to measure other tracks from.
    near = np.flatnonzero(metres <= settings.max_snap_distance)
    if settings.station_radius and len(near) and has_capacity[vertices.row].any():
        _warn_of_wide_radius(settings.station_radius)
        nearest = own._replace(metres=metres).take(near)
        more = further_tracks(vertices, has_capacity, xy[near], nearest, settings.station_radius)
    cut, vertex_id = vertices.cut(
        np.append(own.segment, more.segment), np.append(own.along, more.along)
    )
    features.vertex_id[rows] = vertex_id[: len(rows)]
    return cut, np.column_stack([rows[near[more.point]], vertex_id[len(rows) :]])


def _warn_of_wide_radius(radius: float) -> None:
    if radius > _WIDEST_STATION:
        text = tr(
            "“Station radius (m)” is {radius}, so freight may start and end for free on lines that"
            " far from its station. It is meant for the tracks of one station, and is usually"
            " {usual}."
        )
        usual = format_number(NetworkSettings.station_radius)
        log.warning(text.format(radius=format_number(radius), usual=usual))


def _put_at_nodes(
    features: StationFeatures, nodes: EndIds, vertices: LineVertices, reach: float
) -> None:
    features.vertex_id[:] = features.nodes_among(nodes.ids)
    rows = np.flatnonzero(features.vertex_id != OFF_NETWORK)
    rows = rows[~np.isnan(features.xy[rows, 0] + nodes.xy[features.vertex_id[rows], 0])]
    features.metres[rows] = features.metres_to(rows, nodes.xy[features.vertex_id[rows]], vertices)
    far = features.metres > reach
    details = {"reach": format_number(reach), "stations": features.labels(far)}
    if far.sum() > len(rows) / 2:
        text = tr(
            "Most stations are over {reach} m from the node with the same id, as if stations and"
            " lines were numbered separately: {stations}. Choose the station field that holds node"
            " ids, clear the end-id fields to connect by geometry, or raise the snap distance."
        )
        why = why_misplaced(features, vertices, reach, only_if_known=True)
        raise InputError(why or text.format(**details), remedy=Remedy.SNAP_DISTANCE)
    if far.any():
        text = tr("Stations over {reach} m from the node with their id are put there: {stations}.")
        log.warning(text.format(**details))


def _prefer_main_network(
    features: StationFeatures,
    rows: Ints,
    hits: Hits,
    vertices: LineVertices,
    has_capacity: Flags,
    reach: float,
) -> None:
    """Move hits off stray fragments and lines with no capacity, if the main network is in reach."""
    usable = vertices.segments_of(has_capacity)
    ids = vertices.vertex_id
    component = groups(vertices.id_count, ids[usable], ids[usable + 1])[ids]
    size = np.bincount(component[usable], vertices.metres[usable], vertices.id_count)
    is_small = size[component[hits.segment]] < min(_STRAY_SHARE * size.max(), _STRAY_METRES)
    stray = np.flatnonzero(is_small | ~has_capacity[vertices.row[hits.segment]])
    if not len(stray) or not size.any():
        return
    main = Locator(vertices, usable[component[usable] == size.argmax()])
    better = main.nearest(features.xy[rows[stray]], reach)
    moved = stray[better.metres <= reach]
    for column, values in zip(hits[1:], better.take(better.metres <= reach)[1:]):
        column[moved] = values
    if len(moved):
        text = tr(
            "Stations nearest to a stray fragment, or to a line with no capacity, are put on the"
            " main network: {stations}."
        )
        log.warning(text.format(stations=format_list(features.label(row) for row in rows[moved])))


def _enter_zones(
    features: StationFeatures,
    rows: Ints,
    hits: Hits,
    vertices: LineVertices,
    has_capacity: Flags,
    reach: float,
) -> None:
    """A large zone may hold a line, although another lies nearer to its middle but out of reach."""
    is_zone = shapely.get_dimensions(features.shapes[rows]) == 2
    if not len(far := np.flatnonzero(is_zone & (features.metres[rows] > reach))):
        return
    locator = Locator(vertices, vertices.segments_of(has_capacity))
    for hit in far:
        zone = shapely.make_valid(features.shapes[rows[hit]])
        if len(found := locator.index.query(zone, "intersects")):
            segments, middle = (
                locator.index.geometries[found],
                shapely.Point(features.xy[rows[hit]]),
            )
            ways = shapely.shortest_line(shapely.intersection(segments, zone), middle)
            best = int(shapely.length(ways).argmin())
            spot = shapely.get_point(ways[best], 0)
            hits.segment[hit] = locator.segments[found[best]]
            hits.along[hit] = shapely.line_locate_point(segments[best], spot, normalized=True)
            features.metres[rows[hit]] = 0


def _has_totals_by_commodity(layer: InputTable) -> bool:
    is_named = Role.COMMODITY in layer.cells or any(suits(Role.COMMODITY, n) for n in layer.header)
    return Role.PRODUCTION in layer.cells and is_named


def _warn_of_misfits(features: StationFeatures, reach: float) -> None:
    off = features.vertex_id == OFF_NETWORK
    far = off & ~np.isnan(features.metres)
    _, first, same_id, copies = np.unique(
        features.ids, return_index=True, return_inverse=True, return_counts=True
    )
    is_counted = np.full(len(same_id), True)
    if _has_totals_by_commodity(features.layer):  # then a station has a row for each
        is_counted, copies = first[same_id] == np.arange(len(same_id)), 0 * copies
    at_node = np.bincount(features.vertex_id + 1, is_counted)
    shared = is_counted & (at_node[features.vertex_id + 1] > 1)
    named, zones = features.layer.field_names, features.layer.field_names.get(Role.ZONE)
    are_zones = zones is not None and zones == named.get(
        Role.STATION_ID, named.get(Role.STATION_NAME)
    )
    repeated = (copies[same_id] > 1) & (not are_zones)
    for chosen, text in (
        (far, tr("Stations over {reach} m from any line are off the network: {stations}.")),
        (off & ~far, tr("Stations with no position or node are off the network: {stations}.")),
        (shared & ~off, tr("Stations at one point of the network share a node: {stations}.")),
        (repeated, tr("“{layer}” has these ids more than once: {stations}.")),
    ):
        if chosen.any():
            details = {"reach": format_number(reach), "layer": features.layer.name}
            log.warning(text.format(stations=features.labels(chosen), **details))
