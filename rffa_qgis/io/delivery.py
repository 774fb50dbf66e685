"""All of a run's files and tables, written aside and then put in place together, or not at all."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from ..common.run import Run
from ..runtime.processes import check_cancel
from .destinations import Destination, FileDestination, LayerDestination, PostgresDestination
from .features import LayerDefinition
from .input_locations import files_in_project
from .locations import FileLocation, journals_of, real_path
from .postgres import Transaction, writing_table
from .postgres_tables import PostgresTable, try_table
from .refusals import Claims, check_existing_data, check_replaceable
from .shared_files import SharedFile, tables_committed
from .staging import StagingFolder, check_room, writing


class Delivery:
    """Nothing that the user has is changed before ``commit``. Made by ``delivering``."""

    def __init__(self, run: Run, destinations: Sequence[Destination]) -> None:
        self.run = run
        self.claims = Claims(run, destinations)
        self._folders: dict[Path, StagingFolder] = {}
        self._shared: dict[Path, SharedFile] = {}
        self._targets: list[Path] = []
        self._transactions: dict[tuple[str, ...], tuple[PostgresDestination, Transaction]] = {}
        self._tables: list[PostgresTable] = []

    def check(self, destination: Destination) -> None:
        """Refuses one that could not be put in place."""
        if isinstance(destination, PostgresDestination):
            try_table(destination, self.run.feedback)
        if not isinstance(destination, (FileDestination, LayerDestination)):
            return
        with writing(destination.path):
            self._folder_of(destination.path)
            if isinstance(destination, LayerDestination):
                check_existing_data(destination)
                if destination.is_database:
                    return
            for location in destination.locations():
                if isinstance(location, FileLocation):
                    check_replaceable(location.path)
            # The disk may refuse the name itself: one that is too long, or on Windows has a "?".
            (self.scratch(destination.path) / destination.path.name).touch()

    def scratch(self, target: Path) -> Path:
        """An empty folder on the target's disk."""
        with writing(target):
            return self._folder_of(target).scratch()

    def shared_file(self, destination: LayerDestination) -> SharedFile:
        """With the destination's table among its new ones."""
        path, driver = destination.path, destination.driver
        if real_path(path) not in self._shared:
            staged = self.scratch(path) / f"tables.{driver.lower()}"
            self._shared[real_path(path)] = SharedFile(path, driver, staged)
        shared = self._shared[real_path(path)]
        with writing(path):
            shared.add_table(destination.table)
        return shared

    def postgres_table(
        self, destination: PostgresDestination, definition: LayerDefinition
    ) -> PostgresTable:
        """The tables of one database share a transaction."""
        with writing_table(destination):
            if (session := destination.database.session) not in self._transactions:
                self._transactions[session] = destination, Transaction(destination.database)
        transaction = self._transactions[session][1]
        self._tables.append(PostgresTable(destination, definition, transaction, self.run.feedback))
        return self._tables[-1]

    def add_file(self, name: str, source: Path, target: Path) -> None:
        """A finished file from a scratch folder, which belongs to the output of this name."""
        self.claims.add(name, FileLocation(target))
        self._add(source, target)

    def add_bytes(self, name: str, content: bytes | memoryview, target: Path) -> None:
        source = self.scratch(target) / target.name
        with writing(target):
            source.write_bytes(content)
        self.add_file(name, source, target)

    def remove(self, target: Path) -> None:
        """A part of an old dataset, unless the new one has it too."""
        if target.exists():
            self._folder_of(target).remove(real_path(target).name)
            self._targets.append(target)

    def commit(self) -> None:
        self.claims.check_edits()
        databases = self._stage_shared_files()
        for target in self._targets:
            check_replaceable(target)
        for parent, folder in self._folders.items():
            with writing(parent):
                folder.prepare()
        for table in self._tables:
            table.replace()
        check_cancel(self.run.feedback)
        with tables_committed(databases, self.run.feedback):
            self._put_in_place()

    def close(self) -> None:
        for _, transaction in self._transactions.values():
            transaction.close()
        for folder in reversed(self._folders.values()):
            folder.close()

    def _folder_of(self, target: Path) -> StagingFolder:
        """A symbolic link stays, and the file that it points to is replaced."""
        parent = real_path(target).parent
        if parent not in self._folders:
            self._folders[parent] = StagingFolder(parent)
            self._folders[parent].open()
        return self._folders[parent]

    def _add(self, source: Path, target: Path) -> None:
        with writing(target):
            check_replaceable(target)
            check_room(source)
            self._folder_of(target).add(source, real_path(target).name)
        self._targets.append(target)

    def _stage_shared_files(self) -> list[SharedFile]:
        """Returns those that cannot be renamed into place."""
        loaded, databases = files_in_project(self.run), []
        for shared in self._shared.values():
            with writing(shared.path):
                shared.check_unchanged()
                if shared.needs_transaction(loaded):
                    databases.append(shared)
                    continue
                shared.finish_staged(self.run.feedback)
                for journal in journals_of(shared.path):  # SQLite would apply it to the new file
                    self.remove(journal)
                self._add(shared.staged, shared.path)
        return databases

    def _put_in_place(self) -> None:
        try:
            for parent, folder in self._folders.items():
                with writing(parent):
                    folder.begin()
            for folder in self._folders.values():
                folder.put_in_place()
            # Last, as renames can be taken back and a commit cannot.
            for destination, transaction in self._transactions.values():
                with writing_table(destination):
                    transaction.commit()
        except BaseException:
            for folder in self._folders.values():
                folder.take_back()
            raise


@contextmanager
def delivering(run: Run, destinations: Sequence[Destination]) -> Iterator[Delivery]:
    """Checks the destinations first, and commits last unless the body raises."""
    with closing(Delivery(run, destinations)) as delivery:
        for destination in destinations:
            delivery.check(destination)
        yield delivery
        delivery.commit()
