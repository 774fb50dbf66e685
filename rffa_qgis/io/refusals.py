"""Refusing, before any work is done, an output that would do harm or cannot be written."""

from __future__ import annotations

import sqlite3
from collections.abc import Sequence
from pathlib import Path

from ...core.errors import InputError
from ...core.io.atomic_write import is_read_only, unwritten, why_in_use
from ...core.text import format_list, join_sentences, tr
from ..common.run import Run
from .datasets import layer_names
from .destinations import GEOPACKAGE, WORKBOOKS, Destination, LayerDestination
from .geopackage import is_geopackage, is_vector_table
from .input_locations import input_locations, locations_of
from .locations import FileLocation, Location, ServerLocation, dataset_files, real_path
from .sqlite_files import connect, is_bookkeeping, tables_of

_READ_FIRST = {"PLAN": "START_PLAN", "SETTINGS_OUTPUT": "SETTINGS"}  # so the output may replace it


class Claims:
    """The files and tables that a run reads or writes, and the parameter that each belongs to."""

    def __init__(self, run: Run, destinations: Sequence[Destination]) -> None:
        self._run = run
        written = [(each.name, at) for each in destinations for at in each.locations()]
        on_servers = any(isinstance(location, ServerLocation) for _, location in written)
        self._owners, self._on_servers = input_locations(run, on_servers), on_servers
        self._input_count = len(self._owners)
        for destination in destinations:
            if isinstance(destination, LayerDestination):
                self._check_file_of_input(destination)
        for name, location in written:
            self.add(name, location)
        self.check_edits()

    def check_edits(self) -> None:
        """QGIS would later save an edit of an old row onto the new row with the same id."""
        project = self._run.project_layers
        for layer in [] if project is None else list(project.edited.values()):
            for location in locations_of(layer, self._on_servers):
                for name, held in self._owners[self._input_count :]:
                    if held.overlaps(location) and self._replaces_rows(name, held):
                        text = tr(
                            "{output} would replace “{layer}”, which has unsaved edits. Save or"
                            " discard them first."
                        )
                        raise InputError(
                            text.format(output=self._run.label(name), layer=layer.name)
                        )

    def _replaces_rows(self, name: str, location: Location) -> bool:
        is_style = isinstance(location, FileLocation) and location.path.suffix == ".qml"
        return not (is_style or self._run.appends_to(name))

    def rival(self, name: str, location: Location) -> str:
        """The other parameter that has this location, or ""."""
        owners = (owner for owner, held in self._owners if held.overlaps(location))
        allowed = name, _READ_FIRST.get(name)
        return next((owner for owner in owners if owner not in allowed), "")

    def is_written(self, location: Location) -> bool:
        return any(held.overlaps(location) for _, held in self._owners[self._input_count :])

    def add(self, name: str, location: Location) -> None:
        if owner := self.rival(name, location):
            raise InputError(self._overwriting(name, owner, location))
        self._owners.append((name, location))

    def _check_file_of_input(self, destination: LayerDestination) -> None:
        """An input's database takes a further table, but only one that is asked for by name."""
        whole = FileLocation(destination.path)
        owner = self.rival(destination.name, whole)
        if owner and destination.is_database and not destination.is_table_given:
            way_out = tr("To add a table to it, write “{file}|layername=…”.").format(file=whole)
            refusal = self._overwriting(destination.name, owner, whole)
            raise InputError(join_sentences([refusal, way_out]))
        if owner and destination.driver in WORKBOOKS:  # GDAL would write all its sheets anew
            raise InputError(self._overwriting(destination.name, owner, whole))

    def _overwriting(self, name: str, owner: str, location: Location) -> str:
        text = tr("{one} would overwrite {other}: both are “{file}”. Choose another file.")
        return text.format(one=self._run.label(name), other=self._run.label(owner), file=location)


def check_writable(path: Path) -> None:
    if path.exists() and not path.is_file():
        raise unwritten(path, tr("it is a folder or a device, not a file"))
    if is_read_only(path):
        raise unwritten(path, tr("it is read-only"))


def check_replaceable(path: Path) -> None:
    check_writable(path)
    if is_held_open(path):
        raise unwritten(path, why_in_use())


def is_held_open(path: Path) -> bool:
    """Windows refuses to rename an open file, even to its own name. Elsewhere this does nothing."""
    try:
        path.rename(path)
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


def check_existing_data(destination: LayerDestination) -> None:
    """Refuses to replace what is no earlier result."""
    path = destination.path
    if destination.is_database:
        check_writable(path)
        try:
            _check_database(destination)
        except sqlite3.Error as error:
            raise unwritten(path, error) from error
    elif destination.driver in WORKBOOKS and not destination.is_table_given:
        _check_sheets(path)
    elif path.suffix.lower() == ".dbf" and path.with_suffix(".shp").exists():
        raise unwritten(path, tr("it holds the attributes of a shapefile"))
    elif path.is_symlink() and _has_parts_left_behind(path):
        raise unwritten(path, tr("it is a link to only one of a dataset's files"))


def _has_parts_left_behind(link: Path) -> bool:
    parts = (part for part in dataset_files(real_path(link)) if part.exists())
    return any(
        not link.with_suffix(part.suffix).is_symlink() for part in parts if part != real_path(link)
    )


def _check_database(destination: LayerDestination) -> None:
    path, table = destination.path, destination.table
    reserved = tr("the name “{table}” is taken by something other than a layer").format(table=table)
    if is_bookkeeping(table):
        raise unwritten(path, reserved)
    if not (tables := {name.lower(): view for name, view in tables_of(path).items()}):
        return
    with connect(path) as database:
        if is_geopackage(database) != (destination.driver == GEOPACKAGE):
            raise unwritten(path, tr("it is a database of another format than its name says"))
        if tables.get(table.lower()) or not is_vector_table(database, table):
            raise unwritten(path, reserved)
        database.execute("BEGIN IMMEDIATE")  # fails if another program is writing
        database.execute("ROLLBACK")


def _check_sheets(path: Path) -> None:
    if path.is_file() and len(names := layer_names(str(path))) > 1:
        reason = tr("its sheets {names} would be lost; choose another file")
        raise unwritten(path, reason.format(names=format_list(names)))
