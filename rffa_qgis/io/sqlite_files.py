"""Looking into a GeoPackage or another SQLite file.

Only SQLite may open one that is in use: closing it by any other means drops QGIS's locks on it.
"""

from __future__ import annotations

import re
import sqlite3
from contextlib import closing
from pathlib import Path

from .locations import real_path

_WAIT_SECONDS = 10  # for another program's lock
_BOOKKEEPING = re.compile(
    r"(gpkg|rtree|sqlite)_.*|layer_styles|geometry_columns|spatial_ref_sys", re.IGNORECASE
)


def connect(path: Path) -> closing[sqlite3.Connection]:
    """With no transaction but those that the caller begins."""
    return closing(sqlite3.connect(real_path(path), timeout=_WAIT_SECONDS, isolation_level=None))


def quoted(name: str) -> str:
    return '"{}"'.format(name.replace('"', '""'))


def is_bookkeeping(table: str) -> bool:
    """Whether the table belongs to the format, or to QGIS, and not to the user."""
    return bool(_BOOKKEEPING.fullmatch(table))


def has_table(database: sqlite3.Connection, schema: str, table: str) -> bool:
    # The only name in the text is the schema's, which is our own.
    query = f"SELECT 1 FROM {schema}.sqlite_master WHERE name = ? COLLATE NOCASE"  # nosec B608
    return database.execute(query, [table]).fetchone() is not None


def tables_of(path: Path) -> dict[str, str]:
    """The user's tables, each with its SQL if it is a view. Empty if the file is no database."""
    if not path.is_file():
        return {}
    query = "SELECT name, type, sql FROM sqlite_master WHERE type IN ('table', 'view')"
    try:
        with connect(path) as database:
            rows = database.execute(query).fetchall()
    except sqlite3.OperationalError:  # locked or unreadable, so it may well hold tables
        raise
    except sqlite3.DatabaseError:
        return {}
    return {n: sql if kind == "view" else "" for n, kind, sql in rows if not is_bookkeeping(n)}
