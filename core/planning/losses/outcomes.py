"""What a loss leads to, and the what-if that finds it closely."""

from __future__ import annotations

import time
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...model.closure import without_arcs
from ...model.columns import UNSET
from ...model.legs import legs_of
from ...model.plan import Plan
from ...model.steps import expand
from ...solver.common.instance import Instance, build_instance, dot
from ...solver.solve import solve
from ...solver.warm_start import WarmStart, warm_start_from

_WORTH_A_TARGET = 1e-3  # a finer target gap saves no time, so the solver then stops as usual


class Closure(NamedTuple):
    arcs: Ints
    target_gap: float = 0.0  # at which its what-if may stop; 0 for the base's own rule


class LossOutcome(NamedTuple):
    """The totals of a plan after a loss. Both costs count the tonnes with no path."""

    total_cost: float
    bound: float  # no plan costs less
    served: float
    cut_off: float  # the tonnes that the base carries, and that now have no path
    tonne_km: float
    seconds: float = 0.0


@dataclass(frozen=True, eq=False)
class Base:
    """What each worker is sent, and what it works out from that."""

    plan: Plan
    keeps_ends: bool = True  # whether pairs are held to any stations that the plan has fixed

    @cached_property
    def instance(self) -> Instance:
        plan, problem = self.plan, self.plan.problem
        ends = plan.ends if self.keeps_ends else None
        expanded, legs = expand(problem, ends), legs_of(problem, ends)
        return build_instance(problem, plan.options, expanded, legs, plan.routable)

    @cached_property
    def free(self) -> Base:
        """With every station of a zone open to its freight, as a lower bound needs."""
        return self if self.plan.ends is None else Base(self.plan, keeps_ends=False)

    @cached_property
    def start(self) -> WarmStart:
        return warm_start_from(self.plan, self.plan.problem, self.instance)

    @cached_property
    def outcome(self) -> LossOutcome:
        return outcome_of(self.plan, self.plan)

    @cached_property
    def step_km(self) -> Floats:
        return self.instance.steps.on_runs(self.plan.problem.network.length_km)


def for_workers(plan: Plan) -> Base:
    """Without names and geometry, which would only be copied and matched for every loss."""
    problem, options = plan.problem, plan.options
    numbers = np.arange(problem.network.node_count).astype(np.str_)
    network = replace(problem.network, node_id=numbers, node_name=UNSET, shapes=None)
    demand = replace(problem.demand, price=problem.unserved_price, origin_id=UNSET, dest_id=UNSET)
    # A limit that the base did not reach would only make the results depend on the machine.
    options = replace(options, threads=1, time_limit=options.time_limit if plan.timed_out else None)
    bare = replace(problem, network=network, demand=demand)
    return Base(replace(plan, problem=bare, options=options, history=plan.history[:0], seconds=0.0))


def outcome_of(plan: Plan, base: Plan) -> LossOutcome:
    return LossOutcome(
        plan.total_cost,
        plan.lower_bound + plan.total_cost - plan.objective,
        float(plan.served.sum()),
        float(base.served[~plan.routable].sum()),
        dot(plan.problem.network.length_km, plan.volume),
    )


def what_if(base: Base, closure: Closure) -> LossOutcome:
    began, options = time.perf_counter(), base.plan.options
    if closure.target_gap > max(options.target_gap or 0, _WORTH_A_TARGET):
        options = replace(options, target_gap=closure.target_gap)
    plan = solve(without_arcs(base.plan.problem, closure.arcs), options, start=base.plan)
    return outcome_of(plan, base.plan)._replace(seconds=time.perf_counter() - began)
