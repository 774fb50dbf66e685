"""The sizes beyond which a problem is refused at once, rather than after an hour or by a crash."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from .errors import InputError
from .machine import free_memory
from .options import Method, Options
from .problem import Problem
from .text import format_number, tr

if TYPE_CHECKING:
    from .solver.steps import StepGraph

MOST_NODES = 2_000_000
MOST_DESTINATIONS = 100_000
MOST_PAIRS = 20_000_000
MOST_PLAN_BYTES = 16 * 2**30  # unpacked

_COPIES_OF_TREES = 8  # the start, the best, and the current and best of the searches under way
_PAPER_BYTES = 24  # for each node and destination
_BYTES_A_PAIR, _BYTES_AN_ARC = 400, 4000


def memory_needed(problem: Problem, options: Options, expanded: StepGraph, trees: int) -> float:
    """Bytes, roughly and on the high side."""
    arcs, junctions = len(expanded.steps.tail), int((np.bincount(expanded.steps.tail) > 2).sum())
    each = _COPIES_OF_TREES * junctions + arcs / 8 * bool(options.detour_limit)
    if options.method == Method.PAPER:
        each += _PAPER_BYTES * expanded.state_count
    return each * trees + _BYTES_A_PAIR * len(problem.demand.volume) + _BYTES_AN_ARC * arcs


def check_pairs(count: int) -> None:
    text = tr("There are {count} pairs, and the limit is {most}. Simplify the input.")
    _check_count(count, MOST_PAIRS, text)


def check_size(problem: Problem, options: Options, expanded: StepGraph, trees: int) -> None:
    destinations = len(np.unique(problem.demand.destination))
    text = tr("There are {count} nodes, and the limit is {most}. Simplify the input.")
    _check_count(problem.network.node_count, MOST_NODES, text)
    text = tr("There are {count} destinations, and the limit is {most}. Simplify the input.")
    _check_count(destinations, MOST_DESTINATIONS, text)
    check_pairs(len(problem.demand.volume))
    needed, free = memory_needed(problem, options, expanded, trees), free_memory()
    if needed > free:
        text = tr(
            "This needs about {needed} GiB of memory, and {free} GiB is free. Group the"
            " destinations into zones, or use the default method with no detour limit."
        )
        raise InputError(
            text.format(needed=math.ceil(needed / 2**30), free=format_number(free / 2**30))
        )


def _check_count(count: int, most: int, text: str) -> None:
    if count > most:
        raise InputError(text.format(count=format_number(count), most=format_number(most)))
