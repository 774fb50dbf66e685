"""The report of a study of scenarios, and the same figures as a workbook."""

from __future__ import annotations

import os
from collections.abc import Sequence
from itertools import count

import numpy as np

from .. import colours
from ..analysis.comparison.compare import comparison_of
from ..checks.warning_order import HeldWarnings
from ..errors import require_type
from ..model.table import Table
from ..planning.scenarios.appraisal import Appraisal, SolvedYear
from ..planning.scenarios.sentences import change_sentence, study_sentences, study_warnings
from ..planning.scenarios.study import Study
from ..schema import APPRAISAL, SCENARIO_SUMMARY, Output
from ..text import format_number, format_percent, format_whole, in_words, join_sentences, signed, tr
from ..units import TONNES, using_units
from . import workbook
from .charts import Interval, estimate_chart
from .comparison import change_map
from .html import (
    Column,
    Html,
    joined,
    key_figures,
    lead,
    note,
    page,
    paragraph,
    saved,
    section,
    table,
    warning_boxes,
)
from .run_record import options_section
from .warning_list import verdict_box, warnings_section

_MOST_MAPS = 12  # each adds up to a megabyte
_MONEY = "pv_benefit", "pv_cost", "npv", "npv_low", "npv_high"


def scenario_report(study: Study, path: str | os.PathLike[str] | None = None) -> str:
    """The ``REPORT`` of ``rffa:scenarios``, as HTML: which scenario pays, and why.

    Args:
        study: From ``scenarios``.
        path: A file to save the page in as well.
    """
    require_type(study, Study, "scenarios")
    first = study.runs[0][0].plan
    with using_units(first.problem.units):
        return saved(study_page(study, options_section(first.options)), path)


def scenario_workbook(study: Study, path: str | os.PathLike[str]) -> None:
    """The ``WORKBOOK`` of ``rffa:scenarios``: the appraisal, each year's benefit, and the runs.

    Args:
        study: From ``scenarios``.
        path: The XLSX file to write.
    """
    require_type(study, Study, "scenarios")
    with using_units(study.runs[0][0].plan.problem.units):
        workbook.save_workbook(study_sheets(study), path)


def study_page(study: Study, settings: Html, held: HeldWarnings | None = None) -> str:
    appraisals = {each.scenario: each for each in study.appraisals}
    each_scenario = (
        _scenario_section(study, own, appraisals.get(own[0].scenario), has_map=at < _MOST_MAPS)
        for at, own in enumerate(study.runs[1:])
    )
    return page(
        tr("Rail freight scenarios"),
        verdict_box(held),
        lead(study_sentences(study, in_words)),
        warning_boxes(study_warnings(study)),
        _appraisal_part(study) if appraisals else Html(),
        *each_scenario,
        section(tr("All runs"), _table(study, study.summary(), SCENARIO_SUMMARY)),
        section(tr("How it is measured"), *map(paragraph, _method(study))),
        warnings_section(held),
        settings,
    )


def _appraisal_part(study: Study) -> Html:
    ranked = sorted(study.appraisals, key=lambda each: -each.npv)
    about = tr("Each bar is a net present value, and its black line the range that is proved.")
    bars = [
        Interval(each.scenario, _colour(each), each.npv, each.npv_low, each.npv_high)
        for each in ranked
    ]
    chart = estimate_chart(about, bars, lambda amount: study.money(amount, in_words))
    return joined(chart, note(about), _table(study, study.appraisal(), APPRAISAL))


def _colour(appraisal: Appraisal) -> str:
    if appraisal.npv_low > 0:
        return colours.GREEN
    return colours.CRIMSON if appraisal.npv_high < 0 else colours.ORANGE


