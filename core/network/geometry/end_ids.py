"""Lines that name their end nodes."""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Floats, Ints
from ...errors import InputError
from ...io.cells.input_table import InputTable
from ...io.cells.spellings import as_text, normalise_name, pair_up
from ...schema import Role
from ...text import format_list, log, tr
from .station_features import OFF_NETWORK, StationFeatures
from .vertices import LineVertices, vertex_ids_of

_STRAY_MARKS = ".,;。"  # as left at the end of a typed id


@dataclass(frozen=True, eq=False)
class EndIds:
    ids: list[str]  # by node; the first vertex ids are these nodes
    ends: Ints  # [feature, from or to]; -1 for a line that is left out
    xy: Floats  # by node; NaN where no line shows it


def connect_by_ids(
    lines: InputTable, vertices: LineVertices, features: StationFeatures
) -> tuple[LineVertices, EndIds]:
    """The vertices connected at the lines' named ends alone, each line drawn from its from-node."""
    ids, ends = _read_ends(lines)
    keep = ends[vertices.row, 0] >= 0
    vertices = LineVertices(
        vertices.geodesic,
        vertices.xy[keep],
        vertices.part[keep],
        vertices.row[keep],
        vertices.vertex_id[keep],
    )
    tips = np.flatnonzero(vertices.is_end).reshape(-1, 2)
    nodes = ends[vertices.row[tips[:, 0]]]
    xy = _drawn_forwards(vertices, tips, nodes, _station_at_each_node(features, ids))
    vertex_id = len(ids) + np.arange(len(xy))
    vertex_id[tips] = nodes
    node_xy = np.full((len(ids), 2), np.nan)
    node_xy[nodes] = xy[tips]
    return replace(vertices, xy=xy, vertex_id=vertex_id), EndIds(ids, ends, node_xy)


def _read_ends(lines: InputTable) -> tuple[list[str], Ints]:
    # An accent may be stored apart from its letter, which nobody can see or correct.
    starts, finishes = (
        [unicodedata.normalize("NFC", as_text(cell)) for cell in lines.cells[role]]
        for role in (Role.FROM, Role.TO)
    )
    same = pair_up(finishes, starts)
    numbers: dict[str, int] = {}
    ends = np.full((len(lines), 2), -1)
    for row, pair in enumerate(zip(starts, (same.get(text, text) for text in finishes))):
        if all(pair):
            ends[row] = [numbers.setdefault(text, len(numbers)) for text in pair]
    if not numbers:
        text = tr("No line of “{layer}” has both end ids. Check the from-node and to-node fields.")
        raise InputError(text.format(layer=lines.name))
    if len(blank := np.flatnonzero(ends[:, 0] < 0)):
        text = tr("Lines with an empty end id are left out: features {features} of “{layer}”.")
        log.warning(text.format(features=lines.features(blank), layer=lines.name))
    _warn_of_lookalikes(lines, list(numbers), ends)
    return list(numbers), ends


def _warn_of_lookalikes(lines: InputTable, ids: list[str], ends: Ints) -> None:
    """They stay apart, because “a1” and “A1” may well be two places."""
    by_spelling = defaultdict(list)
    for node, name in enumerate(ids):
        by_spelling[normalise_name(name).rstrip(_STRAY_MARKS)].append(node)
    groups = [nodes for nodes in by_spelling.values() if len(nodes) > 1]
    if not groups:
        return
    rarest = min(groups[0], key=lambda node: int((ends == node).sum()))
    text = tr(
        "End ids that look alike are different nodes, so their lines do not connect: {ids}. If they"
        " are one place, spell them the same; “{id}” is in {place}."
    )
    alike = format_list(" / ".join(f"“{ids[node]}”" for node in nodes) for nodes in groups)
    place = lines.where(int(np.argwhere(ends == rarest)[0, 0]))
    log.warning(text.format(ids=alike, id=ids[rarest], place=place))


def _station_at_each_node(features: StationFeatures, ids: list[str]) -> Floats:
    node, xy = features.nodes_among(ids), np.full((len(ids), 2), np.nan)
    xy[node[node != OFF_NETWORK]] = features.xy[node != OFF_NETWORK]
    return xy


def _drawn_forwards(vertices: LineVertices, tips: Ints, nodes: Ints, station_xy: Floats) -> Floats:
    """The vertices, with lines turned round where neighbours, or else stations, show the need."""
    spot = vertex_ids_of(vertices.geodesic, vertices.xy[tips.ravel()]).reshape(-1, 2) * len(
        station_xy
    )
    # Every line offers both of its tips for each of its nodes; the true one is offered most often.
    offers = [spot + nodes, spot[:, ::-1] + nodes]
    _, offer, votes = np.unique(offers, return_inverse=True, return_counts=True)
    support = votes[offer].reshape(2, -1, 2).sum(axis=2)
    apart = np.linalg.norm(vertices.xy[np.stack([tips, tips[:, ::-1]])] - station_xy[nodes], axis=3)
    misfit = np.nansum(apart, axis=2)
    turn = np.where(support[0] == support[1], misfit[1] < misfit[0], support[1] > support[0])
    xy = vertices.xy.copy()
    for first, last in tips[turn]:
        xy[first : last + 1] = vertices.xy[first : last + 1][::-1]
    return xy
