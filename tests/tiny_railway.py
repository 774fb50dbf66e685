"""Seeded tiny railways, and their model written out move by move with none of the solver's code."""

import itertools
import math
from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import coo_matrix

from rffa.core import Commodities, Demand, MandatedRoutes, Network, Problem, Tracks, Yards
from rffa.core.model.problem import Stations
from rffa.core.model.railway import ParallelTracks, Zones

FEATURES = (
    *("commodities", "trains", "empties", "barred", "single_track", "systems", "reversals"),
    *("yards", "terminals", "parallel_tracks", "zones"),
)
NODES, STATIONS = 8, 6


def random_railway(seed, features, limited=True):
    """A ring with chords, with these features, and perhaps with "routes" too."""
    random = np.random.default_rng(seed)
    chords = [tuple(random.choice(NODES, 2, replace=False)) for _ in range(4)]
    lines = [(node, (node + 1) % NODES) for node in range(NODES)] + chords
    tail, head = np.array(lines + [line[::-1] for line in lines]).T
    places = NODES + np.arange(3) if "zones" in features else np.arange(STATIONS)
    kinds = range(3 if "commodities" in features else 1)
    rows = [(*ends, kind) for ends in itertools.permutations(places, 2) for kind in kinds]
    origin, destination, commodity = random.permutation(rows)[:14].T
    volume, price = (
        np.ceil(random.lognormal(3, 0.6, len(origin))),
        random.uniform(60, 400, len(origin)),
    )
    unit = (20 if "trains" in features else 1) if limited else 1e-9

    def limits(count):
        return random.uniform(0.15, 0.7, count) * volume.sum() / unit

    network = Network(
        tail,
        head,
        np.tile(random.uniform(10, 30, len(lines)), 2),
        np.tile(limits(len(lines)), 2),
        line_id=np.tile(np.arange(len(lines)), 2),
        node_id=range(NODES + 3 * ("zones" in features)),
    )
    return Problem(
        network,
        Demand(origin, destination, volume, price, commodity=commodity),
        Stations(id=range(STATIONS), node=range(STATIONS)),
        commodities=_commodities(random, features, len(kinds), len(tail)),
        tracks=_tracks(random, features, network),
        yards=_yards(random, features, limits(network.node_count), max(unit, 1)),
        parallel_tracks=ParallelTracks([0, 3, 3], [6, 7, 1])
        if "parallel_tracks" in features
        else None,
        zones=Zones(list("XYZ"), places, [0, 1, 0, 2, 1, -1]) if "zones" in features else None,
        routes=_routes(random, len(origin)) if "routes" in features else None,
    )


