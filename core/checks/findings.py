"""What is wrong with a network, where, and what to mend first."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..model.connectivity import Connectivity
from ..model.labels import node_label
from ..model.problem import Problem
from ..model.shapes import points
from ..model.table import Table, arc_table, output_table
from ..network.attributes.openstreetmap import other_railways
from ..network.build import NetworkBuild, duplicate_arcs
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
from ..text import format_number, join_list, join_sentences, log, tr, warn
from .near_misses import NearMiss, advised_tolerance, closing_tolerance, near_misses
from .no_path import causes_in_words, lack_lines, pairs_with_no_path, why_no_path
from .sense import check_sense
from .shut_lines import describe, needed_lines
from .stakes import Stake, Stranded, parts_reached, stakes_of_parts

_MOST_LOGGED = 5
_MOST_PAIRS_SHOWN = 1000
_NOWHERE = np.full(2, np.nan)


class Finding(NamedTuple):
    kind: str
    detail: str
    xy: Floats = _NOWHERE
    metres: float = np.nan
    stake: Stake = Stake()
    is_cause: bool = True  # or else mending another finding mends this one, which is not ranked
    rank: int = 0  # by its stake, from 1; 0 with none


@dataclass(frozen=True, eq=False, repr=False)
class ProblemTable(Table):
    """A point for each problem of a network, with the algorithm's other outputs."""

    arcs: Table = field(default_factory=lambda: Table({}))  # each with its component
    components: int = 0
    healing_tolerance: float = 0.0  # closes every near miss
    sentences: Sequence[str] = ()  # the result in words, for the log and the report
    findings: Sequence[Finding] = ()
    advised_tolerance: float = 0.0  # 0 if the gaps support none


def find_problems(built: NetworkBuild, near_miss: float, problem: Problem | None) -> ProblemTable:
    """The problem brings the demand, if there is any to check."""
    network, connectivity = built.network, Connectivity.of(built.network)
    pairs = pairs_with_no_path(problem) if problem else np.zeros(0, np.int64)
    stranded = Stranded.of(problem, pairs)
    misses = near_misses(built, near_miss, problem.demand if problem else None, stranded)
    found = list(_of_network(built, connectivity, misses, stranded))
    if problem is None:
        check_sense(built, None)
    else:
        found += _of_demand(built, problem, pairs)
    found, component = _ranked(found), connectivity.component[network.tail]
    closable = [] if network.has_end_ids else misses
    healing = closing_tolerance(max((miss.metres for miss in closable), default=0))
    advised, count = advised_tolerance(closable, near_miss), int(component.max())
    sentences = [*_summary(found, count), *_advice(misses, advised, network.has_end_ids)]
    _log(sentences, found)
    table = _as_table(found, built.vertices.geodesic.wkt)
    arcs = arc_table(COMPONENTS, network, np.arange(network.arc_count), component=component)
    return ProblemTable(
        table.columns, table.shapes, arcs, count, healing, sentences, found, advised
    )


def leading(found: Sequence[Finding], most: int) -> list[Finding]:
    """A finding for each of the first ranks. It says how many others share its rank."""
    ranks: dict[int, list[Finding]] = {}
    for finding in sorted(found, key=lambda finding: finding.rank):
        if 0 < finding.rank <= most:
            ranks.setdefault(finding.rank, []).append(finding)
    text = tr("Others of this kind with the same at stake: {count}.")
    return [
        first._replace(detail=join_sentences([first.detail, text.format(count=len(others))]))
        if others
        else first
        for first, *others in ranks.values()
    ]


def _ranked(found: list[Finding]) -> list[Finding]:
    """Those of one kind with the same stake share a rank, as do the shut lines of one corridor."""
    keys = [
        (each.stake, each.kind) if each.is_cause and any(each.stake) else None for each in found
    ]
    order = sorted(dict.fromkeys(filter(None, keys)), key=lambda key: key[0], reverse=True)
    rank = {key: number for number, key in enumerate(order, start=1)}
    return [each._replace(rank=rank[key]) if key else each for each, key in zip(found, keys)]


def _of_network(
    built: NetworkBuild, connectivity: Connectivity, misses: list[NearMiss], stranded: Stranded
) -> Iterator[Finding]:
    yield from (_near_miss(built, miss) for miss in misses)
    yield from _duplicates(built)
    yield from _stray_pieces(built, connectivity, misses, stranded)
    yield from _one_way_traps(built, connectivity, stranded)
    by_node = stakes_of_parts(built, np.arange(built.network.node_count), stranded)
    yield from _far_stations(built, by_node)
    yield from _closed_stations(built, by_node)
    yield from _other_railways(built)
    if len(built.vertices.xy):  # a table with no geometry at all is no fault
        yield from _undrawn_lines(built)


