"""Putting an atlas's sheets on the pages of a print layout."""

from __future__ import annotations

from qgis.core import QgsLayoutItemPage, QgsLayoutSize, QgsPrintLayout, QgsProject
from qgis.PyQt.QtCore import QRectF

from ...core.text import tr
from ..styles import palette
from ..styles.lettering import text_format
from .figures import Figure
from .items import LayoutPage, add_map, add_scale_bar, add_text
from .legend import add_legend
from .page import Page
from .sheets import MapDocument, MapPage

_FIGURE_WIDTH = 52.0
_FIGURE_HEIGHT = 13.5
_VALUE_HEIGHT = 6.6


def compose(document: MapDocument, project: QgsProject) -> QgsPrintLayout:
    """The project must hold the atlas's layers."""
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
    subtitle = text_format(10, palette.MUTED_INK)
    add_text(layout_page, tr("Subtitle"), map_page.subtitle, subtitle, page.subtitle)
    add_text(
        layout_page, tr("Source"), document.source, text_format(7, palette.MUTED_INK), page.footer
    )


def _add_map(layout_page: LayoutPage, document: MapDocument, map_page: MapPage) -> None:
    background = palette.LAND if document.land is None else palette.SEA
    item = add_map(layout_page, document.view, document.layers_of(map_page), background)
    if document.view.crs.isValid():
        add_scale_bar(layout_page, item, document.view.page.map)


def _add_panel(layout_page: LayoutPage, page: Page, map_page: MapPage) -> None:
    panel = page.panel
    for row, figure in enumerate(map_page.figures):
        _add_figure(layout_page, figure, panel.left(), panel.top() + row * _FIGURE_HEIGHT)
    below = 0, len(map_page.figures) * _FIGURE_HEIGHT
    beside = _FIGURE_WIDTH + 5, -4.5  # the legend starts with a heading's margin
    legend_box = panel.adjusted(*(below if page.is_wide else beside), 0, 0)
    add_legend(layout_page, map_page.map_layers.bands, legend_box)


def _add_figure(layout_page: LayoutPage, figure: Figure, left: float, top: float) -> None:
    box = QRectF(left, top, _FIGURE_WIDTH, _VALUE_HEIGHT)
    value = text_format(14, palette.DEEP_BLUE, bold=True)
    add_text(layout_page, "", figure.value, value, box)
    caption = text_format(7.5, palette.MUTED_INK)
    add_text(layout_page, "", figure.caption, caption, box.translated(0, _VALUE_HEIGHT))
