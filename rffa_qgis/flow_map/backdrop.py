"""What lies beneath the flows: quiet land, and the lines that carry none of them."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureSource,
    QgsFillSymbol,
    QgsGeometry,
    QgsRectangle,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from ...core import colours
from ...core.text import tr
from ..styles.symbology import hairline
from .page import View, memory_layer
from .projection import WGS84

_FINEST_DEGREES = 1.5  # in a smaller view, the world map's coast would put ports out at sea
_SLIVER_SQUARE_DEGREES = 0.5


def world_land(view: View) -> QgsVectorLayer | None:
    """From QGIS's own world map, with the countries dissolved so that no border is implied."""
    path = Path(QgsApplication.pkgDataPath(), "resources", "data", "world_map.gpkg")
    windows = _windows(view)
    if not path.exists() or not windows or windows[0].height() < _FINEST_DEGREES:
        return None
    unstyled = QgsVectorLayer.LayerOptions(view.transforms, False)
    countries = QgsVectorLayer(f"{path}|layername=countries", "", "ogr", unstyled)
    pieces = [f.geometry().clipped(box) for box in windows for f in countries.getFeatures(box)]
    land = QgsGeometry.unaryUnion([piece.makeValid() for piece in pieces if not piece.isEmpty()])
    land = land.removeInteriorRings(_SLIVER_SQUARE_DEGREES).densifyByDistance(0.5)
    crs = QgsCoordinateReferenceSystem(WGS84)
    return _as_land(memory_layer("MultiPolygon", tr("Land"), crs, [(land, [])]))


def own_land(polygons: QgsFeatureSource, view: View) -> QgsVectorLayer:
    return _as_land(view.copy_of(polygons, tr("Land")))


def network_beneath(lines: QgsFeatureSource, view: View) -> QgsVectorLayer:
    layer = view.copy_of(lines, tr("Network"))
    layer.setRenderer(QgsSingleSymbolRenderer(hairline()))
    return layer


def _windows(view: View) -> list[QgsRectangle]:
    """The view in degrees, with some to spare; in two parts if it crosses the date line."""
    if not view.crs.isValid():
        return []
    to_degrees = QgsCoordinateTransform(
        view.crs, QgsCoordinateReferenceSystem(WGS84), view.transforms
    )
    try:
        box = to_degrees.transformBoundingBox(view.extent.scaled(1.1))
        if box.width() > 180:  # only then, or QGIS would leave out a strip at Greenwich
            box = to_degrees.transformBoundingBox(view.extent.scaled(1.1), handle180Crossover=True)
    except QgsCsException:
        return []
    west, south, east, north = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
    spans = [(west, east)] if west < east else [(west, 180), (-180, east)]
    return [QgsRectangle(left, south, right, north) for left, right in spans]


def _as_land(layer: QgsVectorLayer) -> QgsVectorLayer:
    fill = {"color": colours.LAND, "outline_color": colours.COAST, "outline_width": "0.12"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(fill)))
    return layer
