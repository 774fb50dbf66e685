"""The report of a choice of projects."""

from __future__ import annotations

import os

import numpy as np

from .. import colours
from ..analysis.summary import result_warnings
from ..arrays import Flags, Floats, Ints
from ..checks.warning_order import HeldWarnings
from ..errors import require_type
from ..model.labels import place_names
from ..planning.projects.candidates import Projects
from ..planning.projects.investment import (
    Investment,
    investment_sentences,
    investment_warnings,
    one_direction,
)
from ..text import format_list, format_number, format_percent, format_whole, in_words, signed, tr
from ..units import using_units
from .assignment import busiest_stations
from .charts import Curve, curve_chart
from .html import (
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
from .warning_list import verdict_box, warnings_section

_MOST_BADGES, _BOLD = 20, 5.0


def investment_report(investment: Investment, path: str | os.PathLike[str] | None = None) -> str:
    """The ``REPORT`` of ``rffa:invest``, as HTML: what to build, a map, and the curve of savings.

    Args:
        investment: From ``invest``.
        path: A file to save the page in as well.
    """
    require_type(investment, Investment, "invest")
    with using_units(investment.plan.problem.units):
        return saved(investment_page(investment, options_section(investment.plan.options)), path)


def investment_page(result: Investment, settings: Html, held: HeldWarnings | None = None) -> str:
    ranked = np.argsort(-result.within, kind="stable")
    chosen, others = ranked[result.is_chosen[ranked]], ranked[~result.is_chosen[ranked]]
    return page(
        tr("Rail projects for a budget"),
        verdict_box(held),
        lead(investment_sentences(result, in_words)),
        warning_boxes([*investment_warnings(result), *result_warnings(result.plan, in_words)]),
        _key_figures(result),
        _map(result, chosen[:_MOST_BADGES]),
        _chosen_section(result, chosen),
        _others_section(result, others),
        _curve_section(result),
        _change_section(result),
        _method_section(result),
        warnings_section(held),
        settings,
    )


def _key_figures(result: Investment) -> Html:
    return key_figures(
        {
            tr("projects chosen"): format_number(len(result.chosen)),
            tr("spent"): in_words(result.spent),
            tr("saved"): in_words(result.saving),
            **{
                money.heading: in_words(*money.cells)
                for money in _in_money(result, tr("saved"), np.array([result.saving]))
            },
            tr("the most that any set could save"): in_words(result.saving_bound),
        }
    )


def _map(result: Investment, numbered: Ints) -> Html:
    projects, network = result.projects, result.projects.problem.network
    if network.shapes is None:
        return note(tr("The lines have no geometry, so there is no map."))
    is_chosen, is_other = projects.on_arcs(result.is_chosen), projects.on_arcs(~result.is_chosen)
    lines = [
        Lines(tr("Other lines"), colours.GREY, ~is_chosen & ~is_other),
        Lines(tr("Not chosen"), colours.BLUE, is_other, width=_BOLD / 2),
        Lines(tr("Chosen upgrades"), colours.GREEN, is_chosen & ~projects.is_new, width=_BOLD),
        Lines(tr("Chosen new lines"), colours.ORANGE, is_chosen & projects.is_new, width=_BOLD),
    ]
    arcs, middles = one_direction(projects), np.full((len(numbered), 2), np.nan)
    for row, project in enumerate(numbered):
        if len(own := arcs[projects.of_arc[arcs] == project]):
            middles[row] = network.shapes.middles(own)[len(own) // 2]
    badges = Points(tr("Project"), colours.INK, middles, numbered=True)
    return network_map(network.shapes, lines, [badges, busiest_stations(result.plan)])


def _chosen_section(result: Investment, rows: Ints) -> Html:
    if not len(rows):
        return Html()
    about = tr(
        "“Alone” is what a project saves if nothing else is built. The last column is what the"
        " chosen set would lose without it. That is more where projects need one another, and less"
        " where they do the same job, so neither column adds up to the saving."
    )
    number = Column("#", range(1, len(rows) + 1), format_number)
    columns = [number, *_columns(result, rows, tr("Lost without it"))]
    return section(tr("What to build"), paragraph(about), table(columns))


def _others_section(result: Investment, rows: Ints) -> Html:
    if not len(rows):
        return Html()
    about = tr("The last column is what each would save on top of the chosen set, with more money.")
    columns = _columns(result, rows, tr("Gained with it"))
    return section(tr("What is left out"), paragraph(about), table(columns))


def _columns(result: Investment, rows: Ints, within: str) -> list[Column]:
    projects = result.projects
    return [
        Column(tr("Project"), projects.name[rows]),
        Column(tr("Between"), np.array(_end_stations(projects))[rows]),
        Column(tr("Cost"), projects.cost[rows], format_whole),
        Column(tr("Alone"), result.alone[rows], in_words),
        *_in_money(result, tr("Alone"), result.alone[rows]),
        Column(within, result.within[rows], in_words),
        *_in_money(result, within, result.within[rows]),
    ]


def _in_money(result: Investment, heading: str, savings: Floats) -> list[Column]:
    """The savings once more, if it is known what a unit of cost is worth."""
    if not result.money_per_cost:
        return []
    currency = result.currency or tr("money")
    label = tr("{label} ({currency})").format(label=heading, currency=currency)
    return [Column(label, savings * result.money_per_cost, in_words)]


def _end_stations(projects: Projects) -> list[str]:
    """By project, the places where its lines end. A ring has none, so it names one of its own."""
    network, arcs = projects.problem.network, one_direction(projects)
    ends: list[Ints] = []
    for project in range(len(projects)):
        own = arcs[projects.of_arc[arcs] == project]
        nodes, lines = np.unique([network.tail[own], network.head[own]], return_counts=True)
        is_end: Flags = lines == 1
        ends.append(nodes[is_end] if is_end.any() else nodes[:1])
    names = iter(place_names(projects.problem, np.concatenate(ends)))
    listed = ([next(names) for _ in nodes] for nodes in ends)
    return [" – ".join(own) if len(own) == 2 else format_list(own, 4) for own in listed]


def _curve_section(result: Investment) -> Html:
    if len(result.points) < 2:
        return Html()
    steps = result.curve().columns
    about = tr("Each budget has its own best set, which need not contain that of a smaller one.")
    curves = [
        Curve(tr("Proved limit"), colours.GREY, steps["budget"], steps["bound"]),
        Curve(tr("Best set found"), colours.GREEN, steps["budget"], steps["saving"]),
    ]
    columns = [
        Column(tr("Budget"), steps["budget"], format_whole),
        Column(tr("Spent"), steps["spent"], format_whole),
        Column(tr("Saving"), steps["saving"], in_words),
        *_in_money(result, tr("Saving"), steps["saving"]),
        Column(tr("Proved limit"), steps["bound"], in_words),
        Column(tr("Projects"), steps["projects"]),
    ]
    chart = curve_chart(about, curves, tr("Budget"), tr("Saving"))
    return section(tr("Saving against spending"), paragraph(about), chart, table(columns))


def _change_section(result: Investment) -> Html:
    labels = tr("Total cost"), tr("Transport cost"), tr("Tonnes not carried"), tr("Tonne-km")
    before, after = (
        np.array([plan.total_cost, plan.transport_cost, plan.lost, plan.tonne_km])
        for plan in (result.base, result.plan)
    )
    columns = [
        Column("", labels),
        Column(tr("Today"), before, format_whole),
        Column(tr("With the projects"), after, format_whole),
        Column(tr("Change"), after - before, signed(format_whole)),
    ]
    return section(tr("What changes"), table(columns))


def _method_section(result: Investment) -> Html:
    meaning = tr(
        "A saving is a fall in the total cost: that of transport, of any overload, and the price of"
        " the tonnes that are not carried. It is over the demand's period and in the unit of the"
        " lines' cost, so convert it before you set it against the projects' costs."
    )
    effort = tr(
        "The search solved {count} assignments in {seconds} s. Most stopped within {gap} of"
        " optimal, so each project's figures are uncertain by about that share of the total cost."
    )
    facts = {
        "seconds": format_number(result.seconds),
        "gap": format_percent(min(result.precision, 1)),
    }
    return section(
        tr("How it is measured"),
        paragraph(meaning),
        paragraph(effort.format(count=result.solves, **facts)),
    )
