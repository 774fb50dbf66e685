"""Finding a plan's arcs among the lines that it was made from, and which way each runs on its line.

A plan keeps each arc's ``line_id``, but neither the lines' fields nor which direction is forward.
Of an edge that is open both ways, the forward arc comes first. Of any other, the line must tell.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Array, Flags, Floats, Ints
from ..errors import InputError
from ..geodesy import GeodesicCrs, checked_crs
from ..io.cells.grid import Cell
from ..io.cells.input_table import InputTable
from ..io.cells.spellings import as_text, normalise_name
from ..model.problem import Network
from ..network.geometry.coordinates import line_geometries
from ..text import format_number, tr

NONE = -1
_REACH = 0.05  # of a line's length: it may have been simplified or reprojected since the run
_LEAST_REACH_M = 5.0
_ROWS_TRIED = 300  # to find the fields of the end ids


class LineMatch(NamedTuple):
    """By arc."""

    row: Ints  # of its line; NONE if that is missing, or is another line by now
    opposite: Ints  # the other arc of its edge, or NONE
    is_forward: Flags
    is_guessed: Flags  # nothing tells which way it runs, so it is taken to be forward
    warnings: list[str]


class _Evidence(NamedTuple):
    """By arc: 1 for yes, 0 for no, and NaN where this kind of evidence is lacking."""

    fits: Floats
    is_forward: Floats


def match_lines(network: Network, lines: InputTable) -> LineMatch:
    row_of = {feature: row for row, feature in enumerate(lines.feature_ids)}
    row = np.array([row_of.get(line, NONE) for line in network.line_id.tolist()], np.int64)
    opposite = opposite_arcs(network)
    drawn, named = _by_geometry(network, lines, row), _by_end_ids(network, lines, row, opposite)
    fits = np.where(np.isnan(drawn.fits), named.fits, drawn.fits)
    warnings = _checked(lines, row, fits)
    # With end ids, forward is from the from-node, however the line is drawn.
    told = named.is_forward if network.has_end_ids else drawn.is_forward
    likely = np.where(np.isnan(told), drawn.is_forward, told)
    is_forward = np.where(opposite == NONE, likely != 0, np.arange(len(row)) < opposite)
    row[np.isin(row, row[fits == 0])] = NONE
    return LineMatch(row, opposite, is_forward, (opposite == NONE) & np.isnan(told), warnings)


def opposite_arcs(network: Network) -> Ints:
    """By arc, the one that runs back along the same piece of the same line, or NONE."""
    arcs = np.arange(network.arc_count)
    middles = network.shapes.middles(arcs) if network.shapes else np.zeros((len(arcs), 2))
    pieces = zip(network.line_id.tolist(), *np.nan_to_num(middles).T.tolist())
    opposite = np.full(len(arcs), NONE)
    waiting: dict[object, int] = {}
    for arc, (piece, tail, head) in enumerate(zip(pieces, network.tail, network.head)):
        if (other := waiting.pop((piece, head, tail), None)) is None:
            waiting[piece, tail, head] = arc
        else:
            opposite[arc], opposite[other] = other, arc
    return opposite


def _checked(lines: InputTable, row: Ints, fits: Floats) -> list[str]:
    """A few lines that were edited are a warning. Most of them mean another layer."""
    checked, strange = (np.unique(row[among]) for among in (~np.isnan(fits), fits == 0))
    facts = {"layer": lines.name, "features": lines.features(strange)}
    if (row == NONE).all():
        text = tr(
            "No feature id of “{layer}” is a line_id of the plan. Choose the layer that the plan"
            " was made from, with the counts joined to it."
        )
        raise InputError(text.format(**facts))
    if 2 * len(strange) > len(checked):
        text = tr(
            "“{layer}” is not the plan's lines: features {features} lie elsewhere than the plan's"
            " lines of those ids. A copy may get new feature ids. Choose the layer that the plan"
            " was made from, with the counts joined to it, or assign the freight anew."
        )
        raise InputError(text.format(**facts))
    if len(strange):
        text = tr(
            "Lines that lie elsewhere than in the plan are left out ({count}): features {features}"
            " of “{layer}”. If they were edited, assign the freight anew."
        )
        return [text.format(count=format_number(len(strange)), **facts)]
    text = tr(
        "“{layer}” shares neither geometry nor end ids with the plan, so it is taken on trust that"
        " its feature ids are those of the plan's lines."
    )
    return [] if len(checked) else [text.format(**facts)]


def _by_geometry(network: Network, lines: InputTable, row: Ints) -> _Evidence:
    evidence = _Evidence(*np.full((2, len(row)), np.nan))
    shapes, drawn = network.shapes, line_geometries(lines)
    if shapes is None or not shapes.crs:
        return evidence
    arcs = np.flatnonzero((row != NONE) & (shapes.counts > 1) & ~shapely.is_missing(drawn)[row])
    if not len(arcs):
        return evidence
    own = checked_crs(lines.name, lines.crs, shapely.get_coordinates(drawn))
    taken = shapes.take(arcs)
    xy = own.transform_from(GeodesicCrs(shapes.crs), taken.xy)
    line = drawn[row[arcs]]
    if own.crosses_antimeridian(xy):
        xy, line = _eastwards(xy), shapely.transform(line, _eastwards)
    arc = shapely.linestrings(xy, indices=np.repeat(np.arange(len(arcs)), taken.counts))
    with np.errstate(invalid="ignore"):  # a plan from elsewhere may lie outside this CRS
        evidence.fits[arcs] = _lies_on(arc, line, _LEAST_REACH_M * own.metre)
        evidence.is_forward[arcs] = _position(arc, 0.45, line) <= _position(arc, 0.55, line)
    return evidence


def _eastwards(degrees: Floats) -> Floats:
    return np.column_stack([degrees[:, 0] % 360, degrees[:, 1]])


def _lies_on(arc: Array, line: Array, least_reach: float) -> Flags:
    apart = np.maximum(*(shapely.distance(shapely.get_point(arc, end), line) for end in (0, -1)))
    is_near: Flags = apart <= np.maximum(_REACH * shapely.length(line), least_reach)
    return is_near


def _position(arc: Array, share: float, line: Array) -> Floats:
    """How far along the line lies the point that is this far along the arc."""
    point = shapely.line_interpolate_point(arc, share, normalized=True)
    return np.asarray(shapely.line_locate_point(line, point))


def _by_end_ids(network: Network, lines: InputTable, row: Ints, opposite: Ints) -> _Evidence:
    evidence = _Evidence(*np.full((2, len(row)), np.nan))
    if not network.has_end_ids:
        return evidence
    ids = np.array([normalise_name(each) for each in network.node_id.tolist()])
    tails, heads = defaultdict(set), defaultdict(set)  # by row, of the first arc of each edge
    for arc in np.flatnonzero((row != NONE) & ((opposite == NONE) | (opposite > range(len(row))))):
        tails[row[arc]].add(ids[network.tail[arc]])
        heads[row[arc]].add(ids[network.head[arc]])
    fields = _end_fields(lines, {at: tails[at] | heads[at] for at in tails}, set(ids))
    if len(fields) < 2:
        return evidence
    fits, starts = np.full((2, len(lines)), np.nan)
    for at in tails:
        one, other = (_id_in(field[at]) for field in fields)
        fits[at] = {one, other} <= tails[at] | heads[at]
        starts[at] = one in tails[at] if fits[at] and one != other else np.nan
    evidence.fits[row != NONE] = fits[row[row != NONE]]
    # The lines that are open both ways show which of the two fields holds the from-node.
    votes = starts[row[(row != NONE) & (opposite != NONE)]]
    if not np.isnan(votes).all():
        forward = starts if np.nanmean(votes) >= 0.5 else 1 - starts
        evidence.is_forward[row != NONE] = forward[row[row != NONE]]
    return evidence


def _end_fields(
    lines: InputTable, nodes: dict[int, set[str]], known: set[str]
) -> list[Sequence[Cell]]:
    """Of the fields that hold node ids, the two that most often name a node of their own line."""
    rows = list(nodes)[:: len(nodes) // _ROWS_TRIED + 1]
    scores: dict[tuple[str, ...], tuple[int, str]] = {}  # a field and its copy count once
    for name, cells in lines.fields.items():
        ids = tuple(_id_in(cells[row]) for row in rows)
        is_count = name in lines.field_names.values()
        if not is_count and 2 * sum(each in known for each in ids) > len(rows):
            scores.setdefault(ids, (sum(each in nodes[row] for row, each in zip(rows, ids)), name))
    return [lines.fields[name] for _, name in sorted(scores.values(), reverse=True)[:2]]


def _id_in(cell: Cell) -> str:
    return normalise_name(as_text(cell))
