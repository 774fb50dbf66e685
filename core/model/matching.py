"""Which nodes and arcs of two networks are the same ones.

They match by their ids where the user gave end ids, and else by position; never by feature id,
which editing changes.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..arrays import Floats, Ints
from ..errors import not_none
from .problem import Network

UNMATCHED = -1
_SAME_POINT = 1.0  # metres: a change of CRS moves nodes a little
_EARTH_RADIUS = 6_371_000.0


def match_nodes(old: Network, new: Network) -> Ints:
    """Each old node's number in the new network."""
    if old.shapes and new.shapes and not (old.has_end_ids and new.has_end_ids):
        return _by_position(_on_sphere(old), _on_sphere(new))
    number = {text: node for node, text in enumerate(new.node_id.tolist())}
    return np.array([number.get(text, UNMATCHED) for text in old.node_id.tolist()], np.int64)


def match_arcs(old: Network, new: Network, node_in_new: Ints) -> Ints:
    """Each old arc's number in the new network. Of parallel arcs, the most alike pair up first."""
    result = np.full(old.arc_count, UNMATCHED)
    old_keys = _arc_keys(old, node_in_new)
    new_keys = dict(enumerate(_arc_keys(new, np.arange(new.node_count))))
    for detail in (4, 3, 2):
        waiting = defaultdict(list)
        for arc, key in reversed(new_keys.items()):
            waiting[key[:detail]].append(arc)
        for arc in np.flatnonzero(result == UNMATCHED).tolist():
            if alike := waiting.get(old_keys[arc][:detail]):
                result[arc] = alike.pop()
                del new_keys[result[arc]]
    return result


def _arc_keys(network: Network, node: Ints) -> list[tuple[float, ...]]:
    columns = node[network.tail], node[network.head], network.length_km.round(3), network.capacity
    return list(zip(*(column.tolist() for column in columns)))


def _by_position(old: Floats, new: Floats) -> Ints:
    """Two nodes match if each is the other's nearest, so no two become one."""
    from scipy.spatial import KDTree  # slow to import, and not needed for matching by id

    olds, news = (np.flatnonzero(np.isfinite(xyz).all(axis=1)) for xyz in (old, new))
    node = np.full(len(old), UNMATCHED)
    if len(olds) and len(news):
        metres, nearest = KDTree(new[news]).query(old[olds])
        back = KDTree(old[olds]).query(new[news[nearest]])[1]
        same = (metres <= _SAME_POINT) & (back == np.arange(len(olds)))
        node[olds[same]] = news[nearest[same]]
    return node


def _on_sphere(network: Network) -> Floats:
    """The nodes in metres from the Earth's centre, where every CRS agrees; NaN if not drawn."""
    from ..geodesy import GeodesicCrs

    degrees = GeodesicCrs(not_none(network.shapes).crs).degrees(network.node_xy)
    east, north = np.radians(np.where(np.isfinite(degrees), degrees, np.nan)).T
    axes = np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)
    xyz: Floats = _EARTH_RADIUS * np.column_stack(axes)
    return xyz