def _of_demand(built: NetworkBuild, problem: Problem, stranded: Ints) -> Iterator[Finding]:
    demand = problem.demand
    if len(stranded):
        text = tr(
            "Pairs with no path: {count}, with {tonnes} t. At most the {most} largest are marked."
        )
        figures = len(stranded), demand.volume[stranded].sum(), _MOST_PAIRS_SHOWN
        count, tonnes, most = map(format_number, figures)
        found = text.format(count=count, tonnes=tonnes, most=most)
        mend = "" if problem.network.closed_cost else tr("Connect the freight that has no path")
        warn(join_sentences([found, causes_in_words(problem, stranded)]), figures[1], mend)
    yield from _shut_lines(built, problem)
    yield from _unreachable_pairs(built, problem, stranded)
    yield from _unknown_stations(problem)


def _near_miss(built: NetworkBuild, miss: NearMiss) -> Finding:
    one, two = (
        built.lines.feature_ids[row] for row in built.vertices.row[[miss.end, miss.segment]]
    )
    text = tr("Line {one} ends {metres} m from line {other}, and they do not connect.")
    gap = text.format(one=one, other=two, metres=format_number(miss.metres))
    detail = join_sentences([gap, miss.stake.of_mending()])
    return Finding(NEAR_MISS, detail, built.vertices.xy[miss.end], miss.metres, miss.stake)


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


def _stray_pieces(
    built: NetworkBuild, connectivity: Connectivity, misses: list[NearMiss], stranded: Stranded
) -> Iterator[Finding]:
    network, component = built.network, connectivity.component
    components, first_arc = np.unique(component[network.tail], return_index=True)
    stakes = stakes_of_parts(built, component, stranded)
    stations = Counter(parts_reached(built, component)[1].tolist())
    behind_a_gap = {miss.piece_beyond for miss in misses}
    over_gaps = np.zeros(len(stakes))  # by piece, the tonnes that its gaps would connect
    for miss in misses:
        over_gaps[miss.pieces] += miss.stake.stranded
    text = tr(
        "Piece {piece}, with line {line}, is cut off from the main network. Stations: {count}."
    )
    length = tr("It has {km} km of track.")
    for number, arc in zip(components[1:].tolist(), first_arc[1:]):
        stake = stakes[number]
        what = text.format(piece=number, line=network.line_id[arc], count=stations[number])
        km = length.format(km=format_number(stake.track_km))
        detail = join_sentences([what, km, stake.of_part()])
        is_cause = number not in behind_a_gap or stake.stranded > 1.000001 * over_gaps[number]
        yield Finding(STRAY_PIECE, detail, _middle(built, arc), stake=stake, is_cause=is_cause)


def _one_way_traps(
    built: NetworkBuild, connectivity: Connectivity, stranded: Stranded
) -> Iterator[Finding]:
    texts = (
        tr("Freight can reach {node}, but one-way or closed lines let none go back."),
        tr("Freight can leave {node}, but one-way or closed lines let none come back."),
    )
    xy, part = _node_positions(built), connectivity.strong_component
    stakes = stakes_of_parts(built, part, stranded)
    for text, nodes in zip(texts, connectivity.traps()):
        for node in nodes:
            what, stake = text.format(node=node_label(built.network, node)), stakes[part[node]]
            detail = join_sentences([what, stake.of_part()])
            yield Finding(ONE_WAY_TRAP, detail, xy[node], stake=stake)


def _far_stations(built: NetworkBuild, by_node: list[Stake]) -> Iterator[Finding]:
    stations, reach = built.station_features, built.settings.max_snap_distance
    is_off = stations.vertex_id == OFF_NETWORK
    for row in np.flatnonzero(is_off | (stations.metres > reach)):
        if np.isnan(stations.metres[row]):
            text = tr("Station {station} has neither a position near a line nor a node's id.")
        elif is_off[row]:
            text = tr("Station {station} is {metres} m from the nearest line.")
        else:
            text = tr("Station {station} is {metres} m from the node with its id.")
        what = text.format(station=stations.label(row), metres=format_number(stations.metres[row]))
        stake = by_node[built.stations.node[row]] if is_off[row] else Stake()
        detail = join_sentences([what, stake.of_part()])
        yield Finding(FAR_STATION, detail, stations.xy[row], stations.metres[row], stake)


def _closed_stations(built: NetworkBuild, by_node: list[Stake]) -> Iterator[Finding]:
    xy = built.node_positions()[built.stations.node]
    for row in np.flatnonzero(built.closed_stations):
        text = tr("Station {station} is only on closed lines.")
        what = text.format(station=built.station_features.label(row))
        stake = by_node[built.stations.node[row]]
        yield Finding(FAR_STATION, join_sentences([what, stake.of_part()]), xy[row], stake=stake)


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
        yield Finding(SHUT_LINE, detail, middle, stake=Stake(tonnes[0], diverted=tonnes[1]))


