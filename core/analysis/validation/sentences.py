"""A plan against counts in words, for the log and the report."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from ...text import format_number, format_percent, tr
from ..summary import NumberFormat
from .fit import CLOSE, correlation, is_close

if TYPE_CHECKING:
    from .validate import Validation

_PLAUSIBLE = 3.0  # a model that is further out than this factor is more likely in another unit


def fit_sentences(validation: Validation, write: NumberFormat = format_number) -> list[str]:
    observed, (r2, rmse, ratio) = validation.observed, validation.fit
    text = tr("The plan is checked against counts on {count} of its {total} arcs.")
    total = format_number(validation.plan.problem.network.arc_count)
    sentences = [text.format(count=format_number(len(observed)), total=total)]
    if not math.isnan(r2):
        text = tr("It explains {share} of the variation in the counts (r² = {r2}).")
        sentences.append(text.format(share=format_percent(r2), r2=format_r2(r2)))
        sentences.append(_suspect_sentence(validation))
    if not math.isnan(ratio):
        text = tr("In all, it has {share} of the traffic that was counted.")
        sentences.append(text.format(share=format_percent(ratio)))
    text = tr(
        "Its typical error on an arc (RMSE) is {error} {unit}, where the mean count is {mean}."
    )
    mean = write(float(observed.mean()))
    sentences.append(text.format(error=write(rmse), unit=validation.unit, mean=mean))
    close = format_percent(float(is_close(observed, validation.modelled).mean()))
    text = tr("On {share} of these arcs it is within {margin} of the count.")
    return [*sentences, text.format(share=close, margin=format_percent(CLOSE))]


def format_r2(r2: float) -> str:
    return "–" if math.isnan(r2) else f"{r2:.3f}"


def _suspect_sentence(validation: Validation) -> str:
    if not (count := validation.suspect.sum()):
        return tr("No count contradicts those around it.")
    text = tr(
        "Counts that contradict those around them are suspect ({count}); without them, r² = {r2}."
    )
    return text.format(count=format_number(count), r2=format_r2(validation.trusted_fit.r2))


def fit_warnings(validation: Validation) -> list[str]:
    sentences = list(validation.warnings)
    if math.isnan(validation.fit.r2):
        sentences.append(tr("There is no r², as the counts or the plan's figures are all alike."))
    elif correlation(validation.observed, validation.modelled) < 0:
        sentences.append(
            tr(
                "The plan has less traffic where more was counted, which r² does not show. Check"
                " that the forward and the backward counts are not swapped."
            )
        )
    return [*sentences, *filter(None, [wrong_unit(validation, _PLAUSIBLE)])]


def wrong_unit(validation: Validation, factor: float) -> str:
    """Empty unless the plan has over so many times the counted traffic, or as many times less."""
    if not ((ratio := validation.trusted_fit.ratio) > factor or ratio < 1 / factor):
        return ""
    text = tr(
        "The plan has {ratio} times the counted traffic. Its figures are in {unit}, over the"
        " period of the demand. If the counts are not, set OBSERVED_FACTOR or MEASURE."
    )
    return text.format(ratio=format_number(ratio), unit=validation.unit)
