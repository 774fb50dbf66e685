"""A DataFrame, a dict of columns or a file, as an input table."""

from __future__ import annotations

import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from numbers import Integral
from pathlib import Path
from typing import Any, Callable

from pyproj import CRS
from shapely import Geometry

from ..errors import InputError
from ..model.table import Table
from ..schema import Role
from ..text import format_list, log, tr
from .cells.data_rows import (
    UNIT_SAMPLE,
    _count_headers,
    header_row,
    likely_header,
    table_in,
    units_in,
)
from .cells.grid import Cell, Grid, cell_of, text_of, texts_of, trimmed
from .cells.input_table import InputTable
from .cells.numbers import is_number, rough_numbers
from .cells.spellings import as_text, is_blank
from .formats import gis
from .formats.detect import read_grids
from .od.form import corner_roles
from .od.totals import adds_up, is_total, stations_among

_GEOMETRY = "<geometry>"  # a header that no field has


def file_of(source: Any) -> tuple[Path, str] | None:
    """The path and the sheet or layer, if the table is a file."""
    path, part = source if isinstance(source, tuple) and len(source) == 2 else (source, "")
    if not isinstance(path, (str, os.PathLike)):
        return None
    name, _, layer = os.fspath(path).partition("|layername=")  # as QGIS writes it
    if not Path(name).is_file():
        raise InputError(f"There is no file {name}. Correct the path.")
    if Path(name).suffix.lower() == ".parquet":
        raise InputError(f"{Path(name).name} cannot be read here. Pass it as pandas reads it.")
    return Path(name), str(part or layer)


def is_gis(path: Path) -> bool:
    return path.suffix.lower() in gis.SUFFIXES


def input_table(source: Any, name: str, expected: Collection[str] = ()) -> InputTable:
    """The expected headers help to find a file's sheet and header row."""
    if isinstance(source, InputTable):
        return source
    if isinstance(source, Table):
        return _from_result(source, name)
    if (file := file_of(source)) is None:
        return _from_memory(source, name)
    table = _from_gis(*file, name) if is_gis(file[0]) else _from_file(*file, name, expected)
    return replace(table, path=str(file[0]))


def as_grid(table: InputTable) -> Grid:
    """The header is the first row. Geometry is left out."""
    kept = [at for at, name in enumerate(table.header) if not name or name != table.geometry]
    rows = [tuple(table.header[at] for at in kept), *zip(*(table.columns[at] for at in kept))]
    top = f"the header of {table.name}"
    return Grid(table.name, rows, lambda row: table.where(row - 1) if row else top)


def plain_cells(values: Sequence[Any]) -> Sequence[Any]:
    """Trimmed cells. Only geometry stays as it came."""
    if not set(map(type, values)) <= {str, int, float, type(None)}:
        values = [each if isinstance(each, (bytes, Geometry)) else cell_of(each) for each in values]
    return list(map(trimmed, values))


def _with_geometry(table: InputTable, wkb: Sequence[Any], crs: str | None) -> InputTable:
    header, columns = [*table.header, _GEOMETRY], [*table.columns, wkb]
    own = CRS(crs).to_wkt() if crs else ""
    return replace(table, header=header, columns=columns, crs=own, geometry=_GEOMETRY)


def _from_result(table: Table, name: str) -> InputTable:
    plain = _from_memory(table.columns, name)
    if table.shapes is None:
        return plain
    return _with_geometry(plain, list(map(table.shapes.wkb, range(len(table)))), table.shapes.crs)


def _from_gis(path: Path, wanted: str, purpose: str) -> InputTable:
    name, ids, fields, wkb, crs = gis.read_gis(path, wanted, purpose)
    columns = list(map(plain_cells, fields.values()))
    plain = InputTable(name, ids, header=list(fields), columns=columns)
    plain = replace(plain, place=lambda at: f"feature {ids[at]} of {name}")
    return plain if wkb is None else _with_geometry(plain, wkb, crs)


def _from_file(path: Path, sheet: str, name: str, expected: Collection[str]) -> InputTable:
    grids = read_grids(path, sheet)
    if (grid := sheet_with(grids, expected, name)) is None:
        sheets = format_list((title for title, grid in grids.items() if grid.rows), 30)
        raise InputError(f"{path.name} has the sheets {sheets}. Give the {name} as (path, sheet).")
    if len(grids) > 1:
        log.info("The %s are read from %s.", name, grid.name)
    grid = grid if grid.rows else replace(grid, name=path.name)
    top = header_row(grid, expected)
    return table_in(grid, top, texts_of(grid.rows[top]))


def without_unit_row(table: InputTable) -> InputTable:
    """A row of units under the header becomes the table's ``units``."""
    rows = list(zip(*(column[:UNIT_SAMPLE] for column in table.columns)))
    if not rows or not (units := units_in(table.header, rows, table.where(0))):
        return table
    return replace(_some_rows(table, 1, len(table)), units=units)


