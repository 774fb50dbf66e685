"""A layer of arcs as it is printed: bands at a width that suits the page, and station names."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from qgis.core import QgsVectorLayer

from ..styles.fields import describe_fields
from ..styles.lettering import with_obstacles
from ..styles.query import largest
from .brief import Brief
from .places import Place, ends_of, named_after, places_on, spread_out
from .smoothing import smooth_arcs
from .stations import station_layer
from .subjects import Subject
from .view import View

_WIDEST_SHARE = 0.024  # of the map's shorter side
_INK_SHARE = 0.05  # of the map's area: with more, the bands of a dense network run together
_NAME_SPACING_MM = 11.5
_OBSTACLE_MM = 0.45  # names keep off wider bands where they can
_STATION_REACH_MM = 3.0


class Drawing(NamedTuple):
    stations: QgsVectorLayer
    bands: QgsVectorLayer


def draw(arcs: QgsVectorLayer, subject: Subject, view: View, brief: Brief) -> Drawing:
    """Styles and smooths the layer, which must be a copy."""
    per_mm = brief.tonnes_per_mm or _band_scale(arcs, subject, view)
    smooth_arcs(arcs, subject.width_field, view.units_per_mm, per_mm)
    looks = subject.looks(arcs, per_mm)
    look = next((look for look in looks if look.code == brief.look), looks[0])
    wide = f'abs("{subject.width_field}") > {_OBSTACLE_MM * per_mm:g}'
    replace(look, labels=with_obstacles(look.labels, wide)).apply_to(arcs)
    describe_fields(arcs)
    named = _named_places(arcs, subject, view, brief)
    return Drawing(station_layer(named, view, per_mm), arcs)


def _band_scale(arcs: QgsVectorLayer, subject: Subject, view: View) -> float:
    """Tonnes to the millimetre, for the widest bands that leave the map legible."""
    frame, field = view.page.map, subject.width_field
    loaded = arcs.getFeatures(f'"{field}" <> 0')
    ink = sum(abs(arc[field]) * arc.geometry().clipped(view.extent).length() for arc in loaded)
    by_ink = ink / view.units_per_mm / (_INK_SHARE * frame.width() * frame.height())
    by_width = largest(arcs, field) / (_WIDEST_SHARE * min(frame.width(), frame.height()))
    return float(f"{max(by_ink, by_width):.2g}") or 1.0


def _named_places(arcs: QgsVectorLayer, subject: Subject, view: View, brief: Brief) -> list[Place]:
    mm = view.units_per_mm
    inside = view.extent.buffered(-2 * mm)
    places = [p for p in places_on(arcs, subject.width_field) if inside.contains(p.point)]
    if brief.stations is not None:
        stations = view.copy_of(brief.stations, "")
        places = named_after(places, stations, brief, _STATION_REACH_MM * mm)
    taken = [ends_of(arc)[1] for arc in arcs.getFeatures(subject.self_labelled)]
    return spread_out(places, brief.label_count, _NAME_SPACING_MM * mm, taken)
