"""Type, and labels that stay legible over bands."""

from __future__ import annotations

from functools import cache

from qgis.core import (
    QgsPalLayerSettings,
    QgsProperty,
    QgsRectangle,
    QgsRuleBasedLabeling,
    QgsTextFormat,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor, QFont, QFontInfo, QFontMetricsF

from ...core import colours
from .. import compat

_FAMILIES = ("Segoe UI", "Helvetica Neue", "Noto Sans", "Noto Sans CJK SC", "Arial")
_TOP_PRIORITY = 10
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
    settings.setFormat(_with_halo(style))
    return settings


def turned_label(text: str, style: QgsTextFormat, degrees: str) -> QgsPalLayerSettings:
    """Centred on its point. The text and its clockwise angle are expressions."""
    settings = point_label(text, style, "0")
    settings.placement, settings.priority = compat.OVER_POINT, _TOP_PRIORITY - 1
    settings.dataDefinedProperties().setProperty(
        QgsPalLayerSettings.Property.LabelRotation, QgsProperty.fromExpression(degrees)
    )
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
