"""Saving a layer's looks with its file, so that it opens styled in any project."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from qgis.core import QgsProviderRegistry, QgsVectorLayer

from ...core.text import tr
from .. import compat
from .look import LayerStyle

_SIGNATURE = "RFFA"


def save_styles(layer: QgsVectorLayer, styles: Sequence[LayerStyle]) -> list[str]:
    """The first becomes the default. Returns what went wrong."""
    if _is_in_geopackage(layer):
        _forget_earlier_styles(layer)
    errors = []
    for style in reversed(styles):
        style.apply_to(layer)
        errors.append(_save(layer, style.name, "" if style is styles[0] else style.code))
    if not styles:  # a table's style is the names of its fields
        errors.append(_save(layer, tr("Table")))
    return [error for error in errors if error]


def _is_in_geopackage(layer: QgsVectorLayer) -> bool:
    return _file_of(layer).suffix.lower() == ".gpkg"


def _file_of(layer: QgsVectorLayer) -> Path:
    return Path(QgsProviderRegistry.instance().decodeUri("ogr", layer.source())["path"])


def _forget_earlier_styles(layer: QgsVectorLayer) -> None:
    """Ours outlive an overwritten table, and QGIS would open a dialog before replacing one."""
    own_count, ids, _names, descriptions, _error = layer.listStylesInDatabase()
    for style_id, description in zip(ids[: max(own_count, 0)], descriptions):
        if description == _SIGNATURE:
            layer.deleteStyleFromDatabase(style_id)


def _save(layer: QgsVectorLayer, name: str, code: str = "") -> str:
    """The layer's present style, which is its default unless it has a code."""
    if _is_in_geopackage(layer):
        return compat.save_style_inside(layer, name, _SIGNATURE, default=not code)
    path = _file_of(layer)
    stem = f"{path.stem}_{code}" if code else path.stem
    message, saved = layer.saveNamedStyle(str(path.with_name(f"{stem}.qml")))
    return "" if saved else str(message)
