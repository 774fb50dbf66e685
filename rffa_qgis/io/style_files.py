"""Styles as .qml files beside an output."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ...core.errors import RffaError
from ...core.text import tr
from ..styles.symbology import SavedStyle
from .delivery import Delivery
from .locations import FileLocation
from .shared_files import warn_of_style

_DRAWN_FORMATS = (".shp", ".geojson", ".fgb", ".gml", ".kml", ".tab", ".tif")


def add_style_files(
    delivery: Delivery, name: str, path: Path, styles: Sequence[SavedStyle]
) -> None:
    """A style is not worth a failed run, so one that cannot be saved gets a warning."""
    for style in styles:
        stem = f"{path.stem}_{style.code}" if style.code else path.stem
        target = path.with_name(f"{stem}.qml")
        try:
            if owner := _other_owner(delivery, name, target):
                text = tr("“{file}” is the style of {other}.")
                raise RffaError(text.format(file=target, other=owner))
            delivery.add_bytes(name, style.qml.encode(), target)
        except RffaError as error:
            warn_of_style(delivery.run.feedback, path, error)
            return


def _other_owner(delivery: Delivery, name: str, style_file: Path) -> str:
    """QGIS finds a style by the stem alone, so rail.csv and rail.shp share rail.qml."""
    if rival := delivery.claims.rival(name, FileLocation(style_file)):
        return delivery.run.label(rival)
    namesakes = (style_file.with_suffix(suffix) for suffix in _DRAWN_FORMATS)
    others = [
        other
        for other in namesakes
        if other.exists() and not delivery.claims.is_written(FileLocation(other))
    ]
    return f"“{others[0].name}”" if others and style_file.exists() else ""
