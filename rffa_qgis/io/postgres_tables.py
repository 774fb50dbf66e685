"""An output table in PostgreSQL or PostGIS: written aside, and then put in place.

All of it happens in one transaction, so nobody else ever sees the staged table. An old table is
emptied and filled rather than dropped: its views, grants, indexes and comments then stay.
"""

from __future__ import annotations

import uuid
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import chain, count
from typing import NamedTuple

from qgis.core import QgsDataSourceUri, QgsFeature, QgsProcessingFeedback, QgsWkbTypes

from ...core.text import format_list, format_number, tr
from .destinations import PostgresDestination
from .features import LayerDefinition
from .postgres import PROVIDER, ServerError, Transaction, qualified, table_id, writing_table
from .postgres_values import TEXT, column_type, literal
from .sqlite_files import quoted

_LONGEST_NAME = 63  # bytes; the server would cut a longer one
_COLUMNS = """
    SELECT attname::text, format_type(atttypid, atttypmod),
        EXISTS (SELECT FROM pg_index WHERE indrelid = attrelid AND indisprimary
                AND attnum = ANY (indkey)),
        atthasdef OR attidentity <> '',
        EXISTS (SELECT FROM pg_depend WHERE refobjid = attrelid AND refobjsubid = attnum
                AND classid = 'pg_rewrite'::regclass)
    FROM pg_attribute WHERE attnum > 0 AND NOT attisdropped AND attrelid =
"""
_IS_PLAIN = """
    SELECT relkind = 'r' AND NOT EXISTS (SELECT FROM pg_inherits WHERE inhparent = pg_class.oid)
    FROM pg_class WHERE oid =
"""


class _OldColumn(NamedTuple):
    kind: str
    is_key: bool
    fills_itself: bool
    is_in_view: bool  # so that the server will neither drop it nor change its type


