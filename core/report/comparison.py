"""The report of a comparison."""

from __future__ import annotations

import math
import os

import numpy as np

from .. import colours
from ..analysis.comparison.carriage import Carriage
from ..analysis.comparison.change_summary import change_sentences, change_warnings
from ..analysis.comparison.compare import Comparison, comparison_of
from ..analysis.filters import Names
from ..arrays import Flags
from ..model.plan import Plan, require_plans
from ..model.table import Table
from ..schema import ADDED, KEPT, REMOVED
from ..text import format_percent, format_whole, in_words, signed, tr
from ..units import using_units
from .assignment import busiest_stations, largest
from .html import Column, Html, lead, page, saved, section, table, warning_boxes
from .run_record import options_section
from .svg_map import Lines, network_map

_FAINT = 0.02  # of the largest change: smaller ones would colour the whole map


def comparison_report(
    base: Plan,
    plan: Plan,
    path: str | os.PathLike[str] | None = None,
    *,
    commodities: Names = None,
) -> str:
    """The ``REPORT`` of ``rffa:compare``, as HTML: both plans' figures, and a map of the changes.

    Args:
        base: The plan before the change.
        plan: The plan after it.
        path: A file to save the page in as well.
        commodities: As for ``compare``.
    """
    require_plans(plan)
    with using_units(plan.problem.units):
        comparison = comparison_of(base, plan, commodities)
        return saved(comparison_page(comparison, options_section(plan.options)), path)


def comparison_page(comparison: Comparison, settings: Html) -> str:
    base, plan, changes = comparison
    state, change = changes.columns["state"], changes.columns["change"]
    return page(
        tr("Comparison of two rail freight plans"),
        lead(change_sentences(base, plan, changes, in_words)),
        warning_boxes(change_warnings(base, plan, changes)),
        _side_by_side(base, plan),
        change_map(plan.plan, changes),
        section(tr("Arcs added"), _arcs(changes, state == ADDED)),
        section(tr("Arcs closed or removed"), _arcs(changes, state == REMOVED)),
        section(tr("Largest gains"), _arcs(changes, (state == KEPT) & (change > 0))),
        section(tr("Largest losses"), _arcs(changes, (state == KEPT) & (change < 0))),
        settings,
    )


def _side_by_side(base: Carriage, plan: Carriage) -> Html:
    names = list(_figures(plan))
    before, after = (np.array(list(_figures(each).values())) for each in (base, plan))
    change = np.where(np.isclose(before, after, rtol=1e-9, atol=0), 0, after - before)
    columns = [
        Column("", names),
        Column(tr("Base"), before, format_whole),
        Column(tr("Plan"), after, format_whole),
        Column(tr("Change"), change, signed(format_whole)),
        Column("%", change / np.where(before > 0, before, math.nan), signed(format_percent)),
    ]
    return table(columns)


def _figures(carriage: Carriage) -> dict[str, float]:
    plan = carriage.plan

    def of_all(label: str) -> str:
        return tr("{figure} (all commodities)").format(figure=label) if carriage.is_part else label

    return {
        tr("Tonnes not carried, for any reason"): carriage.lost,
        of_all(tr("Total cost, with the price of the tonnes not carried")): plan.total_cost,
        tr("Tonnes carried"): carriage.served,
        tr("Tonne-km"): carriage.tonne_km,
        tr("Average haul (km)"): carriage.average_km,
        of_all(tr("Tonnes over capacity")): plan.overload,
        tr("Tonnes unserved"): carriage.unserved,
        tr("Tonnes with no path"): carriage.unroutable,
        of_all(tr("Objective: transport cost and penalties")): plan.objective,
        of_all(tr("Lower bound on the objective")): plan.lower_bound,
    }


def change_map(plan: Plan, changes: Table) -> Html:
    state, change = changes.columns["state"], changes.columns["change"]
    size = np.abs(change)
    shows = size > _FAINT * size.max()
    lines = [
        Lines(tr("Little or no change"), colours.PALE_GREY, (state == KEPT) & ~shows),
        Lines(tr("Less freight"), colours.BLUE, (state == KEPT) & shows & (change < 0), size),
        Lines(tr("More freight"), colours.ORANGE, (state == KEPT) & shows & (change > 0), size),
        Lines(tr("Line added"), colours.GREEN, state == ADDED, size),
        Lines(tr("Line closed"), colours.CRIMSON, state == REMOVED, size),
    ]
    return network_map(changes.shapes, lines, [busiest_stations(plan)])


def _arcs(changes: Table, among: Flags) -> Html:
    rows = largest(np.abs(changes.columns["change"]), among)
    shown = {name: column[rows] for name, column in changes.columns.items()}
    tails, heads = (
        np.where(shown[f"{end}_name"] == "", shown[f"{end}_id"], shown[f"{end}_name"])
        for end in ("from", "to")
    )
    columns = [
        Column(tr("Link"), map(" → ".join, zip(tails, heads))),
        Column(tr("Length (km)"), shown["length_km"], format_whole),
        Column(tr("Base volume (t)"), shown["base_vol"], format_whole),
        Column(tr("Volume (t)"), shown["volume"], format_whole),
        Column(tr("Change (t)"), shown["change"], signed(format_whole)),
    ]
    return table(columns, int(among.sum()))
