"""Putting a map's pages into a print layout: text, map, scale bar, key figures and legend."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from qgis.core import (
    QgsFillSymbol,
    QgsLayerTreeLayer,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemMapOverview,
    QgsLayoutItemPage,
    QgsLayoutItemScaleBar,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLayoutUtils,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsLineSymbol,
    QgsMapLayerLegendUtils,
    QgsPrintLayout,
    QgsProject,
    QgsTextFormat,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QPointF, QRectF, QSizeF, Qt
from qgis.PyQt.QtGui import QColor

from ...core import colours
from ...core.text import format_number, round_down, tr
from ..common import compat
from ..common.compat import LegendPart
from ..results.annotations import Figure, NumberedList
from ..styles.labelling import text_format, text_width
from ..styles.symbology import line
from .document import MapDocument, MapPage
from .map_layers import Map
from .page import SUBTITLE_POINTS, Page, View

_FIGURE_WIDTH = 52.0
_FIGURE_HEIGHT = 13.5
_VALUE_HEIGHT = 6.6
_INSET_FRAME_MM = 0.25
_CAPTION_HEIGHT = 4.0
_RANKING_WIDTH, _NUMBER_WIDTH, _ROW_HEIGHT = 55.0, 4.5, 3.7


_TRANSLUCENT_WHITE = QColor(255, 255, 255, 190)
_SMALLEST_POINTS = 6
_SMALLEST_SHARE = 0.48  # of a text's size; at that, two lines fit where one did


_PATCH = QSizeF(8, 3.6)
_ROWS_IN_A_COLUMN, _MOST_COLUMNS = 8, 4
_LEGEND_OVERHANG = 5.0  # into the margin
_LEGEND_POINTS = 7.5, 7.0, 6.5, 6.0, 5.5
_LONGEST_ENTRY = 40
_SPLIT = QgsLayerTreeLayer.LegendNodesSplitBehavior.AllowSplittingLegendNodesOverMultipleColumns


def compose(document: MapDocument, project: QgsProject) -> QgsPrintLayout:
    """The project must hold the document's layers."""
    layout = QgsPrintLayout(project)
    layout.setName(document.map_pages[0].title)
    for number, map_page in enumerate(document.map_pages):
        paper = QgsLayoutItemPage(layout)
        paper.setPageSize(QgsLayoutSize(document.view.page.width, document.view.page.height))
        layout.pageCollection().addPage(paper)
        layout_page = LayoutPage(layout, number)
        _add_words(layout_page, document, map_page)
        _add_map(layout_page, document, map_page)
        _add_panel(layout_page, document.view.page, map_page)
    layout.undoStack().stack().clear()  # or Undo would take the page apart
    return layout


def _add_words(layout_page: LayoutPage, document: MapDocument, map_page: MapPage) -> None:
    page = document.view.page
    add_text(layout_page, tr("Title"), map_page.title, text_format(19, bold=True), page.title)
    subtitle = text_format(SUBTITLE_POINTS, colours.MUTED_INK)
    add_text(
        layout_page, tr("Subtitle"), map_page.subtitle, subtitle, page.subtitle, page.subtitle_lines
    )
    add_text(
        layout_page, tr("Source"), document.source, text_format(7, colours.MUTED_INK), page.footer
    )


def _add_map(layout_page: LayoutPage, document: MapDocument, map_page: MapPage) -> None:
    background = colours.LAND if document.land is None else colours.SEA
    main, *inset = (
        add_map(layout_page, shown.view, document.layers_of(shown), background)
        for shown in map_page.maps
    )
    view, last = document.view, map_page.maps[-1].view
    if inset:
        _mark_inset(layout_page, main, inset[0], last.frame, view.units_per_mm / last.units_per_mm)
    if view.crs.isValid():
        corner = view.frame.bottomLeft() + QPointF(5, -5)
        add_scale_bar(layout_page, main, view.frame, bool(inset) and last.frame.contains(corner))


