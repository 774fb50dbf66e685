"""A problem with some of its arcs shut, and all else as it was."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Ints
from .problem import Network, Problem
from .railway import Tracks


def without_arcs(problem: Problem, arcs: Ints) -> Problem:
    """The nodes keep their numbers, and unserved tonnes their prices, so that costs compare."""
    kept = np.delete(np.arange(problem.network.arc_count), arcs)
    freight = problem.commodities
    if freight and freight.barred.size:
        freight = replace(freight, barred=freight.barred[:, kept])
    return replace(
        problem,
        network=_network_of(problem.network, kept),
        demand=replace(problem.demand, price=problem.unserved_price),
        commodities=freight,
        tracks=problem.tracks and _tracks_of(problem.tracks, kept),
    )


def _network_of(network: Network, kept: Ints) -> Network:
    by_arc = "tail", "head", "length_km", "capacity", "cost", "line_id"
    columns = {name: getattr(network, name)[kept] for name in by_arc}
    return replace(network, shapes=network.shapes and network.shapes.take(kept), **columns)


def _tracks_of(tracks: Tracks, kept: Ints) -> Tracks:
    number = np.full(len(tracks.system) + 1, -1)
    number[kept] = np.arange(len(kept))
    return replace(
        tracks,
        shared_with=number[tracks.shared_with[kept]],
        system=tracks.system[kept],
        start_heading=tracks.start_heading[kept],
        end_heading=tracks.end_heading[kept],
    )
