"""What is to be solved: a directed network and the demand between its nodes."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .arrays import Array, Floats, Ints, Texts
from .errors import InputError
from .shapes import Shapes

_UNSET: Any = None  # a column that may be left out; __post_init__ then fills it


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """Directed arcs between nodes numbered from 0. Every column takes any sequence.

    Args:
        tail: By arc, the node where it starts.
        head: By arc, the node where it ends.
        length_km: By arc.
        capacity: By arc, in tonnes. Infinite for no limit, which is the default.
        cost: By arc, of one tonne. The length by default.
        line_id: By arc, the line that it is part of. The arc's number by default.
        node_id: By node. Its number by default.
        node_name: By node. Empty by default.
        shapes: The arcs' geometry, as ``read_problem`` makes it.
        closed_cost: The cost of the arcs that a scenario shut. It keeps the default price of a
            tonne unserved the same in all scenarios.
        has_end_ids: Whether the node ids are the user's, and so mean the same in other plans.
    """

    tail: Ints
    head: Ints
    length_km: Floats
    capacity: Floats = _UNSET
    cost: Floats = _UNSET
    line_id: Ints = _UNSET
    node_id: Texts = _UNSET
    node_name: Texts = _UNSET
    shapes: Shapes | None = None
    closed_cost: float = 0.0
    has_end_ids: bool = True

    def __post_init__(self) -> None:
        arcs = len(_fill(self, "tail", np.int64))
        _fill(self, "head", np.int64, arcs)
        _require_amounts("length_km", _fill(self, "length_km", np.float64, arcs))
        _require_amounts("cost", _fill(self, "cost", np.float64, arcs, self.length_km))
        capacity = _fill(self, "capacity", np.float64, arcs, np.full(arcs, np.inf))
        _require_amounts("capacity", np.where(np.isposinf(capacity), 0, capacity))
        _fill(self, "line_id", np.int64, arcs, np.arange(arcs))
        last = max(self.tail.max(initial=-1), self.head.max(initial=-1))
        nodes = len(_fill(self, "node_id", np.str_, None, np.arange(last + 1)))
        _fill(self, "node_name", np.str_, nodes, np.full(nodes, ""))
        _require_nodes("tail", self.tail, nodes)
        _require_nodes("head", self.head, nodes)
        _require("head", self.head, self.head != self.tail, "differ from the tail")
        if self.shapes and len(self.shapes.counts) != arcs:
            raise InputError("shapes must hold one shape for each arc.")

    def __repr__(self) -> str:
        return f"<Network of {self.node_count:,} nodes and {self.arc_count:,} arcs>"

    @property
    def node_count(self) -> int:
        return len(self.node_id)

    @property
    def arc_count(self) -> int:
        return len(self.tail)

    @property
    def node_xy(self) -> Floats:
        """Where the arcs' shapes show each node; NaN where none does."""
        xy = np.full((self.node_count, 2), np.nan)
        if self.shapes:
            drawn = np.flatnonzero(self.shapes.counts)
            xy[self.head[drawn]] = self.shapes.xy[self.shapes.first[drawn + 1] - 1]
            xy[self.tail[drawn]] = self.shapes.xy[self.shapes.first[drawn]]
        return xy


@dataclass(frozen=True, eq=False, repr=False)
class Demand:
    """Tonnes to move between nodes, a row for each pair. Every column takes any sequence.

    Args:
        origin: A node's number.
        destination: Another node's number.
        volume: Tonnes, over the same period as the capacities.
        price: Of a tonne left unserved. NaN, the default, is the cost of all arcs together.
        origin_id: The station's id, as several may share a node. Empty for the node's own.
        dest_id: Likewise.
    """

    origin: Ints
    destination: Ints
    volume: Floats
    price: Floats = _UNSET
    origin_id: Texts = _UNSET
    dest_id: Texts = _UNSET

    def __post_init__(self) -> None:
        pairs = len(_fill(self, "origin", np.int64))
        _fill(self, "destination", np.int64, pairs)
        _require_amounts("volume", _fill(self, "volume", np.float64, pairs))
        price = _fill(self, "price", np.float64, pairs, np.full(pairs, np.nan))
        _require_amounts("price", np.where(np.isnan(price), 0, price))
        for name in ("origin_id", "dest_id"):
            _fill(self, name, np.str_, pairs, np.full(pairs, ""))
        _require("origin", self.origin, self.origin != self.destination, "not be the destination")

    def __repr__(self) -> str:
        return f"<Demand of {len(self.volume):,} pairs and {self.volume.sum():,.0f} t>"


