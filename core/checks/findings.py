"""What is wrong with a network, and where."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints, join_on
from ..model.connectivity import Connectivity
from ..model.labels import node_label
from ..model.problem import Problem
from ..model.shapes import points
from ..model.table import Table, arc_table, output_table
from ..network.attributes.openstreetmap import other_railways
from ..network.build import NetworkBuild, duplicate_arcs
from ..network.geometry.junctions import find_gaps
from ..network.geometry.station_features import OFF_NETWORK
from ..schema import (
    COMPONENTS,
    DUPLICATE,
    FAR_STATION,
    NEAR_MISS,
    NO_GEOMETRY,
    NOT_FREIGHT,
    ONE_WAY_TRAP,
    PROBLEMS,
    SAME_STATION,
    SHUT_LINE,
    STRAY_PIECE,
    UNKNOWN_STATION,
    UNREACHABLE_PAIR,
    problem_kinds,
)
from ..text import format_number, join_list, join_sentences, log, tr
from .no_path import causes_in_words, pairs_with_no_path, why_no_path
from .sense import check_sense
from .shut_lines import describe, needed_lines

_MOST_PAIRS_SHOWN = 1000
_NOWHERE = np.full(2, np.nan)


class Finding(NamedTuple):
    kind: str
    detail: str
    xy: Floats = _NOWHERE
    metres: float = np.nan


@dataclass(frozen=True, eq=False, repr=False)
class ProblemTable(Table):
    """A point for each problem of a network, with the algorithm's other outputs."""

    arcs: Table = field(default_factory=lambda: Table({}))  # each with its component
    components: int = 0
    healing_tolerance: float = 0.0
    sentences: Sequence[str] = ()  # the result in words, for the log and the report
    findings: Sequence[Finding] = ()


def find_problems(built: NetworkBuild, near_miss: float, problem: Problem | None) -> ProblemTable:
    """The problem brings the demand, if there is any to check."""
    network, connectivity = built.network, Connectivity.of(built.network)
    found = list(_of_network(built, connectivity, near_miss))
    if problem is None:
        check_sense(built, None)
    else:
        found += _of_demand(built, problem)
    component = connectivity.component[network.tail]
    count = int(component.max())
    tolerance = 0.0 if network.has_end_ids else _healing_tolerance(found)
    sentences = _summary(found, count, tolerance, network.has_end_ids)
    for sentence in sentences:
        log.info(sentence)
    table = _as_table(found, built.vertices.geodesic.wkt)
    arcs = arc_table(COMPONENTS, network, np.arange(network.arc_count), component=component)
    return ProblemTable(table.columns, table.shapes, arcs, count, tolerance, sentences, found)


def _of_network(
    built: NetworkBuild, connectivity: Connectivity, near_miss: float
) -> Iterator[Finding]:
    yield from _near_misses(built, near_miss)
    yield from _duplicates(built)
    yield from _stray_pieces(built, connectivity)
    yield from _one_way_traps(built, connectivity)
    yield from _far_stations(built)
    yield from _closed_stations(built)
    yield from _other_railways(built)
    if len(built.vertices.xy):  # a table with no geometry at all is no fault
        yield from _undrawn_lines(built)


def _of_demand(built: NetworkBuild, problem: Problem) -> Iterator[Finding]:
    demand = problem.demand
    stranded = pairs_with_no_path(problem)
    if len(stranded):
        text = tr(
            "Pairs with no path: {count}, with {tonnes} t. At most the {most} largest are marked."
        )
        figures = len(stranded), demand.volume[stranded].sum(), _MOST_PAIRS_SHOWN
        count, tonnes, most = map(format_number, figures)
        found = text.format(count=count, tonnes=tonnes, most=most)
        log.warning(join_sentences([found, causes_in_words(problem, stranded)]))
    yield from _shut_lines(built, problem)
    yield from _unreachable_pairs(built, problem, stranded)
    yield from _unknown_stations(problem)


def _near_misses(built: NetworkBuild, reach: float) -> Iterator[Finding]:
    lines, vertices = built.lines, built.vertices
    if not len(vertices.segments):
        return
    gaps, seen = find_gaps(vertices, reach), set()
    for end, segment, along, metres in zip(*gaps):
        other = segment + along  # a vertex, if the gap lies between two loose ends
        if (other, end) not in seen:
            seen.add((end, other))
            one, two = (lines.feature_ids[row] for row in vertices.row[[end, segment]])
            text = tr("Line {one} ends {metres} m from line {other}, and they do not connect.")
            detail = text.format(one=one, other=two, metres=format_number(metres))
            yield Finding(NEAR_MISS, detail, vertices.xy[end], metres)


