"""Which pairs have no path, by the rules that the solver follows, and what stands in their way."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from enum import IntEnum
from typing import Callable

import numpy as np

from ..arrays import Flags, Ints
from ..errors import not_none
from ..model.columns import UNSET
from ..model.connectivity import Access, Connectivity
from ..model.labels import node_label
from ..model.legs import chooses_stations, only_pairs, station_choices
from ..model.problem import Network, Problem
from ..model.route_parts import route_parts
from ..model.steps import NONE, StepGraph, expand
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
    return np.flatnonzero(_causes(problem, np.arange(len(problem.demand.volume)))[0])


def lack_lines(problem: Problem, pairs: Ints) -> Flags:
    """Which of these pairs have no path for want of open lines, and not by some other rule."""
    return np.isin(_causes(problem, pairs)[0], (_Cause.LINES, _Cause.RETURN_LINES))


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
    causes, parts = _causes(problem, pairs)
    found = [phrases[cause].format(commodity=name) for cause, name in zip(causes.tolist(), names)]
    for row in np.flatnonzero(parts != NONE):
        text = tr("on the part {part} of the mandated route, {cause}")
        part = _part_label(problem, pairs[row], parts[row])
        found[row] = text.format(part=part, cause=found[row])
    return found


def _part_label(problem: Problem, pair: int, part: int) -> str:
    demand, routes = problem.demand, not_none(problem.routes)
    stops = [demand.origin[pair], *routes.via[routes.pair == pair], demand.destination[pair]]
    return " → ".join(node_label(problem.network, node) for node in stops[part : part + 2])


def causes_in_words(
    problem: Problem, pairs: Ints, write: Callable[[float], str] = format_number
) -> str:
    """One sentence, with the tonnes for each cause. Empty where lines are the only possible one."""
    if not (problem.commodities or problem.tracks or problem.routes or _has_shut_yards(problem)):
        return ""
    tonnes: Counter[str] = Counter()
    for cause, volume in zip(why_no_path(problem, pairs), problem.demand.volume[pairs].tolist()):
        tonnes[cause] += volume
    each = tr("{cause} ({tonnes} t)")
    causes = (
        each.format(cause=cause, tonnes=write(total)) for cause, total in tonnes.most_common()
    )
    return tr("The causes: {causes}.").format(causes=format_list(causes, 5))


def _causes(problem: Problem, pairs: Ints) -> tuple[Ints, Ints]:
    """By pair: the cause, and the part of a mandated route where it lies, or NONE."""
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
            blocked[there] = ~_reaches(graph, graph.source[ends[0]], graph.sink[ends[1]])
            blocked[back, returns] = ~_reaches(graph, graph.source[other], graph.sink[one])
    if freight.barred.any():
        graph = expand(problem)
        states = graph.source[ends[0]], graph.sink[ends[1]]
        blocked[_Cause.BARRED] = ~_loads_reach(problem, graph, commodity, *states)
    broken = np.full(blocked.shape, NONE)
    if problem.routes and (own := only_pairs(problem, pairs)).routes:
        unbarred = replace(own, commodities=replace(freight, barred=UNSET))
        bare = replace(unbarred, tracks=None, yards=None)
        growing = bare, _with_open_yards(unbarred), unbarred, own
        for cause, rules in enumerate(growing, _Cause.LINES):
            broken[cause] = _broken_parts(rules, expand(rules))
        blocked |= broken != NONE
    if chooses_stations(problem) and (doubtful := returns & ~blocked.any(axis=0)).any():
        blocked[_Cause.ROUND_TRIP, doubtful] = ~_have_round_trips(problem, pairs[doubtful])
    first: Ints = blocked.argmax(axis=0)
    return first, broken[first, np.arange(len(pairs))]


def _broken_parts(problem: Problem, graph: StepGraph, ends: Ints | None = None) -> Ints:
    """By pair, the first part of its mandated route that freight cannot run, or NONE."""
    parts, broken = route_parts(problem, graph, ends), np.full(len(problem.demand.volume), NONE)
    commodity = problem.demand.commodity[parts.pair]
    has_path = _loads_reach(problem, graph, commodity, parts.start, parts.end)
    reached, broken[parts.pair] = parts.start_joint[parts.rank == 0], 0
    for rank in range(problem.most_parts + 1):
        run = parts.take((parts.rank == rank) & has_path & np.isin(parts.start_joint, reached))
        reached, broken[run.pair] = run.end_joint, np.where(run.is_last, NONE, rank + 1)
    return broken


def _has_shut_yards(problem: Problem) -> bool:
    return problem.yards is not None and bool(np.isinf(problem.yards.through_cost).any())


def _with_open_yards(problem: Problem) -> Problem:
    return replace(problem, yards=problem.yards and replace(problem.yards, through_cost=UNSET))


def _have_round_trips(problem: Problem, pairs: Ints) -> Flags:
    """Whether the freight and its empties can both run between some two stations of the zones."""
    found = np.zeros(len(problem.demand.volume), bool)
    for pair, stations in station_choices(problem, pairs):
        own = only_pairs(problem, pair)
        graph = expand(own, stations)
        source, sink = graph.source[stations], graph.sink[stations]
        goes = _loads_reach(own, graph, own.demand.commodity, source[0], sink[1])
        if own.routes:
            goes &= _broken_parts(own, graph, stations) == NONE
        found[pair[goes & _reaches(graph, source[1], sink[0])]] = True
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
    """Between states."""
    steps = graph.steps
    usable = steps.tail != steps.head
    if barred is not None and barred.any():
        usable &= ~steps.on_runs(barred)
    states = np.full(graph.state_count, "")
    network = Network(
        steps.tail[usable], steps.head[usable], np.zeros(usable.sum()), node_id=states
    )
    return Connectivity.of(network).reaches(origin, destination)
