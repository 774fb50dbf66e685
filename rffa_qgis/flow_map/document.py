"""The content of each page: its words, its figures and its layers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from qgis.core import QgsFeatureRequest, QgsVectorLayer

from ...core.errors import InputError
from ...core.text import format_number, join_sentences, tr
from ..styles.query import one_of
from ..styles.station_style import HANDLED
from ..styles.tree_style import SHOWN, any_of, shown_at_first, trees_in
from .backdrop import network_beneath, own_land, world_land
from .map_layers import MapLayers, draw
from .map_options import MapOptions
from .page import DRAWN, MARGIN_MM, View, best_fit
from .result_kinds import LOSSES, PROJECTS, STATIONS, TREES, Figure, ResultKind, result_kind_of

_MOST_PAGES = 100


@dataclass(frozen=True)
class MapPage:
    title: str
    subtitle: str
    figures: list[Figure]
    map_layers: MapLayers


@dataclass(frozen=True)
class MapDocument:
    """Its pages share one view, so that they can be compared."""

    view: View
    map_pages: list[MapPage]
    network: QgsVectorLayer | None
    land: QgsVectorLayer | None
    source: str
    omissions: list[str]

    def layers_of(self, map_page: MapPage) -> list[QgsVectorLayer]:
        """From the top down."""
        layers = map_page.map_layers.stations, map_page.map_layers.bands, self.network, self.land
        return [layer for layer in layers if layer is not None]

    def layers(self) -> list[QgsVectorLayer]:
        drawn = [layer for map_page in self.map_pages for layer in map_page.map_layers]
        return drawn + [layer for layer in (self.network, self.land) if layer is not None]


def prepare_document(options: MapOptions) -> MapDocument:
    kind = result_kind_of(options.arcs)
    parts, left_out = _tree_parts(options) if kind is TREES else ([_part(options, "TRUE")], [])
    view = _view_of(parts, options)
    network = None if options.network is None else network_beneath(options.network, view)
    omissions = left_out + _undrawn(parts, kind)
    map_pages = list(_map_pages(parts, kind, view, options))
    scope = [] if options.extent is None else [tr("The key figures are for the whole network.")]
    source = join_sentences([options.source, *scope, *omissions])
    return MapDocument(view, map_pages, network, _land(options, view), source, omissions)


def _map_pages(
    parts: list[QgsVectorLayer], kind: ResultKind, view: View, options: MapOptions
) -> Iterator[MapPage]:
    is_series = bool(options.title) and len(parts) > 1  # then the subtitle tells the pages apart
    for part in parts:
        arcs = view.copy_of(part, kind.title(part))
        subtitle = options.subtitle or (arcs.name() if is_series else kind.reading())
        map_layers = draw(arcs, part, kind, view, options)
        yield MapPage(options.title or arcs.name(), subtitle, kind.figures(part), map_layers)


def _tree_parts(options: MapOptions) -> tuple[list[QgsVectorLayer], list[str]]:
    """The trees of each page, and a remark if some are left out."""
    trees = shown_at_first(trees_in(options.arcs))
    if options.page_each:
        ids = list(dict.fromkeys(tree.dest_id for tree in trees))
        groups = [[t for t in trees if t.dest_id == each][:SHOWN] for each in ids[:_MOST_PAGES]]
    else:
        groups = [trees[:SHOWN]]
    shown, remarks = [tree for group in groups for tree in group], []
    if len(shown) < len(trees):
        by_commodity = tr("Only {shown} of {count} trees are shown, the largest first.")
        text = tr("Only the {shown} largest of {count} destinations are shown.")
        text = by_commodity if trees[0].commodity else text
        remarks.append(text.format(shown=len(shown), count=format_number(len(trees))))
    arcs = _part(options, one_of("dest_id", {tree.dest_id for tree in shown}))
    requests = (QgsFeatureRequest().setFilterExpression(any_of(group)) for group in groups)
    return [arcs.materialize(request) for request in requests], remarks


def _undrawn(parts: list[QgsVectorLayer], kind: ResultKind) -> list[str]:
    if kind is STATIONS:
        count = len(list(parts[0].getFeatures(f"{HANDLED} > 0 AND NOT ({DRAWN})")))
        text = tr("Stations that handle freight but have no position: {count}.")
    elif kind is LOSSES:
        count = len(list(parts[0].getFeatures(f'"cost" > 0 AND NOT ({DRAWN})')))
        text = tr("Losses that have a cost but no geometry to draw: {count}.")
    elif kind is PROJECTS:
        count = len(list(parts[0].getFeatures(f"NOT ({DRAWN})")))
        text = tr("Projects that have no geometry to draw: {count}.")
    else:
        loaded = (arc for part in parts for arc in part.getFeatures(f'"{kind.width_field}" <> 0'))
        count = len({(arc["from_id"], arc["to_id"]) for arc in loaded if arc.geometry().isEmpty()})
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
    page, extent = best_fit(options.pages, *wanted)
    return View(page, options.crs, options.transforms, extent)


def _land(options: MapOptions, view: View) -> QgsVectorLayer | None:
    if options.backdrop is not None:
        return own_land(options.backdrop, view)
    return world_land(view) if options.world_land else None