def _undrawn_lines(built: NetworkBuild) -> Iterator[Finding]:
    lines = built.lines
    for row in np.setdiff1d(np.arange(len(lines)), built.vertices.row):
        text = tr("Line {line} has no geometry that can be used.")
        yield Finding(NO_GEOMETRY, text.format(line=lines.feature_ids[row]))


def _duplicates(built: NetworkBuild) -> Iterator[Finding]:
    network, arcs = built.network, duplicate_arcs(built)
    copies: dict[frozenset[int], list[int]] = {}
    for arc in arcs.tolist():
        copies.setdefault(frozenset((network.tail[arc], network.head[arc])), []).append(arc)
    first_of = {tuple(np.unique(network.line_id[same])): same[0] for same in copies.values()}
    for lines, arc in first_of.items():
        text = tr("Lines {lines} hold the same stretch more than once, and each adds its capacity.")
        detail = text.format(lines=join_list(lines))
        yield Finding(DUPLICATE, detail, _middle(built, arc))


def _stray_pieces(built: NetworkBuild, connectivity: Connectivity) -> Iterator[Finding]:
    network, component = built.network, connectivity.component
    components, first_arc = np.unique(component[network.tail], return_index=True)
    stations = _stations_on(built, component)
    for number, arc in zip(components[1:], first_arc[1:]):
        text = tr(
            "Piece {piece}, with line {line}, is cut off from the main network. Stations: {count}."
        )
        detail = text.format(piece=number, line=network.line_id[arc], count=stations[number])
        yield Finding(STRAY_PIECE, detail, _middle(built, arc))


def _stations_on(built: NetworkBuild, component: Ints) -> Counter[int]:
    """By piece, how many stations reach it."""
    own, beside = built.stations.node, built.parallel_tracks
    reached = set(enumerate(component[own].tolist()))
    if beside:
        station, row = join_on(own, beside.station_node)
        reached.update(zip(station.tolist(), component[beside.node[row]].tolist()))
    return Counter(piece for _, piece in reached)


def _one_way_traps(built: NetworkBuild, connectivity: Connectivity) -> Iterator[Finding]:
    texts = (
        tr("Freight can reach {node}, but one-way or closed lines let none go back."),
        tr("Freight can leave {node}, but one-way or closed lines let none come back."),
    )
    xy = _node_positions(built)
    for text, nodes in zip(texts, connectivity.traps()):
        for node in nodes:
            yield Finding(ONE_WAY_TRAP, text.format(node=node_label(built.network, node)), xy[node])


def _far_stations(built: NetworkBuild) -> Iterator[Finding]:
    stations, reach = built.station_features, built.settings.max_snap_distance
    for row in np.flatnonzero((stations.vertex_id == OFF_NETWORK) | (stations.metres > reach)):
        if np.isnan(stations.metres[row]):
            text = tr("Station {station} has neither a position near a line nor a node's id.")
        elif stations.vertex_id[row] == OFF_NETWORK:
            text = tr("Station {station} is {metres} m from the nearest line.")
        else:
            text = tr("Station {station} is {metres} m from the node with its id.")
        detail = text.format(
            station=stations.label(row), metres=format_number(stations.metres[row])
        )
        yield Finding(FAR_STATION, detail, stations.xy[row], stations.metres[row])


def _closed_stations(built: NetworkBuild) -> Iterator[Finding]:
    xy = built.node_positions()[built.stations.node]
    for row in np.flatnonzero(built.closed_stations):
        text = tr("Station {station} is only on closed lines.")
        yield Finding(FAR_STATION, text.format(station=built.station_features.label(row)), xy[row])


def _other_railways(built: NetworkBuild) -> Iterator[Finding]:
    ids = np.asarray(built.lines.feature_ids)
    arc_of = dict(zip(built.network.line_id.tolist(), range(built.network.arc_count)))
    tags = other_railways(built.lines, np.flatnonzero(np.isin(ids, built.network.line_id)))
    for row, (name, tag) in tags.items():
        text = tr("Line {line} is open to freight, but its “{field}” is {value}.")
        detail = text.format(line=ids[row], field=name, value=tag)
        yield Finding(NOT_FREIGHT, detail, _middle(built, arc_of[ids[row]]))


