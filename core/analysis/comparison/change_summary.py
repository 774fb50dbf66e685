"""What changes between two plans, in plain sentences, and what could make that mislead."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...arrays import Flags
from ...model.plan import Plan
from ...model.table import Table
from ...schema import ADDED, KEPT, REMOVED
from ...text import format_list, format_number, format_percent, join_sentences, tr
from ..results import pair_columns
from ..summary import NumberFormat
from .carriage import Carriage


def change_sentences(
    base: Carriage, plan: Carriage, changes: Table, write: NumberFormat = format_number
) -> list[str]:
    """First the two figures by which scenarios compare."""
    sentences = [
        *_scope(plan),
        _lost(base.lost, plan.lost, write),
        _total_cost(base.plan.total_cost, plan.plan.total_cost, write),
        _tonnes(base.served, plan.served, write),
        _tonne_km(base.tonne_km, plan.tonne_km, write),
    ]
    before, after = base.plan.overload, plan.plan.overload
    if not math.isclose(before, after):
        text = tr("Overload goes from {before} t to {after} t.")
        sentences.append(text.format(before=write(before), after=write(after)))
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


def change_warnings(base: Carriage, plan: Carriage, changes: Table) -> list[str]:
    """What could make the differences mislead."""
    plans = base.plan, plan.plan
    fewest_arcs = min(each.problem.network.arc_count for each in plans)
    few_match = (changes.columns["state"] == KEPT).sum() < fewest_arcs / 2
    doubts = {
        tr(
            "Most arcs of the two plans do not match. Arcs match by their end ids if both runs had"
            " them, and else by position."
        ): few_match,
        tr(
            "The plans treat a lack of capacity differently, so their objectives do not compare."
        ): _model(base.plan) != _model(plan.plan),
        tr(
            "The plans have different units or periods (UNIT, PERIOD). No figure is converted."
        ): base.plan.problem.units != plan.plan.problem.units,
        tr(
            "The objectives differ by less than the plans' own margins of proof, so the changes may"
            " come from the search alone. To keep them out, start from the base plan (START_PLAN)."
        ): _is_within_margins(*plans) and changes.columns["change"].any(),
    }
    return [
        *_unequal_tonnes(base, plan),
        *_unequal_prices(*plans),
        *(sentence for sentence, applies in doubts.items() if applies),
    ]


def _scope(plan: Carriage) -> Iterator[str]:
    if plan.is_part:
        text = tr(
            "Volumes, tonnes carried or not, and tonne-km are of these commodities alone: {names}."
            " Costs and overload are of all freight, as it shares the lines."
        )
        yield text.format(names=format_list(plan.names))


def _lost(before: float, after: float, write: NumberFormat) -> str:
    if not (before or after):
        return tr("Neither plan leaves freight behind.")
    if math.isclose(before, after):
        return tr("The tonnes not carried stay at {tonnes}.").format(tonnes=write(after))
    rise = tr("The tonnes not carried rise by {change}, to {tonnes}.")
    fall = tr("The tonnes not carried fall by {change}, to {tonnes}.")
    text = rise if after > before else fall
    return text.format(change=write(abs(after - before)), tonnes=write(after))


def _total_cost(before: float, after: float, write: NumberFormat) -> str:
    if math.isclose(before, after):
        return tr("The total cost stays at {cost}.").format(cost=write(after))
    rise = tr("The total cost rises by {change} ({share}), to {cost}.")
    fall = tr("The total cost falls by {change} ({share}), to {cost}.")
    text = rise if after > before else fall
    change = write(abs(after - before))
    return text.format(change=change, share=_share(before, after), cost=write(after))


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
    text = rise if after > before else fall
    change = write(abs(after - before))
    return text.format(change=change, share=_share(before, after), tonne_km=write(after))


def _share(before: float, after: float) -> str:
    return format_percent(abs(after / before - 1)) if before else "–"


def _unequal_tonnes(base: Carriage, plan: Carriage) -> Iterator[str]:
    """Of the chosen commodities or else of all, as the objective is that of all."""
    before, after, scope = base.served, plan.served, ""
    if plan.is_part and math.isclose(before, after):
        before, after = (float(each.plan.served.sum()) for each in (base, plan))
        scope = tr("This concerns all commodities together.")
    if not math.isclose(before, after):
        text = tr(
            "The plans carry different tonnes: {before} t in the base and {after} t in the plan. A"
            " lower objective or fewer tonne-km may only mean less freight. Judge by the tonnes not"
            " carried and by the total cost, which includes their price."
        )
        warning = text.format(before=format_number(before), after=format_number(after))
        yield join_sentences([warning, scope])


def _unequal_prices(base: Plan, plan: Plan) -> Iterator[str]:
    """Why the total costs may not compare. Only the price of what stays behind is in them."""
    if not math.isclose(*(each.problem.left_out.volume.sum() for each in (base, plan))):
        yield tr(
            "The plans leave out different tonnes, such as those at unknown stations. These have no"
            " price, so the total costs do not compare."
        )
    if not any(_is_short(each).any() for each in (base, plan)):
        return
    if _prices_differ(base, plan):
        yield tr(
            "The plans put different prices on a tonne that is not carried, so their total costs do"
            " not compare. Give both runs the same prices, in PRICE_FIELD or DEFAULT_PRICE."
        )
    elif not math.isclose(_short_at_default(base), _short_at_default(plan)):
        yield tr(
            "Tonnes that are not carried have no price of their own, and are charged more than any"
            " route can cost. For a realistic total cost, set DEFAULT_PRICE or PRICE_PER_KM."
        )


def _is_short(plan: Plan) -> Flags:
    """By pair, whether any of it stays behind."""
    return plan.served < plan.problem.demand.volume


def _short_at_default(plan: Plan) -> float:
    demand = plan.problem.demand
    return float((demand.volume - plan.served)[np.isnan(demand.price)].sum())


def _prices_differ(base: Plan, plan: Plan) -> bool:
    """On a pair that both have, and of which either leaves some behind."""
    (before, short), (after, now_short) = _prices(base), _prices(plan)
    shared = (short | now_short) & before.keys() & after.keys()
    return any(not math.isclose(before[pair], after[pair]) for pair in shared)


_Pair = tuple[str, str, str]  # origin, destination, commodity


def _prices(plan: Plan) -> tuple[dict[_Pair, float], set[_Pair]]:
    """Each pair's highest price, and the pairs that are not carried whole."""
    problem = plan.problem
    price = problem.unserved_price
    order = np.argsort(price)
    ids, names = pair_columns(plan, order), problem.freight.name[problem.demand.commodity[order]]
    pairs = list(zip(ids["origin_id"].tolist(), ids["dest_id"].tolist(), names.tolist()))
    short = {pairs[row] for row in np.flatnonzero(_is_short(plan)[order])}
    return dict(zip(pairs, price[order].tolist())), short


def _model(plan: Plan) -> float | None:
    """The penalty for overload; None if overload is not allowed."""
    return None if plan.options.shortage else plan.options.penalty


def _is_within_margins(base: Plan, plan: Plan) -> bool:
    """Whether the two optima could be equal. Plans without prices prove too little to say so."""
    overlap = max(base.lower_bound, plan.lower_bound) < min(base.objective, plan.objective)
    return overlap and all(each.resource_price.any() for each in (base, plan))
