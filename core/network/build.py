"""From a layer of lines and one of stations to the directed network."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely

from ..arrays import Array, Flags, Floats, Ints, Texts
from ..errors import InputError
from ..geodesy import WGS84, GeodesicCrs, checked_crs
from ..io.cells.input_table import InputTable
from ..model.problem import Network, Stations
from ..model.railway import ParallelTracks, Tracks, Yards, Zones
from ..model.settings import NetworkSettings
from ..model.shapes import Shapes
from ..schema import Role
from ..text import format_number, log, tr
from .attributes.arcs import Arcs, all_arcs
from .attributes.idle_settings import warn_of_idle_settings
from .attributes.line_fields import DrawnKm, Shut, read_line_fields
from .attributes.openstreetmap import (
    warn_of_gauge_breaks,
    warn_of_other_railways,
    with_gauges_unpacked,
)
from .attributes.tracks import read_systems, systems_in, tracks_of
from .attributes.yards import yards_of
from .geometry.coordinates import geometries, line_geometries, multipart_km, vertex_arrays
from .geometry.edges import Edges, cut_edges, with_undrawn_lines
from .geometry.end_ids import EndIds, connect_by_ids
from .geometry.headings import edge_headings
from .geometry.junctions import join_crossings, join_loose_ends
from .geometry.nodes import number_nodes
from .geometry.snapping import snap_stations
from .geometry.station_features import OFF_NETWORK, StationFeatures, read_station_features
from .geometry.vertices import LineVertices, connected_vertices


@dataclass(frozen=True, eq=False)
class NetworkBuild:
    """A network with its stations and the parts of a railway, and what they were built from."""

    network: Network
    stations: Stations
    lines: InputTable
    vertices: LineVertices
    edges: Edges
    station_features: StationFeatures
    settings: NetworkSettings
    node_xy: Floats  # shut lines show their nodes too
    arcs: Arcs  # the network's
    shut: Arcs  # the directions that are no part of the network
    systems: Texts  # by line
    tracks: Tracks | None
    yards: Yards | None
    tracks_in_reach: ParallelTracks | None  # closed ones too
    zones: Zones | None
    # By commodity, a flag for each line, the shut ones too. Reading the commodities fills it.
    barred_lines: dict[str, Flags] = field(default_factory=dict)

    @cached_property
    def _is_on_open_line(self) -> Flags:
        """By node."""
        nodes = np.arange(self.network.node_count)
        return np.isin(nodes, np.append(self.network.tail, self.network.head))

    @cached_property
    def parallel_tracks(self) -> ParallelTracks | None:
        """Those in reach that are open."""
        every = self.tracks_in_reach
        if every is None or not (is_open := self._is_on_open_line[every.node]).any():
            return None
        return ParallelTracks(every.station_node[is_open], every.node[is_open])

    @cached_property
    def closed(self) -> Network:
        """The arcs that a scenario has shut."""
        return self.shut.take(self.shut.shut == Shut.CLOSED).network

    @property
    def closed_stations(self) -> Flags:
        """By station, whether a closure has left it without an open line."""
        is_served, closed = self._is_on_open_line.copy(), self.closed
        if self.parallel_tracks:
            is_served[self.parallel_tracks.station_node] = True
        node = self.stations.node
        return np.isin(node, np.append(closed.tail, closed.head)) & ~is_served[node]

    def node_positions(self) -> Floats:
        """Where each node's station is, or else the node itself. A zone is amid its stations."""
        xy, stations = self.node_xy.copy(), self.stations
        known = ~np.isnan(stations.x)
        xy[stations.node[known]] = np.column_stack([stations.x, stations.y])[known]
        if self.zones:
            xy[self.zones.node] = self.zones.centres(xy[stations.node])
        return xy


