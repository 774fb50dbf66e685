"""What the user asked of a map."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeatureSource,
    QgsRectangle,
)

from .page import Page


@dataclass(frozen=True)
class MapOptions:
    """Whatever is empty or None is worked out from the arcs."""

    arcs: QgsFeatureSource
    stations: QgsFeatureSource | None
    label_field: str
    rank_field: str
    label_count: int
    network: QgsFeatureSource | None
    backdrop: QgsFeatureSource | None
    world_land: bool
    title: str
    subtitle: str
    source: str
    style_code: str
    tonnes_per_mm: float | None
    page_each: bool
    pages: tuple[Page, ...]  # to choose from
    crs: QgsCoordinateReferenceSystem
    transforms: QgsCoordinateTransformContext
    extent: QgsRectangle | None