def without_total_row(table: InputTable, stations: Sequence[Cell]) -> InputTable:
    """A last row is a total if it says so, names no station, and holds the others' sums."""
    last = [(column[-1], column[:-1]) for column in table.columns if len(column) > 2]
    labels = [cell for cell, _ in last if not (is_number(cell) or is_blank(cell))]
    if not (labels and all(map(is_total, labels))):
        return table
    figures = [rough_numbers([cell, *above]) for cell, above in last if is_number(cell)]
    is_sum = figures and all(adds_up(each[0], each[1:].sum()) for each in figures)
    if not is_sum or stations_among(labels, list(map(as_text, set(stations)))):
        return table
    log.info(tr("A row of totals is skipped: {place}.").format(place=table.where(len(table) - 1)))
    return _some_rows(table, 0, len(table) - 1)


def _some_rows(table: InputTable, start: int, stop: int) -> InputTable:
    return replace(
        table,
        feature_ids=table.feature_ids[start:stop],
        columns=[column[start:stop] for column in table.columns],
        wkb=table.wkb[start:stop],
        place=lambda at: table.where(at + start),
    )


def sheet_with(grids: Mapping[str, Grid], expected: Collection[str], name: str = "") -> Grid | None:
    """The only sheet with the expected headers, or the one of those so named; None if in doubt.

    One header alone, as in a note, counts only as a last resort.
    """
    filled = {title: grid for title, grid in grids.items() if likely_header(grid) is not None}
    if len(filled) < 2:
        return next(iter(filled.values()), Grid(name, [], str))
    counts = {
        title: _count_headers(grid.rows[header_row(grid, expected)], expected)
        for title, grid in filled.items()
    }
    enough = 2 if max(counts.values()) > 1 else 1
    suitable = [title for title, count in counts.items() if count >= enough]
    chosen = [title for title in suitable if title.casefold() == name] or suitable
    return filled[chosen[0]] if len(chosen) == 1 else None


def _from_memory(source: Any, name: str) -> InputTable:
    if hasattr(source, "to_frame"):  # a Series, such as the sums of a groupby
        source = source.to_frame()
    if not hasattr(source, "items"):
        usual = "a pandas DataFrame, a dict of columns, or the path of a file"
        wanted = {"links": "rows of the flows", "region": "polygons"}.get(name, usual)
        raise InputError(f"“{name}” has the type {type(source).__name__}. Give {wanted}.")
    own = [(text_of(cell_of(key)), _listed(values, key, name)) for key, values in source.items()]
    named = _index_columns(source, [key for key, _ in own]) + own
    ids, where = _row_names(list(getattr(source, "index", range(_height(named, name)))), name)
    header, columns = [key for key, _ in named], [plain_cells(values) for _, values in named]
    crs = getattr(source, "crs", None)  # it may also be a column of that name
    geometry = str(getattr(getattr(source, "geometry", None), "name", ""))
    own_crs = crs.to_wkt() if isinstance(crs, CRS) else ""
    return InputTable(
        name, ids, crs=own_crs, header=header, columns=columns, geometry=geometry, place=where
    )


def _listed(values: Any, key: object, name: str) -> Sequence[Any]:
    if isinstance(key, tuple):
        raise InputError(f"“{name}” has headers of several levels, such as {key}. Keep one level.")
    if isinstance(values, (str, bytes, dict, set)) or not hasattr(values, "__iter__"):
        shown = repr(values)[:60]
        raise InputError(f"“{key}” of the {name} is {shown}. Give a list with a value a row.")
    return list(values)


def _index_columns(source: Any, header: list[str]) -> list[tuple[str, Sequence[Any]]]:
    """A DataFrame's index holds data if it has a name or texts, or is a matrix's side."""
    if not hasattr(source, "index"):
        return []
    levels = [source.index.get_level_values(at) for at in range(source.index.nlevels)]
    across = corner_roles(text_of(cell_of(source.columns.name)))
    if across and len(levels) == 1:  # a pivot table names its axes, as a file does in its corner
        return [("to/from" if across[0] == Role.ORIGIN else "from/to", list(levels[0]))]
    is_matrix = all(map(is_number, header))
    return [
        (name, list(level))
        for level in levels
        if not ((name := text_of(cell_of(level.name))) and name in header)
        and (name or is_matrix or level.dtype.kind not in "iu")
    ]


def _height(columns: list[tuple[str, Sequence[Any]]], name: str) -> int:
    heights = {len(values) for _, values in columns}
    if len(heights) > 1:
        sizes = format_list((f"“{key}” has {len(values)}" for key, values in columns), 20)
        raise InputError(f"The columns of the {name} differ in length: {sizes}. Fill them up.")
    return next(iter(heights), 0)


def _row_names(labels: list[Any], name: str) -> tuple[Sequence[int], Callable[[int], str]]:
    """Rows go by their index if it is distinct whole numbers, and else by their position."""
    are_whole = all(isinstance(label, (int, Integral)) for label in labels)
    if are_whole and len({*labels}) == len(labels):
        return labels, lambda at: f"row {labels[at]} of {name}"
    return range(len(labels)), lambda at: f"row {labels[at]!r} (position {at}) of {name}"
