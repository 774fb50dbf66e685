"""What differs between QGIS 3.22 and 4.x, and between Qt 5 and 6."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsField,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLegendStyle,
    QgsPalLayerSettings,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingFeatureSource,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterNumber,
    QgsSymbolLayer,
    QgsTextFormat,
    QgsUnitTypes,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QMetaType, QVariant

if Qgis.QGIS_VERSION_INT >= 33600:
    ANY_TABLE = Qgis.ProcessingSourceType.Vector
    LINES = Qgis.ProcessingSourceType.VectorLine
    POINTS = Qgis.ProcessingSourceType.VectorPoint
    POLYGONS = Qgis.ProcessingSourceType.VectorPolygon
    ADVANCED = Qgis.ProcessingParameterFlag.Advanced
    DOUBLE = Qgis.ProcessingNumberParameterType.Double
    INTEGER = Qgis.ProcessingNumberParameterType.Integer
    UNCHECKED_GEOMETRY = Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
    WITHOUT_GEOMETRY = Qgis.FeatureRequestFlag.NoGeometry
    WKT2 = Qgis.CrsWktVariant.Preferred
    MAIN_THREAD_ONLY = Qgis.ProcessingAlgorithmFlag.NoThreading
    STROKE_WIDTH = QgsSymbolLayer.Property.StrokeWidth
    STROKE_OFFSET = QgsSymbolLayer.Property.Offset
else:
    ANY_TABLE = QgsProcessing.SourceType.TypeVector
    LINES = QgsProcessing.SourceType.TypeVectorLine
    POINTS = QgsProcessing.SourceType.TypeVectorPoint
    POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
    ADVANCED = QgsProcessingParameterDefinition.Flag.FlagAdvanced
    DOUBLE = QgsProcessingParameterNumber.Type.Double
    INTEGER = QgsProcessingParameterNumber.Type.Integer
    UNCHECKED_GEOMETRY = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    WITHOUT_GEOMETRY = QgsFeatureRequest.Flag.NoGeometry
    WKT2 = QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED
    MAIN_THREAD_ONLY = QgsProcessingAlgorithm.Flag.FlagNoThreading
    STROKE_WIDTH = QgsSymbolLayer.Property.PropertyStrokeWidth
    STROKE_OFFSET = QgsSymbolLayer.Property.PropertyOffset

if Qgis.QGIS_VERSION_INT >= 33000:
    POINT_GEOMETRY = Qgis.GeometryType.Point
    KILOMETRES = Qgis.DistanceUnit.Kilometers
    AROUND_POINT = Qgis.LabelPlacement.OrderedPositionsAroundPoint
else:
    POINT_GEOMETRY = QgsWkbTypes.GeometryType.PointGeometry
    KILOMETRES = QgsUnitTypes.DistanceUnit.DistanceKilometers
    AROUND_POINT = QgsPalLayerSettings.Placement.OrderedPositionsAroundPoint

LegendPart = getattr(Qgis, "LegendComponent", None) or QgsLegendStyle.Style
WkbType = Qgis.WkbType if Qgis.QGIS_VERSION_INT >= 33000 else QgsWkbTypes.Type


def new_field(name: str, kind: str) -> QgsField:
    """A field for a numpy column of this ``dtype.kind``."""
    if Qgis.QGIS_VERSION_INT >= 33800:
        types = QMetaType.Type.QString, QMetaType.Type.Double, QMetaType.Type.LongLong
    else:
        types = QVariant.String, QVariant.Double, QVariant.LongLong
    return QgsField(name, types[{"U": 0, "f": 1}.get(kind, 2)])


def is_null(value: Any) -> bool:
    return value is None or (isinstance(value, QVariant) and value.isNull())


def set_label_format(label: QgsLayoutItemLabel, style: QgsTextFormat) -> None:
    if Qgis.QGIS_VERSION_INT >= 32400:
        label.setTextFormat(style)
    else:
        label.setFont(style.toQFont())
        label.setFontColor(style.color())


def set_legend_format(legend: QgsLayoutItemLegend, part: Any, style: QgsTextFormat) -> None:
    if Qgis.QGIS_VERSION_INT >= 33000:
        legend.rstyle(part).setTextFormat(style)
    else:
        legend.setStyleFont(part, style.toQFont())
        legend.setFontColor(style.color())
