"""Generalising lines for their band's width.

A wide band along short, winding arcs turns lumpy, as each arc throws it to a different side. So
each stroke is averaged over about a band's width, and cut up into its arcs again.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.core import QgsGeometry, QgsLineString, QgsVectorLayer

from ...core.arrays import Floats
from .strokes import Edge, edges_of, strokes_of

_STEP_MM = 0.25
_MOST_STEPS = 50_000  # a line may run far beyond the page
_REACH_IN_WIDTHS = 0.9
_LEAST_REACH_MM = 0.4
_TOLERANCE_MM = 0.01


def smooth_arcs(layer: QgsVectorLayer, field: str, units_per_mm: float, per_mm: float) -> None:
    shapes = {}
    for stroke in strokes_of(edges_of(layer, field)):
        for edge, on_page in zip(stroke, _smoothed(stroke, units_per_mm, per_mm)):
            for ids, points in ((edge.forward, on_page), (edge.backward, on_page[::-1])):
                line = QgsGeometry(QgsLineString(*(points * units_per_mm).T.tolist()))
                shapes.update(dict.fromkeys(ids, line.simplify(_TOLERANCE_MM * units_per_mm)))
    layer.dataProvider().changeGeometryValues(shapes)


def _smoothed(stroke: list[Edge], units_per_mm: float, per_mm: float) -> Iterator[Floats]:
    """Each link's part of the averaged stroke, in millimetres on the page."""
    points = np.concatenate([edge.points for edge in stroke]) / units_per_mm
    along = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
    counts = [len(edge.points) for edge in stroke]
    steps = np.linspace(0, along[-1], min(int(along[-1] / _STEP_MM) + 2, _MOST_STEPS))
    widths = np.interp(steps, along, np.repeat([edge.amount / per_mm for edge in stroke], counts))
    curve = _averaged(_at(steps, along, points), widths)
    ends = along[np.cumsum(counts) - 1]
    for start, end in zip(np.append(0, ends), ends):
        between = steps[np.searchsorted(steps, start, "right") : np.searchsorted(steps, end)]
        yield _at(np.concatenate([[start], between, [end]]), steps, curve)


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
    inside = _at(edges[1:] + reach, edges, totals) - _at(edges[:-1] - reach, edges, totals)
    return np.asarray(inside / (2 * reach + 1)[:, None])


def _at(wanted: Floats, known: Floats, values: Floats) -> Floats:
    return np.column_stack([np.interp(wanted, known, column) for column in values.T])
