"""Demand from a file or from a grid of cells: finding its table, filtering it and reading it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import compress
from pathlib import Path
from typing import Callable

import numpy as np

from ...arrays import Flags
from ...errors import InputError, Remedy, not_none
from ...schema import Role
from ...text import format_list, format_number, join_sentences, log, tr
from ..cells.data_rows import header_row, table_of_rows
from ..cells.grid import Grid, text_of, texts_of
from ..cells.headers import ChosenColumns, several_parts, suits
from ..cells.input_table import InputTable
from ..cells.numbers import is_number
from ..formats.detect import is_omx, read_grids
from .form import LongForm, TableForm, find_column, find_form, header_at, is_figure
from .long import read_long_table
from .matrix import read_matrix
from .omx import read_omx
from .rows import DemandRows

_TWO_ENDS = re.compile(r"(?!\d{4}-\d\d$)[^-–—→>/_]+(?:-+>?|[–—→>/_]| to )[^-–—→>/_]+")


@dataclass(frozen=True)
class DemandQuery:
    """What the user has said of how to read the demand."""

    chosen: ChosenColumns = field(default_factory=ChosenColumns)
    decimal_mark: str = ""
    row_filter: Callable[[InputTable], Sequence[bool]] | None = None  # a flag for each row
    stations: Sequence[str] = ()  # the ids and names that the network has, which are no totals


def read_demand_file(path: Path, sheet: str, query: DemandQuery) -> DemandRows:
    if is_omx(path):
        _refuse_commodity(path.name, query)
        return _announced(_filtered_pairs(read_omx(path, sheet, query.chosen), query), path.name)
    return read_demand_sheets(read_grids(path, sheet), path.name, query)


def read_demand_sheets(grids: dict[str, Grid], name: str, query: DemandQuery) -> DemandRows:
    forms = {title: form for title, g in grids.items() if (form := find_form(g, query.chosen))}
    if len(forms) > 1:
        raise several_parts(list(forms), name)
    if not forms:
        advice = tr(
            'Name the columns in "Columns of the demand file", as origin;destination;volume. A '
            "table needs a header row, and a matrix its stations along the top and down the side."
        )
        raise _no_table(_largest(grids, name), query.chosen, advice, Remedy.COLUMNS)
    ((title, form),) = forms.items()
    _report_other_sheets(name, [other for other in grids if other != title])
    return _read(grids[title], form, query)


def read_demand_grid(grid: Grid, query: DemandQuery, advice: str) -> DemandRows:
    """`advice` is the way out if no table is found."""
    if (form := find_form(grid, query.chosen)) is None:
        raise _no_table(grid, query.chosen, advice)
    return _read(grid, form, query)


def _read(grid: Grid, form: TableForm, query: DemandQuery) -> DemandRows:
    if isinstance(form, LongForm):
        kept = _filtered_grid(grid, form, query)
        rows = read_long_table(kept, form, query.decimal_mark, query.stations)
    else:
        _refuse_commodity(grid.name, query)
        rows = _filtered_pairs(read_matrix(grid, form, query.decimal_mark, query.stations), query)
    return _announced(rows, grid.name, is_workbook=bool(grid.sheet))


def _refuse_commodity(name: str, query: DemandQuery) -> None:
    if query.chosen.commodity:
        text = tr(
            "{name} is a matrix, so it has no column “{column}” of commodities. Give the demand as"
            " rows of origin, destination, volume and commodity, or clear “Commodity field”."
        )
        raise InputError(
            text.format(name=name, column=query.chosen.commodity), remedy=Remedy.COMMODITY
        )


def _filtered_grid(grid: Grid, form: LongForm, query: DemandQuery) -> Grid:
    """Before the rows are read, so that those left out need not be sound."""
    if query.row_filter is None:
        return grid
    below = range(form.header + form.height, len(grid.rows))
    # Titles and notes have no stations. They stay, as they may name a unit.
    ends = zip(below, grid.labels(form.origin, below), grid.labels(form.destination, below))
    rows = [
        row
        for row, *stations in ends
        if row not in grid.hidden
        and (None not in stations or is_number(grid.cell(row, form.volume)))
    ]
    keep = _kept_by_filter(table_of_rows(grid, form.names, rows), query)
    return replace(grid, hidden=grid.hidden.union(compress(rows, ~keep)))


def _filtered_pairs(rows: DemandRows, query: DemandQuery) -> DemandRows:
    """A matrix has no fields, so its filter sees those of a list of pairs."""
    if query.row_filter is None:
        return rows
    header = [role.value for role in (Role.ORIGIN, Role.DESTINATION, Role.VOLUME)]
    columns = [rows.origin, rows.destination, rows.volume.tolist()]
    table = InputTable(
        "", range(len(rows.volume)), header=header, columns=columns, place=rows.where
    )
    return rows.only(_kept_by_filter(table, query))


def _kept_by_filter(table: InputTable, query: DemandQuery) -> Flags:
    keep = np.array(not_none(query.row_filter)(table), bool)
    counts = {"kept": format_number(keep.sum()), "count": format_number(len(keep))}
    if not keep.any():
        text = tr("“Demand filter” matches none of the {count} rows. The first is: {row}.")
        first = (f"{name} = {text_of(c[0])}" for name, c in zip(table.header, table.columns) if c)
        raise InputError(
            text.format(row=format_list(first, 20), **counts), remedy=Remedy.DEMAND_FILTER
        )
    log.info(tr("“Demand filter” keeps {kept} of {count} rows.").format(**counts))
    return keep


def _announced(rows: DemandRows, name: str, is_workbook: bool = False) -> DemandRows:
    if not rows.volume.any():
        cause = tr("{name} holds no demand: it has no volume above 0.").format(name=name)
        formulas = tr(
            "If its volumes are formulas, open it in a spreadsheet and save it, so that their"
            " results are stored."
        )
        raise InputError(join_sentences([cause, formulas if is_workbook else ""]))
    message = tr("{name}: {count} rows with {tonnes} t are read.")
    tonnes = format_number(rows.volume.sum())
    log.info(message.format(name=name, count=format_number(len(rows.volume)), tonnes=tonnes))
    return rows


def _report_other_sheets(name: str, titles: Sequence[str]) -> None:
    if titles:
        message = tr("{name}: no demand table is found in these sheets, which are skipped: {all}.")
        log.warning(message.format(name=name, all=format_list(titles)))


def _largest(grids: dict[str, Grid], name: str) -> Grid:
    return max(grids.values(), key=lambda grid: len(grid.rows), default=Grid(name, [], str))


def _no_table(
    grid: Grid, chosen: ChosenColumns, advice: str, remedy: Remedy | None = None
) -> InputError:
    row = header_row(grid, ())
    header, height = header_at(grid, row)
    if not any(chosen) and (unusable := _why_unusable(grid, row, header)):
        return InputError(unusable)
    two_rows = tr("Its header has two rows, and the second names the columns.")
    sentences = _why_no_table(grid, header, chosen), two_rows if height == 2 else "", advice
    return InputError(join_sentences(sentences), remedy=remedy)


def _why_unusable(grid: Grid, row: int, header: Sequence[str]) -> str:
    """What no choice of columns can mend."""
    if len(header) > 2 and sum(map(is_figure, header)) and not any(map(_is_end, header)):
        message = tr(
            '{name} seems to have no header: {place} is "{text}". Add a first row that names the '
            "columns, or give them by number, as #1;#2;#3."
        )
        text = " | ".join(header)[:100]
        return message.format(name=grid.name, place=grid.where(row), text=text)
    below = range(row + 1, min(row + 20, len(grid.rows)))
    for at, name in enumerate(header if sum(map(_is_end, header)) < 2 else ()):
        cells = [text for text in texts_of(grid.column(at, below)) if text]
        if cells and all(_TWO_ENDS.fullmatch(text) for text in cells):
            message = tr(
                'In {name}, "{column}" seems to hold both stations, as in "{text}". Split it into '
                "a column of origins and one of destinations: in a spreadsheet, with Text to "
                "Columns."
            )
            return message.format(name=grid.name, column=name, text=cells[0][:60])
    return ""


def _is_end(header: str) -> bool:
    return len(header) > 1 and (suits(Role.ORIGIN, header) or suits(Role.DESTINATION, header))


def _why_no_table(grid: Grid, header: Sequence[str], chosen: ChosenColumns) -> str:
    facts = {
        "name": grid.name,
        "all": format_list((f'"{name[:40]}"' for name in header if name), 20),
    }
    unclear: dict[str, str] = {
        Role.ORIGIN: tr("It is not clear which column of {name} holds the origins. It has: {all}."),
        Role.DESTINATION: tr(
            "It is not clear which column of {name} holds the destinations. It has: {all}."
        ),
        Role.VOLUME: tr("It is not clear which column of {name} holds the volumes. It has: {all}."),
    }
    for role, wanted in chosen._asdict().items():
        if find_column(role, wanted, header) is not None:
            continue
        if wanted:
            message = tr('{name} must have exactly one column "{value}". Its header is: {all}.')
            return message.format(value=wanted, **facts)
        if role in unclear:
            return unclear[role].format(**facts)
    return tr("One column of {name} cannot play two roles. It has: {all}.").format(**facts)
