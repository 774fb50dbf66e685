"""What changes on each arc between two plans."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Ints, offsets_of
from ..matching import UNMATCHED
from ..plan import ROUNDING, Plan
from ..problem import Network
from ..shapes import Shapes
from ..table import Table
from .arcs import arc_table
from .overlay import overlay

KEPT, ADDED, REMOVED = "kept", "added", "removed"


def comparison(base: Plan, plan: Plan) -> Table:
    """Every arc of the plan, then those that only the base has."""
    old, new, match = overlay(base.problem.network, plan.problem.network)
    removed = np.flatnonzero(match == UNMATCHED)
    network = _together(new.network, old.network, removed)
    row = match.copy()  # of each old piece
    row[removed] = len(new.arc) + np.arange(len(removed))
    base_volume, base_km, volume = np.zeros((3, network.arc_count))
    base_volume[row], base_km[row] = base.volume[old.arc], old.network.length_km
    volume[: len(new.arc)] = plan.volume[new.arc]
    arcs = np.arange(network.arc_count)
    is_rounding = np.abs(volume - base_volume) <= ROUNDING * plan.problem.demand.volume.sum()
    change = np.where(is_rounding, 0, volume - base_volume)
    return arc_table(
        network,
        arcs,
        base_vol=base_volume,
        volume=volume,
        change=change,
        change_tkm=change * network.length_km + base_volume * (network.length_km - base_km),
        state=np.select([arcs >= len(new.arc), np.isin(arcs, match)], [REMOVED, KEPT], ADDED),
    )


def _together(network: Network, other: Network, arcs: Ints) -> Network:
    """The network, and these arcs of another with the same nodes."""
    columns: dict[str, Any] = {
        name: np.append(getattr(network, name), getattr(other, name)[arcs])
        for name in ("tail", "head", "length_km", "capacity", "cost", "line_id")
    }
    shapes = network.shapes and _extended(network.shapes, other.shapes, arcs)
    return replace(network, **columns, shapes=shapes)


def _extended(shapes: Shapes, other: Shapes | None, rows: Ints) -> Shapes:
    more = other.take(rows) if other else Shapes(np.zeros((0, 2)), np.zeros(len(rows) + 1, int))
    first = offsets_of(np.append(shapes.counts, more.counts))
    return Shapes(np.concatenate([shapes.xy, more.xy]), first, shapes.crs)
