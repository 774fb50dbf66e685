"""The report of what it would cost to lose each corridor, line, station or hazard zone."""

from __future__ import annotations

import os

import numpy as np

from .. import colours
from ..errors import not_none, require_type
from ..planning.losses.criticality import CriticalityTable
from ..planning.losses.ranking import LossRanking, ranking_sentences, ranking_warnings
from ..planning.losses.scan import Value
from ..planning.losses.scope import Loss
from ..text import format_number, format_percent, in_words, signed, tr
from ..units import using_units
from .assignment import busiest_stations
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

_MOST_LISTED = 25


def criticality_report(losses: CriticalityTable, path: str | os.PathLike[str] | None = None) -> str:
    """The ``REPORT`` of ``rffa:criticality``, as HTML: the findings, a map and the worst losses.

    Args:
        losses: From ``criticality``.
        path: A file to save the page in as well.
    """
    require_type(losses, CriticalityTable, "criticality")
    ranking = not_none(losses.ranking)
    with using_units(ranking.plan.problem.units):
        return saved(criticality_page(ranking, options_section(ranking.plan.options)), path)


def criticality_page(ranking: LossRanking, settings: Html) -> str:
    return page(
        tr("What the railway can least afford to lose"),
        lead(ranking_sentences(ranking, in_words)),
        warning_boxes(ranking_warnings(ranking)),
        _key_figures(ranking),
        _map_section(ranking),
        _table_section(ranking),
        _method_section(ranking),
        settings,
    )


def _key_figures(ranking: LossRanking) -> Html:
    if not (values := [value for _, value in ranking.rows]):
        return Html()
    severe = sum(ranking.share(value.cost) >= 0.01 for value in values)
    return key_figures(
        {
            tr("total cost with nothing lost"): in_words(ranking.plan.total_cost),
            tr("added by the worst loss"): format_percent(ranking.share(values[0].cost)),
            tr("losses would add 1% or more"): format_number(severe),
            tr("tonnes cut off, at the most"): in_words(max(value.cut_off for value in values)),
        }
    )


def _map_section(ranking: LossRanking) -> Html:
    network, rows = ranking.plan.problem.network, [r for r in ranking.rows if r[1].cost > 0]
    if network.shapes is None:
        return note(tr("The lines have no geometry, so there is no map."))
    if not rows:
        return Html()
    cost, lost, cut_off = by_arc = np.zeros((3, network.arc_count))
    for loss, value in reversed(rows):  # where losses share a line, it shows the worst
        by_arc[:, loss.shown] = np.array([[value.cost], [value.lost], [value.cut_off]])
    lines = [
        Lines(tr("Other lines"), colours.GREY, cost == 0),
        Lines(tr("Freight has another way"), colours.BLUE, (cost > 0) & (lost == 0), cost),
        Lines(tr("Freight is left behind"), colours.ORANGE, (lost > 0) & (cut_off == 0), cost),
        Lines(tr("Cost is an estimate"), colours.SLATE, np.isnan(lost) & (cut_off == 0), cost),
        Lines(tr("Freight is cut off"), colours.CRIMSON, cut_off > 0, cost),
    ]
    worst = [loss for loss, _ in rows[:MOST_ROWS]]
    xy = np.array([_badge_point(ranking, loss) for loss in worst])
    points = [Points(tr("Rank"), colours.INK, xy, numbered=True), _places(ranking, worst)]
    picture = network_map(network.shapes, lines, points, tr("in cost"))
    return section(tr("Where they are"), picture, note(tr("Width shows the cost of the loss.")))


def _places(ranking: LossRanking, worst: list[Loss]) -> Points:
    """Those that the worst losses are named after, and then the busiest."""
    busiest = busiest_stations(ranking.plan)
    named = [place for loss in worst if len(loss.xy) for place in zip(loss.ends, loss.xy[[0, -1]])]
    return busiest._replace(
        xy=np.vstack([*(xy for _, xy in named), busiest.xy]),
        names=[*(name for name, _ in named), *busiest.names],
    )


def _badge_point(ranking: LossRanking, loss: Loss) -> list[float]:
    count = len(loss.xy)
    middle = loss.xy if ranking.kind == "hazards" else loss.xy[(count - 1) // 2 : count // 2 + 1]
    return list(middle.mean(axis=0)) if count else [np.nan, np.nan]


def _table_section(ranking: LossRanking) -> Html:
    if not (rows := ranking.rows[:_MOST_LISTED]):
        return Html()
    losses, values = zip(*rows)
    columns = [
        Column("#", range(1, len(rows) + 1), format_number),
        Column(tr("Name"), (loss.name + " *" * value.estimated for loss, value in rows)),
        Column(tr("Carries (t)"), (loss.volume for loss in losses), in_words),
        Column(tr("Cost of losing it"), (value.cost for value in values), in_words),
        Column(tr("Proved rise"), (_proved_rise(ranking, value) for value in values)),
        Column(tr("No longer carried (t)"), (value.lost for value in values), in_words),
        Column(tr("Extra tonne-km"), (value.extra_tkm for value in values), signed(in_words)),
    ]
    marked = any(value.estimated for value in values)
    legend = note(tr("* An estimate between the proved bounds.")) if marked else Html()
    return section(tr("The worst losses"), table(columns, len(ranking.rows)), legend)


def _proved_rise(ranking: LossRanking, value: Value) -> str:
    shares = (round(ranking.share(cost), 6) + 0.0 for cost in (value.cost_low, value.cost_high))
    low, high = map(format_percent, shares)
    text = low if low == high else tr("{low} to {high}").format(low=low, high=high)
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def _method_section(ranking: LossRanking) -> Html:
    shut = {
        "corridors": tr("A corridor runs between junctions, and is cut at its busiest line."),
        "lines": tr("Each line is shut in both directions."),
        "stations": tr("Nothing starts, ends or passes at a station that is lost."),
        "hazards": tr(
            "A hazard zone shuts the track that it touches, as far as the next station or junction."
        ),
    }[ranking.kind]
    cost = tr(
        "Each is lost alone, for the whole period of the demand, and all freight may change its"
        " route. The cost is the rise in the total of transport costs, penalties for overload, and"
        " the price of the tonnes that are not carried. Where freight is cut off, that price"
        " decides the cost. How likely a loss is plays no part."
    )
    bounds = tr(
        "The true rise, between the best possible plans, is proved to lie within the bounds."
    )
    return section(
        tr("How it is measured"), paragraph(shut, cost), paragraph(bounds, _rest(ranking))
    )


def _rest(ranking: LossRanking) -> str:
    rest = [value for _, value in ranking.rows[ranking.top :] if value.estimated]
    if not rest:
        return ""
    text = tr(
        "Below the {top} worst, {count} costs are estimates. The bounds of {doubtful} of them reach"
        " above the last of those worst."
    )
    doubtful = sum(value.cost_high > ranking.values[ranking.top - 1].cost for value in rest)
    return text.format(top=ranking.top, count=format_number(len(rest)), doubtful=doubtful)
