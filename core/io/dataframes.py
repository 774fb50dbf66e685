"""A program's DataFrames, dicts and files, as the layers that QGIS would have handed over."""

from __future__ import annotations

import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from numbers import Integral, Real
from pathlib import Path
from typing import Any, Callable, NamedTuple

import numpy as np
import shapely
from pyproj import CRS
from pyproj.exceptions import CRSError

from ..errors import InputError
from ..geodesy import WGS84
from ..text import format_list, log
from .data_rows import data_rows
from .formats.detect import read_grids
from .grid import Cell, Grid, as_cell, text_of, texts_of, trimmed
from .headers import guess_column, normalise_header, positions_of
from .layer import Layer
from .numbers import is_number, read_numbers
from .od.form import corner_roles, likely_header

_MISSING = ("NAType", "NaTType", "MaskedConstant")  # by name, as pandas may not be installed
_GIS_SUFFIXES = (".fgb", ".geojson", ".gpkg", ".json", ".parquet", ".shp")


# A layer's roles, and the columns that play them.
LINE_COLUMNS = {
    "from": "from_id",
    "to": "to_id",
    "length": "length_km",
    **{role: role for role in ("cost", "capacity", "backward_capacity", "background", "direction")},
}
STATION_COLUMNS = {"id": "station_id", "name": "station_name"}


@dataclass(frozen=True, eq=False)
class InputTable:
    name: str
    header: list[str]
    columns: list[Sequence[Any]]  # as they came
    row_ids: Sequence[int]
    where: Callable[[int], str]
    crs: CRS | None = None  # a GeoDataFrame's, and the header of its geometry
    geometry: str = ""

    def cells(self, column: int) -> list[Cell]:
        return [cell_of(value) for value in self.columns[column]]

    def as_grid(self) -> Grid:
        """The header is the first row. Geometry is left out."""
        kept = [at for at, name in enumerate(self.header) if not name or name != self.geometry]
        rows = [tuple(self.header[at] for at in kept), *zip(*map(self.cells, kept))]
        top = f"the header of {self.name}"
        return Grid(self.name, rows, lambda row: self.where(row - 1) if row else top)


def cell_of(value: Any) -> Cell:
    if value is None or isinstance(value, (str, bool)):
        return as_cell(value)
    if isinstance(value, (int, Integral)):
        return int(value)
    if isinstance(value, (float, Real, Decimal)):
        return None if value != value else float(value)
    return None if type(value).__name__ in _MISSING else as_cell(value)


def file_of(source: Any) -> tuple[Path, str] | None:
    """The path and the sheet, if the table is a file."""
    path, sheet = source if isinstance(source, tuple) and len(source) == 2 else (source, "")
    if not isinstance(path, (str, os.PathLike)):
        return None
    path = Path(path)
    if not path.is_file():
        raise InputError(f"There is no file {path}. Correct the path.")
    if path.suffix.lower() in _GIS_SUFFIXES:
        raise InputError(f"{path.name} is not a plain table. Pass it as geopandas reads it.")
    return path, str(sheet)


def input_table(source: Any, name: str, expected: Collection[str] = ()) -> InputTable:
    """The expected headers help to find a file's header row."""
    file = file_of(source)
    return _from_file(*file, name, expected) if file else _from_memory(source, name)


def _from_file(path: Path, sheet: str, name: str, expected: Collection[str]) -> InputTable:
    grid = _only_grid(read_grids(path, sheet), path, name)
    likely = likely_header(grid)
    if likely is None:
        raise InputError(f"{grid.name} is empty. Give the {name} a header and rows.")
    top = _header_row(grid, likely, {*map(normalise_header, expected)} - {""})
    header = texts_of(grid.rows[top])
    rows = data_rows(grid, top, len(header))
    columns: list[Sequence[Any]] = [grid.stations(at, rows) for at in range(len(header))]
    return InputTable(
        grid.name, header, columns, [r + 1 for r in rows], lambda at: grid.where(rows[at])
    )


