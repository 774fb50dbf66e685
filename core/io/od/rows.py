"""The rows of a demand table, and the checks that their volumes and prices pass."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import Callable

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...errors import InputError
from ...text import format_number, log, tr
from ..cells.grid import Cell


@dataclass(frozen=True, eq=False)
class DemandRows:
    """A long demand table whose numbers are read and checked, and whose stations are not."""

    origin: Sequence[Cell]
    destination: Sequence[Cell]
    volume: Floats  # finite, 0 or more
    price: Floats  # NaN where the table gives none
    where: Callable[[int], str]  # a row's place for a message: "row 12 of demand.csv"
    headers: tuple[str, str, str] = ("", "", "")  # of the first three; empty for a matrix
    others: Mapping[str, Sequence[Cell]] = field(default_factory=dict)  # columns, by header
    commodity: Sequence[Cell] | None = None

    def only(self, keep: Flags) -> DemandRows:
        if keep.all():
            return self
        kept, flags = np.flatnonzero(keep), keep.tolist()
        return DemandRows(
            list(compress(self.origin, flags)),
            list(compress(self.destination, flags)),
            self.volume[kept],
            self.price[kept],
            lambda index: self.where(int(kept[index])),
            self.headers,
            {name: list(compress(cells, flags)) for name, cells in self.others.items()},
            None if self.commodity is None else list(compress(self.commodity, flags)),
        )


def checked_volumes(volume: Floats, column: str, where: Callable[[int], str]) -> Floats:
    """The volumes, with 0 for the empty ones."""
    check_amounts(volume, column, where)
    empty = np.flatnonzero(np.isnan(volume))
    if len(empty):
        message = tr("Empty volumes are taken as 0: {count} in all, the first in {place}.")
        log.warning(message.format(count=format_number(len(empty)), place=where(int(empty[0]))))
    return np.nan_to_num(volume)


def check_amounts(numbers: Floats, column: str, where: Callable[[int], str]) -> None:
    wrong = np.flatnonzero((numbers < 0) | np.isinf(numbers))
    if len(wrong):
        at = int(wrong[0])
        message = tr(
            "In {place}, {column} is {value:.15g}; it must be a number, 0 or more. Correct or "
            "empty it."
        )
        raise InputError(message.format(place=where(at), column=column, value=numbers[at]))


def matrix_rows(
    origins: Sequence[Cell],
    destinations: Sequence[Cell],
    cells: Ints,
    volume: Floats,
    where: Callable[[int], str],
) -> DemandRows:
    """A row for each of a matrix's cells that has tonnes. Cells are numbered row by row."""

    def place(cell: int) -> str:
        row, column = divmod(int(cell), len(destinations))
        ends = {"origin": origins[row], "destination": destinations[column]}
        return tr("{place}, from {origin} to {destination}").format(place=where(int(cell)), **ends)

    volume = checked_volumes(volume, tr("the volume"), lambda at: place(cells[at]))
    kept = cells[volume > 0]
    rows, columns = np.divmod(kept, max(len(destinations), 1))
    return DemandRows(
        [origins[row] for row in rows.tolist()],
        [destinations[column] for column in columns.tolist()],
        volume[volume > 0],
        np.full(len(kept), np.nan),
        lambda at: place(kept[at]),
    )
