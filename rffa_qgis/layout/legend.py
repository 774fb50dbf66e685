"""The legend, with a heading for each section of the layer's rules."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import (
    QgsLayerTreeLayer,
    QgsLayoutItemLegend,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayerLegendUtils,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF, QSizeF

from ...core.text import tr
from .. import compat
from ..compat import LegendPart
from ..styles.lettering import text_format
from .items import LayoutPage

_PATCH = QSizeF(8, 3.6)
_ROWS_IN_A_COLUMN = 7
_SPLIT = QgsLayerTreeLayer.LegendNodesSplitBehavior.AllowSplittingLegendNodesOverMultipleColumns


def add_legend(layout_page: LayoutPage, layer: QgsVectorLayer, box: QRectF) -> None:
    legend = QgsLayoutItemLegend(layout_page.layout)
    compat.detach_legend(legend)
    legend.model().rootGroup().clear()
    sections = list(_sections(layer))
    for heading, rows in sections:
        _add_section(legend, layer, heading, rows)
    if box.width() > box.height():
        is_long = any(len(rows) > _ROWS_IN_A_COLUMN for _, rows in sections)
        legend.setColumnCount(len(sections) + is_long)
    _set_type(legend)
    _set_spacing(legend)
    layout_page.place(legend, tr("Legend"), box)


def _sections(layer: QgsVectorLayer) -> Iterator[tuple[str, list[int]]]:
    """Each heading, with the positions of its entries among the layer's legend items."""
    keys = [item.ruleKey() for item in layer.renderer().legendSymbolItems()]
    for section in layer.renderer().rootRule().children():
        if rows := [keys.index(rule.ruleKey()) for rule in section.children()]:
            yield section.label(), rows


def _add_section(
    legend: QgsLayoutItemLegend, layer: QgsVectorLayer, heading: str, rows: list[int]
) -> None:
    """The layer is listed once a section, as only a layer's title can be set apart in type."""
    node = legend.model().rootGroup().addLayer(layer)
    node.setCustomProperty("legend/title-label", heading)
    QgsLegendRenderer.setNodeLegendStyle(node, LegendPart.Subgroup)
    QgsMapLayerLegendUtils.setLegendNodeOrder(node, rows)
    if len(rows) > _ROWS_IN_A_COLUMN:  # given leave to split them all, QGIS may tear a short one
        node.setLegendSplitBehavior(_SPLIT)
    items = layer.renderer().legendSymbolItems()
    for row in rows:  # QGIS would let a wide band spill over the entry above it
        height = max(items[row].symbol().width(), _PATCH.height())
        QgsMapLayerLegendUtils.setLegendNodeSymbolSize(node, row, QSizeF(_PATCH.width(), height))
    legend.model().refreshLayerLegend(node)


def _set_type(legend: QgsLayoutItemLegend) -> None:
    compat.set_legend_format(legend, LegendPart.Subgroup, text_format(8, bold=True))
    compat.set_legend_format(legend, LegendPart.SymbolLabel, text_format(7.5))


def _set_spacing(legend: QgsLayoutItemLegend) -> None:
    legend.setBackgroundEnabled(False)
    legend.setBoxSpace(0)
    legend.setColumnSpace(8)
    legend.setSymbolHeight(_PATCH.height())
    legend.setStyleMargin(LegendPart.Subgroup, QgsLegendStyle.Side.Top, 6)
    legend.setStyleMargin(LegendPart.Subgroup, QgsLegendStyle.Side.Bottom, 0.8)
    legend.setStyleMargin(LegendPart.Symbol, QgsLegendStyle.Side.Top, 1.2)
    legend.setStyleMargin(LegendPart.SymbolLabel, QgsLegendStyle.Side.Left, 3)
