"""Where things go on the paper, in millimetres from its top left corner."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsRectangle
from qgis.PyQt.QtCore import QRectF

from ...core.text import tr

_MARGIN = 10.0
_GUTTER = 5.0
_TITLE_HEIGHT = 10.0
_HEADER_HEIGHT = 17.5
_FOOTER_HEIGHT = 7.0
_PANEL_WIDTH = 52.0
_PANEL_HEIGHT = 42.0


@dataclass(frozen=True)
class Page:
    """The panel of figures and legend is beside the map on a wide page, and below on a tall one."""

    width: float
    height: float

    @property
    def is_wide(self) -> bool:
        return self.width > self.height

    @property
    def title(self) -> QRectF:
        return QRectF(_MARGIN, _MARGIN - 2, self._body.width(), _TITLE_HEIGHT)

    @property
    def subtitle(self) -> QRectF:
        return QRectF(_MARGIN, self.title.bottom(), self._body.width(), 8)

    @property
    def map(self) -> QRectF:
        if self.is_wide:
            return self._body.adjusted(0, 0, -_PANEL_WIDTH - _GUTTER, 0)
        return self._body.adjusted(0, 0, 0, -_PANEL_HEIGHT - _GUTTER)

    @property
    def panel(self) -> QRectF:
        if self.is_wide:
            return self._body.adjusted(self.map.width() + _GUTTER, 0, 0, 0)
        return self._body.adjusted(0, self.map.height() + _GUTTER, 0, 0)

    @property
    def footer(self) -> QRectF:
        return QRectF(_MARGIN, self._body.bottom() + 1.5, self._body.width(), _FOOTER_HEIGHT + 1)

    def units_per_mm(self, extent: QgsRectangle) -> float:
        """The scale at which this extent just fits the map."""
        return float(max(extent.width() / self.map.width(), extent.height() / self.map.height()))

    @property
    def _body(self) -> QRectF:
        paper = QRectF(0, 0, self.width, self.height)
        return paper.adjusted(_MARGIN, _MARGIN + _HEADER_HEIGHT, -_MARGIN, -_MARGIN - 3)


def papers() -> dict[str, Page]:
    """In portrait, by name."""
    return {"A4": Page(210, 297), "A3": Page(297, 420), tr("Letter"): Page(215.9, 279.4)}
