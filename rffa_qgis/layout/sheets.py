"""The content of each page: its words, its figures and its layers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from qgis.core import QgsFeatureRequest, QgsVectorLayer

from ...core.errors import InputError
from ...core.text import amount, prose, tr
from ..styles.query import one_of
from ..styles.trees import SHOWN, destinations
from .backdrop import network_beneath, own_land, world_land
from .brief import Brief
from .drawing import Drawing, draw
from .figures import Figure
from .subjects import TREES, Subject, subject_of
from .view import BREATHING_MM, DRAWN, View, best_fit

_MOST_PAGES = 100


@dataclass(frozen=True)
class Sheet:
    title: str
    subtitle: str
    figures: list[Figure]
    drawing: Drawing


@dataclass(frozen=True)
class Atlas:
    """Its pages share one view, so that they can be compared."""

    view: View
    sheets: list[Sheet]
    network: QgsVectorLayer | None
    land: QgsVectorLayer | None
    source: str
    omissions: list[str]

    def layers_of(self, sheet: Sheet) -> list[QgsVectorLayer]:
        """From the top down."""
        layers = sheet.drawing.stations, sheet.drawing.bands, self.network, self.land
        return [layer for layer in layers if layer is not None]

    def layers(self) -> list[QgsVectorLayer]:
        drawn = [layer for sheet in self.sheets for layer in sheet.drawing]
        return drawn + [layer for layer in (self.network, self.land) if layer is not None]


def prepare(brief: Brief) -> Atlas:
    subject = subject_of(brief.arcs)
    parts, left_out = _tree_parts(brief) if subject is TREES else ([_part(brief, "TRUE")], [])
    view = _view_of(parts, brief)
    network = None if brief.network is None else network_beneath(brief.network, view)
    omissions = left_out + _undrawn(parts, subject)
    sheets = list(_sheets(parts, subject, view, brief))
    scope = [] if brief.extent is None else [tr("The key figures are for the whole network.")]
    source = prose([brief.source, *scope, *omissions])
    return Atlas(view, sheets, network, _land(brief, view), source, omissions)


def _sheets(
    parts: list[QgsVectorLayer], subject: Subject, view: View, brief: Brief
) -> Iterator[Sheet]:
    is_series = bool(brief.title) and len(parts) > 1  # then the subtitle tells the pages apart
    for part in parts:
        arcs = view.copy_of(part, subject.title(part))
        subtitle = brief.subtitle or (arcs.name() if is_series else subject.reading())
        drawing = draw(arcs, subject, view, brief)
        yield Sheet(brief.title or arcs.name(), subtitle, subject.figures(part), drawing)


def _tree_parts(brief: Brief) -> tuple[list[QgsVectorLayer], list[str]]:
    """The trees of each page, and a remark if some are left out."""
    ids = [destination.id for destination in destinations(brief.arcs)]
    shown = ids[: _MOST_PAGES if brief.page_each else SHOWN]
    groups = [[each] for each in shown] if brief.page_each else [shown]
    text = tr("Only the {shown} largest of {count} destinations are shown.")
    remarks = [text.format(shown=len(shown), count=amount(len(ids)))] if shown != ids else []
    trees = _part(brief, one_of("dest_id", shown))
    requests = (QgsFeatureRequest().setFilterExpression(one_of("dest_id", g)) for g in groups)
    return [trees.materialize(request) for request in requests], remarks


def _undrawn(parts: list[QgsVectorLayer], subject: Subject) -> list[str]:
    loaded = (arc for part in parts for arc in part.getFeatures(f'"{subject.width_field}" <> 0'))
    count = len({(arc["from_id"], arc["to_id"]) for arc in loaded if arc.geometry().isEmpty()})
    text = tr("Links that carry freight but have no geometry to draw: {count}.")
    return [text.format(count=amount(count))] if count else []


def _part(brief: Brief, condition: str) -> QgsVectorLayer:
    request = QgsFeatureRequest().setFilterExpression(condition)
    return brief.arcs.materialize(request.setDestinationCrs(brief.crs, brief.transforms))


def _view_of(parts: list[QgsVectorLayer], brief: Brief) -> View:
    drawn = [part.extent() for part in parts if any(part.getFeatures(DRAWN))]
    if not drawn:
        text = tr("“{layer}” has no lines with geometry, so there is nothing to map.")
        raise InputError(text.format(layer=brief.arcs.sourceName()))
    whole = drawn[0]
    for extent in drawn:
        whole.combineExtentWith(extent)
    wanted = (whole, BREATHING_MM) if brief.extent is None else (brief.extent, 0)
    page, extent = best_fit(brief.pages, *wanted)
    return View(page, brief.crs, brief.transforms, extent)


def _land(brief: Brief, view: View) -> QgsVectorLayer | None:
    if brief.backdrop is not None:
        return own_land(brief.backdrop, view)
    return world_land(view) if brief.world_land else None
