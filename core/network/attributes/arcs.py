"""The directions of the edges: which are open as arcs, and why the others are shut."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Array, Floats, Ints
from ...errors import InputError
from ...io.cells.input_table import InputTable
from ...schema import Role
from ...text import log, tr
from ..geometry.edges import Edges
from .line_fields import LineFields, Shut, lengths


class Arcs(NamedTuple):
    edge: Ints
    backward: Ints  # 1 if it runs against its edge
    row: Ints  # of its line
    length_km: Floats  # NaN if it is shut and has none
    capacity: Floats
    cost: Floats
    shut: Ints

    def take(self, rows: Array) -> Arcs:
        return Arcs._make(column[rows] for column in self)


def all_arcs(
    lines: InputTable, edges: Edges, fields: LineFields, measured_km: Floats, length_factor: float
) -> Arcs:
    """Both directions of each edge, open or not."""
    _report_loops(lines, edges)
    is_loop = edges.vertex_ids[:, 0] == edges.vertex_ids[:, 1]
    edge, backward = np.nonzero(np.column_stack([~is_loop, ~is_loop]))
    row, share = edges.row[edge], edges.shares()[edge]
    used = fields.may_open & np.isin(np.arange(len(lines)), row)
    length = lengths(lines, measured_km, used, length_factor)
    cost = (
        np.where(fields.cost >= 0, fields.cost, np.nan_to_num(length)[:, None])[row, backward]
        * share
    )
    shut = fields.shut[row, backward]
    _check_closures(lines, row, shut)
    return Arcs(
        edge, backward, row, length[row] * share, fields.capacity[row, backward], cost, shut
    )


def _report_loops(lines: InputTable, edges: Edges) -> None:
    if len(loops := edges.row[edges.vertex_ids[:, 0] == edges.vertex_ids[:, 1]]):
        text = tr("Loops from a node to itself are left out: features {features} of “{layer}”.")
        log.info(text.format(features=lines.features(loops), layer=lines.name))


def _check_closures(lines: InputTable, row: Ints, shut: Ints) -> None:
    if (shut != Shut.NOT).all():
        text = tr("No line of “{layer}” is open. Check capacities, directions and closed lines.")
        raise InputError(text.format(layer=lines.name))
    if (closed := shut == Shut.CLOSED).any():
        log.info(tr("Closed: features {features}.").format(features=lines.features(row[closed])))
    elif Role.CLOSED in lines.cells:
        log.warning(tr("The expression for closed lines matches no open line."))
