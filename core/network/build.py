"""From a layer of lines and one of stations to the directed network."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Array, Floats, Ints
from ..errors import InputError
from ..geodesy import WGS84, GeodesicCrs, checked_crs
from ..io.layer import Layer
from ..problem import Network, Stations
from ..schema import Role
from ..shapes import Shapes
from ..text import format_number, log, tr
from .arcs import Arcs, all_arcs
from .edges import Edges, cut_edges, with_undrawn_lines
from .end_ids import EndIds, connect_by_ids
from .geometry import geometries, line_geometries, multipart_km, vertex_arrays
from .idle_settings import warn_of_idle_settings
from .junctions import join_crossings, join_loose_ends
from .line_fields import Shut, read_line_fields
from .openstreetmap import warn_of_other_railways
from .settings import NetworkSettings
from .snapping import snap_stations
from .station_features import OFF_NETWORK, StationFeatures, read_station_features
from .vertices import LineVertices, connected_vertices


class ShutArcs(NamedTuple):
    """The directions that are no part of the network, between its nodes."""

    tail: Ints
    head: Ints
    arcs: Arcs


@dataclass(frozen=True, eq=False)
class NetworkBuild:
    """A network with its stations, and what they were built from."""

    network: Network
    stations: Stations
    lines: Layer
    vertices: LineVertices
    station_features: StationFeatures
    settings: NetworkSettings
    shut: ShutArcs


def build_network(lines: Layer, stations: Layer | None, settings: NetworkSettings) -> NetworkBuild:
    if not len(lines):
        raise InputError(tr("“{layer}” has no lines.").format(layer=lines.name))
    stations = stations or Layer("", [], {}, {})
    line_shapes, station_shapes = line_geometries(lines), geometries(stations)
    vertices = _read_vertices(lines, line_shapes, stations, station_shapes)
    features = read_station_features(stations, station_shapes, vertices)
    fields, reach = read_line_fields(lines, settings), settings.max_snap_distance
    vertices, nodes = _connect(lines, vertices, features, settings)
    vertices = snap_stations(features, vertices, nodes, fields.has_capacity, reach)
    edges = cut_edges(vertices, features.vertex_id)
    if nodes:
        edges = with_undrawn_lines(edges, nodes, _node_positions(nodes, features))
    measured_km = edges.measured_km(len(lines))
    if nodes:  # a line's parts were strung together, and the jumps between them are not track
        measured_km = np.fmin(measured_km, multipart_km(line_shapes, vertices.geodesic))
    arcs = all_arcs(lines, edges, fields, measured_km, settings.length_factor)
    network, node, shut = _as_network(lines, edges, features, nodes, arcs, vertices.geodesic)
    counts = {"nodes": format_number(network.node_count), "arcs": format_number(network.arc_count)}
    log.info(tr("The network has {nodes} nodes and {arcs} directed arcs.").format(**counts))
    warn_of_idle_settings(lines, stations, settings)
    warn_of_other_railways(lines, arcs.row[arcs.shut == Shut.NOT])
    placed = Stations(np.array(features.ids), np.array(features.names), node, *features.xy.T)
    return NetworkBuild(network, placed, lines, vertices, features, settings, shut)


def _read_vertices(
    lines: Layer, line_shapes: Array, stations: Layer, station_shapes: Array
) -> LineVertices:
    by_ids = Role.FROM in lines.cells  # each line is then one edge, even with no length
    xy, part, row = vertex_arrays(line_shapes, whole=by_ids)
    if len(xy):
        geodesic = checked_crs(lines.name, lines.crs, xy)
    elif len(points := shapely.get_coordinates(station_shapes)):
        geodesic = checked_crs(stations.name, stations.crs, points)
    else:
        geodesic = GeodesicCrs(WGS84)
    return connected_vertices(geodesic, xy, part, row, keep_points=by_ids)


def _connect(
    lines: Layer,
    vertices: LineVertices,
    features: StationFeatures,
    settings: NetworkSettings,
) -> tuple[LineVertices, EndIds | None]:
    if Role.FROM in lines.cells:
        return connect_by_ids(lines, vertices, features)
    if not len(vertices.xy):
        text = tr("“{layer}” has no geometry. Choose its from-node, to-node and length fields.")
        raise InputError(text.format(layer=lines.name))
    if features.ids and np.isnan(features.xy).all():
        text = tr(
            "“{layer}” has no geometry. Give it columns of longitude and latitude, or choose the"
            " lines' end-id fields to match it by id."
        )
        raise InputError(text.format(layer=features.layer.name))
    if len(undrawn := np.setdiff1d(np.arange(len(lines)), vertices.row)):
        text = tr("Lines with no extent are left out: features {features} of “{layer}”.")
        log.warning(text.format(features=lines.features(undrawn), layer=lines.name))
    vertices = join_loose_ends(vertices, settings.tolerance)
    return join_crossings(vertices) if settings.split_crossings else vertices, None


def _node_positions(nodes: EndIds, features: StationFeatures) -> Floats:
    """Where the lines show each named node, or else its station."""
    xy = nodes.xy.copy()
    at_node = (features.vertex_id != OFF_NETWORK) & (features.vertex_id < len(nodes.ids))
    xy[features.vertex_id[at_node]] = features.xy[at_node]
    return np.where(np.isnan(nodes.xy), xy, nodes.xy)


def _as_network(
    lines: Layer,
    edges: Edges,
    features: StationFeatures,
    nodes: EndIds | None,
    every_arc: Arcs,
    geodesic: GeodesicCrs,
) -> tuple[Network, Ints, ShutArcs]:
    """The network, each station's node, and the arcs that are left out."""
    node_of_vertex, station_node, ids, names = number_nodes(edges, features, nodes)
    tail = node_of_vertex[edges.vertex_ids[every_arc.edge, every_arc.backward]]
    head = node_of_vertex[edges.vertex_ids[every_arc.edge, 1 - every_arc.backward]]
    is_open = every_arc.shut == Shut.NOT
    arcs, shut = every_arc.take(is_open), every_arc.take(~is_open)
    network = Network(
        tail=tail[is_open],
        head=head[is_open],
        length_km=arcs.length_km,
        capacity=arcs.capacity,
        cost=arcs.cost,
        line_id=np.asarray(lines.feature_ids)[arcs.row],
        node_id=np.array(ids),
        node_name=np.array(names),
        shapes=_drawn(edges, arcs.edge, arcs.backward, geodesic),
        closed_cost=float(shut.cost[shut.shut == Shut.CLOSED].sum()),
        has_end_ids=nodes is not None,
    )
    if len(twice := duplicate_arcs(network)):
        text = tr("Lines stored twice double the capacity: features {features} of “{layer}”.")
        log.warning(text.format(features=lines.features(arcs.row[twice]), layer=lines.name))
    return network, station_node, ShutArcs(tail[~is_open], head[~is_open], shut)


