"""Generated demand: a gravity model for each of a few trades. No tonnage here is a statistic."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..arrays import Floats, Ints
from .geography import SampleEdges, SampleStations

SMALLEST_SHIPMENT = 10_000  # tonnes a year; smaller ones would add many rows and little freight
SIZE_EXPONENT = 1.5  # sizes run only from 1 to 10, and a hub ships some 30 times what a town does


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
    tonnes = np.sum([_spread(trade, stations, distance_km) for trade in TRADES.values()], axis=0)
    # Whole hundreds, so that a last bit that differs between platforms does not show.
    return _without_slivers(np.round(tonnes, -2).astype(np.int64))


def _spread(trade: Trade, stations: SampleStations, distance_km: Floats) -> Floats:
    """Share the trade's tonnes among all pairs, by their weights and the distance between them."""
    attraction = _weights(stations, trade.receivers) * np.exp(-distance_km / trade.reach_km)
    np.fill_diagonal(attraction, 0)
    # Under plain gravity a remote station would send next to nothing. The root softens that.
    supply = _weights(stations, trade.senders) / np.sqrt(attraction.sum(axis=1))
    share: Floats = supply[:, None] * attraction
    return share * (trade.tonnes / float(share.sum()))


def _weights(stations: SampleStations, by_role: Mapping[str, float]) -> Floats:
    role_weight: Floats = np.array([by_role.get(role, 0) for role in stations.role], float)
    return role_weight * stations.size**SIZE_EXPONENT


def _without_slivers(tonnes: Ints) -> Ints:
    """Drop the smallest shipments, but leave every station its largest in and its largest out."""
    largest = (tonnes == tonnes.max(axis=0)) | (tonnes == tonnes.max(axis=1, keepdims=True))
    return np.where(largest | (tonnes >= SMALLEST_SHIPMENT), tonnes, 0)
