"""A layer of arcs as it is printed: bands at a width that suits the page, and station names."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from qgis.core import QgsPointXY, QgsVectorLayer

from ..styles.fields import describe_fields
from ..styles.labelling import with_obstacles
from ..styles.project_style import project_ends
from ..styles.query import largest
from ..styles.station_style import Circles, handled, name_of, notable_stations, station_styles
from .map_options import MapOptions
from .page import View
from .result_kinds import COMMODITIES, LOSSES, PROJECTS, STATIONS, TREES, ResultKind
from .smoothing import smooth_arcs
from .stacking import restack
from .station_labels import MapNode, ends_of, named_after, nodes_on, spread_out, station_layer

_WIDEST_SHARE = 0.024  # of the map's shorter side
_INK_SHARE = 0.05  # of the map's area: with more, the bands of a dense network run together
_NAME_SPACING_MM = 11.5
_OBSTACLE_MM = 0.45  # names keep off wider bands where they can
_STATION_REACH_MM = 3.0


class MapLayers(NamedTuple):
    stations: QgsVectorLayer
    bands: QgsVectorLayer


def draw(
    arcs: QgsVectorLayer, whole: QgsVectorLayer, kind: ResultKind, view: View, options: MapOptions
) -> MapLayers:
    """Styles and smooths the layer, which is a copy of what can be seen of the whole."""
    if kind is STATIONS:
        return _draw_stations(arcs, view, options)
    if kind is LOSSES:  # not arcs, and the style names them itself
        kind.styles(arcs, options.tonnes_per_mm or 0)[0].apply_to(arcs)
        return MapLayers(station_layer([], view, 1), arcs)
    if kind is PROJECTS:
        return _draw_projects(arcs, view, options)
    if kind is COMMODITIES:
        restack(arcs)
    per_mm = options.tonnes_per_mm or _band_scale(arcs, kind, view)
    smooth_arcs(arcs, kind.edge_field, view.units_per_mm, per_mm)
    # A tree would seem to end wherever its next arc is not drawn.
    styles = kind.styles(whole if kind is TREES else arcs, per_mm)
    style = next((style for style in styles if style.code == options.style_code), styles[0])
    wide = f'abs("{kind.edge_field}") > {_OBSTACLE_MM * per_mm:g}'
    replace(style, labels=with_obstacles(style.labels, wide)).apply_to(arcs)
    describe_fields(arcs)
    taken = [ends_of(arc)[1] for arc in arcs.getFeatures(kind.self_labelled)]
    named = _with_room(nodes_on(arcs, kind.width_field, kind.edge_field), taken, view, options)
    return MapLayers(station_layer(named, view, per_mm), arcs)


def _draw_stations(points: QgsVectorLayer, view: View, options: MapOptions) -> MapLayers:
    replace(station_styles(points)[0], labels=None).apply_to(points)
    describe_fields(points)
    circles = Circles.suiting(points)
    nodes = [
        MapNode(name_of(each), each.geometry().asPoint(), widest=circles.diameter(handled(each)))
        for each in notable_stations(points)
    ]
    return MapLayers(
        station_layer(_with_room(nodes, [], view, options), view, 1, dots=False), points
    )


def _draw_projects(projects: QgsVectorLayer, view: View, options: MapOptions) -> MapLayers:
    PROJECTS.styles(projects, 1)[0].apply_to(projects)
    describe_fields(projects)
    nodes = [MapNode("", end) for end in project_ends(projects)]
    return MapLayers(station_layer(_with_room(nodes, [], view, options), view, 1), projects)


def _band_scale(arcs: QgsVectorLayer, kind: ResultKind, view: View) -> float:
    """Tonnes to the millimetre, for the widest bands that leave the map legible."""
    frame, field = view.page.map, kind.width_field
    loaded = arcs.getFeatures(f'"{field}" <> 0')
    ink = sum(abs(arc[field]) * arc.geometry().clipped(view.extent).length() for arc in loaded)
    by_ink = ink / view.units_per_mm / (_INK_SHARE * frame.width() * frame.height())
    by_width = largest(arcs, kind.edge_field) / (_WIDEST_SHARE * min(frame.width(), frame.height()))
    return float(f"{max(by_ink, by_width):.2g}") or 1.0


def _with_room(
    nodes: list[MapNode], taken: list[QgsPointXY], view: View, options: MapOptions
) -> list[MapNode]:
    """Those that get their name on the map."""
    mm = view.units_per_mm
    inside = view.extent.buffered(-2 * mm)
    nodes = [node for node in nodes if inside.contains(node.point)]
    if options.stations is not None:
        stations = view.copy_of(options.stations, "")
        nodes = named_after(nodes, stations, options, _STATION_REACH_MM * mm)
    return spread_out(nodes, options.label_count, _NAME_SPACING_MM * mm, taken)