def _routes(random, pairs):
    """Half of the pairs get one or two stations to pass, which may be their own ends."""
    pair = random.choice(pairs, pairs // 2, replace=False)
    pair = np.append(pair, pair[random.random(len(pair)) < 0.3])
    return MandatedRoutes(pair, random.integers(0, STATIONS, len(pair)))


def _commodities(random, features, count, arcs):
    if not {"commodities", "trains", "empties", "barred"} & set(features):
        return None
    return Commodities(
        ["coal", "grain", "boxes"][:count],
        train_t=random.uniform(10, 40, count) if "trains" in features else None,
        empty=[1, 0.4, 0][:count] if "empties" in features else None,
        cost_factor=random.uniform(0.5, 2, count),
        barred=random.random((count, arcs)) < 0.25 * ("barred" in features),
    )


def _tracks(random, features, network):
    if not {"single_track", "systems", "reversals"} & set(features):
        return None
    lines = network.arc_count // 2
    is_single = np.tile(random.random(lines) < 0.6 * ("single_track" in features), 2)
    system = np.tile(random.choice(["a", "a", "b", "a; b", "b;c", ""], lines), 2)
    start, end = random.uniform(0, 360, (2, lines))
    return Tracks(
        np.where(is_single, np.roll(np.arange(2 * lines), lines), -1),
        system if "systems" in features else None,
        np.append(start, end + 180),
        np.append(end, start + 180),
        reversal_cost=25 if "reversals" in features else None,
        max_turn=100,
    )


def _yards(random, features, limits, unit):
    if not {"systems", "yards", "terminals"} & set(features):
        return None
    nodes = len(limits)

    def at_some(feature, values, elsewhere):
        return np.where((random.random(nodes) < 0.5) & (feature in features), values, elsewhere)

    return Yards(
        at_some("systems", random.integers(0, 30, nodes), np.inf),
        at_some("yards", random.uniform(0, 15, nodes), 0),
        at_some("yards", limits / 2, np.inf),
        at_some("terminals", limits * unit, np.inf),
    )


def with_capacity(problem, factor):
    return replace(
        problem, network=replace(problem.network, capacity=factor * problem.network.capacity)
    )


class Model:
    """Freight is on a run, which is an arc and a system. Every turn between runs is a move.

    On a mandated route, each position also counts the stations that have been passed.
    """

    def __init__(self, problem):
        self.problem, network = problem, problem.network
        self.freight = problem.commodities or Commodities([""])
        self.tracks = problem.tracks or Tracks(system=[""] * network.arc_count)
        self.yards = problem.yards or Yards(through_cost=np.zeros(network.node_count))
        named = [{part.strip() for part in text.split(";")} - {""} for text in self.tracks.system]
        every = set().union(*named) or {""}
        self.runs = [(arc, each) for arc, own in enumerate(named) for each in sorted(own or every)]
        beside = problem.parallel_tracks
        self.beside = list(zip(beside.station_node, beside.node)) if beside else []
        demand = problem.demand
        self.legs = [(pair, 0, 1.0) for pair in range(len(demand.volume))]
        self.legs += [
            (p, 1, share) for p, share in enumerate(self.freight.empty[demand.commodity]) if share
        ]
        self._moves = {}

    def station_of(self, node):
        owners = [station for station, other in self.beside if other == node]
        return owners[0] if owners and node not in self.problem.stations.node else node

    def access(self, place):
        """The stations and track nodes where a place's freight may start and end."""
        zones, stations = self.problem.zones, [place]
        if zones:
            stations = self.problem.stations.node[zones.of_station == list(zones.node).index(place)]
        return [(s, s) for s in stations] + [row for row in self.beside if row[0] in stations]

    def line_of(self, arc):
        other = self.tracks.shared_with[arc]
        return "line", arc if other < 0 else min(arc, other)

    def capacity(self, resource):
        what, index = resource
        limits = {"line": self.problem.network.capacity, "yard": self.yards.through_capacity}
        return limits.get(what, self.yards.terminal_capacity)[index]

    def tonnes_a_unit(self, resource):
        demand = self.problem.demand
        if resource[0] == "terminal" or not self.freight.in_trains:
            return 1
        return demand.volume.sum() / (demand.volume / self.freight.train_t[demand.commodity]).sum()

    def is_reversal(self, came, goes):
        network, tracks = self.problem.network, self.tracks
        turn = math.radians(tracks.start_heading[goes] - tracks.end_heading[came])
        is_sharp = math.cos(turn) < math.cos(math.radians(tracks.max_turn))
        is_back = network.line_id[came] == network.line_id[goes]
        return tracks.reversal_cost is not None and (is_sharp or is_back)

    def moves(self, pair, empty):
        """By where it leads from and to: the cost of a tonne, and what it uses."""
        if (pair, empty) not in self._moves:
            every = [move for move in self._all_moves(pair, empty) if move[2] < np.inf]
            via = self.via(pair, empty)
            self._moves[pair, empty] = {
                (_counted(a, passed), _counted(b, self._passed(b, passed, via))): (cost, use)
                for a, b, cost, use in every
                for passed in range(len(via) + 1)
                if (a != "origin" or not passed) and (b != "destination" or passed == len(via))
            }
        return self._moves[pair, empty]

    def via(self, pair, empty):
        routes = self.problem.routes
        return list(routes.via[routes.pair == pair]) if routes and not empty else []

    def _passed(self, position, passed, via):
        """How many of these stations lie behind freight that moves to this position."""
        if isinstance(position, str) or position[0] == "arrived":
            return passed
        node = position[2] if position[0] == "loaded" else self.problem.network.head[position[0]]
        while passed < len(via) and (node == via[passed] or (via[passed], node) in self.beside):
            passed += 1
        return passed

    def _all_moves(self, pair, empty):
        network, demand, freight = self.problem.network, self.problem.demand, self.freight
        commodity, ends = demand.commodity[pair], (demand.origin[pair], demand.destination[pair])
        factor = (freight.empty_cost if empty else freight.cost_factor)[commodity]
        cost = network.cost * factor
        cost[np.flatnonzero(freight.barred[commodity] & (not empty))] = np.inf
        use = 1 / freight.train_t[commodity] if freight.in_trains else 1
        for station, node in self.access(ends[empty]):
            yield "origin", ("loaded", station, node), 0, {("terminal", station): 1 - empty}
            for run in (run for run in self.runs if network.tail[run[0]] == node):
                yield ("loaded", station, node), run, cost[run[0]], {self.line_of(run[0]): use}
        for station, node in self.access(ends[1 - empty]):
            yield ("arrived", station), "destination", 0, {("terminal", station): 1 - empty}
            for run in (run for run in self.runs if network.head[run[0]] == node):
                yield run, ("arrived", station), 0, {}
            for other, _ in (row for row in self.access(ends[empty]) if row[1] == node):
                yield ("loaded", other, node), ("arrived", station), 0, {}
        for came, goes in itertools.product(self.runs, repeat=2):
            if network.head[came[0]] == network.tail[goes[0]]:
                yard = self.station_of(network.tail[goes[0]])
                extra = self.yards.through_cost[yard]
                extra += self.yards.transfer_cost[yard] if came[1] != goes[1] else 0
                extra += self.tracks.reversal_cost if self.is_reversal(came[0], goes[0]) else 0
                yield (
                    came,
                    goes,
                    cost[goes[0]] + extra,
                    {self.line_of(goes[0]): use, ("yard", yard): use},
                )

    def round_trips(self, pair):
        """By the stations at its two ends, the least cost of a tonne with its empties."""
        demand, costs = self.problem.demand, {}
        share = self.freight.empty[demand.commodity[pair]]
        ends = demand.origin[pair], demand.destination[pair]
        for start, end in itertools.product(*({s for s, _ in self.access(e)} for e in ends)):
            costs[start, end] = self._between(pair, 0, start, end)
            costs[start, end] += share * self._between(pair, 1, end, start) if share else 0
        return costs

    def _between(self, pair, empty, start, end):
        weights = {
            (a, b): cost
            for (a, b), (cost, _) in self.moves(pair, empty).items()
            if (a != "origin" or b[1] == start) and (b != "destination" or a[1] == end)
        }
        return _bellman_ford(weights)

    def distances(self, price):
        """By pair, what a tonne and its empties pay at the least, between any stations."""
        paid = np.zeros(len(self.problem.demand.volume))
        for pair, empty, share in self.legs:
            weights = {
                ends: cost + sum(price.get(resource, 0) * use[resource] for resource in use)
                for ends, (cost, use) in self.moves(pair, empty).items()
            }
            paid[pair] += share * _bellman_ford(weights)
        return paid

    def least_costs(self):
        """By pair, on an empty network, with the empties between the stations of the freight."""
        if not (self.problem.zones and self.freight.empty.any()):
            return self.distances({})
        pairs = range(len(self.problem.demand.volume))
        return np.array([min(self.round_trips(pair).values()) for pair in pairs])

    def bound(self, price, shortage):
        demand, paid = self.problem.demand, self.distances(price)
        routable = np.isfinite(self.least_costs())
        paid = np.minimum(paid, demand.price) if shortage else paid
        refund = sum(each * self.capacity(resource) for resource, each in price.items() if each)
        return demand.volume[routable] @ paid[routable] - refund

    def split_optimum(self, shortage, penalty=600):
        """The least objective if flows could split, by HiGHS."""
        demand, routable = self.problem.demand, np.isfinite(self.least_costs())
        columns = []  # its cost, its upper bound, and its entries by row
        for pair in np.flatnonzero(routable):
            legs = [(empty, share) for own, empty, share in self.legs if own == pair]
            left_behind = {(pair, empty, "origin"): share for empty, share in legs}
            columns.append((demand.price[pair], demand.volume[pair] * shortage, left_behind))
            for empty, _ in legs:
                for (start, end), (cost, use) in self.moves(pair, empty).items():
                    columns.append(
                        (cost, None, {(pair, empty, start): 1, (pair, empty, end): -1, **use})
                    )
        rows = dict.fromkeys(row for *_, entries in columns for row in entries)
        limits = [row for row in rows if len(row) == 2 and self.capacity(row) < np.inf]
        columns += [
            (penalty * self.tonnes_a_unit(r), 0 if shortage else None, {r: -1}) for r in limits
        ]
        balances = [row for row in rows if len(row) == 3 and row[2] != "destination"]
        sent = {
            (pair, empty, "origin"): share * demand.volume[pair] for pair, empty, share in self.legs
        }
        result = linprog(
            [cost for cost, *_ in columns],
            _matrix(columns, limits),
            [self.capacity(row) for row in limits],
            _matrix(columns, balances),
            [sent.get(row, 0) for row in balances],
            [(0, most) for _, most, _ in columns],
        )
        assert result.success
        return result.fun

    def recount(self, routes, served):
        """The cost and the loads of routes, which are by leg: the positions that it passes."""
        total, load = 0, Counter()
        for pair, empty, share in self.legs:
            route, passed = routes.get((pair, empty), []), 0
            for start, end in zip(route, route[1:]):
                before, passed = passed, self._passed(end, passed, self.via(pair, empty))
                cost, use = self.moves(pair, empty)[_counted(start, before), _counted(end, passed)]
                total += cost * share * served[pair]
                load.update(
                    {resource: each * share * served[pair] for resource, each in use.items()}
                )
        return total, load


def _counted(position, passed):
    return position if isinstance(position, str) else (*position, passed)


def _bellman_ford(weights):
    distance, before = defaultdict(lambda: np.inf, origin=0), None
    while distance != before:
        before = distance.copy()
        for (start, end), weight in weights.items():
            distance[end] = min(distance[end], distance[start] + weight)
    return distance["destination"]


def _matrix(columns, rows):
    number = {row: index for index, row in enumerate(rows)}
    entries = [
        (value, number[row], column)
        for column, (*_, own) in enumerate(columns)
        for row, value in own.items()
        if row in number
    ]
    value, row, column = np.array(entries).T
    return coo_matrix((value, (row.astype(int), column.astype(int))), (len(rows), len(columns)))
