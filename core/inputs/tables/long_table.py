"""Demand with a row for each origin and destination."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress

import numpy as np

from ...arrays import Flags, Floats
from ...text import log, tr
from ..cells import Cell, DemandRows
from .amounts import check_amounts, checked_volumes, warn_of_unit
from .body import data_rows, report_notes
from .clues import DecimalHints
from .grid import Grid, text_of, texts_of
from .layout import LongForm
from .long_totals import find_totals
from .numbers import read_numbers


def read_long_table(grid: Grid, form: LongForm, decimal_mark: str) -> DemandRows:
    header = texts_of(grid.rows[form.header])
    _report_columns(grid.name, header, form)
    rows, origin, destination = _shipment_rows(grid, form)
    ends = form.origin, form.destination
    columns = {at: grid.column(at, rows) for at in range(len(header)) if at not in ends}

    def where(index: int) -> str:
        return grid.where(rows[index])

    def numbers(column: int) -> Floats:
        hints = DecimalHints(grid.usual_marks, [columns[at] for at in columns if at != column])
        cells, name = columns[column], header[column]
        values = read_numbers(cells, name, where, decimal_mark=decimal_mark, hints=hints)
        check_amounts(values, name, where)
        return values

    price = np.full(len(rows), np.nan) if form.price is None else numbers(form.price)
    table = DemandRows(origin, destination, numbers(form.volume), price, where)
    others = (columns[at] for at in columns if at not in (form.volume, form.price))
    return _kept(table, ~find_totals(table, others), header[form.volume])


def _report_columns(name: str, header: Sequence[str], form: LongForm) -> None:
    message = tr(
        '{name}: origins are in "{start}", destinations in "{end}", volumes in "{tonnes}".'
    )
    start, end, tonnes = (header[at] for at in (form.origin, form.destination, form.volume))
    log.info(message.format(name=name, start=start, end=end, tonnes=tonnes))
    if form.price is not None:
        message = tr('{name}: prices are in "{column}".')
        log.info(message.format(name=name, column=header[form.price]))
    warn_of_unit(header[form.volume], name)


def _shipment_rows(grid: Grid, form: LongForm) -> tuple[Sequence[int], list[Cell], list[Cell]]:
    """The rows that have both stations or some figure, with their origins and destinations."""
    rows = data_rows(grid, form.header, len(grid.rows[form.header]))
    origin, destination = (grid.stations(at, rows) for at in (form.origin, form.destination))
    if None not in origin and None not in destination:
        return rows, origin, destination
    keep = [
        None not in ends or not _is_remark(grid.cell(row, form.volume), ends)
        for row, ends in zip(rows, zip(origin, destination))
    ]
    report_notes(grid, [row for row, kept in zip(rows, keep) if not kept])
    return list(compress(rows, keep)), [*compress(origin, keep)], [*compress(destination, keep)]


def _is_remark(volume: Cell, ends: tuple[Cell, Cell]) -> bool:
    """Whether a row that lacks a station is a subheading, a footnote or a row of units."""
    return volume is None or (ends == (None, None) and not any(map(str.isdigit, text_of(volume))))


def _kept(table: DemandRows, keep: Flags, column: str) -> DemandRows:
    kept, flags = np.flatnonzero(keep), keep.tolist()

    def where(index: int) -> str:
        return table.where(int(kept[index]))

    return DemandRows(
        list(compress(table.origin, flags)),
        list(compress(table.destination, flags)),
        checked_volumes(table.volume[kept], column, where),
        table.price[kept],
        where,
    )