class PostgresTable:
    def __init__(
        self,
        destination: PostgresDestination,
        definition: LayerDefinition,
        transaction: Transaction,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self._destination, self._definition = destination, definition
        self._transaction, self._feedback = transaction, feedback
        self._name = qualified(destination.schema, destination.table)
        self._geometry = destination.geometry_column if definition.has_geometry else ""
        self._columns = {field.name(): column_type(field) for field in definition.fields}
        self._staged, self._rows, self._srid = "", 0, definition.crs.postgisSrid()

    def open(self) -> None:
        if self._geometry:
            shape = QgsWkbTypes.displayString(self._definition.geometry_type)
            kind = f"geometry({shape},{self._srid})" if self._srid else f"geometry({shape})"
            self._columns = {self._geometry: kind, **self._columns}
        if self._definition.has_geometry and not self._geometry:
            self._warn(tr("“{table}” gets no geometry. For that, add “(geom)” after its name."))
        elif self._geometry and self._definition.crs.isValid() and not self._srid:
            self._warn(tr("“{table}” gets no CRS, as the lines' CRS has no code in PostGIS."))
        with writing_table(self._destination):
            self._staged = _stage(self._destination, self._transaction, self._columns)

    def add(self, features: list[QgsFeature]) -> None:
        rows = ", ".join(f"({', '.join(self._values(feature))})" for feature in features)
        with writing_table(self._destination):
            self._transaction.execute(f"INSERT INTO {self._staged} VALUES {rows}")  # nosec B608
        self._rows += len(features)

    def replace(self) -> None:
        """Others see it once the transaction is committed."""
        execute, names = self._transaction.execute, ", ".join(map(quoted, self._columns))
        with writing_table(self._destination):
            _empty_table(self._destination, self._transaction, self._feedback)
            for change in self._changes(_old_columns(self._destination)):
                execute(f"ALTER TABLE {self._name} {change}")
            execute(f"INSERT INTO {self._name} ({names}) SELECT * FROM {self._staged}")  # nosec B608
            execute(f"DROP TABLE {self._staged}")
            try:  # a transaction returns no rows, so a wrong count has to be an error
                execute(f"SELECT 1 / (count(*) = {self._rows})::int FROM {self._name}")  # nosec B608
            except ServerError:
                reason = tr("its {count} rows could not be read back")
                raise ServerError(reason.format(count=format_number(self._rows))) from None

    def result(self) -> str:
        """As it was given, unless that names a geometry column which the table lacks."""
        if self._geometry == self._destination.geometry_column:
            return self._destination.given
        uri = QgsDataSourceUri(self._destination.database.uri)
        uri.setGeometryColumn("")
        uri.setWkbType(self._definition.geometry_type)
        return f"{PROVIDER}://{uri.uri(False)}"

    def _values(self, feature: QgsFeature) -> Iterator[str]:
        kinds = iter(self._columns.values())
        if self._geometry:
            next(kinds)
            wkb = bytes(feature.geometry().asWkb()).hex()
            yield f"'SRID={self._srid};{wkb}'" if wkb else "NULL"
        yield from map(literal, feature.attributes(), kinds)

    def _changes(self, old: dict[str, _OldColumn]) -> Iterator[str]:
        """What gives the empty table the new columns, and a key, which QGIS needs."""
        new = self._columns
        key = self._destination.database.uri.keyColumn().strip('"')
        keys = [name for name, column in old.items() if column.is_key]
        # A key needs its values from either the server or the output, and a kept "id" repeats.
        if unfit := [name for name in keys if old[name].fills_itself == (name in new)]:
            yield from (f"DROP {quoted(name)}" for name in unfit)
            old, keys = {name: old[name] for name in old if name not in unfit}, []
        left = [name for name in old if name not in (*new, *keys)]
        yield from (f"DROP {quoted(name)}" for name in left if not old[name].is_in_view)
        if left := [name for name in left if old[name].is_in_view]:
            text = tr("“{table}” keeps these columns, with no results, as views use them: {names}.")
            self._warn(text, names=format_list(left))
        if not keys and key not in new:
            free = (n for n in chain([key, "id"], map("id_{}".format, count())) if n)
            key = next(name for name in free if name not in (*new, *left))
            yield f"ADD {quoted(key)} serial"
        for name, kind in new.items():
            if name not in old:
                yield f"ADD {quoted(name)} {kind}"
            elif not _can_stay(old[name], kind):
                yield f"ALTER {quoted(name)} TYPE {kind} USING NULL"
        if not keys:
            yield f"ADD PRIMARY KEY ({quoted(key)})"

    def _warn(self, text: str, **details: str) -> None:
        self._feedback.pushWarning(text.format(table=self._destination, **details))


def try_table(destination: PostgresDestination, feedback: QgsProcessingFeedback) -> None:
    """Goes through the steps and undoes them, so that the server itself says what it allows."""
    schema, table = destination.schema, destination.table
    with writing_table(destination):
        if not 0 < len(table.encode()) <= _LONGEST_NAME or table.startswith("("):
            reason = tr("a table needs a name of 1 to {count} bytes")
            raise ServerError(reason.format(count=_LONGEST_NAME))
        if destination.database.rows(_IS_PLAIN + table_id(schema, table)) == [[False]]:
            raise ServerError(tr("it is a view, or something else that is no plain table"))
        with closing(Transaction(destination.database)) as trial:
            _empty_table(destination, trial, feedback)
            trial.execute(f"ALTER TABLE {qualified(schema, table)} ADD {_unused_name()} serial")
            _stage(destination, trial, {"shape": "geometry"} if destination.needs_postgis else {})


def text_refused(destination: PostgresDestination, texts: Iterable[str]) -> str:
    """The first of these that the database's encoding cannot hold, or ""."""
    database, foreign = destination.database, [text for text in texts if not text.isascii()]
    with writing_table(destination):
        if database.can_hold("".join(set("".join(foreign)))):
            return ""
        while len(foreign) > 1:
            first, second = foreign[: len(foreign) // 2], foreign[len(foreign) // 2 :]
            foreign = second if database.can_hold("".join(first)) else first
    return foreign[0]


def _unused_name() -> str:
    return f"rffa_{uuid.uuid4().hex}"


def _stage(
    destination: PostgresDestination, transaction: Transaction, columns: dict[str, str]
) -> str:
    """Creates a table and gives its name. A temporary one is quicker, but takes a further right."""
    may = destination.database.rows("SELECT has_database_privilege(current_database(), 'temp')")
    name = qualified("pg_temp" if may[0][0] else destination.schema, _unused_name())
    listed = ", ".join(f"{quoted(column)} {kind}" for column, kind in columns.items())
    transaction.execute(f"CREATE TABLE {name} ({listed})")
    return name


def _empty_table(
    destination: PostgresDestination, transaction: Transaction, feedback: QgsProcessingFeedback
) -> None:
    """Or creates it. Unlike DELETE, TRUNCATE never passes on to rows that refer to these."""
    names = destination.schema, destination.table
    if destination.database.rows(f"SELECT {table_id(*names)} IS NULL")[0][0]:
        transaction.execute(f"CREATE TABLE {qualified(*names)} ()")
    else:
        transaction.lock(qualified(*names), feedback)
        transaction.execute(f"TRUNCATE ONLY {qualified(*names)} RESTART IDENTITY")


def _old_columns(destination: PostgresDestination) -> dict[str, _OldColumn]:
    rows = destination.database.rows(_COLUMNS + table_id(destination.schema, destination.table))
    return {name: _OldColumn(*facts) for name, *facts in rows}


def _can_stay(old: _OldColumn, kind: str) -> bool:
    is_text = kind == TEXT and old.kind.startswith((TEXT, "text")) and "[" not in old.kind
    return old.kind == kind or (is_text and old.is_in_view)
