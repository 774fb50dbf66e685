"""Both models as a mixed-integer program for HiGHS: a peer here, and the oracle of the tests.

The variables are, in order: each destination's flow on each arc; whether its tree holds that
arc; each arc's overload; and each pair's unserved amount.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse.csgraph import dijkstra

from ..core.arrays import Flags, Floats, Ints
from ..core.errors import RffaError
from ..core.model.options import Options
from ..core.model.problem import Problem

PROOF_GAP = 1e-6  # HiGHS's own default, 1e-4, is wider than the gaps that are to be judged


class MilpResult(NamedTuple):
    objective: float
    bound: float
    volume: Floats  # by arc
    unserved: Floats  # by pair
    proved: bool  # optimal to within PROOF_GAP


def solve_milp(
    problem: Problem, options: Options, time_limit: float, presolve: bool = False
) -> MilpResult:
    """The best plan that HiGHS finds. Of the options, only shortage and penalty are read.

    With ``presolve``, the HiGHS of scipy 1.10 to 1.15 calls some wrong answers optimal. So only a
    timed contest turns it on, to meet HiGHS as its users run it.
    """
    program = _Program(problem, options)
    found = milp(
        program.costs(),
        integrality=program.integrality(),
        bounds=Bounds(0, program.upper_limits()),
        constraints=program.constraints(),
        options={"time_limit": time_limit, "mip_rel_gap": PROOF_GAP, "presolve": presolve},
    )
    if found.x is None:
        raise RffaError(f"HiGHS found no plan: {found.message}")
    flow, _, _, unserved = np.split(found.x, np.cumsum(list(program.sizes.values()))[:-1])
    volume = flow.reshape(-1, problem.network.arc_count).sum(axis=0)
    return MilpResult(found.fun, found.mip_dual_bound, volume, unserved, found.status == 0)


class _Program:
    def __init__(self, problem: Problem, options: Options) -> None:
        self._problem, self._network, self._options = problem, problem.network, options
        self._roots, self._tree = np.unique(problem.demand.destination, return_inverse=True)
        self._demand = problem.demand.volume * self._routable()
        flows = len(self._roots) * self._network.arc_count
        arcs, pairs = self._network.arc_count, len(self._demand)
        self.sizes = {"flow": flows, "chosen": flows, "overload": arcs, "unserved": pairs}

    def costs(self) -> Floats:
        transport = np.tile(self._network.cost, len(self._roots))
        return self._by_variable(transport, 0, self._options.penalty, self._problem.unserved_price)

    def integrality(self) -> Floats:
        return self._by_variable(0, 1, 0, 0)

    def upper_limits(self) -> Floats:
        overload, unserved = (0, self._demand) if self._options.shortage else (np.inf, 0)
        return self._by_variable(self._most_flow(), 1, overload, unserved)

    def constraints(self) -> list[LinearConstraint]:
        return [self._conservation(), self._one_next_arc(), self._on_the_tree(), self._capacity()]

    def _conservation(self) -> LinearConstraint:
        net_outflow = self._incidence(self._network.tail) - self._incidence(self._network.head)
        sending = self._sending()
        supply = sending @ self._demand
        return LinearConstraint(self._rows(flow=net_outflow, unserved=sending), supply, supply)

    def _one_next_arc(self) -> LinearConstraint:
        """Cycles need no rule of their own: conservation keeps any freight from entering one."""
        return LinearConstraint(self._rows(chosen=self._incidence(self._network.tail)), ub=1)

    def _on_the_tree(self) -> LinearConstraint:
        most = self._most_flow()
        rows = self._rows(flow=sparse.identity(len(most)), chosen=-sparse.diags(most))
        return LinearConstraint(rows, ub=0)

    def _capacity(self) -> LinearConstraint:
        each_arc = sparse.identity(self._network.arc_count)
        rows = self._rows(flow=sparse.hstack([each_arc] * len(self._roots)), overload=-each_arc)
        return LinearConstraint(rows, ub=self._network.capacity)

    def _routable(self) -> Flags:
        """A pair with no path is in neither objective."""
        network, nodes = self._network, self._network.node_count
        steps = np.ones(network.arc_count), (network.head, network.tail)
        hops = dijkstra(sparse.csr_matrix(steps, (nodes, nodes)), indices=self._roots)
        routable: Flags = np.isfinite(hops[self._tree, self._problem.demand.origin])
        return routable

    def _most_flow(self) -> Floats:
        """The least that each flow can be capped at: a low cap makes the relaxation tighter."""
        inbound = np.bincount(self._tree, self._demand)[:, None]
        most = np.where(self._network.tail == self._roots[:, None], 0.0, inbound)
        if self._options.shortage:
            most = np.minimum(most, self._network.capacity)
        return most.ravel()

    def _incidence(self, end: Ints) -> sparse.spmatrix:
        """A row for each tree and node, with a 1 for that tree's arcs that have this end there."""
        one_tree = _one_in_each_column(end, self._network.node_count)
        return sparse.block_diag([one_tree] * len(self._roots))

    def _sending(self) -> sparse.spmatrix:
        """A row for each tree and node, with 1 for pairs that start there and -1 if they end."""
        demand, nodes = self._problem.demand, self._network.node_count
        starts, ends = (
            _one_in_each_column(self._tree * nodes + node, len(self._roots) * nodes)
            for node in (demand.origin, demand.destination)
        )
        return starts - ends

    def _by_variable(self, *values: Floats | float) -> Floats:
        return np.concatenate([np.full(*kind) for kind in zip(self.sizes.values(), values)])

    def _rows(self, **blocks: sparse.spmatrix) -> sparse.spmatrix:
        """The blocks side by side, with zeros for the kinds of variable that are not named."""
        height = next(iter(blocks.values())).shape[0]
        zeros = {kind: sparse.coo_matrix((height, size)) for kind, size in self.sizes.items()}
        return sparse.hstack(list({**zeros, **blocks}.values()))


def _one_in_each_column(row: Ints, row_count: int) -> sparse.spmatrix:
    return sparse.csr_matrix((np.ones(len(row)), (row, np.arange(len(row)))), (row_count, len(row)))
