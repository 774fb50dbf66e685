"""Which directions of which links are open, and what each costs."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Floats, Ints
from ..errors import InputError
from ..text import log, tr
from . import attributes
from .layer import Layer
from .links import Edges


class Arcs(NamedTuple):
    edge: Ints
    backward: Ints  # 1 if it runs against its link
    length_km: Floats
    capacity: Floats
    cost: Floats
    closed_cost: float  # of the arcs that a scenario shut


def open_arcs(lines: Layer, edges: Edges, line_capacity: Floats, measured_km: Floats) -> Arcs:
    """An arc for each open direction of each link."""
    _report_loops(lines, edges)
    capacity = line_capacity[edges.row]
    edge, backward = np.nonzero(
        (capacity > 0) & (edges.vertex_ids[:, :1] != edges.vertex_ids[:, 1:])
    )
    row, share = edges.row[edge], edges.shares()[edge]
    used = np.isin(np.arange(len(lines)), row)
    length = attributes.lengths(lines, measured_km, used)
    cost = attributes.costs(lines, length)[row] * share
    shut = np.array([bool(cell) for cell in lines.column("closed")])[row]
    _check_closures(lines, row, shut)
    edge, backward, km = edge[~shut], backward[~shut], (length[row] * share)[~shut]
    return Arcs(edge, backward, km, capacity[edge, backward], cost[~shut], float(cost[shut].sum()))


def _report_loops(lines: Layer, edges: Edges) -> None:
    if len(loops := edges.row[edges.vertex_ids[:, 0] == edges.vertex_ids[:, 1]]):
        text = tr("Loops from a node to itself are left out: features {features} of “{layer}”.")
        log.info(text.format(features=lines.features(loops), layer=lines.name))


def _check_closures(lines: Layer, row: Ints, shut: Array) -> None:
    if shut.all():
        text = tr("No line of “{layer}” is open. Check capacities, directions and closed lines.")
        raise InputError(text.format(layer=lines.name))
    if shut.any():
        log.info(tr("Closed: features {features}.").format(features=lines.features(row[shut])))
    elif "closed" in lines.cells:
        log.warning(tr("The expression for closed lines matches no open line."))
