"""Tiny networks with mandated routes, and their optimum by trying every plan.

None of the solver's code is used. Freight is at a position, which is a node and a gauge, and each
tree has one move from each position.
"""

import itertools

import numpy as np
from scipy.optimize import linprog

from rffa.core import Commodities, Demand, MandatedRoutes, Network, Problem, Tracks, Yards

NODES = 5


def random_mandates(seed, gauges=False, empties=False):
    """A ring with a chord. Two pairs must pass a station, and a third may end there."""
    random = np.random.default_rng(seed)
    lines = [*((node, (node + 1) % NODES) for node in range(NODES)), (0, 2)]
    tail, head = np.array(lines + [line[::-1] for line in lines]).T
    a, b, c, d, e = random.permutation(NODES)
    volume = np.ceil(random.uniform(5, 30, 3))
    capacity = np.ceil(random.uniform(0.3, 1.1, len(tail)) * volume.sum())
    gauge = np.tile(random.permutation(["a", "a", "a", "b", "b", random.choice(["b", "a;b"])]), 2)
    transfer = np.where(random.random(NODES) < 0.7, random.integers(1, 30, NODES), np.inf)
    return Problem(
        Network(tail, head, np.tile(random.uniform(10, 30, len(lines)), 2), capacity),
        Demand([a, b, e], [d, d, random.choice([c, d])], volume, random.uniform(80, 250, 3)),
        commodities=Commodities([""], empty=[0.6]) if empties else None,
        tracks=Tracks(system=gauge) if gauges else None,
        yards=Yards(transfer) if gauges else None,
        routes=MandatedRoutes([0, 1], [c, random.choice([c, e])]),
    )


def _agree(one, other):
    return all(one[key] == other[key] for key in one.keys() & other.keys())


class BruteForce:
    def __init__(self, problem):
        self.problem, network = problem, problem.network
        texts = problem.tracks.system if problem.tracks else [""] * network.arc_count
        self.moves = {}  # by position: where it leads, its arc or None, and its cost at the node
        for arc, (tail, head, text) in enumerate(zip(network.tail, network.head, texts)):
            for gauge in text.split(";"):
                self.moves.setdefault((tail, gauge), []).append(((head, gauge), arc, 0))
        for one, other in itertools.permutations(self.moves, 2):
            if one[0] == other[0] and (cost := problem.yards.transfer_cost[one[0]]) < np.inf:
                self.moves[one].append((other, None, cost))

    def _at(self, node):
        return [position for position in self.moves if position[0] == node]

    def _walks(self, here, end, seen=()):
        """Every way that repeats no position, as rows of a position and its move."""
        if here == end:
            yield []
        for move in self.moves[here] if here != end else ():
            if move[0] not in seen:
                for rest in self._walks(move[0], end, (*seen, here)):
                    yield [(here, move), *rest]

    def _trips(self, stops, is_empty):
        """Each way past these nodes: the choices of its trees, and its moves."""
        for positions in itertools.product(*map(self._at, stops)):
            # Passing freight is addressed to a gauge too, if the station has several.
            trees = [at if len(self._at(at[0])) > 1 else at[0] for at in positions[1:-1]]
            trees = [(is_empty, tree) for tree in (*trees, stops[-1])]
            ends = {(trees[0], stops[0]): positions[0], (trees[-1], positions[-1]): "unload"}
            for walks in itertools.product(*map(self._walks, positions, positions[1:])):
                # It never pays to come back to the origin, or to go on from the destination.
                if any(move[0][0] == stops[0] for _, move in walks[0]) or any(
                    at[0] == stops[-1] for at, _ in walks[-1]
                ):
                    continue
                rows = [((tree, at), move) for tree, own in zip(trees, walks) for at, move in own]
                yield {**ends, **dict(rows)}, [move for _, move in rows]

    def _columns(self, pair):
        """Each way to carry a tonne: its choices, and then its cost and its load on each arc."""
        network, demand, routes = self.problem.network, self.problem.demand, self.problem.routes
        stops = [demand.origin[pair], *routes.via[routes.pair == pair], demand.destination[pair]]
        share = self.problem.freight.empty[0]
        back = list(self._trips([stops[-1], stops[0]], True)) if share else [({}, [])]
        for (there, loaded), (home, empty) in itertools.product(self._trips(stops, False), back):
            column = np.zeros(1 + network.arc_count)
            for moves, tonnes, factor in ((loaded, 1, 1), (empty, share, 0.5)):
                for _, arc, cost in moves:
                    column[0] += tonnes * (cost if arc is None else factor * network.cost[arc])
                    if arc is not None:
                        column[1 + arc] += tonnes
            yield {**there, **home}, column

    def plans(self):
        """The pairs with a path, and [plan, pair, cost or arc] for all that keep the tree rule."""
        ways = [list(self._columns(pair)) for pair in range(len(self.problem.demand.volume))]
        routable, ways = np.array(list(map(bool, ways))), list(filter(None, ways))
        fits = np.ones([len(own) for own in ways], bool)
        for one, other in itertools.combinations(range(len(ways)), 2):
            agree = [_agree(a, b) for a, _ in ways[one] for b, _ in ways[other]]
            fits &= np.reshape(
                agree, [n if at in (one, other) else 1 for at, n in enumerate(fits.shape)]
            )
        columns = (np.array([column for _, column in own]) for own in ways)
        return routable, np.stack([own[rows] for own, rows in zip(columns, fits.nonzero())], 1)

    def optimum(self, shortage, penalty=600):
        routable, plans = self.plans()
        demand, capacity = self.problem.demand, self.problem.network.capacity
        volume, price = demand.volume[routable], demand.price[routable]
        cost, use = plans[:, :, 0], plans[:, :, 1:]
        if not shortage:
            return (cost @ volume + penalty * np.maximum(volume @ use - capacity, 0).sum(1)).min()
        # Each plan's amounts are a linear programme, whose prices rule out many other plans.
        best, bound = np.inf, np.minimum(cost, price) @ volume
        while bound[plan := bound.argmin()] < best - 1e-7:
            found = linprog(
                cost[plan] - price, use[plan].T, capacity, bounds=np.c_[0 * volume, volume]
            )
            best, toll = min(best, found.fun + price @ volume), -found.ineqlin.marginals
            bound = np.maximum(
                bound, np.minimum(cost + use @ toll, price) @ volume - toll @ capacity
            )
            bound[plan] = np.inf
        return best
