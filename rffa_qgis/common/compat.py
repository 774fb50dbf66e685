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
    ANY_GEOMETRY = Qgis.ProcessingSourceType.VectorAnyGeometry
    ANY_TABLE = Qgis.ProcessingSourceType.Vector
    LINES = Qgis.ProcessingSourceType.VectorLine
    POINTS = Qgis.ProcessingSourceType.VectorPoint
    POLYGONS = Qgis.ProcessingSourceType.VectorPolygon
    ADVANCED = Qgis.ProcessingParameterFlag.Advanced
    OPTIONAL = Qgis.ProcessingParameterFlag.Optional
    DOUBLE = Qgis.ProcessingNumberParameterType.Double
    INTEGER = Qgis.ProcessingNumberParameterType.Integer
    UNCHECKED_GEOMETRY = Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
    WITHOUT_GEOMETRY = Qgis.FeatureRequestFlag.NoGeometry
    WKT2 = Qgis.CrsWktVariant.Preferred
    MAIN_THREAD_ONLY = Qgis.ProcessingAlgorithmFlag.NoThreading
    STROKE_WIDTH = QgsSymbolLayer.Property.StrokeWidth
    STROKE_OFFSET = QgsSymbolLayer.Property.Offset
    STROKE_COLOUR = QgsSymbolLayer.Property.StrokeColor
    LAYER_ENABLED = QgsSymbolLayer.Property.LayerEnabled
else:
    ANY_GEOMETRY = QgsProcessing.SourceType.TypeVectorAnyGeometry
    ANY_TABLE = QgsProcessing.SourceType.TypeVector
    LINES = QgsProcessing.SourceType.TypeVectorLine
    POINTS = QgsProcessing.SourceType.TypeVectorPoint
    POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
    ADVANCED = QgsProcessingParameterDefinition.Flag.FlagAdvanced
    OPTIONAL = QgsProcessingParameterDefinition.Flag.FlagOptional
    DOUBLE = QgsProcessingParameterNumber.Type.Double
    INTEGER = QgsProcessingParameterNumber.Type.Integer
    UNCHECKED_GEOMETRY = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    WITHOUT_GEOMETRY = QgsFeatureRequest.Flag.NoGeometry
    WKT2 = QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED
    MAIN_THREAD_ONLY = QgsProcessingAlgorithm.Flag.FlagNoThreading
    STROKE_WIDTH = QgsSymbolLayer.Property.PropertyStrokeWidth
    STROKE_OFFSET = QgsSymbolLayer.Property.PropertyOffset
    STROKE_COLOUR = QgsSymbolLayer.Property.PropertyStrokeColor
    LAYER_ENABLED = QgsSymbolLayer.Property.PropertyLayerEnabled

if Qgis.QGIS_VERSION_INT >= 33000:
    POINT_GEOMETRY = Qgis.GeometryType.Point
    KILOMETRES = Qgis.DistanceUnit.Kilometers
    AROUND_POINT = Qgis.LabelPlacement.OrderedPositionsAroundPoint
    OVER_POINT = Qgis.LabelPlacement.OverPoint
    WkbType = Qgis.WkbType
else:
    POINT_GEOMETRY = QgsWkbTypes.GeometryType.PointGeometry
    KILOMETRES = QgsUnitTypes.DistanceUnit.DistanceKilometers
    AROUND_POINT = QgsPalLayerSettings.Placement.OrderedPositionsAroundPoint
    OVER_POINT = QgsPalLayerSettings.Placement.OverPoint
    WkbType = QgsWkbTypes.Type

if Qgis.QGIS_VERSION_INT >= 33800:
    _TEXT, _REAL, _WHOLE = QMetaType.Type.QString, QMetaType.Type.Double, QMetaType.Type.LongLong
else:
    _TEXT, _REAL, _WHOLE = QVariant.Type.String, QVariant.Type.Double, QVariant.Type.LongLong

# What follows “parameterAs” in the reader of several fields.
FIELD_LIST = "Strings" if Qgis.QGIS_VERSION_INT >= 33200 else "Fields"

LegendPart = getattr(Qgis, "LegendComponent", None) or QgsLegendStyle.Style


def new_field(name: str, kind: str) -> QgsField:
    """A field for a numpy column of this ``dtype.kind``."""
    return QgsField(name, {"U": _TEXT, "f": _REAL}.get(kind, _WHOLE))


def is_null(value: Any) -> bool:
    return value is None or (isinstance(value, QVariant) and value.isNull())


def detach_legend(legend: QgsLayoutItemLegend) -> None:
    """Stops it from following the project's layers."""
    if hasattr(legend, "setSyncMode"):  # from QGIS 4.0
        legend.setSyncMode(Qgis.LegendSyncMode.Manual)
    else:
        legend.setAutoUpdateModel(False)


def show_dialog(dialog: Any) -> None:
    """An algorithm's. From QGIS 4.2 it is a widget inside a window or a dock."""
    if hasattr(dialog, "showWidget"):
        dialog.showWidget()
    else:
        dialog.show()
        dialog.raise_()


def cancel_run(dialog: Any) -> None:
    if hasattr(dialog, "cancel"):  # from QGIS 4.2
        dialog.cancel()
    else:
        dialog.cancelButton().click()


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
