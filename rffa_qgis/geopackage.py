"""Several tables, as the layers of one GeoPackage."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingContext, QgsVectorFileWriter

from ..core.channel import Message
from .writing import features_of, layer_definition


def options_for_table(
    path: Path, name: str, layer_option: str
) -> QgsVectorFileWriter.SaveVectorOptions:
    """Those that leave the file's other tables as they are."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName, options.layerOptions = "GPKG", name, [layer_option]
    if path.exists():
        actions = QgsVectorFileWriter.ActionOnExistingFile
        options.actionOnExistingFile = actions.CreateOrOverwriteLayer
    return options


def add_layer(path: Path, message: Message, note: str, context: QgsProcessingContext) -> None:
    table = message.as_table()
    options = options_for_table(path, message.content["output"], f"DESCRIPTION={note}")
    definition = layer_definition(table, message.content["points"])
    writer = QgsVectorFileWriter.create(str(path), *definition, context.transformContext(), options)
    if writer.errorMessage() or not all(map(writer.addFeatures, features_of(table))):
        raise OSError(writer.errorMessage())
