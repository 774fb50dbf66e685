"""The sizes beyond which a problem is refused at once, rather than after an hour or by a crash."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from ..errors import InputError
from ..machine import free_memory
from ..text import format_number, join_sentences, tr
from .options import Method, Options
from .problem import Problem

if TYPE_CHECKING:
    from .steps import StepGraph

MOST_NODES = 2_000_000
MOST_DESTINATIONS = 100_000
MOST_PAIRS = 20_000_000
MOST_STEPS = 20_000_000  # of a network with several systems
MOST_PLAN_BYTES = 16 * 2**30  # unpacked

_COPIES_OF_TREES = 8  # the start, the best, and the current and best of the searches under way
_PAPER_BYTES = 24  # for each node and destination
_BYTES_A_PAIR, _BYTES_AN_ARC = 400, 4000
_BYTES_TO_EXPAND = 500  # for each step, where the steps are only made and searched


def memory_needed(problem: Problem, options: Options, expanded: StepGraph, trees: int) -> float:
    """Bytes, roughly and on the high side."""
    arcs, junctions = len(expanded.steps.tail), int((np.bincount(expanded.steps.tail) > 2).sum())
    each = _COPIES_OF_TREES * junctions + arcs / 8 * bool(options.detour_limit)
    if options.method == Method.PAPER:
        each += _PAPER_BYTES * expanded.state_count
    barred = 2 * len(problem.freight.name) * arcs * bool(problem.freight.barred.any())
    return each * trees + barred + _BYTES_A_PAIR * len(problem.demand.volume) + _BYTES_AN_ARC * arcs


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
        raise InputError(
            join_sentences([_lack(needed, free), _cause(problem, options, expanded, trees)])
        )


def check_systems(problem: Problem, steps: int, field: str = "", to_solve: bool = False) -> None:
    """Before the steps are made, as many systems multiply them. ``field`` is that of the lines."""
    count = len(problem.tracks.systems.names) if problem.tracks else 1
    needed = steps * (_BYTES_AN_ARC if to_solve else _BYTES_TO_EXPAND)
    if count == 1 or (needed <= (free := free_memory()) and steps <= MOST_STEPS):
        return
    text = tr(
        "The lines have {count} systems in “{field}”, which make {steps} ways to run along a line"
        " or to transfer. A line with no system counts once for every system. Fill in the empty"
        " values, merge small systems, allow transfers at fewer stations, or clear “System field”."
    )
    figures = {"count": format_number(count), "steps": format_number(steps)}
    cause = text.format(field=field or "SYSTEM_FIELD", **figures)
    limit = tr("The limit is {most}.").format(most=format_number(MOST_STEPS))
    raise InputError(join_sentences([cause, _lack(needed, free) if needed > free else limit]))


def _lack(needed: float, free: int) -> str:
    text = tr("This needs about {needed} GiB of memory, and {free} GiB is free.")
    return text.format(needed=math.ceil(needed / 2**30), free=format_number(free / 2**30))


def _cause(problem: Problem, options: Options, expanded: StepGraph, trees: int) -> str:
    """Whatever takes most of the memory, and what to do about it."""
    network = _BYTES_AN_ARC * len(expanded.steps.tail)
    pairs = _BYTES_A_PAIR * len(problem.demand.volume)
    for_trees = memory_needed(problem, options, expanded, trees) - network - pairs
    if network > max(pairs, for_trees):
        text = tr(
            "Most is for the network, with {count} ways to run, pass, load or unload. Leave out"
            " lines that carry no freight, or do without reversals or large zones."
        )
        return text.format(count=format_number(len(expanded.steps.tail)))
    if for_trees > 2 * memory_needed(problem, Options(), expanded, trees):
        return tr("Use the default method with no detour limit, which needs far less.")
    text = tr(
        "Most is for the demand. Pairs: {pairs}; destinations: {destinations}; commodities:"
        " {commodities}. Group the destinations into fewer zones, or merge commodities."
    )
    return text.format(
        pairs=format_number(len(problem.demand.volume)),
        destinations=format_number(len(np.unique(problem.demand.destination))),
        commodities=format_number(len(problem.freight.name)),
    )


def _check_count(count: int, most: int, text: str) -> None:
    if count > most:
        raise InputError(text.format(count=format_number(count), most=format_number(most)))
