"""Candidate projects, and the problem that results from building some of them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array, Flags, Floats, Ints, Texts
from ...errors import InputError, require_type
from ...io.cells.spellings import TextIndex
from ...model.closure import without_arcs
from ...model.columns import fill_column, require, require_amounts
from ...model.problem import Problem
from ...text import format_list, tr

NO_PROJECT = -1


@dataclass(frozen=True, eq=False, repr=False)
class Projects:
    """A problem, and what could be built in it. ``read_projects`` makes one from tables.

    Every column takes any sequence. ``len`` counts the projects.

    Args:
        problem: With today's capacities. Its network has the new lines too, with a capacity of 0.
        name: By project.
        cost: By project, in the unit of the budget.
        of_arc: By arc, the number of its project, or -1.
        new_capacity: By arc, its capacity once its project is built. Other arcs' are not used.
    """

    problem: Problem
    name: Texts
    cost: Floats
    of_arc: Ints
    new_capacity: Floats

    def __post_init__(self) -> None:
        require_type(self.problem, Problem, "read_problem")
        count, today = len(fill_column(self, "name", np.str_)), self.problem.network.capacity
        if not 0 < count == len(set(self.name)):
            raise InputError("name must list one project or more, each once.")
        require_amounts("cost", fill_column(self, "cost", np.float64, count))
        own = fill_column(self, "of_arc", np.int64, len(today))
        require("of_arc", own, (own >= NO_PROJECT) & (own < count), "be a project's number, or -1")
        new = fill_column(self, "new_capacity", np.float64, len(today))
        is_valid = (own == NO_PROJECT) | (np.isfinite(new) & (new >= today))
        require("new_capacity", new, is_valid, "be a number, and no less than today's capacity")
        if tracks := self.problem.tracks:
            is_alike = (tracks.shared_with < 0) | (own == own[tracks.shared_with])
            require("of_arc", own, is_alike, "be that of the arc that it is shared with")
        # The default price depends on which lines are open, so it is fixed with all of them.
        demand = replace(self.problem.demand, price=self.problem.unserved_price)
        object.__setattr__(self, "problem", replace(self.problem, demand=demand))

    def __len__(self) -> int:
        return len(self.name)

    def __repr__(self) -> str:
        return f"<{len(self):,} projects for {self.problem!r}>"

    def built(self, names: Iterable[str] = ()) -> Problem:
        """The problem once these projects are built, for ``solve``.

        Args:
            names: A list of the projects' names. With none, it is today's problem.
        """
        return self.scenario(self.named(names))

    def named(self, names: Iterable[str]) -> Flags:
        """By project, whether it is among these. Case and spacing do not count."""
        index, chosen = TextIndex(self.name.tolist()), np.zeros(len(self), bool)
        for name in [names] if isinstance(names, str) else names:
            if len(found := index.exactly(name) or index.loosely(name)) != 1:
                text = tr("No project is called “{name}”. The projects are: {listed}.")
                raise InputError(text.format(name=name, listed=format_list(self.name, 20)))
            chosen[found] = True
        return chosen

    @property
    def added_capacity(self) -> Floats:
        """By arc, what its project adds."""
        own = self.of_arc != NO_PROJECT
        today = self.problem.network.capacity
        added: Floats = np.subtract(self.new_capacity, today, out=np.zeros(len(own)), where=own)
        return added

    @property
    def is_new(self) -> Flags:
        """By arc, whether it exists only once its project is built."""
        is_new: Flags = (self.of_arc != NO_PROJECT) & (self.problem.network.capacity == 0)
        return is_new

    def total(self, by_arc: Array) -> Floats:
        """By project, the sum over its arcs."""
        return np.bincount(self.of_arc + 1, by_arc, len(self) + 1)[1:].astype(float)

    def on_arcs(self, by_project: Array) -> Array:
        """By arc, its project's value; 0 if it has none."""
        return np.append(by_project, np.zeros(1, by_project.dtype))[self.of_arc]

    def unbuilt_arcs(self, share: Array) -> Flags:
        """By arc, whether it is missing where these shares of the projects are built."""
        is_unbuilt: Flags = self.is_new & (self.on_arcs(share) == 0)
        return is_unbuilt

    def scenario(self, share: Array) -> Problem:
        """The problem with this share of each project's added capacity."""
        network, part = self.problem.network, self.on_arcs(share)
        capacity = np.where(
            part == 1, self.new_capacity, network.capacity + part * self.added_capacity
        )
        problem = replace(self.problem, network=replace(network, capacity=capacity))
        return without_arcs(problem, np.flatnonzero(self.unbuilt_arcs(share)))
