"""What may be lost: each corridor, line or station, with its name and the arcs that it shuts."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from ...analysis.station_flows import station_flows
from ...arrays import Floats, Ints
from ...model.labels import place_names, stations_of
from ...model.plan import Plan
from ...model.problem import Network, Problem
from ...model.steps import station_nodes
from ...text import tr
from .links import Link, Run, arcs_of, links_of, runs_of

NOWHERE = np.zeros((0, 2))


class Loss(NamedTuple):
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
    runs, places = list(runs_of(links_of(network))), _places(plan)
    stops = set(np.union1d(plan.problem.demand.origin, plan.problem.demand.destination).tolist())
    for run, (name, ends) in zip(runs, _names(places, runs)):
        busiest = _busiest(plan, run, places, stops)
        line, lines = network.line_id[busiest.arcs[0]], _line_ids(network, busiest)
        shut = arcs_of(link for link in run.links if _line_ids(network, link) == lines)
        volume, xy = _tonnes(plan, busiest), _vertices(network, run)
        losses.append(Loss(name, shut, arcs_of(run.links), volume, xy, line, ends))
    return losses


def line_losses(plan: Plan) -> list[Loss]:
    """A line that is in several pieces is named by the longest."""
    network, lines = plan.problem.network, lines_of(plan.problem)
    pieces = [
        sorted(runs_of(links), key=lambda run: -network.length_km[arcs_of(run.links)].sum())
        for links in lines.values()
    ]
    losses, names = [], _names(_places(plan), [runs[0] for runs in pieces])
    for (line, links), runs, (name, ends) in zip(lines.items(), pieces, names):
        arcs, volume = arcs_of(links), max(_tonnes(plan, link) for link in links)
        xy, *more = (_vertices(network, run) for run in runs)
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


def lines_of(problem: Problem) -> dict[int, list[Link]]:
    """By line id. A network that was given no ids has a line for each link."""
    network, has_ids = problem.network, _has_line_ids(problem)
    lines = defaultdict(list)
    for link in links_of(network):
        ids = network.line_id[list(link.arcs)].tolist()
        if has_ids and ids[0] != ids[-1]:  # two one-way lines, each of which can be lost alone
            lines[ids[0]].append(Link(link.arcs[:1], link.start, link.end))
            lines[ids[1]].append(Link(link.arcs[1:], link.end, link.start))
        else:
            lines[ids[0]].append(link)
    return dict(sorted(lines.items()))


def _has_line_ids(problem: Problem) -> bool:
    """Arrays give each arc its own number by default, which a table of one-way lines may do too."""
    network, is_from_tables = problem.network, (problem.demand.origin_id != "").any()
    is_default = np.array_equal(network.line_id, np.arange(network.arc_count))
    return bool(is_from_tables or network.shapes or not is_default)


def _line_ids(network: Network, link: Link) -> frozenset[int]:
    return frozenset(network.line_id[list(link.arcs)].tolist())


def _busiest(plan: Plan, run: Run, places: list[str], stops: set[int]) -> Link:
    """The link of this corridor whose line is cut. ``stops`` are where freight starts or ends.

    Equally busy links may carry different freight, and the order of the rows must not choose
    between them. The line on most stretches between stops does, and then those stops' names.
    """
    network, last = plan.problem.network, len(run.links)
    ends = [at for at, node in enumerate(run.nodes) if node in stops or at in (0, last)]
    stretches = defaultdict(list)
    for start, end in zip(ends, ends[1:]):
        for line in {_line_ids(network, link) for link in run.links[start:end]}:
            stretches[line].append(sorted(places[run.nodes[at]] for at in (start, end)))
    reach = {line: (len(own), min(own)) for line, own in stretches.items()}
    return max(
        run.links,
        key=lambda link: (_tonnes(plan, link), _load(plan, link), reach[_line_ids(network, link)]),
    )


def _tonnes(plan: Plan, link: Link) -> float:
    return float(plan.volume[list(link.arcs)].sum())


def _load(plan: Plan, link: Link) -> float:
    return float(plan.own_load[list(link.arcs)].sum())


def _places(plan: Plan) -> list[str]:
    return place_names(plan.problem, np.arange(plan.problem.network.node_count))


def _names(places: list[str], runs: list[Run]) -> list[tuple[str, tuple[str, str]]]:
    """By their ends, which come with them, and by their middles where the ends are not enough."""
    ends = [(places[run.nodes[0]], places[run.nodes[-1]]) for run in runs]
    namesakes, names = Counter(map(frozenset, ends)), []
    for run, (start, end) in zip(runs, ends):
        via = places[run.nodes[len(run.nodes) // 2]]
        name = start if start == end else f"{start} – {end}"
        if via not in (start, end) and (start == end or namesakes[frozenset((start, end))] > 1):
            name = tr("{ends} via {station}").format(ends=name, station=via)
        names.append((name, (start, end)))
    return names


def _vertices(network: Network, run: Run) -> Floats:
    if (shapes := network.shapes) is None:
        return NOWHERE
    parts: list[Floats] = []
    for link, node in zip(run.links, run.nodes):
        xy = shapes.xy[shapes.first[link.arcs[0]] : shapes.first[link.arcs[0] + 1]]
        xy = xy if link.start == node else xy[::-1]
        if len(xy) > 1:
            parts.append(xy[1:] if parts and (parts[-1][-1] == xy[0]).all() else xy)
    return np.concatenate([NOWHERE, *parts])
