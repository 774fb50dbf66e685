"""Demand with a row for each origin and a column for each destination, less its totals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence, Set
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ...arrays import Floats
from ...errors import InputError
from ...schema import Role
from ...text import format_list, log, tr
from ..cells.data_rows import data_rows, report_notes
from ..cells.grid import Cell, Grid, Row, text_of, texts_of, trimmed
from ..cells.headers import suits
from ..cells.numbers import DecimalHints, is_number, read_numbers
from ..formats import guards
from .cross_checks import warn_of_unit, warn_of_units_around
from .form import MatrixForm, corner_roles, label_key
from .rows import DemandRows, matrix_rows
from .totals import adds_up, is_total, report_totals, stations_among, warn_of_mismatch

_CROSSED_OUT = (None, "-", "x", "X", "×", "/", "\\")  # on the diagonal


@dataclass(frozen=True, eq=False)
class _MatrixAxis:
    """The rows or the columns of a matrix."""

    positions: Sequence[int]  # in the grid
    labels: Sequence[Cell]

    def pick(self, kept: Sequence[int]) -> _MatrixAxis:
        return _MatrixAxis([self.positions[at] for at in kept], [self.labels[at] for at in kept])


def read_matrix(
    grid: Grid, form: MatrixForm, decimal_mark: str, stations: Sequence[str]
) -> DemandRows:
    header = [None] * form.shift + [trimmed(cell) for cell in grid.rows[form.header]]
    corner = text_of(header[form.labels])
    warn_of_unit(corner, grid.name)
    rows = _rows(grid, form, len(header))
    warn_of_units_around(grid, [form.header, *rows.positions])
    _check_repeats(grid, rows, corner)
    columns = _columns(grid, form, header, rows)
    values = _values(grid, rows, columns, decimal_mark)
    named = stations_among([*rows.labels, *columns.labels], stations)
    rows, columns, values = _without_totals(grid, rows, columns, values, named)
    origins, destinations = rows.labels, columns.labels
    places = np.broadcast_to(np.array(rows.positions, np.int64)[:, None], values.shape)
    if _origins_run_across(grid, form, corner):
        origins, destinations, values, places = destinations, origins, values.T, places.T
    cells = np.flatnonzero(values)
    guards.check_rows(grid.name, len(cells))
    volume = values.ravel()[cells]
    return matrix_rows(origins, destinations, cells, volume, lambda at: grid.where(places.flat[at]))


def _rows(grid: Grid, form: MatrixForm, width: int) -> _MatrixAxis:
    """The rows that hold more than a label."""
    rows = data_rows(grid, form.header, width)
    bare = {at for at in rows if not _has_cells(grid.rows[at], form.labels)}
    report_notes(grid, sorted(bare))
    positions = [at for at in rows if at not in bare]
    return _MatrixAxis(positions, grid.labels(form.labels, positions))


def _has_cells(row: Row, labels: int) -> bool:
    return any(map(text_of, row[labels + 1 :])) or any(map(is_number, row[:labels]))


def _check_repeats(grid: Grid, rows: _MatrixAxis, corner: str) -> None:
    """Rows may come again, as for each commodity, but not under a header of their own."""
    labels = texts_of(rows.labels)
    repeated = [label for label, count in Counter(labels).items() if label and count > 1]
    if repeated and corner in labels:
        message = tr(
            "A second matrix with other columns seems to start in {place}. Give both the same "
            "header, or keep one of them in a file of its own."
        )
        raise InputError(message.format(place=grid.where(rows.positions[labels.index(corner)])))
    if repeated:
        message = tr("{name} has several rows for {stations}. They are added up.")
        log.warning(message.format(name=grid.name, stations=format_list(repeated)))


def _columns(grid: Grid, form: MatrixForm, header: Row, rows: _MatrixAxis) -> _MatrixAxis:
    """The columns of stations and totals, without those of feature ids, names or remarks."""
    stations = {label_key(label) for label in texts_of(rows.labels) if label}

    def has_tonnes(column: int) -> bool:
        name = text_of(header[column])
        if label_key(name) in stations:
            return True
        is_candidate = column > form.labels and name.casefold() != "fid"
        return is_candidate and any(map(is_number, grid.column(column, rows.positions)))

    others = [at for at in range(len(header)) if at != form.labels]
    positions = [at for at in others if has_tonnes(at)]
    if skipped := [header[at] for at in sorted({*others} - {*positions}) if header[at] is not None]:
        message = tr("{name}: these columns are not demand, and are skipped: {all}.")
        log.info(message.format(name=grid.name, all=format_list(skipped)))
    guards.check_extent(grid.name, len(rows.positions), len(positions), guards.MAX_SHEET_CELLS)
    return _MatrixAxis(positions, [header[at] for at in positions])


def _values(grid: Grid, rows: _MatrixAxis, columns: _MatrixAxis, decimal_mark: str) -> Floats:
    """All the cells are read together, as they share one decimal mark."""
    height = len(rows.positions)
    cells = [cell for at in columns.positions for cell in grid.column(at, rows.positions)]
    for row, column in _diagonal(rows, columns):
        if trimmed(cells[column * height + row]) in _CROSSED_OUT:
            cells[column * height + row] = 0

    def where(index: int) -> str:
        column, row = divmod(index, height)
        place, label = grid.where(rows.positions[row]), text_of(columns.labels[column])
        return tr('{place}, under "{label}"').format(place=place, label=label)

    name, hints = tr("the volume"), DecimalHints(grid.usual_marks)
    values = read_numbers(cells, name, where, decimal_mark=decimal_mark, hints=hints)
    return values.reshape(len(columns.positions), height).T


def _diagonal(rows: _MatrixAxis, columns: _MatrixAxis) -> list[tuple[int, int]]:
    column = {label: at for at, label in enumerate(texts_of(columns.labels))}
    return [
        (at, column[label]) for at, label in enumerate(texts_of(rows.labels)) if label in column
    ]


def _without_totals(
    grid: Grid, rows: _MatrixAxis, columns: _MatrixAxis, values: Floats, named: Set[Cell]
) -> tuple[_MatrixAxis, _MatrixAxis, Floats]:
    def column_place(at: int) -> str:
        place = tr("column {column} of {name}")
        return place.format(column=columns.positions[at] + 1, name=grid.name)

    kept = _station_rows(
        values, rows.labels, columns.labels, named, lambda at: grid.where(rows.positions[at])
    )
    station_axis, values = rows.pick(kept), values[kept]
    kept = _station_rows(values.T, columns.labels, station_axis.labels, named, column_place)
    return station_axis, columns.pick(kept), values[:, kept]


def _origins_run_across(grid: Grid, form: MatrixForm, corner: str) -> bool:
    """Whether the labels around the corner say that the rows are the destinations."""
    says = _row_role(grid, form, corner)
    if says == Role.DESTINATION:
        message = tr(
            "{name} is a matrix whose headings say that rows are destinations and columns are "
            'origins. If it is the other way round, write "origin/destination" in its corner.'
        )
        log.warning(message.format(name=grid.name))
        return True
    message = tr("{name} is a matrix: rows are taken as origins and columns as destinations.")
    log.info(message.format(name=grid.name))
    return False


def _row_role(grid: Grid, form: MatrixForm, corner: str) -> str:
    roles = corner_roles(corner)
    if len(roles) < 2 and form.header + 1 < len(grid.rows):
        # Pivot tables name the columns in the corner, and the rows on a line of their own.
        label, *rest = texts_of(grid.rows[form.header + 1][form.labels :]) or [""]
        if len(label) > 1 and not any(rest):
            roles = corner_roles(label) or roles
    if roles:
        return roles[0]
    banner = texts_of(grid.rows[form.header - 1][form.labels + 1 :]) if form.header else []
    is_over_origins = [suits(Role.ORIGIN, text) for text in banner if text] == [True]
    return Role.DESTINATION if is_over_origins else Role.ORIGIN


def _station_rows(
    values: Floats,
    labels: Sequence[Cell],
    opposite: Sequence[Cell],
    named: Set[Cell],
    where: Callable[[int], str],
) -> list[int]:
    """The rows that are not totals. `opposite` labels the columns; the `named` are stations."""
    values = np.nan_to_num(values[:, [each in named or not is_total(each) for each in opposite]])
    kept = [at for at, label in enumerate(labels) if label in named or not is_total(label)]
    own = [labels[at] for at in kept]
    if _ends_in_margin(values[kept], own, opposite) and own[-1] not in named:
        kept.pop()
    totals = sorted(set(range(len(labels))).difference(kept))
    if totals:
        report_totals(len(totals), where(totals[0]))
        stated, summed = _compared(values[totals[-1]], values[kept])
        if not adds_up(stated.sum(), summed.sum()):
            warn_of_mismatch(where(totals[-1]), stated.sum(), summed.sum())
    return kept


def _compared(total: Floats, rows: Floats) -> tuple[Floats, Floats]:
    """A margin's figures and what they should be. Its corner is often left empty."""
    filled = total > 0
    return total[filled], rows[:, filled].sum(axis=0)


def _ends_in_margin(values: Floats, labels: Sequence[Cell], opposite: Sequence[Cell]) -> bool:
    """Whether the last row is the others' sum, under no label or one such as "Arrivals"."""
    if len(labels) < 3:
        return False
    stations = {label_key(label) for label in texts_of(opposite)}
    *others, last = (label_key(label) in stations for label in texts_of(labels))
    stands_out = labels[-1] is None or (all(others) and not last)
    stated, summed = _compared(values[-1], values[:-1])
    return stands_out and len(stated) > 1 and adds_up(stated, summed)
