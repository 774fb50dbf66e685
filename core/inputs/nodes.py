"""Numbering and naming the nodes."""

from __future__ import annotations

import numpy as np

from ..arrays import Ints
from .end_ids import EndIds
from .links import Edges
from .sites import OFF_NETWORK, StationFeatures


def number_nodes(
    edges: Edges, features: StationFeatures, nodes: EndIds | None
) -> tuple[Ints, Ints, list[str], list[str]]:
    """Each place's node, each station's node, and the nodes' ids and names."""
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
