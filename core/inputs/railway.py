"""From a layer of lines and one of stations to the directed network."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..arrays import Array, Floats, Ints
from ..errors import InputError
from ..problem import Network, Stations
from ..shapes import Shapes
from ..text import amount, log, tr
from . import attributes
from .arcs import Arcs, open_arcs
from .end_ids import EndIds, connect_by_ids
from .geometry import geometries, line_geometries, line_vertices, multipart_km
from .globe import WGS84, Globe, globe_for
from .junctions import join_crossings, join_loose_ends
from .layer import Layer
from .links import Links, cut_links, with_undrawn_lines
from .nodes import number_nodes
from .settings import NetworkSettings
from .sites import OFF_NETWORK, Sites, read_sites
from .stations import place_stations
from .track import Track, new_track


@dataclass(frozen=True, eq=False)
class Railway:
    network: Network
    stations: Stations
    lines: Layer  # the rest is what they were made from
    track: Track
    sites: Sites


def build_railway(lines: Layer, stations: Layer | None, settings: NetworkSettings) -> Railway:
    if not len(lines):
        raise InputError(tr("“{layer}” has no lines.").format(layer=lines.name))
    stations = stations or Layer("", [], {}, {})
    line_shapes, station_shapes = line_geometries(lines), geometries(stations)
    track = _read_track(lines, line_shapes, stations, station_shapes)
    sites = read_sites(stations, station_shapes, track)
    capacity = attributes.capacities(lines, settings)
    track, nodes = _connect(lines, track, sites, settings)
    track = place_stations(sites, track, nodes, capacity.any(axis=1), settings.max_snap_distance)
    links = cut_links(track, sites.place)
    if nodes:
        links = with_undrawn_lines(links, nodes, _node_positions(nodes, sites))
    measured_km = links.measured_km(len(lines))
    if nodes:  # a line's parts were strung together, and the jumps between them are not track
        measured_km = np.fmin(measured_km, multipart_km(line_shapes, track.globe))
    arcs = open_arcs(lines, links, capacity, measured_km)
    network, node = _as_network(lines, links, sites, nodes, arcs, track.globe)
    text = tr("The network has {nodes} nodes and {arcs} directed arcs.")
    log.info(text.format(nodes=amount(network.node_count), arcs=amount(network.arc_count)))
    placed = Stations(np.array(sites.ids), np.array(sites.names), node, *sites.xy.T)
    return Railway(network, placed, lines, track, sites)


def _read_track(lines: Layer, line_shapes: Array, stations: Layer, station_shapes: Array) -> Track:
    by_ids = "from" in lines.cells  # each line is then one link, even one with no length
    xy, part, row = line_vertices(line_shapes, whole=by_ids)
    if len(xy):
        globe = globe_for(lines.name, lines.crs, xy)
    elif len(points := shapely.get_coordinates(station_shapes)):
        globe = globe_for(stations.name, stations.crs, points)
    else:
        globe = Globe(WGS84)
    return new_track(globe, xy, part, row, keep_points=by_ids)


def _connect(
    lines: Layer, track: Track, sites: Sites, settings: NetworkSettings
) -> tuple[Track, EndIds | None]:
    if "from" in lines.cells:
        return connect_by_ids(lines, track, sites)
    if not len(track.xy):
        text = tr("“{layer}” has no geometry. Choose its from-node, to-node and length fields.")
        raise InputError(text.format(layer=lines.name))
    if sites.ids and np.isnan(sites.xy).all():
        text = tr("“{layer}” has no geometry. Choose the lines' end-id fields, to match it by id.")
        raise InputError(text.format(layer=sites.layer.name))
    if len(undrawn := np.setdiff1d(np.arange(len(lines)), track.row)):
        text = tr("Lines with no extent are left out: features {features} of “{layer}”.")
        log.warning(text.format(features=lines.features(undrawn), layer=lines.name))
    track = join_loose_ends(track, settings.tolerance)
    return join_crossings(track) if settings.split_crossings else track, None


def _node_positions(nodes: EndIds, sites: Sites) -> Floats:
    """Where the lines show each named node, or else its station."""
    xy, at_node = nodes.xy.copy(), (sites.place != OFF_NETWORK) & (sites.place < len(nodes.ids))
    xy[sites.place[at_node]] = sites.xy[at_node]
    return np.where(np.isnan(nodes.xy), xy, nodes.xy)


def _as_network(
    lines: Layer, links: Links, sites: Sites, nodes: EndIds | None, arcs: Arcs, globe: Globe
) -> tuple[Network, Ints]:
    """The network, and each station's node."""
    node_of_place, station_node, ids, names = number_nodes(links, sites, nodes)
    row = links.row[arcs.link]
    network = Network(
        tail=node_of_place[links.places[arcs.link, arcs.backward]],
        head=node_of_place[links.places[arcs.link, 1 - arcs.backward]],
        length_km=arcs.length_km,
        capacity=arcs.capacity,
        cost=arcs.cost,
        line_id=np.asarray(lines.feature_ids)[row],
        node_id=np.array(ids),
        node_name=np.array(names),
        shapes=_drawn(links, arcs.link, arcs.backward, globe),
        closed_cost=arcs.closed_cost,
        has_end_ids=nodes is not None,
    )
    if len(twice := duplicate_arcs(network)):
        text = tr("Lines stored twice double the capacity: features {features} of “{layer}”.")
        log.warning(text.format(features=lines.features(row[twice]), layer=lines.name))
    return network, station_node


def duplicate_arcs(network: Network) -> Ints:
    """The arcs that share their ends, their length and their drawing with another."""
    keys = [network.tail, network.head, network.length_km.round(3)]
    if network.shapes:
        arc = np.repeat(np.arange(network.arc_count), network.shapes.counts)
        keys += [np.bincount(arc, axis, network.arc_count).round(7) for axis in network.shapes.xy.T]
    _, same, copies = np.unique(keys, axis=1, return_inverse=True, return_counts=True)
    return np.flatnonzero(copies[same] > 1)


def _drawn(links: Links, link: Ints, backward: Ints, globe: Globe) -> Shapes | None:
    shapes = links.drawing.cut(links.vertices[link, backward], links.vertices[link, 1 - backward])
    if not len(shapes.xy):
        return None
    if globe.is_geographic:  # undo the shift that kept the antimeridian out of the way
        arc = np.repeat(np.arange(len(link)), shapes.counts)
        shapes.xy[(np.bincount(arc, shapes.xy[:, 0] < 180) == 0)[arc], 0] -= 360
    return shapes
