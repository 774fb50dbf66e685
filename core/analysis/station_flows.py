"""What each station loads, unloads, passes on and transfers."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Floats, Ints
from ..model.labels import stations_of
from ..model.plan import ROUNDING, Plan, require_plans
from ..model.problem import Stations
from ..model.resources import Resources
from ..model.shapes import points
from ..model.steps import NONE, Action, station_nodes
from ..model.table import Table, output_table
from ..schema import STATION_FLOWS
from ..solver.common.stored_trees import StoredTrees


def station_flows(plan: Plan) -> Table:
    """The ``STATION_FLOWS`` of ``rffa:assign``: each station, and any other node with a transfer.

    Stations that share a node share its yard and its terminal, and the first of them shows both.

    Args:
        plan: From ``solve`` or ``load_plan``.
    """
    require_plans(plan)
    problem, by_node = plan.problem, _NodeFlows(plan).columns()
    rows = _with_nodes(plan, np.flatnonzero(by_node["transfer"] + by_node["xfer_empty"]))
    is_first = np.isin(np.arange(len(rows.node)), np.unique(rows.node, return_index=True)[1])
    columns = {name: column[rows.node] * is_first for name, column in by_node.items()}
    resources = Resources(problem)
    capacity, price = (
        resources.at_nodes(row)[:, rows.node] for row in (resources.capacity, plan.resource_price)
    )
    for index, prefix in enumerate(("thru", "term")):
        is_limited = np.isfinite(capacity[index]) & is_first
        columns[f"{prefix}_cap"] = np.where(is_limited, capacity[index], np.nan)
        columns[f"{prefix}_price"] = np.where(is_limited, price[index], np.nan)
    _credit_own_stations(plan, rows, columns)
    shapes = problem.network.shapes
    shapes = shapes and points(_positions(plan, rows), shapes.crs)
    return output_table(STATION_FLOWS, shapes, id=rows.id, name=rows.name, **columns)


def _with_nodes(plan: Plan, nodes: Ints) -> Stations:
    """The stations, and after them these nodes and those where freight starts or ends."""
    problem, network, stations = plan.problem, plan.problem.network, stations_of(plan.problem)
    if problem.zones is None:
        nodes = np.concatenate([nodes, problem.demand.origin, problem.demand.destination])
    nodes = np.setdiff1d(nodes, stations.node)
    others = network.node_id[nodes], network.node_name[nodes], nodes, *network.node_xy[nodes].T
    columns: list[Array] = [np.append(*both) for both in zip(vars(stations).values(), others)]
    return Stations(*columns)


def _positions(plan: Plan, rows: Stations) -> Floats:
    own = np.column_stack([rows.x, rows.y])
    return np.where(np.isnan(own), plan.problem.network.node_xy[rows.node], own)


def _credit_own_stations(plan: Plan, rows: Stations, columns: dict[str, Array]) -> None:
    """Move tonnes from a node's first station to the one that the demand names."""
    demand, nodes, first = plan.problem.demand, *np.unique(rows.node, return_index=True)
    for row in np.setdiff1d(np.arange(len(rows.node)), first):
        owner = first[np.searchsorted(nodes, rows.node[row])]
        for name, node, ids in (
            ("loaded", demand.origin, demand.origin_id),
            ("unloaded", demand.destination, demand.dest_id),
        ):
            here = np.flatnonzero(node == rows.node[row])
            tonnes = min(plan.served[here[ids[here] == rows.id[row]]].sum(), columns[name][owner])
            columns[name][[owner, row]] += -tonnes, tonnes


class _NodeFlows:
    """By the node of each station, or by the node itself where it is no station's."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._stored = plan, StoredTrees(plan)
        self._steps, self._station = self._stored.steps, station_nodes(plan.problem)
        self._trees = np.arange(len(self._stored.od.root))

    def columns(self) -> dict[str, Floats]:
        stored, steps, freight = self._stored, self._steps, self._plan.problem.freight
        od, sent = stored.od, stored.routes.served
        loaded = np.where(od.is_loaded, sent, 0)
        volume, empties = (stored.volumes(self._trees, each) for each in (loaded, sent - loaded))
        trains = sent / freight.train_t[od.kind[od.destination] // 2] if freight.in_trains else sent
        trip = 2 * od.pair + od.is_loaded  # the parts of a mandated route are one trip
        moves = np.bincount(trip, stored.sums(self._trees, steps.arc != NONE))[trip] > 0
        return {
            "loaded": self._handled(Action.LOAD, volume, loaded, steps.station),
            "unloaded": self._handled(Action.UNLOAD, volume, loaded, steps.station),
            "through": self._through(np.where(moves, loaded, 0)),
            "transfer": self._summed(steps.station, volume * steps.is_transfer),
            "xfer_empty": self._summed(steps.station, empties * steps.is_transfer),
            "thru_load": self._through(np.where(moves, trains, 0)),
        }

    def _handled(self, action: Action, volume: Floats, sent: Floats, station: Ints) -> Floats:
        """By the steps of this action, and at the nodes that need no step for it."""
        stored, is_own = self._stored, self._steps.action == action
        graph, od = stored.graph, stored.od
        end, side = (
            (od.origin, self._steps.tail)
            if action == Action.LOAD
            else (od.root[od.destination], self._steps.head)
        )
        node = np.empty(len(graph.node_of), np.int64)
        node[graph.node_of] = stored.expanded.states.node
        # Nothing is handled between the parts of a mandated route.
        is_first, is_last = stored.routes.before == NONE, od.is_own | ~od.is_loaded
        is_direct = is_first if action == Action.LOAD else is_last
        is_direct &= ~np.isin(end, graph.node_of[side[is_own]])
        direct = self._summed(node[end], sent * is_direct)
        return direct + self._summed(station, volume * is_own)

    def _through(self, sent: Floats) -> Floats:
        """What arrives on a station's tracks, less what ends there."""
        steps, volume = self._steps, self._stored.volumes(self._trees, sent)
        node = self._stored.expanded.states.node
        arriving = self._summed(node[steps.head], volume * (steps.arc != NONE))
        ending = self._handled(Action.UNLOAD, volume, sent, node[steps.tail])
        through = self._summed(self._station, arriving - ending)
        return np.where(through > ROUNDING * sent.sum(), through, 0)

    def _summed(self, nodes: Ints, values: Floats) -> Floats:
        return np.bincount(nodes + 1, values, len(self._station) + 1)[1:].astype(float)
