"""Losses in the order of their cost, and what that says in plain sentences."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...analysis.summary import NumberFormat
from ...model.plan import Plan
from ...text import format_list, format_number, format_percent, join_sentences, tr
from .scan import Value
from .scope import Loss

_WIDE_GAP = 0.002  # of the base, beyond which it blurs the smaller losses
_RUNNERS_UP = 3


@dataclass(frozen=True, eq=False)
class LossRanking:
    """The worst first. Any that time left unvalued come last, the busiest first."""

    plan: Plan
    kind: str  # corridors, lines, stations or hazards
    losses: list[Loss]
    values: list[Value]
    top: int  # how many were to be valued closely
    timed_out: bool

    @staticmethod
    def of(
        plan: Plan, kind: str, losses: list[Loss], values: list[Value], top: int, timed_out: bool
    ) -> LossRanking:
        def place(row: tuple[Loss, Value]) -> tuple[float, float]:
            return math.inf if math.isnan(row[1].cost) else -row[1].cost, -row[0].volume

        losses, values = map(list, zip(*sorted(zip(losses, values), key=place)))
        return LossRanking(
            plan, kind, losses, values, min(top or len(losses), len(losses)), timed_out
        )

    @property
    def rows(self) -> list[tuple[Loss, Value]]:
        """Those that have a cost."""
        return [row for row in zip(self.losses, self.values) if not math.isnan(row[1].cost)]

    @property
    def noun(self) -> str:
        return {
            "corridors": tr("corridors"),
            "lines": tr("lines"),
            "stations": tr("stations"),
            "hazards": tr("hazard zones"),
        }[self.kind]

    def share(self, cost: float) -> float:
        """Of the base's total."""
        return cost / self.plan.total_cost if self.plan.total_cost else 0.0


def ranking_sentences(ranking: LossRanking, write: NumberFormat = format_number) -> Iterator[str]:
    if not (rows := [row for row in ranking.rows if row[1].cost > 0]):
        if not ranking.timed_out:
            yield tr("Losing any one of the {things} would cost nothing.").format(
                things=ranking.noun
            )
        return
    (loss, value), count = rows[0], format_number(len(ranking.rows))
    text = tr(
        "Of {count} {things}, the worst to lose is {name}: it would add {cost} to the cost of"
        " moving the freight, or {share}."
    )
    figures = {"cost": write(value.cost), "share": format_percent(ranking.share(value.cost))}
    yield text.format(count=count, things=ranking.noun, name=loss.name, **figures)
    if value.estimated:
        text = tr("That is an estimate: the cost is proved to lie between {low} and {high}.")
        yield text.format(low=write(value.cost_low), high=write(value.cost_high))
    if value.cut_off or not value.estimated:
        yield _consequence(value, write)
    if others := rows[1 : 1 + _RUNNERS_UP]:
        each = tr("{name} ({share})")
        names = (
            each.format(name=loss.name, share=format_percent(ranking.share(value.cost)))
            for loss, value in others
        )
        yield tr("Next come {names}.").format(names=format_list(names))
    if cutting := sum(value.cut_off > 0 for _, value in ranking.rows):
        text = tr("For {cutting} of the {count}, some freight has no other way.")
        yield text.format(cutting=format_number(cutting), count=count)


def _consequence(value: Value, write: NumberFormat) -> str:
    if value.estimated:
        return tr("{lost} t would be left with no path.").format(lost=write(value.cut_off))
    if not value.lost:
        return tr("All of its freight would find another way.")
    text = tr("{lost} t would no longer be carried, as the other routes have no room or cost more.")
    if value.cut_off >= value.lost * (1 - 1e-6):
        text = tr("{lost} t would be left with no path.")
    elif value.cut_off:
        text = tr(
            "{lost} t would no longer be carried, and {cut_off} t of them would have no path."
        )
    return text.format(lost=write(value.lost), cut_off=write(value.cut_off))


def ranking_warnings(ranking: LossRanking) -> Iterator[str]:
    plan = ranking.plan
    if ranking.timed_out:
        yield join_sentences(_left_undone(ranking))
    is_left_behind = any(value.lost > 0 or value.cut_off > 0 for _, value in ranking.rows)
    if is_left_behind and _lacks_prices(plan):
        yield tr(
            "Tonnes that are not carried have no price of their own, and are charged more than any"
            " route can cost. For a realistic total cost, set DEFAULT_PRICE or PRICE_PER_KM."
        )
    gains = [loss.name for loss, value in ranking.rows if value.cost < 0 < value.cut_off]
    if gains and not plan.options.shortage:
        text = tr(
            "These losses show as gains, as the freight that they strand costs more to carry than"
            " its price: {names}. Assign the base with unserved demand allowed (SHORTAGE=1)."
        )
        yield text.format(names=format_list(gains, 5))
    if (margin := ranking.share(plan.objective - plan.lower_bound)) > _WIDE_GAP:
        text = tr(
            "The base plan may be up to {gap} from the best, so smaller costs than that are not"
            " certain. Price-guided annealing with no limits gives the closest base."
        )
        yield text.format(gap=format_percent(margin))


def _left_undone(ranking: LossRanking) -> Iterator[str]:
    yield tr("Time ran out. Run the scan again to go on.")
    if missing := len(ranking.losses) - len(ranking.rows):
        text = tr("Not yet valued, and so listed last with no cost: {count}.")
        yield text.format(count=format_number(missing))
    if estimates := sum(value.estimated for _, value in ranking.rows[: ranking.top]):
        text = tr("Estimates among the {top} worst: {count}.")
        yield text.format(top=ranking.top, count=estimates)


def _lacks_prices(plan: Plan) -> bool:
    return bool(np.isnan(plan.problem.demand.price[plan.served > 0]).any())
