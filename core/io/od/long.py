"""Demand with a row for each origin and destination, less the rows that are totals."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import compress
from typing import Callable

import numpy as np

from ...arrays import Flags, Floats
from ...text import format_number, log, tr
from ..cells.data_rows import UNIT_SAMPLE, data_rows, report_notes, units_in
from ..cells.grid import Cell, Grid, text_of
from ..cells.numbers import DecimalHints, read_numbers, usual_marks_of, without_currency
from ..cells.spellings import without_blanks
from .cross_checks import (
    check_guessed_volume,
    check_other_columns,
    warn_of_unit,
    warn_of_units_around,
)
from .form import LongForm
from .rows import DemandRows, check_amounts, checked_volumes
from .totals import (
    adds_up,
    is_total,
    mentions_total,
    report_totals,
    stations_among,
    warn_of_mismatch,
)


def read_long_table(
    grid: Grid, form: LongForm, decimal_mark: str, stations: Sequence[str]
) -> DemandRows:
    header = form.names if form.height else [f"#{at + 1}" for at in range(len(form.names))]
    _report_columns(grid, header, form)
    rows, origin, destination = _shipment_rows(grid, form)
    warn_of_units_around(grid, [form.header] * (form.height == 1) + list(rows))
    ends = form.origin, form.destination
    columns = {at: grid.column(at, rows) for at in range(len(header)) if at not in ends}

    def where(index: int) -> str:
        return grid.where(rows[index])

    def numbers(column: int) -> Floats:
        hints = DecimalHints(usual_marks_of(grid), [columns[at] for at in columns if at != column])
        cells = without_currency(columns[column]) if column == form.price else columns[column]
        name = header[column]
        values = read_numbers(cells, name, where, decimal_mark=decimal_mark, hints=hints)
        check_amounts(values, name, where)
        return values

    price = np.full(len(rows), np.nan) if form.price is None else numbers(form.price)
    rest = [at for at in columns if at not in (form.volume, form.price)]
    others = {
        header[at] or f"#{at + 1}": grid.labels(at, rows) for at in rest if at != form.commodity
    }
    commodity = None
    if form.commodity is not None:
        commodity = without_blanks(grid.labels(form.commodity, rows), header[form.commodity])
    headers = header[form.origin], header[form.destination], header[form.volume]
    table = DemandRows(
        origin, destination, numbers(form.volume), price, where, headers, others, commodity
    )
    totals = find_totals(_without_station_names(table, stations), (columns[at] for at in rest))
    table = table.only(~totals)
    check_other_columns(table, grid.name)
    return replace(table, volume=checked_volumes(table.volume, headers[2], table.where))


def _report_columns(grid: Grid, header: Sequence[str], form: LongForm) -> None:
    name = grid.name
    if not form.height:
        message = tr("{name} has no header, so {place} is read as demand.")
        log.warning(message.format(name=name, place=grid.where(form.header)))
    message = tr(
        '{name}: origins are in "{start}", destinations in "{end}", volumes in "{tonnes}".'
    )
    start, end, tonnes = (header[at] for at in (form.origin, form.destination, form.volume))
    log.info(message.format(name=name, start=start, end=end, tonnes=tonnes))
    if form.price is not None:
        message = tr('{name}: prices are in "{column}".')
        log.info(message.format(name=name, column=header[form.price]))
    if form.commodity is not None:
        message = tr('{name}: commodities are in "{column}".')
        log.info(message.format(name=name, column=header[form.commodity]))
    warn_of_unit(tonnes, name)
    if form.is_guessed:
        check_guessed_volume(tonnes, header, name)


def _shipment_rows(grid: Grid, form: LongForm) -> tuple[Sequence[int], list[Cell], list[Cell]]:
    """The rows that have both stations or some figure, with their origins and destinations."""
    rows = data_rows(grid, form.header, len(form.names), form.height)
    if rows and units_in(
        form.names, [grid.rows[r] for r in rows[:UNIT_SAMPLE]], grid.where(rows[0])
    ):
        rows = rows[1:]
    origin, destination = (grid.labels(at, rows) for at in (form.origin, form.destination))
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


def _without_station_names(rows: DemandRows, stations: Sequence[str]) -> DemandRows:
    """With a number in place of each station's name that could be taken for a total."""
    names = stations_among(filter(mentions_total, {*rows.origin, *rows.destination}), stations)
    number = {name: -0.5 - at for at, name in enumerate(names)}
    if not number:
        return rows
    ends = ([number.get(cell, cell) for cell in end] for end in (rows.origin, rows.destination))
    return replace(rows, origin=next(ends), destination=next(ends))


