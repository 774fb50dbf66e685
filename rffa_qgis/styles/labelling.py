"""Type, and labels that stay legible over bands."""

from __future__ import annotations

from functools import cache

from qgis.core import (
    QgsCallout,
    QgsFillSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRectangle,
    QgsRuleBasedLabeling,
    QgsSimpleLineCallout,
    QgsTextBackgroundSettings,
    QgsTextFormat,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSizeF
from qgis.PyQt.QtGui import QColor, QFont, QFontInfo, QFontMetricsF

from ...core import colours
from ..common import compat
from .symbology import line

_FAMILIES = ("Segoe UI", "Helvetica Neue", "Noto Sans", "Noto Sans CJK SC", "Arial")
_TOP_PRIORITY, _FIGURE_PRIORITY = 10, 6  # names have 5
_POSITIONS = "TR,TL,BR,BL,R,L,TSR,BSR,T,B,TSL,BSL"  # QGIS would try only the first eight
_DISC_MM = 3.5
_MM_PER_POINT = 25.4 / 72
_SLACK = 1.03  # a layout sets type a little wider


def text_format(points: float, colour: str = colours.INK, bold: bool = False) -> QgsTextFormat:
    font = QFont(_family())
    font.setBold(bold)
    font.setPointSizeF(points)
    result = QgsTextFormat.fromQFont(font)
    result.setColor(QColor(colour))
    return result


def text_width(text: str, style: QgsTextFormat) -> float:
    """Of its longest line, in millimetres."""
    font = style.toQFont()
    font.setPixelSize(100)
    ems = max(map(QFontMetricsF(font).horizontalAdvance, text.split("\n"))) / 100
    return float(ems * style.size() * _MM_PER_POINT * _SLACK)


def point_label(text: str, style: QgsTextFormat, distance: str) -> QgsPalLayerSettings:
    """The text and its distance from the point, in millimetres, are expressions."""
    settings = QgsPalLayerSettings()
    settings.fieldName, settings.isExpression = text, True
    settings.placement = compat.AROUND_POINT
    settings.dataDefinedProperties().setProperty(
        QgsPalLayerSettings.Property.LabelDistance, QgsProperty.fromExpression(distance)
    )
    settings.dataDefinedProperties().setProperty(
        QgsPalLayerSettings.Property.PredefinedPositionOrder, QgsProperty.fromValue(_POSITIONS)
    )
    settings.setFormat(_with_halo(style))
    return settings


def turned_label(text: str, style: QgsTextFormat, degrees: str) -> QgsPalLayerSettings:
    """Centred on its point, on a plate. The text and its clockwise angle are expressions."""
    settings = point_label(text, style, "0")
    settings.setFormat(_on_plate(style, colours.PAPER))
    settings.placement, settings.priority = compat.OVER_POINT, _FIGURE_PRIORITY
    settings.dataDefinedProperties().setProperty(
        QgsPalLayerSettings.Property.LabelRotation, QgsProperty.fromExpression(degrees)
    )
    return settings


def number_label(text: str) -> QgsPalLayerSettings:
    """On a dark disc, with a line to its point."""
    style, callout = text_format(6.5, colours.PAPER, bold=True), QgsSimpleLineCallout()
    settings = point_label(text, style, "2.2")
    disc = _on_plate(style, colours.INK).background()
    disc.setType(QgsTextBackgroundSettings.ShapeType.ShapeCircle)
    disc.setSizeType(QgsTextBackgroundSettings.SizeType.SizeFixed)
    disc.setSize(QSizeF(_DISC_MM, _DISC_MM))
    settings.setFormat(style)
    callout.setLineSymbol(line(colours.INK, 0.2))
    callout.setLabelAnchorPoint(QgsCallout.LabelAnchorPoint.LabelCentroid)
    callout.setEnabled(True)
    settings.setCallout(callout)
    settings.priority = _TOP_PRIORITY
    return settings


def line_labels(condition: str, point: str, settings: QgsPalLayerSettings) -> QgsRuleBasedLabeling:
    """Labels the lines that meet a condition at a point of theirs, given as an expression."""
    settings.obstacleSettings().setIsObstacle(False)
    settings.geometryGenerator, settings.geometryGeneratorEnabled = point, True
    settings.geometryGeneratorType = compat.POINT_GEOMETRY
    settings.priority = _TOP_PRIORITY
    root = QgsRuleBasedLabeling.Rule(None)
    root.appendChild(QgsRuleBasedLabeling.Rule(settings, 0, 0, condition))
    return QgsRuleBasedLabeling(root)


def with_obstacles(labels: QgsRuleBasedLabeling | None, condition: str) -> QgsRuleBasedLabeling:
    """These labels, and any others on the map, then keep off the lines that meet a condition."""
    settings = QgsPalLayerSettings()
    settings.drawLabels = False
    root = labels.rootRule().clone() if labels else QgsRuleBasedLabeling.Rule(None)
    root.appendChild(QgsRuleBasedLabeling.Rule(settings, 0, 0, condition))
    return QgsRuleBasedLabeling(root)


def leave_unlabelled(lines: QgsVectorLayer, area: QgsRectangle) -> None:
    """Those that end in this area. They stay obstacles."""
    ends_there = f"intersects(end_point($geometry), geom_from_wkt('{area.asWktPolygon()}'))"
    for rule in lines.labeling().rootRule().children():
        if rule.settings().drawLabels:
            rule.setFilterExpression(f"({rule.filterExpression() or 'TRUE'}) AND NOT {ends_there}")


def name_or_id(end: str) -> str:
    """An expression for what to call the node in the fields that start with this word."""
    return f"""coalesce(nullif("{end}_name", ''), "{end}_id")"""


def _on_plate(style: QgsTextFormat, colour: str) -> QgsTextFormat:
    """Small type with a halo is hard to read on a dark band."""
    plate = style.background()
    plate.setEnabled(True)
    plate.setFillSymbol(QgsFillSymbol.createSimple({"color": colour, "outline_style": "no"}))
    plate.setSize(QSizeF(0.4, -0.35))
    plate.setRadii(QSizeF(0.6, 0.6))
    style.buffer().setEnabled(False)
    style.setBackground(plate)
    return style


def _with_halo(style: QgsTextFormat) -> QgsTextFormat:
    halo = style.buffer()
    halo.setEnabled(True)
    halo.setSize(0.55)
    halo.setColor(QColor(colours.PAPER))
    halo.setOpacity(0.9)
    style.setBuffer(halo)
    return style


@cache
def _family() -> str:
    installed = (family for family in _FAMILIES if QFontInfo(QFont(family)).family() == family)
    return next(installed, str(QFont().family()))
