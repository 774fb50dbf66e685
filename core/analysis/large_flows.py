"""Whether large flows are why a plan's gap is wide.

The lower bound lets freight split between routes, and so fills each bottleneck to the last tonne.
Under the tree rule a flow moves whole. Rounding a split flow off costs up to its tonnes times the
bottleneck's price, so the largest flows at the bottlenecks show how much of a gap that can explain.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..options import Method, Options
from ..plan import Plan
from ..solver.solve import solve
from .trees import largest_destinations, tree_rows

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
