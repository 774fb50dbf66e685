"""A plan's worst cases as tables: bottlenecks, detours, and demand that is not carried."""

from __future__ import annotations

import numpy as np

from ..analysis.arcs import load_ratios
from ..analysis.shipments import pair_columns, shipments
from ..analysis.stations import stations_of
from ..analysis.summary import arc_label
from ..arrays import Array, Flags, Floats, Ints, Texts
from ..plan import FULL, NO_PATH, PARTIAL, UNSERVED, Plan
from ..problem import AMBIGUOUS_STATION, SAME_STATION, UNKNOWN_STATION
from ..text import format_number, format_percent, tr
from .markup import Html
from .numbers import format_whole, in_words
from .page import MOST_ROWS, Column, paragraph, section, table

_NEGLIGIBLE = 1e-9  # of a length or a cost: rounding


def largest(values: Floats, among: Flags) -> Ints:
    """As many rows as a table shows."""
    rows = np.flatnonzero(among)
    return rows[np.argsort(-values[rows], kind="stable")][:MOST_ROWS]


def bottlenecks(plan: Plan) -> Ints:
    """The dearest first and, as overloaded arcs share one price, then the most overloaded."""
    is_priced = plan.price > _NEGLIGIBLE * plan.problem.network.cost.mean()
    arcs = np.flatnonzero(is_priced | (plan.arc_overload > 0))
    order: Ints = np.lexsort((-plan.arc_overload[arcs], -plan.price[arcs].round(1)))
    return arcs[order]


def bottleneck_section(plan: Plan, ranked: Ints) -> Html:
    if not len(ranked):
        return section(tr("Bottlenecks"), paragraph(tr("No link's capacity holds freight back.")))
    network, arcs = plan.problem.network, ranked[:MOST_ROWS]
    columns = [
        Column("#", range(1, len(arcs) + 1), format_number),
        Column(tr("Link"), (arc_label(network, arc) for arc in arcs)),
        Column(tr("Line id"), network.line_id[arcs], str),
        Column(tr("Capacity (t)"), network.capacity[arcs], format_whole),
        Column(tr("Volume (t)"), plan.volume[arcs], format_whole),
        Column(tr("Load"), load_ratios(plan)[arcs], "{:.1%}".format),
        Column(tr("Price"), plan.price[arcs], format_whole),
    ]
    return section(tr("Bottlenecks"), _about_prices(plan, arcs), table(columns, len(ranked)))


def detour_section(plan: Plan) -> Html:
    extra = np.nan_to_num(plan.length_km - plan.short_km)
    is_detour = (plan.served > 0) & (extra > _NEGLIGIBLE * plan.length_km)
    if not is_detour.any():
        return Html()
    pairs = largest(extra * plan.served, is_detour)
    text = tr("{share} of the tonnes leave their shortest path. These add the most tonne-km.")
    about = text.format(share=format_percent(plan.served[is_detour].sum() / plan.served.sum()))
    columns = [
        _pair_names(plan, pair_columns(plan, pairs)),
        Column(tr("Tonnes"), plan.served[pairs], format_whole),
        Column(tr("Route (km)"), plan.length_km[pairs], format_whole),
        Column(tr("Shortest path (km)"), plan.short_km[pairs], format_whole),
        Column(tr("Extra tonne-km"), (extra * plan.served)[pairs], format_whole),
    ]
    return section(tr("Largest detours"), paragraph(about), table(columns, int(is_detour.sum())))


def shortfall_section(plan: Plan) -> Html:
    if not (plan.unserved or plan.unroutable or len(plan.problem.left_out.volume)):
        return section(tr("Demand not carried"), paragraph(tr("None: all demand is carried.")))
    every = shipments(plan).columns
    lost = every["demand"] - every["served"]
    rows, reasons = largest(lost, lost > 0), _reasons()
    columns = [
        _pair_names(plan, {name: column[rows] for name, column in every.items()}),
        Column(tr("Why"), (reasons[status] for status in every["status"][rows])),
        Column(tr("Demand (t)"), every["demand"][rows], format_whole),
        Column(tr("Not carried (t)"), lost[rows], format_whole),
    ]
    text = tr("Of the {demand} t asked for, {lost} t are not carried.")
    about = text.format(demand=in_words(every["demand"].sum()), lost=in_words(lost.sum()))
    tables = _by_reason(every["status"], lost), table(columns, int((lost > 0).sum()))
    return section(tr("Demand not carried"), paragraph(about), *tables)


def _by_reason(status: Texts, lost: Floats) -> Html:
    groups = {why: lost[status == code] for code, why in _reasons().items() if code in status}
    columns = [
        Column(tr("Why"), groups),
        Column(tr("Pairs"), map(len, groups.values()), format_number),
        Column(tr("Not carried (t)"), map(np.sum, groups.values()), format_whole),
    ]
    return table(columns)


def _about_prices(plan: Plan, arcs: Ints) -> Html:
    network = plan.problem.network
    if not plan.price.any():
        return paragraph(tr("This method sets no prices, so links are ranked by their overload."))
    if np.array_equal(network.cost, network.length_km):
        meaning = tr("A link's price is the tonne-km that one more tonne of capacity would save.")
    else:
        meaning = tr("A link's price is the cost that one more tonne of capacity would save.")
    sentences = [meaning]
    if plan.overload:
        text = tr("It includes the penalty for overload, so it is never above {penalty}.")
        sentences.append(text.format(penalty=format_number(plan.options.penalty)))
    if plan.unserved:
        sentences.append(tr("It includes the price of the demand that could then be served."))
    if (load_ratios(plan)[arcs] < FULL).any():
        sentences.append(tr("A link that is not full has a price if more freight would not fit."))
    return paragraph(*sentences)


def _pair_names(plan: Plan, pairs: dict[str, Array]) -> Column:
    stations = stations_of(plan.problem)
    name = dict(zip(stations.id.tolist(), stations.name.tolist()))
    ends = zip(pairs["origin_id"], pairs["dest_id"])
    return Column(tr("Shipment"), (" → ".join(name.get(e) or e for e in pair) for pair in ends))


def _reasons() -> dict[str, str]:
    return {
        PARTIAL: tr("Room for only a part"),
        UNSERVED: tr("No room"),
        NO_PATH: tr("No path"),
        UNKNOWN_STATION: tr("Unknown station"),
        AMBIGUOUS_STATION: tr("Ambiguous station"),
        SAME_STATION: tr("Within one station"),
    }
