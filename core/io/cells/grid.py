"""Rows of cells as a source holds them, before a header or a table is found in them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, time
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, Callable, Union

from ...text import tr

Cell = Union[str, int, float, None]
Row = Sequence[Cell]

_MISSING = ("NAType", "NaTType", "MaskedConstant")  # by name, as pandas may not be installed


@dataclass(frozen=True, eq=False)
class Grid:
    name: str  # for a message: "demand.csv"
    rows: Sequence[Row]  # of any lengths
    where: Callable[[int], str]
    usual_marks: Mapping[str, str] = field(default_factory=dict)  # see `DecimalHints`
    merged: Sequence[tuple[int, range]] = ()  # for cells merged downwards: the column and the rows
    ends_abruptly: bool = False  # whether the last row lacks its line break
    sheet: str = ""
    row_ids: Sequence[int] = ()  # where the rows are not simply numbered from 1
    hidden: frozenset[int] = frozenset()  # the rows that a selection or a filter leaves out

    def id_of(self, row: int) -> int:
        return self.row_ids[row] if self.row_ids else row + 1

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row]
        return trimmed(cells[column]) if column < len(cells) else None

    def column(self, column: int, rows: Iterable[int]) -> list[Cell]:
        """The cells of these rows in one column, untrimmed."""
        picked = map(self.rows.__getitem__, rows)
        return [row[column] if column < len(row) else None for row in picked]

    def labels(self, column: int, rows: Sequence[int]) -> list[Cell]:
        """A column, trimmed. A merged cell counts for every row that it covers."""
        cells = self.column(column, rows)
        top = {row: span[0] for at, span in self.merged if at == column for row in span}
        if top:
            cells = self.column(column, (top.get(row, row) for row in rows))
        label = {cell: trimmed(cell) for cell in set(cells)}
        return [label[cell] for cell in cells]


def numbered_rows(name: str, numbers: Sequence[int] = ()) -> Callable[[int], str]:
    """Places as a spreadsheet numbers them."""
    text = tr("row {row} of {name}")
    return lambda row: text.format(row=numbers[row] if numbers else row + 1, name=name)


def as_cell(value: object) -> Cell:
    """A library's value as a cell. Dates and truth values become text, so as not to be counted."""
    if value is None or (isinstance(value, (str, int, float)) and not isinstance(value, bool)):
        return value
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())  # as it is typed
    return str(value)


def cell_of(value: Any) -> Cell:
    """Likewise for the values of numpy and pandas."""
    if value is None or isinstance(value, (str, bool)):
        return as_cell(value)
    if isinstance(value, (int, Integral)):
        return int(value)
    if isinstance(value, (float, Real, Decimal)):
        return None if value != value else float(value)
    return None if type(value).__name__ in _MISSING else as_cell(value)


def trimmed(cell: Cell) -> Cell:
    """The cell without the space around it; None if nothing is left."""
    if isinstance(cell, str):
        text = cell.strip().strip("\ufeff\u200b").strip()
        is_guarded = text.startswith('="') and text.endswith('"')  # ="007" keeps zeros in Excel
        return (text[2:-1] if is_guarded else text) or None
    return None if cell != cell else cell


def text_of(cell: Cell) -> str:
    """The cell as a spreadsheet shows it."""
    cell = trimmed(cell)
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell)


def texts_of(row: Row) -> list[str]:
    return [text_of(cell) for cell in row]
