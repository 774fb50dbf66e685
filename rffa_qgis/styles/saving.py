"""Saving a layer's looks with its file, so that it opens styled in any project."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from qgis.core import QgsProviderRegistry, QgsVectorLayer

from ...core.text import tr
from .look import Look

_SIGNATURE = "RFFA"


def save_looks(layer: QgsVectorLayer, looks: Sequence[Look]) -> list[str]:
    """The first becomes the default. Returns what went wrong."""
    path = Path(QgsProviderRegistry.instance().decodeUri("ogr", layer.source())["path"])
    in_package = path.suffix.lower() == ".gpkg"
    if in_package:
        _forget_earlier_styles(layer)
    errors = []
    for look in reversed(looks[1:]):
        look.apply_to(layer)
        beside = path.with_name(f"{path.stem}_{look.code}.qml")
        errors.append(_into(layer, look.name, False) if in_package else _beside(layer, beside))
    if looks:
        looks[0].apply_to(layer)
    name, beside = looks[0].name if looks else tr("Table"), path.with_suffix(".qml")
    errors.append(_into(layer, name, True) if in_package else _beside(layer, beside))
    return [error for error in errors if error]


def _forget_earlier_styles(layer: QgsVectorLayer) -> None:
    """Ours outlive an overwritten table, and QGIS would open a dialog before replacing one."""
    own_count, ids, _names, descriptions, _error = layer.listStylesInDatabase()
    for style_id, description in zip(ids[: max(own_count, 0)], descriptions):
        if description == _SIGNATURE:
            layer.deleteStyleFromDatabase(style_id)


def _into(layer: QgsVectorLayer, name: str, default: bool) -> str:
    return str(layer.saveStyleToDatabase(name, _SIGNATURE, default, "") or "")


def _beside(layer: QgsVectorLayer, path: Path) -> str:
    message, saved = layer.saveNamedStyle(str(path))
    return "" if saved else str(message)