def _scenario_section(
    study: Study, own: Sequence[SolvedYear], appraisal: Appraisal | None, has_map: bool
) -> Html:
    first = study.runs[0]
    blocks = [_why(study, appraisal)] if appraisal else []
    blocks.append(paragraph(change_sentence(first[-1], own[-1], in_words)))
    blocks.append(_changes(study, own, appraisal))
    if has_map and own[-1].plan.problem.network.shapes:
        changes = comparison_of(first[-1].plan, own[-1].plan, None).changes
        blocks.append(change_map(own[-1].plan, changes))
        if len(own) > 1:
            blocks.append(note(tr("The map shows {year}.").format(year=own[-1].year)))
    return section(own[0].scenario, *blocks)


def _why(study: Study, appraisal: Appraisal) -> Html:
    figures = {tr("net present value"): study.money(appraisal.npv, in_words)}
    if not np.isnan(appraisal.bcr):
        figures[tr("benefit–cost ratio")] = _ratio(appraisal.bcr)
    if not np.isnan(appraisal.irr):
        figures[tr("rate of return")] = f"{appraisal.irr:.1f}%"
    text = tr(
        "It costs {investment} in {before}, or {cost} when discounted. Its benefits from {opens}"
        " to {last} are worth {benefit}."
    )
    amounts = {
        "investment": appraisal.investment,
        "cost": appraisal.pv_cost,
        "benefit": appraisal.pv_benefit,
    }
    years = {"before": appraisal.opens - 1, "opens": appraisal.opens, "last": study.terms.end}
    costs = text.format(**years, **{k: study.money(v, in_words) for k, v in amounts.items()})
    carbon = tr("Of that, {amount} is the value of CO₂.")
    carbon = carbon.format(amount=study.money(appraisal.pv_carbon, in_words))
    if appraisal.npv_low + appraisal.pv_cost > 0:
        proof = tr("It is proved that the benefit is real, and not the noise of unfinished runs.")
    elif appraisal.npv_high + appraisal.pv_cost < 0:
        proof = tr("It is proved that it does harm, even before its cost.")
    else:
        proof = tr("The benefit is within the runs' own gaps, so it may be only noise.")
    sentences = costs, carbon if appraisal.pv_carbon else "", proof
    return joined(key_figures(figures), paragraph(*sentences))


def _changes(study: Study, own: Sequence[SolvedYear], appraisal: Appraisal | None) -> Html:
    """By year, against the first scenario."""

    def figures(run: SolvedYear) -> list[float]:
        plan = run.plan
        carried, rest = plan.served.sum(), plan.total_cost - plan.transport_cost
        return [carried, plan.tonne_km, plan.transport_cost, rest, run.co2_t]

    change = np.subtract([*map(figures, own)], [*map(figures, study.runs[0])]).T
    rest = tr("Price of tonnes not carried, and penalties")
    headings = [tr("Tonnes carried"), tr("Tonne-km"), tr("Transport cost"), rest]
    headings += [SCENARIO_SUMMARY.labels()["co2_t"]] if study.terms.counts_co2 else []
    columns = [Column(tr("Year"), [run.year or "" for run in own])]
    columns += [Column(*each, signed(in_words)) for each in zip(headings, change)]
    if appraisal:
        columns.append(Column(_in_money(study, tr("Benefit")), appraisal.benefits, in_words))
    return table(columns)


def _method(study: Study) -> list[str]:
    terms, sentences = study.terms, []
    if study.appraisals:
        benefit = tr(
            "A year's benefit is the fall in the total cost against “{first}”, at {money} for each"
            " unit of cost. The total cost is that of transport, and the price of the tonnes that"
            " are not carried. Benefits are linear between the years that were solved, and level"
            " beyond them. All is discounted to {year} at {rate}% a year."
        )
        facts = {
            "first": study.runs[0][0].scenario,
            "money": study.money(terms.money_per_cost or 0),
            "year": study.base_year,
            "rate": format_number(terms.discount_rate),
        }
        bounds = tr(
            "Each run proves how much cheaper the best possible plan could be. The least and the"
            " most net present value follow from those proofs, with CO₂ as it is in the plans"
            " found. They say nothing of errors in the demand, the prices or the costs."
        )
        sentences += [benefit.format(**facts), bounds]
    if terms.counts_co2:
        text = tr(
            "CO₂ is {rail} g for each tonne-km by rail, and {road} g for each that is not carried."
        )
        rail, road = (format_number(grams or 0) for grams in (terms.rail_co2, terms.road_co2))
        with using_units(TONNES):
            worth = tr("A tonne of CO₂ is valued at {price}.")
        price = study.money(terms.carbon_price)
        sentences.append(
            join_sentences([text.format(rail=rail, road=road), worth.format(price=price)])
        )
    return sentences


