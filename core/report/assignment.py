"""The report of an assignment."""

from __future__ import annotations

import numpy as np

from ..analysis import summary
from ..plan import Plan, gap_between
from ..text import format_number, format_percent, tr
from .charts import share_chart
from .load import load_map, load_section
from .markup import Html
from .numbers import in_words
from .page import MOST_ROWS, key_figures, lead, page, paragraph, section, warning_boxes
from .rankings import bottleneck_section, bottlenecks, detour_section, shortfall_section
from .recipe import RunRecord, run_section

_SMALLEST_GAP = 1e-6  # a logarithmic scale has no place for 0


def assignment_report(plan: Plan, record: RunRecord) -> bytes:
    ranked = bottlenecks(plan)
    return page(
        tr("Rail freight assignment"),
        lead(summary.result_sentences(plan, in_words)),
        warning_boxes(summary.result_warnings(plan, in_words)),
        _key_figures(plan),
        load_map(plan, ranked[:MOST_ROWS]),
        bottleneck_section(plan, ranked),
        detour_section(plan),
        shortfall_section(plan),
        load_section(plan),
        _proof_section(plan),
        run_section(record),
    )


def _key_figures(plan: Plan) -> Html:
    carried = float(plan.served.sum())
    demand = plan.problem.demand.volume.sum() + plan.problem.left_out.volume.sum()
    figures = {
        tr("tonnes carried"): in_words(carried),
        tr("of the demand"): _share_carried(carried / demand if demand else 1),
        tr("tonne-km"): in_words(plan.tonne_km),
        tr("km average haul"): in_words(plan.average_km),
        tr("arcs over capacity"): format_number(np.count_nonzero(plan.arc_overload)),
    }
    return key_figures(figures)


def _share_carried(share: float) -> str:
    """Rounded down, so that nearly all never reads as all."""
    return f"{np.floor(share * 1000 + 1e-6) / 10:g}%"


def _proof_section(plan: Plan) -> Html:
    text = tr(
        "The plan costs {objective}, with any penalties for overload and unserved demand. It is"
        " proved that no plan costs less than {bound}. The search took {seconds} s."
    )
    figures = text.format(
        objective=format_number(plan.objective),
        bound=format_number(plan.lower_bound),
        seconds=format_number(float(f"{plan.seconds:.2g}")),
    )
    return section(tr("How near to optimal"), paragraph(figures), *_convergence(plan))


def _convergence(plan: Plan) -> list[Html]:
    gaps = np.array([gap_between(objective, bound) for _, objective, bound in plan.history])
    known = np.isfinite(gaps)
    if len(np.unique(gaps[known])) < 2:
        return []
    text = tr("The gap between the two fell as the search went on, and ended at {gap}.")
    about = text.format(gap=format_percent(plan.gap))
    shares = np.maximum(gaps[known], _SMALLEST_GAP)
    return [paragraph(about), share_chart(about, plan.history[known, 0], shares)]
