"""The report of an assignment."""

from __future__ import annotations

import os

import numpy as np

from .. import colours
from ..analysis.bottlenecks import Bottleneck, bottleneck_labels, by_corridor
from ..analysis.results import load_ratios, shipment_columns, shipments
from ..analysis.summary import priced_out, result_sentences, result_warnings
from ..arrays import Array, Flags, Floats, Ints, Texts
from ..checks.warning_order import HeldWarnings
from ..errors import not_none
from ..model.labels import node_labels, places_of
from ..model.plan import Plan, gap_between, require_plans
from ..model.problem import Problem
from ..model.resources import Resources
from ..model.shapes import Shapes
from ..schema import (
    AMBIGUOUS_STATION,
    FULL,
    NO_PATH,
    PARTIAL,
    SAME_STATION,
    UNKNOWN_STATION,
    UNSERVED,
    LoadClass,
    load_classes,
)
from ..text import format_number, format_percent, format_whole, in_words, tr
from ..units import using_units
from .charts import Bar, bar_chart, share_chart
from .html import (
    MOST_ROWS,
    Column,
    Html,
    format_load,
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
from .svg_map import Lines, Points, network_map
from .warning_list import verdict_box, warnings_section

_SMALLEST_GAP = 1e-6  # a logarithmic scale has no place for 0
_PRICED_OUT = "priced_out"  # a reason beside the statuses
_NEGLIGIBLE = 1e-9  # of a length or a cost: rounding


def assignment_report(plan: Plan, path: str | os.PathLike[str] | None = None) -> str:
    """The ``REPORT`` of ``rffa:assign``, as HTML: key figures, a map, bottlenecks and detours.

    Args:
        plan: From ``solve`` or ``load_plan``.
        path: A file to save the page in as well.
    """
    require_plans(plan)
    with using_units(plan.problem.units):
        return saved(assignment_page(plan, options_section(plan.options)), path)


def assignment_page(plan: Plan, settings: Html, held: HeldWarnings | None = None) -> str:
    ranked = ranked_bottlenecks(plan)
    return page(
        tr("Rail freight assignment"),
        verdict_box(held),
        lead(result_sentences(plan, in_words, is_usable=not (held and held.to_mend))),
        warning_boxes(result_warnings(plan, in_words)),
        _key_figures(plan),
        _load_map(plan, _worst_of(ranked[:MOST_ROWS])),
        _bottleneck_section(plan, ranked),
        _commodity_section(plan),
        _detour_section(plan),
        _shortfall_section(plan),
        _load_section(plan),
        _proof_section(plan),
        warnings_section(held),
        settings,
    )


def _key_figures(plan: Plan) -> Html:
    carried = float(plan.served.sum())
    demand = plan.problem.demand.volume.sum() + plan.problem.left_out.volume.sum()
    figures = {
        tr("tonnes carried"): in_words(carried),
        tr("of the demand"): _share_carried(carried / demand if demand else 1),
        tr("tonne-km"): in_words(plan.tonne_km),
        tr("km average haul"): in_words(plan.average_km),
        tr("arcs over capacity"): format_number(
            np.count_nonzero(plan.resource_overload[: len(plan.volume)])
        ),
    }
    if at_nodes := np.count_nonzero(plan.resource_overload[len(plan.volume) :]):
        figures[tr("yards and terminals over capacity")] = format_number(at_nodes)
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


def _load_map(plan: Plan, bottlenecks: Ints) -> Html:
    shapes = plan.problem.network.shapes
    if shapes is None:
        return note(tr("The lines have no geometry, so there is no map."))
    xy = _bottleneck_positions(plan, shapes, bottlenecks)
    badges = Points(tr("Bottleneck"), colours.INK, xy, numbered=True)
    picture = network_map(shapes, _load_classes(plan), [badges, busiest_stations(plan)])
    return joined(picture, note(tr("Width shows tonnes, and colour the share of capacity used.")))


def busiest_stations(plan: Plan) -> Points:
    network, demand = plan.problem.network, plan.problem.demand
    tonnes = np.bincount(np.append(demand.origin, demand.destination), np.tile(plan.served, 2))
    nodes = np.argsort(-tonnes, kind="stable")[: np.count_nonzero(tonnes)]
    xy = network.node_xy
    if plan.problem.zones:
        zones = places_of(plan.problem)
        xy[zones.node] = np.column_stack([zones.x, zones.y])
    return Points("", colours.INK, xy[nodes], node_labels(network)[nodes].tolist())


def _load_section(plan: Plan) -> Html:
    length = plan.problem.network.length_km
    if np.isinf(plan.problem.network.capacity).all() or not length.any():
        return Html()
    bars = []
    for lines in reversed(_load_classes(plan)):
        km = float(length[lines.arcs].sum())
        figure = tr("{km} km, {share}").format(
            km=format_whole(km), share=format_percent(km / length.sum())
        )
        bars += [Bar(lines.legend, lines.colour, km, figure)] if km else []
    about = tr("Kilometres of line by the share of capacity used. Each direction counts by itself.")
    return section(tr("How full the lines are"), paragraph(about), bar_chart(about, bars))


def _load_classes(plan: Plan) -> list[Lines]:
    """In the order of drawing: the most urgent last."""
    ratio, used, over = load_ratios(plan), plan.load > 0, plan.arc_overload > 0

    def lines(load: LoadClass) -> Lines:
        fits = (load.low <= ratio) & (ratio < load.high) if load.has_capacity else np.isnan(ratio)
        arcs = over if load.is_overloaded else used & ~over & fits
        return Lines(load.label, load.colour, arcs, plan.volume)

    return [Lines(tr("Unused"), colours.PALE_GREY, ~used), *map(lines, reversed(load_classes()))]


def largest(values: Floats, among: Flags) -> Ints:
    """As many rows as a table shows."""
    rows = np.flatnonzero(among)
    return rows[np.argsort(-values[rows], kind="stable")][:MOST_ROWS]


def ranked_bottlenecks(plan: Plan) -> list[Bottleneck]:
    """The dearest resources first and, as overloaded ones share a price, the most overloaded."""
    unit = Resources(plan.problem).tonnes_a_unit
    price, excess = plan.resource_price / unit, plan.resource_overload * unit
    found = np.flatnonzero((price > _NEGLIGIBLE * plan.problem.network.cost.mean()) | (excess > 0))
    order: Ints = np.lexsort((-excess[found], -price[found].round(1)))
    return list(by_corridor(plan, found[order]))


def _bottleneck_section(plan: Plan, ranked: list[Bottleneck]) -> Html:
    if not ranked:
        return section(tr("Bottlenecks"), paragraph(tr("No link's capacity holds freight back.")))
    listed = ranked[:MOST_ROWS]
    about = tr("Links in a row with much the same load are one corridor, shown by its worst link.")
    notes = _about_prices(plan, _load_ratios(plan, _worst_of(listed))), paragraph(about)
    return section(tr("Bottlenecks"), *notes, table(bottleneck_columns(plan, listed), len(ranked)))


def bottleneck_columns(plan: Plan, listed: list[Bottleneck]) -> list[Column]:
    problem, shown = plan.problem, _worst_of(listed)
    line_id = [*map(str, problem.network.line_id), ""]
    capacity, load = Resources(problem).capacity[shown], plan.resource_load[shown]
    return [
        Column("#", range(1, len(shown) + 1), format_number),
        Column(tr("Corridor"), bottleneck_labels(problem, listed)),
        Column(tr("Line id"), (line_id[min(each, len(line_id) - 1)] for each in shown), str),
        *_load_columns(problem, shown, capacity, load),
        Column(tr("Load"), _load_ratios(plan, shown), format_load),
        Column(tr("Price"), plan.resource_price[shown], format_whole),
        Column(tr("Tight links"), (each.links for each in listed), format_number),
    ]


def _load_ratios(plan: Plan, resources: Ints) -> Floats:
    capacity = Resources(plan.problem).capacity[resources]
    ratios: Floats = plan.resource_load[resources] / np.where(capacity > 0, capacity, np.nan)
    return ratios


def _worst_of(bottlenecks: list[Bottleneck]) -> Ints:
    return np.array([each.worst for each in bottlenecks], np.int64)


def _load_columns(problem: Problem, shown: Ints, capacity: Floats, load: Floats) -> list[Column]:
    """Terminals are in tonnes even where all else is in trains, so then each row has its unit."""
    in_trains = problem.in_trains & (shown < Resources(problem).first_terminal)
    limit, used, units = tr("Capacity (t)"), tr("Volume (t)"), []
    if in_trains.all():
        limit, used = tr("Capacity (trains)"), tr("Trains")
    elif in_trains.any():
        limit, used = tr("Capacity"), tr("Used")
        units = [Column(tr("Unit"), np.where(in_trains, tr("trains"), tr("t")))]
    elif problem.freight.empty.any() and not problem.in_trains:
        used = tr("With empties (t)")
    return [*units, Column(limit, capacity, format_whole), Column(used, load, format_whole)]


def _bottleneck_positions(plan: Plan, shapes: Shapes, resources: Ints) -> Floats:
    network = plan.problem.network
    xy = network.node_xy[(resources - network.arc_count) % network.node_count]
    on_arcs = resources < network.arc_count
    xy[on_arcs] = shapes.middles(resources[on_arcs])
    return xy


def _commodity_section(plan: Plan) -> Html:
    if not plan.problem.freight.are_named:
        return Html()
    every = commodity_columns(plan)
    shown = [column._replace(cells=list(column.cells)[:MOST_ROWS]) for column in every]
    return section(tr("Commodities"), table(shown, len(list(every[0].cells))))


def commodity_columns(plan: Plan) -> list[Column]:
    """A row for each group, or commodity without one. The most tonne-km come first."""
    freight, commodity = plan.problem.freight, plan.problem.demand.commodity
    names, group = np.unique(freight.group_or_name, return_inverse=True)
    figures = (
        plan.problem.demand.volume,
        plan.served,
        plan.served * plan.length_km,
        plan.served * not_none(plan.railway).cost,
        plan.served / freight.train_t[commodity],
    )
    demand, served, tonne_km, cost, trains = (
        np.bincount(group[commodity], np.nan_to_num(each), len(names)) for each in figures
    )
    out = plan.problem.left_out
    left_out = [out.volume[out.commodity == name].sum() for name in freight.name]
    demand = demand + np.bincount(group, left_out)
    rows = np.argsort(-tonne_km, kind="stable")
    rows = rows[demand[rows] > 0]
    return [
        Column(tr("Commodity"), names[rows]),
        Column(tr("Demand (t)"), demand[rows], format_whole),
        Column(tr("Served (t)"), served[rows], format_whole),
        Column(tr("Tonne-km"), tonne_km[rows], format_whole),
        Column(tr("Transport cost"), cost[rows], format_whole),
        *([Column(tr("Loaded trains"), trains[rows], format_whole)] if freight.in_trains else []),
    ]


def _detour_section(plan: Plan) -> Html:
    extra = np.nan_to_num(plan.length_km - plan.short_km)
    is_detour = (plan.served > 0) & (extra > _NEGLIGIBLE * plan.length_km)
    if not is_detour.any():
        return Html()
    pairs = largest(extra * plan.served, is_detour)
    text = tr("{share} of the tonnes leave their shortest path. These add the most tonne-km.")
    about = text.format(share=format_percent(plan.served[is_detour].sum() / plan.served.sum()))
    columns = [
        _pair_names(plan, shipment_columns(plan, pairs)),
        Column(tr("Tonnes"), plan.served[pairs], format_whole),
        Column(tr("Route (km)"), plan.length_km[pairs], format_whole),
        Column(tr("Shortest path (km)"), plan.short_km[pairs], format_whole),
        Column(tr("Extra tonne-km"), (extra * plan.served)[pairs], format_whole),
    ]
    return section(tr("Largest detours"), paragraph(about), table(columns, int(is_detour.sum())))


def _shortfall_section(plan: Plan) -> Html:
    if not (plan.unserved or plan.unroutable or len(plan.problem.left_out.volume)):
        return section(tr("Demand not carried"), paragraph(tr("None: all demand is carried.")))
    every = shipments(plan).columns
    lost = every["demand"] - every["served"]
    rows, reasons = largest(lost, lost > 0), _reasons(plan.problem)
    why = every["status"].astype(object)
    why[np.flatnonzero(priced_out(plan))] = _PRICED_OUT
    columns = [
        _pair_names(plan, {name: column[rows] for name, column in every.items()}),
        Column(tr("Why"), (reasons[code] for code in why[rows])),
        Column(tr("Demand (t)"), every["demand"][rows], format_whole),
        Column(tr("Not carried (t)"), lost[rows], format_whole),
    ]
    text = tr("Of the {demand} t asked for, {lost} t are not carried.")
    about = text.format(demand=in_words(every["demand"].sum()), lost=in_words(lost.sum()))
    tables = _by_reason(reasons, why, lost), table(columns, int((lost > 0).sum()))
    return section(tr("Demand not carried"), paragraph(about), *tables)


def _by_reason(reasons: dict[str, str], why: Texts, lost: Floats) -> Html:
    groups = {text: lost[why == code] for code, text in reasons.items() if code in why}
    columns = [
        Column(tr("Why"), groups),
        Column(tr("Pairs"), map(len, groups.values()), format_number),
        Column(tr("Not carried (t)"), map(np.sum, groups.values()), format_whole),
    ]
    return table(columns)


def _about_prices(plan: Plan, load_ratio: Floats) -> Html:
    if not plan.resource_price.any():
        return paragraph(tr("This method sets no prices, so links are ranked by their overload."))
    exact = tr("Flows move whole, so to know what an upgrade saves, run the assignment with it.")
    sentences = [_meaning_of_prices(plan.problem), exact]
    if plan.overload:
        text = tr("The price includes the penalty for overload, so it is never above {penalty}.")
        most = plan.options.penalty * plan.problem.mean_train
        sentences.append(text.format(penalty=format_number(np.ceil(most))))
    if plan.unserved:
        sentences.append(tr("The price includes the value of the demand that is left unserved."))
    if (load_ratio < FULL).any():
        sentences.append(tr("A link that is not full has a price if more freight would not fit."))
    return paragraph(*sentences)


def _meaning_of_prices(problem: Problem) -> str:
    if problem.in_trains:
        return tr(
            "A price is a guide to what room for one more train is worth, as a cost; at a terminal,"
            " for one more tonne."
        )
    if np.array_equal(problem.network.cost, problem.network.length_km):
        return tr("A link's price is a guide to what a tonne of its capacity is worth, in km.")
    return tr("A link's price is a guide to what a tonne of its capacity is worth, as a cost.")


def _pair_names(plan: Plan, pairs: dict[str, Array]) -> Column:
    places = places_of(plan.problem)
    name = dict(zip(places.id.tolist(), places.name.tolist()))
    ends = zip(pairs["origin_id"], pairs["dest_id"])
    names = [" → ".join(name.get(end) or end for end in pair) for pair in ends]
    if "commodity" in pairs:
        names = [f"{pair} ({commodity})" for pair, commodity in zip(names, pairs["commodity"])]
    return Column(tr("Shipment"), names)


def _reasons(problem: Problem) -> dict[str, str]:
    zones = problem.zones is not None
    return {
        PARTIAL: tr("Room for only a part"),
        UNSERVED: tr("No room"),
        _PRICED_OUT: tr("Its route costs more than its price"),
        NO_PATH: tr("No path"),
        UNKNOWN_STATION: tr("Unknown zone") if zones else tr("Unknown station"),
        AMBIGUOUS_STATION: tr("Ambiguous zone") if zones else tr("Ambiguous station"),
        SAME_STATION: tr("Within one zone") if zones else tr("Within one station"),
    }
