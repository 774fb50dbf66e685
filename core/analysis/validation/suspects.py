"""Counts that contradict the counts around them, such as 1 train a day amid lines with 38.

Two counts on one route can differ only by the freight that starts, ends or branches between them.
The plan tells where that is little. It need not be right about the amount itself.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Flags, Floats, Ints, join_on
from ...model.problem import Network

_NEIGHBOURS = 20  # counted lines each way. A run of bad counts is found if it is shorter
_FEWEST_NEIGHBOURS = 2  # or either of two counts might be the wrong one
_MOST_ARCS = 2000  # to pass on the way to them
_SAME_FREIGHT = 0.3  # of an arc's modelled figure: the most by which its neighbours' differ
_CONTRADICTS = 3.0  # a factor well beyond that, and beyond the noise of counting
_MATTERS = 0.25  # of the mean count: on a quiet line, 1 train against 4 is no fault


def neighbouring_counts(network: Network, arcs: Ints, observed: Floats, by_arc: Floats) -> Floats:
    """For each counted arc, the median count of the lines before and after it, or NaN.

    Only those count that the plan's figures ``by_arc`` reach with about the same freight.
    """
    count = np.full(network.arc_count, np.nan)
    count[arcs] = observed
    ways = (network.head, network.tail), (network.tail, network.head)
    found = np.hstack([_along(network, _onward(*way, by_arc), arcs, count, by_arc) for way in ways])
    enough = (~np.isnan(found)).sum(axis=1) >= _FEWEST_NEIGHBOURS
    median = np.full(len(arcs), np.nan)
    median[enough] = np.nanmedian(found[enough], axis=1)
    return median


def are_suspect(observed: Floats, around: Floats, modelled: Floats) -> Flags:
    """Those far from the counts around them, where the plan sides with the others."""
    low, high = np.minimum(observed, around), np.maximum(observed, around)
    contradicts = (high > _CONTRADICTS * low) & (high - low > _MATTERS * observed.mean())
    expected = modelled * _usual_ratio(observed, modelled)
    suspect: Flags = contradicts & (np.abs(around - expected) < np.abs(observed - expected))
    return suspect


def _usual_ratio(observed: Floats, modelled: Floats) -> float:
    """So that counts in another unit have the same suspects. No wild count sways a median."""
    both = (observed > 0) & (modelled > 0)
    return float(np.median(observed[both] / modelled[both])) if both.any() else 1.0


def _onward(reached: Ints, left: Ints, by_arc: Floats) -> Ints:
    """By arc, the next one whose figure is most like its own, without turning back; or -1."""
    arc, other = join_on(reached, left)
    goes_on = reached[other] != left[arc]
    arc, other = arc[goes_on], other[goes_on]
    best_last = np.argsort(-np.abs(by_arc[arc] - by_arc[other]), kind="stable")
    onward = np.full(len(by_arc), -1)
    onward[arc[best_last]] = other[best_last]
    return onward


def _along(network: Network, onward: Ints, arcs: Ints, count: Floats, by_arc: Floats) -> Floats:
    """[counted arc, neighbour]: the counts met from each arc on, one for each line."""
    found = np.full((len(arcs), _NEIGHBOURS), np.nan)
    number, row, at = np.zeros(len(arcs), np.int64), np.arange(len(arcs)), arcs
    for _ in range(_MOST_ARCS):
        before, at, own = at, onward[at], arcs[row]
        is_alike = np.abs(by_arc[at] - by_arc[own]) <= _SAME_FREIGHT * by_arc[own]
        goes_on = (at >= 0) & (at != own) & is_alike & (number[row] < _NEIGHBOURS)
        row, at, before = row[goes_on], at[goes_on], before[goes_on]
        if not len(row):
            break
        is_new = ~np.isnan(count[at]) & (network.line_id[at] != network.line_id[before])
        found[row[is_new], number[row[is_new]]] = count[at[is_new]]
        number[row[is_new]] += 1
    return found
