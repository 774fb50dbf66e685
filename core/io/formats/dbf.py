"""DBF tables."""

from __future__ import annotations

import codecs
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...text import log, tr
from ..cells.grid import Grid, Row, as_cell
from .encoding import guess_encoding, is_utf8
from .guards import check_rows, reading_as

# No code page, or the Western one that programs put down whatever they write.
_VAGUE_DRIVERS = (0x00, 0x03, 0x57)


def read_dbase(path: Path) -> Grid:
    with reading_as(path.name, "DBF"):
        from dbfread import DBF

        # Latin-1 keeps the bytes as they are until all can be judged together.
        table = DBF(
            str(path), "latin-1", ignorecase=False, recfactory=_row, ignore_missing_memofile=True
        )
        check_rows(path.name, table.header.numrecords)
        rows = [tuple(table.field_names), *table]
        _check_whole(path, table, len(rows) - 1)
        rows = _decoded(rows, path, table.header.language_driver)
    place = tr("record {row} of {name}")
    return Grid(path.name, rows, lambda row: place.format(row=row, name=path.name))


def _row(fields: Sequence[tuple[str, object]]) -> Row:
    return tuple(as_cell(value) for _, value in fields)


def _check_whole(path: Path, table: Any, records: int) -> None:
    header, deleted = table.header, len(table.deleted)
    if (
        records + deleted != header.numrecords
        or header.recordlen != 1 + sum(field.length for field in table.fields)
        or path.stat().st_size < header.headerlen + header.numrecords * header.recordlen
    ):
        message = tr("{name} is damaged or cut off: it should hold {count} records. Copy it again.")
        raise InputError(message.format(name=path.name, count=header.numrecords))
    if deleted:
        message = tr("{name}: records that are marked as deleted are skipped: {count}.")
        log.info(message.format(name=path.name, count=deleted))


def _decoded(rows: Sequence[Row], path: Path, driver: int) -> list[Row]:
    cells = dict.fromkeys(cell for row in rows for cell in row)
    raw = {c: c.encode("latin-1") for c in cells if isinstance(c, str) and not c.isascii()}
    data = b"\n".join(raw.values())
    stated = None if is_utf8(data) else _stated_encoding(path, driver)
    encoding = stated or guess_encoding(data, path.name)
    # A field's width may have cut its last character in two.
    text = {cell: value.decode(encoding, "replace") for cell, value in raw.items()}
    return [tuple(text.get(c, c) if isinstance(c, str) else c for c in row) for row in rows]


def _stated_encoding(path: Path, driver: int) -> str | None:
    """What the .cpg file beside the table says, or else the table's language driver."""
    from dbfread.codepages import codepages

    try:
        page = path.with_suffix(".cpg").read_text("latin-1").split()[-1]
        return codecs.lookup(f"cp{page}" if page.isdecimal() else page).name
    except (OSError, LookupError):
        is_known = driver in codepages and driver not in _VAGUE_DRIVERS
        return str(codepages[driver][0]) if is_known else None
