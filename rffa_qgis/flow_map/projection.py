"""A projection that suits the extent of a network."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeatureRequest,
    QgsFeatureSource,
)

WGS84 = "EPSG:4326"
_UNFIT = {"merc", "webmerc", "eqc", "longlat"}  # no one scale bar holds across these
_CONIC_FROM_LATITUDE = 20


def suitable_crs(
    lines: QgsFeatureSource, context: QgsCoordinateTransformContext
) -> QgsCoordinateReferenceSystem:
    """The layer's own if it is a proper projection, else an equal-area one centred on it."""
    own = lines.sourceCrs()
    if not own.isValid() or not (own.isGeographic() or own.projectionAcronym() in _UNFIT):
        return own
    request = QgsFeatureRequest().setNoAttributes()
    request.setDestinationCrs(QgsCoordinateReferenceSystem(WGS84), context)
    shapes = (feature.geometry() for feature in lines.getFeatures(request))
    starts = [shape.vertexAt(0) for shape in shapes if not shape.isEmpty()]
    if not starts:
        return own
    latitudes = [point.y() for point in starts]
    meridian = _central_meridian([point.x() for point in starts])
    definition = _equal_area(meridian, min(latitudes), max(latitudes))
    return QgsCoordinateReferenceSystem.fromProj(f"{definition} +datum=WGS84 +units=m +no_defs")


def _central_meridian(longitudes: list[float]) -> float:
    """Counted from 0 to 360 if that is narrower, as it is for a network across the date line."""
    eastward = [longitude % 360 for longitude in longitudes]
    narrower = min(longitudes, eastward, key=lambda values: round(max(values) - min(values)))
    return ((min(narrower) + max(narrower)) / 2 + 180) % 360 - 180


def _equal_area(meridian: float, south: float, north: float) -> str:
    middle, sixth = (south + north) / 2, (north - south) / 6
    centre = f"+lon_0={meridian:.2f} +lat_0={middle:.2f}"
    if abs(middle) < _CONIC_FROM_LATITUDE:
        return f"+proj=laea {centre}"
    return f"+proj=aea {centre} +lat_1={south + sixth:.2f} +lat_2={north - sixth:.2f}"
