"""Frames of lines and of stations, as the layers that QGIS would have handed over."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Callable

from ..errors import InputError
from ..inputs.layer import Layer
from ..inputs.tables.grid import trimmed
from ..text import log
from .columns import Columns
from .drawing import GeometryColumn, geometry_column, station_geometry
from .frame import InputTable

# A layer's roles, and the columns that play them.
LINE_COLUMNS = {
    "from": "from_id",
    "to": "to_id",
    "length": "length_km",
    **{role: role for role in ("cost", "capacity", "backward_capacity", "background", "direction")},
}
STATION_COLUMNS = {"id": "station_id", "name": "station_name"}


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
