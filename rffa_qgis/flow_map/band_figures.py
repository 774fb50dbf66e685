"""The figures on the main corridors: the amount in the busier direction, along its band."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from qgis.core import QgsPointXY, QgsVectorLayer

from ...core.arrays import Floats
from ...core.text import tr
from ..styles.labelling import text_format, turned_label
from .corridors import Corridor
from .edges import distances_along, interpolated
from .page import label_layer
from .printed_bands import PrintedBands

_MOST = 12
_SPACING_MM = 22.0
_REPEAT_SHARE, _REPEAT_SPACINGS = 0.02, 3  # a figure that says the same again stands further off
_LENGTH_MM, _HEIGHT_MM = 8.0, 3.2  # of a figure
_SHORTEST_MM, _THINNEST_MM = 2.0, 0.4  # of a corridor that gets one
_MINOR = 0.25  # of its own band: a figure may cover a smaller bottleneck, or few would fit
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
        (figure.point, [write(figure.amount), figure.degrees])
        for figure in islice(_spread_out(bands, per_mm, has_room), _MOST)
    ]
    if not rows:
        return None
    fields = "field=figure:string(0)&field=angle:double"
    label = turned_label('"figure"', text_format(6, bold=True), '"angle"')
    return label_layer(fields, tr("Figures"), bands.view, rows, label)


def _spread_out(
    bands: PrintedBands, per_mm: float, has_room: Callable[[QgsPointXY], bool]
) -> Iterator[_Figure]:
    taken: list[_Figure] = []
    spacing = _SPACING_MM * bands.view.units_per_mm
    long = (each for each in bands.corridors if each.length >= _SHORTEST_MM)
    wide = (each for each in long if each.shown.amount >= _THINNEST_MM * per_mm)
    for corridor in sorted(
        wide, key=lambda each: -each.shown.amount * min(each.length, _LENGTH_MM)
    ):
        for figure in filter(None, (_figure_at(at, corridor, bands, per_mm) for at in _SHARES)):
            is_apart = all(_are_apart(figure, other, spacing) for other in taken)
            if figure.amount and is_apart and has_room(figure.point):
                taken.append(figure)
                yield figure
                break


def _are_apart(one: _Figure, other: _Figure, spacing: float) -> bool:
    is_repeat = math.isclose(one.amount, other.amount, rel_tol=_REPEAT_SHARE)
    return bool(one.point.distance(other.point) >= spacing * (_REPEAT_SPACINGS if is_repeat else 1))


def _figure_at(
    share: float, corridor: Corridor, bands: PrintedBands, per_mm: float
) -> _Figure | None:
    """On a band that is wide enough, or else beside it. None if it would mislead, or hide much."""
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
    is_mostly_empties = abs(amount) / per_mm < width / 2
    major = bands.tight[bands.tight[:, 2] >= _MINOR * edge.amount, :2]
    if is_mostly_empties or _covers(place, angle, major):
        return None
    return _Figure(amount, QgsPointXY(*place * bands.view.units_per_mm), degrees)


def _covers(place: Floats, angle: float, points: Floats) -> bool:
    turned = (points - place) @ (1, 1j) * np.exp(-1j * angle)
    return bool(((abs(turned.real) < _LENGTH_MM) & (abs(turned.imag) < _HEIGHT_MM / 2)).any())