def _shut_lines(built: NetworkBuild, problem: Problem) -> Iterator[Finding]:
    vertices = built.vertices
    for arc, *tonnes in needed_lines(built, problem, diversions=True):
        text = tr("Without {line}, {stranded} t have no path and {diverted} t go a longer way.")
        stranded, diverted = map(format_number, tonnes)
        detail = text.format(line=describe(built, int(arc)), stranded=stranded, diverted=diverted)
        xy = vertices.xy[vertices.row == built.shut.row[int(arc)]]
        middle = xy[[(len(xy) - 1) // 2, len(xy) // 2]].mean(axis=0) if len(xy) else _NOWHERE
        yield Finding(SHUT_LINE, detail, middle)


def _unreachable_pairs(built: NetworkBuild, problem: Problem, pairs: Ints) -> Iterator[Finding]:
    """The largest of these pairs, each at its origin."""
    demand, xy = problem.demand, _node_positions(built)
    largest = pairs[np.argsort(-demand.volume[pairs], kind="stable")[:_MOST_PAIRS_SHOWN]]
    plain = tr("{tonnes} t from {origin} to {destination} have no path: {cause}.")
    named = tr("{tonnes} t of {commodity} from {origin} to {destination} have no path: {cause}.")
    for pair, cause in zip(largest, why_no_path(problem, largest)):
        commodity = problem.freight.name[demand.commodity[pair]]
        detail = (named if commodity else plain).format(
            tonnes=format_number(demand.volume[pair]),
            commodity=commodity,
            origin=node_label(problem.network, demand.origin[pair]),
            destination=node_label(problem.network, demand.destination[pair]),
            cause=cause,
        )
        yield Finding(UNREACHABLE_PAIR, detail, xy[demand.origin[pair]])


def _unknown_stations(problem: Problem) -> Iterator[Finding]:
    out = problem.left_out
    pairs = np.flatnonzero(out.status != SAME_STATION)
    for pair in pairs[np.argsort(-out.volume[pairs], kind="stable")[:_MOST_PAIRS_SHOWN]]:
        text = tr(
            "{tonnes} t from “{origin}” to “{destination}” name an unknown or ambiguous station."
        )
        ends = {"origin": out.origin_id[pair], "destination": out.dest_id[pair]}
        yield Finding(UNKNOWN_STATION, text.format(tonnes=format_number(out.volume[pair]), **ends))


def _middle(built: NetworkBuild, arc: int) -> Floats:
    shapes = built.network.shapes
    xy: Floats = _NOWHERE if shapes is None else shapes.middles(np.array([arc]))[0]
    return xy


def _node_positions(built: NetworkBuild) -> Floats:
    on_lines = built.network.node_xy
    return np.where(np.isnan(on_lines), built.node_positions(), on_lines)


def _healing_tolerance(found: list[Finding]) -> float:
    """The widest near miss, rounded up to a decimetre; 0 if there is none."""
    widest = max((finding.metres for finding in found if finding.kind == NEAR_MISS), default=0)
    return math.ceil(widest * 10.001) / 10


def _summary(found: list[Finding], components: int, tolerance: float, by_ids: bool) -> list[str]:
    counts, kinds = Counter(finding.kind for finding in found), problem_kinds()
    whole = (
        tr("The network is in one piece.")
        if components == 1
        else tr("The network is in {count} pieces.")
    )
    sentences = [whole.format(count=format_number(components))]
    tally = tr("{kind}: {count}.")
    sentences += [
        tally.format(kind=kinds[kind].label, count=format_number(n)) for kind, n in counts.items()
    ]
    if not found:
        sentences.append(tr("No problems were found."))
    if tolerance:
        text = tr(
            "A tolerance of {metres} m would close every near miss. Look at the widest first:"
            " a siding may really end there."
        )
        sentences.append(text.format(metres=format_number(tolerance)))
    elif by_ids and counts[NEAR_MISS]:
        sentences.append(
            tr("Lines connect by their end ids, so near misses need their ids corrected.")
        )
    return sentences


def _as_table(found: list[Finding], crs: str) -> Table:
    return output_table(
        PROBLEMS,
        points(np.reshape([finding.xy for finding in found], (-1, 2)), crs),
        kind=np.array([finding.kind for finding in found], str),
        detail=np.array([finding.detail for finding in found], str),
        metres=np.array([finding.metres for finding in found], float),
    )
