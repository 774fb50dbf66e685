"""Which pairs have no path, by the rules that the solver follows, and what stands in their way."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from enum import IntEnum
from typing import Callable

import numpy as np

from ..arrays import Flags, Ints
from ..model.columns import UNSET
from ..model.connectivity import Access, Connectivity
from ..model.legs import chooses_stations, station_choices
from ..model.problem import Network, Problem
from ..model.steps import StepGraph, expand
from ..text import format_list, format_number, tr


class _Cause(IntEnum):
    """Each adds a rule to those before it. The first that leaves no path is the cause."""

    NONE = 0
    LINES = 1
    SYSTEMS = 2
    YARDS = 3
    BARRED = 4
    RETURN_LINES = 5
    RETURN_SYSTEMS = 6
    RETURN_YARDS = 7
    ROUND_TRIP = 8


def pairs_with_no_path(problem: Problem) -> Ints:
    return np.flatnonzero(_causes(problem, np.arange(len(problem.demand.volume))))


def lack_lines(problem: Problem, pairs: Ints) -> Flags:
    """Which of these pairs have no path for want of open lines, and not by some other rule."""
    return np.isin(_causes(problem, pairs), (_Cause.LINES, _Cause.RETURN_LINES))


def why_no_path(problem: Problem, pairs: Ints) -> list[str]:
    """A phrase for each of these pairs; an empty one if it has a path."""
    phrases = {
        _Cause.NONE: "",
        _Cause.LINES: tr("no open lines lead there"),
        _Cause.SYSTEMS: tr("every route changes system where no transfer is allowed"),
        _Cause.YARDS: tr("every route passes a yard with a through capacity of 0"),
        _Cause.BARRED: tr("every route has a line that is barred to {commodity}"),
        _Cause.RETURN_LINES: tr("no open lines lead back for the empties"),
        _Cause.RETURN_SYSTEMS: tr("the empties would change system where no transfer is allowed"),
        _Cause.RETURN_YARDS: tr("the empties would pass a yard with a through capacity of 0"),
        _Cause.ROUND_TRIP: tr(
            "the empties have no way back between any two stations that the freight can use"
        ),
    }
    names = problem.freight.name[problem.demand.commodity[pairs]].tolist()
    causes = _causes(problem, pairs).tolist()
    return [phrases[cause].format(commodity=name) for cause, name in zip(causes, names)]


def causes_in_words(
    problem: Problem, pairs: Ints, write: Callable[[float], str] = format_number
) -> str:
    """One sentence, with the tonnes for each cause. Empty where lines are the only possible one."""
    if problem.commodities is None and problem.tracks is None and not _has_shut_yards(problem):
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
    for applies, rules, there, back in (
        (problem.tracks, _with_open_yards(problem), _Cause.SYSTEMS, _Cause.RETURN_SYSTEMS),
        (_has_shut_yards(problem), problem, _Cause.YARDS, _Cause.RETURN_YARDS),
    ):
        if applies:
            graph = expand(rules)
            blocked[there] = ~_reaches(graph, *ends)
            blocked[back, returns] = ~_reaches(graph, other, one)
    if freight.barred.any():
        blocked[_Cause.BARRED] = ~_loads_reach(problem, expand(problem), commodity, *ends)
    if chooses_stations(problem) and (doubtful := returns & ~blocked.any(axis=0)).any():
        blocked[_Cause.ROUND_TRIP, doubtful] = ~_have_round_trips(problem, pairs[doubtful])
    first: Ints = blocked.argmax(axis=0)
    return first


def _has_shut_yards(problem: Problem) -> bool:
    return problem.yards is not None and bool(np.isinf(problem.yards.through_cost).any())


def _with_open_yards(problem: Problem) -> Problem:
    return replace(problem, yards=problem.yards and replace(problem.yards, through_cost=UNSET))


def _have_round_trips(problem: Problem, pairs: Ints) -> Flags:
    """Whether the freight and its empties can both run between some two stations of the zones."""
    found = np.zeros(len(problem.demand.volume), bool)
    for pair, stations in station_choices(problem, pairs):
        graph = expand(problem, stations)
        goes = _loads_reach(
            problem, graph, problem.demand.commodity[pair], stations[0], stations[1]
        )
        found[pair[goes & _reaches(graph, stations[1], stations[0])]] = True
    return found[pairs]


def barred_groups(barred: Flags) -> Iterator[tuple[Flags, Flags]]:
    """Each different row of [commodity, arc], and which commodities have it."""
    for row in {row.tobytes(): row for row in barred}.values():
        yield row, (barred == row).all(axis=1)


def _loads_reach(
    problem: Problem, graph: StepGraph, commodity: Ints, origin: Ints, destination: Ints
) -> Flags:
    reached = np.zeros(len(origin), bool)
    for barred, commodities in barred_groups(problem.freight.barred):
        mine = commodities[commodity]
        reached[mine] = _reaches(graph, origin[mine], destination[mine], barred)
    return reached


def _reaches(
    graph: StepGraph, origin: Ints, destination: Ints, barred: Flags | None = None
) -> Flags:
    steps = graph.steps
    usable = steps.tail != steps.head
    if barred is not None and barred.any():
        usable &= ~steps.on_runs(barred)
    states = np.full(graph.state_count, "")
    network = Network(
        steps.tail[usable], steps.head[usable], np.zeros(usable.sum()), node_id=states
    )
    return Connectivity.of(network).reaches(graph.source[origin], graph.sink[destination])
