"""A finished plan's trees, laid out for the kernels again."""

from __future__ import annotations

from ..plan import Plan
from .graph import build_graph, build_inbound
from .tracing import Forest
from .tree import Routes


def forest_of(plan: Plan) -> Forest:
    graph = build_graph(plan.problem.network)
    inbound = build_inbound(graph, plan.problem.demand, plan.routable)
    return graph, inbound, Routes(plan.turn, plan.first_turn[inbound.pair], plan.served[inbound.pair])
