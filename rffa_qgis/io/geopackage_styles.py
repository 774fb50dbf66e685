"""QGIS's table of styles in a GeoPackage. Its own way to save one can wait on a dialog."""

from __future__ import annotations

from collections.abc import Sequence
from sqlite3 import Connection

from ..styles.symbology import SavedStyle
from .sqlite_files import has_table

_SIGNATURE = "RFFA"  # the description of our styles
_COLUMNS = """
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256),
    f_table_schema TEXT(256), f_table_name TEXT(256), f_geometry_column TEXT(256),
    styleName TEXT(30), styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT,
    owner TEXT(30), ui TEXT(30), update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now'))
"""


def has_users_styles(database: Connection) -> bool:
    query = "SELECT 1 FROM layer_styles WHERE description IS NOT ?"
    return has_table(database, "main", "layer_styles") and bool(
        database.execute(query, [_SIGNATURE]).fetchall()
    )


def replace_styles(
    database: Connection, schema: str, table: str, styles: Sequence[SavedStyle]
) -> None:
    """The user's own stay, and keep their names and their place as the default."""
    if not has_table(database, schema, "layer_styles"):
        if not styles:
            return
        _create_table(database, schema)
    of_table = f"FROM {schema}.layer_styles WHERE f_table_name = ? COLLATE NOCASE"
    database.execute(f"DELETE {of_table} AND description = ?", [table, _SIGNATURE])
    own = dict(database.execute(f"SELECT styleName, useAsDefault {of_table}", [table]))
    for style in styles:
        if style.name not in own:
            _insert(database, schema, table, style, not style.code and not any(own.values()))


def _create_table(database: Connection, schema: str) -> None:
    database.execute(f"CREATE TABLE {schema}.layer_styles ({_COLUMNS})")
    database.execute(
        f"INSERT OR IGNORE INTO {schema}.gpkg_contents (table_name, data_type, identifier, srs_id)"
        " VALUES ('layer_styles', 'attributes', 'layer_styles', 0)"
    )


def _insert(
    database: Connection, schema: str, table: str, style: SavedStyle, is_default: bool
) -> None:
    # The only name in the text is the schema's, which is our own.
    column = f"SELECT column_name FROM {schema}.gpkg_geometry_columns WHERE table_name = ?"  # nosec B608
    database.execute(
        f"INSERT INTO {schema}.layer_styles (f_table_catalog, f_table_schema, f_table_name,"  # nosec B608
        " f_geometry_column, styleName, styleQML, styleSLD, useAsDefault, description, owner)"
        f" VALUES ('', '', ?, coalesce(({column}), ''), ?, ?, '', ?, ?, '')",
        [table, table, style.name, style.qml, is_default, _SIGNATURE],
    )
