"""An output after it is written: opening it again, and giving it its inputs' credits."""

from __future__ import annotations

from qgis.core import QgsProcessingContext, QgsProviderRegistry, QgsVectorLayer


def reopened(destination: str, context: QgsProcessingContext) -> QgsVectorLayer | None:
    """A written file as a layer of our own, which closes it again when it is dropped."""
    options = QgsVectorLayer.LayerOptions(context.transformContext(), False)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(_with_table_name(destination), "", "ogr", options)
    return layer if layer.isValid() else None


def give_credits(destination: str, notes: list[str], context: QgsProcessingContext) -> None:
    """For a map's source line. Other formats would keep it in a file apart, which can go stale."""
    if (temporary := context.getMapLayer(destination)) is not None:
        _set_rights(temporary, notes)
    elif _is_geopackage(destination.partition("|")[0]):
        saved = reopened(destination, context)
        if saved is not None:
            _set_rights(saved, notes)
            saved.saveDefaultMetadata()


def _with_table_name(destination: str) -> str:
    """Without it QGIS saves no metadata, and 3.22 can crash when it looks up the styles."""
    if not _is_geopackage(destination):
        return destination
    tables = QgsProviderRegistry.instance().querySublayers(destination)
    return f"{destination}|layername={tables[0].name()}" if tables else destination


def _is_geopackage(source: str) -> bool:
    return source.lower().endswith(".gpkg")


def _set_rights(layer: QgsVectorLayer, notes: list[str]) -> None:
    metadata = layer.metadata()
    metadata.setRights(notes)
    layer.setMetadata(metadata)
