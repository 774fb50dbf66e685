"""The layers of one page: those of its map and of its inset, with names and figures."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from qgis.core import QgsPointXY, QgsRectangle, QgsVectorLayer

from ...core.errors import InputError
from ...core.text import tr
from ..styles.fields import describe_fields
from ..styles.labelling import leave_unlabelled
from ..styles.project_style import project_ends
from ..styles.station_style import (
    Circles,
    circles_over_bands,
    handled,
    name_of,
    notable_stations,
    station_styles,
)
from .band_figures import figure_layer
from .edges import points_of
from .inset import Coverage
from .map_options import MapOptions
from .page import View
from .printed_bands import BandDesign, PrintedBands, design_bands, print_bands
from .progress import Progress
from .result_kinds import LOSSES, PROJECTS, STATIONS, ResultKind
from .station_labels import MapNode, named_after, spread_out, station_layer

_NAME_SPACING_MM = 11.5
_STATION_REACH_MM = 3.0
_EDGE_MM = 2.0  # of a map, where nothing is written
_CLEARANCE_MM = 4.5  # between a named station and the middle of a figure
_CIRCLE_SCALE = 0.8  # over bands, against a map of the stations alone
_INSET_NAMES = 0.4  # of the map's own count


class MapLayers(NamedTuple):
    """From the top down."""

    figures: QgsVectorLayer | None
    stations: QgsVectorLayer
    bottlenecks: QgsVectorLayer | None
    circles: QgsVectorLayer | None
    bands: QgsVectorLayer


class Map(NamedTuple):
    view: View
    layers: MapLayers


@dataclass(frozen=True)
class _Room:
    """Where a map can be written on."""

    view: View
    taken: tuple[QgsRectangle, ...] = ()

    def __call__(self, point: QgsPointXY) -> bool:
        inside = self.view.extent.buffered(-_EDGE_MM * self.view.units_per_mm)
        return inside.contains(point) and not any(a.contains(point) for a in self.taken)

    def around(self, stations: list[QgsPointXY]) -> _Room:
        size = 2 * _CLEARANCE_MM * self.view.units_per_mm
        boxes = (QgsRectangle.fromCenterAndSize(point, size, size) for point in stations)
        return _Room(self.view, (*self.taken, *boxes))


def draw(
    whole: QgsVectorLayer, kind: ResultKind, view: View, options: MapOptions, progress: Progress
) -> list[Map]:
    """The page's map, and then its inset if it has one. The layer must be a copy."""
    name = kind.title(whole)
    if kind is STATIONS:
        return [_draw_stations(view.part_of(whole, name), view, options)]
    if kind in (LOSSES, PROJECTS):
        return [_draw_named(view.part_of(whole, name), kind, view, options)]
    wanted = options.style_code, options.tonnes_per_mm
    design = design_bands(whole, kind, view, wanted, progress.part(0, 0.2))
    bands = print_bands(view.part_of(whole, name), design, view, progress.part(0.2, 0.8))
    inset = _inset_view(bands, design.per_mm, options)
    progress.reach(0.8)
    if inset is None:
        return [_annotated(bands, design, _Room(view), options)]
    enlarged = print_bands(inset.part_of(whole, tr("Inset")), design, inset, progress.part(0.8, 1))
    leave_unlabelled(bands.layer, inset.extent)
    room = _Room(view, (inset.extent, view.extent_of(inset.frame)))
    fewer = replace(options, label_count=round(_INSET_NAMES * options.label_count))
    return [
        _annotated(bands, design, room, options),
        _annotated(enlarged, design, _Room(inset), fewer),
    ]


def _inset_view(bands: PrintedBands, per_mm: float, options: MapOptions) -> View | None:
    if not options.has_inset:
        return None
    coverage = Coverage(bands.corridors, per_mm, bands.view)
    if options.inset_extent is None:
        return coverage.automatic_inset()
    if not options.inset_extent.intersects(bands.view.extent):
        raise InputError(tr("The extent of the inset (INSET_EXTENT) lies outside the map."))
    return coverage.inset_of(options.inset_extent)


def _annotated(bands: PrintedBands, design: BandDesign, room: _Room, options: MapOptions) -> Map:
    kind, view, figures = design.kind, bands.view, None
    labelled = bands.layer.getFeatures(kind.self_labelled)
    taken = [QgsPointXY(*points_of(arc.geometry())[-1]) for arc in labelled]
    named = _with_room(bands.nodes, taken, room, options)
    names = station_layer(named, view, design.per_mm)
    if kind.band_figure and options.has_figures:
        clear = room.around(taken + [node.point for node in named])
        figures = figure_layer(bands, kind.band_figure, design.per_mm, clear)
    circles = _circles(view, options)
    return Map(view, MapLayers(figures, names, bands.bottlenecks, circles, bands.layer))


def _circles(view: View, options: MapOptions) -> QgsVectorLayer | None:
    if options.station_flows is None:
        return None
    layer = view.copy_of(options.station_flows, tr("Station flows"))
    circles_over_bands(Circles.suiting(options.station_flows, _CIRCLE_SCALE)).apply_to(layer)
    return layer


def _draw_stations(points: QgsVectorLayer, view: View, options: MapOptions) -> Map:
    replace(station_styles(points)[0], labels=None).apply_to(points)
    describe_fields(points)
    circles = Circles.suiting(points)
    nodes = [
        MapNode(name_of(each), each.geometry().asPoint(), widest=circles.diameter(handled(each)))
        for each in notable_stations(points)
    ]
    names = station_layer(_with_room(nodes, [], _Room(view), options), view, 1, dots=False)
    return Map(view, MapLayers(None, names, None, None, points))


def _draw_named(layer: QgsVectorLayer, kind: ResultKind, view: View, options: MapOptions) -> Map:
    """Features that are not arcs, and that their style names itself."""
    kind.styles(layer, options.tonnes_per_mm or 0)[0].apply_to(layer)
    nodes = [MapNode("", end) for end in project_ends(layer)] if kind is PROJECTS else []
    names = station_layer(_with_room(nodes, [], _Room(view), options), view, 1)
    return Map(view, MapLayers(None, names, None, None, layer))


def _with_room(
    nodes: list[MapNode], taken: list[QgsPointXY], room: _Room, options: MapOptions
) -> list[MapNode]:
    """Those that get their name on the map."""
    mm = room.view.units_per_mm
    nodes = [node for node in nodes if room(node.point)]
    if options.stations is not None:
        stations = room.view.copy_of(options.stations, "")
        nodes = named_after(nodes, stations, options, _STATION_REACH_MM * mm)
    return spread_out(nodes, options.label_count, _NAME_SPACING_MM * mm, taken)