def build_network(
    lines: InputTable, stations: InputTable | None, settings: NetworkSettings
) -> NetworkBuild:
    if not len(lines):
        raise InputError(tr("“{layer}” has no lines.").format(layer=lines.name))
    stations = stations or InputTable("", [], {}, {})
    line_shapes, station_shapes = line_geometries(lines), geometries(stations)
    vertices = _read_vertices(lines, line_shapes, stations, station_shapes)
    features = read_station_features(stations, station_shapes, vertices)
    fields = read_line_fields(lines, settings)
    vertices, end_ids = _connect(lines, vertices, features, settings)
    vertices, further = snap_stations(features, vertices, end_ids, fields.has_capacity, settings)
    edges = cut_edges(vertices, np.append(features.vertex_id, further[:, 1]))
    if end_ids:
        edges = with_undrawn_lines(edges, end_ids, _node_positions(end_ids, features))
    measured_km = edges.measured_km(len(lines))
    if end_ids:  # a line's parts were strung together, and the jumps between them are not track
        measured_km = np.fmin(measured_km, multipart_km(line_shapes, vertices.geodesic))
    nodes = number_nodes(edges, features, end_ids)
    km = DrawnKm(measured_km, edges.straight_km(len(lines), vertices.geodesic))
    every = all_arcs(lines, edges, nodes, fields, km, settings.length_factor)
    arcs, shut = every.take(every.shut == Shut.NOT), every.take(every.shut != Shut.NOT)
    closed_cost = float(shut.network.cost[shut.shut == Shut.CLOSED].sum())
    shapes = _drawn(edges, arcs.edge, arcs.backward, vertices.geodesic)
    network = replace(arcs.network, shapes=shapes, closed_cost=closed_cost)
    systems = read_systems(with_gauges_unpacked(lines))
    counts_turns = settings.reversal_cost is not None
    headings = edge_headings(lines, edges, vertices.geodesic) if counts_turns else None
    ids, names = np.array(features.ids), np.array(features.names)
    built = NetworkBuild(
        network=network,
        stations=Stations(ids, names, nodes.of_station, *features.xy.T),
        lines=lines,
        vertices=vertices,
        edges=edges,
        station_features=features,
        settings=settings,
        node_xy=nodes.xy,
        arcs=arcs,
        shut=shut,
        systems=systems,
        tracks=tracks_of(lines, arcs, systems, headings, settings),
        yards=yards_of(features, nodes.of_station, network.node_count, settings, any(systems)),
        tracks_in_reach=nodes.parallel_tracks(further),
        zones=nodes.zones,
    )
    _report(built)
    return built


def _report(built: NetworkBuild) -> None:
    network, lines, features = built.network, built.lines, built.station_features
    if len(twice := duplicate_arcs(built)):
        text = tr("Lines stored twice double the capacity: features {features} of “{layer}”.")
        log.warning(text.format(features=lines.features(built.arcs.row[twice]), layer=lines.name))
    nodes = network.node_count - (len(built.zones.id) if built.zones else 0)
    counts = {"nodes": format_number(nodes), "arcs": format_number(network.arc_count)}
    log.info(tr("The network has {nodes} nodes and {arcs} directed arcs.").format(**counts))
    if built.parallel_tracks:
        text = tr("Stations that reach further tracks within “Station radius”: {stations}.")
        several = np.isin(built.stations.node, built.parallel_tracks.station_node)
        log.info(text.format(stations=features.labels(several)))
    if (closed := built.closed_stations).any():
        text = tr(
            "Stations that are only on closed lines have no path: {stations}. A closure moves no"
            " station. To put them on other lines, filter the closed ones out of the layer instead."
        )
        log.warning(text.format(stations=features.labels(closed)))
    warn_of_idle_settings(lines, features.layer, built.settings)
    warn_of_other_railways(lines, built.arcs.row)
    warn_of_gauge_breaks(lines, network, built.arcs.row, built.systems)


def _read_vertices(
    lines: InputTable, line_shapes: Array, stations: InputTable, station_shapes: Array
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
    lines: InputTable,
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


def duplicate_arcs(built: NetworkBuild) -> Ints:
    """The arcs that share their ends, their length, their drawing and a system with another."""
    network = built.network
    keys = [network.tail, network.head, network.length_km.round(3)]
    if network.shapes:
        arc = np.repeat(np.arange(network.arc_count), network.shapes.counts)
        keys += [np.bincount(arc, axis, network.arc_count).round(7) for axis in network.shapes.xy.T]
    _, same, copies = np.unique(keys, axis=1, return_inverse=True, return_counts=True)
    alike: dict[int, dict[int, set[str]]] = {}
    for arc in np.flatnonzero(copies[same] > 1).tolist():
        own = set(systems_in(built.systems[built.arcs.row[arc]]))
        alike.setdefault(int(same.ravel()[arc]), {})[arc] = own
    twice = (
        arc
        for arcs in alike.values()
        for arc, own in arcs.items()
        if any(own & theirs or not (own and theirs) for at, theirs in arcs.items() if at != arc)
    )
    return np.array(sorted(twice), np.int64)


def _drawn(edges: Edges, edge: Ints, backward: Ints, geodesic: GeodesicCrs) -> Shapes | None:
    shapes = edges.drawing.cut(edges.end_rows[edge, backward], edges.end_rows[edge, 1 - backward])
    if not len(shapes.xy):
        return None
    if geodesic.is_geographic:  # undo the shift that kept the antimeridian out of the way
        arc = np.repeat(np.arange(len(edge)), shapes.counts)
        shapes.xy[(np.bincount(arc, shapes.xy[:, 0] < 180) == 0)[arc], 0] -= 360
    return shapes
