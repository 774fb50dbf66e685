"""What may be lost: each corridor, line or station, with its name and the arcs that it shuts."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ...analysis.station_flows import station_flows
from ...arrays import Floats, Ints
from ...model.chains import Chain, ChainWalk
from ...model.labels import place_names, stations_of
from ...model.plan import Plan
from ...model.problem import Network, Problem
from ...model.steps import station_nodes
from ...text import tr

NOWHERE = np.zeros((0, 2))

EdgeArcs = tuple[int, ...]  # an edge, as its one or two arcs
EdgeChain = Chain[EdgeArcs, int]


class Loss(NamedTuple):
    """One thing that may be lost, and so one row of the result."""

    name: str
    shut: Ints  # arcs
    shown: Ints  # the arcs that a map highlights: of a corridor, all
    volume: float  # the loaded tonnes that use it today
    xy: Floats  # a line's vertices, or one point
    line_id: float = math.nan  # if one line is shut
    ends: tuple[str, ...] = ()  # the places at its first vertex and at its last
    more_xy: tuple[Floats, ...] = ()  # the smaller pieces of a line, or parts of a zone


def corridor_losses(plan: Plan) -> list[Loss]:
    network, losses = plan.problem.network, []
    chains, places = list(_corridors(network, _edges(network))), _places(plan)
    stops = set(np.union1d(plan.problem.demand.origin, plan.problem.demand.destination).tolist())
    for chain, (name, ends) in zip(chains, _names(places, chains)):
        busiest = _busiest(plan, chain, places, stops)
        line, lines = network.line_id[busiest[0]], _line_ids(network, busiest)
        shut = _arcs(edge for edge in chain.edges if _line_ids(network, edge) == lines)
        volume, xy = _tonnes(plan, busiest), _vertices(network, chain)
        losses.append(Loss(name, shut, _arcs(chain.edges), volume, xy, line, ends))
    return losses


def line_losses(plan: Plan) -> list[Loss]:
    """A line that is in several pieces is named by the longest."""
    network, lines = plan.problem.network, lines_of(plan.problem)
    pieces = [
        sorted(
            _corridors(network, edges),
            key=lambda chain: -network.length_km[_arcs(chain.edges)].sum(),
        )
        for edges in lines.values()
    ]
    losses, names = [], _names(_places(plan), [chains[0] for chains in pieces])
    for (line, edges), chains, (name, ends) in zip(lines.items(), pieces, names):
        arcs, volume = _arcs(edges), max(_tonnes(plan, edge) for edge in edges)
        xy, *more = (_vertices(network, chain) for chain in chains)
        losses.append(Loss(name, arcs, arcs, volume, xy, line, ends, tuple(more)))
    return losses


def station_losses(plan: Plan) -> list[Loss]:
    """Nothing starts, ends or passes there, on any of its tracks."""
    network, stations = plan.problem.network, stations_of(plan.problem)
    owner = station_nodes(plan.problem)
    tail, head, flows = owner[network.tail], owner[network.head], station_flows(plan).columns
    tonnes = flows["loaded"] + flows["unloaded"] + flows["through"]
    xy = np.column_stack([stations.x, stations.y])
    xy = np.where(np.isnan(xy), network.node_xy[stations.node], xy)
    losses = []
    for row, node in enumerate(stations.node):
        arcs = np.flatnonzero((tail == node) | (head == node))
        name = str(stations.name[row] or stations.id[row] or network.node_id[node])
        point = NOWHERE if np.isnan(xy[row]).any() else xy[row : row + 1]
        losses.append(Loss(name, arcs, arcs, float(tonnes[row]), point, ends=(name,)))
    return losses


def lines_of(problem: Problem) -> dict[int, list[EdgeArcs]]:
    """By line id. A network that was given no ids has a line for each edge."""
    network, has_ids = problem.network, _has_line_ids(problem)
    lines = defaultdict(list)
    for edge in _edges(network):
        ids = network.line_id[list(edge)].tolist()
        if has_ids and ids[0] != ids[-1]:  # two one-way lines, each of which can be lost alone
            lines[ids[0]].append(edge[:1])
            lines[ids[1]].append(edge[1:])
        else:
            lines[ids[0]].append(edge)
    return dict(sorted(lines.items()))


def _edges(network: Network) -> list[EdgeArcs]:
    """An arc's opposite is on its own line or else, as on double track, on another one-way line.

    Where several of those lie side by side, the most alike are paired, whatever their order.
    """
    columns = network.tail.tolist(), network.head.tolist(), network.line_id.tolist()
    keys, edges = dict(enumerate(zip(*columns))), list[EdgeArcs]()
    by_size = np.lexsort((network.cost, network.capacity, network.length_km)).tolist()
    for detail, order in ((3, list(keys)), (2, by_size)):  # with the line in the key, then without
        waiting: dict[tuple[int, ...], list[int]] = defaultdict(list)
        for arc in filter(keys.__contains__, order):
            tail, head, line = keys[arc]
            if opposites := waiting[(head, tail, line)[:detail]]:
                first, second = sorted((opposites.pop(0), arc))
                edges.append((first, second))
                del keys[first], keys[second]
            else:
                waiting[(tail, head, line)[:detail]].append(arc)
    return sorted(edges + [(arc,) for arc in keys])


def _corridors(network: Network, edges: list[EdgeArcs]) -> Iterator[EdgeChain]:
    """Each edge once, in chains that end wherever other than two of these edges meet."""
    # Walked in reverse and turned round, so that a ring begins with its first edge.
    ends = {edge: (int(network.head[edge[0]]), int(network.tail[edge[0]])) for edge in edges}
    meeting = Counter(node for both in ends.values() for node in both)
    for chain in ChainWalk(ends, lambda seed, node, edge: meeting[node] == 2):
        yield Chain(chain.edges[::-1], chain.nodes[::-1])


def _arcs(edges: Iterable[EdgeArcs]) -> Ints:
    return np.array(sorted(arc for edge in edges for arc in edge), np.int64)


def _has_line_ids(problem: Problem) -> bool:
    """Arrays give each arc its own number by default, which a table of one-way lines may do too."""
    network, is_from_tables = problem.network, (problem.demand.origin_id != "").any()
    is_default = np.array_equal(network.line_id, np.arange(network.arc_count))
    return bool(is_from_tables or network.shapes or not is_default)


def _line_ids(network: Network, edge: EdgeArcs) -> frozenset[int]:
    return frozenset(network.line_id[list(edge)].tolist())


def _busiest(plan: Plan, chain: EdgeChain, places: list[str], stops: set[int]) -> EdgeArcs:
    """The edge of this corridor whose line is cut. ``stops`` are where freight starts or ends.

    Equally busy edges may carry different freight, and the order of the rows must not choose
    between them. The line on most stretches between stops does, and then those stops' names.
    """
    network, last = plan.problem.network, len(chain.edges)
    ends = [at for at, node in enumerate(chain.nodes) if node in stops or at in (0, last)]
    stretches = defaultdict(list)
    for start, end in zip(ends, ends[1:]):
        for line in {_line_ids(network, edge) for edge in chain.edges[start:end]}:
            stretches[line].append(sorted(places[chain.nodes[at]] for at in (start, end)))
    reach = {line: (len(own), min(own)) for line, own in stretches.items()}
    return max(
        chain.edges,
        key=lambda edge: (_tonnes(plan, edge), _load(plan, edge), reach[_line_ids(network, edge)]),
    )


def _tonnes(plan: Plan, edge: EdgeArcs) -> float:
    return float(plan.volume[list(edge)].sum())


def _load(plan: Plan, edge: EdgeArcs) -> float:
    return float(plan.own_load[list(edge)].sum())


def _places(plan: Plan) -> list[str]:
    return place_names(plan.problem, np.arange(plan.problem.network.node_count))


def _names(places: list[str], chains: list[EdgeChain]) -> list[tuple[str, tuple[str, str]]]:
    """By their ends, which come with them, and by their middles where the ends are not enough."""
    ends = [(places[chain.nodes[0]], places[chain.nodes[-1]]) for chain in chains]
    namesakes, names = Counter(map(frozenset, ends)), []
    for chain, (start, end) in zip(chains, ends):
        via = places[chain.nodes[len(chain.nodes) // 2]]
        name = start if start == end else f"{start} – {end}"
        if via not in (start, end) and (start == end or namesakes[frozenset((start, end))] > 1):
            name = tr("{ends} via {station}").format(ends=name, station=via)
        names.append((name, (start, end)))
    return names


def _vertices(network: Network, chain: EdgeChain) -> Floats:
    if (shapes := network.shapes) is None:
        return NOWHERE
    parts: list[Floats] = []
    for edge, node in zip(chain.edges, chain.nodes):
        xy = shapes.xy[shapes.first[edge[0]] : shapes.first[edge[0] + 1]]
        xy = xy if network.tail[edge[0]] == node else xy[::-1]
        if len(xy) > 1:
            parts.append(xy[1:] if parts and (parts[-1][-1] == xy[0]).all() else xy)
    return np.concatenate([NOWHERE, *parts])
