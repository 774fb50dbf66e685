"""The files and tables that a run's inputs are read from, whatever their provider."""

from __future__ import annotations

import re
import sqlite3
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from qgis.core import (
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVirtualLayerDefinition,
)
from qgis.PyQt.QtCore import QUrl

from ..run import Run
from .datasets import files_of, layer_names
from .locations import (
    FileLocation,
    Location,
    dataset_files,
    file_on_disk,
    journals_of,
    real_path,
    server_location,
)
from .sqlite_files import tables_of

_DESCRIPTIONS = (".qml", ".qmd", ".csvt", ".prj")  # QGIS or GDAL reads these beside a layer's file
_DATABASES = ("GPKG", "SQLite", "SQLite database with SpatiaLite extension")


def input_locations(run: Run) -> list[tuple[str, Location]]:
    """Each with the name of its parameter."""
    found: list[tuple[str, Location]] = []
    for name in run.given_names("file"):
        found += [(name, FileLocation(path)) for path in dataset_files(Path(run.file(name)))]
    for name in run.given_names("source"):
        if (layer := run.layer(name)) is not None:
            found += [(name, each) for each in _of_layer(layer, run.context.project(), set())]
    return found


def files_in_project(project: QgsProject | None) -> set[Path]:
    layers = [] if project is None else project.mapLayers().values()
    paths = (_decoded(layer).get("path") for layer in layers)
    return {real_path(Path(str(path))) for path in paths if path}


def _decoded(layer: QgsVectorLayer) -> dict[str, object]:
    return dict(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()))


def _of_layer(
    layer: QgsVectorLayer, project: QgsProject | None, seen: set[str]
) -> Iterator[Location]:
    if layer.id() in seen:
        return
    seen.add(layer.id())
    beneath = [join.joinLayer() for join in layer.vectorJoins()]
    if layer.providerType() == "virtual":
        beneath += _sources_of_virtual(layer, project)
    elif _decoded(layer).get("path"):
        yield from _of_file_layer(layer)
    elif layer.providerType() != "memory":
        yield server_location(layer.providerType(), layer.source())
    for other in beneath:
        if isinstance(other, QgsVectorLayer):
            yield from _of_layer(other, project, seen)


def _sources_of_virtual(layer: QgsVectorLayer, project: QgsProject | None) -> list[QgsVectorLayer]:
    definition = QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(layer.source().encode()))
    sources = definition.sourceLayers()
    embedded = [QgsVectorLayer(s.source(), "", s.provider()) for s in sources if s.source()]
    # A query may also name a layer of the project without declaring it.
    text = " ".join([definition.query(), *(source.reference() for source in sources)])
    loaded = [] if project is None else project.mapLayers().values()
    return embedded + [o for o in loaded if _names(text, o.id()) or _names(text, o.name())]


def _of_file_layer(layer: QgsVectorLayer) -> Iterator[Location]:
    parts = _decoded(layer)
    source = f"{parts.get('vsiPrefix') or ''}{parts['path']}"
    path, storage = file_on_disk(source), layer.storageType()
    if storage in _DATABASES and not source.startswith("/vsi"):
        table = parts.get("layerName") or _table_at(path, int(str(parts.get("layerId") or 0)))
        yield from _named_tables(path, f"{table} {layer.subsetString()}")
    elif storage == "OGR_VRT" or path.is_dir():
        yield from _of_listed_files(source)
    else:
        yield from map(FileLocation, (*dataset_files(path), *dataset_files(real_path(path))))
    if path.name:
        yield from (FileLocation(path.with_suffix(suffix)) for suffix in _DESCRIPTIONS)


def _of_listed_files(source: str) -> Iterator[Location]:
    """Those of a VRT, or of a dataset that is a folder."""
    paths = [file_on_disk(name) for name in files_of(source)]
    vrt_files = (path for path in paths if path.suffix.lower() == ".vrt")
    text = " ".join(path.read_text("utf-8", "replace") for path in vrt_files)
    for path in paths:
        if path.suffix.lower() in (".gpkg", ".sqlite"):
            yield from _named_tables(path, text)
        else:
            yield from map(FileLocation, dataset_files(path))


def _table_at(path: Path, number: int) -> str:
    return "".join(layer_names(str(path))[number : number + 1])


def _named_tables(path: Path, text: str) -> list[Location]:
    """Those that the text names, and those behind the views among them. Else the whole file."""
    views: dict[str, str] = {}
    with suppress(sqlite3.Error):
        views = tables_of(path)
    found: list[str] = []
    while more := [name for name in views if name not in found and _names(text, name)]:
        found += more
        text = " ".join(views[name] for name in more)
    tables = [FileLocation(path, name) for name in found or [""]]
    return [*tables, *map(FileLocation, journals_of(path))]


def _names(text: str, name: str) -> bool:
    return bool(name and re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text, re.IGNORECASE))
