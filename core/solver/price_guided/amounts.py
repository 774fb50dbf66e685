"""The moves that shortage adds: serve more or less of a pair, and so of its empties."""

import numpy as np

from ...arrays import Floats, Ints
from ..kernels.costs import CostModel, priced_cost, rates_of
from ..kernels.graph import NONE, pairs_for
from ..kernels.jit import inner, kernel
from ..kernels.load_delta import COST_CHANGE, LoadDelta, add_load, add_tonnes, clear, listed
from ..kernels.tracing import (
    Forest,
    add_followers,
    add_route,
    arc_after,
    empty_share,
    first_arc,
    route_end,
    set_served,
)
from ..kernels.workspace import Workspace
from .moves import MoveCosts
from .penalty import unit_charge

_REFINEMENTS = 4  # steps of the search for the amount at which a pair's last tonne just pays


@inner
def adjust_served(
    forest: Forest, destination: int, costs: MoveCosts, workspace: Workspace, served: Floats
) -> None:
    """Serve more of the pairs that are worth their round trip's price, and less of the others."""
    od = forest[1]
    for pair in pairs_for(od, destination):
        if od.demand[pair] == 0 or forest[2].before[pair] != NONE:  # a mandated route's legs
            continue
        price = costs.penalties.unserved_price[pair]
        left = price - workspace.along[od.origin[pair]]
        wanted = od.demand[pair] if left > 0 and left > _empties_pay(forest, costs, pair) else 0.0
        if wanted != served[pair]:
            _trace_round_trip(forest, costs, workspace, pair)
            _serve_towards(forest, costs, workspace, served, pair, wanted)


@inner
def adjust_mandated(
    forest: Forest, pair: int, costs: MoveCosts, workspace: Workspace, served: Floats
) -> None:
    """The same for one pair with a mandated route, by the stored trees."""
    add_followers(forest, costs.model, pair, workspace.round_trip)
    pays = _marginal_cost(costs, workspace, 0.0) < costs.penalties.unserved_price[pair]
    _serve_towards(forest, costs, workspace, served, pair, forest[1].demand[pair] * pays)


@inner
def _serve_towards(
    forest: Forest, costs: MoveCosts, workspace: Workspace, served: Floats, pair: int, wanted: float
) -> None:
    """As far as it pays, once the pair's round trip has been traced."""
    trip, price = workspace.round_trip, costs.penalties.unserved_price[pair]
    change = _best_change(costs, workspace, wanted - served[pair], price)
    if change != 0:
        for resource in trip.resources[: listed(trip)]:
            add_load(workspace.delta, resource, change * trip.load[resource])
        workspace.delta.tally[COST_CHANGE] += change * (trip.tally[COST_CHANGE] - price)
        tonnes = wanted if change == wanted - served[pair] else served[pair] + change
        set_served(forest, costs.model, served, pair, tonnes)
    clear(trip)


@inner
def _empties_pay(forest: Forest, costs: MoveCosts, pair: int) -> float:
    """For one tonne of the pair, at the present charges."""
    od, back = forest[1], forest[1].back[pair]
    if back == NONE:
        return 0.0
    rates = rates_of(costs.model, od.kind[od.destination[back]])
    total, arc = 0.0, first_arc(forest, back)
    while arc != NONE:
        for position in range(np.int64(forest[0].start[arc]), route_end(forest, back, arc)):
            total += priced_cost(costs.model, rates, costs.penalties.charge, position)
        arc = arc_after(forest, back, arc)
    return total * empty_share(od, costs.model, pair)


@inner
def _trace_round_trip(forest: Forest, costs: MoveCosts, workspace: Workspace, pair: int) -> None:
    """Out by the tree in hand, and back by the stored one. Both may use one single track."""
    (graph, od, _), tree, trip = forest, workspace.tree, workspace.round_trip
    arc = tree.next_arc[od.origin[pair]]
    while arc >= 0:
        add_tonnes(trip, costs.model, costs.rates, graph.start[arc], tree.end[arc], 1.0)
        arc = tree.next_arc[tree.head[arc]]
    add_followers(forest, costs.model, pair, trip)


@inner
def _marginal_cost(costs: MoveCosts, workspace: Workspace, change: float) -> float:
    """Of one more tonne on the round trip, after this change to what it carries."""
    trip = workspace.round_trip
    total = trip.tally[COST_CHANGE]
    for resource in trip.resources[: listed(trip)]:
        use = trip.load[resource]
        load = costs.load[resource] + workspace.delta.load[resource] + use * change
        total += use * unit_charge(costs.penalties, costs.params, resource, load, 0.0)
    return float(total)


@inner
def _best_change(costs: MoveCosts, workspace: Workspace, most: float, price: float) -> float:
    """The change, up to ``most``, at which the marginal cost meets the pair's price."""
    near, far = 0.0, most
    at_near = _marginal_cost(costs, workspace, near) - price
    if at_near * most >= 0:
        return 0.0
    at_far = _marginal_cost(costs, workspace, far) - price
    if at_far * most <= 0:
        return most
    # False position, with the Illinois halving of the end left behind.
    for _ in range(_REFINEMENTS):
        middle = near + (far - near) * at_near / (at_near - at_far)
        at_middle = _marginal_cost(costs, workspace, middle) - price
        if at_middle * most <= 1e-9 * price * abs(most):
            near, at_near, at_far = middle, at_middle, at_far / 2
        else:
            far, at_far, at_near = middle, at_middle, at_near / 2
        if abs(at_middle) <= 1e-9 * price:
            break
    return near


@kernel
def fit_in_turn(
    forest: Forest,
    model: CostModel,
    pairs: Ints,
    sign: float,
    trip: LoadDelta,
    room: Floats,
    tolerance: Floats,
) -> None:
    """Change each pair in turn until its route is just full: only down, or only up."""
    od, served = forest[1], forest[2].served
    for pair in pairs:
        add_route(forest, model, pair, 1.0, trip)
        add_followers(forest, model, pair, trip)
        spare = _spare_tonnes(trip, room, tolerance)
        if spare * sign > 0:
            tonnes = min(max(served[pair] + spare, 0.0), od.demand[pair])
            for resource in trip.resources[: listed(trip)]:
                room[resource] -= (tonnes - served[pair]) * trip.load[resource]
            set_served(forest, model, served, pair, tonnes)
        clear(trip)


@inner
def _spare_tonnes(trip: LoadDelta, room: Floats, tolerance: Floats) -> float:
    spare = np.inf
    for resource in trip.resources[: listed(trip)]:
        if trip.load[resource] > 0:
            left = room[resource] if abs(room[resource]) > tolerance[resource] else 0.0
            spare = min(spare, left / trip.load[resource])
    return spare
