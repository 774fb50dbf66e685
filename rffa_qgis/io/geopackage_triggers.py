"""The triggers that keep a GeoPackage's spatial index up to date, where its versions differ.

Version 1.4 of the standard replaced "update1" by "update6" and "update7", and renamed "update3" to
"update5". A table needs those of the file that it goes into, whichever GDAL wrote it.
"""

from __future__ import annotations

from sqlite3 import Connection

from .sqlite_files import quoted

_VERSION_1_4 = 10400
_IS_DRAWN = "({0}.{{geom}} NOTNULL AND NOT ST_IsEmpty({0}.{{geom}}))"
_NEW, _OLD = _IS_DRAWN.format("NEW"), _IS_DRAWN.format("OLD")
_BOX = "ST_MinX(NEW.{geom}), ST_MaxX(NEW.{geom}), ST_MinY(NEW.{geom}), ST_MaxY(NEW.{geom})"
_ROW = "INTO {index} VALUES (NEW.{id}, " + _BOX + ");"
_REDRAWN = "AFTER UPDATE OF {geom} ON {table} WHEN OLD.{id} = NEW.{id} AND " + _NEW
_DELETE = "DELETE FROM {index} WHERE id = OLD.{id};"
_RENUMBERED = (
    f"AFTER UPDATE ON {{table}} WHEN OLD.{{id}} != NEW.{{id}} AND {_NEW}"
    f" BEGIN {_DELETE} INSERT OR REPLACE {_ROW}"
)
_BEFORE = {"update1": f"{_REDRAWN} BEGIN INSERT OR REPLACE {_ROW}", "update3": _RENUMBERED}
_SINCE = {
    "update5": _RENUMBERED,
    "update6": f"{_REDRAWN} AND {_OLD} BEGIN {_DELETE} INSERT {_ROW}",
    "update7": f"{_REDRAWN} AND NOT {_OLD} BEGIN INSERT {_ROW}",
}


def fit_triggers(database: Connection, schema: str, table: str, column: str, index: str) -> None:
    """To the version of the attached database ``schema``."""
    (version,) = database.execute(f"PRAGMA {schema}.user_version").fetchone()
    wanted, unwanted = (_SINCE, _BEFORE) if version >= _VERSION_1_4 else (_BEFORE, _SINCE)
    columns = database.execute(f"PRAGMA {schema}.table_info({quoted(table)})").fetchall()
    key = next(name for _, name, *_, is_key in columns if is_key)
    names = {"table": table, "geom": column, "index": index, "id": key}
    for ending in unwanted:
        database.execute(f"DROP TRIGGER IF EXISTS {schema}.{quoted(f'{index}_{ending}')}")
    for ending, template in wanted.items():
        text = template.format(**{role: quoted(name) for role, name in names.items()})
        trigger = f"{schema}.{quoted(f'{index}_{ending}')}"
        database.execute(f"CREATE TRIGGER IF NOT EXISTS {trigger} {text} END")
