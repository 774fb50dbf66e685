"""Files that hold several tables, of which a run replaces only its own."""

from __future__ import annotations

import shutil
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from qgis.core import QgsProcessingFeedback

from ...core.io.atomic_write import unwritten
from ...core.text import join_list, tr
from ..runtime.processes import check_cancel
from ..styles.symbology import SavedStyle
from .datasets import layer_names
from .destinations import GEOPACKAGE, SQLITE
from .geopackage import replace_table
from .geopackage_styles import has_users_styles, replace_styles
from .locations import journals_of, real_path
from .refusals import is_held_open
from .sqlite_files import connect, quoted, tables_of
from .staging import stamp, writing

# SQLite leaves the file untouched until the commit, as long as the changes fit in here.
_CACHE_KB = 256 * 1024
# With a write-ahead log they go there at once, and the commit has no more than this left to write.
_WAL_CACHE_KB = 256
_PADDING_BYTES = 8 * _WAL_CACHE_KB * 1024
_STEPS_BETWEEN_POLLS = 100_000


@dataclass
class SharedFile:
    """A GeoPackage's new tables are staged alone. Other formats get them in a copy of the file."""

    path: Path
    driver: str
    staged: Path
    styles: dict[str, Sequence[SavedStyle]] = field(default_factory=dict)  # by each new table
    _copied_at: list[int] | None = None

    def add_table(self, table: str) -> None:
        """Makes the staged file ready for it."""
        self.styles[table] = []
        if self.driver != GEOPACKAGE and not self.staged.exists():
            self._copy_old_tables()
        # GDAL replaces only the tables that it lists, which are those with geometry.
        is_copy = self.driver == SQLITE and self.staged.exists()
        if is_copy and table not in map(str.lower, layer_names(str(self.staged))):
            with connect(self.staged) as database:
                database.execute(f"DROP TABLE IF EXISTS {quoted(table)}")

    def _copy_old_tables(self) -> None:
        if self.driver == SQLITE and self.has_other_tables():
            _copy_database(self.path, self.staged)
        elif self.driver != SQLITE and self.path.exists():
            shutil.copyfile(self.path, self.staged)
        self._copied_at = self._stamp()

    def check_unchanged(self) -> None:
        if self._copied_at not in (None, self._stamp()):
            raise unwritten(self.path, tr("another program changed it during the run"))

    def has_other_tables(self) -> bool:
        """Of a database."""
        return bool(
            {name.lower() for name in tables_of(self.path)} - {*map(str.lower, self.styles)}
        )

    def needs_transaction(self, loaded: set[Path]) -> bool:
        """Whether a rename would lose something, or damage a database that is open."""
        if self.driver not in (GEOPACKAGE, SQLITE) or not tables_of(self.path):
            return False
        has_journal = any(journal.exists() for journal in journals_of(self.path))
        if has_journal or real_path(self.path) in loaded or is_held_open(self.path):
            return True
        with connect(self.path) as database:
            return self.has_other_tables() or has_users_styles(database)

    def finish_staged(self, feedback: QgsProcessingFeedback) -> None:
        """Makes it ready to be renamed."""
        if self.driver != GEOPACKAGE:
            return
        with connect(self.staged) as database:
            database.execute("PRAGMA journal_mode = DELETE")  # folds in what QGIS left in a journal
            try:
                database.execute("BEGIN")
                for table, styles in self.styles.items():
                    replace_styles(database, "main", table, styles)
                database.execute("COMMIT")
            except sqlite3.Error as error:
                database.rollback()
                warn_of_style(feedback, self.path, error)

    def _stamp(self) -> list[int]:
        found = stamp(self.path)
        return found[:2] if found[2:3] == [0] else found  # a reader makes an empty journal


def warn_of_style(feedback: QgsProcessingFeedback, file: object, reason: object) -> None:
    text = tr("The style of “{file}” could not be saved: {reason}")
    feedback.pushWarning(text.format(file=file, reason=reason))


