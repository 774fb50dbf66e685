"""Drawing a run of arcs that look alike as one band, and leaving out what is too short to see.

All lengths here are millimetres on the page.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np
from qgis.core import QgsGeometry, QgsVectorLayer

from ...core.arrays import Floats
from .edges import Edge, distances_along, line_through
from .progress import ProgressBar

SHORTEST_MM = 1.2  # that reads as a piece of band
_LIKE_MM, _LIKE_SHARE = 0.04, 0.04  # bands that differ by less are equally wide to the eye
_TOLERANCE_MM = 0.01
_OVERLAP = 0.04  # of a band's width, or the paper would show where corridors meet at an angle

Symbols = Mapping[int, Hashable]  # by feature id: equal for those that are drawn alike
_Look = dict[tuple[bool, Hashable], float]  # the width of each symbol on each side


@dataclass(frozen=True, eq=False)
class Corridor:
    """Edges in a row, drawn with the features of one of them."""

    edges: list[Edge]
    shown: Edge

    @cached_property
    def points(self) -> Floats:
        return np.concatenate([edge.points for edge in self.edges])

    @cached_property
    def length(self) -> float:
        return float(distances_along(self.points)[-1])

    def edge_at(self, share: float) -> Edge:
        """At this share of its length."""
        last_points = np.cumsum([len(edge.points) for edge in self.edges]) - 1
        ends = distances_along(self.points)[last_points]
        return self.edges[int(np.searchsorted(ends, share * ends[-1]))]


def corridors_of(
    strokes: Sequence[list[Edge]],
    symbols: Symbols,
    fixed: Container[int],
    per_mm: float,
    progress: ProgressBar,
) -> list[Corridor]:
    """The edges of the ``fixed`` features stay on their own, as labels and marks hang on them."""
    corridors = []
    for stroke in progress.over(strokes, len(strokes)):
        for is_fixed, edges in groupby(stroke, lambda edge: any(n in fixed for n in edge.ids)):
            if is_fixed:
                corridors += [Corridor([edge], edge) for edge in edges]
            else:
                runs = _long_enough(_runs(list(edges), symbols, per_mm), per_mm)
                corridors += _joined(runs, symbols, per_mm)
    return corridors


def redraw(
    arcs: QgsVectorLayer,
    corridors: Sequence[Corridor],
    units_per_mm: float,
    per_mm: float,
    progress: ProgressBar,
) -> None:
    """Leaves only the features that stand for these corridors, each with the whole shape."""
    shapes: dict[int, QgsGeometry] = {}
    for corridor in progress.over(corridors, len(corridors)):
        line = line_through(corridor.points * units_per_mm).simplify(_TOLERANCE_MM * units_per_mm)
        if corridor.length > _TOLERANCE_MM:
            overlap = _OVERLAP * (1 + corridor.shown.amount / per_mm) * units_per_mm
            line = line.extendLine(overlap, overlap)
        shapes.update(corridor.shown.shapes(line))
    arcs.dataProvider().deleteFeatures([n for n in arcs.allFeatureIds() if n not in shapes])
    arcs.dataProvider().changeGeometryValues(shapes)


def _runs(edges: list[Edge], symbols: Symbols, per_mm: float) -> Iterator[Corridor]:
    run: list[Edge] = []
    first: _Look = {}
    for edge in edges:
        look = _look(edge, symbols, per_mm)
        if run and not _are_alike(first, look):
            yield Corridor(run, _middle_of(run))
            run = []
        first = first if run else look
        run.append(edge)
    yield Corridor(run, _middle_of(run))


def _long_enough(runs: Iterator[Corridor], per_mm: float) -> Iterator[Corridor]:
    """Short runs are gathered up, and take the look of the longest among them.

    A run is short if it is under ``SHORTEST_MM``, or if its band would be wider than it is long.
    """
    groups: list[list[Corridor]] = []
    pending: list[Corridor] = []
    length = 0.0
    for run in runs:
        pending.append(run)
        length += run.length
        if length >= max(SHORTEST_MM, run.shown.amount / per_mm):
            groups.append(pending)
            pending, length = [], 0.0
    groups[-1:] = [groups[-1] + pending] if groups else [pending]
    for group in groups:
        longest = max(group, key=lambda run: run.length)
        yield Corridor([edge for run in group for edge in run.edges], longest.shown)


def _joined(runs: Iterator[Corridor], symbols: Symbols, per_mm: float) -> list[Corridor]:
    """Neighbours may look alike now that what lay between them has gone."""
    joined = [next(runs)]
    for run in runs:
        last = joined[-1]
        if _are_alike(_look(last.shown, symbols, per_mm), _look(run.shown, symbols, per_mm)):
            joined[-1] = Corridor(last.edges + run.edges, last.shown)
        else:
            joined.append(run)
    return joined


def _look(edge: Edge, symbols: Symbols, per_mm: float) -> _Look:
    look: _Look = defaultdict(float)
    for is_forward, rows in ((True, edge.forward), (False, edge.backward)):
        for row in rows:
            look[is_forward, symbols.get(row.id)] += abs(row.amount) / per_mm
    return look


def _are_alike(one: _Look, other: _Look) -> bool:
    return one.keys() == other.keys() and all(
        abs(width - other[key]) <= max(_LIKE_MM, _LIKE_SHARE * width) for key, width in one.items()
    )


def _middle_of(edges: list[Edge]) -> Edge:
    if len(edges) == 1:
        return edges[0]
    ends = np.cumsum([edge.km for edge in edges])
    return edges[int(np.searchsorted(ends, ends[-1] / 2))]
