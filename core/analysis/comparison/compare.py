"""What changes between two plans: on each arc, and in all."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...model.matching import UNMATCHED
from ...model.plan import ROUNDING, Plan, require_plans
from ...model.table import Table, arc_table
from ...schema import ADDED, COMPARISON, KEPT, REMOVED
from ...text import log
from ..filters import Names, commodities_by_name, listed_texts
from .carriage import Carriage, carriage_of
from .change_summary import change_sentences, change_warnings
from .overlay import overlay


@dataclass(frozen=True, eq=False, repr=False)
class ComparisonTable(Table):
    """The change on each arc, with the algorithm's numbers."""

    objective_change: float = 0.0
    tonne_km_change: float = 0.0
    lost_change: float = 0.0
    total_cost_change: float = 0.0


class Comparison(NamedTuple):
    base: Carriage
    plan: Carriage
    changes: ComparisonTable


def compare(base: Plan, plan: Plan, *, commodities: Names = None) -> ComparisonTable:
    """The ``OUTPUT`` of ``rffa:compare``: every arc of either plan, and how its volume changes.

    The table's attributes are, like its columns, the plan's less the base's. Judge a scenario by
    ``lost_change``, the tonnes not carried for any reason, and by ``total_cost_change``, which
    includes their price. ``objective_change`` and ``tonne_km_change`` also fall when a closure
    strands freight. The two networks may differ.

    Args:
        base: The plan before the change.
        plan: The plan after it. If it was solved with ``start=base``, routes seldom differ by
            chance.
        commodities: Names, in a list or separated by semicolons. The columns, ``lost_change`` and
            ``tonne_km_change`` are then of these alone. The two costs stay those of all freight.
    """
    comparison = comparison_of(base, plan, commodities)
    log_comparison(comparison)
    return comparison.changes


def comparison_of(base: Plan, plan: Plan, commodities: Names) -> Comparison:
    require_plans(base, plan)
    texts = listed_texts(commodities, commodities_by_name(base.problem, plan.problem))
    before, after = carriage_of(base, texts, plan), carriage_of(plan, texts, base)
    arcs = _arc_changes(before, after)
    changes = ComparisonTable(
        arcs.columns,
        arcs.shapes,
        objective_change=plan.objective - base.objective,
        tonne_km_change=after.tonne_km - before.tonne_km,
        lost_change=after.lost - before.lost,
        total_cost_change=plan.total_cost - base.total_cost,
    )
    return Comparison(before, after, changes)


def log_comparison(comparison: Comparison) -> None:
    for sentence in change_sentences(*comparison):
        log.info(sentence)
    for sentence in change_warnings(*comparison):
        log.warning(sentence)


def _arc_changes(base: Carriage, plan: Carriage) -> Table:
    """Every arc of the plan, then those that only the base has."""
    problem = plan.plan.problem
    old, new, match = overlay(base.plan.problem.network, problem.network)
    removed = np.flatnonzero(match == UNMATCHED)
    network = new.network.joined(old.network.take(removed))
    row = match.copy()  # of each old arc
    row[removed] = len(new.arc) + np.arange(len(removed))
    base_volume, base_km, volume = np.zeros((3, network.arc_count))
    base_volume[row], base_km[row] = base.volume[old.arc], old.network.length_km
    volume[: len(new.arc)] = plan.volume[new.arc]
    arcs = np.arange(network.arc_count)
    is_rounding = np.abs(volume - base_volume) <= ROUNDING * problem.demand.volume.sum()
    change = np.where(is_rounding, 0, volume - base_volume)
    return arc_table(
        COMPARISON,
        network,
        arcs,
        base_vol=base_volume,
        volume=volume,
        change=change,
        change_tkm=change * network.length_km + base_volume * (network.length_km - base_km),
        state=np.select([arcs >= len(new.arc), np.isin(arcs, match)], [REMOVED, KEPT], ADDED),
    )
