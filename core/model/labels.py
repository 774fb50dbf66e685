"""What to call a plan's stations, nodes and arcs."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..arrays import Array, Ints, Texts
from ..text import tr
from .connectivity import lightest_arcs
from .problem import Network, Problem, Stations
from .resources import Resources

if TYPE_CHECKING:
    pass


def stations_of(problem: Problem) -> Stations:
    """The problem's stations or, if it has none, every node as a station."""
    network = problem.network
    if len(problem.stations.node):
        return problem.stations
    nodes = np.arange(network.node_count)
    return Stations(network.node_id, network.node_name, nodes, *network.node_xy.T)


def places_of(problem: Problem) -> Stations:
    """What the demand names: the stations, or else the zones and any station that it names too.

    A zone lies amid its own stations. The stations of mandated routes count as named.
    """
    stations, zones, demand = stations_of(problem), problem.zones, problem.demand
    if zones is None:
        return stations
    xy = zones.centres(np.column_stack([stations.x, stations.y]))
    columns = zones.id, problem.network.node_name[zones.node], zones.node, *xy.T
    via = problem.routes.via if problem.routes else demand.origin
    named = np.isin(stations.node, np.concatenate([demand.origin, demand.destination, via]))
    own = (column[named] for column in vars(stations).values())
    places: list[Array] = [np.append(*both) for both in zip(columns, own)]
    return Stations(*places)


def place_ids(problem: Problem) -> Texts:
    """By node: its id, or that of the zone that it stands for."""
    if problem.zones is None:
        return problem.network.node_id
    ids = problem.network.node_id.astype(object)
    ids[problem.zones.node] = problem.zones.id
    return ids.astype(str)


def node_labels(network: Network) -> Texts:
    return np.where(network.node_name == "", network.node_id, network.node_name)


def node_label(network: Network, node: int) -> str:
    return str(network.node_name[node] or network.node_id[node])


def arc_label(network: Network, arc: int) -> str:
    return f"{node_label(network, network.tail[arc])} → {node_label(network, network.head[arc])}"


def resource_label(problem: Problem, resource: int) -> str:
    network, resources, tracks = problem.network, Resources(problem), problem.tracks
    if resource >= resources.first_yard:
        is_terminal, node = divmod(int(resource) - resources.first_yard, network.node_count)
        text = tr("{station} (terminal)") if is_terminal else tr("{station} (yard)")
        return text.format(station=node_label(network, node))
    if tracks and tracks.shared_with[resource] >= 0:
        return " ↔ ".join(
            node_label(network, end[resource]) for end in (network.tail, network.head)
        )
    return arc_label(network, resource)


def place_names(problem: Problem, nodes: Ints) -> list[str]:
    """A bare junction is called after the nearest station along the track."""
    network = problem.network
    labels, stations = node_labels(network), np.unique(stations_of(problem).node)
    graph = lightest_arcs(network, network.length_km)
    *_, nearest = dijkstra(graph, False, stations, return_predecessors=True, min_only=True)
    return [
        tr("near {station}").format(station=labels[nearest[node]])
        if nearest[node] >= 0 and node not in stations
        else str(labels[node])
        for node in nodes.tolist()
    ]