def duplicate_arcs(network: Network) -> Ints:
    """The arcs that share their ends, their length and their drawing with another."""
    keys = [network.tail, network.head, network.length_km.round(3)]
    if network.shapes:
        arc = np.repeat(np.arange(network.arc_count), network.shapes.counts)
        keys += [np.bincount(arc, axis, network.arc_count).round(7) for axis in network.shapes.xy.T]
    _, same, copies = np.unique(keys, axis=1, return_inverse=True, return_counts=True)
    return np.flatnonzero(copies[same] > 1)


def _drawn(edges: Edges, edge: Ints, backward: Ints, geodesic: GeodesicCrs) -> Shapes | None:
    shapes = edges.drawing.cut(edges.end_rows[edge, backward], edges.end_rows[edge, 1 - backward])
    if not len(shapes.xy):
        return None
    if geodesic.is_geographic:  # undo the shift that kept the antimeridian out of the way
        arc = np.repeat(np.arange(len(edge)), shapes.counts)
        shapes.xy[(np.bincount(arc, shapes.xy[:, 0] < 180) == 0)[arc], 0] -= 360
    return shapes


def number_nodes(
    edges: Edges, features: StationFeatures, nodes: EndIds | None
) -> tuple[Ints, Ints, list[str], list[str]]:
    """Each vertex id's node, each station's node, and the nodes' ids and names."""
    vertex_ids = np.unique(edges.vertex_ids)
    node_of_vertex = np.zeros(vertex_ids.max(initial=0) + 1, np.int64)
    node_of_vertex[vertex_ids] = np.arange(len(vertex_ids))
    off = features.vertex_id == OFF_NETWORK  # each gets a node with no arcs, and so no path
    station_node = np.where(
        off, len(vertex_ids) + np.cumsum(off) - 1, node_of_vertex[features.vertex_id]
    )
    given = nodes.ids if nodes else []
    ids = given + [""] * (len(vertex_ids) + int(off.sum()) - len(given))
    names = [""] * len(ids)
    for station, node in enumerate(station_node.tolist()):
        ids[node] = ids[node] or features.ids[station]
        names[node] = names[node] or features.names[station]
    return node_of_vertex, station_node, _made_unique(ids, set(features.ids)), names


def _made_unique(ids: list[str], reserved: set[str]) -> list[str]:
    """With an id made up for each node that has none, and a count after each id that is taken."""
    used: dict[str, None] = {}
    taken = reserved | set(ids)
    for node, given in enumerate(ids):
        stem = text = given or f"n{node + 1}"
        copy = 1
        while text in used or (text != given and text in taken):
            copy += 1
            text = f"{stem} ({copy})"
        used[text] = None
    return list(used)
