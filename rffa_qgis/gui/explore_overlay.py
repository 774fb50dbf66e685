"""An answer drawn over the dimmed canvas. It is no layer of the project, so it leaves no trace."""

from __future__ import annotations

from qgis.core import QgsMapRendererParallelJob, QgsMapSettings, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPixmap
from qgis.PyQt.QtWidgets import QGraphicsPixmapItem

from ...core.model.table import Table
from ...core.schema import TREES
from ..flow_map.page import memory_layer
from ..io.features import features_of, layer_definition
from ..results.select_link import selection_styles
from ..results.trees import tree_styles

_VEIL = QColor(255, 255, 255, 200)
_ABOVE_THE_MAP = 10


class AnswerOverlay(QObject):
    drawn = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._canvas, self._picture = canvas, QGraphicsPixmapItem()
        self._layer: QgsVectorLayer | None = None
        self._job: QgsMapRendererParallelJob | None = None
        self._picture.setZValue(_ABOVE_THE_MAP)
        canvas.scene().addItem(self._picture)
        canvas.extentsChanged.connect(self._draw)

    def show(self, arcs: Table | None) -> None:
        self._stop()
        self._layer = None if arcs is None else _styled_layer(arcs)
        self._draw()

    def close(self) -> None:
        self.show(None)
        self._canvas.extentsChanged.disconnect(self._draw)
        self._canvas.scene().removeItem(self._picture)

    def _draw(self) -> None:
        self._stop()
        self._picture.hide()
        if self._layer is not None:
            settings = QgsMapSettings(self._canvas.mapSettings())
            settings.setLayers([self._layer])
            settings.setBackgroundColor(QColor(0, 0, 0, 0))  # QGIS blends a translucent one wrongly
            self._job = QgsMapRendererParallelJob(settings)
            self._job.finished.connect(self._present)
            self._job.start()

    def _present(self) -> None:
        if self._job is not None:
            self._picture.setPixmap(_veiled(self._job.renderedImage()))
            self._picture.show()
            self.drawn.emit()

    def _stop(self) -> None:
        job, self._job = self._job, None
        if job is not None:
            job.cancel()


def _veiled(answer: QImage) -> QPixmap:
    painter = QPainter(answer)
    painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_DestinationOver)
    painter.fillRect(answer.rect(), _VEIL)
    painter.end()
    return QPixmap.fromImage(answer)


def _styled_layer(arcs: Table) -> QgsVectorLayer:
    definition = layer_definition(arcs, False, None)
    layer = memory_layer("LineString", "", definition.crs, [])
    layer.dataProvider().addAttributes(definition.fields.toList())
    layer.updateFields()
    for features in features_of(arcs, None, ""):
        layer.dataProvider().addFeatures(features)
    styles = tree_styles if TREES.is_among(arcs.columns) else selection_styles
    styles(layer)[0].apply_to(layer)
    return layer
