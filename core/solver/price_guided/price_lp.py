"""Correcting the prices by a linear programme over the plan's close calls.

Rounds move each price by its own resource's excess. They are slow to learn how a price should be
shared among bottlenecks in series, as that hardly changes any load. The programme sees all the
bottlenecks together.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csc_matrix, hstack

from ...arrays import Floats, Ints
from ..common.bound import lower_bound
from ..common.boxed_lp import BoxedProgramme, Columns, at_stake, largest, price_unit
from ..common.instance import Instance
from ..common.pair_columns import doubtful_pairs, pair_columns, surplus_of
from ..common.progress import ProgressMonitor
from ..kernels.graph import NONE
from ..kernels.shortest_paths import add_up_chains, new_metric
from ..kernels.tree import Routes
from ..kernels.workspace import Workspace
from .close_calls import Query, find_close_calls, new_groups

_REACH, _BOX, _WIDEST_BOX = 0.7, 0.7, 4  # in the unit of prices
_MOVES_A_ROW, _PAIRS_A_ROW, _SPARE_COLUMNS = 8, 7, 2000
_GROWTH, _SHRINK = 1.6, 0.7  # boxes shrink after a step that overshot
_MOVE_SWING, _PAIR_SWING = 0.15, 1.5  # of a move's boxes together, and of one box
_SHARES = 1.0, 0.6, 0.3  # of the programme's step, which may overshoot


class PriceProgramme:
    def __init__(self, instance: Instance) -> None:
        self._instance, self._programme = instance, BoxedProgramme(instance, _BOX)
        count = len(instance.capacity)
        self._prints = np.random.default_rng(0).integers(1, 2**36, count).astype(float)

    def better_prices(
        self, routes: Routes, load: Floats, price: Floats, monitor: ProgressMonitor
    ) -> Floats:
        instance, rows = self._instance, self._programme.add_rows(load, price)
        if not len(rows):
            return price
        parts = [self._moves(routes, price, rows)]
        if instance.shortage:
            parts.append(self._amounts(routes, price, rows))
        solution = self._programme.solve(parts, load, price, monitor)
        return price if solution is None else self._best_on_the_way(price, solution.price)

    def _best_on_the_way(self, start: Floats, end: Floats) -> Floats:
        """The bound is concave, so once it falls it keeps falling."""
        best, bound = 1.0, -np.inf
        for share in _SHARES:
            if (own := lower_bound(self._instance, start + share * (end - start))) <= bound:
                break
            best, bound = share, own
        self._programme.size = min(self._programme.size * _GROWTH * best**_SHRINK, _WIDEST_BOX)
        return start + best * (end - start)

    def _amounts(self, routes: Routes, price: Floats, rows: Ints) -> Columns:
        """The pairs with most at stake in a change of prices."""
        instance, count = self._instance, _PAIRS_A_ROW * len(rows) + _SPARE_COLUMNS
        surplus = surplus_of(instance, routes, price)
        swing = _PAIR_SWING * self._programme.size * price_unit(instance, price)
        pairs = doubtful_pairs(instance, routes, surplus, swing, count)
        amounts = pair_columns(instance, routes, surplus, pairs)
        return amounts._replace(load=amounts.load[rows])

    def _moves(self, routes: Routes, price: Floats, rows: Ints) -> Columns:
        """The groups of moves with most at stake in a change of prices."""
        instance, query = self._instance, self._query(price, rows)

        def find(some: Ints, workspace: Workspace) -> tuple[csc_matrix, Ints, Floats, Floats]:
            groups, prints = (
                new_groups(_SPARE_COLUMNS + 20 * len(rows)),
                np.empty(len(workspace.along)),
            )
            find_close_calls(
                instance.static,
                routes,
                query,
                instance.new_metric(),
                some,
                workspace,
                prints,
                groups,
            )
            count = int(groups.size[0])
            first = groups.first_entry[: count + 1]
            entries = groups.load[: first[-1]].copy(), groups.row[: first[-1]].copy(), first
            return (
                csc_matrix(entries, (len(rows), count)),
                groups.key[:count],
                groups.tonnes[:count],
                groups.extra[:count],
            )

        loads, *columns = zip(*instance.for_all_destinations(find))
        key, tonnes, extra = map(np.concatenate, columns)
        _, first, group = np.unique(key, return_index=True, return_inverse=True)
        tonnes, extra = (np.bincount(group, each).astype(float) for each in (tonnes, extra))
        moves = Columns(hstack(loads, "csc")[:, first], extra / tonnes, 0 * tonnes, tonnes)
        swing = abs(moves.load).T @ self._programme.boxes(price) + 1e-9 * query.reach
        stake = at_stake(tonnes, -moves.extra, _MOVE_SWING * swing)
        return moves.take(largest(stake, _MOVES_A_ROW * len(rows) + _SPARE_COLUMNS))

    def _query(self, price: Floats, rows: Ints) -> Query:
        static = self._instance.static
        row, fingerprint = np.full(len(price), NONE), new_metric(static.graph)
        row[rows] = np.arange(len(rows))
        fingerprint.step[:] = (self._prints * self._programme.has_row)[static.model.resource]
        add_up_chains(static.graph, fingerprint)
        return Query(price, row, fingerprint, _REACH * price_unit(self._instance, price))
