"""The files and tables that a run's inputs are read from, whatever their provider."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ..run import Run
from .datasets import files_of, layer_names
from .input_layers import InputLayer, mentions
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
    for name, layer in run.layers.items():
        found += [(name, each) for each in _of_layer(layer)]
    return found


def files_in_project(run: Run) -> set[Path]:
    paths = () if run.project_files is None else run.project_files.paths
    return {real_path(Path(path)) for path in paths}


def _of_layer(layer: InputLayer) -> Iterator[Location]:
    if layer.provider not in ("virtual", "memory"):
        if layer.parts.get("path"):
            yield from _of_file_layer(layer)
        else:
            yield server_location(layer.provider, layer.source)
    for other in layer.beneath:
        yield from _of_layer(other)


def _of_file_layer(layer: InputLayer) -> Iterator[Location]:
    parts = layer.parts
    source = f"{parts.get('vsiPrefix') or ''}{parts['path']}"
    path, storage = file_on_disk(source), layer.storage
    if storage in _DATABASES and not source.startswith("/vsi"):
        table = parts.get("layerName") or _table_at(path, int(str(parts.get("layerId") or 0)))
        yield from _named_tables(path, f"{table} {layer.subset}")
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
    while more := [name for name in views if name not in found and mentions(text, name)]:
        found += more
        text = " ".join(views[name] for name in more)
    tables = [FileLocation(path, name) for name in found or [""]]
    return [*tables, *map(FileLocation, journals_of(path))]
