"""Which nodes and arcs of two networks are the same ones.

They match by their ids where the user gave end ids, and else by position; never by feature id,
which editing changes.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence

import numpy as np

from .arrays import Ints
from .problem import Network

UNMATCHED = -1
_DEGREE_DECIMALS = 6  # about 10 cm


def match_nodes(old: Network, new: Network) -> Ints:
    """Each old node's number in the new network."""
    by_id = (old.has_end_ids and new.has_end_ids) or old.shapes is None or new.shapes is None
    old_keys, new_keys = (n.node_id.tolist() if by_id else _positions(n) for n in (old, new))
    number = {key: node for node, key in enumerate(new_keys) if key is not None}
    return np.array([number.get(key, UNMATCHED) for key in old_keys], np.int64)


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


def _positions(network: Network) -> Sequence[Hashable]:
    from .inputs.globe import Globe  # pyproj is slow to import, and matching by id is the rule

    assert network.shapes is not None
    degrees = Globe(network.shapes.crs).degrees(network.node_xy).round(_DEGREE_DECIMALS)
    known = np.isfinite(degrees).all(axis=1)
    return [tuple(xy) if is_known else None for xy, is_known in zip(degrees.tolist(), known)]
