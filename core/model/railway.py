"""What a real railway adds to the paper's problem. Each part is optional."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints, Texts, join_on
from ..errors import InputError
from .columns import (
    UNSET,
    column,
    fill_columns,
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
        group: Such as "grain" for soy and maize. Maps, reports and totals go by it, and filters
            take it as they do a name. Empty by default.
    """

    name: Texts = column(np.str_)
    train_t: Floats = column(np.float64, np.nan)
    empty: Floats = column(np.float64, 0, require_amounts)
    cost_factor: Floats = column(np.float64, 1, require_amounts)
    empty_cost: Floats = column(np.float64, lambda own: own.cost_factor / 2, require_amounts)
    barred: Flags = UNSET
    group: Texts = column(np.str_, "")

    def __post_init__(self) -> None:
        rows, train = fill_columns(self), self.train_t
        if not 0 < rows == len(set(self.name)):
            raise InputError("name must list one commodity or more, each once.")
        if self.in_trains:
            require("train_t", train, np.isfinite(train) & (train > 0), "be a number above 0")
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

    @property
    def are_grouped(self) -> bool:
        """Whether any has a group."""
        return bool((self.group != "").any())

    @property
    def group_or_name(self) -> Texts:
        """What each is shown and added up as: its group, or its own name if it has none."""
        return np.where(self.group != "", self.group, self.name)

    def check_fit(self, problem: Problem) -> None:
        """Raise ``InputError`` unless the sizes are those of this problem."""
        rows = len(self.name)
        if self.barred.shape not in ((rows, 0), (rows, problem.network.arc_count)):
            raise InputError(
                "barred must have a row for each commodity, and a column for each arc."
            )


class Systems(NamedTuple):
    names: list[str]  # sorted; one empty name if the lines have none
    of_text: list[list[int]]  # the systems of each different text; none if it is empty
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

    shared_with: Ints = column(np.int64, -1)
    system: Texts = column(np.str_, "")
    start_heading: Floats = column(np.float64, np.nan)
    end_heading: Floats = column(np.float64, np.nan)
    reversal_cost: float | None = None
    max_turn: float = MAX_TURN

    def __post_init__(self) -> None:
        arcs, other = fill_columns(self), self.shared_with
        is_mutual = (other.take(other, mode="clip") == np.arange(arcs)) & (other != np.arange(arcs))
        is_valid = (other == -1) | (is_mutual & (other >= 0) & (other < arcs))
        require("shared_with", other, is_valid, "be -1, or another arc that shares with this one")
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

    transfer_cost: Floats = column(np.float64, np.inf, require_limits)
    through_cost: Floats = column(np.float64, 0, require_limits)
    through_capacity: Floats = column(np.float64, np.inf, require_limits)
    terminal_capacity: Floats = column(np.float64, np.inf, require_limits)

    def __post_init__(self) -> None:
        fill_columns(self)

    def check_fit(self, problem: Problem) -> None:
        """Raise ``InputError`` unless the sizes are those of this problem."""
        if len(self.through_cost) != problem.network.node_count:
            raise InputError("The yards must have a value for each node.")


@dataclass(frozen=True, eq=False)
class MandatedRoutes:
    """Stations that freight must pass. Every column takes any sequence.

    There is a row for each pair and station. A pair passes its stations in the order of its rows.

    Args:
        pair: Its row in the problem's ``Demand``.
        via: The station's node.
    """

    pair: Ints = column(np.int64)
    via: Ints = column(np.int64)

    def __post_init__(self) -> None:
        if not fill_columns(self):
            raise InputError("pair is empty. For no mandated routes, leave routes at None.")

    def of_pairs(self, pairs: Ints) -> MandatedRoutes | None:
        """For a demand that is made of these pairs. None if all of them are free."""
        pair, row = join_on(pairs, self.pair)
        return MandatedRoutes(pair, self.via[row]) if len(row) else None

    def check_fit(self, problem: Problem) -> None:
        """Raise ``InputError`` unless the pairs and nodes are those of this problem."""
        pair, count = self.pair, len(problem.demand.volume)
        require("pair", pair, (pair >= 0) & (pair < count), f"be a pair from 0 to {count - 1}")
        require_nodes("via", self.via, problem.network.node_count)
        if problem.zones:
            require("via", self.via, ~np.isin(self.via, problem.zones.node), "not be a zone")


@dataclass(frozen=True, eq=False)
class ParallelTracks:
    """A row for each further track on which a station starts and ends freight.

    The station's yard and terminal, which are those of its own node, serve these tracks too.
    """

    station_node: Ints = column(np.int64)
    node: Ints = column(np.int64)

    def __post_init__(self) -> None:
        fill_columns(self)

    def check_fit(self, problem: Problem) -> None:
        for name, nodes in vars(self).items():
            require_nodes(name, nodes, problem.network.node_count)


@dataclass(frozen=True, eq=False)
class Zones:
    """Each zone has a node of its own, with no arcs, which the demand names.

    A station in several zones has its first in ``of_station``, and each other in a row of
    ``further_station`` and ``further_zone``.
    """

    id: Texts = column(np.str_)
    node: Ints = column(np.int64)
    of_station: Ints = column(np.int64, per="station")  # its zone, or -1
    further_station: Ints = column(np.int64, -1, per="further")
    further_zone: Ints = column(np.int64, -1, per="further")

    def __post_init__(self) -> None:
        zones, stations = fill_columns(self), fill_columns(self, "station")
        fill_columns(self, "further", 0)
        zone, rows = self.of_station, self.further_station
        require("of_station", zone, (zone >= -1) & (zone < zones), "be a zone's number, or -1")
        require("further_station", rows, (rows >= 0) & (rows < stations), "be a station's row")
        zone = self.further_zone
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
