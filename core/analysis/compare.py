"""What changes between two plans: on each arc, and in plain sentences."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..arrays import Ints
from ..network.matching import UNMATCHED
from ..plan import ROUNDING, Plan, require_plans
from ..problem import Network
from ..schema import ADDED, COMPARISON, KEPT, REMOVED
from ..shapes import Shapes, concatenated
from ..table import Table, arc_table
from ..text import format_number, format_percent, log, tr
from .overlay import overlay
from .summary import NumberFormat


@dataclass(frozen=True, eq=False, repr=False)
class ComparisonTable(Table):
    """The change on each arc, with the algorithm's numbers."""

    objective_change: float = 0.0
    tonne_km_change: float = 0.0


def compare(base: Plan, plan: Plan) -> ComparisonTable:
    """The ``OUTPUT`` of ``rffa:compare``: every arc of either plan, and how its volume changes.

    The table's attributes ``objective_change`` and ``tonne_km_change`` are, like its columns, the
    plan's less the base's. The two networks may differ.

    Args:
        base: The plan before the change.
        plan: The plan after it. If it was solved with ``start=base``, routes seldom differ by
            chance.
    """
    require_plans(base, plan)
    changes = arc_changes(base, plan)
    for sentence in change_sentences(base, plan, changes):
        log.info(sentence)
    for sentence in change_warnings(base, plan, changes):
        log.warning(sentence)
    figures = plan.objective - base.objective, plan.tonne_km - base.tonne_km
    return ComparisonTable(changes.columns, changes.shapes, *figures)


def arc_changes(base: Plan, plan: Plan) -> Table:
    """Every arc of the plan, then those that only the base has."""
    old, new, match = overlay(base.problem.network, plan.problem.network)
    removed = np.flatnonzero(match == UNMATCHED)
    network = _together(new.network, old.network, removed)
    row = match.copy()  # of each old arc
    row[removed] = len(new.arc) + np.arange(len(removed))
    base_volume, base_km, volume = np.zeros((3, network.arc_count))
    base_volume[row], base_km[row] = base.volume[old.arc], old.network.length_km
    volume[: len(new.arc)] = plan.volume[new.arc]
    arcs = np.arange(network.arc_count)
    is_rounding = np.abs(volume - base_volume) <= ROUNDING * plan.problem.demand.volume.sum()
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


def _together(network: Network, other: Network, arcs: Ints) -> Network:
    """The network, and these arcs of another with the same nodes."""
    columns: dict[str, Any] = {
        name: np.append(getattr(network, name), getattr(other, name)[arcs])
        for name in ("tail", "head", "length_km", "capacity", "cost", "line_id")
    }
    shapes = network.shapes and _extended(network.shapes, other.shapes, arcs)
    return replace(network, **columns, shapes=shapes)


def _extended(shapes: Shapes, other: Shapes | None, rows: Ints) -> Shapes:
    more = other.take(rows) if other else Shapes(np.zeros((0, 2)), np.zeros(len(rows) + 1, int))
    return concatenated([shapes, more])


def change_sentences(
    base: Plan, plan: Plan, changes: Table, write: NumberFormat = format_number
) -> list[str]:
    sentences = [
        _tonnes(float(base.served.sum()), float(plan.served.sum()), write),
        _tonne_km(base.tonne_km, plan.tonne_km, write),
    ]
    if not math.isclose(base.overload, plan.overload):
        text = tr("Overload goes from {before} t to {after} t.")
        sentences.append(text.format(before=write(base.overload), after=write(plan.overload)))
    state, changed = changes.columns["state"], changes.columns["change"] != 0
    text = tr("The volume changes on {count} of {total} arcs.")
    sentences.append(
        text.format(count=format_number(changed.sum()), total=format_number(len(changes)))
    )
    altered = {ADDED: tr("Arcs added: {count}."), REMOVED: tr("Arcs closed or removed: {count}.")}
    for code, text in altered.items():
        if count := (state == code).sum():
            sentences.append(text.format(count=format_number(count)))
    return sentences


def change_warnings(base: Plan, plan: Plan, changes: Table) -> list[str]:
    """What could make the differences mislead."""
    fewest_arcs = min(each.problem.network.arc_count for each in (base, plan))
    few_match = (changes.columns["state"] == KEPT).sum() < fewest_arcs / 2
    doubts = {
        tr(
            "Most arcs of the two plans do not match. Arcs match by their end ids if both runs had"
            " them, and else by position."
        ): few_match,
        tr(
            "The plans treat a lack of capacity differently, so their objectives do not compare."
        ): _model(base) != _model(plan),
        tr(
            "The objectives differ by less than the plans' own margins of proof, so the changes may"
            " come from the search alone. To keep them out, start from the base plan (START_PLAN)."
        ): _is_within_margins(base, plan) and changes.columns["change"].any(),
    }
    return [sentence for sentence, applies in doubts.items() if applies]


def _tonnes(before: float, after: float, write: NumberFormat) -> str:
    if math.isclose(before, after):
        return tr("Both plans carry {tonnes} t.").format(tonnes=write(after))
    more = tr("The plan carries {change} t more than the base, {tonnes} t in all.")
    less = tr("The plan carries {change} t less than the base, {tonnes} t in all.")
    text = more if after > before else less
    return text.format(change=write(abs(after - before)), tonnes=write(after))


def _tonne_km(before: float, after: float, write: NumberFormat) -> str:
    if math.isclose(before, after):
        return tr("Tonne-km stay at {tonne_km}.").format(tonne_km=write(after))
    rise = tr("Tonne-km rise by {change} ({share}), to {tonne_km}.")
    fall = tr("Tonne-km fall by {change} ({share}), to {tonne_km}.")
    share = format_percent(abs(after / before - 1)) if before else "–"
    text = rise if after > before else fall
    return text.format(change=write(abs(after - before)), share=share, tonne_km=write(after))


def _model(plan: Plan) -> float | None:
    """The penalty for overload; None if overload is not allowed."""
    return None if plan.options.shortage else plan.options.penalty


def _is_within_margins(base: Plan, plan: Plan) -> bool:
    """Whether the two optima could be equal. Plans without prices prove too little to say so."""
    overlap = max(base.lower_bound, plan.lower_bound) < min(base.objective, plan.objective)
    return overlap and all(each.price.any() for each in (base, plan))
