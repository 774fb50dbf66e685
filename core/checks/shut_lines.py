"""Which shut lines strand freight or send it the long way, and how many tonnes."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..arrays import Flags, Floats, Ints
from ..model.columns import UNSET
from ..model.connectivity import Connectivity
from ..model.labels import node_label
from ..model.legs import has_empties
from ..model.problem import Network, Problem
from ..model.railway import Tracks
from ..model.steps import StepGraph, Steps, expand
from ..network.attributes.arcs import Arcs
from ..network.attributes.line_fields import Shut
from ..network.build import NetworkBuild
from ..text import format_list, format_number, log, tr
from .no_path import barred_groups

_CELLS_AT_ONCE = 5_000_000  # destinations × nodes
_Trips = tuple[Ints, Ints, Floats]  # the states where they start and end, and their tonnes


class ShutLine(NamedTuple):
    arc: int  # among the shut ones: that of the line's arcs which is needed most
    stranded: float  # tonnes with no path, whose way past the fewest shut lines takes it
    diverted: float  # other tonnes, whose cheapest way would


class WeightedArcs(NamedTuple):
    """Arcs to search. One with an infinite weight is never taken."""

    tail: Ints
    head: Ints
    weight: Floats

    def lightest(self, nodes: int) -> tuple[Ints, Ints]:
        """For each two nodes with an arc, in order: tail × nodes + head, and the lightest arc."""
        order = np.argsort(self.weight, kind="stable")
        order = order[np.isfinite(self.weight[order])]
        keys = self.tail.astype(np.int64) * nodes + self.head
        keys, first = np.unique(keys[order], return_index=True)
        return keys, order[first]

    def matrix(self, nodes: int) -> csr_matrix:
        """[tail, head]."""
        arcs = self.lightest(nodes)[1]
        return csr_matrix((self.weight[arcs], (self.tail[arcs], self.head[arcs])), (nodes, nodes))


class _Ways(NamedTuple):
    """The solver's steps as if every line were open, less those barred to one kind of freight."""

    open: Network  # between states
    shut: Steps
    shut_arc: Ints  # by shut step: its number among the shut arcs


def needed_lines(built: NetworkBuild, problem: Problem, diversions: bool = False) -> list[ShutLine]:
    """The most needed first. Diversions take a search from every destination."""
    shut = built.shut
    if not len(shut.row):
        return []
    stranded, diverted = _tonnes_by_arc(built, problem, diversions)
    order = np.lexsort((-diverted, -stranded))
    order = order[(stranded + diverted)[order] > 0]
    # A line's arcs in one direction carry the same freight, so only its two directions add up.
    lines: dict[int, ShutLine] = {}
    for direction in (0, 1):
        arcs = order[shut.backward[order] == direction]
        for arc in arcs[np.unique(shut.row[arcs], return_index=True)[1]].tolist():
            first, *tonnes = lines.get(shut.row[arc], ShutLine(arc, 0, 0))
            sums = tonnes[0] + stranded[arc], tonnes[1] + diverted[arc]
            lines[shut.row[arc]] = ShutLine(int(first), *sums)
    return sorted(lines.values(), key=lambda line: (-line.stranded, -line.diverted))


def describe(built: NetworkBuild, arc: int) -> str:
    """A shut arc's line, and why it is shut."""
    arcs, tail, head = built.shut, built.shut.network.tail, built.shut.network.head
    text = {
        Shut.ONE_WAY: tr("line {line} ({start} → {end}, one-way the other way)"),
        Shut.NO_CAPACITY: tr("line {line} ({start} → {end}, capacity 0)"),
        Shut.BACKGROUND: tr("line {line} ({start} → {end}, filled by background load)"),
        Shut.CLOSED: tr("line {line} ({start} → {end}, closed)"),
    }[Shut(arcs.shut[arc])]
    start, end = (node_label(built.network, node[arc]) for node in (tail, head))
    return text.format(line=built.lines.feature_ids[arcs.row[arc]], start=start, end=end)


def warn_of_stranded_freight(built: NetworkBuild, problem: Problem) -> None:
    each = tr("{tonnes} t need {line}")
    causes = [
        each.format(tonnes=format_number(line.stranded), line=describe(built, line.arc))
        for line in needed_lines(built, problem)
    ]
    if causes:
        text = tr("Shut lines leave freight with no path: {causes}.")
        log.warning(text.format(causes=format_list(causes, 5)))


def _tonnes_by_arc(built: NetworkBuild, problem: Problem, diversions: bool) -> Floats:
    """[stranded or diverted, shut arc], by the rules on systems, yards and barred lines."""
    whole, demand = _all_open(built, problem), problem.demand
    pair, ends = _loaded_trips(problem)
    graph, tonnes = expand(whole, ends), np.zeros((2, len(built.shut.row)))
    loaded = graph.source[ends[0]], graph.sink[ends[1]], demand.volume[pair]
    back = graph.source[demand.destination], graph.sink[demand.origin], demand.volume
    for_empties = _ways(built, whole, graph, np.zeros(whole.network.arc_count, bool))
    returns = Connectivity.of(for_empties.open).reaches(*back[:2]) | ~has_empties(problem)
    goes, none = np.zeros(len(pair), bool), np.zeros(len(built.lines), bool)
    by_line = np.array([built.barred_lines.get(name, none) for name in problem.freight.name])
    for barred, commodities in barred_groups(by_line):
        by_arc = barred[np.append(built.arcs.row, built.shut.row)]
        ways, mine = _ways(built, whole, graph, by_arc), commodities[demand.commodity[pair]]
        goes[mine] = Connectivity.of(ways.open).reaches(loaded[0][mine], loaded[1][mine])
        stuck = np.flatnonzero(mine & ~goes)
        first = stuck[np.unique(pair[stuck], return_index=True)[1]]  # so that a tonne counts once
        tonnes[0] += _stranded(built.shut, ways, _some(loaded, first))
        if diversions:
            tonnes[1] += _diverted(built.shut, ways, _some(loaded, mine & goes & returns[pair]))
    arrives = np.bincount(pair, ~goes) == 0
    tonnes[0] += _stranded(built.shut, for_empties, _some(back, arrives & ~returns))
    return tonnes


