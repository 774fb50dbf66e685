"""Tables with a row for each of some arcs."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Floats, Ints
from ..plan import Plan
from ..problem import Network
from ..table import Table


def arc_table(network: Network, arcs: Ints, **more: Array) -> Table:
    """The columns that every layer of arcs has, then these."""
    tail, head = network.tail[arcs], network.head[arcs]
    columns = {
        "line_id": network.line_id[arcs],
        "from_id": network.node_id[tail],
        "to_id": network.node_id[head],
        "from_name": network.node_name[tail],
        "to_name": network.node_name[head],
        "length_km": network.length_km[arcs],
    }
    return Table({**columns, **more}, network.shapes and network.shapes.take(arcs))


def flows(plan: Plan) -> Table:
    """Every open arc. One with no limit has no capacity and no load ratio."""
    network = plan.problem.network
    return arc_table(
        network,
        np.arange(network.arc_count),
        capacity=np.where(np.isinf(network.capacity), np.nan, network.capacity),
        volume=plan.volume,
        load_ratio=load_ratios(plan),
        overload=plan.arc_overload,
        price=plan.price,
    )


def load_ratios(plan: Plan) -> Floats:
    capacity = plan.problem.network.capacity
    ratio = plan.volume / np.where(np.isfinite(capacity) & (capacity > 0), capacity, np.nan)
    # Rounding must not put a full arc among the overloaded ones.
    return np.where(plan.arc_overload > 0, ratio, np.minimum(ratio, 1))
