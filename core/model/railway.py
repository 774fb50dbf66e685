"""What a real railway adds to the paper's problem. Each part is optional."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..arrays import Array, Flags, Floats, Ints, Texts
from ..errors import InputError
from .column_checks import (
    UNSET,
    fill_column,
    require,
    require_amounts,
    require_limits,
    require_nodes,
)

if TYPE_CHECKING:
    from .problem import Problem

MAX_TURN = 60.0  # degrees
_SEMICOLON = re.compile("[;；]")


@dataclass(frozen=True, eq=False)
class Commodities:
    """Kinds of freight, a row each. Every column takes any sequence.

    Args:
        name: As the outputs show it.
        train_t: Net tonnes in a loaded train. With it, the capacities of lines and yards are in
            trains. NaN, the default, must then hold for none.
        empty: Empty trains sent back for each loaded one. 0 by default.
        cost_factor: Multiplies the lines' cost. 1 by default.
        empty_cost: The same for the empties. Half of ``cost_factor`` by default.
        barred: A flag for each commodity and arc: its loaded trains may not run there.
    """

    name: Texts
    train_t: Floats = UNSET
    empty: Floats = UNSET
    cost_factor: Floats = UNSET
    empty_cost: Floats = UNSET
    barred: Flags = UNSET

    def __post_init__(self) -> None:
        rows = len(fill_column(self, "name", np.str_))
        if not 0 < rows == len(set(self.name)):
            raise InputError("name must list one commodity or more, each once.")
        train = fill_column(self, "train_t", np.float64, rows, np.full(rows, np.nan))
        if self.in_trains:
            require("train_t", train, np.isfinite(train) & (train > 0), "be a number above 0")
        fill_column(self, "empty", np.float64, rows, np.zeros(rows))
        fill_column(self, "cost_factor", np.float64, rows, np.ones(rows))
        fill_column(self, "empty_cost", np.float64, rows, self.cost_factor / 2)
        for name in ("empty", "cost_factor", "empty_cost"):
            require_amounts(name, getattr(self, name))
        barred = np.zeros((rows, 0)) if self.barred is None else self.barred
        object.__setattr__(self, "barred", np.array(barred, bool))

    @property
    def in_trains(self) -> bool:
        """Whether there are train loads."""
        return not np.isnan(self.train_t).all()

    @property
    def are_named(self) -> bool:
        """False where all freight is of one kind, and this only gives its trains and empties."""
        return bool((self.name != "").any())

    def check_fit(self, problem: Problem) -> None:
        """Raise ``InputError`` unless the sizes are those of this problem."""
        rows = len(self.name)
        if self.barred.shape not in ((rows, 0), (rows, problem.network.arc_count)):
            raise InputError(
                "barred must have a row for each commodity, and a column for each arc."
            )


class Systems(NamedTuple):
    names: list[str]  # sorted; one empty name if the lines have none
    of_text: list[
        list[int]
    ]  # for each different text of the arcs, its systems; none if it is empty
    text: Ints  # by arc

    @property
    def counts(self) -> Ints:
        """By arc, how many systems it may be of."""
        counts: Ints = np.array([len(own or self.names) for own in self.of_text], int)[self.text]
        return counts


@dataclass(frozen=True, eq=False)
class Tracks:
    """More about the arcs. Every column takes any sequence, with a value for each arc.

    Args:
        shared_with: On single track, the opposite arc, with which it shares one capacity. Else -1,
            the default.
        system: Its gauges or owners, separated by semicolons. Empty, the default, fits them all.
        start_heading: Its direction as it leaves its tail, in degrees. Unknown by default.
        end_heading: Its direction as it reaches its head.
        reversal_cost: Of a tonne that turns by more than ``max_turn`` at a node. None: nothing.
        max_turn: Degrees.
    """

    shared_with: Ints = UNSET
    system: Texts = UNSET
    start_heading: Floats = UNSET
    end_heading: Floats = UNSET
    reversal_cost: float | None = None
    max_turn: float = MAX_TURN

    def __post_init__(self) -> None:
        arcs = _rows_of(self.shared_with, self.system, self.start_heading, self.end_heading)
        other = fill_column(self, "shared_with", np.int64, arcs, np.full(arcs, -1))
        is_mutual = (other.take(other, mode="clip") == np.arange(arcs)) & (other != np.arange(arcs))
        is_valid = (other == -1) | (is_mutual & (other >= 0) & (other < arcs))
        require("shared_with", other, is_valid, "be -1, or another arc that shares with this one")
        fill_column(self, "system", np.str_, arcs, np.full(arcs, ""))
        for name in ("start_heading", "end_heading"):
            fill_column(self, name, np.float64, arcs, np.full(arcs, np.nan))
        require_amounts("reversal_cost", np.array([self.reversal_cost or 0], float))
        if not 0 <= self.max_turn < 180:
            raise InputError(f"max_turn is {self.max_turn}; it must be 0 or more, and below 180.")

    @cached_property
    def systems(self) -> Systems:
        """The texts of ``system``, taken apart."""
        texts, text = np.unique(self.system, return_inverse=True)
        listed = [{*map(str.strip, _SEMICOLON.split(each))} - {""} for each in texts.tolist()]
        names = sorted(set().union(*listed)) or [""]
        number = {name: index for index, name in enumerate(names)}
        return Systems(names, [sorted(number[name] for name in own) for own in listed], text)

    def check_fit(self, problem: Problem) -> None:
        """Raise ``InputError`` unless the sizes and capacities are those of this problem."""
        capacity, other = problem.network.capacity, self.shared_with
        if len(other) != len(capacity):
            raise InputError("The tracks must have a value for each arc.")
        is_same = (other < 0) | (capacity == capacity[other])
        require("capacity", capacity, is_same, "be that of the arc that it is shared with")


@dataclass(frozen=True, eq=False)
class Yards:
    """Costs and limits at the nodes. Every column takes any sequence, with a value for each node.

    Args:
        transfer_cost: Of a tonne that changes system. Infinite, the default, where it may not.
        through_cost: Of a tonne that passes through, transfers included. 0 by default.
            Infinite where none may, which is how ``read_problem`` takes a through capacity of 0.
        through_capacity: What may pass through, in the unit of the arcs' capacity. No limit by
            default.
        terminal_capacity: The tonnes loaded plus those unloaded. No limit by default.
    """

    transfer_cost: Floats = UNSET
    through_cost: Floats = UNSET
    through_capacity: Floats = UNSET
    terminal_capacity: Floats = UNSET

    def __post_init__(self) -> None:
        nodes = _rows_of(*vars(self).values())
        costs = fill_column(self, "through_cost", np.float64, nodes, np.zeros(nodes))
        require_limits("through_cost", costs)
        for name in ("transfer_cost", "through_capacity", "terminal_capacity"):
            require_limits(name, fill_column(self, name, np.float64, nodes, np.full(nodes, np.inf)))

    def check_fit(self, problem: Problem) -> None:
        """Raise ``InputError`` unless the sizes are those of this problem."""
        if len(self.through_cost) != problem.network.node_count:
            raise InputError("The yards must have a value for each node.")


@dataclass(frozen=True, eq=False)
class ParallelTracks:
    """A row for each further track on which a station starts and ends freight.

    The station's yard and terminal, which are those of its own node, serve these tracks too.
    """

    station_node: Ints
    node: Ints

    def __post_init__(self) -> None:
        fill_column(self, "node", np.int64, len(fill_column(self, "station_node", np.int64)))

    def check_fit(self, problem: Problem) -> None:
        for name, column in vars(self).items():
            require_nodes(name, column, problem.network.node_count)


@dataclass(frozen=True, eq=False)
class Zones:
    """Each zone has a node of its own, with no arcs, which the demand names.

    A station in several zones has its first in ``of_station``, and each other in a row of
    ``further_station`` and ``further_zone``.
    """

    id: Texts
    node: Ints
    of_station: Ints  # by row of the stations: its zone, or -1
    further_station: Ints = UNSET
    further_zone: Ints = UNSET

    def __post_init__(self) -> None:
        zones = len(fill_column(self, "id", np.str_))
        fill_column(self, "node", np.int64, zones)
        zone = fill_column(self, "of_station", np.int64)
        require("of_station", zone, (zone >= -1) & (zone < zones), "be a zone's number, or -1")
        rows = fill_column(self, "further_station", np.int64, default=())
        require("further_station", rows, (rows >= 0) & (rows < len(zone)), "be a station's row")
        zone = fill_column(self, "further_zone", np.int64, len(rows), ())
        require("further_zone", zone, (zone >= 0) & (zone < zones), "be a zone's number")

    @property
    def members(self) -> tuple[Ints, Ints]:
        """Each station of each zone: its row among the stations, and the zone's number."""
        rows = np.flatnonzero(self.of_station >= 0)
        zone = np.append(self.of_station[rows], self.further_zone)
        return np.append(rows, self.further_station), zone

    def centres(self, station_xy: Floats) -> Floats:
        """By zone, the mean of its stations' positions; NaN if none has one."""
        station, zone = self.members
        known, count = ~np.isnan(station_xy[station, 0]), len(self.id)
        sums = [np.bincount(zone[known], axis, count) for axis in station_xy[station[known]].T]
        with np.errstate(invalid="ignore"):
            centres: Floats = np.transpose(sums / np.bincount(zone[known], minlength=count))
        return centres

    def check_fit(self, problem: Problem) -> None:
        require_nodes("node", self.node, problem.network.node_count)
        if len(self.of_station) != len(problem.stations.node):
            raise InputError("of_station must have a value for each station.")


def _rows_of(*columns: Any) -> int:
    given: list[Array] = [np.atleast_1d(column) for column in columns if column is not None]
    if not given:
        raise InputError("Give at least one column.")
    return len(given[0])
