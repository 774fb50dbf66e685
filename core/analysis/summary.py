"""A plan in plain sentences, for the log and the report."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..arrays import Ints
from ..labels import arc_label, node_label
from ..plan import Plan, Verdict, require_plans
from ..schema import AMBIGUOUS_STATION, SAME_STATION, UNKNOWN_STATION
from ..text import format_number, format_percent, join_list, join_sentences, tr
from .large_flows import flow_behind_gap

NumberFormat = Callable[[float], str]  # of tonnes: a log gives every digit, a report only the first


def summary(plan: Plan) -> str:
    """What ``rffa:assign`` says of a plan in its log, a sentence or two to a line.

    It gives the tonnes carried, how near to optimal the plan is proved to be, where every tonne
    has gone, and what would remove any overload.

    Args:
        plan: From ``solve`` or ``load_plan``.
    """
    require_plans(plan)
    return "\n".join([*result_sentences(plan), balance(plan), *result_warnings(plan)])


def result_sentences(plan: Plan, write: NumberFormat = format_number) -> list[str]:
    """What was carried, what capacity costs, and how near to optimal that is proved to be."""
    carried = tr("{tonnes} t are carried: {tonne_km} tonne-km, an average haul of {haul} km.")
    tonnes, haul = write(plan.served.sum()), write(plan.average_km)
    sentences = [carried.format(tonnes=tonnes, tonne_km=write(plan.tonne_km), haul=haul)]
    shortest = float(plan.served[plan.routable] @ plan.short_km[plan.routable])
    if plan.tonne_km > shortest * (1 + 1e-9) > 0:
        text = tr("That is {share} more tonne-km than on the shortest paths.")
        sentences.append(text.format(share=format_percent(plan.tonne_km / shortest - 1)))
    elif shortest:
        sentences.append(tr("Every tonne takes its shortest path."))
    if plan.gap < 1e-9:
        sentences.append(tr("The plan is proved to be optimal."))
    elif plan.gap < 1:  # a wider one proves nothing worth saying
        text = tr("The plan is proved to be within {gap} of the best possible.")
        sentences.append(text.format(gap=format_percent(plan.gap)))
    return sentences + _why_the_gap_is_wide(plan)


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
    sentences = [_no_path(plan, write)] if plan.unroutable else []
    if plan.unserved:
        text = tr("{tonnes} t are left unserved. The dearest bottlenecks: {arcs}.")
        worst = _named(plan, np.argsort(-plan.price)[: (plan.price > 0).sum()]) or "–"
        sentences.append(text.format(tonnes=write(plan.unserved), arcs=worst))
    if plan.overload:
        text = tr("Arcs over capacity: {count}, by {tonnes} t summed over them. The worst: {arcs}.")
        count = int((plan.arc_overload > 0).sum())
        worst = _named(plan, np.argsort(-plan.arc_overload)[:count])
        overload = text.format(count=format_number(count), tonnes=write(plan.overload), arcs=worst)
        sentences.append(join_sentences([overload, _way_out(plan)]))
    if plan.timed_out:
        sentences.append(tr("The time limit cut the search short; this is the best plan so far."))
    return sentences


def _named(plan: Plan, arcs: Ints) -> str:
    return join_list(arc_label(plan.problem.network, arc) for arc in arcs[:5])


def _no_path(plan: Plan, write: NumberFormat) -> str:
    network, demand = plan.problem.network, plan.problem.demand
    pairs = np.flatnonzero(~plan.routable)
    largest = pairs[np.argsort(-demand.volume[pairs], kind="stable")][:5]
    ends = zip(demand.origin[largest], demand.destination[largest])
    names = join_list(" → ".join(node_label(network, node) for node in pair) for pair in ends)
    text = tr(
        "Pairs with no path: {count}, with {tonnes} t. The largest: {pairs}."
        " Run “Check rail network” (rffa:checknetwork) to see why."
    )
    return text.format(count=format_number(len(pairs)), tonnes=write(plan.unroutable), pairs=names)


def _way_out(plan: Plan) -> str:
    shortage = tr("To stay within capacity, choose to leave demand unserved (SHORTAGE=1).")
    higher = tr("A dearer plan without overload exists: raise the penalty (PENALTY) to {penalty}.")
    proved = tr("It is proved that no routing fits, whatever the penalty.")
    not_found = tr("A far higher penalty found no plan without overload either.")
    return {
        Verdict.UNAVOIDABLE: join_sentences([proved, shortage]),
        Verdict.HIGHER_PENALTY: higher.format(penalty=format_number(plan.sufficient_penalty or 0)),
        Verdict.OTHER_SETTINGS: tr(
            "The default method with no detour limit finds a plan without overload."
        ),
        Verdict.CAPACITY_IGNORED: tr(
            "Shortest paths ignore capacity; the default method does not."
        ),
        Verdict.UNDECIDED: join_sentences([not_found, shortage]),
    }.get(plan.verdict, "")
