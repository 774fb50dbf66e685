"""A solved problem: the trees, what they carry, and the proof of how good they are."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from enum import Enum

import numpy as np

from ..arrays import Flags, Floats, Ints, Texts
from ..errors import InputError, require_type
from ..schema import NO_PATH, PARTIAL, SERVED, UNSERVED
from ..text import format_number, format_percent
from .options import Options
from .problem import Problem
from .resources import Resources

# As a share of all demand: volumes are sums of floats, and so much over capacity is rounding.
ROUNDING = 1e-13


class Verdict(str, Enum):
    """What would rid a plan of its overload.

    Attributes:
        NO_OVERLOAD: It has none.
        UNAVOIDABLE: It is proved that no routing fits, so only unserved demand will do.
        HIGHER_PENALTY: A dearer plan without overload was found: see ``Plan.sufficient_penalty``.
        OTHER_SETTINGS: The default method, with no detour limit, found one. It may need
            ``Plan.sufficient_penalty`` too.
        CAPACITY_IGNORED: Shortest paths do not try.
        UNDECIDED: None was found, and none was ruled out.
    """

    NO_OVERLOAD = "no_overload"
    UNAVOIDABLE = "unavoidable"
    HIGHER_PENALTY = "higher_penalty"
    OTHER_SETTINGS = "other_settings"
    CAPACITY_IGNORED = "capacity_ignored"
    UNDECIDED = "undecided"


@dataclass(frozen=True, eq=False)
class RailwayResult:
    empty_turn: Ints  # by pair, as ``first_turn`` but of its empties; 0 if it has none
    own_load: Floats  # by arc, in the unit of its capacity
    cost: Floats  # by pair, of a tonne with its empties; NaN with no path
    node_load: Floats  # [yard or terminal, node]; 0 where there is no limit
    node_price: Floats
    # [start or end, pair]: the nodes that it was held to, if any pair's stations had to be fixed
    ends: Ints = field(default_factory=lambda: np.zeros((2, 0), np.int64))
    # by part of a mandated route, as ``first_turn``; 0 for those that are not taken
    part_turn: Ints = field(default_factory=lambda: np.zeros(0, np.uint8))

    def fits(self, problem: Problem) -> bool:
        pairs, at_nodes = problem.demand.volume.shape, (2, problem.network.node_count)
        shapes = pairs, problem.network.tail.shape, pairs, at_nodes, at_nodes
        *own, ends, _ = (column.shape for column in vars(self).values())
        are_nodes = self.ends.dtype.kind == "i" and np.isin(self.ends, np.arange(at_nodes[1])).all()
        return tuple(own) == shapes and ends in ((2, 0), (2, *pairs)) and bool(are_nodes)


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    """A solved problem, as ``solve`` and ``load_plan`` give it.

    Arrays are by arc or by pair, in the problem's order. ``flows`` and ``shipments`` give them as
    tables with ids. The totals, such as ``objective`` and ``gap``, are properties.

    Attributes:
        problem: What was solved.
        options: How.
        turn: The trees, packed as docs/plan-format.md describes. ``trees`` unfolds them.
        first_turn: By pair, its first arc in the same form; 0 if it has no path.
        volume: By arc, the loaded tonnes.
        price: By arc, its shadow price: a guide to what a unit of its capacity is worth.
        served: By pair, the tonnes carried.
        length_km: By pair, of its route; NaN with no path.
        short_km: By pair, of its shortest path, by way of any stations that it must pass.
        lower_bound: No plan has a smaller objective. The prices prove it.
        history: Rows of seconds, best objective and best bound, as the search went on.
        seconds: Spent solving.
        timed_out: Whether the time limit cut the search short.
        verdict: What would rid the plan of any overload.
        sufficient_penalty: The penalty that would, where the verdict asks for a higher one.
        railway: The further results of a problem that is not plain. ``load`` and
            ``station_flows`` give them.
    """

    problem: Problem
    options: Options
    turn: Ints
    first_turn: Ints
    volume: Floats
    price: Floats
    served: Floats
    length_km: Floats
    short_km: Floats
    lower_bound: float
    history: Floats
    seconds: float
    timed_out: bool
    verdict: Verdict
    sufficient_penalty: float | None = None
    railway: RailwayResult | None = None

    def __post_init__(self) -> None:
        arcs, pairs = self.problem.network.tail.shape, self.problem.demand.volume.shape
        by_pair = self.first_turn, self.served, self.length_km, self.short_km
        if {self.volume.shape, self.price.shape} != {arcs} or {c.shape for c in by_pair} != {pairs}:
            raise InputError("A plan needs a value for each arc and each pair of its problem.")
        if not (self.railway.fits(self.problem) if self.railway else self.problem.is_plain):
            raise InputError("A plan needs the loads and costs of its problem's railway.")
        if self.turn.dtype.kind != "u" or self.first_turn.dtype != self.turn.dtype:
            raise InputError("A plan's turns must be unsigned integers of one size.")

    def __repr__(self) -> str:
        figures = self.objective, self.served.sum(), self.unserved, self.unroutable, self.overload
        objective, served, unserved, unroutable, overload = map(format_number, figures)
        gap = format_percent(self.gap) if self.gap < math.inf else "unknown"
        verdict = f" ({self.verdict.value})" if self.overload else ""
        return (
            f"<Plan for {self.problem!r}\n"
            f"  objective {objective}, gap {gap}, solved in {self.seconds:.2f} s\n"
            f"  {served} t served, {unserved} t unserved, {unroutable} t with no path\n"
            f"  {overload} t of overload{verdict}>"
        )

    @property
    def routable(self) -> Flags:
        """By pair, whether it has a path."""
        routable: Flags = self.first_turn > 0
        return routable

    @property
    def ends(self) -> Ints | None:
        """[start or end, pair]: nodes, if the stations within zones were fixed for the empties."""
        return self.railway.ends if self.railway and self.railway.ends.size else None

    @property
    def arc_overload(self) -> Floats:
        """By arc, its load over its capacity. Both directions of a single track show it."""
        return Resources(self.problem).by_arc(self.resource_overload)

    @property
    def load(self) -> Floats:
        """By arc, in the unit of its capacity and with empties; on single track, of both ways."""
        resources = Resources(self.problem)
        return resources.by_arc(np.bincount(resources.of_arc, self.own_load))

    @property
    def own_load(self) -> Floats:
        """The same, but on single track too of the arc's own direction alone."""
        return self.railway.own_load if self.railway else self.volume

    @property
    def resource_load(self) -> Floats:
        """Of all that has a capacity: the arcs, then the nodes' yards, then their terminals."""
        at_nodes = self.railway.node_load if self.railway else np.zeros(0)
        return Resources(self.problem).joined(self.load, at_nodes)

    @property
    def resource_price(self) -> Floats:
        """In the same order. Of a single track, only the first arc has a value."""
        at_nodes = self.railway.node_price if self.railway else np.zeros(0)
        return Resources(self.problem).joined(self.price, at_nodes)

    @property
    def resource_overload(self) -> Floats:
        """In the same order, each in the unit of its capacity."""
        resources = Resources(self.problem)
        excess = self.resource_load - resources.capacity
        rounding = ROUNDING * self.problem.demand.volume.sum() / resources.tonnes_a_unit
        return np.where(excess > rounding, excess, 0.0)

    @property
    def pair_unserved(self) -> Floats:
        """By pair, the tonnes that have a path but are left behind."""
        return np.where(self.routable, self.problem.demand.volume - self.served, 0.0)

    @property
    def status(self) -> Texts:
        """By pair: served, partial, unserved or no_path."""
        cases = [~self.routable, self.pair_unserved == 0, self.served == 0]
        return np.select(cases, [NO_PATH, SERVED, UNSERVED], PARTIAL)

    @property
    def transport_cost(self) -> float:
        """Tonnes times cost, with that of empties, transfers, yards and reversals."""
        if self.railway:
            return float(np.nan_to_num(self.railway.cost) @ self.served)
        return float(self.problem.network.cost @ self.volume)

    @property
    def tonne_km(self) -> float:
        """Loaded tonnes times length, summed over the arcs."""
        return float(self.problem.network.length_km @ self.volume)

    @property
    def average_km(self) -> float:
        """The average haul of a tonne served."""
        served = float(self.served.sum())
        return self.tonne_km / served if served else 0.0

    @property
    def overload(self) -> float:
        """Tonnes over capacity, summed over lines, yards and terminals. A train is a mean one."""
        return float((self.resource_overload * Resources(self.problem).tonnes_a_unit).sum())

    @property
    def unserved(self) -> float:
        """Tonnes that have a path but are left behind."""
        return float(self.pair_unserved.sum())

    @property
    def unroutable(self) -> float:
        """Tonnes with no path. They are in no objective."""
        return float(self.problem.demand.volume[~self.routable].sum())

    @property
    def objective(self) -> float:
        """The transport cost, plus the penalty for overload and the price of the unserved."""
        lost = float(self.problem.unserved_price @ self.pair_unserved)
        return self.transport_cost + self.options.penalty * self.overload + lost

    @property
    def total_cost(self) -> float:
        """The objective, plus the price of the tonnes with no path. Scenarios compare by it."""
        stranded = np.where(self.routable, 0, self.problem.demand.volume)
        return self.objective + float(self.problem.unserved_price @ stranded)

    @property
    def lost(self) -> float:
        """Tonnes that were read and are not carried, for any reason."""
        return self.unserved + self.unroutable + float(self.problem.left_out.volume.sum())

    @property
    def gap(self) -> float:
        """No plan is better than this one by more than this fraction."""
        return gap_between(self.objective, self.lower_bound)


def require_plans(*plans: object) -> None:
    for plan in plans:
        require_type(plan, Plan, "solve or load_plan")


def gap_between(objective: float, bound: float) -> float:
    if objective <= bound:
        return 0.0
    return objective / bound - 1 if bound > 0 else math.inf
