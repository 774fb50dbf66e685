"""A plan in plain sentences, for the log and the report."""

from __future__ import annotations

from itertools import islice
from typing import Callable, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ..arrays import Flags, Floats
from ..checks.capacity_unit import WRONG_UNIT_USE
from ..checks.no_path import causes_in_words
from ..model.labels import arc_label, node_label
from ..model.options import Method, Options
from ..model.plan import Plan, Verdict, require_plans
from ..model.resources import Resources
from ..schema import AMBIGUOUS_STATION, SAME_STATION, UNKNOWN_STATION
from ..solver.common.instance import least_costs
from ..solver.solve import solve
from ..text import format_number, format_percent, join_list, join_sentences, tr, warn
from ..units import using_units
from .bottlenecks import bottleneck_labels, by_corridor
from .trees import largest_destinations, tree_rows

NumberFormat = Callable[[float], str]  # of tonnes: a log gives every digit, a report only the first
_LEAST_COSTS: WeakKeyDictionary[Plan, Floats] = WeakKeyDictionary()  # the log and report both ask


def summary(plan: Plan) -> str:
    """What ``rffa:assign`` says of a plan in its log, a sentence or two to a line.

    It gives the tonnes carried, how near to optimal the plan is proved to be, where every tonne
    has gone, and what would remove any overload.

    Args:
        plan: From ``solve`` or ``load_plan``.
    """
    require_plans(plan)
    with using_units(plan.problem.units):
        return "\n".join([*result_sentences(plan), balance(plan), *result_warnings(plan)])


def result_sentences(
    plan: Plan, write: NumberFormat = format_number, is_usable: bool = True
) -> list[str]:
    """What was carried and what capacity costs; and, if that makes sense, how near to optimal."""
    carried = tr("{tonnes} t are carried: {tonne_km} tonne-km, an average haul of {haul} km.")
    tonnes, haul = write(plan.served.sum()), write(plan.average_km)
    sentences = [carried.format(tonnes=tonnes, tonne_km=write(plan.tonne_km), haul=haul)]
    shortest = float(plan.served[plan.routable] @ plan.short_km[plan.routable])
    if plan.tonne_km > shortest * (1 + 1e-9) > 0:
        text = tr("That is {share} more tonne-km than on the shortest paths.")
        sentences.append(text.format(share=format_percent(plan.tonne_km / shortest - 1)))
    elif shortest:
        sentences.append(tr("Every tonne takes its shortest path."))
    sentences += _trains_and_empties(plan, write)
    if not is_usable or _is_absurd(plan):
        return sentences
    if plan.gap < 1e-9:
        sentences.append(tr("The plan is proved to be optimal."))
    elif plan.gap < 1:  # a wider one proves nothing worth saying
        text = tr("The plan is proved to be within {gap} of the best possible.")
        sentences.append(text.format(gap=format_percent(plan.gap)))
    return sentences + _why_the_gap_is_wide(plan)


def _is_absurd(plan: Plan) -> bool:
    """Whether the lines carry so many times their capacity that the units must differ."""
    network = plan.problem.network
    km = network.length_km * np.isfinite(network.capacity)
    room = np.nan_to_num(network.capacity, posinf=0) @ km
    return bool(plan.own_load @ km > WRONG_UNIT_USE * room > 0)


def _trains_and_empties(plan: Plan, write: NumberFormat) -> list[str]:
    problem, freight = plan.problem, plan.problem.freight
    commodity = problem.demand.commodity
    empties = plan.served * freight.empty[commodity]
    if problem.in_trains:
        text = tr("{loaded} loaded trains and {empty} empty ones run {km} train-km.")
        loaded, empty = (
            (tonnes / freight.train_t[commodity]).sum() for tonnes in (plan.served, empties)
        )
        km = (plan.own_load * problem.network.length_km).sum()
        # A day's trains may be only a few, and then their fractions matter.
        loaded, empty, km = (write(round(n, 1 if n < 100 else 0)) for n in (loaded, empty, km))
        return [text.format(loaded=loaded, empty=empty, km=km)]
    text = tr("Empties with room for {tonnes} t are sent back.")
    return [text.format(tonnes=write(empties.sum()))] if empties.any() else []


def _why_the_gap_is_wide(plan: Plan) -> list[str]:
    if (flow := flow_behind_gap(plan)) is None:
        return []
    text = tr(
        "The gap is wide because single flows are large: one is {share} of the capacity of {arc}."
        " The proof lets a flow split between routes, and the tree rule does not, so even the best"
        " plan may have a gap like this."
    )
    arc = arc_label(plan.problem.network, flow.arc)
    return [text.format(share=format_percent(flow.share), arc=arc)]