def _unreachable_pairs(built: NetworkBuild, problem: Problem, pairs: Ints) -> Iterator[Finding]:
    """The largest of these pairs, each at its origin."""
    demand, xy = problem.demand, _node_positions(built)
    largest = pairs[np.argsort(-demand.volume[pairs], kind="stable")[:_MOST_PAIRS_SHOWN]]
    plain = tr("{tonnes} t from {origin} to {destination} have no path: {cause}.")
    named = tr("{tonnes} t of {commodity} from {origin} to {destination} have no path: {cause}.")
    # Where lines are lacking, another finding shows the place.
    causes = why_no_path(problem, largest), (~lack_lines(problem, largest)).tolist()
    for pair, cause, is_cause in zip(largest, *causes):
        commodity = problem.freight.name[demand.commodity[pair]]
        detail = (named if commodity else plain).format(
            tonnes=format_number(demand.volume[pair]),
            commodity=commodity,
            origin=node_label(problem.network, demand.origin[pair]),
            destination=node_label(problem.network, demand.destination[pair]),
            cause=cause,
        )
        at, stake = xy[demand.origin[pair]], Stake(demand.volume[pair])
        yield Finding(UNREACHABLE_PAIR, detail, at, stake=stake, is_cause=is_cause)


def _unknown_stations(problem: Problem) -> Iterator[Finding]:
    out = problem.left_out
    pairs = np.flatnonzero(out.status != SAME_STATION)
    for pair in pairs[np.argsort(-out.volume[pairs], kind="stable")[:_MOST_PAIRS_SHOWN]]:
        text = tr(
            "{tonnes} t from “{origin}” to “{destination}” name an unknown or ambiguous station."
        )
        ends = {"origin": out.origin_id[pair], "destination": out.dest_id[pair]}
        detail = text.format(tonnes=format_number(out.volume[pair]), **ends)
        yield Finding(UNKNOWN_STATION, detail, stake=Stake(out.volume[pair]))


def _middle(built: NetworkBuild, arc: int) -> Floats:
    shapes = built.network.shapes
    xy: Floats = _NOWHERE if shapes is None else shapes.middles(np.array([arc]))[0]
    return xy


def _node_positions(built: NetworkBuild) -> Floats:
    on_lines = built.network.node_xy
    return np.where(np.isnan(on_lines), built.node_positions(), on_lines)


def _summary(found: list[Finding], components: int) -> list[str]:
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
    return sentences


def _advice(misses: list[NearMiss], tolerance: float, by_ids: bool) -> Iterator[str]:
    """What to do about the near misses."""
    needed = [miss for miss in misses if any(miss.stake)]
    if misses and not needed:
        yield tr("No near miss connects or shortens anything of note, so no tolerance is needed.")
    if not needed:
        return
    text = tr("Near misses that would connect or shorten something: {count}.")
    yield text.format(count=format_number(len(needed)))
    if by_ids:
        yield tr("Lines connect by their end ids, so near misses need their ids corrected.")
    elif tolerance:
        text = tr(
            "A tolerance of {metres} m would close {count} of them. Other gaps closed: {others}."
        )
        count, every = (sum(miss.metres <= tolerance for miss in some) for some in (needed, misses))
        figures = map(format_number, (tolerance, count, every - count))
        yield text.format(**dict(zip(("metres", "count", "others"), figures)))
    else:
        yield tr(
            "No tolerance is advised, as their widths do not set them apart from sidings that"
            " really end there. Look at them by rank, and join by hand the lines that should meet."
        )


def _log(sentences: list[str], found: list[Finding]) -> None:
    if first := leading(found, _MOST_LOGGED):
        log.info(tr("Look at these first:"))
    for finding in first:
        log.info(f"{finding.rank}. {finding.detail}")
    for sentence in sentences:
        log.info(sentence)


def _as_table(found: list[Finding], crs: str) -> Table:
    figures = np.array([(each.rank, *each.stake) for each in found], float)
    figures = np.where(figures > 0, figures, np.nan).reshape(-1, 1 + len(Stake._fields))
    return output_table(
        PROBLEMS,
        points(np.reshape([finding.xy for finding in found], (-1, 2)), crs),
        kind=np.array([finding.kind for finding in found], str),
        detail=np.array([finding.detail for finding in found], str),
        metres=np.array([finding.metres for finding in found], float),
        **dict(zip(("rank", *Stake._fields), figures.T)),
    )