def _mark_inset(
    layout_page: LayoutPage,
    main: QgsLayoutItemMap,
    inset: QgsLayoutItemMap,
    frame: QRectF,
    zoom: float,
) -> None:
    """The inset and the area that it shows get the same frame."""
    inset.setId(tr("Inset"))
    inset.setFrameStrokeColor(QColor(colours.INK))
    inset.setFrameStrokeWidth(QgsLayoutMeasurement(_INSET_FRAME_MM))
    outline = {"style": "no", "outline_color": colours.INK, "outline_width": str(_INSET_FRAME_MM)}
    overview = QgsLayoutItemMapOverview(tr("Inset"), main)
    overview.setLinkedMap(inset)
    overview.setFrameSymbol(QgsFillSymbol.createSimple(outline))
    main.overviews().addOverview(overview)
    main.addLabelBlockingItem(inset)
    text = tr("The framed area, enlarged {zoom} times").format(zoom=format_number(round(zoom, 1)))
    style = text_format(6.5, colours.PAPER)
    is_low = frame.center().y() > main.pagePos().y() + main.rect().height() / 2
    top = frame.top() - _CAPTION_HEIGHT if is_low else frame.bottom()
    box = QRectF(frame.left(), top, text_width(text, style) + 2.5, _CAPTION_HEIGHT)
    caption = add_text(layout_page, tr("Inset's caption"), text, style, box)
    caption.setMarginX(1)
    caption.setMarginY(0.3)
    caption.setBackgroundEnabled(True)
    caption.setBackgroundColor(QColor(colours.INK))
    main.addLabelBlockingItem(caption)


def _add_panel(layout_page: LayoutPage, page: Page, map_page: MapPage) -> None:
    panel = page.panel
    for row, figure in enumerate(map_page.figures):
        _add_figure(layout_page, figure, panel.left(), panel.top() + row * _FIGURE_HEIGHT)
    below = 0, len(map_page.figures) * _FIGURE_HEIGHT
    beside = _FIGURE_WIDTH + 5, -4.5  # the legend starts with a heading's margin
    rest = panel.adjusted(*(below if page.is_wide else beside), 0, 0)
    if map_page.ranking.rows:
        height = _add_ranking(layout_page, map_page.ranking, rest.topLeft())
        rest.adjust(*((0, height) if page.is_wide else (_RANKING_WIDTH + 5, 0)), 0, 0)
    add_legend(layout_page, _explained(map_page.maps), rest)


def _add_ranking(layout_page: LayoutPage, ranking: NumberedList, corner: QPointF) -> float:
    """Returns its height."""
    box = QRectF(corner.x(), corner.y() + 3.5, _RANKING_WIDTH, _ROW_HEIGHT + 1)
    add_text(layout_page, "", ranking.heading, text_format(8, bold=True), box)
    values = max(text_width(row.value, text_format(7)) for row in ranking.rows) + 1.5
    box.translate(0, 0.8)
    for row in ranking.rows:
        box.translate(0, _ROW_HEIGHT)
        add_text(layout_page, "", str(row.number), text_format(7, bold=True), box)
        room = box.adjusted(_NUMBER_WIDTH, 0, -values, 0)
        add_text(layout_page, "", _shortened(row.name, room.width()), text_format(7), room)
        value = add_text(layout_page, "", row.value, text_format(7, colours.MUTED_INK), box)
        value.setHAlign(Qt.AlignmentFlag.AlignRight)
    return float(box.bottom() - corner.y())


def _shortened(name: str, width: float) -> str:
    """In its middle, if it does not fit even in the smallest type."""
    style, half = text_format(_SMALLEST_POINTS), len(name) // 2
    shorter = (f"{name[:n]}…{name[-n:]}" for n in range(half - 1, 0, -1))
    return next((text for text in (name, *shorter) if text_width(text, style) <= width), "")


def _explained(maps: list[Map]) -> list[QgsVectorLayer]:
    """The layers that the legend lists."""
    main = maps[0].layers
    marks = [shown.layers.bottlenecks for shown in maps if shown.layers.bottlenecks is not None]
    return [layer for layer in (main.bands, *marks[:1], main.circles) if layer is not None]


def _add_figure(layout_page: LayoutPage, figure: Figure, left: float, top: float) -> None:
    box = QRectF(left, top, _FIGURE_WIDTH, _VALUE_HEIGHT)
    value = text_format(14, colours.DEEP_BLUE, bold=True)
    add_text(layout_page, "", figure.value, value, box)
    caption = text_format(7.5, colours.MUTED_INK)
    add_text(layout_page, "", figure.caption, caption, box.translated(0, _VALUE_HEIGHT))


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
    layout_page: LayoutPage, name: str, text: str, style: QgsTextFormat, box: QRectF, lines: int = 1
) -> QgsLayoutItemLabel:
    label = QgsLayoutItemLabel(layout_page.layout)
    # A label would evaluate “[% … %]” and “$CURRENT_DATE”; quoted, they print as they were typed.
    label.setText(re.sub(r"\[(?=%)|\$(?=CURRENT_DATE)", r"[%'\g<0>'%]", text))
    wraps = 0 if "\n" in text else lines - 1
    compat.set_label_format(label, _shrunk_to_fit(text, style, box.width() * (1 + 0.9 * wraps)))
    layout_page.place(label, name, box)
    return label


