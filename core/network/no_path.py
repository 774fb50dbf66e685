"""Which pairs have no path, by the rules that the solver follows, and what stands in their way."""

from __future__ import annotations

from collections import Counter
from enum import IntEnum
from typing import Callable

import numpy as np

from ..arrays import Flags, Ints
from ..problem import Network, Problem
from ..solver.steps import StepGraph, expand
from ..text import format_list, format_number, tr
from .access import Access
from .connectivity import Connectivity


class _Cause(IntEnum):
    """Each adds a rule to those before it. The first that leaves no path is the cause."""

    NONE = 0
    LINES = 1
    SYSTEMS = 2
    BARRED = 3
    RETURN_LINES = 4
    RETURN_SYSTEMS = 5


def pairs_with_no_path(problem: Problem) -> Ints:
    return np.flatnonzero(_causes(problem, np.arange(len(problem.demand.volume))))


def why_no_path(problem: Problem, pairs: Ints) -> list[str]:
    """A phrase for each of these pairs; an empty one if it has a path."""
    phrases = {
        _Cause.NONE: "",
        _Cause.LINES: tr("no open lines lead there"),
        _Cause.SYSTEMS: tr("every route changes system where no transfer is allowed"),
        _Cause.BARRED: tr("every route has a line that is barred to {commodity}"),
        _Cause.RETURN_LINES: tr("no open lines lead back for the empties"),
        _Cause.RETURN_SYSTEMS: tr("the empties would change system where no transfer is allowed"),
    }
    names = problem.freight.name[problem.demand.commodity[pairs]].tolist()
    causes = _causes(problem, pairs).tolist()
    return [phrases[cause].format(commodity=name) for cause, name in zip(causes, names)]


def causes_in_words(
    problem: Problem, pairs: Ints, write: Callable[[float], str] = format_number
) -> str:
    """One sentence, with the tonnes for each cause. Empty where lines are the only possible one."""
    if problem.commodities is None and problem.tracks is None:
        return ""
    tonnes: Counter[str] = Counter()
    for cause, volume in zip(why_no_path(problem, pairs), problem.demand.volume[pairs].tolist()):
        tonnes[cause] += volume
    each = tr("{cause} ({tonnes} t)")
    causes = (
        each.format(cause=cause, tonnes=write(total)) for cause, total in tonnes.most_common()
    )
    return tr("The causes: {causes}.").format(causes=format_list(causes, 5))


def _causes(problem: Problem, pairs: Ints) -> Ints:
    demand, freight = problem.demand, problem.freight
    ends, commodity = (demand.origin[pairs], demand.destination[pairs]), demand.commodity[pairs]
    access = Access.of(problem.network, problem.stations, problem.parallel_tracks, problem.zones)
    lines, returns = Connectivity.of(access.network), freight.empty[commodity] > 0
    blocked = np.zeros((len(_Cause), len(pairs)), bool)
    one, other = (end[returns] for end in ends)
    blocked[_Cause.LINES] = ~lines.reaches(access.start[ends[0]], access.end[ends[1]])
    blocked[_Cause.RETURN_LINES, returns] = ~lines.reaches(access.start[other], access.end[one])
    if problem.tracks or freight.barred.any():
        graph, nothing = expand(problem), np.zeros(problem.network.arc_count, bool)
        blocked[_Cause.SYSTEMS] = ~_reaches(graph, nothing, *ends)
        blocked[_Cause.RETURN_SYSTEMS, returns] = ~_reaches(graph, nothing, other, one)
        for barred in {row.tobytes(): row for row in freight.barred if row.any()}.values():
            mine = (freight.barred == barred).all(axis=1)[commodity]
            blocked[_Cause.BARRED, mine] = ~_reaches(graph, barred, ends[0][mine], ends[1][mine])
    first: Ints = blocked.argmax(axis=0)
    return first


def _reaches(graph: StepGraph, barred: Flags, origin: Ints, destination: Ints) -> Flags:
    steps = graph.steps
    usable = ~steps.on_runs(barred) & (steps.tail != steps.head)
    states = np.full(graph.state_count, "")
    network = Network(
        steps.tail[usable], steps.head[usable], np.zeros(usable.sum()), node_id=states
    )
    return Connectivity.of(network).reaches(graph.source[origin], graph.sink[destination])
