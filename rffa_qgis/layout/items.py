"""Layout items: text, the map and its scale bar."""

from __future__ import annotations

import re
from collections.abc import Sequence

from qgis.core import (
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsTextFormat,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QColor, QFontMetricsF

from ...core.report.numbers import round_down
from ...core.text import tr
from .. import compat
from ..styles import palette
from ..styles.lettering import text_format
from ..styles.symbols import line
from .view import View

_TRANSLUCENT_WHITE = QColor(255, 255, 255, 190)
_MM_PER_POINT = 25.4 / 72
_SMALLEST_POINTS = 6
_SMALLEST_SHARE = 0.48  # of a text's size; at that, two lines fit where one did


class LayoutPage:
    """One page of a layout."""

    def __init__(self, layout: QgsPrintLayout, number: int) -> None:
        self.layout, self._number = layout, number

    def place(self, item: QgsLayoutItem, name: str, box: QRectF) -> None:
        self.layout.addLayoutItem(item)
        item.setId(name)
        item.attemptResize(QgsLayoutSize(box.width(), box.height()))
        item.attemptMove(QgsLayoutPoint(box.left(), box.top()), page=self._number)


def add_text(
    layout_page: LayoutPage, name: str, text: str, style: QgsTextFormat, box: QRectF
) -> None:
    label = QgsLayoutItemLabel(layout_page.layout)
    # A label would evaluate “[% … %]” and “$CURRENT_DATE”; quoted, they print as they were typed.
    label.setText(re.sub(r"\[(?=%)|\$(?=CURRENT_DATE)", r"[%'\g<0>'%]", text))
    compat.set_label_format(label, _shrunk_to_fit(text, style, box.width()))
    layout_page.place(label, name, box)


def add_map(
    layout_page: LayoutPage, view: View, layers: Sequence[QgsVectorLayer], background: str
) -> QgsLayoutItemMap:
    item = QgsLayoutItemMap(layout_page.layout)
    layout_page.place(item, tr("Map"), view.page.map)
    item.setCrs(view.crs)
    item.setExtent(view.extent)
    item.setLayers(layers)
    item.setKeepLayerSet(True)
    item.setMapFlags(item.mapFlags() & ~QgsLayoutItemMap.MapItemFlag.ShowPartialLabels)
    item.setLabelMargin(QgsLayoutMeasurement(1))
    item.setBackgroundColor(QColor(background))
    item.setFrameEnabled(True)
    item.setFrameStrokeColor(QColor(palette.COAST))
    item.setFrameStrokeWidth(QgsLayoutMeasurement(0.2))
    return item


def add_scale_bar(layout_page: LayoutPage, map_item: QgsLayoutItemMap, frame: QRectF) -> None:
    bar = QgsLayoutItemScaleBar(layout_page.layout)
    bar.setStyle("Line Ticks Up")
    bar.setLinkedMap(map_item)
    bar.setUnits(compat.KILOMETRES)
    bar.setUnitLabel(tr("km"))
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(2)
    bar.setUnitsPerSegment(round_down(map_item.scale() * 22e-6))  # at most 22 mm
    bar.setBackgroundEnabled(True)
    bar.setBackgroundColor(_TRANSLUCENT_WHITE)
    bar.setHeight(1.2)
    bar.setLabelBarSpace(0.8)
    bar.setTextFormat(text_format(6.5, palette.MUTED_INK))
    bar.setLineSymbol(line(palette.MUTED_INK, 0.2))
    bar.setDivisionLineSymbol(line(palette.MUTED_INK, 0.2))
    layout_page.place(bar, tr("Scale bar"), QRectF(frame.left() + 2, frame.bottom() - 9.5, 1, 1))
    map_item.addLabelBlockingItem(bar)


def _shrunk_to_fit(text: str, style: QgsTextFormat, width: float) -> QgsTextFormat:
    font = style.toQFont()
    font.setPixelSize(100)
    ems = QFontMetricsF(font).horizontalAdvance(text) / 100
    share = 0.97 * width / (ems * style.size() * _MM_PER_POINT or 1)
    style.setSize(max(style.size() * min(max(share, _SMALLEST_SHARE), 1), _SMALLEST_POINTS))
    return style
