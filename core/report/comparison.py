"""The report of a comparison."""

from __future__ import annotations

import math
import os

import numpy as np

from .. import colours
from ..analysis.compare import arc_changes, change_sentences, change_warnings
from ..arrays import Flags
from ..plan import Plan, require_plans
from ..schema import ADDED, KEPT, REMOVED
from ..table import Table
from ..text import format_percent, format_whole, in_words, signed, tr
from .assignment import busiest_stations, largest
from .html import Column, Html, lead, page, saved, section, table, warning_boxes
from .run_record import options_section
from .svg_map import Lines, network_map

_FAINT = 0.02  # of the largest change: smaller ones would colour the whole map


def comparison_report(base: Plan, plan: Plan, path: str | os.PathLike[str] | None = None) -> str:
    """The ``REPORT`` of ``rffa:compare``, as HTML: both plans' figures, and a map of the changes.

    Args:
        base: The plan before the change.
        plan: The plan after it.
        path: A file to save the page in as well.
    """
    require_plans(base, plan)
    changes = arc_changes(base, plan)
    return saved(comparison_page(base, plan, changes, options_section(plan.options)), path)


def comparison_page(base: Plan, plan: Plan, changes: Table, settings: Html) -> str:
    state, change = changes.columns["state"], changes.columns["change"]
    return page(
        tr("Comparison of two rail freight plans"),
        lead(change_sentences(base, plan, changes, in_words)),
        warning_boxes(change_warnings(base, plan, changes)),
        _side_by_side(base, plan),
        _change_map(plan, changes),
        section(tr("Arcs added"), _arcs(changes, state == ADDED)),
        section(tr("Arcs closed or removed"), _arcs(changes, state == REMOVED)),
        section(tr("Largest gains"), _arcs(changes, (state == KEPT) & (change > 0))),
        section(tr("Largest losses"), _arcs(changes, (state == KEPT) & (change < 0))),
        settings,
    )


def _side_by_side(base: Plan, plan: Plan) -> Html:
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


def _figures(plan: Plan) -> dict[str, float]:
    return {
        tr("Tonnes carried"): float(plan.served.sum()),
        tr("Tonne-km"): plan.tonne_km,
        tr("Average haul (km)"): plan.average_km,
        tr("Tonnes over capacity"): plan.overload,
        tr("Tonnes unserved"): plan.unserved,
        tr("Tonnes with no path"): plan.unroutable,
        tr("Objective: transport cost and penalties"): plan.objective,
        tr("Lower bound on the objective"): plan.lower_bound,
    }


def _change_map(plan: Plan, changes: Table) -> Html:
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
