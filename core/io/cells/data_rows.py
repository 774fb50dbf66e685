"""The rows under a header that hold data, as opposed to notes, units and the header again."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import islice

from ...errors import InputError
from ...text import format_list, log, tr
from .grid import Cell, Grid, Row, text_of, texts_of
from .headers import normalise_header
from .input_table import InputTable
from .numbers import is_number, usual_marks_of
from .spellings import is_blank
from .units import KINDS_OF_TEXT, is_other_unit, is_unit

_NOTE = re.compile(
    r"(?:(?:data )?sources?|notes?|notas?|fontes?|fuentes?|quellen?|hinweis|anmerkung(?:en)?"
    r"|remarques?|obs|units?|注|备注|说明|单位|(?:数据|资料)?来源)\s*[:：]",
    re.IGNORECASE,
)
_COMMENT = ("#", "*", "//", "```")
_RULE = " -–—=_"  # a row of these only underlines the header
_ROW_NUMBERS = ("fid", "ogc_fid", "objectid", "gid")  # which a GIS adds as it imports a table
UNIT_SAMPLE = 20  # rows that show which columns hold numbers


def data_rows(grid: Grid, header: int, width: int, height: int = 1) -> Sequence[int]:
    """The positions of the rows with data, under a header of this many cells and rows."""
    _report_titles(grid, header)
    below = range(header + height, len(grid.rows))
    doubted = _rows_in_doubt(grid, header, below) - grid.hidden
    top = [texts_of(row) for row in grid.rows[header : header + height]]
    repeats = {at for at in doubted if texts_of(grid.rows[at]) in top}
    notes = {at for at in doubted - repeats if _is_note(grid.rows[at])}
    blanks = {at for at in doubted if not _sentence(grid.rows[at]).strip(_RULE)}
    _report_repeats(grid, sorted(repeats))
    report_notes(grid, sorted(notes))
    skipped = repeats | notes | blanks | grid.hidden
    rows = [at for at in below if at not in skipped] if skipped else below
    _check_widths(grid, rows, width)
    return rows


def units_in(header: Sequence[str], rows: Sequence[Row], place: str) -> dict[str, str]:
    """By header, what the first of these rows says if it is one of units, such as ",km,t/year".

    Such a row has a known unit above a column of numbers, no number, and no name.
    """
    units = {}
    for at, (name, text) in enumerate(zip(header, texts_of(rows[0]) if rows else ())):
        below = [row[at] for row in rows[1:] if at < len(row) and not is_blank(row[at])]
        is_kind = text.strip("()[]").casefold() in KINDS_OF_TEXT
        if is_blank(text) or text == name or is_kind or name.casefold() in _ROW_NUMBERS:
            continue
        has_amounts = all(map(_is_amount, below))
        is_multiple = is_other_unit(text) and is_unit(text)  # "1000 t"
        is_figure = is_number(text.removesuffix("%")) and not is_multiple
        if is_figure or not (has_amounts or text[0] in "(["):
            return {}
        if has_amounts:
            units[name] = text
    if len(rows) < 2 or not any(map(is_unit, units.values())):
        return {}
    log.info(tr("A row of units is skipped: {place}.").format(place=place))
    return {name: text.strip("()[]（）") for name, text in units.items()}


def _is_amount(cell: Cell) -> bool:
    return is_number(text_of(cell).strip("%R$€£¥ "))


def report_notes(grid: Grid, rows: Sequence[int]) -> None:
    if rows:
        message = tr('Rows of notes are skipped: {count} in all, the first "{text}" in {place}.')
        text = _sentence(grid.rows[rows[0]])[:100]
        log.info(message.format(count=len(rows), text=text, place=grid.where(rows[0])))


def _rows_in_doubt(grid: Grid, header: int, below: range) -> set[int]:
    """A quick sieve by the first cell, which spares most rows a closer look."""
    first = grid.column(0, below)
    corner = text_of(grid.cell(header, 0))
    odd = {
        cell
        for cell in set(first)
        if (text := text_of(cell)) == corner
        or not text.strip(_RULE)
        or text.startswith(_COMMENT)
        or _NOTE.match(text)
    }
    return {at for at, cell in zip(below, first) if cell in odd} if odd else set()


def _is_note(row: Row) -> bool:
    text, cells = _sentence(row), list(filter(None, texts_of(row)))
    # Rows such as "#12,#7,300", "*,Santos,Bauru" and "**Itu**,Santos,Bauru" are data.
    is_data = any(map(is_number, row)) or (len(cells) > 2 and cells[0].endswith("*"))
    return bool(_NOTE.match(text)) or (text.startswith(_COMMENT) and not is_data)


def _sentence(row: Row) -> str:
    return " ".join(filter(None, texts_of(row)))


def _report_titles(grid: Grid, header: int) -> None:
    titles = [text for row in grid.rows[:header] if (text := _sentence(row))]
    if not titles:
        return
    has_figures = any(sum(map(bool, texts_of(row))) > 2 for row in grid.rows[:header])
    message = tr("The header is in {place}. What stands above it is skipped: {titles}.")
    shown = format_list((f'"{title[:60]}"' for title in titles), 3)
    (log.warning if has_figures else log.info)(
        message.format(place=grid.where(header), titles=shown)
    )


def _report_repeats(grid: Grid, rows: Sequence[int]) -> None:
    if rows:
        message = tr("The header comes again in {place}. All the tables are read, and added up.")
        log.warning(message.format(place=grid.where(rows[0])))


def _check_widths(grid: Grid, rows: Sequence[int], width: int) -> None:
    if max(map(len, grid.rows)) > width:
        for at in rows:
            if any(texts_of(grid.rows[at][width:])):
                raise _too_wide(grid, at)
    if grid.ends_abruptly and rows and rows[-1] == len(grid.rows) - 1:
        last = grid.rows[-1]
        is_short = all(len(grid.rows[at]) > len(last) for at in rows[-20:-1])
        if is_short and len(last) < width:
            message = tr('The file ends in the middle of {place}, at "{text}". Is it cut off?')
            log.warning(message.format(place=grid.where(rows[-1]), text=_sentence(last)[-60:]))


def _too_wide(grid: Grid, row: int) -> InputError:
    message = tr(
        'There are more cells in {place} than in the header: "{text}". If a name or a number '
        "contains the separator, put it in quotation marks."
    )
    text = " | ".join(texts_of(grid.rows[row]))[:100]
    return InputError(message.format(place=grid.where(row), text=text))


def table_in(grid: Grid, top: int, header: Sequence[str], height: int = 1) -> InputTable:
    """The rows of data under a header of so many rows."""
    return table_of_rows(grid, header, data_rows(grid, top, len(header), height))


def table_of_rows(grid: Grid, header: Sequence[str], rows: Sequence[int]) -> InputTable:
    return InputTable(
        grid.name,
        list(map(grid.id_of, rows)),
        header=list(header),
        columns=[grid.labels(at, rows) for at in range(len(header))],
        usual_marks=usual_marks_of(grid),
        place=lambda at: grid.where(rows[at]),
    )


def header_row(grid: Grid, expected: Collection[str]) -> int:
    """The likely row, unless one above it has more of the expected headers."""
    if (likely := likely_header(grid)) is None:
        raise InputError(tr("{name} is empty. Choose another table.").format(name=grid.name))
    return max(range(likely, -1, -1), key=lambda row: _count_headers(grid.rows[row], expected))


def _count_headers(row: Row, expected: Collection[str]) -> int:
    wanted = {*map(normalise_header, expected)} - {""}
    return len(wanted.intersection(map(normalise_header, texts_of(row))))


HEADER_TRIES = 30  # rows of two cells or more that may be the header


def likely_header(grid: Grid) -> int | None:
    """In a grid with no known layout, the first row that is as wide as most."""
    rows = list(islice(wide_rows(grid), HEADER_TRIES))
    widths = [_width(texts_of(grid.rows[row])) for row in rows]
    if not rows:
        return next((at for at, row in enumerate(grid.rows) if any(texts_of(row))), None)
    usual = Counter(widths).most_common(1)[0][0]
    return next(row for row, width in zip(rows, widths) if width >= usual)


def wide_rows(grid: Grid) -> Iterator[int]:
    return (at for at, row in enumerate(grid.rows) if sum(map(bool, texts_of(row))) > 1)


def _width(texts: Sequence[str]) -> int:
    """The first cell counts even if it is empty: pandas and R leave their row labels unnamed."""
    return 1 + sum(map(bool, texts[1:]))
