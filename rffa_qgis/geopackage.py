"""Several of the worker's tables, as the layers of one GeoPackage."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingContext, QgsVectorFileWriter

from ..core.channel import Message
from .writing import features_of, layout_of


def add_layer(path: Path, message: Message, note: str, context: QgsProcessingContext) -> None:
    table, options = message.as_table(), QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName = "GPKG", message.content["output"]
    options.layerOptions = [f"DESCRIPTION={note}"]
    if path.exists():
        options.actionOnExistingFile = (
            QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
        )
    layout = layout_of(table, message.content["points"])
    writer = QgsVectorFileWriter.create(str(path), *layout, context.transformContext(), options)
    if writer.errorMessage() or not all(map(writer.addFeatures, features_of(table))):
        raise OSError(writer.errorMessage())
