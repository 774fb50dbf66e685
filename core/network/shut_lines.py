"""Which shut lines strand freight or send it the long way, and how many tonnes."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..arrays import Flags, Floats, Ints
from ..labels import node_label
from ..problem import Demand, Network, Problem
from ..text import format_list, format_number, log, tr
from .access import Access
from .build import NetworkBuild, ShutArcs
from .connectivity import Connectivity
from .line_fields import Shut

_CELLS_AT_ONCE = 5_000_000  # destinations × nodes


class ShutLine(NamedTuple):
    arc: int  # among the shut ones: that of the line's arcs which is needed most
    stranded: float  # tonnes with no path, whose way past the fewest shut lines takes it
    diverted: float  # other tonnes, whose cheapest way would


class _Graph(NamedTuple):
    """The open arcs, then the shut ones."""

    tail: Ints
    head: Ints
    weight: Floats


def needed_lines(built: NetworkBuild, problem: Problem, diversions: bool = False) -> list[ShutLine]:
    """The most needed first. Diversions take a search from every destination."""
    shut = built.shut.arcs
    if not len(shut.row):
        return []
    network, start, end = Access.of(
        built.network, built.stations, built.tracks_in_reach, built.zones
    )
    connectivity, demand = Connectivity.of(network), problem.demand
    loaded = Demand(start[demand.origin], end[demand.destination], demand.volume)
    back = Demand(start[demand.destination], end[demand.origin], demand.volume)
    goes, returns = (connectivity.reaches(leg.origin, leg.destination) for leg in (loaded, back))
    returns |= problem.freight.empty[demand.commodity] == 0
    stranded = _stranded(built.shut, connectivity, loaded, ~goes)
    stranded += _stranded(built.shut, connectivity, back, goes & ~returns)
    diverted = (
        _diverted(built.shut, network, loaded, goes & returns) if diversions else 0 * stranded
    )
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
    tail, head, arcs = built.shut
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


def _stranded(shut: ShutArcs, connectivity: Connectivity, demand: Demand, pairs: Flags) -> Floats:
    """Searched between the strong components, of which there are few."""
    network, component = connectivity.network, connectivity.strong_component
    # Opening a line is a likelier cure than running against a one-way one.
    weight = np.where(shut.arcs.shut == Shut.ONE_WAY, 1.5, 1.0)
    tail, head = np.append(network.tail, shut.tail), np.append(network.head, shut.head)
    graph = _Graph(component[tail], component[head], np.append(0 * network.cost + 1e-9, weight))
    ends = component[demand.origin[pairs]], component[demand.destination[pairs]]
    return _load(graph, int(component.max()) + 1, *ends, demand.volume[pairs])[network.arc_count :]


def _diverted(shut: ShutArcs, network: Network, demand: Demand, pairs: Flags) -> Floats:
    """A line that is one-way on purpose diverts nothing."""
    is_whole = np.bincount(shut.arcs.edge)[shut.arcs.edge] == 2
    if not (counts := is_whole & (shut.arcs.shut != Shut.ONE_WAY)).any():
        return np.zeros(len(counts))
    weight = np.where(counts, shut.arcs.cost * (1 + 1e-9) + 2e-9, np.inf)  # it loses a tie
    tail, head = np.append(network.tail, shut.tail), np.append(network.head, shut.head)
    graph = _Graph(tail, head, np.append(network.cost + 1e-12, weight))
    ends = demand.origin[pairs], demand.destination[pairs]
    return _load(graph, network.node_count, *ends, demand.volume[pairs])[network.arc_count :]


def _load(graph: _Graph, nodes: int, origin: Ints, destination: Ints, tonnes: Floats) -> Floats:
    """By arc, the tonnes of the pairs whose lightest path takes it."""
    order = np.argsort(graph.weight, kind="stable")
    order = order[np.isfinite(graph.weight[order])]
    keys = graph.tail.astype(np.int64) * nodes + graph.head
    keys, first = np.unique(keys[order], return_index=True)
    arcs, volume = order[first], np.zeros(len(graph.tail))
    backwards = csr_matrix((graph.weight[arcs], (graph.head[arcs], graph.tail[arcs])), (nodes,) * 2)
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
