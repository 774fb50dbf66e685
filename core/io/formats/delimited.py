"""CSV, TSV and other text with separators."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from ...errors import InputError
from ...text import log, tr
from ..cells.grid import Grid, numbered_rows
from ..cells.numbers import is_number
from .encoding import decode
from .guards import MAX_BYTES, check_rows

# Those that are least likely to be part of a value come first, and win a tie.
_SEPARATORS = "\t;|,；， "
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE_ROWS = 200
_SAMPLE_CHARACTERS = 2**20
# Semicolons go with decimal commas, but programs write them with decimal dots as well.
_USUAL_MARKS = {",": {".": ".", ",": "."}, ";": {",": ","}}


def read_delimited(path: Path, encoding: str = "") -> Grid:
    name = path.name
    text = decode(path.read_bytes(), name, encoding).replace("\r\r\n", "\n")
    lines = max(text.count("\n"), text.count("\r"))
    check_rows(name, lines)
    csv.field_size_limit(MAX_BYTES)  # a geometry written as text can outgrow the default
    if declared := _DECLARATION.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _regularity(text, candidate))
    if separator in text:
        log.info(tr("{name} has the separator {mark!r}.").format(name=name, mark=separator))
    rows, is_cut = _split(text, separator, name), not text.endswith(("\n", "\r"))
    grid = Grid(
        name, rows, numbered_rows(name), _USUAL_MARKS.get(separator, {}), ends_abruptly=is_cut
    )
    if len(rows) < lines + is_cut:
        _warn_of_quoted_rows(grid, separator)
    return grid


def _regularity(text: str, separator: str) -> float:
    """How many of the first rows the separator splits into the same number of cells."""
    try:
        rows = list(islice(_reader(text[:_SAMPLE_CHARACTERS], separator), _SAMPLE_ROWS))
    except csv.Error:
        return 0
    widths = Counter(len(row) for row in rows if len(row) > 1)
    score = max((n if width > 2 else n / 4 for width, n in widths.items()), default=0)
    if separator != " ":
        return score
    return score / 5 if _are_columns(rows) else 0  # names and titles are full of spaces


def _are_columns(words: list[list[str]]) -> bool:
    """Whether spaces separate cells, and not the words of a single column, as in "iron ore"."""
    rows = [row for row in words if row]
    with_figures = sum(len(row) > 2 and any(map(is_number, row)) for row in rows)
    return len(set(map(len, rows))) == 1 or with_figures > sum(len(row) < 3 for row in rows[1:])


def _split(text: str, separator: str, name: str) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = []
    try:
        # The garbage collector soon stops visiting tuples of text; with lists it doubles the time.
        rows.extend(map(tuple, _reader(text, separator, strict=True)))
    except (csv.Error, ValueError) as error:
        return _split_lines(text, separator, name, len(rows), error)
    return rows


def _split_lines(
    text: str, separator: str, name: str, faulty_row: int, cause: Exception
) -> list[tuple[str, ...]]:
    """Bear with text after a closing quote, unless a quote left open could swallow rows."""
    message = tr(
        "Row {row} of {name} has a quotation mark that is not closed, or the file is cut off. "
        "Correct the row, or export the file again."
    )
    fault = InputError(message.format(row=faulty_row + 1, name=name))
    try:
        rows = list(map(tuple, _reader(text + "\n", separator)))
    except (csv.Error, ValueError):
        raise fault from cause
    if any("\n" in cell or "\r" in cell for row in rows[faulty_row:] for cell in row):
        raise fault from cause
    return rows


def _warn_of_quoted_rows(grid: Grid, separator: str) -> None:
    """Two stray quotes, such as ditto marks, make one cell of all that lies between them."""
    for at, row in enumerate(grid.rows):
        if any("\n" in cell and cell.count(separator) >= len(row) - 1 for cell in map(str, row)):
            message = tr(
                "In {place}, quotation marks join several lines into one cell. If these are rows "
                "of demand, remove the marks: their tonnes are not read."
            )
            log.warning(message.format(place=grid.where(at)))
            return


def _reader(text: str, separator: str, *, strict: bool = False) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    trimmed = (line.strip() + "\n" for line in lines) if separator == " " else lines
    return csv.reader(trimmed, delimiter=separator, skipinitialspace=True, strict=strict)
