"""Copying a table from one GeoPackage into another, inside the caller's transaction.

In plain SQL, as GDAL goes on writing after a full disk has made SQLite roll back. ``source`` and
``target`` are the names of attached databases.

SQL takes no parameter for a name, so the lines marked B608 put names into the text. Each is our own
constant or has been through ``quoted``. Values are always parameters.
"""

from __future__ import annotations

import re
import struct
from sqlite3 import Connection
from typing import Any

from .geopackage_triggers import fit_triggers
from .sqlite_files import has_table, quoted

# Those with rows about a table, by its table_name.
_REGISTRIES = (
    *("gpkg_contents", "gpkg_geometry_columns", "gpkg_extensions", "gpkg_ogr_contents"),
    *("gpkg_data_columns", "gpkg_metadata_reference"),
)
_OF_TABLE = "table_name = ? COLLATE NOCASE"
_CRS = "gpkg_spatial_ref_sys"
_FIRST_OWN_CRS = 100000  # above EPSG's codes

Row = dict[str, Any]


def is_geopackage(database: Connection) -> bool:
    return has_table(database, "main", "gpkg_contents")


def is_vector_table(database: Connection, table: str) -> bool:
    """Or no table at all; but not a raster's tiles, say."""
    kinds = [row["data_type"] for row in _rows(database, "main", "gpkg_contents", table)]
    return set(kinds) <= {"features", "attributes", "aspatial"}


def replace_table(database: Connection, source: str, target: str, table: str) -> None:
    _drop(database, target, table)
    geometry = next(iter(_rows(database, source, "gpkg_geometry_columns", table)), None)
    crs = {} if geometry is None else {"srs_id": _crs_id(database, source, target, geometry)}
    _copy_table(database, source, target, table)
    if geometry is not None:
        if crs["srs_id"] != geometry["srs_id"]:
            _renumber_crs(database, target, geometry, crs["srs_id"])
        if has_table(database, source, _index_of(geometry)):
            _copy_table(database, source, target, _index_of(geometry))
    for registry in _REGISTRIES:
        for row in _rows(database, source, registry, table):
            _ensure_registry(database, source, target, registry)
            changes = crs if "srs_id" in row else _metadata(database, source, target, row)
            _insert(database, target, registry, {**row, **changes})
    _create(database, source, target, table, "trigger")  # last: they call GDAL's own functions
    if geometry is not None and has_table(database, source, index := _index_of(geometry)):
        fit_triggers(database, target, table, geometry["column_name"], index)


def _drop(database: Connection, target: str, table: str) -> None:
    indexes = map(_index_of, _rows(database, target, "gpkg_geometry_columns", table))
    for name in (table, *indexes):
        database.execute(f"DROP TABLE IF EXISTS {target}.{quoted(name)}")
    references = _rows(database, target, "gpkg_metadata_reference", table)
    for registry in _REGISTRIES:
        if has_table(database, target, registry):
            database.execute(f"DELETE FROM {target}.{registry} WHERE {_OF_TABLE}", [table])  # nosec B608
    in_use = f"SELECT md_file_id FROM {target}.gpkg_metadata_reference"  # nosec B608
    for reference in references:
        unused = f"DELETE FROM {target}.gpkg_metadata WHERE id = ? AND id NOT IN ({in_use})"  # nosec B608
        database.execute(unused, [reference["md_file_id"]])


def _index_of(geometry: Row) -> str:
    return f"rtree_{geometry['table_name']}_{geometry['column_name']}"


def _copy_table(database: Connection, source: str, target: str, table: str) -> None:
    _create(database, source, target, table, "table")
    database.execute(f"INSERT INTO {target}.{quoted(table)} SELECT * FROM {source}.{quoted(table)}")  # nosec B608


def _create(database: Connection, source: str, target: str, table: str, kind: str) -> None:
    """The table, or its triggers, as the source defines them."""
    query = f"SELECT sql FROM {source}.sqlite_master WHERE tbl_name = ? AND type = ?"  # nosec B608
    for (sql,) in database.execute(query, [table, kind]).fetchall():
        database.execute(re.sub("^CREATE (VIRTUAL TABLE|TABLE|TRIGGER) ", rf"\g<0>{target}.", sql))


