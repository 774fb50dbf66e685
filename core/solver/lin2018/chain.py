"""The kernels of the paper's annealing: the random start and the Markov chain."""

import math
from typing import NamedTuple

from ...arrays import Array, Flags, Floats, Ints
from ..kernels.detours import allows, dijkstra
from ..kernels.graph import NONE, Graph, exits, pairs_for
from ..kernels.incumbent import CHANGED_COUNT, COST, PENALTY, change_load, is_record, note_change
from ..kernels.jit import inner, kernel
from ..kernels.rng import below, metropolis_threshold, uniform
from ..kernels.tree import Routes, attach, fold, meeting_point, restart
from ..kernels.workspace import StaticData, Workspace

# What a chain's statistics hold. Energies are measured from the one that the chain began with.
GENERATED, ACCEPTED, RISE, RISE_SUM, RISE_SQUARES, UPHILL_COUNT, UPHILL_SUM = range(7)


class Solution(NamedTuple):
    """The paper's X, a next arc for every node and destination, and what follows from it."""

    next_arc: Ints  # [destination, node]
    flow: Floats  # [destination, node]: f in Eq. 25
    served: Floats
    volume: Floats
    totals: Floats
    cost: Floats
    capacity: Floats
    unserved_price: Floats


class Choices(NamedTuple):
    """What a neighbour can change: a cell of ``next_arc`` or, after those, a pair's amount."""

    cell: Ints
    best_arc: Ints  # by choice, in the best solution so far
    best_served: Floats
    changed: Ints  # the choices that may differ from the best solution's
    is_changed: Flags


@kernel
def start_at_random(
    static: StaticData, solution: Solution, destinations: Ints, workspace: Workspace, others: Ints
) -> None:
    """Draw and load random trees, and count each node's other allowed arcs."""
    graph, od = static.graph, static.od
    weight, space = workspace.delta.load, (workspace.tree, workspace.heap)
    for destination in destinations:
        way, allowed = solution.next_arc[destination], static.allowed[destination]
        for arc in range(len(weight)):  # random choices could circle; shortest paths never do
            weight[arc] = uniform(workspace.stream) ** 4
        dijkstra(graph, weight, allowed, od.root[destination], space, workspace.along, way)
        for pair in pairs_for(od, destination):
            ends = od.origin[pair], od.root[destination]
            _carry(graph, solution, destination, ends, od.demand[pair])
        for arc in range(len(weight)):
            weight[arc] = 0.0
            others[destination, graph.tail[arc]] += _is_other_choice(graph, way, allowed, arc)


@kernel
def run_chain(
    static: StaticData,
    solution: Solution,
    choices: Choices,
    temperature: float,
    limits: tuple[float, float],
    workspace: Workspace,
    statistics: Floats,
) -> None:
    """Go on with a chain until it has generated or accepted as many neighbours as the limits."""
    cells = len(choices.cell)
    while statistics[GENERATED] < limits[0] and statistics[ACCEPTED] < limits[1]:
        choice = below(workspace.stream, len(choices.changed))
        threshold = metropolis_threshold(workspace.stream, temperature)
        if choice < cells:
            rise = _try_other_arc(static, solution, choices.cell[choice], threshold, workspace)
        else:
            rise = _try_other_amount(static, solution, choice - cells, threshold, workspace)
        if rise <= threshold:
            statistics[ACCEPTED] += 1
            statistics[RISE] += rise
            note_change(solution.totals, choices.changed, choices.is_changed, choice)
            _keep_if_best(solution, choices)
        if 0 < rise < math.inf:
            statistics[UPHILL_COUNT] += 1
            statistics[UPHILL_SUM] += rise
        statistics[GENERATED] += 1
        statistics[RISE_SUM] += statistics[RISE]
        statistics[RISE_SQUARES] += statistics[RISE] ** 2


@kernel
def fold_all(static: StaticData, next_arc: Ints, workspace: Workspace, routes: Routes) -> None:
    graph, od, tree = static.graph, static.od, workspace.tree
    for destination in range(len(od.root)):
        restart(graph, od, destination, tree)
        for pair in pairs_for(od, destination):
            node = od.origin[pair]
            while tree.next_arc[node] == NONE:
                attach(tree, node, next_arc[destination, node])
                node = graph.head[next_arc[destination, node]]
        fold(graph, od, tree, destination, routes, destination)


