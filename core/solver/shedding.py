"""The other move of the model with unserved demand: change how much of a pair is served."""

from ..arrays import Floats
from .desk import Desk
from .draft import LOSS
from .graph import Graph, Inbound, pairs_for
from .jit import inner
from .reroute import Terms, route_cost, send

_REFINEMENTS = 4


@inner
def shed(
    graph: Graph, inbound: Inbound, destination: int, terms: Terms, desk: Desk, served: Floats
) -> None:
    """Serve more of the pairs that are worth their route's price, and less of the others."""
    root, loss = inbound.root[destination], terms.market.loss
    for pair in pairs_for(inbound, destination):
        origin = inbound.origin[pair]
        wanted = inbound.demand[pair] if desk.along[origin] < loss[pair] else 0.0
        if wanted == served[pair]:
            continue
        change = _best_change(graph, terms, desk, origin, root, wanted - served[pair], loss[pair])
        if change != 0:
            send(graph, desk.tree, desk.shift, origin, root, change)
            desk.shift.tally[LOSS] -= change * loss[pair]
            served[pair] = wanted if change == wanted - served[pair] else served[pair] + change


@inner
def _best_change(
    graph: Graph, terms: Terms, desk: Desk, origin: int, root: int, most: float, loss: float
) -> float:
    """The change, up to ``most``, at which the route's marginal cost meets the loss."""
    near, far = 0.0, most
    at_near = route_cost(graph, terms, desk, origin, root, near, 0.0) - loss
    if at_near * most >= 0:
        return 0.0
    at_far = route_cost(graph, terms, desk, origin, root, far, 0.0) - loss
    if at_far * most <= 0:
        return most
    # False position, with the Illinois halving of the end left behind.
    for _ in range(_REFINEMENTS):
        middle = near + (far - near) * at_near / (at_near - at_far)
        at_middle = route_cost(graph, terms, desk, origin, root, middle, 0.0) - loss
        if at_middle * most <= 1e-9 * loss * abs(most):
            near, at_near, at_far = middle, at_middle, at_far / 2
        else:
            far, at_far, at_near = middle, at_middle, at_near / 2
        if abs(at_middle) <= 1e-9 * loss:
            break
    return near
