"""The content of each page: its words, its figures and its layers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from heapq import nlargest

from qgis.core import QgsFeatureRequest, QgsVectorLayer

from ...core import schema
from ...core.errors import InputError
from ...core.text import format_number, format_percent, join_sentences, tr
from ..results.annotations import Figure, NumberedList
from ..results.flows import TRAINS, is_in_trains
from ..results.kind import PrintedKind, printed_kind
from ..results.trees import SHOWN, any_of, by_destination, shown_at_first, trees_in
from ..styles.labelling import text_format, text_width
from ..styles.query import matching, one_of
from .backdrop import network_beneath, own_land, world_land
from .bridges import BRIDGED, bridge_gaps, has_bridges
from .map_layers import Map, draw
from .map_options import MapOptions
from .page import DRAWN, MARGIN_MM, SUBTITLE_POINTS, Page, View, best_fit
from .progress import ProgressBar

_MOST_PAGES = 100
_MOST_PATHS = 300  # more would only fill the page

_Parts = tuple[list[QgsVectorLayer], list[str]]


@dataclass(frozen=True)
class MapPage:
    title: str
    subtitle: str
    figures: list[Figure]
    ranking: NumberedList
    maps: list[Map]  # the main one, and perhaps an inset


@dataclass(frozen=True)
class MapDocument:
    """Its pages share one view, so that they can be compared."""

    view: View
    map_pages: list[MapPage]
    network: QgsVectorLayer | None
    land: QgsVectorLayer | None
    source: str
    omissions: list[str]

    def layers_of(self, shown: Map) -> list[QgsVectorLayer]:
        """From the top down."""
        return [layer for layer in (*shown.layers, self.network, self.land) if layer is not None]

    def layers(self) -> list[QgsVectorLayer]:
        drawn = [layer for page in self.map_pages for shown in page.maps for layer in shown.layers]
        return [layer for layer in (*drawn, self.network, self.land) if layer is not None]


def prepare_document(options: MapOptions, progress: ProgressBar) -> MapDocument:
    progress.reach(0)
    if (kind := printed_kind(options.arcs.fields().names())) is None:
        text = tr(
            "“{layer}” cannot be mapped. Choose a layer of results, such as flows, destination"
            " trees or a comparison, with the fields that RFFA gave it."
        )
        raise InputError(text.format(layer=options.arcs.sourceName()))
    parts, left_out = _parts(options, kind)
    progress.reach(0.05)
    if kind.output is schema.FLOWS and not options.in_tonnes and is_in_trains(parts[0]):
        kind = TRAINS
    for part in progress.part(0.05, 0.1).over(parts, len(parts)):
        if kind.fixed:
            bridge_gaps(part, kind.width_field)
    view = _view_of(parts, options)
    progress.reach(0.1)
    network = None if options.network is None else network_beneath(options.network, view)
    omissions = left_out + _bridged(parts) + _undrawn(parts, kind)
    map_pages = list(_map_pages(parts, kind, view, options, progress.part(0.1, 1)))
    scope = [] if options.extent is None else [tr("The key figures are for the whole network.")]
    source = join_sentences([options.source, *scope, *omissions])
    return MapDocument(view, map_pages, network, _land(options, view), source, omissions)


def _map_pages(
    parts: list[QgsVectorLayer],
    kind: PrintedKind,
    view: View,
    options: MapOptions,
    progress: ProgressBar,
) -> Iterator[MapPage]:
    is_series = bool(options.title) and len(parts) > 1  # then the subtitle tells the pages apart
    for number, part in enumerate(parts):
        own = progress.part(number / len(parts), (number + 1) / len(parts))
        maps = draw(part, kind, view, options, own)
        own.reach(1)
        name = maps[0].layers.bands.name()
        subtitle = options.subtitle or (name if is_series else kind.reading())
        ranking = kind.plain.ranking(part) if kind.plain else NumberedList()
        yield MapPage(options.title or name, subtitle, kind.figures(part), ranking, maps)


def _parts(options: MapOptions, kind: PrintedKind) -> _Parts:
    """A copy of the features for each page, and a remark if some are left out."""
    if kind.output is schema.TREES:
        return _tree_parts(options)
    if kind.output is schema.PATHS and options.arcs.featureCount() > _MOST_PATHS:
        return _largest_paths(options)
    return [_part(options, "TRUE")], []


def _largest_paths(options: MapOptions) -> _Parts:
    tonnes = {path.id(): path["served"] for path in matching(options.arcs, '"served" > 0')}
    shown = nlargest(_MOST_PATHS, tonnes, key=tonnes.__getitem__)
    remark = tr("Only the {shown} largest of {count} shipments are shown: {share} of the tonnes.")
    share = format_percent(sum(tonnes[path] for path in shown) / (sum(tonnes.values()) or 1))
    request = QgsFeatureRequest(shown).setDestinationCrs(options.crs, options.transforms)
    return [options.arcs.materialize(request)], [
        remark.format(shown=len(shown), count=format_number(len(tonnes)), share=share)
    ]


def _tree_parts(options: MapOptions) -> _Parts:
    trees = shown_at_first(trees_in(options.arcs))
    destinations = by_destination(trees)
    if options.page_each or len(destinations) == 1:
        groups = [own[:SHOWN] for own in destinations[:_MOST_PAGES]]
    else:
        groups = [[tree for own in destinations[:SHOWN] for tree in own]]
    shown, remarks = [tree for group in groups for tree in group], []
    if len(shown) < len(trees):
        by_commodity = tr("Only {shown} of {count} trees are shown, the largest first.")
        text = tr("Only the {shown} largest of {count} destinations are shown.")
        text = by_commodity if trees[0].commodity else text
        remarks.append(text.format(shown=len(shown), count=format_number(len(trees))))
    arcs = _part(options, one_of("dest_id", {tree.dest_id for tree in shown}))
    requests = (QgsFeatureRequest().setFilterExpression(any_of(group)) for group in groups)
    return [arcs.materialize(request) for request in requests], remarks


def _bridged(parts: list[QgsVectorLayer]) -> list[str]:
    arcs = (arc for part in parts if has_bridges(part) for arc in part.getFeatures(BRIDGED))
    count = len({(arc["from_id"], arc["to_id"]) for arc in arcs})
    text = tr("Links with no geometry that are drawn straight: {count}.")
    return [text.format(count=format_number(count))] if count else []


def _undrawn(parts: list[QgsVectorLayer], kind: PrintedKind) -> list[str]:
    if kind.plain:
        count = len(list(parts[0].getFeatures(f"{kind.plain.matter} AND NOT ({DRAWN})")))
        text = kind.plain.undrawn()
    else:
        undrawn = f'"{kind.width_field}" <> 0 AND NOT ({DRAWN})'
        arcs = (arc for part in parts for arc in part.getFeatures(undrawn))
        count = len({(arc["from_id"], arc["to_id"]) for arc in arcs})
        text = tr("Links that carry freight but have no geometry to draw: {count}.")
    return [text.format(count=format_number(count))] if count else []


def _part(options: MapOptions, condition: str) -> QgsVectorLayer:
    request = QgsFeatureRequest().setFilterExpression(condition)
    return options.arcs.materialize(request.setDestinationCrs(options.crs, options.transforms))


def _view_of(parts: list[QgsVectorLayer], options: MapOptions) -> View:
    drawn = [part.extent() for part in parts if any(part.getFeatures(DRAWN))]
    if not drawn:
        text = tr("“{layer}” has no lines with geometry, so there is nothing to map.")
        raise InputError(text.format(layer=options.arcs.sourceName()))
    whole = drawn[0]
    for extent in drawn:
        whole.combineExtentWith(extent)
    wanted = (whole, MARGIN_MM) if options.extent is None else (options.extent, 0)
    pages = [replace(page, subtitle_lines=_lines(options.subtitle, page)) for page in options.pages]
    page, extent = best_fit(pages, *wanted)
    return View(page, options.crs, options.transforms, extent, page.map)


def _lines(subtitle: str, page: Page) -> int:
    style = text_format(SUBTITLE_POINTS)
    is_long = text_width(subtitle, style) > page.subtitle.width()
    return 2 if is_long or "\n" in subtitle else 1


def _land(options: MapOptions, view: View) -> QgsVectorLayer | None:
    if options.backdrop is not None:
        return own_land(options.backdrop, view)
    return world_land(view) if options.world_land else None
