"""The figures on the main corridors: the amount in the busier direction, along its band."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from qgis.core import (
    QgsGeometry,
    QgsNullSymbolRenderer,
    QgsPointXY,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from ...core.text import tr
from ..styles.labelling import text_format, turned_label
from .corridors import Corridor
from .edges import distances_along, interpolated
from .page import memory_layer
from .printed_bands import PrintedBands

_MOST = 12
_SPACING_MM = 22.0
_LENGTH_MM, _HEIGHT_MM = 8.0, 2.8  # of a figure
_SHORTEST_MM, _THINNEST_MM = 2.0, 0.4  # of a corridor that gets one
_SHARES = 0.5, 0.3, 0.7  # of a corridor's length: the places to try


class _Figure(NamedTuple):
    amount: float
    point: QgsPointXY
    degrees: float


def figure_layer(
    bands: PrintedBands,
    write: Callable[[float], str],
    per_mm: float,
    has_room: Callable[[QgsPointXY], bool],
) -> QgsVectorLayer | None:
    rows = [
        (QgsGeometry.fromPointXY(figure.point), [write(figure.amount), figure.degrees])
        for figure in islice(_spread_out(bands, per_mm, has_room), _MOST)
    ]
    if not rows:
        return None
    fields = "field=figure:string(0)&field=angle:double"
    layer = memory_layer(f"Point?{fields}", tr("Figures"), bands.view.crs, rows)
    layer.setRenderer(QgsNullSymbolRenderer())
    label = turned_label('"figure"', text_format(6, bold=True), '"angle"')
    layer.setLabeling(QgsVectorLayerSimpleLabeling(label))
    layer.setLabelsEnabled(True)
    return layer


def _spread_out(
    bands: PrintedBands, per_mm: float, has_room: Callable[[QgsPointXY], bool]
) -> Iterator[_Figure]:
    taken: list[QgsPointXY] = []
    spacing = _SPACING_MM * bands.view.units_per_mm
    long = (each for each in bands.corridors if each.length >= _SHORTEST_MM)
    wide = (each for each in long if each.shown.amount >= _THINNEST_MM * per_mm)
    for corridor in sorted(
        wide, key=lambda each: -each.shown.amount * min(each.length, _LENGTH_MM)
    ):
        for figure in (_figure_at(share, corridor, bands, per_mm) for share in _SHARES):
            is_apart = all(figure.point.distance(point) >= spacing for point in taken)
            if figure.amount and is_apart and has_room(figure.point):
                taken.append(figure.point)
                yield figure
                break


def _figure_at(share: float, corridor: Corridor, bands: PrintedBands, per_mm: float) -> _Figure:
    """On a band that is wide enough, or else beside it."""
    edge = corridor.edge_at(share)
    amount, side, rows = max(
        (
            (sum(row.amount for row in rows if row.id not in bands.empties), side, rows)
            for side, rows in ((1, edge.forward), (-1, edge.backward))
        ),
        key=lambda each: abs(each[0]),
    )
    along = distances_along(corridor.points)
    reach = share * along[-1] + np.array([-0.5, 0, 0.5]) * _LENGTH_MM
    before, middle, after = interpolated(reach, along, corridor.points)
    angle = math.atan2(*(after - before)[::-1])
    width = sum(abs(row.amount) for row in rows) / per_mm
    offset = width / 2 if width >= _HEIGHT_MM else width + _HEIGHT_MM / 2
    place = middle + side * offset * np.array([math.sin(angle), -math.cos(angle)])
    degrees = (90 - math.degrees(angle)) % 180 - 90
    return _Figure(amount, QgsPointXY(*place * bands.view.units_per_mm), degrees)
