"""What is to be solved: a directed network and the demand between its nodes."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Union

import numpy as np

from ..arrays import Floats, Ints, Texts
from ..errors import InputError
from ..units import Units
from .columns import (
    column,
    fill_columns,
    joined_rows,
    require,
    require_amounts,
    require_limits,
    require_nodes,
    rows_of,
)
from .railway import Commodities, MandatedRoutes, ParallelTracks, Tracks, Yards, Zones
from .shapes import Shapes, concatenated

_RailwayPart = Union[Commodities, Tracks, Yards, ParallelTracks, Zones, MandatedRoutes]


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """Directed arcs between nodes numbered from 0. Every column takes any sequence.

    Args:
        tail: By arc, the node where it starts.
        head: By arc, the node where it ends.
        length_km: By arc.
        capacity: By arc, in tonnes, or in trains if the commodities have train loads. Infinite for
            no limit, which is the default.
        cost: By arc, of one tonne. The length by default.
        line_id: By arc, the line that it is part of. The arc's number by default.
        node_id: By node. Its number by default.
        node_name: By node. Empty by default.
        shapes: The arcs' geometry, as ``read_problem`` makes it.
        closed_cost: The cost of the arcs that a scenario shut. It keeps the default price of a
            tonne unserved the same in all scenarios.
        has_end_ids: Whether the node ids are the user's, and so mean the same in other plans.
    """

    tail: Ints = column(np.int64)
    head: Ints = column(np.int64)
    length_km: Floats = column(np.float64, check=require_amounts, adds_up=True)
    capacity: Floats = column(np.float64, np.inf, require_limits)
    cost: Floats = column(np.float64, lambda own: own.length_km, require_amounts, adds_up=True)
    line_id: Ints = column(np.int64, lambda own: np.arange(own.arc_count))
    node_id: Texts = column(np.str_, lambda own: np.arange(own._nodes_named), per="node")
    node_name: Texts = column(np.str_, "", per="node")
    shapes: Shapes | None = None
    closed_cost: float = 0.0
    has_end_ids: bool = True

    def __post_init__(self) -> None:
        arcs = fill_columns(self)
        nodes = fill_columns(self, "node", self._nodes_named)
        require_nodes("tail", self.tail, nodes)
        require_nodes("head", self.head, nodes)
        require("head", self.head, self.head != self.tail, "differ from the tail")
        if self.shapes and len(self.shapes.counts) != arcs:
            raise InputError("shapes must hold one shape for each arc.")

    def __repr__(self) -> str:
        return f"<Network of {self.node_count:,} nodes and {self.arc_count:,} arcs>"

    @property
    def _nodes_named(self) -> int:
        return int(max(self.tail.max(initial=-1), self.head.max(initial=-1))) + 1

    def take(self, arcs: Ints) -> Network:
        """These arcs, between the same nodes."""
        return replace(self, **rows_of(self, arcs), shapes=self.shapes and self.shapes.take(arcs))

    def joined(self, other: Network) -> Network:
        """Its arcs, and then those of a network with the same nodes."""
        undrawn = Shapes(np.zeros((0, 2)), np.zeros(other.arc_count + 1, int))
        shapes = self.shapes and concatenated([self.shapes, other.shapes or undrawn])
        return replace(self, **joined_rows(self, other), shapes=shapes)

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
        price: Of a tonne left unserved. NaN, the default, is above the cost of any route.
        origin_id: The station's id, as several may share a node. Empty for the node's own.
        dest_id: Likewise.
        commodity: Its number among the problem's ``Commodities``. 0 by default.
        unit: What reports call the volumes, such as "TEU". Empty for tonnes. It converts nothing.
        period: Likewise, what they say that the volumes cover, such as "a day".
    """

    origin: Ints = column(np.int64)
    destination: Ints = column(np.int64)
    volume: Floats = column(np.float64, check=require_amounts)
    price: Floats = column(np.float64, np.nan)
    origin_id: Texts = column(np.str_, "")
    dest_id: Texts = column(np.str_, "")
    commodity: Ints = column(np.int64, 0)
    unit: str = ""
    period: str = ""

    def __post_init__(self) -> None:
        if not np.any(self.commodity):  # so that ``replace`` may change the number of pairs
            object.__setattr__(self, "commodity", None)
        if not (isinstance(self.unit, str) and isinstance(self.period, str)):
            raise InputError("unit and period must be texts.")
        fill_columns(self)
        require_amounts("price", np.where(np.isnan(self.price), 0, self.price))
        require("origin", self.origin, self.origin != self.destination, "not be the destination")

    def __repr__(self) -> str:
        return f"<Demand of {len(self.volume):,} pairs and {self.volume.sum():,.0f} t>"


