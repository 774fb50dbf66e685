"""The sample as three tables. Places are approximate and model-written; freight is generated."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Floats, Ints
from .capacity import generate_capacity
from .demand import generate_demand
from .geography import SampleEdges, SampleStations, read_edges, read_stations


@dataclass(frozen=True, eq=False)
class Sample:
    """Columns by name. Amounts are tonnes a year, and a line's capacity is for each way."""

    stations: dict[str, Array]
    lines: dict[str, Array]
    demand: dict[str, Array]


def build_sample() -> Sample:
    """China's main freight corridors, with generated demand and capacities. Nothing is random."""
    stations = read_stations()
    edges = read_edges(stations)
    tonnes = generate_demand(stations, edges)
    return Sample(
        stations=_station_table(stations, tonnes),
        lines=_line_table(stations, edges, generate_capacity(edges, tonnes)),
        demand=_demand_table(stations, tonnes),
    )


def _station_table(stations: SampleStations, tonnes: Ints) -> dict[str, Array]:
    return {
        "id": stations.id,
        "name": stations.name,
        "name_zh": stations.name_zh,
        "lon": stations.lon,
        "lat": stations.lat,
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