def _ensure_registry(database: Connection, source: str, target: str, registry: str) -> None:
    if not has_table(database, target, registry):
        _create(database, source, target, registry, "table")
        _copy_extensions(database, source, target, registry)


def _copy_extensions(database: Connection, source: str, target: str, table: str) -> None:
    for row in _rows(database, source, "gpkg_extensions", table):
        _ensure_registry(database, source, target, "gpkg_extensions")
        _insert(database, target, "gpkg_extensions", row, "OR IGNORE")


def _metadata(database: Connection, source: str, target: str, row: Row) -> Row:
    """Copies the document that the row refers to, if any, and gives its new id."""
    if "md_file_id" not in row:
        return {}
    _ensure_registry(database, source, target, "gpkg_metadata")
    (document,) = _select(database, f"{source}.gpkg_metadata WHERE id = ?", row["md_file_id"])
    return {"md_file_id": _insert(database, target, "gpkg_metadata", {**document, "id": None})}


def _crs_id(database: Connection, source: str, target: str, geometry: Row) -> int:
    """The target's number for the table's CRS, which is added if need be."""
    (crs,) = _select(database, f"{source}.{_CRS} WHERE srs_id = ?", geometry["srs_id"])
    known = _select(database, f"{target}.{_CRS} ORDER BY srs_id != ?", crs["srs_id"])
    if same := [row for row in known if _identity(row) == _identity(crs)]:
        return int(same[0]["srs_id"])
    if crs["srs_id"] in (taken := [row["srs_id"] for row in known]):
        crs["srs_id"] = max(_FIRST_OWN_CRS, *taken) + 1
    columns = [row[1] for row in database.execute(f"PRAGMA {target}.table_info({_CRS})")]
    if missing := [name for name in crs if name not in columns]:  # those of the WKT 2 extension
        for name in missing:
            kind = "DOUBLE" if name == "epoch" else "TEXT NOT NULL DEFAULT 'undefined'"
            database.execute(f"ALTER TABLE {target}.{_CRS} ADD COLUMN {quoted(name)} {kind}")
        _copy_extensions(database, source, target, _CRS)
    unset = {"definition_12_063": "undefined"} if "definition_12_063" in columns else {}
    _insert(database, target, _CRS, {**unset, **crs})
    return int(crs["srs_id"])


def _identity(crs: Row) -> tuple[Any, ...]:
    if (authority := crs["organization"].upper()) != "NONE" or crs["srs_id"] <= 0:
        return authority, crs["organization_coordsys_id"], crs.get("epoch")
    return crs["definition"], crs["definition"] == "undefined" and crs.get("definition_12_063")


def _renumber_crs(database: Connection, target: str, geometry: Row, crs_id: int) -> None:
    """Each geometry's header repeats the number."""

    def renumbered(blob: bytes | None) -> bytes | None:
        return blob and blob[:4] + struct.pack("<i" if blob[3] & 1 else ">i", crs_id) + blob[8:]

    database.create_function("renumbered", 1, renumbered)
    table, column = quoted(geometry["table_name"]), quoted(geometry["column_name"])
    database.execute(f"UPDATE {target}.{table} SET {column} = renumbered({column})")  # nosec B608


def _rows(database: Connection, schema: str, registry: str, table: str) -> list[Row]:
    if not has_table(database, schema, registry):
        return []
    return _select(database, f"{schema}.{registry} WHERE {_OF_TABLE}", table)


def _select(database: Connection, clause: str, value: object) -> list[Row]:
    cursor = database.execute(f"SELECT * FROM {clause}", [value])  # nosec B608
    return [dict(zip((column[0] for column in cursor.description), row)) for row in cursor]


def _insert(database: Connection, schema: str, table: str, row: Row, conflict: str = "") -> Any:
    names, marks = ", ".join(map(quoted, row)), ", ".join("?" * len(row))
    statement = f"INSERT {conflict} INTO {schema}.{table} ({names}) VALUES ({marks})"  # nosec B608
    return database.execute(statement, list(row.values())).lastrowid
