"""Questions to a plan's routes, with arcs and pairs numbered as in its problem."""

from __future__ import annotations

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..plan import Plan
from ..solver.kernels.graph import scattered
from ..solver.kernels.tracing import add_volumes, forest_of, measure_routes, route_arcs
from ..solver.kernels.tree import new_tree


class Tracer:
    """Follows the routes of some pairs. Those that ship nothing are never among them."""

    def __init__(self, plan: Plan, chosen: Flags) -> None:
        self.pairs: Ints = np.flatnonzero(chosen & (plan.served > 0))
        self._forest = self._graph, self._od, self._routes = forest_of(plan)
        self._tree = new_tree(self._graph)
        self._number = scattered(np.arange(len(self._od.pair)), self._od.pair, len(chosen))

    def sums(self, weight: Floats) -> Floats:
        """The arcs' weights, added up along each pair's route."""
        numbers, result = self._number[self.pairs], np.zeros(len(self._od.pair))
        weight = weight[self._graph.arc]
        measure_routes(self._forest, weight, self._destinations(numbers), self._tree, result)
        return result.take(numbers)

    def volumes(self, pairs: Ints) -> Floats:
        """What these pairs alone put on each arc."""
        numbers, volume = self._number[pairs], np.zeros(len(self._graph.arc))
        served = scattered(self._routes.served[numbers], numbers, len(self._od.pair))
        forest = self._graph, self._od, self._routes._replace(served=served)
        add_volumes(forest, self._destinations(numbers), self._tree, volume)
        return scattered(volume, self._graph.arc)

    def arcs(self, pairs: Ints) -> tuple[Ints, Ints]:
        """These pairs' arcs in the order travelled, end to end, and where each pair's start."""
        arcs, first = route_arcs(self._forest, self._number[pairs])
        return self._graph.arc[arcs], first

    def _destinations(self, numbers: Ints) -> Ints:
        destinations: Ints = np.unique(self._od.destination[numbers])
        return destinations.astype(np.int32)
