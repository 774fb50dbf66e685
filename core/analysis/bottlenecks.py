"""Bottlenecks by corridor: links in a row that hold back the same freight count as one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Ints
from ..model.chains import ChainWalk
from ..model.labels import place_names, resource_label
from ..model.plan import Plan
from ..model.problem import Problem
from ..model.resources import Resources

_LIKE = 0.8  # the smaller of two loads over the larger, if they are much the same freight


class Bottleneck(NamedTuple):
    worst: int  # a resource
    links: int  # how many of its resources hold freight back
    arcs: list[int]  # from the first of those to the last; none for a yard or a terminal


def by_corridor(plan: Plan, ranked: Ints) -> Iterator[Bottleneck]:
    """From resources that hold freight back, the worst first, and in the same order."""
    walk, of_arc = _along_like_loads(plan), Resources(plan.problem).of_arc.tolist()
    left = set(ranked.tolist())
    for worst in ranked.tolist():
        if worst >= len(of_arc):
            yield Bottleneck(worst, 1, [])
        elif worst in left:
            arcs = walk.through(worst).edges
            tight = [place for place, arc in enumerate(arcs) if of_arc[arc] in left]
            left -= {of_arc[arcs[place]] for place in tight}
            yield Bottleneck(worst, len(tight), arcs[tight[0] : tight[-1] + 1])


def bottleneck_labels(problem: Problem, bottlenecks: Sequence[Bottleneck]) -> list[str]:
    """A corridor is named after its two ends."""
    network, tracks = problem.network, problem.tracks
    long = [each for each in bottlenecks if each.links > 1]
    ends = [(network.tail[each.arcs[0]], network.head[each.arcs[-1]]) for each in long]
    names = iter(place_names(problem, np.ravel(ends)) if long else ())
    labels = []
    for each in bottlenecks:
        if each.links > 1:
            arrow = "↔" if tracks and tracks.shared_with[each.worst] >= 0 else "→"
            labels.append(f"{next(names)} {arrow} {next(names)}")
        else:
            labels.append(resource_label(problem, each.worst))
    return labels


def _along_like_loads(plan: Plan) -> ChainWalk[int, int]:
    """Follows an arc's freight both ways, for as long as the load stays like its own."""
    network = plan.problem.network
    load = Resources(plan.problem).by_arc(plan.resource_load).tolist()

    def likeness(seed: int, _: int, arc: int) -> float:
        low, high = sorted((load[arc], load[seed]))
        return float(low / high) if low and low / high >= _LIKE else 0.0

    ends = dict(enumerate(zip(network.tail.tolist(), network.head.tolist())))
    return ChainWalk(ends, likeness, directed=True)
