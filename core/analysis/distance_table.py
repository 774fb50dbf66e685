"""The distance table: each pair's cheapest route on an empty network, by the rules of a solve."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..arrays import Floats, Ints, take_texts
from ..model.problem import Demand, LeftOut, Problem
from ..model.steps import expand
from ..model.table import Table, output_table
from ..network.build import NetworkBuild
from ..schema import DISTANCES
from ..text import format_number, log, tr
from .filters import Names, StationFilter

_CELLS_AT_ONCE = 500_000  # origins × states
_TIE_BREAK = 1e-9  # of a km: of two routes that cost the same, the shorter wins
_MANY = 5_000_000  # rows


class DistanceTable:
    def __init__(self, built: NetworkBuild, origins: Names, destinations: Names) -> None:
        none = np.zeros(0, np.int64)
        no_demand = Demand(none, none, np.zeros(0))
        parts = built.tracks, built.yards, built.parallel_tracks, built.zones
        problem = Problem(built.network, no_demand, built.stations, LeftOut(), None, *parts)
        stations = StationFilter(problem)
        self._origin_id, self._origin = stations.places(origins)
        self._dest_id, self._destination = stations.places(destinations)
        self._routes = _Routes(problem, np.union1d(self._origin, self._destination))
        if (pairs := len(self._origin) * len(self._destination)) > _MANY:
            text = tr(
                "The table will have up to {count} rows. For fewer, name origins or destinations."
            )
            log.warning(text.format(count=format_number(pairs)))

    def parts(self) -> Iterator[tuple[Table, float]]:
        """A few origins at a time, each with the share of the work that is then done."""
        step, found, missing = max(_CELLS_AT_ONCE // self._routes.state_count, 1), 0, 0
        for first in range(0, max(len(self._origin), 1), step):
            ids, nodes = self._origin_id[first : first + step], self._origin[first : first + step]
            km, cost = self._routes.between(nodes, self._destination)
            is_pair = ids[:, None] != self._dest_id
            row, column = cells = np.nonzero(is_pair & np.isfinite(cost))
            found, missing = found + len(row), missing + is_pair.sum() - len(row)
            ends = {"origin_id": take_texts(ids, row), "dest_id": take_texts(self._dest_id, column)}
            table = output_table(DISTANCES, None, **ends, length_km=km[cells], cost=cost[cells])
            yield table, (first + len(ids)) / max(len(self._origin), 1)
        log.info(tr("Pairs with a path: {count}.").format(count=format_number(found)))
        if missing:
            text = tr(
                "Pairs with no path are left out: {count}. “Check rail network” finds the gaps."
            )
            log.warning(text.format(count=format_number(missing)))


class _Routes:
    """On the solver's graph of steps, which knows transfers, yards, reversals and zones."""

    def __init__(self, problem: Problem, nodes: Ints) -> None:
        # Only the nodes that a demand names can start and end freight, and it needs two.
        nodes = np.union1d(nodes, np.append(problem.network.tail[:1], problem.network.head[:1]))
        every = Demand(nodes, np.roll(nodes, 1), np.ones(len(nodes)))
        self._expanded = expanded = expand(replace(problem, demand=every))
        steps, self.state_count = expanded.steps, expanded.state_count
        km = steps.on_runs(problem.network.length_km)
        cost = steps.on_runs(problem.network.cost) + steps.node_cost
        weight = cost + _TIE_BREAK * km
        order = np.argsort(weight, kind="stable")
        self._keys, first = np.unique(self._key(steps.tail, steps.head)[order], return_index=True)
        best = order[first]  # of parallel steps, which a sparse matrix would add up
        ends, size = (steps.tail[best], steps.head[best]), (self.state_count,) * 2
        self._graph = csr_matrix((weight[best], ends), size)
        self._measures = np.array([km[best], cost[best]])

    def _key(self, tail: Ints, head: Ints) -> Ints:
        return tail.astype(np.int64) * self.state_count + head

    def between(self, origins: Ints, destinations: Ints) -> Floats:
        """[km or cost, origin, destination]; infinite with no path."""
        sources, sinks = self._expanded.source[origins], self._expanded.sink[destinations]
        weight, before = dijkstra(self._graph, indices=sources, return_predecessors=True)
        sums = self._sums_along(before)[:, :, sinks]
        sums[:, np.isinf(weight[:, sinks])] = np.inf
        sums[:, origins[:, None] == destinations] = 0
        return sums

    def _sums_along(self, before: Ints) -> Floats:
        """From each row's origin to each state. Every pass doubles the steps that a sum covers."""
        row, state = np.nonzero(before >= 0)
        cell = row * self.state_count + state
        last_step = np.searchsorted(self._keys, self._key(before[row, state], state))
        sums, back = np.zeros((2, before.size)), np.arange(before.size)
        sums[:, cell] = self._measures[:, last_step]
        back[cell] = cell - state + before[row, state]
        while ((further := back[back]) != back).any():
            sums, back = sums + sums[:, back], further
        return sums.reshape(2, *before.shape)
