"""The files and tables that a run's inputs are read from, whatever their provider."""

from __future__ import annotations

import re
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...core.errors import InputError
from ...core.text import tr
from ..common.input_layers import InputLayer, mentions
from ..common.run import Run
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
from .postgres import PROVIDER, Database, ServerError
from .sqlite_files import tables_of

_DESCRIPTIONS = (".qml", ".qmd", ".csvt", ".prj")  # QGIS or GDAL reads these beside a layer's file
_DATABASES = ("GPKG", "SQLite", "SQLite database with SpatiaLite extension")
_GDALS_OPTIONS = r"\b(tables|schemas|active_schema)='?([^\s']*)'?"


def input_locations(run: Run, on_servers: bool) -> list[tuple[str, Location]]:
    """Each with the name of its parameter. Those ``on_servers`` take time to find."""
    found: list[tuple[str, Location]] = []
    for name in run.given_names("file"):
        found += [(name, FileLocation(path)) for path in dataset_files(Path(run.file(name)))]
    for name, layer in run.layers.items():
        found += [
            (name, at) for each in _with_beneath(layer) for at in locations_of(each, on_servers)
        ]
    return found


def files_in_project(run: Run) -> set[Path]:
    paths = () if run.project_layers is None else run.project_layers.paths
    return {real_path(Path(path)) for path in paths}


def locations_of(layer: InputLayer, on_servers: bool) -> Iterable[Location]:
    """Without those of the layers beneath it."""
    if layer.provider in ("virtual", "memory"):
        return []
    if layer.provider == PROVIDER or layer.source.upper().startswith("PG:"):
        return _of_postgres_layer(layer) if on_servers else []
    if layer.parts.get("path"):
        return _of_file_layer(layer)
    return [server_location(layer.provider, layer.source)]


def _with_beneath(layer: InputLayer) -> list[InputLayer]:
    return [layer, *(each for other in layer.beneath for each in _with_beneath(other))]


def _of_postgres_layer(layer: InputLayer) -> Sequence[Location]:
    try:
        if layer.provider != PROVIDER:
            return _of_gdals_postgres_layer(layer)
        database = Database(layer.source)
        return database.tables_behind(database.uri.schema(), database.uri.table(), layer.subset)
    except ServerError as error:
        text = tr("It is not known whether an output would overwrite “{layer}”: {reason}.")
        raise InputError(text.format(layer=layer.name, reason=error)) from None


def _of_gdals_postgres_layer(layer: InputLayer) -> Sequence[Location]:
    """Its source is like “PG:dbname=rail|layername=public.lines(geom)”."""
    address = layer.source.partition("|")[0]
    options = dict(re.findall(_GDALS_OPTIONS, address))
    database = Database(re.sub(_GDALS_OPTIONS, "", address[3:]))
    if layer.subset.lower().lstrip().startswith("select"):
        return database.tables_behind("", f"({layer.subset}\n)", "")
    name = layer.parts.get("layerName") or _table_at(address, layer.parts)
    schema, _, table = name.partition("(")[0].rpartition(".")
    usual = options.get("active_schema") or options.get("schemas", "").partition(",")[0]
    return database.tables_behind(schema or usual, table, layer.subset)


def _of_file_layer(layer: InputLayer) -> Iterator[Location]:
    parts = layer.parts
    source = f"{parts.get('vsiPrefix') or ''}{parts['path']}"
    path, storage = file_on_disk(source), layer.storage
    if storage in _DATABASES and not source.startswith("/vsi"):
        table = parts.get("layerName") or _table_at(str(path), parts)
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


def _table_at(source: str, parts: dict[str, Any]) -> str:
    number = int(parts.get("layerId") or 0)
    return "".join(layer_names(source)[number : number + 1])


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
