"""One named way to draw a layer."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsAbstractVectorLayerLabeling, QgsFeatureRenderer, QgsVectorLayer


@dataclass(frozen=True)
class LayerStyle:
    code: str  # for file names and scripts, so never translated
    name: str
    renderer: QgsFeatureRenderer
    labels: QgsAbstractVectorLayerLabeling | None = None

    def apply_to(self, layer: QgsVectorLayer) -> None:
        layer.setRenderer(self.renderer.clone())
        layer.setLabeling(self.labels.clone() if self.labels else None)
        layer.setLabelsEnabled(self.labels is not None)