@inner
def _is_other_choice(graph: Graph, way: Ints, allowed: Array, arc: int) -> bool:
    current = way[graph.tail[arc]]
    return bool(0 <= current != arc and way[graph.head[arc]] != NONE and allows(allowed, arc))


@inner
def _try_other_arc(
    static: StaticData, solution: Solution, cell: int, threshold: float, workspace: Workspace
) -> float:
    """The rise in energy of a random other next station, taken if it is within the threshold."""
    graph = static.graph
    destination, node = divmod(cell, solution.next_arc.shape[1])
    way, arc, seen = solution.next_arc[destination], NONE, 0
    for other in exits(graph, node):
        if _is_other_choice(graph, way, static.allowed[destination], other):
            seen += 1
            if seen == 1 or below(workspace.stream, seen) == 0:
                arc = other
    join = meeting_point(graph.head, way, workspace.tree, graph.head[arc], node)
    if join == node:
        return math.inf  # a cycle, which would swallow freight
    tonnes, old, ends = solution.flow[destination, node], way[node], (node, join)
    rise = _rise(graph, solution, way, ends, -tonnes)
    way[node] = arc
    rise += _rise(graph, solution, way, ends, tonnes)
    way[node] = old
    if rise <= threshold:
        _carry(graph, solution, destination, ends, -tonnes)
        way[node] = arc
        _carry(graph, solution, destination, ends, tonnes)
    return rise


@inner
def _try_other_amount(
    static: StaticData, solution: Solution, pair: int, threshold: float, workspace: Workspace
) -> float:
    """The same for a random other amount served (U in Eq. 27 and 30)."""
    graph, od = static.graph, static.od
    destination, demand = od.destination[pair], od.demand[pair]
    step = 2 * demand * (2 * uniform(workspace.stream) - 1) ** 3  # the cube favours small steps
    amount = min(max(solution.served[pair] + step, 0.0), demand)
    tonnes, ends = amount - solution.served[pair], (od.origin[pair], od.root[destination])
    rise = _rise(graph, solution, solution.next_arc[destination], ends, tonnes)
    rise -= solution.unserved_price[pair] * tonnes
    if rise <= threshold:
        _carry(graph, solution, destination, ends, tonnes)
        solution.served[pair] = amount
        solution.totals[COST] -= solution.unserved_price[pair] * tonnes
    return float(rise)


@inner
def _rise(
    graph: Graph, solution: Solution, way: Ints, ends: tuple[int, int], tonnes: float
) -> float:
    """What these tonnes would add to the energy (Eq. 36) between two nodes of a tree."""
    (node, end), rise = ends, 0.0
    while node != end:
        arc = way[node]
        excess = solution.volume[arc] - solution.capacity[arc]
        overload = max(excess + tonnes, 0.0) - max(excess, 0.0)
        rise += tonnes * solution.cost[arc] + solution.totals[PENALTY] * overload
        node = graph.head[arc]
    return rise


@inner
def _carry(
    graph: Graph, solution: Solution, destination: int, ends: tuple[int, int], tonnes: float
) -> None:
    node, end = ends
    while node != end:
        arc = solution.next_arc[destination, node]
        solution.flow[destination, node] += tonnes
        solution.totals[COST] += solution.cost[arc] * tonnes
        change_load(solution.totals, solution.volume, arc, tonnes, solution.capacity[arc])
        node = graph.head[arc]


@inner
def _keep_if_best(solution: Solution, choices: Choices) -> None:
    if not is_record(solution.totals):
        return
    cells = len(choices.cell)
    for choice in choices.changed[: int(solution.totals[CHANGED_COUNT])]:
        choices.is_changed[choice] = False
        if choice < cells:
            destination, node = divmod(choices.cell[choice], solution.next_arc.shape[1])
            choices.best_arc[choice] = solution.next_arc[destination, node]
        else:
            choices.best_served[choice - cells] = solution.served[choice - cells]
    solution.totals[CHANGED_COUNT] = 0