def _loaded_trips(problem: Problem) -> tuple[Ints, Ints]:
    """Each one's pair, and its nodes as [start or end, trip]. A mandated route has one a part."""
    demand, routes = problem.demand, problem.routes
    pair, via = (routes.pair, routes.via) if routes else (demand.origin[:0],) * 2
    every = np.arange(len(demand.volume))
    starts, ends = (
        np.argsort(np.append(*own), kind="stable") for own in ((every, pair), (pair, every))
    )
    nodes = np.append(demand.origin, via)[starts], np.append(via, demand.destination)[ends]
    return np.append(every, pair)[starts], np.array(nodes)


def _all_open(built: NetworkBuild, problem: Problem) -> Problem:
    """The open arcs, then the shut ones. Reversals are left out, as they take no path away."""
    systems = built.systems[np.append(built.arcs.row, built.shut.row)]
    return replace(
        problem,
        network=built.arcs.network.joined(built.shut.network),
        demand=replace(problem.demand, commodity=UNSET),
        commodities=None,
        tracks=Tracks(system=systems) if any(built.systems) else None,
        parallel_tracks=built.tracks_in_reach,
    )


def _ways(built: NetworkBuild, whole: Problem, graph: StepGraph, barred: Flags) -> _Ways:
    steps, open_arcs = graph.steps, built.network.arc_count
    steps = steps.take(~steps.on_runs(barred) & (steps.tail != steps.head))
    own, shut = steps.take(steps.arc < open_arcs), steps.take(steps.arc >= open_arcs)
    cost, states = own.on_runs(whole.network.cost) + own.node_cost, np.full(graph.state_count, "")
    return _Ways(Network(own.tail, own.head, cost, node_id=states), shut, shut.arc - open_arcs)


def _some(trips: _Trips, chosen: Flags | Ints) -> _Trips:
    return trips[0][chosen], trips[1][chosen], trips[2][chosen]


def _stranded(arcs: Arcs, ways: _Ways, trips: _Trips) -> Floats:
    """Searched between the strong components, of which there are few."""
    # Opening a line is a likelier cure than running against a one-way one.
    weight = np.where(arcs.shut == Shut.ONE_WAY, 1.5, 1.0)
    component = Connectivity.of(ways.open).strong_component
    return _on_shut_arcs(ways, component, 0 * ways.open.cost + 1e-9, weight, trips)


def _diverted(arcs: Arcs, ways: _Ways, trips: _Trips) -> Floats:
    """A line that is one-way on purpose diverts nothing."""
    is_whole = np.bincount(arcs.edge)[arcs.edge] == 2
    if not (counts := is_whole & (arcs.shut != Shut.ONE_WAY)).any():
        return np.zeros(len(counts))
    weight = np.where(counts, arcs.network.cost * (1 + 1e-9) + 2e-9, np.inf)  # it loses a tie
    states = np.arange(ways.open.node_count)
    return _on_shut_arcs(ways, states, ways.open.cost + 1e-12, weight, trips)


def _on_shut_arcs(
    ways: _Ways, node: Ints, by_open_step: Floats, by_shut_arc: Floats, trips: _Trips
) -> Floats:
    """The tonnes whose lightest path takes each. States with one ``node`` count as one."""
    tail, head = (
        np.append(ways.open.tail, ways.shut.tail),
        np.append(ways.open.head, ways.shut.head),
    )
    graph = WeightedArcs(
        node[tail], node[head], np.append(by_open_step, by_shut_arc[ways.shut_arc])
    )
    volume = load_paths(graph, int(node.max()) + 1, node[trips[0]], node[trips[1]], trips[2])
    return np.bincount(ways.shut_arc, volume[len(by_open_step) :], len(by_shut_arc)).astype(float)


def load_paths(
    graph: WeightedArcs, nodes: int, origin: Ints, destination: Ints, tonnes: Floats
) -> Floats:
    """By arc, the tonnes of the pairs whose lightest path takes it."""
    (keys, arcs), volume = graph.lightest(nodes), np.zeros(len(graph.tail))
    backwards = graph.matrix(nodes).T.tocsr()
    roots, step = np.unique(destination), max(_CELLS_AT_ONCE // nodes, 1)
    for some in (roots[start : start + step] for start in range(0, len(roots), step)):
        onward = dijkstra(backwards, indices=some, return_predecessors=True)[1]
        mine = np.isin(destination, some)
        here, tree, load = origin[mine], np.searchsorted(some, destination[mine]), tonnes[mine]
        while len(here):
            there = onward[tree, here].astype(np.int64)
            here, there, tree, load = (column[there >= 0] for column in (here, there, tree, load))
            np.add.at(
                volume, arcs[np.searchsorted(keys, here.astype(np.int64) * nodes + there)], load
            )
            here = there
    return volume
