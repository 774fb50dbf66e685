"""Where things go on the paper, and the part of the world that its map shows.

Positions are in millimetres from the paper's top left corner.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsGeometry,
    QgsNullSymbolRenderer,
    QgsPalLayerSettings,
    QgsPointXY,
    QgsRectangle,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtCore import QRectF

from ...core.text import tr
from ..common import compat

_MARGIN = 10.0
_GUTTER = 5.0
_TITLE_HEIGHT = 10.0
_HEADER_HEIGHT = 17.5
_SUBTITLE_LINE = 5.0
_FOOTER_HEIGHT = 7.0
_PANEL_WIDTH = 52.0
_PANEL_HEIGHT = 42.0


SUBTITLE_POINTS = 10
DRAWN = "NOT is_empty_or_null($geometry)"
MARGIN_MM = 11.0  # round a whole network, for its outermost bands and labels


@dataclass(frozen=True)
class Page:
    """The panel of figures and legend is beside the map on a wide page, and below on a tall one."""

    width: float
    height: float
    subtitle_lines: int = 1

    @property
    def is_wide(self) -> bool:
        return self.width > self.height

    @property
    def title(self) -> QRectF:
        return QRectF(_MARGIN, _MARGIN - 2, self._body.width(), _TITLE_HEIGHT)

    @property
    def subtitle(self) -> QRectF:
        return QRectF(_MARGIN, self.title.bottom(), self._body.width(), 8 + self._more_header)

    @property
    def map(self) -> QRectF:
        if self.is_wide:
            return self._body.adjusted(0, 0, -_PANEL_WIDTH - _GUTTER, 0)
        return self._body.adjusted(0, 0, 0, -_PANEL_HEIGHT - _GUTTER)

    @property
    def panel(self) -> QRectF:
        if self.is_wide:
            return self._body.adjusted(self.map.width() + _GUTTER, 0, 0, 0)
        return self._body.adjusted(0, self.map.height() + _GUTTER, 0, 0)

    @property
    def footer(self) -> QRectF:
        return QRectF(_MARGIN, self._body.bottom() + 1.5, self._body.width(), _FOOTER_HEIGHT + 1)

    def units_per_mm(self, extent: QgsRectangle) -> float:
        """The scale at which this extent just fits the map."""
        return float(max(extent.width() / self.map.width(), extent.height() / self.map.height()))

    @property
    def _body(self) -> QRectF:
        paper = QRectF(0, 0, self.width, self.height)
        top = _MARGIN + _HEADER_HEIGHT + self._more_header
        return paper.adjusted(_MARGIN, top, -_MARGIN, -_MARGIN - 3)

    @property
    def _more_header(self) -> float:
        return _SUBTITLE_LINE * (self.subtitle_lines - 1)


def papers() -> dict[str, Page]:
    """In portrait, by name."""
    return {"A4": Page(210, 297), "A3": Page(297, 420), tr("Letter"): Page(215.9, 279.4)}


@dataclass(frozen=True)
class View:
    page: Page
    crs: QgsCoordinateReferenceSystem
    transforms: QgsCoordinateTransformContext
    extent: QgsRectangle  # of the same shape as the frame
    frame: QRectF  # the page's map, or an inset

    @property
    def units_per_mm(self) -> float:
        return float(self.extent.width() / self.frame.width())

    def extent_of(self, box: QRectF) -> QgsRectangle:
        """The part of the world that lies under a box on the paper."""
        mm = self.units_per_mm
        left = self.extent.xMinimum() + (box.left() - self.frame.left()) * mm
        top = self.extent.yMaximum() - (box.top() - self.frame.top()) * mm
        return QgsRectangle(left, top - box.height() * mm, left + box.width() * mm, top)

    def copy_of(self, source: QgsFeatureSource, name: str) -> QgsVectorLayer:
        """The features in sight, in memory and in the map's CRS."""
        request = QgsFeatureRequest().setDestinationCrs(self.crs, self.transforms)
        # Filtered only afterwards: the extent's corners may lie outside the source's CRS.
        return self.part_of(source.materialize(request), name)

    def part_of(self, whole: QgsVectorLayer, name: str) -> QgsVectorLayer:
        """The same, of a layer that is in the map's CRS already."""
        nearby = self.extent.buffered(MARGIN_MM * self.units_per_mm)
        drawn = QgsFeatureRequest(nearby).setFilterExpression(DRAWN)
        layer = whole.materialize(drawn)
        layer.setName(name)
        return layer


def best_fit(
    pages: Sequence[Page], extent: QgsRectangle, margin_mm: float
) -> tuple[Page, QgsRectangle]:
    """The page that shows the extent largest, and all that its map then covers."""
    page = min(pages, key=lambda page: page.units_per_mm(extent))
    width, height = page.map.width(), page.map.height()
    scale = max(
        extent.width() / (width - 2 * margin_mm), extent.height() / (height - 2 * margin_mm)
    )
    scale = scale or 1.0  # for a single point
    return page, QgsRectangle.fromCenterAndSize(extent.center(), width * scale, height * scale)


def memory_layer(
    definition: str,
    name: str,
    crs: QgsCoordinateReferenceSystem,
    rows: Iterable[tuple[QgsGeometry, Sequence[object]]],
) -> QgsVectorLayer:
    options = QgsVectorLayer.LayerOptions()
    options.skipCrsValidation = True
    layer = QgsVectorLayer(definition, name, "memory", options)
    layer.setCrs(crs)
    for geometry, values in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(geometry)
        feature.setAttributes(list(values))
        layer.dataProvider().addFeature(feature)
    return layer


def label_layer(
    fields: str,
    name: str,
    view: View,
    rows: Iterable[tuple[QgsPointXY, Sequence[object]]],
    label: QgsPalLayerSettings,
) -> QgsVectorLayer:
    """Points of which only the labels show."""
    points = ((QgsGeometry.fromPointXY(point), values) for point, values in rows)
    layer = memory_layer(f"Point?{fields}", name, view.crs, points)
    layer.setRenderer(QgsNullSymbolRenderer())
    layer.setLabeling(QgsVectorLayerSimpleLabeling(label))
    layer.setLabelsEnabled(True)
    return layer


def field_index(copy: QgsVectorLayer, name: str, kind: str) -> int:
    """Adds the field if the layer lacks it."""
    if name not in copy.fields().names():
        copy.dataProvider().addAttributes([compat.new_field(name, kind)])
        copy.updateFields()
    return int(copy.fields().lookupField(name))