def balance(plan: Plan) -> str:
    """Where every tonne that was read has gone."""
    out = plan.problem.left_out
    text = tr(
        "{read} t read = {served} served + {unserved} unserved + {no_path} with no path"
        " + {unknown} with an unknown or ambiguous station + {same} within one station."
    )
    if plan.problem.zones:
        text = tr(
            "{read} t read = {served} served + {unserved} unserved + {no_path} with no path"
            " + {unknown} with an unknown or ambiguous zone + {same} within one zone."
        )
    return text.format(
        read=format_number(plan.problem.demand.volume.sum() + out.volume.sum()),
        served=format_number(plan.served.sum()),
        unserved=format_number(plan.unserved),
        no_path=format_number(plan.unroutable),
        unknown=format_number(
            out.volume[np.isin(out.status, (UNKNOWN_STATION, AMBIGUOUS_STATION))].sum()
        ),
        same=format_number(out.volume[out.status == SAME_STATION].sum()),
    )


def result_warnings(plan: Plan, write: NumberFormat = format_number) -> list[str]:
    """What stands between this plan and its use."""
    return list(_tonnes_by_warning(plan, write))


def log_result_warnings(plan: Plan, is_cause_known: bool) -> None:
    """Freight that a closure cuts off is an answer, and not a fault to be mended."""
    is_explained = is_cause_known or plan.problem.network.closed_cost
    mend = "" if is_explained else tr("Run “Check rail network” for the freight with no path")
    for at, (text, tonnes) in enumerate(_tonnes_by_warning(plan, format_number).items()):
        warn(text, tonnes, mend if plan.unroutable and not at else "")


def _tonnes_by_warning(plan: Plan, write: NumberFormat) -> dict[str, float]:
    found = {_no_path(plan, write): plan.unroutable} if plan.unroutable else {}
    if plan.unserved:
        found[_unserved(plan, write)] = plan.unserved
    if plan.overload:
        unit = tr("Check that the capacities have the demand's unit and period.")
        text = join_sentences(
            [_overload(plan, write), unit if _is_absurd(plan) else _way_out(plan)]
        )
        found[text] = float((plan.resource_overload * Resources(plan.problem).tonnes_a_unit).max())
    if plan.timed_out:
        text = tr("The time limit cut the search short; this is the best plan so far.")
        found[text] = min(plan.gap, 1) * float(plan.served.sum())
    return found


def _named(plan: Plan, ranking: Floats) -> str:
    """The first few corridors of the resources that have a value above 0."""
    ranked = np.argsort(-ranking, kind="stable")[: np.count_nonzero(ranking > 0)]
    return join_list(bottleneck_labels(plan.problem, list(islice(by_corridor(plan, ranked), 5))))


def priced_out(plan: Plan) -> Flags:
    """The pairs that would stay behind on an empty network too: no route is within their price.

    The plan's own route does not tell, as it may be a detour round a bottleneck.
    """
    problem = plan.problem
    dearest = problem.cost_ceiling * problem.most_parts
    flags: Flags = (plan.pair_unserved > 0) & (problem.unserved_price < dearest)
    if flags.any():
        if plan not in _LEAST_COSTS:
            _LEAST_COSTS[plan] = least_costs(problem, plan.options)
        flags &= _LEAST_COSTS[plan] > problem.unserved_price
    return flags


def _unserved(plan: Plan, write: NumberFormat) -> str:
    is_too_dear = priced_out(plan)
    too_dear, no_room = (plan.pair_unserved[each].sum() for each in (is_too_dear, ~is_too_dear))
    if not (too_dear and no_room):
        return _too_dear(too_dear, write) if too_dear else _no_room(plan, write)
    text = tr(
        "Of the unserved, {tonnes} t have routes that cost more than their price, and {others} t"
        " lack capacity."
    )
    causes = text.format(tonnes=write(too_dear), others=write(no_room))
    return join_sentences([_no_room(plan, write), causes])


def _no_room(plan: Plan, write: NumberFormat) -> str:
    tonnes, load = write(plan.unserved), plan.resource_load
    if dearest := _named(plan, plan.resource_price / Resources(plan.problem).tonnes_a_unit):
        text = tr("{tonnes} t are left unserved. The dearest bottlenecks: {arcs}.")
        return text.format(tonnes=tonnes, arcs=dearest)
    if full := _named(plan, load * (load >= (1 - 1e-9) * Resources(plan.problem).capacity)):
        text = tr(
            "{tonnes} t are left unserved. These are full: {arcs}. Other lines may have room, but"
            " the freight for one destination cannot split between routes."
        )
        return text.format(tonnes=tonnes, arcs=full)
    return _too_dear(plan.unserved, write)


def _too_dear(tonnes: float, write: NumberFormat) -> str:
    text = tr("{tonnes} t are left unserved, as their routes cost more than their price.")
    return text.format(tonnes=write(tonnes))


