"""Where data is kept: a file or one of its tables, however it is spelled or linked."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Union

from qgis.core import QgsDataSourceUri

_SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".qpj", ".qix", ".sbn", ".sbx")
# The files of one dataset, by the suffix of the one that is opened.
_PARTS = {
    ".shp": _SHAPEFILE,
    ".dbf": _SHAPEFILE,
    ".gml": (".xsd", ".gfs"),
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".mif": (".mid",),
}
_SQLITE_JOURNALS = ("-wal", "-shm", "-journal")


@dataclass(frozen=True)
class FileLocation:
    path: Path
    table: str = ""  # empty for the whole file

    def __str__(self) -> str:
        return f"{self.path}|layername={self.table}" if self.table else str(self.path)

    def overlaps(self, other: Location) -> bool:
        if not isinstance(other, FileLocation) or not may_be_same_file(self.path, other.path):
            return False
        # SQLite keeps its journal by the file's name, so two hard links cannot share a database.
        one_name = real_path(self.path) == real_path(other.path)
        apart = self.table and other.table and self.table.lower() != other.table.lower()
        return not (one_name and apart)


@dataclass(frozen=True)
class ServerLocation:
    """A table on a database server."""

    database: tuple[str, ...]
    table: str

    def __str__(self) -> str:
        return self.table

    def overlaps(self, other: Location) -> bool:
        return self == other


Location = Union[FileLocation, ServerLocation]


def server_location(provider: str, source: str) -> ServerLocation:
    uri = QgsDataSourceUri(source)
    database = provider, uri.service(), uri.host().lower(), uri.database()
    return ServerLocation(database, f"{uri.schema() or 'public'}.{uri.table()}")


def real_path(path: Path) -> Path:
    """Unlike ``resolve``, this does not raise on Windows for a name that cannot exist."""
    return Path(os.path.realpath(path))


def may_be_same_file(one: Path, other: Path) -> bool:
    """Names that differ only in case count, as they are one file on most disks, and to GDAL."""
    if str(real_path(one)).casefold() == str(real_path(other)).casefold():
        return True
    try:
        return one.samefile(other)
    except OSError:
        return False


def file_on_disk(source: str) -> Path:
    """The file itself, or the archive that a path such as /vsizip/rail.zip/lines.shp is in."""
    inner = re.sub(r"^(/vsi(zip|gzip|tar|7z|rar)/\{?)+", "", source)
    if inner == source:
        return Path(source)
    path = Path(inner.replace("}", ""))
    return next((each for each in (path, *path.parents) if each.is_file()), path)


def dataset_files(path: Path) -> list[Path]:
    """This file and the others of its dataset, whether or not they exist."""
    parts = [path.with_suffix(suffix) for suffix in _PARTS.get(path.suffix.lower(), ())]
    return list(dict.fromkeys([path, *parts]))


def journals_of(path: Path) -> list[Path]:
    return [Path(f"{real_path(path)}{ending}") for ending in _SQLITE_JOURNALS]
