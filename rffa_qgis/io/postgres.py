"""Talking to a PostgreSQL server through QGIS's own provider, which every install has.

That takes no parameters, so the lines marked B608, here and in ``postgres_tables``, put names and
values into the text. Each has been through ``quoted`` or ``literal``.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import Any

from qgis.core import QgsDataSourceUri, QgsProcessingFeedback, QgsProviderRegistry

from ...core.errors import RffaError
from ...core.io.redaction import without_secrets
from ...core.text import tr
from ..runtime.processes import check_cancel
from .locations import ServerLocation
from .postgres_values import literal
from .sqlite_files import quoted

PROVIDER = "postgres"
_LOCK_TRIES = 10  # of a second each
_SETTINGS = """
    SET LOCAL rffa.begun = 1; SET LOCAL lock_timeout = '1s';
    SET LOCAL idle_in_transaction_session_timeout = 0; SET CONSTRAINTS ALL IMMEDIATE
"""
# If the connection drops, QGIS silently makes another and repeats the statement, which is then
# outside the transaction. With this in front, it fails instead.
_IS_STILL_OPEN = "SELECT current_setting('rffa.begun')::int"
# A query locks all that it reads. Only a materialised view's tables have to be looked up.
_TABLES_JUST_READ = """
    WITH RECURSIVE used(id) AS (
        SELECT relation FROM pg_locks WHERE pid = pg_backend_pid()
        UNION
        SELECT refobjid FROM used JOIN pg_rewrite r ON ev_class = id JOIN pg_depend ON objid = r.oid
        WHERE classid = 'pg_rewrite'::regclass AND refclassid = 'pg_class'::regclass
    )
    SELECT nspname::text, relname::text
    FROM used JOIN pg_class c ON c.oid = id JOIN pg_namespace n ON n.oid = relnamespace
"""


class ServerError(RffaError):
    """Its text is a reason that fits into a sentence, and has no password."""


class Database:
    """The database of a layer's source, with that source's login."""

    def __init__(self, source: str) -> None:
        self.uri = QgsDataSourceUri(source)
        self.provider = QgsProviderRegistry.instance().providerMetadata(PROVIDER)

    def rows(self, query: str) -> list[list[Any]]:
        """Of the last statement, if there are several. Together they are one transaction."""
        try:
            connection = self.provider.createConnection(self.uri.connectionInfo(False), {})
            return list(connection.executeSql(query))
        except Exception as error:  # QGIS 3.22 raises a class that cannot be imported
            answer = re.search(r"\[(.*)\]", str(error).rpartition(query)[2], re.DOTALL)
            if answer and query in str(error):
                raise ServerError(_reason(answer[1])) from None
            text = tr("no connection can be made with “{address}”")
            address = without_secrets(self.uri.connectionInfo(False))
            raise ServerError(text.format(address=address)) from None

    @cached_property
    def identity(self) -> tuple[str, ...]:
        """The same by any address, service or login, and on a replica."""
        may_ask = "SELECT has_function_privilege('public', 'pg_control_system()', 'execute')"
        server = "extract(epoch FROM pg_postmaster_start_time())"
        if self.rows(may_ask)[0][0]:
            server = "(pg_control_system()).system_identifier"
        return (PROVIDER, *self.rows(f"SELECT {server}::text, current_database()::text")[0])

    @cached_property
    def session(self) -> tuple[str, ...]:
        """The same for all that can share a transaction."""
        query = "SELECT extract(epoch FROM pg_postmaster_start_time())::text, current_user::text"
        return (*self.identity, *self.rows(query)[0], self.uri.param("session_role"))

    def tables_behind(self, schema: str, table: str, condition: str) -> list[ServerLocation]:
        """All that a layer reads, through views and functions too. ``table`` may be a query."""
        source = f"{table} AS source" if table.startswith("(") else qualified(schema, table)
        # The layer's own query and filter, which QGIS runs as they are too.
        read = f"SELECT 1 FROM {source} WHERE ({condition or 'true'}\n) LIMIT 1"  # nosec B608
        found = self.rows(f"{read}; {_TABLES_JUST_READ}")
        return [ServerLocation(self.identity, ".".join(names)) for names in found]

    def schema_of(self, table: str) -> str:
        """For a name without one: where the server finds it, or else would create it."""
        found = f"SELECT relnamespace FROM pg_class WHERE oid = {table_id('', table)}"  # nosec B608
        name = f"SELECT nspname FROM pg_namespace WHERE oid = ({found})"  # nosec B608
        return str(self.rows(f"SELECT coalesce(({name}), current_schema(), 'public')::text")[0][0])

    def can_hold(self, text: str) -> bool:
        """Whether its encoding has every character."""
        try:
            self.rows(f"SELECT {literal(text)}")
        except ServerError:
            self.rows("SELECT 1")  # raises if the cause is another
            return False
        return True


class Transaction:
    """On a connection of its own. The server undoes what is not committed, even after a kill."""

    def __init__(self, database: Database) -> None:
        self._own = database.provider.createTransaction(database.uri.connectionInfo(False))
        self._check(*self._own.begin(0))  # with no limit on a statement's time
        self._check(*self._own.executeSql(_SETTINGS))
        if role := database.uri.param("session_role"):
            self.execute(f"SET LOCAL ROLE {quoted(role)}")

    def execute(self, statement: str) -> None:
        self._check(*self._own.executeSql(f"{_IS_STILL_OPEN}; {statement}"))

    def lock(self, table: str, feedback: QgsProcessingFeedback) -> None:
        """Waits a while for those who are using it."""
        self.execute("SAVEPOINT unlocked")
        for _ in range(_LOCK_TRIES - 1):
            with suppress(ServerError):
                return self.execute(f"LOCK {table}")
            self._own.executeSql("ROLLBACK TO unlocked")
            check_cancel(feedback)
        return self.execute(f"LOCK {table}")

    def commit(self) -> None:
        self.execute("COMMIT")

    def close(self) -> None:
        self._own.rollback()

    def _check(self, is_done: bool, answer: str) -> None:
        if not is_done:
            reason = _reason(answer.partition("(")[2].removesuffix(")") or answer)
            lost = "rffa.begun" in reason or not reason
            raise ServerError(tr("the connection to the server was lost") if lost else reason)


@contextmanager
def writing_table(table: object) -> Iterator[None]:
    """Reports the server's refusal under the name that the user knows."""
    try:
        yield
    except ServerError as error:
        text = tr("“{file}” could not be written: {reason}.")
        raise RffaError(text.format(file=table, reason=error)) from None


def qualified(schema: str, table: str) -> str:
    return ".".join(quoted(name) for name in (schema, table) if name)


def table_id(schema: str, table: str) -> str:
    """SQL for the table's number in the catalogues, which is NULL if there is no such table."""
    return f"to_regclass({literal(qualified(schema, table))})"


def _reason(answer: str) -> str:
    """The server's message and its detail, without the part that quotes our statement."""
    first, *rest = answer.strip().splitlines() or [""]
    lines = [first, *(line for line in rest if line.startswith("DETAIL:"))]
    return without_secrets("; ".join(line.split(":  ", 1)[-1].rstrip(".") for line in lines))
