"""A hidden folder beside the outputs, where files are written before they are renamed into place.

It has a lock file, which shows whether its run is alive, and a list of its renames, which lets a
later run finish them.
"""

from __future__ import annotations

import json
import os
import shutil
import sqlite3
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count, takewhile
from pathlib import Path
from tempfile import TemporaryFile

from qgis.PyQt.QtCore import QLockFile

from ...core.io.atomic_write import move, unwritten
from .locations import journals_of

_PREFIX = ".rffa-"
_PLANNED, _BEGUN = "planned.json", "begun.json"
_SPARE_BYTES = 2**20
_FOREIGN_LOCK_MS = 7 * 24 * 3600 * 1000  # a lock from another computer shows no dead process


class StagingFolder:
    """For the outputs in one folder. A rename cannot leave its disk."""

    def __init__(self, parent: Path) -> None:
        self._made = list(takewhile(lambda path: not path.exists(), (parent, *parent.parents)))
        self._path = parent / f"{_PREFIX}{uuid.uuid4().hex[:8]}"
        self._lock = _lock_of(self._path)
        self._numbers = count()
        self._names: dict[str, bool] = {}  # whether each is replaced, or else removed
        self._moved: list[str] = []

    def open(self) -> None:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        _clear_up(self._path.parent)
        # First, or another run would take the folder for a dead one's.
        is_locked = self._lock.tryLock(0)
        for part in ("new", "old"):
            (self._path / part).mkdir(parents=True)
        if not is_locked:  # Qt gives no reason, but the system does if we write too
            check_spare_room(self._path)

    def scratch(self) -> Path:
        """A new, empty folder."""
        path = self._path / str(next(self._numbers))
        path.mkdir()
        return path

    def add(self, source: Path, name: str) -> None:
        """Takes a finished file, which is to have this name."""
        new = self._path / "new" / name
        is_on_this_disk = source.stat().st_dev == self._path.stat().st_dev
        (move if is_on_this_disk else shutil.move)(source, new)
        with suppress(OSError):
            shutil.copymode(self._path.parent / name, new)
        self._names[name] = True

    def remove(self, name: str) -> None:
        self._names.setdefault(name, False)

    def prepare(self) -> None:
        """Does all that needs room or time, so that the rest needs neither."""
        parent = self._path.parent
        renames = [[name, is_new, stamp(parent / name)] for name, is_new in self._names.items()]
        (self._path / _PLANNED).write_text(json.dumps(renames), "ascii")
        check_room(self._path / _PLANNED)
        for name in self._names:
            with suppress(OSError):  # there is no old file, or the disk has no links
                os.link(parent / name, self._path / "old" / name)

    def begin(self) -> None:
        """From here on, the next run finishes what this one does not."""
        move(self._path / _PLANNED, self._path / _BEGUN)

    def put_in_place(self) -> None:
        for name, is_new in self._names.items():
            target, old = self._path.parent / name, self._path / "old" / name
            with writing(target):
                if target.exists() and not old.exists():
                    move(target, old)
                self._moved.append(name)
                _rename(self._path, name, is_new)

    def take_back(self) -> None:
        """After a rename has failed."""
        with suppress(OSError):
            (self._path / _BEGUN).unlink()
        for name in self._moved:
            target, old = self._path.parent / name, self._path / "old" / name
            with suppress(OSError):
                move(old, target) if old.exists() else target.unlink()

    def close(self) -> None:
        _delete(self._path, self._lock)
        for folder in self._made:
            with suppress(OSError):  # it holds outputs
                folder.rmdir()


@contextmanager
def writing(target: Path) -> Iterator[None]:
    """Reports a failure under the name that the user knows."""
    try:
        yield
    except (OSError, sqlite3.Error) as error:
        raise unwritten(target, getattr(error, "strerror", None) or error) from error


def check_room(path: Path) -> None:
    """Flushes a file, and raises the system's own error if it could not have been any longer.

    GDAL and Qt often say nothing when a write fails. A file that they cut off takes no more bytes.
    """
    with path.open("ab", buffering=0) as file:
        size = file.tell()
        file.write(b"\0")
        file.truncate(size)
        os.fsync(file.fileno())


def check_spare_room(folder: Path) -> None:
    """After a failure: raises the system's own error if the disk is all but full."""
    with TemporaryFile(dir=folder) as file:
        file.write(bytes(_SPARE_BYTES))
        file.flush()


def stamp(path: Path) -> list[int]:
    """It changes when the file does, or when a database is opened. Empty if there is no file."""
    facts = [file.stat() for file in (path, journals_of(path)[0]) if file.exists()]
    return [number for each in facts for number in (each.st_size, each.st_mtime_ns)]


def _lock_of(folder: Path) -> QLockFile:
    lock = QLockFile(f"{folder}.lock")
    lock.setStaleLockTime(_FOREIGN_LOCK_MS)
    return lock


def _rename(folder: Path, name: str, is_new: bool) -> None:
    if is_new:
        move(folder / "new" / name, folder.parent / name)
    else:
        (folder.parent / name).unlink(missing_ok=True)


def _clear_up(parent: Path) -> None:
    """After runs that were killed."""
    for name in {path.stem for path in parent.glob(f"{_PREFIX}{'[0-9a-f]' * 8}*")}:
        lock = _lock_of(parent / name)
        if lock.tryLock(0):
            _finish(parent / name)
            _delete(parent / name, lock)


def _finish(folder: Path) -> None:
    """A file that has changed since is left as it is."""
    with suppress(OSError, ValueError):
        for name, is_new, old_stamp in json.loads((folder / _BEGUN).read_text("ascii")):
            if name == Path(name).name and stamp(folder.parent / name) in (old_stamp, []):
                with suppress(FileNotFoundError):
                    _rename(folder, name, is_new)


def _delete(folder: Path, lock: QLockFile) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    lock.unlock()
