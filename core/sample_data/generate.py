"""The first sample, of China. Places are approximate and model-written; freight is generated.

Demand comes from a gravity model for each of a few trades. No tonnage here is a statistic.

Capacities are tight enough to force detours, yet admit a plan with no overload. Freight is routed
on trees that favour the better classes of line, and each line gets a round capacity a little above
what it then carries. Those trees fit; shortest paths, which cut across on lesser lines, do not.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..arrays import Array, Floats, Ints
from ..model.table import Table
from .geography import SampleEdges, SampleStations, read_edges, read_stations, shapes_of

SMALLEST_SHIPMENT = 10_000  # tonnes a year; smaller ones would add many rows and little freight
SIZE_EXPONENT = 1.5  # sizes run only from 1 to 10, and a hub ships some 30 times what a town does


# By class of line: how long a kilometre seems to the trees, and the least capacity in tonnes.
SEEMING_KM = {"heavy": 0.7, "trunk": 0.8, "main": 1.0, "branch": 1.3}
LEAST_CAPACITY = {"heavy": 100e6, "trunk": 60e6, "main": 30e6, "branch": 15e6}
HEADROOM = 1.05  # so that many plans fit, and not only the one that the capacities come from
CAPACITY_STEP = 5e6


class Sample(NamedTuple):
    """In the order of ``read_problem``'s arguments."""

    lines: Table
    demand: Table
    stations: Table


def china_sample() -> Sample:
    stations = read_stations("stations.txt")
    edges = read_edges(stations, "corridors.txt")
    tonnes, (lines, places) = generate_demand(stations, edges), shapes_of(stations, edges)
    return Sample(
        Table(_line_table(stations, edges, generate_capacity(edges, tonnes)), lines),
        Table(_demand_table(stations, tonnes)),
        Table(_station_table(stations, tonnes), places),
    )


def _station_table(stations: SampleStations, tonnes: Ints) -> dict[str, Array]:
    return {
        "id": stations.id,
        "name": stations.name,
        "name_zh": stations.name_zh,
        "sends": tonnes.sum(axis=1),
        "receives": tonnes.sum(axis=0),
    }


def _line_table(stations: SampleStations, edges: SampleEdges, capacity: Floats) -> dict[str, Array]:
    return {
        "corridor": edges.corridor,
        "from_id": stations.id[edges.start],
        "to_id": stations.id[edges.end],
        "capacity": capacity,
    }


def _demand_table(stations: SampleStations, tonnes: Ints) -> dict[str, Array]:
    origin, destination = np.nonzero(tonnes)
    return {
        "origin": stations.id[origin],
        "destination": stations.id[destination],
        "volume": tonnes[origin, destination],
    }


@dataclass(frozen=True)
class Trade:
    """One kind of freight. Senders and receivers are weighted by their role."""

    tonnes: float
    reach_km: float  # a receiver this much further away is e times less attractive
    senders: Mapping[str, float]
    receivers: Mapping[str, float]


_COAL_USERS = {"industry": 1, "city": 0.5, "port": 0.3}
_EVERYONE = {"industry": 1, "port": 1, "city": 0.8, "farm": 0.7, "town": 0.5, "coal": 0.3}

TRADES = {
    "coal to the ports": Trade(700e6, 400, {"coal": 1}, {"coal_port": 1}),
    "coal used inland": Trade(1000e6, 400, {"coal": 1}, _COAL_USERS),
    "ore": Trade(550e6, 200, {"port": 1, "coal_port": 0.5}, {"industry": 1}),
    "grain": Trade(150e6, 1500, {"farm": 1}, {"city": 1, "port": 1.5}),
    "regional goods": Trade(650e6, 350, _EVERYONE, _EVERYONE),
    "long-haul goods": Trade(700e6, 4000, _EVERYONE, _EVERYONE),
}


def generate_demand(stations: SampleStations, edges: SampleEdges) -> Ints:
    """Whole tonnes a year from the station of each row to the station of each column."""
    distance_km = dijkstra(edges.graph(edges.length_km), directed=False)
    tonnes = np.sum([spread(trade, stations, distance_km) for trade in TRADES.values()], axis=0)
    # Whole hundreds, so that a last bit that differs between platforms does not show.
    return _without_slivers(np.round(tonnes, -2).astype(np.int64))


def spread(trade: Trade, stations: SampleStations, distance_km: Floats) -> Floats:
    """Share the trade's tonnes among all pairs, by their weights and the distance between them."""
    attraction = _weights(stations, trade.receivers) * np.exp(-distance_km / trade.reach_km)
    np.fill_diagonal(attraction, 0)
    # Under plain gravity a remote station would send next to nothing. The root softens that.
    reachable = attraction.sum(axis=1)  # 0 for a trade's only receiver
    supply = _weights(stations, trade.senders) / np.sqrt(np.where(reachable > 0, reachable, 1))
    share: Floats = supply[:, None] * attraction
    return share * (trade.tonnes / float(share.sum()))


def _weights(stations: SampleStations, by_role: Mapping[str, float]) -> Floats:
    role_weight: Floats = np.array([by_role.get(role, 0) for role in stations.role], float)
    return role_weight * stations.size**SIZE_EXPONENT


def _without_slivers(tonnes: Ints) -> Ints:
    """Drop the smallest shipments, but leave every station its largest in and its largest out."""
    largest = (tonnes == tonnes.max(axis=0)) | (tonnes == tonnes.max(axis=1, keepdims=True))
    return np.where(largest | (tonnes >= SMALLEST_SHIPMENT), tonnes, 0)


def generate_capacity(edges: SampleEdges, tonnes: Ints) -> Floats:
    """Each edge's tonnes a year in either direction, for this matrix of demand."""
    seeming_km = edges.length_km * np.array([SEEMING_KM[kind] for kind in edges.line_class])
    carried = load_trees(edges.graph(seeming_km), tonnes)
    busier_way = np.maximum(carried[edges.start, edges.end], carried[edges.end, edges.start])
    needed: Floats = np.ceil(busier_way * HEADROOM / CAPACITY_STEP) * CAPACITY_STEP
    return np.maximum(needed, np.array([LEAST_CAPACITY[kind] for kind in edges.line_class]))


def load_trees(graph: csr_matrix, tonnes: Array) -> Array:
    """The tonnes that go from each station straight to each other, on the lightest paths."""
    # Edges weigh the same both ways, so the station before, seen from a destination, is the next.
    _, next_station = dijkstra(graph, directed=False, return_predecessors=True)
    carried = np.zeros_like(tonnes)
    here, destination = np.nonzero(tonnes)
    volume = tonnes[here, destination]
    while len(here):
        there = next_station[destination, here]
        np.add.at(carried, (here, there), volume)
        moving = there != destination
        here, destination, volume = there[moving], destination[moving], volume[moving]
    return carried
