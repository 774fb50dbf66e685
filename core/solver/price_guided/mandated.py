"""The move that mandated routes add: pass a pair's stations on other systems or by other arcs."""

import numpy as np

from ...arrays import Floats
from ..kernels.costs import cost_of, use_of
from ..kernels.graph import LEG, NONE
from ..kernels.jit import inner
from ..kernels.load_delta import THRESHOLD, clear
from ..kernels.parts import link_cheapest
from ..kernels.rng import metropolis_threshold
from ..kernels.tracing import Forest, add_route, arc_after, first_arc, route_end, set_served
from ..kernels.tree import Routes
from ..kernels.workspace import Workspace
from .moves import MoveCosts
from .penalty import unit_charge


@inner
def switch_parts(
    forest: Forest, number: int, costs: MoveCosts, workspace: Workspace, draft: Routes, cost: Floats
) -> None:
    """Draft the cheapest chain of this mandated pair's parts, if that is not the one that it takes.

    ``cost`` is space, by leg.
    """
    (graph, od, routes), params, delta = forest, costs.params, workspace.delta
    start, end = od.first_part[number], od.first_part[number + 1]
    pair, legs = od.parts[end - 1, LEG], od.parts[start:end, LEG]
    tonnes = routes.served[pair]
    threshold = metropolis_threshold(workspace.stream, params.temperature)
    uphill = min(threshold / tonnes, params.max_uphill) if tonnes > 0 else 0.0
    for leg in legs:
        if routes.served[leg] > 0:
            add_route(forest, costs.model, leg, -tonnes, delta)
    for leg in legs:
        # The parts in use seem dearer while it is hot, and cheaper by the least gain that counts.
        handicap = uphill - abs(params.min_gain) if routes.served[leg] > 0 else 0.0
        cost[leg] = _mean_cost(forest, costs, workspace, leg, tonnes) + handicap
        draft.served[leg] = 0.0
    link_cheapest(od.parts, start, end, cost, draft.before)
    set_served((graph, od, draft), costs.model, draft.served, pair, tonnes)
    is_other = False
    for leg in legs:
        is_other |= draft.before[leg] != routes.before[leg]
        if draft.served[leg] > 0 or tonnes == 0:
            add_route(forest, costs.model, leg, tonnes, delta)
    delta.tally[THRESHOLD] = threshold
    if not is_other:
        clear(delta)


@inner
def _mean_cost(
    forest: Forest, costs: MoveCosts, workspace: Workspace, leg: int, tonnes: float
) -> float:
    """Of each of these tonnes on the leg's stored route, on top of the draft's loads."""
    total, arc, model = 0.0, first_arc(forest, leg), costs.model
    while arc != NONE:
        for position in range(np.int64(forest[0].start[arc]), route_end(forest, leg, arc)):
            resource = model.resource[position]
            use = use_of(model, costs.rates, resource)
            load = costs.load[resource] + workspace.delta.load[resource]
            charge = unit_charge(costs.penalties, costs.params, resource, load, use * tonnes)
            total += cost_of(model, costs.rates, position) + use * charge
        arc = arc_after(forest, leg, arc)
    return total
