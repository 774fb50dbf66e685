"""What is to be solved: a directed network and the demand between its nodes."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..arrays import Floats, Ints, Texts
from ..errors import InputError
from .column_checks import (
    UNSET,
    fill_column,
    require,
    require_amounts,
    require_limits,
    require_nodes,
)
from .railway import Commodities, ParallelTracks, Tracks, Yards, Zones
from .shapes import Shapes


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

    tail: Ints
    head: Ints
    length_km: Floats
    capacity: Floats = UNSET
    cost: Floats = UNSET
    line_id: Ints = UNSET
    node_id: Texts = UNSET
    node_name: Texts = UNSET
    shapes: Shapes | None = None
    closed_cost: float = 0.0
    has_end_ids: bool = True

    def __post_init__(self) -> None:
        arcs = len(fill_column(self, "tail", np.int64))
        fill_column(self, "head", np.int64, arcs)
        require_amounts("length_km", fill_column(self, "length_km", np.float64, arcs))
        require_amounts("cost", fill_column(self, "cost", np.float64, arcs, self.length_km))
        capacity = fill_column(self, "capacity", np.float64, arcs, np.full(arcs, np.inf))
        require_limits("capacity", capacity)
        fill_column(self, "line_id", np.int64, arcs, np.arange(arcs))
        last = max(self.tail.max(initial=-1), self.head.max(initial=-1))
        nodes = len(fill_column(self, "node_id", np.str_, None, np.arange(last + 1)))
        fill_column(self, "node_name", np.str_, nodes, np.full(nodes, ""))
        require_nodes("tail", self.tail, nodes)
        require_nodes("head", self.head, nodes)
        require("head", self.head, self.head != self.tail, "differ from the tail")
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
        price: Of a tonne left unserved. NaN, the default, is above the cost of any route.
        origin_id: The station's id, as several may share a node. Empty for the node's own.
        dest_id: Likewise.
        commodity: Its number among the problem's ``Commodities``. 0 by default.
    """

    origin: Ints
    destination: Ints
    volume: Floats
    price: Floats = UNSET
    origin_id: Texts = UNSET
    dest_id: Texts = UNSET
    commodity: Ints = UNSET

    def __post_init__(self) -> None:
        pairs = len(fill_column(self, "origin", np.int64))
        fill_column(self, "destination", np.int64, pairs)
        require_amounts("volume", fill_column(self, "volume", np.float64, pairs))
        price = fill_column(self, "price", np.float64, pairs, np.full(pairs, np.nan))
        require_amounts("price", np.where(np.isnan(price), 0, price))
        for name in ("origin_id", "dest_id"):
            fill_column(self, name, np.str_, pairs, np.full(pairs, ""))
        if not np.any(self.commodity):  # so that ``replace`` may change the number of pairs
            object.__setattr__(self, "commodity", None)
        fill_column(self, "commodity", np.int64, pairs, np.zeros(pairs))
        require("origin", self.origin, self.origin != self.destination, "not be the destination")

    def __repr__(self) -> str:
        return f"<Demand of {len(self.volume):,} pairs and {self.volume.sum():,.0f} t>"


@dataclass(frozen=True, eq=False)
class Stations:
    """What users call the nodes. Positions are in the CRS of the network's shapes."""

    id: Texts = UNSET
    name: Texts = UNSET
    node: Ints = UNSET
    x: Floats = UNSET
    y: Floats = UNSET

    def __post_init__(self) -> None:
        rows = len(fill_column(self, "node", np.int64, None, []))
        for name in ("id", "name"):
            fill_column(self, name, np.str_, rows, np.full(rows, ""))
        for name in ("x", "y"):
            fill_column(self, name, np.float64, rows, np.full(rows, np.nan))


@dataclass(frozen=True, eq=False)
class LeftOut:
    """Demand that cannot be put to the solver, kept so that every tonne is accounted for."""

    origin_id: Texts = UNSET
    dest_id: Texts = UNSET
    volume: Floats = UNSET
    status: Texts = UNSET
    commodity: Texts = UNSET

    def __post_init__(self) -> None:
        rows = len(fill_column(self, "volume", np.float64, None, []))
        for name in ("origin_id", "dest_id", "status"):
            fill_column(self, name, np.str_, rows, [])
        fill_column(self, "commodity", np.str_, rows, np.full(rows, ""))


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
    def _railway_parts(self) -> list[Commodities | Tracks | Yards | ParallelTracks | Zones]:
        parts = self.commodities, self.tracks, self.yards, self.parallel_tracks, self.zones
        return [part for part in parts if part is not None]

    @property
    def is_plain(self) -> bool:
        """Whether it is the paper's model: one kind of freight, and limits on arcs alone."""
        return not self._railway_parts

    @property
    def freight(self) -> Commodities:
        """The commodities or, if there are none, one without a name."""
        return self.commodities or Commodities(np.array([""]))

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
