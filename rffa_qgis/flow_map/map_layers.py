"""The layers of one page: those of its map and of its inset, with names and figures."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from qgis.core import QgsFeature, QgsPointXY, QgsRectangle, QgsVectorLayer

from ...core.errors import InputError
from ...core.text import tr
from ..common import compat
from ..results.annotations import MapNode, NumberedList
from ..results.kind import Plain, PrintedKind
from ..results.stations import Circles, circles_over_bands
from ..styles.labelling import leave_unlabelled, number_label
from .band_figures import figure_layer
from .edges import points_of
from .inset import Band, Coverage, bands_as_styled
from .map_options import MapOptions
from .page import View, label_layer
from .printed_bands import BandDesign, PrintedBands, design_bands, print_bands
from .progress import ProgressBar
from .station_labels import named_after, spread_out, station_layer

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

    @classmethod
    def beside(cls, inset: View, view: View) -> _Room:
        """Neither under the inset nor in the area that it shows."""
        return cls(view, (inset.extent, view.extent_of(inset.frame)))

    def __call__(self, point: QgsPointXY) -> bool:
        inside = self.view.extent.buffered(-_EDGE_MM * self.view.units_per_mm)
        return inside.contains(point) and not any(a.contains(point) for a in self.taken)

    def around(self, stations: list[QgsPointXY], clearance_mm: float) -> _Room:
        size = 2 * clearance_mm * self.view.units_per_mm
        boxes = (QgsRectangle.fromCenterAndSize(point, size, size) for point in stations)
        return _Room(self.view, (*self.taken, *boxes))


def draw(
    whole: QgsVectorLayer, kind: PrintedKind, view: View, options: MapOptions, progress: ProgressBar
) -> list[Map]:
    """The page's map, and then its inset if it has one. The layer must be a copy."""
    if kind.plain:
        return _draw_plain(whole, kind, kind.plain, view, options)
    wanted = options.style_code, options.tonnes_per_mm
    design = design_bands(whole, kind, view, wanted, progress.part(0, 0.2))
    arcs = view.part_of(whole, kind.title(whole))
    bands = print_bands(arcs, design, view, progress.part(0.2, 0.8))
    drawn = (Band(each.points, each.shown.total / design.per_mm) for each in bands.corridors)
    inset = _inset_view(drawn, view, options)
    progress.reach(0.8)
    if inset is None:
        return [_annotated(bands, design, _Room(view), options)]
    enlarged = print_bands(inset.part_of(whole, tr("Inset")), design, inset, progress.part(0.8, 1))
    leave_unlabelled(bands.layer, inset.extent)
    return [
        _annotated(bands, design, _Room.beside(inset, view), options),
        _annotated(enlarged, design, _Room(inset), _for_inset(options)),
    ]


def _draw_plain(
    whole: QgsVectorLayer, kind: PrintedKind, plain: Plain, view: View, options: MapOptions
) -> list[Map]:
    layer = view.part_of(whole, kind.title(whole))
    # The map has names and numbers of its own.
    style = replace(kind.styles(layer, options.tonnes_per_mm or 0)[0], labels=None)
    ranking, is_lines = plain.ranking(whole), layer.geometryType() != compat.POINT_GEOMETRY

    def annotated(layer: QgsVectorLayer, room: _Room, options: MapOptions) -> Map:
        style.apply_to(layer)
        named = _with_room(plain.points(layer), [], room, options)
        names = station_layer(named, room.view, 1, dots=is_lines)
        numbers = _numbers(ranking, room)
        return Map(room.view, MapLayers(numbers, names, None, None, layer))

    style.apply_to(layer)
    is_wanted = is_lines and (plain.can_crowd or options.inset_extent is not None)
    inset = _inset_view(bands_as_styled(layer, view), view, options) if is_wanted else None
    if inset is None:
        return [annotated(layer, _Room(view), options)]
    return [
        annotated(layer, _Room.beside(inset, view), options),
        annotated(inset.part_of(whole, tr("Inset")), _Room(inset), _for_inset(options)),
    ]


def _numbers(listed: NumberedList, room: _Room) -> QgsVectorLayer | None:
    """Each at the middle of the part of its feature that is in sight."""
    seen = ((row.shape.clipped(room.view.extent), row.number) for row in listed.rows)
    places = ((at.nearestPoint(at.centroid()).asPoint(), n) for at, n in seen if not at.isEmpty())
    if rows := [(point, [number]) for point, number in places if room(point)]:
        return label_layer(
            "field=rank:integer", tr("Rank"), room.view, rows, number_label('"rank"')
        )
    return None


def _inset_view(bands: Iterable[Band], view: View, options: MapOptions) -> View | None:
    if not options.has_inset:
        return None
    coverage = Coverage(bands, view)
    if options.inset_extent is None:
        return coverage.automatic_inset()
    if not options.inset_extent.intersects(view.extent):
        raise InputError(tr("The extent of the inset (INSET_EXTENT) lies outside the map."))
    return coverage.inset_of(options.inset_extent)


def _for_inset(options: MapOptions) -> MapOptions:
    return replace(options, label_count=round(_INSET_NAMES * options.label_count))


def _named_tip(arc: QgsFeature) -> int:
    """Styles name an arc's last point, unless it leaves a selected station."""
    return 0 if arc.fields().lookupField("from_stn") >= 0 and arc["from_stn"] else -1


def _annotated(bands: PrintedBands, design: BandDesign, room: _Room, options: MapOptions) -> Map:
    kind, view, figures = design.kind, bands.view, None
    labelled = bands.layer.getFeatures(kind.self_labelled)
    taken = [QgsPointXY(*points_of(arc.geometry())[_named_tip(arc)]) for arc in labelled]
    named = _with_room(bands.nodes, taken, room, options)
    names = station_layer(named, view, design.per_mm)
    if kind.band_figure and options.has_figures:
        clear = room.around([node.point for node in named], _CLEARANCE_MM)
        clear = clear.around(taken, 2 * _CLEARANCE_MM)  # the names of roots need more
        figures = figure_layer(bands, kind.band_figure, design.per_mm, clear)
    circles = _circles(view, options)
    return Map(view, MapLayers(figures, names, bands.bottlenecks, circles, bands.layer))


def _circles(view: View, options: MapOptions) -> QgsVectorLayer | None:
    if options.station_flows is None:
        return None
    layer = view.copy_of(options.station_flows, tr("Station flows"))
    circles_over_bands(Circles.suiting(options.station_flows, _CIRCLE_SCALE)).apply_to(layer)
    return layer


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
