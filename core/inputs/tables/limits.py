"""How large a demand table may be. A national one has some 300,000 rows and 10 MB."""

from __future__ import annotations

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
