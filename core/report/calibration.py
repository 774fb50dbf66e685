"""The report of a calibration."""

from __future__ import annotations

import os

import numpy as np

from ..analysis.validation.sentences import format_r2
from ..arrays import Ints
from ..errors import not_none, require_type
from ..model.labels import node_labels
from ..planning.calibration.calibrate import Calibration
from ..planning.calibration.outcome import Outcome, outcome_sentences, outcome_warnings
from ..text import format_percent, format_whole, in_words, signed, tr
from ..units import using_units
from .html import (
    MOST_ROWS,
    Column,
    Html,
    lead,
    page,
    paragraph,
    saved,
    section,
    table,
    warning_boxes,
)
from .run_record import options_section
from .validation import detail_sections, scatter


def calibration_report(calibration: Calibration, path: str | os.PathLike[str] | None = None) -> str:
    """The ``REPORT`` of ``rffa:calibrate``, as HTML: before and after, and the largest changes.

    Args:
        calibration: From ``calibrate``.
        path: A file to save the page in as well.
    """
    require_type(calibration, Calibration, "calibrate")
    plan = not_none(calibration.plan)
    with using_units(plan.problem.units):
        return saved(calibration_page(calibration, options_section(plan.options)), path)


def calibration_page(calibration: Calibration, settings: Html) -> str:
    outcome = not_none(calibration.outcome)
    return page(
        tr("A rail freight plan fitted to counts"),
        lead(outcome_sentences(outcome, in_words)),
        warning_boxes(outcome_warnings(outcome)),
        _fit_table(outcome),
        _change_section(outcome),
        section(tr("Before the fit"), *scatter(outcome.before)),
        section(tr("After the fit"), *scatter(outcome.after)),
        *detail_sections(outcome.after),
        _method_section(outcome),
        settings,
    )


def _fit_table(outcome: Outcome) -> Html:
    trusted = ~outcome.before.suspect
    rows = outcome.r2s(trusted), outcome.r2s(np.ones_like(trusted))
    headings = tr("Before the fit"), tr("After the fit"), tr("On corridors left out of it")
    figures = (Column(heading, r2, format_r2) for heading, r2 in zip(headings, zip(*rows)))
    return table([Column("", [tr("r² without suspects"), tr("r² on all counts")]), *figures])


def _change_section(outcome: Outcome) -> Html:
    plan, (was, now) = outcome.before.plan, outcome.values
    demand, freight, names = plan.problem.demand, plan.problem.freight, []
    km = np.nan_to_num(plan.length_km)
    if outcome.settings.fit == "train_loads":
        about = tr("Net tonnes in a loaded train, ranked by the change in train-km.")
        size = np.bincount(demand.commodity, plan.served * km, len(was)) * np.abs(1 / now - 1 / was)
        commodity: Ints = np.arange(len(was))
    else:
        about = tr("The tonnes of a pair, ranked by the change in tonne-km.")
        size, commodity = np.abs(now - was) * km, demand.commodity
        names = [(tr("Origin"), demand.origin), (tr("Destination"), demand.destination)]
    rows = np.argsort(-size, kind="stable")[: min(MOST_ROWS, np.count_nonzero(size))]
    places = node_labels(plan.problem.network)
    columns = [Column(heading, places[nodes[rows]]) for heading, nodes in names]
    if freight.are_named:
        columns.append(Column(tr("Commodity"), freight.name[commodity[rows]]))
    columns += [
        Column(tr("Before the fit"), was[rows], format_whole),
        Column(tr("After the fit"), now[rows], format_whole),
        Column(tr("Change"), now[rows] / was[rows] - 1, signed(format_percent)),
    ]
    listed = table(columns, np.count_nonzero(size))
    return section(tr("The largest changes"), paragraph(about), listed)


def _method_section(outcome: Outcome) -> Html:
    of_loads = tr(
        "Train loads move from the given ones only as far as the counts ask. Commodities that pass"
        " the same counts, or are of one group, move together."
    )
    of_demand = tr(
        "The demand stays as near the given one as the counts allow. Many demands fit the same"
        " counts, so a single pair's tonnes are an estimate."
    )
    held_out = tr(
        "A fit always improves what it was fitted to. So it was made five more times, each without"
        " a fifth of the {count} corridors, and assigned. Those assignments give the figures on the"
        " corridors left out."
    )
    return section(
        tr("How it was fitted"),
        paragraph(of_loads if outcome.settings.fit == "train_loads" else of_demand),
        paragraph(held_out.format(count=outcome.corridors)),
    )
