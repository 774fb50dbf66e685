"""From a layer of lines and one of stations to the directed network."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Array, Floats, Ints
from ..errors import InputError
from ..problem import Network, Stations
from ..shapes import Shapes
from ..text import amount, log, tr
from . import attributes
from .end_ids import EndIds, connect_by_ids
from .geometry import geometries, line_vertices
from .globe import WGS84, Globe, globe_for
from .junctions import join_crossings, join_loose_ends
from .layer import Layer
from .links import Links, cut_links, with_undrawn_lines
from .nodes import number_nodes
from .settings import NetworkSettings
from .stations import OFF_NETWORK, Sites, place_stations
from .track import Track, new_track


@dataclass(frozen=True, eq=False)
class Railway:
    network: Network
    stations: Stations
    track: Track  # the rest is for checking the network
    sites: Sites


def build_railway(lines: Layer, stations: Layer | None, settings: NetworkSettings) -> Railway:
    if not len(lines):
        raise InputError(tr("“{layer}” has no lines.").format(layer=lines.name))
    stations = stations or Layer("", [], {}, {})
    station_shapes = geometries(stations)
    track, nodes = _connect(lines, _read_track(lines, stations, station_shapes), settings)
    track, sites = place_stations(
        stations, station_shapes, track, nodes, settings.max_snap_distance
    )
    links = cut_links(track, sites.place)
    if nodes:
        links = with_undrawn_lines(links, nodes, _node_positions(nodes, sites))
    network, node = _direct(lines, links, sites, nodes, settings)
    text = tr("The network has {nodes} nodes and {arcs} directed arcs.")
    log.info(text.format(nodes=amount(network.node_count), arcs=amount(network.arc_count)))
    placed = Stations(np.array(sites.ids), np.array(sites.names), node, *sites.xy.T)
    return Railway(network, placed, track, sites)


def _read_track(lines: Layer, stations: Layer, station_shapes: Array) -> Track:
    by_ids = "from" in lines.cells  # each line is then one link, even one with no length
    xy, part, row = line_vertices(lines, whole=by_ids)
    if len(xy):
        globe = globe_for(lines.name, lines.crs, xy)
    elif len(points := shapely.get_coordinates(station_shapes)):
        globe = globe_for(stations.name, stations.crs, points)
    else:
        globe = Globe(WGS84)
    return new_track(globe, xy, part, row, keep_points=by_ids)


def _connect(lines: Layer, track: Track, settings: NetworkSettings) -> tuple[Track, EndIds | None]:
    if "from" in lines.cells:
        return connect_by_ids(lines, track)
    if not len(track.xy):
        text = tr("“{layer}” has no geometry. Choose its from-node, to-node and length fields.")
        raise InputError(text.format(layer=lines.name))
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


class _Arcs(NamedTuple):
    link: Ints
    backward: Ints  # 1 if it runs against its link
    length_km: Floats
    capacity: Floats
    cost: Floats


def _open_arcs(lines: Layer, links: Links, settings: NetworkSettings) -> tuple[_Arcs, float]:
    """An arc for each open direction of each link, and the cost of those that a scenario shut."""
    _report_loops(lines, links)
    capacity = attributes.capacities(lines, settings)[links.row]
    link, backward = np.nonzero((capacity > 0) & (links.places[:, :1] != links.places[:, 1:]))
    row, share = links.row[link], links.shares()[link]
    used = np.isin(np.arange(len(lines)), row)
    length = attributes.lengths(lines, links.measured_km(len(lines)), used)
    cost = attributes.costs(lines, length)[row] * share
    shut = np.array([bool(cell) for cell in lines.column("closed")])[row]
    _check_closures(lines, row, shut)
    columns = link, backward, length[row] * share, capacity[link, backward], cost
    kept: list[Array] = [column[~shut] for column in columns]
    return _Arcs(*kept), float(cost[shut].sum())


def _direct(
    lines: Layer, links: Links, sites: Sites, nodes: EndIds | None, settings: NetworkSettings
) -> tuple[Network, Ints]:
    """The network, and each station's node."""
    arcs, closed_cost = _open_arcs(lines, links, settings)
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
        shapes=_drawn(links, arcs.link, arcs.backward),
        closed_cost=closed_cost,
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


def _drawn(links: Links, link: Ints, backward: Ints) -> Shapes | None:
    shapes = links.drawing.cut(links.vertices[link, backward], links.vertices[link, 1 - backward])
    if not len(shapes.xy):
        return None
    if Globe(shapes.crs).is_geographic:  # undo the shift that kept the antimeridian out of the way
        arc = np.repeat(np.arange(len(link)), shapes.counts)
        shapes.xy[(np.bincount(arc, shapes.xy[:, 0] < 180) == 0)[arc], 0] -= 360
    return shapes


def _report_loops(lines: Layer, links: Links) -> None:
    if len(loops := links.row[links.places[:, 0] == links.places[:, 1]]):
        text = tr("Loops from a node to itself are left out: features {features} of “{layer}”.")
        log.info(text.format(features=lines.features(loops), layer=lines.name))


def _check_closures(lines: Layer, row: Ints, shut: Array) -> None:
    if shut.all():
        text = tr("No line of “{layer}” is open. Check capacities, directions and closed lines.")
        raise InputError(text.format(layer=lines.name))
    if shut.any():
        log.info(tr("Closed: features {features}.").format(features=lines.features(row[shut])))
    elif "closed" in lines.cells:
        log.warning(tr("The expression for closed lines matches no open line."))