def add_map(
    layout_page: LayoutPage, view: View, layers: Sequence[QgsVectorLayer], background: str
) -> QgsLayoutItemMap:
    item = QgsLayoutItemMap(layout_page.layout)
    layout_page.place(item, tr("Map"), view.frame)
    item.setCrs(view.crs)
    item.setExtent(view.extent)
    item.setLayers(layers)
    item.setKeepLayerSet(True)
    flags = item.mapFlags() & ~QgsLayoutItemMap.MapItemFlag.ShowPartialLabels
    item.setMapFlags(QgsLayoutItemMap.MapItemFlags(flags))  # in QGIS 4, & gives a plain int
    item.setLabelMargin(QgsLayoutMeasurement(1))
    item.setBackgroundColor(QColor(background))
    item.setFrameEnabled(True)
    item.setFrameStrokeColor(QColor(colours.COAST))
    item.setFrameStrokeWidth(QgsLayoutMeasurement(0.2))
    return item


def add_scale_bar(
    layout_page: LayoutPage, map_item: QgsLayoutItemMap, frame: QRectF, on_right: bool
) -> None:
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
    bar.setTextFormat(text_format(6.5, colours.MUTED_INK))
    bar.setLineSymbol(line(colours.MUTED_INK, 0.2))
    bar.setDivisionLineSymbol(line(colours.MUTED_INK, 0.2))
    layout_page.place(bar, tr("Scale bar"), QRectF(frame.left() + 2, frame.bottom() - 9.5, 1, 1))
    if on_right:
        bar.attemptMoveBy(frame.width() - 4 - bar.rect().width(), 0)
    map_item.addLabelBlockingItem(bar)


def _shrunk_to_fit(text: str, style: QgsTextFormat, width: float) -> QgsTextFormat:
    share = width / (text_width(text, style) or 1)
    style.setSize(max(style.size() * min(max(share, _SMALLEST_SHARE), 1), _SMALLEST_POINTS))
    return style


def add_legend(layout_page: LayoutPage, layers: list[QgsVectorLayer], box: QRectF) -> None:
    legend = QgsLayoutItemLegend(layout_page.layout)
    compat.detach_legend(legend)
    legend.model().rootGroup().clear()
    sections = [(layer, *section) for layer in layers for section in _sections(layer)]
    for section in sections:
        _add_section(legend, *section)
    if box.width() > box.height():
        is_long = any(len(rows) > _ROWS_IN_A_COLUMN for *_, rows in sections)
        legend.setColumnCount(min(len(sections) + is_long, _MOST_COLUMNS))
    _set_spacing(legend)
    _set_type(legend, box.width() + _LEGEND_OVERHANG)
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
    for row in rows:
        if len(label := items[row].label()) > _LONGEST_ENTRY:
            half = _LONGEST_ENTRY // 2
            short = f"{label[:half]}…{label[1 - half :]}"
            QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, row, short)
        # QGIS would let a wide band spill over the entry above it.
        if isinstance(symbol := items[row].symbol(), QgsLineSymbol):
            patch = QSizeF(_PATCH.width(), max(symbol.width(), _PATCH.height()))
            QgsMapLayerLegendUtils.setLegendNodeSymbolSize(node, row, patch)
    legend.model().refreshLayerLegend(node)


def _set_type(legend: QgsLayoutItemLegend, width: float) -> None:
    """Smaller, if the names would run off the page."""
    compat.set_legend_format(legend, LegendPart.Subgroup, text_format(8, bold=True))
    context = QgsLayoutUtils.createRenderContextForLayout(legend.layout(), None)
    for points in _LEGEND_POINTS:
        compat.set_legend_format(legend, LegendPart.SymbolLabel, text_format(points))
        renderer = QgsLegendRenderer(legend.model(), legend.legendSettings())
        if renderer.minimumSize(context).width() <= width:
            return


def _set_spacing(legend: QgsLayoutItemLegend) -> None:
    legend.setBackgroundEnabled(False)
    legend.setBoxSpace(0)
    legend.setColumnSpace(6)
    legend.setSymbolHeight(_PATCH.height())
    legend.setStyleMargin(LegendPart.Subgroup, QgsLegendStyle.Side.Top, 6)
    legend.setStyleMargin(LegendPart.Subgroup, QgsLegendStyle.Side.Bottom, 0.8)
    legend.setStyleMargin(LegendPart.Symbol, QgsLegendStyle.Side.Top, 1)
    legend.setStyleMargin(LegendPart.SymbolLabel, QgsLegendStyle.Side.Left, 3)
