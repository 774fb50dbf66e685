"""Opening the saved plan that a job is about."""

from __future__ import annotations

from .. import units
from ..model.plan import Plan
from ..solver.planfile import load_plan


def plan_from(path: str) -> Plan:
    """From here on, the worker's texts and tables are in this plan's units."""
    plan = load_plan(path)
    units.in_use.set(plan.problem.units)
    return plan
