"""Marks on the bottlenecks that are too short to see at the page's scale."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from qgis.core import QgsGeometry, QgsPointXY, QgsVectorLayer

from ...core import colours
from ...core.arrays import Floats
from ...core.text import tr
from ..styles.symbology import Rule, marker, renderer, rule, section
from .corridors import SHORTEST_MM, Corridor
from .page import View, memory_layer

_MARK_MM = 1.7
# The colours of bottlenecks, each with one that stands out against it.
ALARMS = {
    colours.CRIMSON: colours.PAPER,
    colours.VERMILION: colours.INK,
    colours.ORANGE: colours.INK,
}


def bottleneck_layer(
    corridors: Sequence[Corridor], rules: Mapping[int, int], alarms: Mapping[int, Rule], view: View
) -> QgsVectorLayer | None:
    """A mark wherever a rule of ``alarms``, the most urgent first, colours too little to see.

    ``rules`` gives the number of each feature's rule.
    """
    rows, legend = [], []
    seen: set[tuple[int, ...]] = set()  # the cells of the page where an alarm shows already
    for number, alarm in alarms.items():
        ids = {feature for feature, own in rules.items() if own == number}
        places = list(_unseen(corridors, ids, seen))
        for place in places:
            point = QgsPointXY(*place * view.units_per_mm)
            rows.append((QgsGeometry.fromPointXY(point), [number]))
        if places:
            colour = alarm.symbol().color().name()
            symbol = marker(colour, _MARK_MM, "diamond", ALARMS[colour])
            symbol.symbolLayer(0).setStrokeWidth(0.15)
            legend.append(rule(alarm.label(), f'"class" = {number}', symbol))
    if not rows:
        return None
    layer = memory_layer("Point?field=class:integer", tr("Short bottlenecks"), view.crs, rows)
    layer.setRenderer(renderer(section(tr("Too short to see"), legend)))
    return layer


def _unseen(
    corridors: Sequence[Corridor], ids: set[int], seen: set[tuple[int, ...]]
) -> Iterator[Floats]:
    for corridor in corridors:
        if not ids.isdisjoint(corridor.shown.ids) and corridor.length >= SHORTEST_MM:
            seen.update(map(tuple, (corridor.points // _MARK_MM).astype(int).tolist()))
    for edge in (edge for corridor in corridors for edge in corridor.edges):
        if not ids.isdisjoint(edge.ids):
            place = edge.points[len(edge.points) // 2]
            x, y = (place // _MARK_MM).astype(int).tolist()
            if seen.isdisjoint(product((x - 1, x, x + 1), (y - 1, y, y + 1))):
                seen.add((x, y))
                yield place
