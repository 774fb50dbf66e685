"""What every stage of one solve is given."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ...model.options import Options
from ...model.plan import Plan
from ...model.problem import Problem
from .bound import Certificate
from .instance import Instance
from .progress import ProgressMonitor


class SolveContext(NamedTuple):
    problem: Problem
    options: Options
    start: Plan | None
    instance: Instance
    certificate: Certificate
    monitor: ProgressMonitor
    plan_bound: float | None  # that the plan will state, if that is not the certificate's

    def with_penalty(self, penalty: float) -> SolveContext:
        """It gets a certificate of its own, as a bound holds for one penalty only."""
        instance = replace(self.instance, penalty=penalty)
        return self._replace(instance=instance, certificate=Certificate(instance))
