"""The other move of the model with unserved demand: change how much of a pair is served."""

from ..arrays import Floats
from .desk import Workspace
from .draft import UNSERVED_COST
from .graph import DemandByDestination, Graph, pairs_for
from .jit import inner
from .reroute import MoveCosts, route_cost, send

_REFINEMENTS = 4


@inner
def adjust_served(
    graph: Graph,
    od: DemandByDestination,
    destination: int,
    costs: MoveCosts,
    workspace: Workspace,
    served: Floats,
) -> None:
    """Serve more of the pairs that are worth their route's price, and less of the others."""
    root, unserved_price = od.root[destination], costs.penalties.unserved_price
    for pair in pairs_for(od, destination):
        origin = od.origin[pair]
        wanted = od.demand[pair] if workspace.along[origin] < unserved_price[pair] else 0.0
        if wanted == served[pair]:
            continue
        change = _best_change(
            graph, costs, workspace, origin, root, wanted - served[pair], unserved_price[pair]
        )
        if change != 0:
            send(graph, workspace.tree, workspace.delta, origin, root, change)
            workspace.delta.tally[UNSERVED_COST] -= change * unserved_price[pair]
            served[pair] = wanted if change == wanted - served[pair] else served[pair] + change


@inner
def _best_change(
    graph: Graph,
    costs: MoveCosts,
    workspace: Workspace,
    origin: int,
    root: int,
    most: float,
    unserved_price: float,
) -> float:
    """The change, up to ``most``, at which the route's marginal cost meets the loss."""
    near, far = 0.0, most
    at_near = route_cost(graph, costs, workspace, origin, root, near, 0.0) - unserved_price
    if at_near * most >= 0:
        return 0.0
    at_far = route_cost(graph, costs, workspace, origin, root, far, 0.0) - unserved_price
    if at_far * most <= 0:
        return most
    # False position, with the Illinois halving of the end left behind.
    for _ in range(_REFINEMENTS):
        middle = near + (far - near) * at_near / (at_near - at_far)
        at_middle = route_cost(graph, costs, workspace, origin, root, middle, 0.0) - unserved_price
        if at_middle * most <= 1e-9 * unserved_price * abs(most):
            near, at_near, at_far = middle, at_middle, at_far / 2
        else:
            far, at_far, at_near = middle, at_middle, at_near / 2
        if abs(at_middle) <= 1e-9 * unserved_price:
            break
    return near
