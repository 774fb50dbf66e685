"""All that has a capacity, numbered in one row: the arcs, each node's yard, each node's terminal.

The two arcs of a single track use the resource of the first, and the other's stays idle.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Floats, Ints
from .problem import Problem


@dataclass(frozen=True, eq=False)
class Resources:
    problem: Problem

    @property
    def first_yard(self) -> int:
        return self.problem.network.arc_count

    @property
    def first_terminal(self) -> int:
        return self.first_yard + self.problem.network.node_count

    @property
    def count(self) -> int:
        return self.first_terminal + self.problem.network.node_count

    @property
    def of_arc(self) -> Ints:
        arcs, tracks = np.arange(self.first_yard), self.problem.tracks
        if tracks is None:
            return arcs
        return np.where(tracks.shared_with < 0, arcs, np.minimum(arcs, tracks.shared_with))

    @property
    def capacity(self) -> Floats:
        """Each in its own unit: trains or tonnes."""
        network, yards = self.problem.network, self.problem.yards
        if yards is None:
            return np.append(network.capacity, np.full(2 * network.node_count, np.inf))
        return np.concatenate([network.capacity, yards.through_capacity, yards.terminal_capacity])

    @property
    def tonnes_a_unit(self) -> Floats:
        """What a unit of each capacity counts as, where the penalty is charged."""
        return np.where(np.arange(self.count) < self.first_terminal, self.problem.mean_train, 1.0)

    def joined(self, by_arc: Floats, at_nodes: Floats) -> Floats:
        """One row, from values by arc and by [yard or terminal, node]. The latter may be empty."""
        own = np.where(self.of_arc == np.arange(self.first_yard), by_arc, 0)
        return np.append(own, at_nodes if at_nodes.size else np.zeros(self.count - len(own)))

    def by_arc(self, values: Array) -> Array:
        """Both directions of a single track show its value."""
        return values[self.of_arc]

    def at_nodes(self, values: Array) -> Array:
        """[yard or terminal, node]."""
        return values[self.first_yard :].reshape(2, -1)
