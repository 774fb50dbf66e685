"""Seeded tiny problems, and what is true of them, worked out with none of the solver's code."""

import itertools
import math

import numpy as np

from rffa.core import Demand, Network, Problem
from rffa.core.analysis.trees import destination_trees, largest_destinations


def random_problem(seed, nodes=5, chords=2, destinations=2, untidy=False):
    """A ring with chords and tight capacities. Untidy: one-way, free and parallel arcs too."""
    random = np.random.default_rng(seed)
    lines = [(node, (node + 1) % nodes) for node in range(nodes)]
    lines += [tuple(random.choice(nodes, 2, replace=False)) for _ in range(chords)]
    tail, head = np.array(lines + [line[::-1] for line in lines]).T
    length = np.tile(random.uniform(10, 30, len(lines)), 2)
    roots = random.choice(nodes, destinations, replace=False)
    origin, destination = np.array([(o, d) for d in roots for o in range(nodes) if o != d]).T
    volume = np.ceil(random.lognormal(2, 0.8, len(origin)))
    capacity = np.ceil(random.uniform(0.3, 1.2, len(tail)) * volume.sum() / (1 + destinations))
    kept = np.ones(len(tail), bool)
    if untidy:
        length[random.random(len(tail)) < 0.2] = 0
        capacity[random.random(len(tail)) < 0.2] = np.inf
        kept = random.random(len(tail)) < 0.75
    network = Network(tail[kept], head[kept], length[kept], capacity[kept], node_id=range(nodes))
    return Problem(network, Demand(origin, destination, volume))


def route(network, next_arc, node, root):
    """The arcs from a node to the root, or None if they do not get there."""
    arcs = []
    while node != root:
        if node not in next_arc or len(arcs) > network.node_count:
            return None
        arcs.append(next_arc[node])
        node = network.head[arcs[-1]]
    return arcs


def shortest_tree(network, root, weight=None):
    """Each node's distance to the root and its first arc, by Bellman-Ford."""
    weight = network.cost if weight is None else weight
    distance, next_arc = {root: 0.0}, {}
    for _, arc in itertools.product(range(network.node_count), range(network.arc_count)):
        through = weight[arc] + distance.get(network.head[arc], math.inf)
        if through < distance.get(network.tail[arc], math.inf):
            distance[network.tail[arc]], next_arc[network.tail[arc]] = through, arc
    return distance, next_arc


def within_ratio(network, root, ratio):
    """The arcs that Eq. 34 allows, from the arcs that two paths do not share."""
    _, shortest = shortest_tree(network, root)
    allowed = set(shortest.values())
    for arc, (tail, head) in enumerate(zip(network.tail, network.head)):
        onward, own = route(network, shortest, head, root), route(network, shortest, tail, root)
        if tail != root and tail not in network.tail[onward]:
            detour, own = {arc, *onward} - set(own), set(own) - {arc, *onward}
            if network.cost[list(detour)].sum() <= ratio * network.cost[list(own)].sum():
                allowed.add(arc)
    return allowed


def loadings(problem, root, ratio):
    """The volumes of every possible tree for one destination."""
    network, demand = problem.network, problem.demand
    allowed = within_ratio(network, root, ratio) if ratio else range(network.arc_count)
    nodes = [node for node in range(network.node_count) if node != root]
    choices = [[arc for arc in allowed if network.tail[arc] == node] for node in nodes]
    pairs = np.flatnonzero(demand.destination == root)
    for choice in itertools.product(*choices):
        routes = [route(network, dict(zip(nodes, choice)), demand.origin[p], root) for p in pairs]
        if None not in routes:
            tonnes = np.repeat(demand.volume[pairs], [len(arcs) for arcs in routes])
            yield np.bincount(np.concatenate(routes), tonnes, network.arc_count)


def optimum(problem, penalty=600, ratio=0):
    """The least energy of all plans, by trying each."""
    volume = np.zeros((1, problem.network.arc_count))
    for root in set(problem.demand.destination):
        trees = np.array(list(loadings(problem, root, ratio)))
        volume = (volume[:, None] + trees).reshape(-1, volume.shape[1])
    overload = np.maximum(volume - problem.network.capacity, 0).sum(axis=1)
    return (volume @ problem.network.cost + penalty * overload).min()


def trees_of(plan):
    """By destination, the (arc, tonnes) of its tree. Arcs are their own line ids here."""
    trees = {}
    for part in destination_trees(plan, largest_destinations(plan)):
        for root, arc, tonnes in zip(*(part.columns[c] for c in ("dest_id", "line_id", "volume"))):
            trees.setdefault(int(root), []).append((arc, tonnes))
    return trees


def check_plan(plan):
    """Assert that it is made of trees, conserves flow, and adds up as it says."""
    network, demand, trees = plan.problem.network, plan.problem.demand, trees_of(plan)
    volume = np.zeros(network.arc_count)
    assert set(trees) == set(demand.destination[plan.served > 0])
    for root, tree in trees.items():
        next_arc = {network.tail[arc]: arc for arc, _ in tree}
        assert len(next_arc) == len(tree), "a node has two ways out"
        carried = np.zeros(network.arc_count)
        for pair in np.flatnonzero((demand.destination == root) & (plan.served > 0)):
            arcs = route(network, next_arc, demand.origin[pair], root)
            assert arcs is not None, "freight does not arrive"
            assert math.isclose(network.length_km[arcs].sum(), plan.length_km[pair], abs_tol=1e-9)
            carried[arcs] += plan.served[pair]
        assert np.allclose([carried[arc] for arc, _ in tree], [tonnes for _, tonnes in tree])
        volume += carried
    assert np.allclose(volume, plan.volume)
    assert math.isclose(plan.served.sum() + plan.unserved + plan.unroutable, demand.volume.sum())


def certified_bound(plan):
    """The bound that the plan's prices prove."""
    network, demand, priced = plan.problem.network, plan.problem.demand, plan.price > 0
    bound = -plan.price[priced] @ network.capacity[priced]
    most = plan.problem.unserved_price if plan.options.shortage else demand.volume * np.inf
    for root in set(demand.destination):
        distance, _ = shortest_tree(network, root, network.cost + plan.price)
        for pair in np.flatnonzero(demand.destination == root):
            if demand.origin[pair] in distance:
                bound += demand.volume[pair] * min(distance[demand.origin[pair]], most[pair])
    return bound


def diamond(bottleneck=100.0, tonnes=(80, 60), detour=130.0, **demand):
    """A and B send to D. A–B–D is 200 km, but B→D is the bottleneck; A–C–D is the detour."""
    network = Network(
        [0, 1, 0, 2], [1, 3, 2, 3], [100, 100, detour, detour], [500, bottleneck, 500, 500]
    )
    return Problem(network, Demand([0, 1], [3, 3], tonnes, **demand))
