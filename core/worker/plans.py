"""Opening the saved plan that a job is about, and sending one."""

from __future__ import annotations

import io

from .. import units
from ..model.plan import Plan
from ..solver.planfile import load_plan, write_plan


def plan_from(path: str) -> Plan:
    """From here on, the worker's texts and tables are in this plan's units."""
    plan = load_plan(path)
    units.in_use.set(plan.problem.units)
    return plan


def plan_bytes(plan: Plan) -> bytes:
    write_plan(plan, buffer := io.BytesIO())
    return buffer.getvalue()
