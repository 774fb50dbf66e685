"""Two plans' differences in plain sentences, for the log and the report."""

from __future__ import annotations

import math

from ..plan import Plan
from ..table import Table
from ..text import format_number, format_percent, tr
from .comparison import ADDED, KEPT, REMOVED
from .summary import NumberFormat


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
