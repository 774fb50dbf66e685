"""Refusing a file that is too large or damaged. A national table has 300,000 rows and 10 MB."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ...errors import InputError
from ...text import format_number, tr

MAX_BYTES = 2**30  # of a file, and of a workbook once it is unpacked
MAX_ROWS = 20_000_000  # of a long table, or cells of a matrix that are not 0
MAX_SHEET_CELLS = 50_000_000  # from A1 to the last cell with a value
MAX_MATRIX_CELLS = 1_000_000_000  # of an OMX matrix, which is read piece by piece


def check_bytes(name: str, size: int) -> None:
    if size > MAX_BYTES:
        message = tr(
            "{name} holds {size} MB, and the limit is {limit} MB. Remove the columns and sheets "
            "that are not needed, or add up the rows of each pair."
        )
        limit = format_number(MAX_BYTES / 2**20)
        raise InputError(message.format(name=name, size=format_number(size / 2**20), limit=limit))


def check_rows(name: str, count: int) -> None:
    if count > MAX_ROWS:
        message = tr(
            "{name} has more than {limit} rows of demand, which is the limit. Add up the rows of "
            "each pair, or merge small stations."
        )
        raise InputError(message.format(name=name, limit=format_number(MAX_ROWS)))


def check_extent(name: str, rows: int, columns: int, limit: int) -> None:
    if rows * columns > limit:
        message = tr(
            "{name} spans {rows} rows and {columns} columns, and the limit is {limit} cells. "
            "Delete any stray cells far from the table, or save the pairs as a long CSV table."
        )
        sizes = {
            "rows": format_number(rows),
            "columns": format_number(columns),
            "limit": format_number(limit),
        }
        raise InputError(message.format(name=name, **sizes))


@contextmanager
def reading_as(name: str, kind: str) -> Iterator[None]:
    """Wrap a library's work on the file `name`, which looks like this kind of file."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except ImportError as error:
        message = tr(
            "Reading {name} needs the Python package {package}. Install the solver again, or "
            "save the table as CSV."
        )
        raise InputError(message.format(name=name, package=error.name)) from error
    except BaseException as error:  # a panic in a Rust library is not an Exception
        message = tr(
            "{name} cannot be read as {kind}: it is damaged, cut off, protected by a password or "
            "another kind of file ({detail}). Export it again, as CSV if you can."
        )
        raise InputError(message.format(name=name, kind=kind, detail=str(error)[:100])) from error
