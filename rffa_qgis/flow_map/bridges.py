"""Straight lines for the arcs that have no geometry, between the nodes whose place is known."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import numpy as np
from qgis.core import QgsGeometry, QgsVectorLayer

from ...core import colours
from ...core.arrays import Floats
from ...core.text import tr
from ..styles.bands import Bands, broken_line
from ..styles.query import one_of
from ..styles.symbology import Rule, rule
from .edges import Edge, edges_of, line_through, points_of, strokes_of
from .page import DRAWN, field_index

_FIELD = "map_bridge"
BRIDGED = f'"{_FIELD}" = 1'


def bridge_gaps(arcs: QgsVectorLayer, field: str) -> None:
    """On a copy. An undrawn branch that leads to no known place stays undrawn."""
    gaps = edges_of(arcs.getFeatures(f'"{field}" <> 0 AND NOT ({DRAWN})'), field, field)
    known = _places(arcs, {node for edge in gaps for node in (edge.start, edge.end)})
    shapes: dict[int, QgsGeometry] = {}
    for stroke in strokes_of(_without_dead_ends(gaps, known)):
        for span in _spans(stroke, known):
            along = np.cumsum([0, *(edge.km or 1.0 for edge in span)])
            start, end = known[span[0].start], known[span[-1].end]
            points = start + np.outer(along / along[-1], end - start)
            for number, edge in enumerate(span):
                known[edge.end] = points[number + 1]
                shapes.update(edge.shapes(line_through(points[number : number + 2])))
    if shapes:
        mark = {field_index(arcs, _FIELD, "i"): 1}
        arcs.dataProvider().changeFeatures(dict.fromkeys(shapes, mark), shapes)


def has_bridges(arcs: QgsVectorLayer) -> bool:
    return _FIELD in arcs.fields().names() and any(arcs.getFeatures(BRIDGED))


def mark_bridges(root: Rule, bands: Bands) -> None:
    """Breaks their bands up, whatever the style, and says so in the legend."""
    sample = broken_line(colours.SLATE, 1.2)
    root.children()[0].appendChild(rule(tr("Course unknown"), "FALSE", sample))
    root.appendChild(rule(tr("Gaps in bands of unknown course"), BRIDGED, bands.gaps()))


def _places(arcs: QgsVectorLayer, nodes: set[str]) -> dict[str, Floats]:
    return {
        arc[end]: points_of(arc.geometry())[tip]
        for end, tip in (("from_id", 0), ("to_id", -1))
        if nodes
        for arc in arcs.getFeatures(f"{one_of(end, nodes)} AND {DRAWN}")
    }


def _without_dead_ends(gaps: list[Edge], known: dict[str, Floats]) -> list[Edge]:
    while True:
        ends = Counter(node for edge in gaps for node in (edge.start, edge.end))
        loose = {node for node, count in ends.items() if count == 1 and node not in known}
        if not loose:
            return gaps
        gaps = [edge for edge in gaps if loose.isdisjoint((edge.start, edge.end))]


def _spans(stroke: list[Edge], known: dict[str, Floats]) -> Iterator[list[Edge]]:
    """Its parts that run from one known place to the next."""
    span: list[Edge] = []
    for edge in stroke:
        if span or edge.start in known:
            span.append(edge)
        if span and edge.end in known:
            yield span
            span = []