def _table(study: Study, rows: Table, output: Output) -> Html:
    ways = {
        "scenario": None,
        "year": lambda year: f"{year:.0f}",
        "gap": lambda gap: format_percent(round(min(gap, 1), 6)),
        "bcr": _ratio,
        "irr": lambda rate: f"{rate:.1f}",
        "overload": format_whole,
    }
    shown = _headings(study, rows, output).items()
    return table(
        [Column(text, rows.columns[name], ways.get(name, in_words)) for name, text in shown]
    )


def _ratio(ratio: float) -> str:
    return f"{ratio:.2f}"


def _headings(study: Study, rows: Table, output: Output) -> dict[str, str]:
    """By field, but for those that this study leaves empty."""
    return {
        name: _in_money(study, label) if name in _MONEY else label
        for name, label in output.labels().items()
        if name not in ("year", "co2_t") or not np.isnan(rows.columns[name]).all()
    }


def _in_money(study: Study, label: str) -> str:
    currency = study.terms.currency
    return tr("{label} ({currency})").format(label=label, currency=currency) if currency else label


def study_sheets(study: Study) -> list[workbook.Sheet]:
    formats = {"scenario": "", "year": workbook.YEAR, "gap": "0.000%", "irr": "0.0"}
    formats["bcr"] = workbook.DECIMAL

    def columns(rows: Table, output: Output) -> list[workbook.Column]:
        return [
            workbook.Column(heading, rows.columns[name].tolist(), formats.get(name, workbook.WHOLE))
            for name, heading in _headings(study, rows, output).items()
        ]

    findings = [*study_sentences(study, in_words), *study_warnings(study)]
    runs = columns(study.summary(), SCENARIO_SUMMARY)
    if not study.appraisals:
        return [workbook.Sheet(tr("All runs"), runs, [*study_warnings(study), *_method(study)])]
    return [
        workbook.Sheet(tr("Appraisal"), columns(study.appraisal(), APPRAISAL)),
        workbook.Sheet(tr("Money by year"), _money_by_year(study)),
        workbook.Sheet(tr("All runs"), runs),
        workbook.Sheet(
            tr("Findings"), [workbook.Column("", [*findings, *_method(study)])], has_filter=False
        ),
    ]


def _money_by_year(study: Study) -> list[workbook.Column]:
    """So that a reader can check the sums, or try another rate."""
    rows = [
        (each.scenario, year, benefit, each.investment * (year < each.opens), factor)
        for each in study.appraisals
        for year, benefit, factor in zip(count(each.opens - 1), each.yearly, each.discount)
    ]
    names, years, benefit, investment, discount = zip(*rows)
    present = np.subtract(benefit, investment) * discount
    return [
        workbook.Column(tr("Scenario"), names),
        workbook.Column(tr("Year"), years, workbook.YEAR),
        workbook.Column(_in_money(study, tr("Benefit")), benefit, workbook.WHOLE),
        workbook.Column(_in_money(study, tr("Investment")), investment, workbook.WHOLE),
        workbook.Column(tr("Discount factor"), discount, "0.0000"),
        workbook.Column(_in_money(study, tr("Present value")), present, workbook.WHOLE),
    ]
