"""Questions to a plan's routes, with arcs and pairs numbered as in its problem."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Flags, Floats, Ints, offsets_of
from ..model.plan import Plan
from ..model.steps import NONE
from ..solver.common.stored_trees import StoredTrees
from ..solver.kernels.graph import scattered
from ..solver.kernels.tracing import route_arcs


class Tracer:
    """Follows the loaded routes of some pairs. Those that ship nothing are never among them."""

    def __init__(self, plan: Plan, chosen: Flags) -> None:
        self.pairs: Ints = np.flatnonzero(chosen & (plan.served > 0))
        self._stored, self._arc_count = StoredTrees(plan), plan.problem.network.arc_count
        self._od, self.steps = self._stored.od, self._stored.steps
        loaded = np.flatnonzero(self._od.is_loaded)
        self._leg = scattered(loaded, self._od.pair[loaded], len(chosen))

    def sums(self, weight: Floats) -> Floats:
        """The arcs' weights, added up along each pair's route."""
        return self.step_sums(self.steps.on_runs(weight))

    def step_sums(self, weight: Array) -> Floats:
        """The same for weights of the steps."""
        legs = self._leg[self.pairs]
        return self._stored.sums(self._trees(legs), weight).take(legs)

    def volumes(self, pairs: Ints) -> Floats:
        """What these pairs alone put on each arc."""
        legs = self._leg[pairs]
        sent = scattered(self._stored.routes.served[legs], legs, len(self._od.pair))
        return self.steps.by_arc(self._stored.volumes(self._trees(legs), sent), self._arc_count)

    def arcs(self, pairs: Ints) -> tuple[Ints, Ints]:
        """These pairs' arcs in the order travelled, end to end, and where each pair's start."""
        steps, first = route_arcs(self._stored.forest, self._leg[pairs])
        arcs = self.steps.arc[steps]
        return arcs[arcs != NONE], offsets_of(arcs != NONE)[first]

    def _trees(self, legs: Ints) -> Ints:
        trees: Ints = np.unique(self._od.destination[legs])
        return trees
