"""Numbering and naming the nodes: those of the lines, of stations off them, and of zones."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...model.railway import ParallelTracks, Zones
from .edges import Edges
from .end_ids import EndIds
from .station_features import OFF_NETWORK, StationFeatures


class Nodes(NamedTuple):
    of_vertex: Ints  # by vertex id
    of_station: Ints
    ids: list[str]
    names: list[str]
    xy: Floats  # NaN where no line shows it
    are_named: bool  # by the lines' end ids
    zones: Zones | None

    def parallel_tracks(self, further: Ints) -> ParallelTracks | None:
        """From rows of a station and a vertex id."""
        rows = np.column_stack([self.of_station[further[:, 0]], self.of_vertex[further[:, 1]]])
        rows = rows[rows[:, 0] != rows[:, 1]]
        return ParallelTracks(*np.unique(rows, axis=0).T) if len(rows) else None


def number_nodes(edges: Edges, features: StationFeatures, end_ids: EndIds | None) -> Nodes:
    vertex_ids = np.unique(edges.vertex_ids)
    of_vertex = np.zeros(vertex_ids.max(initial=0) + 1, np.int64)
    of_vertex[vertex_ids] = np.arange(len(vertex_ids))
    off = features.vertex_id == OFF_NETWORK  # each gets a node with no arcs, and so no path
    of_station = np.where(off, len(vertex_ids) + np.cumsum(off) - 1, of_vertex[features.vertex_id])
    given = end_ids.ids if end_ids else []
    ids = given + [""] * (len(vertex_ids) + int(off.sum()) - len(given))
    names = [""] * len(ids)
    for station, node in enumerate(of_station.tolist()):
        ids[node] = ids[node] or features.ids[station]
        names[node] = names[node] or features.names[station]
    members = features.zones()
    zones = _zones(members, len(ids), len(of_station)) if members else None
    names += [_zone_name(zone, rows, features.names) for zone, rows in members.items()]
    ids = _made_unique(ids + [f"zone {text}" for text in members], set(features.ids))
    xy, drawn = np.full((len(ids), 2), np.nan), edges.end_rows >= 0
    xy[of_vertex[edges.vertex_ids[drawn]]] = edges.drawing.xy[edges.end_rows[drawn]]
    return Nodes(of_vertex, of_station, ids, names, xy, end_ids is not None, zones)


def _zones(members: dict[str, list[int]], first_node: int, station_count: int) -> Zones:
    station = np.concatenate(list(members.values()))
    zone = np.repeat(np.arange(len(members)), list(map(len, members.values())))
    rows, first = np.unique(station, return_index=True)
    of_station = np.full(station_count, -1)
    of_station[rows] = zone[first]
    nodes, further = first_node + np.arange(len(members)), np.delete([station, zone], first, 1)
    return Zones(np.array(list(members)), nodes, of_station, *further)


def _zone_name(zone: str, rows: list[int], station_names: list[str]) -> str:
    """What maps and messages call it: as its stations, if they have one name."""
    name, *others = {station_names[row] for row in rows}
    return name if name and not others else zone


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