@dataclass(frozen=True, eq=False)
class Stations:
    """What users call the nodes. Positions are in the CRS of the network's shapes."""

    id: Texts = column(np.str_, "")
    name: Texts = column(np.str_, "")
    node: Ints = column(np.int64, -1)
    x: Floats = column(np.float64, np.nan)
    y: Floats = column(np.float64, np.nan)

    def __post_init__(self) -> None:
        fill_columns(self, size=0)


@dataclass(frozen=True, eq=False)
class LeftOut:
    """Demand that cannot be put to the solver, kept so that every tonne is accounted for."""

    origin_id: Texts = column(np.str_, "")
    dest_id: Texts = column(np.str_, "")
    volume: Floats = column(np.float64, 0)
    status: Texts = column(np.str_, "")
    commodity: Texts = column(np.str_, "")

    def __post_init__(self) -> None:
        fill_columns(self, size=0)


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    """What ``solve`` takes. ``read_problem`` makes one from tables.

    Args:
        network: The ``Network``.
        demand: The ``Demand`` between its nodes.
        stations: What users call the nodes. Without them, every node is a station.
        left_out: The demand that ``read_problem`` could not place on the network.
        commodities: The ``Commodities``. None for one kind of freight, with no empties.
        tracks: ``Tracks``, for single track, gauges or owners, and reversals.
        yards: ``Yards``, for transfers and the stations' own costs and limits.
        parallel_tracks: The further tracks that stations reach, as ``read_problem`` finds them.
        zones: Groups of stations that the demand names, as ``read_problem`` finds them.
        routes: ``MandatedRoutes``, for pairs that must go by way of given stations.
    """

    network: Network
    demand: Demand
    stations: Stations = field(default_factory=Stations)
    left_out: LeftOut = field(default_factory=LeftOut)
    commodities: Commodities | None = None
    tracks: Tracks | None = None
    yards: Yards | None = None
    parallel_tracks: ParallelTracks | None = None
    zones: Zones | None = None
    routes: MandatedRoutes | None = None

    def __post_init__(self) -> None:
        require_nodes("origin", self.demand.origin, self.network.node_count)
        require_nodes("destination", self.demand.destination, self.network.node_count)
        require_nodes("node", self.stations.node, self.network.node_count)
        commodity, count = self.demand.commodity, len(self.freight.name)
        require("commodity", commodity, (commodity >= 0) & (commodity < count), f"be below {count}")
        for part in self._railway_parts:
            part.check_fit(self)

    def __repr__(self) -> str:
        sizes = self.network.node_count, self.network.arc_count, len(self.demand.volume)
        return "<Problem of {:,} nodes, {:,} arcs and {:,} pairs>".format(*sizes)

    @property
    def _railway_parts(self) -> list[_RailwayPart]:
        parts = self.commodities, self.tracks, self.yards, self.parallel_tracks, self.zones
        return [part for part in (*parts, self.routes) if part is not None]

    @property
    def is_plain(self) -> bool:
        """Whether it is the paper's model: one kind of freight, and limits on arcs alone."""
        return not self._railway_parts

    @property
    def freight(self) -> Commodities:
        """The commodities or, if there are none, one without a name."""
        return self.commodities or Commodities(np.array([""]))

    @property
    def most_parts(self) -> int:
        """Of any one route, and so how often it may take one step. 1 with no mandated routes."""
        return 1 + int(np.bincount(self.routes.pair).max()) if self.routes else 1

    @property
    def units(self) -> Units:
        """The demand's ``unit`` and ``period``."""
        return Units(self.demand.unit, self.demand.period)

    @property
    def in_trains(self) -> bool:
        """Whether the capacities of lines and yards are in trains, and not in tonnes."""
        return self.freight.in_trains

    @property
    def mean_train(self) -> float:
        """The tonnes that one unit of capacity counts as: all tonnes over all loaded trains."""
        if not (self.in_trains and self.demand.volume.any()):
            return 1.0
        trains = self.demand.volume / self.freight.train_t[self.demand.commodity]
        return float(self.demand.volume.sum() / trains.sum())

    @property
    def unserved_price(self) -> Floats:
        """Each pair's price of a tonne unserved: its own, or else one above any route's cost."""
        return np.where(np.isnan(self.demand.price), self.cost_ceiling, self.demand.price)

    @property
    def cost_ceiling(self) -> float:
        """What a tonne and its empties would pay to take every arc, on each of its systems."""
        network, freight, tracks = self.network, self.freight, self.tracks
        times = tracks.systems.counts if tracks else 1
        at_node = np.full(network.node_count, (tracks and tracks.reversal_cost) or 0, float)
        if self.yards:
            costs = self.yards.through_cost, self.yards.transfer_cost
            at_node += np.nan_to_num(costs, posinf=0).sum(axis=0)
        on_lines = (network.cost * times).sum() + network.closed_cost
        at_nodes = (at_node[network.head] * times).sum()
        factor = freight.cost_factor + freight.empty * freight.empty_cost
        return float((factor * on_lines + (1 + freight.empty) * at_nodes).max())
