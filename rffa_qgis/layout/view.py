"""The part of the world that a page shows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsRectangle,
    QgsVectorLayer,
)

from .page import Page

DRAWN = "NOT is_empty_or_null($geometry)"
MARGIN_MM = 11.0  # round a whole network, for its outermost bands and labels


@dataclass(frozen=True)
class View:
    page: Page
    crs: QgsCoordinateReferenceSystem
    transforms: QgsCoordinateTransformContext
    extent: QgsRectangle  # of the same shape as the page's map

    @property
    def units_per_mm(self) -> float:
        return self.page.units_per_mm(self.extent)

    def copy_of(self, source: QgsFeatureSource, name: str) -> QgsVectorLayer:
        """The features in sight, in memory and in the map's CRS."""
        request = QgsFeatureRequest().setDestinationCrs(self.crs, self.transforms)
        # Filtered only afterwards: the extent's corners may lie outside the source's CRS.
        whole = source.materialize(request)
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
