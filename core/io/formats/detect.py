"""What kind of file a path leads to, judged by its content, and the grids in it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ...errors import InputError
from ...text import log, tr
from ..cells.grid import Grid
from .dbf import read_dbase
from .delimited import read_delimited
from .guards import check_bytes
from .workbook import read_sheets

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_HDF5 = b"\x89HDF"
_DBASE_VERSIONS = (b"\x03", b"\x04", b"\x30", b"\x31", b"\x32", b"\x83", b"\x8b", b"\xf5")


def is_omx(path: Path) -> bool:
    return _first_bytes(path).startswith(_HDF5)


def read_grids(path: Path, sheet: str, encoding: str = "") -> dict[str, Grid]:
    """The grids that may hold the table, by the name of their sheet."""
    start = _first_bytes(path)
    if start.startswith(_WORKBOOKS):
        return read_sheets(path, sheet)
    if sheet:
        message = tr('{name} has no sheets, so "Sheet of the demand file" is ignored.')
        log.warning(message.format(name=path.name))
    is_dbase = start.startswith(_DBASE_VERSIONS) and b"\0\0" in start
    with _opening(path):
        return {"": read_dbase(path) if is_dbase else read_delimited(path, encoding)}


def _first_bytes(path: Path) -> bytes:
    with _opening(path):
        if not path.is_file():
            message = tr('There is no file {path}. Choose the "Demand file" again.')
            raise InputError(message.format(path=path))
        check_bytes(path.name, path.stat().st_size)
        with path.open("rb") as file:
            return file.read(32)


@contextmanager
def _opening(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        message = tr("{path} cannot be opened ({reason}). Close it in other programs, or copy it.")
        raise InputError(message.format(path=path, reason=error.strerror)) from error
