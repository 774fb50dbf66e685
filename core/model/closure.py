"""A problem with some of its arcs shut, and all else as it was."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Ints
from .columns import rows_of
from .problem import Problem
from .railway import Tracks


def without_arcs(problem: Problem, arcs: Ints) -> Problem:
    """The nodes keep their numbers, and unserved tonnes their prices, so that costs compare."""
    kept = np.delete(np.arange(problem.network.arc_count), arcs)
    freight = problem.commodities
    if freight and freight.barred.size:
        freight = replace(freight, barred=freight.barred[:, kept])
    return replace(
        problem,
        network=problem.network.take(kept),
        demand=replace(problem.demand, price=problem.unserved_price),
        commodities=freight,
        tracks=problem.tracks and _tracks_of(problem.tracks, kept),
    )


def _tracks_of(tracks: Tracks, kept: Ints) -> Tracks:
    number = np.full(len(tracks.system) + 1, -1)
    number[kept] = np.arange(len(kept))
    columns = rows_of(tracks, kept)
    return replace(tracks, **{**columns, "shared_with": number[columns["shared_with"]]})