@contextmanager
def tables_committed(
    files: Sequence[SharedFile], feedback: QgsProcessingFeedback
) -> Iterator[None]:
    """Puts the staged tables into the databases, in one transaction for all the GeoPackages.

    The body runs straight after the commit, as closing a database can take a while.
    """
    # SQLite commits in this order, and cannot take back a file that has a write-ahead log.
    packages = sorted((file for file in files if file.driver == GEOPACKAGE), key=_is_in_wal_mode)
    with ExitStack() as stack:
        try:
            if packages:
                _merge(stack.enter_context(connect(packages[0].path)), packages, feedback)
            for file in files:
                if file.driver == SQLITE:
                    _copy_database(file.staged, file.path)
        except sqlite3.Error as error:
            check_cancel(feedback)
            raise unwritten(Path(join_list(file.path for file in files)), error) from error
        yield


def _is_in_wal_mode(file: SharedFile) -> bool:
    with writing(file.path), connect(file.path) as database:
        return _has_wal(database, "main")


def _has_wal(database: sqlite3.Connection, schema: str) -> bool:
    return bool(database.execute(f"PRAGMA {schema}.journal_mode").fetchall() == [("wal",)])


def _merge(
    database: sqlite3.Connection, packages: Sequence[SharedFile], feedback: QgsProcessingFeedback
) -> None:
    targets = ["main", *(f"target{number}" for number in range(1, len(packages)))]
    for package, target in zip(packages, targets):
        if target != "main":
            database.execute(f"ATTACH ? AS {target}", [str(real_path(package.path))])
        database.execute(f"ATTACH ? AS staged_{target}", [str(package.staged)])
        cache = _WAL_CACHE_KB if _has_wal(database, target) else _CACHE_KB
        database.execute(f"PRAGMA {target}.cache_size = -{cache}")
    database.execute("PRAGMA wal_autocheckpoint = 0")
    by_target = dict(zip(targets, packages))
    try:
        _transaction(database, by_target, feedback, with_styles=True)
    except sqlite3.Error as error:  # the rows alone may still fit
        check_cancel(feedback)
        database.rollback()
        _transaction(database, by_target, feedback, with_styles=False)
        warn_of_style(feedback, join_list(package.path for package in packages), error)


def _transaction(
    database: sqlite3.Connection,
    packages: dict[str, SharedFile],
    feedback: QgsProcessingFeedback,
    with_styles: bool,
) -> None:
    database.execute("BEGIN IMMEDIATE")
    database.set_progress_handler(feedback.isCanceled, _STEPS_BETWEEN_POLLS)
    for target, package in packages.items():
        for table, styles in package.styles.items():
            replace_table(database, f"staged_{target}", target, table)
            replace_styles(database, target, table, styles if with_styles else [])
    database.set_progress_handler(None, 0)
    for target in list(packages)[1:]:
        if _has_wal(database, target):
            _reserve_room(database, target)
    check_cancel(feedback)
    database.execute("COMMIT")


def _reserve_room(database: sqlite3.Connection, schema: str) -> None:
    """Lengthens the write-ahead log, so that a full disk shows before any file is committed."""
    database.execute("SAVEPOINT unpadded")
    database.execute(f"CREATE TABLE {schema}.rffa_padding AS SELECT zeroblob(?)", [_PADDING_BYTES])
    database.execute("ROLLBACK TO unpadded")


def _copy_database(source: Path, target: Path) -> None:
    """In one transaction, which is safe while others have the target open."""

    def stop_if_locked(status: int, _left: int, _pages: int) -> None:
        if status not in (sqlite3.SQLITE_OK, sqlite3.SQLITE_DONE):  # Python would wait for ever
            raise sqlite3.OperationalError(tr("another program has locked it"))

    with connect(source) as old, connect(target) as new:
        old.backup(new, progress=stop_if_locked)
