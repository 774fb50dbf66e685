"""Type, and labels that stay legible over bands."""

from __future__ import annotations

from functools import cache

from qgis.core import (
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedLabeling,
    QgsTextFormat,
)
from qgis.PyQt.QtGui import QColor, QFont, QFontInfo

from ...core import colours
from .. import compat

_FAMILIES = ("Segoe UI", "Helvetica Neue", "Noto Sans", "Noto Sans CJK SC", "Arial")
_TOP_PRIORITY = 10


def text_format(points: float, colour: str = colours.INK, bold: bool = False) -> QgsTextFormat:
    font = QFont(_family())
    font.setBold(bold)
    font.setPointSizeF(points)
    result = QgsTextFormat.fromQFont(font)
    result.setColor(QColor(colour))
    return result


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
