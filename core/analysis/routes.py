"""Questions to a plan's routes, with arcs and pairs numbered as in its problem."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Flags, Floats, Ints, offsets_of, spans
from ..model.plan import Plan
from ..model.steps import NONE
from ..solver.common.stored_trees import StoredTrees
from ..solver.kernels.graph import LEG, scattered
from ..solver.kernels.tracing import route_arcs


class Tracer:
    """Follows the loaded routes of some pairs. Those that ship nothing are never among them."""

    def __init__(self, plan: Plan, chosen: Flags) -> None:
        self.pairs: Ints = np.flatnonzero(chosen & (plan.served > 0))
        self._stored, self._arc_count = StoredTrees(plan), plan.problem.network.arc_count
        self._od, self.steps = self._stored.od, self._stored.steps
        parts, is_whole = self._od.parts[:, LEG], self._od.is_loaded
        is_whole[parts] = False
        legs = np.append(np.flatnonzero(is_whole), parts)
        self._loaded = legs[np.argsort(self._od.pair[legs], kind="stable")]
        self._count = np.bincount(self._od.pair[legs], minlength=len(chosen))  # by pair
        self._first = offsets_of(self._count)

    def sums(self, weight: Floats) -> Floats:
        """The arcs' weights, added up along each pair's route."""
        return self.step_sums(self.steps.on_runs(weight))

    def step_sums(self, weight: Array) -> Floats:
        """The same for weights of the steps."""
        legs, first = self._legs(self.pairs)
        return np.add.reduceat(self._stored.sums(self._trees(legs), weight)[legs], first[:-1])

    def take_at_least(self, count: int, arcs: Flags) -> Flags:
        """Whether each pair's route has so many of these arcs. One taken twice counts once."""
        enough: Flags = self.sums(arcs.astype(float)) >= count
        doubtful = np.flatnonzero(enough & (self._count[self.pairs] > 1) & (count > 1))
        taken, first = self.arcs(self.pairs[doubtful])
        route = np.repeat(np.arange(len(doubtful)), np.diff(first))
        different = np.unique((route * len(arcs) + taken)[arcs[taken]]) // len(arcs)
        enough[doubtful] = np.bincount(different, minlength=len(doubtful)) >= count
        return enough

    def volumes(self, pairs: Ints) -> Floats:
        """What these pairs alone put on each arc."""
        legs = self._legs(pairs)[0]
        sent = scattered(self._stored.routes.served[legs], legs, len(self._od.pair))
        return self.steps.by_arc(self._stored.volumes(self._trees(legs), sent), self._arc_count)

    def arcs(self, pairs: Ints) -> tuple[Ints, Ints]:
        """These pairs' arcs in the order travelled, end to end, and where each pair's start."""
        legs, first_leg = self._legs(pairs)
        steps, first = route_arcs(self._stored.forest, legs)
        arcs = self.steps.arc[steps]
        return arcs[arcs != NONE], offsets_of(arcs != NONE)[first[first_leg]]

    def _legs(self, pairs: Ints) -> tuple[Ints, Ints]:
        """These pairs' loaded legs in the order travelled, and where each pair's start."""
        count = self._count[pairs]
        return self._loaded[spans(self._first[pairs], count)], offsets_of(count)

    def _trees(self, legs: Ints) -> Ints:
        trees: Ints = np.unique(self._od.destination[legs])
        return trees
