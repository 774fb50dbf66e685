"""Demand with a row for each origin and a column for each destination."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np

from ...arrays import Floats
from ...text import log, tr
from ..cells import Cell, DemandRows
from . import limits
from .amounts import matrix_rows, warn_of_unit
from .body import data_rows, report_notes
from .clues import Surroundings
from .grid import Grid, text_of, texts_of, trimmed
from .headers import suits
from .layout import MatrixLayout, corner_roles, label_key
from .notation import is_number
from .numbers import read_numbers
from .totals import adds_up, is_total, report_totals, warn_of_mismatch

_CROSSED_OUT = ("x", "X", "×", "/", "\\")  # on the diagonal


def read_matrix(grid: Grid, layout: MatrixLayout, decimal_mark: str) -> DemandRows:
    header = [None] * layout.shift + [trimmed(cell) for cell in grid.rows[layout.header]]
    corner = text_of(header[layout.labels])
    warn_of_unit(corner, grid.name)
    rows = _matrix_rows(grid, layout, len(header))
    columns = [
        at for at in range(layout.labels + 1, len(header)) if _has_data(grid, rows, header, at)
    ]
    limits.check_extent(grid.name, len(rows), len(columns), limits.MAX_SHEET_CELLS)
    down, across = grid.stations(layout.labels, rows), [header[at] for at in columns]
    values = _values(grid, rows, columns, down, across, decimal_mark)

    def column_place(at: int) -> str:
        return tr("column {column} of {name}").format(column=columns[at] + 1, name=grid.name)

    kept_rows = _without_totals(values, down, across, lambda at: grid.where(rows[at]))
    kept_columns = _without_totals(values[kept_rows].T, across, down, column_place)
    values = values[np.ix_(kept_rows, kept_columns)]
    down, across = [down[at] for at in kept_rows], [across[at] for at in kept_columns]
    places = np.broadcast_to(np.array(rows, np.int64)[kept_rows, None], values.shape)
    if _origins_run_across(grid, layout, corner):
        down, across, values, places = across, down, values.T, places.T
    cells = np.flatnonzero(values)
    limits.check_rows(grid.name, len(cells))
    return matrix_rows(
        down, across, cells, values.ravel()[cells], lambda at: grid.where(int(places.flat[at]))
    )


def _matrix_rows(grid: Grid, layout: MatrixLayout, width: int) -> list[int]:
    """The rows with something to the right of their label."""
    rows = data_rows(grid, layout.header, width)
    bare = {at for at in rows if not any(map(text_of, grid.rows[at][layout.labels + 1 :]))}
    report_notes(grid, sorted(bare))
    return [at for at in rows if at not in bare]


def _has_data(grid: Grid, rows: Sequence[int], header: Sequence[Cell], column: int) -> bool:
    """Columns of feature ids, of the stations' names or of nothing are not destinations."""
    name = text_of(header[column])
    if name and not suits("station_name", name):
        return name.casefold() != "fid"
    return any(map(is_number, grid.column(column, rows)))


def _values(
    grid: Grid,
    rows: Sequence[int],
    columns: Sequence[int],
    down: Sequence[Cell],
    across: Sequence[Cell],
    decimal_mark: str,
) -> Floats:
    """All the cells are read together, as they share one decimal mark."""
    cells = [cell for column in columns for cell in grid.column(column, rows)]
    column_of = {text_of(label): at for at, label in enumerate(across)}
    for row, label in enumerate(texts_of(down)):
        if label in column_of:
            diagonal = column_of[label] * len(rows) + row
            if trimmed(cells[diagonal]) in (None, "-", *_CROSSED_OUT):
                cells[diagonal] = 0

    def where(index: int) -> str:
        column, row = divmod(index, len(rows))
        place = tr('{place}, under "{label}"')
        return place.format(place=grid.where(rows[row]), label=text_of(across[column]))

    around = Surroundings(grid.custom)
    values = read_numbers(
        cells, tr("the volume"), where, decimal_mark=decimal_mark, surroundings=around
    )
    return values.reshape(len(columns), len(rows)).T


def _without_totals(
    values: Floats, labels: Sequence[Cell], opposite: Sequence[Cell], where: Callable[[int], str]
) -> list[int]:
    """The positions of the rows of `values` that are stations."""
    values = np.nan_to_num(values)
    kept = [at for at, label in enumerate(labels) if not is_total(label)]
    if _ends_in_margin(values[kept], [labels[at] for at in kept], opposite):
        kept.pop()
    totals = sorted(set(range(len(labels))).difference(kept))
    if totals:
        report_totals(len(totals), where(totals[0]))
        inner = values[:, [not is_total(label) for label in opposite]]
        stated, summed = inner[totals[-1]].sum(), inner[kept].sum()
        if stated and not adds_up(stated, summed):
            warn_of_mismatch(where(totals[-1]), stated, summed)
    return kept


def _ends_in_margin(values: Floats, labels: Sequence[Cell], opposite: Sequence[Cell]) -> bool:
    """Whether the last row is the others' sum, under no label or one such as "Arrivals"."""
    if len(labels) < 3:
        return False
    stations = {label_key(label) for label in texts_of(opposite)}
    *others, last = (label_key(label) in stations for label in texts_of(labels))
    stands_out = labels[-1] is None or (all(others) and not last)
    filled = values[-1] > 0  # the corner between two margins is often left empty
    stated, summed = values[-1, filled], values[:-1, filled].sum(axis=0)
    return stands_out and len(stated) > 1 and adds_up(stated, summed)


def _origins_run_across(grid: Grid, layout: MatrixLayout, corner: str) -> bool:
    """Whether the labels around the corner say that the rows are the destinations."""
    says = _row_role(grid, layout, corner)
    if says == "destination":
        message = tr(
            "{name} is a matrix whose headings say that rows are destinations and columns are "
            'origins. If it is the other way round, write "origin/destination" in its corner.'
        )
        log.warning(message.format(name=grid.name))
        return True
    message = tr("{name} is a matrix: rows are taken as origins and columns as destinations.")
    log.info(message.format(name=grid.name))
    return False


def _row_role(grid: Grid, layout: MatrixLayout, corner: str) -> str:
    roles = corner_roles(corner)
    if len(roles) < 2 and layout.header + 1 < len(grid.rows):
        # Pivot tables name the columns in the corner, and the rows on a line of their own.
        label, *rest = texts_of(grid.rows[layout.header + 1][layout.labels :]) or [""]
        if len(label) > 1 and not any(rest):
            roles = corner_roles(label) or roles
    if roles:
        return roles[0]
    banner = texts_of(grid.rows[layout.header - 1][layout.labels + 1 :]) if layout.header else []
    is_over_origins = [suits("origin", text) for text in banner if text] == [True]
    return "destination" if is_over_origins else "origin"
