"""The directions of the edges: which are open as arcs, and why the others are shut."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Ints
from ...errors import InputError
from ...io.cells.input_table import InputTable
from ...model.problem import Network
from ...schema import Role
from ...text import log, tr
from ..geometry.edges import Edges
from ..geometry.nodes import Nodes
from .line_fields import DrawnKm, LineFields, Shut, lengths


class Arcs(NamedTuple):
    """A network of directions of the edges, open or shut, and where each comes from."""

    network: Network
    edge: Ints
    backward: Ints  # 1 if it runs against its edge
    row: Ints  # of its line
    has_length: Flags  # one that can never open may have none, and then has 0 in the network
    shut: Ints

    def take(self, rows: Flags) -> Arcs:
        arcs = np.flatnonzero(rows)
        return Arcs._make([self.network.take(arcs), *(each[arcs] for each in self[1:])])


def all_arcs(
    lines: InputTable, edges: Edges, nodes: Nodes, fields: LineFields, km: DrawnKm, factor: float
) -> Arcs:
    """Both directions of each edge, open or not."""
    _report_loops(lines, edges)
    is_loop = edges.vertex_ids[:, 0] == edges.vertex_ids[:, 1]
    edge, backward = np.nonzero(np.column_stack([~is_loop, ~is_loop]))
    row, share = edges.row[edge], edges.shares()[edge]
    used = fields.may_open & np.isin(np.arange(len(lines)), row)
    given = lengths(lines, km, used, factor)
    length, shut = np.nan_to_num(given), fields.shut[row, backward]
    _check_closures(lines, row, shut)
    network = Network(
        tail=nodes.of_vertex[edges.vertex_ids[edge, backward]],
        head=nodes.of_vertex[edges.vertex_ids[edge, 1 - backward]],
        length_km=length[row] * share,
        capacity=fields.capacity[row, backward],
        cost=np.where(fields.cost >= 0, fields.cost, length[:, None])[row, backward] * share,
        line_id=np.asarray(lines.feature_ids)[row],
        node_id=np.array(nodes.ids),
        node_name=np.array(nodes.names),
        has_end_ids=nodes.are_named,
    )
    return Arcs(network, edge, backward, row, ~np.isnan(given)[row], shut)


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
