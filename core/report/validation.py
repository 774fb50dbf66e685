"""The report of a plan against counts."""

from __future__ import annotations

import math
import os

import numpy as np

from .. import colours
from ..analysis.validation.corridors import CorridorFit, suspect_corridors, worst_corridors
from ..analysis.validation.fit import CLOSE, agreement_labels, correlation, is_close, suspect_label
from ..analysis.validation.sentences import fit_sentences, fit_warnings, format_r2
from ..analysis.validation.validate import Validation, ValidationTable
from ..arrays import Flags
from ..errors import not_none, require_type
from ..model.labels import place_names
from ..schema import GROUP_FITS
from ..text import format_number, format_percent, format_whole, in_words, signed, tr
from ..units import using_units
from .assignment import busiest_stations
from .charts import Dots, scatter_plot
from .html import (
    MOST_ROWS,
    Column,
    Html,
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
from .svg_map import Lines, Points, network_map


def validation_report(counts: ValidationTable, path: str | os.PathLike[str] | None = None) -> str:
    """The ``REPORT`` of ``rffa:validate``, as HTML: a scatter plot, a map, the worst corridors.

    Args:
        counts: From ``validate``.
        path: A file to save the page in as well.
    """
    require_type(counts, ValidationTable, "validate")
    plan = not_none(counts.validation).plan
    with using_units(plan.problem.units):
        return saved(validation_page(counts, options_section(plan.options)), path)


def validation_page(counts: ValidationTable, settings: Html) -> str:
    validation = not_none(counts.validation)
    return page(
        tr("A rail freight plan against counts"),
        lead(fit_sentences(validation, in_words)),
        warning_boxes(fit_warnings(validation)),
        _key_figures(validation),
        section(tr("Modelled against observed"), *scatter(validation)),
        *detail_sections(validation),
        _method_section(validation),
        settings,
    )


def detail_sections(validation: Validation) -> list[Html]:
    """Where the plan is wrong, and where the counts are."""
    corridors = worst_corridors(validation)
    return [
        _map_section(validation, corridors[:MOST_ROWS]),
        _corridor_section(validation, corridors),
        _suspect_section(validation),
        _group_section(validation),
    ]


def _key_figures(validation: Validation) -> Html:
    fit, km = validation.fit, validation.plan.problem.network.length_km
    counted = km[validation.arcs].sum() / km.sum() if km.any() else math.nan
    by_length = correlation(validation.observed, validation.modelled, km[validation.arcs]) ** 2
    figures = {
        tr("r² on all counts"): (fit.r2, "{:.2f}".format),
        tr("r² without suspects"): (validation.trusted_fit.r2, "{:.2f}".format),
        tr("r² on all counts, weighted by length"): (by_length, "{:.2f}".format),
        tr("RMSE, in {unit}").format(unit=validation.unit): (fit.rmse, in_words),
        tr("modelled over observed"): (fit.ratio, "{:.2f}".format),
        tr("of the open km have a count"): (counted, format_percent),
    }
    return key_figures(
        {caption: "–" if math.isnan(n) else write(n) for caption, (n, write) in figures.items()}
    )


def _classes(validation: Validation) -> list[tuple[str, str, Flags]]:
    """A label, a colour and the rows of each, in the order of drawing."""
    observed, modelled, suspect = validation.observed, validation.modelled, validation.suspect
    close = is_close(observed, modelled)
    rows = close, ~close & (modelled < observed), ~close & (modelled > observed)
    trusted = [(*look, among & ~suspect) for look, among in zip(agreement_labels(), rows)]
    return [*trusted, (*suspect_label(), suspect)]


def scatter(validation: Validation) -> tuple[Html, Html]:
    about = tr("Each dot is an arc. On the diagonal, the plan equals the count.")
    xy = np.column_stack([validation.observed, validation.modelled])
    dots = [Dots(label, colour, xy[among]) for label, colour, among in _classes(validation)]
    axes = tr("Observed ({unit})"), tr("Modelled ({unit})")
    plot = scatter_plot(about, dots, *(axis.format(unit=validation.unit) for axis in axes))
    return paragraph(about), plot


def _map_section(validation: Validation, corridors: list[CorridorFit]) -> Html:
    network, arcs = validation.plan.problem.network, validation.arcs
    if network.shapes is None:
        return note(tr("The lines have no geometry, so there is no map."))
    every, error = np.arange(network.arc_count), np.zeros(network.arc_count)
    error[arcs] = np.abs(validation.modelled - validation.observed)
    lines = [Lines(tr("No count"), colours.PALE_GREY, ~np.isin(every, arcs))]
    for label, colour, among in _classes(validation)[:-1]:
        lines.append(Lines(label, colour, np.isin(every, arcs[among]), error))
    lines.append(Lines(*suspect_label(), np.isin(every, arcs[validation.suspect]), width=3))
    middles = np.array([each.arcs[len(each.arcs) // 2] for each in corridors], int)
    badges = Points(tr("Corridor"), colours.INK, network.shapes.middles(middles), numbered=True)
    points = [badges, busiest_stations(validation.plan)]
    picture = network_map(network.shapes, lines, points, validation.unit)
    return section(tr("Where they differ"), picture, note(tr("Width shows the difference.")))


def _corridor_section(validation: Validation, corridors: list[CorridorFit]) -> Html:
    if not corridors:
        return Html()
    about = tr(
        "A corridor is a run of arcs on which the plan is wrong in the same way. They are ranked"
        " by difference times length, and their figures are means along them."
    )
    advice = tr(
        "Too much on one corridor and too little on another beside it points to costs, capacities"
        " or barred lines. A gap with no such partner points to the demand, the train loads or"
        " the count itself."
    )
    listed = _corridor_table(validation, corridors, tr("Modelled ({unit})"))
    return section(tr("The worst corridors"), paragraph(about), listed, paragraph(advice))


def _suspect_section(validation: Validation) -> Html:
    if not (corridors := suspect_corridors(validation)):
        return Html()
    about = tr(
        "These counts are far from those on the lines before and after them, although little"
        " freight starts, ends or branches in between. Check them at their source. They are not"
        " among the plan's own errors above."
    )
    listed = _corridor_table(validation, corridors, tr("Counted nearby ({unit})"))
    return section(tr("Suspect counts"), paragraph(about), listed)


def _corridor_table(validation: Validation, corridors: list[CorridorFit], against: str) -> Html:
    shown, unit = corridors[:MOST_ROWS], validation.unit
    km, observed, expected = np.array([each[1:] for each in shown]).T
    columns = [
        Column("#", range(1, len(shown) + 1), format_number),
        Column(tr("Corridor"), _names(validation, shown)),
        Column(tr("Length (km)"), km, format_whole),
        Column(tr("Observed ({unit})").format(unit=unit), observed, format_whole),
        Column(against.format(unit=unit), expected, format_whole),
        Column(tr("Difference"), expected - observed, signed(format_whole)),
    ]
    return table(columns, len(corridors))


def _group_section(validation: Validation) -> Html:
    groups, labels = validation.groups().columns, GROUP_FITS.labels()
    if len(groups["group"]) < 2:
        return Html()
    written = {"group": None, "counts": format_number, "suspects": format_number}
    columns = [Column(labels[n], cells, written.get(n, format_r2)) for n, cells in groups.items()]
    return section(tr("The fit in each group"), table(columns))


def _names(validation: Validation, corridors: list[CorridorFit]) -> list[str]:
    problem = validation.plan.problem
    tail, head = problem.network.tail, problem.network.head
    ends = np.array([(tail[each.arcs[0]], head[each.arcs[-1]]) for each in corridors])
    names = place_names(problem, ends.ravel())
    joint = " → " if validation.opposite is None else " – "
    return list(map(joint.join, zip(names[::2], names[1::2])))


def _method_section(validation: Validation) -> Html:
    load = tr("The plan's figure is its load in {unit}, with any empties.")
    measure = (
        load if validation.measure == "load" else tr("The plan's figure is its loaded tonnes.")
    )
    directions = tr("Each direction is set against its own count.")
    if validation.opposite is not None:
        directions = tr("Each count is of both directions together, and so is the plan's figure.")
    weights = tr(
        "Every arc weighs the same, whatever its length, and a line's count holds for all of its"
        " arcs. An empty count is left out, but a count of 0 is not."
    )
    limits = tr(
        "r² says whether the plan is busy where the railway is. It does not change if every figure"
        " is doubled, and the busiest lines sway it most, so quote it with the ratio and with the"
        " share of arcs within {margin}. Counts that were used to tune the model are no test of it."
    )
    return section(
        tr("How it is measured"),
        paragraph(measure.format(unit=validation.unit), directions, weights),
        paragraph(limits.format(margin=format_percent(CLOSE))),
    )