def find_totals(rows: DemandRows, other_columns: Iterable[Sequence[Cell]]) -> Flags:
    """Flag the totals. Volumes may still be NaN."""
    volume = np.nan_to_num(rows.volume)
    classes = [flags for c in other_columns if (flags := _flags(c, is_total)).any()]
    totals = _station_totals(rows, volume, np.any([np.zeros(len(volume), bool), *classes], axis=0))
    for flags in classes:
        totals |= _class_totals(flags & ~totals, np.where(totals, 0, volume), rows.where)
    if totals.any():
        report_totals(int(totals.sum()), rows.where(int(np.argmax(totals))))
    return totals


def _flags(cells: Sequence[Cell], test: Callable[[Cell], bool]) -> Flags:
    passing = set(filter(test, set(cells)))
    if not passing:
        return np.zeros(len(cells), bool)
    return np.array([cell in passing for cell in cells], bool)


def _is_no_station(cell: Cell) -> bool:
    return cell is None or mentions_total(cell)


def _station_totals(rows: DemandRows, volume: Floats, labelled_aside: Flags) -> Flags:
    """Totals that lack a station, or have a word like "Total" in its place."""
    suspects = _flags(rows.origin, _is_no_station) | _flags(rows.destination, _is_no_station)
    totals = np.zeros(len(volume), bool)
    if not suspects.any():
        return totals
    sums = _Sums(rows, volume)
    for at in np.flatnonzero(suspects).tolist():
        ends = rows.origin[at], rows.destination[at]
        is_bare = all(end is None or is_total(end) for end in ends)
        is_labelled = labelled_aside[at] or any(map(mentions_total, ends))
        if is_labelled or (is_bare and at > 1):
            totals[at] = sums.explain(at)
        if is_bare and is_labelled and not totals[at]:
            totals[at] = True
            if volume[at]:
                warn_of_mismatch(rows.where(at), volume[at], sums.overall)
    return totals


class _Sums:
    """What a total may be the sum of: all rows, a block beside it, or one station's rows."""

    def __init__(self, rows: DemandRows, volume: Floats) -> None:
        self._rows, self._volume = rows, volume
        left_out = _flags(rows.origin, _is_blank) | _flags(rows.destination, _is_blank)
        counted = np.where(left_out, 0, volume)
        self.overall = float(counted.sum())
        self._running = np.concatenate([[0], np.cumsum(counted)])
        self._breaks = np.concatenate([[-1], np.flatnonzero(left_out), [len(volume)]])
        self._sent = _sums_by(rows.origin, counted)
        self._received = _sums_by(rows.destination, counted)

    def explain(self, at: int) -> bool:
        """Whether this row's volume is such a sum."""
        origin, destination = self._rows.origin[at], self._rows.destination[at]
        if not (_is_blank(origin) or _is_blank(destination)):
            return False
        sums = [self._sent.get(origin, 0), self._received.get(destination, 0)]
        if origin is None or destination is None or (is_total(origin) and is_total(destination)):
            sums += self._blocks_around(at)
        return any(adds_up(self._volume[at], summed) for summed in sums if summed)

    def _blocks_around(self, at: int) -> list[float]:
        place = int(np.searchsorted(self._breaks, at))
        start, here, end = self._running[[self._breaks[place - 1] + 1, at, self._breaks[place + 1]]]
        with_partial_rows = self._volume.sum() - self._volume[at]
        return [self.overall, with_partial_rows, here - start, end - here]


def _is_blank(cell: Cell) -> bool:
    return cell is None or is_total(cell)


def _sums_by(stations: Sequence[Cell], volume: Floats) -> dict[Cell, float]:
    sums: dict[Cell, float] = defaultdict(float)
    for station, tonnes in zip(stations, volume.tolist()):
        sums[station] += tonnes
    return sums


def _class_totals(labelled: Flags, volume: Floats, where: Callable[[int], str]) -> Flags:
    """Rows whose commodity or month is "Total", if the other rows hold the same tonnes."""
    stated, summed = volume[labelled].sum(), volume[~labelled].sum()
    if stated and summed:
        if adds_up(stated, summed):
            return labelled
        message = tr(
            "Rows that are labelled as totals, the first in {place}, hold {stated} t, and the "
            "other rows {summed} t. All are read as demand; delete any that count tonnes twice."
        )
        place = where(int(np.argmax(labelled)))
        log.warning(
            message.format(place=place, stated=format_number(stated), summed=format_number(summed))
        )
    return np.zeros_like(labelled)
