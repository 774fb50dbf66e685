"""Telling stations of one name apart by a further column, such as their state."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..errors import InputError, Remedy
from ..io.cells.grid import Cell
from ..io.cells.headers import names_end, positions_of
from ..io.cells.input_table import InputTable
from ..io.cells.spellings import as_text, normalise_name
from ..io.od.rows import DemandRows
from ..schema import Role
from ..text import format_list, format_number, log, tr

_AGREEMENT = 0.8  # of the stations named, for two columns to be taken as the same areas


class _Columns(NamedTuple):
    field: str  # of the stations
    column: str  # of the demand
    by_station: Sequence[str]
    by_row: Sequence[Cell]


class StationAreas:
    def __init__(
        self, stations: InputTable, rows: DemandRows, found: Mapping[Cell, list[int]]
    ) -> None:
        """``found`` has the stations that each of the demand's cells could mean."""
        self._layer, self._rows, self._found = stations, rows, found

    def narrowed(
        self, end: Role, cells: Sequence[Cell], names: Sequence[str]
    ) -> list[list[int]] | None:
        """By row, the stations that also lie in its area; None if there are no areas to go by."""
        areas = self._chosen_areas(end, names) or self._likely_areas(end, cells)
        if areas is None:
            return None
        keys = list(zip(cells, areas.by_row))
        fits = {key: self._in_area(*key, areas) for key in dict.fromkeys(keys)}
        self._report_areas(areas, fits)
        return [fits[key] or self._found[key[0]] for key in keys]

    def _chosen_areas(self, end: Role, names: Sequence[str]) -> _Columns | None:
        if not names:
            return None
        if len(names) != 3:
            text = tr(
                "“Columns that tell stations apart” needs three names: the stations' field, the"
                " origins' column and the destinations' column."
            )
            raise InputError(text, remedy=Remedy.AREA_COLUMNS)
        field = _named(names[0], list(self._layer.fields))
        return self._areas(
            field, _named(names[1 if end == Role.ORIGIN else 2], list(self._rows.others))
        )

    def _likely_areas(self, end: Role, cells: Sequence[Cell]) -> _Columns | None:
        """A column about this end, whose values agree with a field of its stations."""
        if all(len(self._found[cell]) < 2 for cell in set(cells)):
            return None
        best, most = None, _AGREEMENT
        for column in (name for name in self._rows.others if names_end(end, name)):
            keys = {k for k in zip(cells, self._rows.others[column]) if self._found[k[0]] and k[1]}
            for areas in (self._areas(field, column) for field in self._layer.fields if keys):
                share = sum(bool(self._in_area(*key, areas)) for key in keys) / len(keys)
                if share >= most and any(self._is_settled(*key, areas) for key in keys):
                    best, most = areas, share
        return best

    def _areas(self, field: str, column: str) -> _Columns:
        by_station = [normalise_name(as_text(cell)) for cell in self._layer.fields[field]]
        return _Columns(field, column, by_station, self._rows.others[column])

    def _in_area(self, cell: Cell, area: Cell, areas: _Columns) -> list[int]:
        wanted, own = normalise_name(as_text(area)), areas.by_station
        return [e for e in self._found[cell] if wanted and e < len(own) and own[e] == wanted]

    def _is_settled(self, cell: Cell, area: Cell, areas: _Columns) -> bool:
        return len(self._found[cell]) > len(self._in_area(cell, area, areas)) == 1

    def _report_areas(self, areas: _Columns, fits: dict[tuple[Cell, Cell], list[int]]) -> None:
        facts = {"column": areas.column, "field": areas.field}
        count = format_number(sum(self._is_settled(*key, areas) for key in fits))
        text = tr("“{column}” and the stations' “{field}” settle names that fit several: {count}.")
        log.info(text.format(count=count, **facts))
        lone = (key for key, fit in fits.items() if not fit and len(self._found[key[0]]) == 1)
        if others := [f"{as_text(cell)} ({as_text(area)})" for cell, area in lone if area]:
            text = tr(
                "These fit one station by name, although its “{field}” is not their “{column}”:"
                " {names}."
            )
            log.warning(text.format(names=format_list(others), **facts))


def _named(wanted: str, names: list[str]) -> str:
    if len(found := positions_of(wanted, names)) != 1:
        text = tr("“Columns that tell stations apart” names “{name}”, which is not among: {names}.")
        raise InputError(text.format(name=wanted, names=format_list(names, 30) or "–"))
    return names[found[0]]
