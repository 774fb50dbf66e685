"""Polygons, such as flood zones, each of which shuts the track that it touches.

Track is shut by the arc, and so as far as the next station or junction on either side.
"""

from __future__ import annotations

from collections import defaultdict
from itertools import chain
from typing import Any

import numpy as np
import shapely

from ...arrays import Array, Floats
from ...errors import InputError
from ...io.cells.input_table import InputTable
from ...io.cells.spellings import as_text, first_spellings
from ...model.plan import Plan
from ...model.shapes import Shapes
from ...network.geometry.polygons import polygons_in
from ...schema import Role
from ...text import format_list, log, tr
from .scope import NOWHERE, Loss, lines_of


def hazard_losses(plan: Plan, hazards: InputTable) -> list[Loss]:
    network = plan.problem.network
    if network.shapes is None or not len(network.shapes.xy):
        raise InputError(tr("The plan's lines have no geometry, so no hazard can touch them."))
    error = tr("Hazards must be polygons, but {place} is not. Buffer it first.")
    zones = polygons_in(network.shapes.crs, hazards, error)
    tree = shapely.STRtree(_line_strings(network.shapes))
    edge_of = np.zeros(network.arc_count, np.int64)  # by arc, the first arc of its edge
    for edge in chain.from_iterable(lines_of(plan.problem).values()):
        edge_of[list(edge)] = edge[0]
    losses = []
    for name, rows in _rows_by_name(hazards):
        zone = shapely.union_all(zones[rows]) if len(rows) > 1 else zones[rows[0]]
        arcs, (xy, *more) = np.sort(tree.query(zone, "intersects")), _outlines(zone) or [NOWHERE]
        busiest = float(np.bincount(edge_of[arcs], plan.volume[arcs]).max(initial=0))
        losses.append(Loss(name, arcs, arcs, busiest, xy, more_xy=tuple(more)))
    _remark_on_misses(hazards, losses)
    return losses


def _line_strings(shapes: Shapes) -> Array:
    """By arc; None where it is not drawn."""
    arcs, lines = np.flatnonzero(shapes.counts > 1), np.full(len(shapes.counts), None, object)
    drawn = shapes.take(arcs)
    shapely.linestrings(drawn.xy, indices=np.repeat(arcs, drawn.counts), out=lines)
    return lines


def _rows_by_name(hazards: InputTable) -> list[tuple[str, list[int]]]:
    """Polygons with one name are one hazard. Each that has no name is one of its own."""
    texts = [as_text(cell) for cell in hazards.column(Role.HAZARD_NAME)]
    spelling = first_spellings(texts, hazards.field_names.get(Role.HAZARD_NAME, ""))
    groups: dict[str | int, list[int]] = defaultdict(list)
    for row, text in enumerate(texts):
        groups[spelling[text] or row].append(row)
    return [
        (texts[rows[0]] or tr("Hazard {id}").format(id=hazards.feature_ids[rows[0]]), rows)
        for rows in groups.values()
    ]


def _outlines(zone: Any) -> list[Floats]:
    """The longest first."""
    rings = shapely.get_rings(shapely.get_parts(shapely.get_parts(zone)))  # mending may nest them
    return [shapely.get_coordinates(ring) for ring in rings[np.argsort(-shapely.length(rings))]]


def _remark_on_misses(hazards: InputTable, losses: list[Loss]) -> None:
    missing = [loss.name for loss in losses if not len(loss.shut)]
    if len(missing) == len(losses):
        text = tr("No polygon of “{layer}” touches an open line. Check its position and its CRS.")
        raise InputError(text.format(layer=hazards.name))
    if missing:
        text = tr("These hazards touch no open line, and so cost nothing: {names}.")
        log.warning(text.format(names=format_list(missing)))
