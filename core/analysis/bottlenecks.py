"""Bottlenecks by corridor: links in a row that hold back the same freight count as one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Ints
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
    walker, of_arc = _Walker(plan), Resources(plan.problem).of_arc.tolist()
    left = set(ranked.tolist())
    for worst in ranked.tolist():
        if worst >= len(of_arc):
            yield Bottleneck(worst, 1, [])
        elif worst in left:
            arcs = walker.through(worst)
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


class _Walker:
    """Follows an arc's freight both ways, for as long as the load stays like its own."""

    def __init__(self, plan: Plan) -> None:
        network = plan.problem.network
        load = Resources(plan.problem).by_arc(plan.resource_load)
        self._load, self._tail, self._head = (
            a.tolist() for a in (load, network.tail, network.head)
        )
        self._leaving: dict[int, list[int]] = defaultdict(list)
        self._entering: dict[int, list[int]] = defaultdict(list)
        for arc in np.flatnonzero(load).tolist():
            self._leaving[self._tail[arc]].append(arc)
            self._entering[self._head[arc]].append(arc)

    def through(self, seed: int) -> list[int]:
        passed = {self._tail[seed], self._head[seed]}
        before = list(self._onward(seed, self._entering, self._tail, passed))
        return [*reversed(before), seed, *self._onward(seed, self._leaving, self._head, passed)]

    def _onward(
        self, seed: int, at_node: dict[int, list[int]], far_end: list[int], passed: set[int]
    ) -> Iterator[int]:
        def likeness(arc: int) -> float:
            low, high = sorted((self._load[arc], self._load[seed]))
            return 0.0 if far_end[arc] in passed else float(low / high)

        arc = seed
        while choices := [each for each in at_node[far_end[arc]] if likeness(each) >= _LIKE]:
            arc = max(choices, key=likeness)
            passed.add(far_end[arc])
            yield arc
