"""What an output's parameter really names: a file, a table in one, or something that QGIS keeps."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Union

from qgis.core import QgsDataSourceUri, QgsProcessing, QgsVectorFileWriter

from ...core.errors import InputError
from ...core.io.redaction import without_secrets
from ...core.text import tr
from ..common import compat
from ..common.run import Run
from .locations import (
    FileLocation,
    Location,
    ServerLocation,
    dataset_files,
    file_on_disk,
    server_location,
)
from .postgres import PROVIDER, Database, writing_table

GEOPACKAGE, SQLITE, SHAPEFILE = "GPKG", "SQLite", "ESRI Shapefile"
WORKBOOKS = ("XLSX", "ODS")

_PROVIDER = re.compile(r"(\w{3,}):(?://)?(.*)", re.DOTALL)  # not a drive's letter
_LAYER_NAME = re.compile(r"layername=([^|]+)", re.IGNORECASE)


@dataclass(frozen=True)
class FileDestination:
    """A plan, a report or a map."""

    name: str  # of the parameter
    given: str

    @property
    def path(self) -> Path:
        return Path(self.given)

    def locations(self) -> list[Location]:
        return [FileLocation(self.path)]


@dataclass(frozen=True)
class LayerDestination:
    name: str
    path: Path
    driver: str
    table: str
    is_table_given: bool = False  # else it is named after the file
    folder: str = ""  # as the user spelled it, with its last slash, for the run's results

    @property
    def is_database(self) -> bool:
        return self.driver in (GEOPACKAGE, SQLITE)

    @property
    def shares_file(self) -> bool:
        """Whether the file's other tables stay."""
        return self.is_database or (self.is_table_given and self.driver in WORKBOOKS)

    def written_path(self, has_geometry: bool) -> Path:
        """A shapefile without geometry is only its .dbf."""
        if self.driver != SHAPEFILE:
            return self.path
        if self.path.suffix.lower() == ".shp":
            return self.path.with_suffix(".shp" if has_geometry else ".dbf")
        return Path(f"{self.path}.shp") if has_geometry else self.path.with_suffix(".dbf")

    def locations(self) -> list[Location]:
        if self.shares_file:
            return [FileLocation(self.path, self.table)]
        paths = (self.written_path(has_geometry) for has_geometry in (True, False))
        return [FileLocation(file) for path in paths for file in dataset_files(path)]


@dataclass(frozen=True)
class PostgresDestination:
    name: str
    given: str  # with its password
    database: Database
    schema: str
    table: str
    geometry_column: str  # empty for none
    needs_postgis: bool

    def __str__(self) -> str:
        return f"{self.schema}.{self.table}"

    def locations(self) -> list[Location]:
        with writing_table(self):
            return [ServerLocation(self.database.identity, str(self))]


@dataclass(frozen=True)
class ProviderDestination:
    """One that QGIS writes where it is, such as a temporary layer or a layer to append to."""

    name: str
    location: Location | None = None

    def locations(self) -> list[Location]:
        return [] if self.location is None else [self.location]


Destination = Union[FileDestination, LayerDestination, PostgresDestination, ProviderDestination]


def destinations_of(run: Run) -> list[Destination]:
    files = run.given_names("fileDestination")
    return [
        FileDestination(name, run.output_file(name)) if name in files else _of_sink(run, name)
        for name in run.wanted_outputs()
    ]


def _of_sink(run: Run, name: str) -> Destination:
    text = run.destination(name)
    if not text or text == QgsProcessing.TEMPORARY_OUTPUT or text.startswith("memory:"):
        return ProviderDestination(name)
    match = _PROVIDER.fullmatch(text)
    provider, source = match.groups() if match else ("ogr", text)
    uri = QgsDataSourceUri(source if match else "")
    if provider == "spatialite":
        return ProviderDestination(name, FileLocation(Path(uri.database()), uri.table()))
    if provider in (PROVIDER, "postgis"):
        found = _postgres_destination(run, name, text, Database(source))
        return ProviderDestination(name, *found.locations()) if run.appends_to(name) else found
    if provider != "ogr":
        return ProviderDestination(name, server_location(provider, source))
    file, table = (uri.database(), uri.table()) if uri.database() else _split(run, name, source)
    if file.startswith("/vsi") or _PROVIDER.fullmatch(file) or run.appends_to(name):
        return ProviderDestination(name, FileLocation(file_on_disk(file), table))
    return _layer_destination(name, file, table)


def is_plain_table(run: Run, name: str) -> bool:
    """Whether the output never has geometry."""
    parameter = run.algorithm.parameterDefinition(name)
    return bool(parameter.type() == "sink" and parameter.dataType() == compat.ANY_TABLE)


def _postgres_destination(
    run: Run, name: str, given: str, database: Database
) -> PostgresDestination:
    table, column = database.uri.table(), database.uri.geometryColumn()
    with writing_table(table):
        schema = database.uri.schema() or database.schema_of(table)
    needs_postgis = bool(column) and not is_plain_table(run, name)
    return PostgresDestination(name, given, database, schema, table, column, needs_postgis)


def _split(run: Run, name: str, source: str) -> tuple[str, str]:
    """The file, and the table if one is named."""
    file, _, option = source.partition("|")
    match = _LAYER_NAME.fullmatch(option)
    if not Path(file).name or not file.endswith(Path(file).name) or (option and not match):
        text = tr("{output} is “{value}”. Give a file, or a table as “out.gpkg|layername=flows”.")
        raise InputError(text.format(output=run.label(name), value=without_secrets(source)))
    return file, match[1] if match else ""


def _layer_destination(name: str, file: str, table: str) -> LayerDestination:
    suffix = Path(file).suffix[1:]
    driver = (suffix and QgsVectorFileWriter.driverForExtension(suffix)) or GEOPACKAGE
    is_kept = suffix.lower() == "dbf" or (table and driver == SQLITE)
    file = file if is_kept else _with_suffix_of(driver, file)
    path = Path(file)
    table_name = table or path.name.partition(".")[0]
    if driver == SQLITE:
        table_name = re.sub("[-#']", "_", table_name).lower()  # as GDAL will name it
    return LayerDestination(
        name, path, driver, table_name, bool(table), file.removesuffix(path.name)
    )


def _with_suffix_of(driver: str, file: str) -> str:
    """As QGIS's writer has it: “flows” becomes flows.gpkg, and flows.json flows.json.geojson."""
    about = QgsVectorFileWriter.MetaData()
    QgsVectorFileWriter.driverMetadata(driver, about)
    suffixes = [f".{suffix}" for suffix in about.ext.split()]
    return file if not suffixes or file.lower().endswith(tuple(suffixes)) else file + suffixes[0]