@dataclass(frozen=True, eq=False)
class Stations:
    """What users call the nodes. Positions are in the CRS of the network's shapes."""

    id: Texts = _UNSET
    name: Texts = _UNSET
    node: Ints = _UNSET
    x: Floats = _UNSET
    y: Floats = _UNSET

    def __post_init__(self) -> None:
        rows = len(_fill(self, "node", np.int64, None, []))
        for name in ("id", "name"):
            _fill(self, name, np.str_, rows, np.full(rows, ""))
        for name in ("x", "y"):
            _fill(self, name, np.float64, rows, np.full(rows, np.nan))


@dataclass(frozen=True, eq=False)
class LeftOut:
    """Demand that cannot be put to the solver, kept so that every tonne is accounted for."""

    origin_id: Texts = _UNSET
    dest_id: Texts = _UNSET
    volume: Floats = _UNSET
    status: Texts = _UNSET

    def __post_init__(self) -> None:
        rows = len(_fill(self, "volume", np.float64, None, []))
        for name in ("origin_id", "dest_id", "status"):
            _fill(self, name, np.str_, rows, [])


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    """What ``solve`` takes. ``read_problem`` makes one from tables.

    Args:
        network: The ``Network``.
        demand: The ``Demand`` between its nodes.
        stations: What users call the nodes. Without them, every node is a station.
        left_out: The demand that ``read_problem`` could not place on the network.
    """

    network: Network
    demand: Demand
    stations: Stations = field(default_factory=Stations)
    left_out: LeftOut = field(default_factory=LeftOut)

    def __post_init__(self) -> None:
        _require_nodes("origin", self.demand.origin, self.network.node_count)
        _require_nodes("destination", self.demand.destination, self.network.node_count)
        _require_nodes("node", self.stations.node, self.network.node_count)

    def __repr__(self) -> str:
        sizes = self.network.node_count, self.network.arc_count, len(self.demand.volume)
        return "<Problem of {:,} nodes, {:,} arcs and {:,} pairs>".format(*sizes)

    @property
    def unserved_price(self) -> Floats:
        """Each pair's price of a tonne unserved: its own, or else the sum of all arcs' costs."""
        default = self.network.cost.sum() + self.network.closed_cost
        return np.where(np.isnan(self.demand.price), default, self.demand.price)


def _fill(owner: Any, name: str, kind: Any, size: int | None = None, default: Any = None) -> Array:
    """Make a field of a frozen dataclass a column of this kind and size."""
    given = default if getattr(owner, name) is None else getattr(owner, name)
    try:
        column = np.array(given, kind)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be a sequence of numbers: {error}") from error
    if column.ndim != 1 or size not in (None, len(column)):
        wanted = "one column" if size is None else f"one column of {size} values, like the others"
        raise InputError(f"{name} has the shape {column.shape}; it must be {wanted}.")
    if kind is np.int64:
        _require(name, np.asarray(given), column == np.asarray(given, float), "be a whole number")
    object.__setattr__(owner, name, column)
    return column


def _require(name: str, column: Array, holds: Array, rule: str) -> None:
    if not holds.all():
        row = int(np.argmin(holds))
        raise InputError(f"{name}[{row}] is {column[row]}; it must {rule}.")


def _require_amounts(name: str, column: Floats) -> None:
    _require(name, column, np.isfinite(column) & (column >= 0), "be a number, 0 or more")


def _require_nodes(name: str, column: Ints, count: int) -> None:
    _require(name, column, (column >= 0) & (column < count), f"be a node from 0 to {count - 1}")
