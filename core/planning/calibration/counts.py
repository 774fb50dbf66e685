"""The counts that a fit uses, in corridors: neighbouring arcs mostly repeat one count."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from ...analysis.validation.validate import Validation
from ...arrays import Flags, Floats, Ints

FOLDS = 5
QUIET = 0.05  # of the mean count: no count is known better than one of this size
_LEAST_LENGTH = 0.02  # of the mean, added so that a corridor of no length has some weight


class Counts(NamedTuple):
    covers: csr_matrix  # [count, arc]
    observed: Floats
    weight: Floats  # 1 for the only count on a corridor of mean length
    corridor: Ints
    in_trains: bool
    with_empties: bool

    @property
    def repeats(self) -> Ints:
        """By count, how many its corridor has."""
        return np.bincount(self.corridor)[self.corridor]


class CountedCorridors(NamedTuple):
    of_row: Ints  # of a validation
    length_km: Floats  # by corridor, of both directions

    def counts(self, validation: Validation, rows: Flags) -> Counts:
        """A corridor weighs as its length, and its counts share that.

        So it does not matter how the lines are cut, and a port's shunting has little say.
        """
        corridor, km = self.of_row[rows], self.length_km
        length = km / (km.mean() or 1) + _LEAST_LENGTH
        weight = length[corridor] / length.mean() / np.bincount(corridor)[corridor]
        kind = validation.in_trains, validation.measure == "load"
        return Counts(validation.covers[rows], validation.observed[rows], weight, corridor, *kind)

    def count(self, rows: Flags) -> int:
        return len(np.unique(self.of_row[rows]))

    def folds(self, observed: Floats) -> Ints:
        """By row, the fifth in which it is left out. Each gets its share of the busy corridors."""
        busiest_first = np.argsort(-np.bincount(self.of_row, observed), kind="stable")
        fold: Ints = np.argsort(busiest_first)[self.of_row] % FOLDS
        return fold


def corridors_of(validation: Validation, at_stops: bool = False) -> CountedCorridors:
    """Each has both directions from one junction to the next, and each of its lines whole.

    Track with neither freight nor counts, such as a siding, makes no junction. With ``at_stops``,
    corridors also end wherever freight starts or ends.
    """
    problem, network = validation.plan.problem, validation.plan.problem.network
    arcs = np.union1d(np.flatnonzero(validation.plan.own_load), validation.arcs)
    ends = np.sort([network.tail[arcs], network.head[arcs]], axis=0)
    continues = np.bincount(np.unique(ends, axis=1).ravel(), minlength=network.node_count) == 2
    if at_stops:
        in_zones = problem.stations.node if problem.zones else arcs[:0]
        for stops in problem.demand.origin, problem.demand.destination, in_zones:
            continues[stops] = False
    piece = _pieces(network.line_id[arcs], ends, continues)
    counted, of_row = np.unique(piece[np.searchsorted(arcs, validation.arcs)], return_inverse=True)
    return CountedCorridors(
        of_row, np.bincount(piece, network.length_km[arcs])[counted].astype(float)
    )


def _pieces(line_id: Ints, ends: Ints, continues: Flags) -> Ints:
    """By arc. Arcs are joined by what they have in common: a plain node, a line, or both ends."""
    nodes = len(continues)
    line = nodes + np.unique(line_id, return_inverse=True)[1]
    edge = nodes + len(line) + np.unique(ends[0] * nodes + ends[1], return_inverse=True)[1]
    common = np.array([*np.where(continues[ends], ends, line), edge])
    joins = np.ones(common.size), (np.tile(line, len(common)), common.ravel())
    graph = csr_matrix(joins, (edge.max() + 1,) * 2)
    piece: Ints = connected_components(graph, directed=False)[1][line]
    return piece
