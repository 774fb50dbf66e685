"""Putting an atlas's sheets on the pages of a print layout."""

from __future__ import annotations

from qgis.core import QgsLayoutItemPage, QgsLayoutSize, QgsPrintLayout, QgsProject
from qgis.PyQt.QtCore import QRectF

from ...core.text import tr
from ..styles import palette
from ..styles.lettering import text_format
from .figures import Figure
from .items import Canvas, add_map, add_scale_bar, add_text
from .legend import add_legend
from .page import Page
from .sheets import Atlas, Sheet

_FIGURE_WIDTH = 52.0
_FIGURE_HEIGHT = 13.5
_VALUE_HEIGHT = 6.6


def compose(atlas: Atlas, project: QgsProject) -> QgsPrintLayout:
    """The project must hold the atlas's layers."""
    layout = QgsPrintLayout(project)
    layout.setName(atlas.sheets[0].title)
    for number, sheet in enumerate(atlas.sheets):
        paper = QgsLayoutItemPage(layout)
        paper.setPageSize(QgsLayoutSize(atlas.view.page.width, atlas.view.page.height))
        layout.pageCollection().addPage(paper)
        canvas = Canvas(layout, number)
        _add_words(canvas, atlas, sheet)
        _add_map(canvas, atlas, sheet)
        _add_panel(canvas, atlas.view.page, sheet)
    layout.undoStack().stack().clear()  # or Undo would take the page apart
    return layout


def _add_words(canvas: Canvas, atlas: Atlas, sheet: Sheet) -> None:
    page = atlas.view.page
    add_text(canvas, tr("Title"), sheet.title, text_format(19, bold=True), page.title)
    subtitle = text_format(10, palette.MUTED_INK)
    add_text(canvas, tr("Subtitle"), sheet.subtitle, subtitle, page.subtitle)
    add_text(canvas, tr("Source"), atlas.source, text_format(7, palette.MUTED_INK), page.footer)


def _add_map(canvas: Canvas, atlas: Atlas, sheet: Sheet) -> None:
    background = palette.LAND if atlas.land is None else palette.SEA
    item = add_map(canvas, atlas.view, atlas.layers_of(sheet), background)
    if atlas.view.crs.isValid():
        add_scale_bar(canvas, item, atlas.view.page.map)


def _add_panel(canvas: Canvas, page: Page, sheet: Sheet) -> None:
    panel = page.panel
    for row, figure in enumerate(sheet.figures):
        _add_figure(canvas, figure, panel.left(), panel.top() + row * _FIGURE_HEIGHT)
    below = 0, len(sheet.figures) * _FIGURE_HEIGHT
    beside = _FIGURE_WIDTH + 5, -4.5  # the legend starts with a heading's margin
    legend_box = panel.adjusted(*(below if page.is_wide else beside), 0, 0)
    add_legend(canvas, sheet.drawing.bands, legend_box)


def _add_figure(canvas: Canvas, figure: Figure, left: float, top: float) -> None:
    box = QRectF(left, top, _FIGURE_WIDTH, _VALUE_HEIGHT)
    value = text_format(14, palette.DEEP_BLUE, bold=True)
    add_text(canvas, "", figure.value, value, box)
    caption = text_format(7.5, palette.MUTED_INK)
    add_text(canvas, "", figure.caption, caption, box.translated(0, _VALUE_HEIGHT))
