"""What a study found, in words."""

from __future__ import annotations

import re
from decimal import ROUND_FLOOR, Context
from typing import TYPE_CHECKING, Callable

import numpy as np

from ...model.plan import Plan
from ...text import format_list, format_number, signed, tr
from .appraisal import Appraisal, SolvedYear

if TYPE_CHECKING:
    from .study import Study

_YEARLY = re.compile(r"year|annu|\byr\b|p\.a\.|年|\d{4}", re.IGNORECASE)


def study_sentences(study: Study, write: Callable[[float], str] = format_number) -> list[str]:
    """The best first."""
    if not study.appraisals:
        return [change_sentence(study.runs[0][-1], own[-1], write) for own in study.runs[1:]]
    ranked = sorted(study.appraisals, key=lambda each: -each.npv)
    sentences = [verdict(study, each, write) for each in ranked]
    if len(ranked) > 1 and ranked[0].npv_low > max(0, *(each.npv_high for each in ranked[1:])):
        text = tr("It is proved that “{name}” is worth more than each of the others.")
        sentences.append(text.format(name=ranked[0].scenario))
    return sentences


def verdict(study: Study, appraisal: Appraisal, write: Callable[[float], str]) -> str:
    if appraisal.npv_low > 0:
        text = tr(
            "“{name}” pays: its net present value is {npv}, and is proved to be at least {low}."
        )
    elif appraisal.npv_high < 0:
        text = tr(
            "“{name}” does not pay: its net present value is {npv}, and is proved to be at most"
            " {high}."
        )
    else:
        text = tr(
            "“{name}” is too close to call: its net present value is {npv}, but is only proved to"
            " lie between {low} and {high}."
        )
    low, high = _rounded_down(appraisal.npv_low), -_rounded_down(-appraisal.npv_high)
    amounts = {"npv": appraisal.npv, "low": low, "high": high}
    written = {key: study.money(amount, write) for key, amount in amounts.items()}
    return text.format(name=appraisal.scenario, **written)


def _rounded_down(bound: float) -> float:
    """To three digits. The nearest round figure might claim more than is proved."""
    return float(Context(3, ROUND_FLOOR).create_decimal(f"{bound:.12g}"))


def change_sentence(first: SolvedYear, own: SolvedYear, write: Callable[[float], str]) -> str:
    text = tr(
        "Beside “{first}”, “{name}” changes the tonnes carried by {tonnes}, and the total cost by"
        " {cost}."
    )
    tonnes = signed(write)(float(own.plan.served.sum() - first.plan.served.sum()))
    cost = signed(write)(own.plan.total_cost - first.plan.total_cost)
    text = text.format(first=first.scenario, name=own.scenario, tonnes=tonnes, cost=cost)
    return (
        text if own.year is None else tr("{year}: {sentence}").format(year=own.year, sentence=text)
    )


def study_warnings(study: Study) -> list[str]:
    def differs(own: list[SolvedYear]) -> bool:
        worth = [[_worth(run.plan) for run in runs] for runs in (study.runs[0], own)]
        return not np.allclose(worth[0], worth[1], rtol=1e-9, atol=0)

    unlike = tr(
        "These scenarios have other demand or prices than the first, so their benefit includes the"
        " cost of that difference, and is not what they save: {names}."
    )
    hurried = tr(
        "The time limit cut runs of these scenarios short: {names}. The bounds still hold."
    )
    found = {
        unlike: [own for own in study.runs[1:] if study.appraisals and differs(own)],
        hurried: [own for own in study.runs if any(run.plan.timed_out for run in own)],
    }
    warnings = [
        text.format(names=format_list(f"“{own[0].scenario}”" for own in some))
        for text, some in found.items()
        if some
    ]
    period = study.runs[0][0].plan.problem.demand.period
    if study.appraisals and period and not _YEARLY.search(period):
        text = tr(
            "The demand is for “{period}”, but its benefit is taken as a year's. Unless that is a"
            " year, multiply MONEY_PER_COST and CARBON_PRICE by the number of them in a year."
        )
        warnings.append(text.format(period=period))
    return warnings


def _worth(plan: Plan) -> tuple[float, float]:
    """The demand's tonnes, and what it would cost to carry none."""
    volume = plan.problem.demand.volume
    return float(volume.sum()), float(volume @ plan.problem.unserved_price)