def _overload(plan: Plan, write: NumberFormat) -> str:
    excess, resources = plan.resource_overload, Resources(plan.problem)
    text = tr("Arcs over capacity: {count}, by {tonnes} t summed over them. The worst: {arcs}.")
    if resources.at_nodes(excess).any():
        text = tr(
            "Arcs, yards and terminals over capacity: {count}, by {tonnes} t summed over them. The"
            " worst: {arcs}."
        )
    count, worst = np.count_nonzero(excess), _named(plan, excess * resources.tonnes_a_unit)
    sentences = [text.format(count=format_number(count), tonnes=write(plan.overload), arcs=worst)]
    if plan.problem.in_trains:
        text = tr("A train over capacity counts as the mean one, of {tonnes} t.")
        sentences.append(text.format(tonnes=format_number(round(plan.problem.mean_train))))
    return join_sentences(sentences)


def _no_path(plan: Plan, write: NumberFormat) -> str:
    network, demand = plan.problem.network, plan.problem.demand
    pairs = np.flatnonzero(~plan.routable)
    # A pair of stations is named once, with the tonnes of all its commodities.
    ends, same = np.unique(
        [demand.origin[pairs], demand.destination[pairs]], axis=1, return_inverse=True
    )
    largest = ends.T[
        np.argsort(-np.bincount(same.ravel(), demand.volume[pairs]), kind="stable")[:5]
    ]
    names = join_list(" → ".join(node_label(network, node) for node in pair) for pair in largest)
    text = tr("Pairs with no path: {count}, with {tonnes} t. The largest: {pairs}.")
    advice = tr("Run “Check rail network” (rffa:checknetwork) to see why.")
    found = text.format(
        count=format_number(ends.shape[1]), tonnes=write(plan.unroutable), pairs=names
    )
    return join_sentences([found, causes_in_words(plan.problem, pairs, write), advice])


def _other_settings(plan: Plan) -> str:
    text = tr("The default method with no detour limit finds a plan without overload.")
    if plan.sufficient_penalty:
        text = tr(
            "The default method with no detour limit finds a plan without overload, if the penalty"
            " (PENALTY) is also raised to {penalty}."
        )
    return text.format(penalty=format_number(plan.sufficient_penalty or 0))


def _way_out(plan: Plan) -> str:
    shortage = tr("To stay within capacity, choose to leave demand unserved (SHORTAGE=1).")
    higher = tr("A dearer plan without overload exists: raise the penalty (PENALTY) to {penalty}.")
    proved = tr("It is proved that no routing fits, whatever the penalty.")
    not_found = tr("A far higher penalty found no plan without overload either.")
    return {
        Verdict.UNAVOIDABLE: join_sentences([proved, shortage]),
        Verdict.HIGHER_PENALTY: higher.format(penalty=format_number(plan.sufficient_penalty or 0)),
        Verdict.OTHER_SETTINGS: _other_settings(plan),
        Verdict.CAPACITY_IGNORED: tr(
            "Shortest paths ignore capacity; the default method does not."
        ),
        Verdict.UNDECIDED: join_sentences([not_found, shortage]),
    }.get(plan.verdict, "")


_WIDE_GAP = 0.005
_LARGE_SHARE = 0.05  # of a capacity
_DESTINATIONS = 200  # the largest flows are bound for the largest destinations


class LargeFlow(NamedTuple):
    arc: int
    share: float  # of the arc's capacity


def flow_behind_gap(plan: Plan) -> LargeFlow | None:
    """The flow that explains most of a wide gap; None if there may be another cause."""
    if plan.gap < _WIDE_GAP or not _was_searched_to_the_end(plan):
        return None
    shortest = solve(plan.problem, Options(Method.SHORTEST_PATHS, threads=plan.options.threads))
    capacity = plan.problem.network.capacity
    least = np.where(capacity > 0, _LARGE_SHARE * capacity, np.inf)
    # A flow that did not fit is no longer on its bottleneck, but its shortest path is.
    carried, wanted = _largest_flows(plan), _largest_flows(shortest)
    tonnes = np.maximum(carried, wanted)
    rounding_cost = np.where(tonnes >= least, plan.price * tonnes, 0)
    if rounding_cost.sum() < plan.objective - plan.lower_bound:
        return None
    arc = int(rounding_cost.argmax())
    shown = carried[arc] if carried[arc] >= least[arc] else wanted[arc]
    return LargeFlow(arc, float(shown / capacity[arc]))


def _was_searched_to_the_end(plan: Plan) -> bool:
    options = plan.options
    was_stopped = plan.timed_out or plan.gap <= (options.target_gap or 0)
    return options.method == Method.PRICE_GUIDED and not (options.detour_limit or was_stopped)


def _largest_flows(plan: Plan) -> Floats:
    """By arc, the most load that any one tree puts on it."""
    largest, freight = np.zeros(plan.problem.network.arc_count), plan.problem.freight
    unit = np.nan_to_num(freight.train_t, nan=1.0)
    for rows in tree_rows(plan, largest_destinations(plan, _DESTINATIONS)):
        np.maximum.at(largest, rows.arc, rows.volume / unit[rows.commodity])
    return largest
