"""Generalising lines for their band's width.

A wide band along short, winding arcs turns lumpy, as each arc throws it to a different side. So
edges are chained into strokes, the long lines that the eye follows along the main flows. Each
stroke is averaged over about a band's width, and cut up into its arcs again.
"""

from __future__ import annotations

import numpy as np

from ...core.arrays import Floats
from .edges import Edge, distances_along, interpolated, strokes_of
from .progress import ProgressBar

_STEP_MM = 0.25
_MOST_STEPS = 50_000  # a line may run far beyond the page
_REACH_IN_WIDTHS = 0.9
_LEAST_REACH_MM = 0.4
_JOIN_MM = 5.0  # over which a branch bends to meet the line that it joins


def smooth_strokes(
    edges: list[Edge], units_per_mm: float, per_mm: float, progress: ProgressBar
) -> list[list[Edge]]:
    """The busiest first. Their edges' points are then in millimetres."""
    strokes = list(strokes_of(edges))
    placed: dict[str, Floats] = {}
    for stroke in progress.over(strokes, len(strokes)):
        _smooth(stroke, units_per_mm, per_mm, placed)
        placed.setdefault(stroke[0].start, stroke[0].points[0])
        for edge in stroke:
            placed.setdefault(edge.end, edge.points[-1])
    return strokes


def _smooth(
    stroke: list[Edge], units_per_mm: float, per_mm: float, placed: dict[str, Floats]
) -> None:
    """Gives each edge its part of the averaged stroke."""
    points = np.concatenate([edge.points for edge in stroke]) / units_per_mm
    along = distances_along(points)
    counts = [len(edge.points) for edge in stroke]
    steps = np.linspace(0, along[-1], min(int(along[-1] / _STEP_MM) + 2, _MOST_STEPS))
    curve = interpolated(steps, along, points)
    if along[-1] > 2 * _LEAST_REACH_MM:
        widths = np.repeat([edge.amount / per_mm for edge in stroke], counts)
        curve = _averaged(curve, np.interp(steps, along, widths))
    cuts = np.append(0, along[np.cumsum(counts) - 1])
    nodes = [stroke[0].start, *(edge.end for edge in stroke)]
    if met := [number for number, node in enumerate(nodes) if node in placed]:
        curve = _bent(curve, steps, cuts[met], np.array([placed[nodes[each]] for each in met]))
    places = np.searchsorted(steps, cuts)
    curve = np.insert(curve, places, interpolated(cuts, steps, curve), axis=0)
    places += np.arange(len(cuts))
    for edge, first, last in zip(stroke, places, places[1:]):
        edge.points = curve[first : last + 1]


def _bent(curve: Floats, steps: Floats, pins: Floats, places: Floats) -> Floats:
    """So that at these distances along it, it meets the nodes that busier strokes have moved."""
    shifts = interpolated(steps, pins, places - interpolated(pins, steps, curve))
    after = np.searchsorted(pins, steps).clip(max=len(pins) - 1)
    away = np.minimum(np.abs(steps - pins[after]), np.abs(steps - pins[(after - 1).clip(0)]))
    return np.asarray(curve + np.maximum(1 - away / _JOIN_MM, 0)[:, None] * shifts)


def _averaged(curve: Floats, widths: Floats) -> Floats:
    """A moving average, twice over. Its reach shrinks to nothing at the ends, which stay put."""
    index = np.arange(len(curve), dtype=float)
    room = np.minimum(index, index[::-1])
    steady_widths = _moving_mean(widths[:, None], np.minimum(room, widths.max() / _STEP_MM))[:, 0]
    reach_mm = np.maximum(_REACH_IN_WIDTHS * steady_widths, _LEAST_REACH_MM)
    reach = np.minimum(room, reach_mm / _STEP_MM)
    return _moving_mean(_moving_mean(curve, reach), reach)


def _moving_mean(values: Floats, reach: Floats) -> Floats:
    edges = np.arange(len(values) + 1, dtype=float)
    totals = np.vstack([np.zeros_like(values[:1]), np.cumsum(values, axis=0)])
    inside = interpolated(edges[1:] + reach, edges, totals)
    inside -= interpolated(edges[:-1] - reach, edges, totals)
    return np.asarray(inside / (2 * reach + 1)[:, None])