def _header_row(grid: Grid, likely: int, expected: set[str]) -> int:
    """The likely row, unless one above it has more of the expected headers."""

    def count(row: int) -> int:
        return len(expected.intersection(map(normalise_header, texts_of(grid.rows[row]))))

    return max(range(likely, -1, -1), key=count)


def _only_grid(grids: dict[str, Grid], path: Path, name: str) -> Grid:
    filled = {title: grid for title, grid in grids.items() if grid.rows}
    if len(filled) > 1:
        sheets = format_list(filled, 30)
        raise InputError(f"{path.name} has the sheets {sheets}. Give the {name} as (path, sheet).")
    return next(iter(filled.values()), Grid(path.name, [], str))


def _from_memory(source: Any, name: str) -> InputTable:
    if hasattr(source, "to_frame"):  # a Series, such as the sums of a groupby
        source = source.to_frame()
    if not hasattr(source, "items"):
        raise InputError(
            f"“{name}” has the type {type(source).__name__}. Give a pandas DataFrame, a dict of"
            " columns, or the path of a file."
        )
    own = [(text_of(cell_of(key)), _listed(values, key, name)) for key, values in source.items()]
    named = _index_columns(source, [key for key, _ in own]) + own
    ids, where = _row_names(list(getattr(source, "index", range(_height(named, name)))), name)
    header, columns = [key for key, _ in named], [values for _, values in named]
    crs = getattr(source, "crs", None)  # it may also be a column of that name
    geometry = str(getattr(getattr(source, "geometry", None), "name", ""))
    return InputTable(
        name, header, columns, ids, where, crs if isinstance(crs, CRS) else None, geometry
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
        return [("to/from" if across[0] == "origin" else "from/to", list(levels[0]))]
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
    if all(isinstance(label, (int, Integral)) for label in labels) and len({*labels}) == len(
        labels
    ):
        return labels, lambda at: f"row {labels[at]} of {name}"
    return range(len(labels)), lambda at: f"row {labels[at]!r} (position {at}) of {name}"


class Columns(NamedTuple):
    table: InputTable
    chosen: Mapping[str, str | None]  # the user's header for a role; None to do without it

    def find(self, role: str, *usual: str, guess: bool = False) -> int | None:
        """The column that was chosen, or else the one named after the role, or a usual one."""
        header = self.table.header
        if role in self.chosen:
            wanted = self.chosen[role]
            return None if wanted is None else self._only(role, str(wanted))
        names = role, *usual, guess_column(role, header) if guess else None
        name = next((name for name in names if name and positions_of(name, header)), None)
        return None if name is None else self._only(role, name)

    def lack(self, *roles: str) -> InputError:
        example = ", ".join(f'"{role}": …' for role in roles)
        return self._fault(f"needs {' and '.join(roles)}", example)

    def _only(self, role: str, name: str) -> int:
        found = positions_of(name, self.table.header)
        if len(found) != 1:
            raise self._fault(f"must have exactly one column “{name}”", f'"{role}": …')
        return found[0]

    def _fault(self, rule: str, example: str) -> InputError:
        header = format_list((f"“{name}”" for name in self.table.header if name), 30)
        return InputError(
            f"“{self.table.name}” {rule}. It has: {header}. Choose with columns={{{example}}}."
        )


class GeometryColumn(NamedTuple):
    wkb: list[bytes]
    crs: str  # WKT; empty if it is not known


def wkt_of(crs: object) -> str:
    try:
        return "" if crs is None else CRS.from_user_input(crs).to_wkt()
    except CRSError as error:
        raise InputError(f"crs is {crs!r}, which is no CRS. Give one like 'EPSG:4326'.") from error


def geometry_column(columns: Columns, role: str, crs: str) -> GeometryColumn | None:
    """A frame's own CRS comes before the one given."""
    table = columns.table
    column = columns.find(role, table.geometry, "geometry", "wkt", "geom")
    if column is None:
        return None
    shapes = [_shape(value, table, row) for row, value in enumerate(table.columns[column])]
    return GeometryColumn(_as_wkb(shapes), wkt_of(table.crs) or crs)


def station_geometry(columns: Columns, crs: str, decimal_mark: str) -> GeometryColumn | None:
    chose_axes = columns.chosen.get("x") or columns.chosen.get("y")
    if not chose_axes and (geometry := geometry_column(columns, "station_geometry", crs)):
        return geometry
    for x, y, system in (
        (columns.find("x"), columns.find("y"), crs),
        (columns.find("lon", "longitude"), columns.find("lat", "latitude"), wkt_of(WGS84)),
    ):
        if x is not None and y is not None:
            return GeometryColumn(_points(columns.table, (x, y), decimal_mark), system)
    if chose_axes:
        raise columns.lack("x", "y")
    return None


def _shape(value: Any, table: InputTable, row: int) -> Any:
    if isinstance(value, shapely.Geometry):
        return value
    try:
        if isinstance(value, bytes):
            return shapely.from_wkb(value or None)
        return shapely.from_wkt(text_of(cell_of(value)) or None)
    except (shapely.errors.ShapelyError, NotImplementedError) as error:
        raise InputError(
            f"In {table.where(row)}, the geometry is “{str(value)[:60]}”, which cannot be read"
            f" ({str(error).strip()}). Give a shapely geometry, WKT or WKB, or empty it."
        ) from error


def _points(table: InputTable, axes: tuple[int, int], decimal_mark: str) -> list[bytes]:
    x, y = (
        read_numbers(table.cells(at), table.header[at], table.where, decimal_mark=decimal_mark)
        for at in axes
    )
    points = shapely.points(x, y)
    points[np.isnan(x + y)] = None
    return _as_wkb(points)


def _as_wkb(shapes: Any) -> list[bytes]:
    return [each or b"" for each in shapely.to_wkb(shapely.force_2d(shapes))]


@dataclass(frozen=True, eq=False)
class _TableLayer(Layer):
    """Messages name its rows as the user knows them."""

    place: Callable[[int], str] = str

    def where(self, row: int) -> str:
        return self.place(row)


def lines_layer(columns: Columns, crs: str, decimal_mark: str) -> Layer:
    found = {role: columns.find(name) for role, name in LINE_COLUMNS.items()}
    geometry = geometry_column(columns, "geometry", crs)
    ends = found["from"], found["to"]
    if None in ends and (geometry is None or ends != (None, None)):
        raise columns.lack("from_id", "to_id")
    if geometry is None and found["length"] is None:
        raise columns.lack("length_km")
    return _layer(columns.table, found, geometry, decimal_mark)


def stations_layer(columns: Columns, crs: str, decimal_mark: str) -> Layer:
    found = {role: columns.find(name, guess=True) for role, name in STATION_COLUMNS.items()}
    if set(found.values()) == {None}:
        raise columns.lack("station_id")
    return _layer(columns.table, found, station_geometry(columns, crs, decimal_mark), decimal_mark)


def _layer(
    table: InputTable,
    found: Mapping[str, int | None],
    geometry: GeometryColumn | None,
    decimal_mark: str,
) -> Layer:
    if not table.row_ids:
        raise InputError(f"“{table.name}” has no rows. Give another table.")
    used = {role: at for role, at in found.items() if at is not None}
    names = {role: table.header[at] for role, at in used.items()}
    log.info("%s: the columns are %s.", table.name, names)
    cells = {role: tuple(map(trimmed, table.cells(at))) for role, at in used.items()}
    wkb, crs = geometry or ([], "")
    return _TableLayer(
        table.name, table.row_ids, names, {**cells}, wkb, crs, decimal_mark, table.where
    )
