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
from ..common.pair_columns import doubtful_columns, surplus_of
from ..common.parameters import Corrections
from ..common.progress import ProgressMonitor
from ..kernels.graph import NONE
from ..kernels.shortest_paths import add_up_chains, new_metric
from ..kernels.tree import Routes
from ..kernels.workspace import Workspace
from .close_calls import Query, find_close_calls, new_groups


class PriceProgramme:
    def __init__(self, instance: Instance) -> None:
        self._instance, self._programme = instance, BoxedProgramme(instance, Corrections.box[0])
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
        return price if solution is None else self._best_on_the_way(price, solution[1])

    def _best_on_the_way(self, start: Floats, end: Floats) -> Floats:
        """The bound is concave, so once it falls it keeps falling."""
        best, bound = 1.0, -np.inf
        for share in Corrections.shares:
            if (own := lower_bound(self._instance, start + share * (end - start))) <= bound:
                break
            best, bound = share, own
        (growth, shrinking), (_, widest) = Corrections.growth, Corrections.box
        self._programme.size = min(self._programme.size * growth * best**shrinking, widest)
        return start + best * (end - start)

    def _amounts(self, routes: Routes, price: Floats, rows: Ints) -> Columns:
        """The pairs with most at stake in a change of prices."""
        instance, (_, pairs_a_row, spare) = self._instance, Corrections.columns
        surplus, count = surplus_of(instance, routes, price), pairs_a_row * len(rows) + spare
        swing = Corrections.swings[1] * self._programme.size * price_unit(instance, price)
        return doubtful_columns(instance, routes, surplus, swing, count, rows)[-1]

    def _moves(self, routes: Routes, price: Floats, rows: Ints) -> Columns:
        """The groups of moves with most at stake in a change of prices."""
        instance, query = self._instance, self._query(price, rows)
        moves_a_row, _, spare = Corrections.columns

        def find(some: Ints, workspace: Workspace) -> tuple[csc_matrix, Ints, Floats, Floats]:
            groups, prints = new_groups(spare + 20 * len(rows)), np.empty(len(workspace.along))
            static, metric = instance.static, instance.new_metric()
            find_close_calls(static, routes, query, metric, some, workspace, prints, groups)
            count = int(groups.size[0])
            first = groups.first_entry[: count + 1]
            entries = groups.load[: first[-1]].copy(), groups.row[: first[-1]].copy(), first
            load = csc_matrix(entries, (len(rows), count))
            return load, groups.key[:count], groups.tonnes[:count], groups.extra[:count]

        loads, *columns = zip(*instance.for_all_destinations(find))
        key, tonnes, extra = map(np.concatenate, columns)
        _, first, group = np.unique(key, return_index=True, return_inverse=True)
        tonnes, extra = (np.bincount(group, each).astype(float) for each in (tonnes, extra))
        moves = Columns(hstack(loads, "csc")[:, first], extra / tonnes, 0 * tonnes, tonnes)
        swing = abs(moves.load).T @ self._programme.boxes(price) + 1e-9 * query.reach
        stake = at_stake(tonnes, -moves.extra, Corrections.swings[0] * swing)
        return moves.take(largest(stake, moves_a_row * len(rows) + spare))

    def _query(self, price: Floats, rows: Ints) -> Query:
        static = self._instance.static
        row, fingerprint = np.full(len(price), NONE), new_metric(static.graph)
        row[rows] = np.arange(len(rows))
        fingerprint.step[:] = (self._prints * self._programme.has_row)[static.model.resource]
        add_up_chains(static.graph, fingerprint)
        return Query(price, row, fingerprint, Corrections.reach * price_unit(self._instance, price))
