"""The one table that every input becomes, and what QGIS says of where a table comes from.

QGIS imports this at its start, so it needs the standard library alone.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Callable, Literal

from ...text import format_list, tr
from .grid import Cell


@dataclass(frozen=True, eq=False)
class InputTable:
    """An input table, whether it was a layer, a file or a DataFrame.

    It is read with all its ``columns``. A ``ColumnResolver`` then gives some of them their roles,
    which fills ``field_names`` and ``cells``, and may find its geometry.
    """

    name: str
    feature_ids: Sequence[int]  # or a file's row numbers, or a DataFrame's index
    field_names: Mapping[str, str] = field(default_factory=dict)  # by role
    cells: Mapping[str, Sequence[Cell]] = field(default_factory=dict)  # by role
    wkb: Sequence[bytes] = ()  # empty where there is no geometry
    crs: str = ""  # WKT
    header: Sequence[str] = ()
    columns: Sequence[Sequence[Cell]] = ()
    geometry: str = ""  # the header of a GeoDataFrame's or a GIS file's own geometry
    units: Mapping[str, str] = field(default_factory=dict)  # by header, from a row under it
    decimal_mark: str = ""  # of numbers stored as text; empty to detect it
    usual_marks: Mapping[str, str] = field(default_factory=dict)  # see ``DecimalHints``
    guessed: Sequence[str] = ()  # the roles whose column the user did not name
    path: str = ""  # of its file, if it has one
    place: Callable[[int], str] | None = None  # what its source calls a row, if not a feature

    def __len__(self) -> int:
        return len(self.feature_ids)

    @property
    def fields(self) -> dict[str, Sequence[Cell]]:
        """Every column but the geometry, by its header."""
        named = zip(self.header, self.columns)
        return {name: cells for name, cells in named if not name or name != self.geometry}

    @property
    def unused_fields(self) -> dict[str, Sequence[Cell]]:
        """Those that have no role."""
        used = self.field_names.values()
        return {name: cells for name, cells in self.fields.items() if name not in used}

    def heading(self, role: str) -> str:
        """The header of a role's column, with the unit under it: "length (m)"."""
        name = self.field_names.get(role, "")
        return f"{name} ({self.units[name]})" if name in self.units else name

    def with_cells(self, role: str, cells: Sequence[Cell]) -> InputTable:
        return replace(self, cells={**self.cells, role: cells})

    def where(self, row: int) -> str:
        if self.place:
            return self.place(row)
        return tr("feature {id} of “{layer}”").format(id=self.feature_ids[row], layer=self.name)

    def features(self, rows: Iterable[int]) -> str:
        """Some features' ids, for a message."""
        return format_list(self.feature_ids[row] for row in sorted(set(rows)))

    def column(self, role: str) -> Sequence[Cell]:
        return self.cells.get(role) or [None] * len(self)


@dataclass(frozen=True)
class TableFile:
    """A text file or a workbook that a layer shows unchanged."""

    path: str
    sheet: str
    encoding: str  # empty unless the user has set one
    numbering: Literal["lines", "records", "rows"]  # what QGIS's feature ids count
    sample: Sequence[tuple[int, str]]  # some features' ids and text, to check that by


@dataclass(frozen=True)
class QgisLayer:
    """A layer and the fields chosen for it. With a file, the worker reads the cells from that."""

    layer: InputTable
    header: Sequence[str]  # every field, as QGIS reads it
    chosen: Mapping[str, str]  # by role, the field that the user named, or ""
    labels: Mapping[str, str]  # by role, its parameter as a message calls it
    file: TableFile | None = None
    is_part: bool = False  # whether a selection or a filter leaves features out
    kept: Sequence[str] = ()  # the fields that are copied into an output


@dataclass(frozen=True)
class KeptTexts:
    """From the worker: a file's kept fields, which QGIS may have decoded wrongly."""

    row_ids: Sequence[int]
    headers: Mapping[str, str]  # by the name that QGIS gives the field
    texts: Mapping[str, Sequence[str | None]]  # likewise


@dataclass(frozen=True)
class DemandFile:
    path: str
    columns: Sequence[str]  # for each of the demand's roles; "" is guessed
    sheet: str
    decimal_mark: str


@dataclass(frozen=True)
class Expression:
    """One of QGIS's, which only QGIS can evaluate."""

    text: str
    label: str  # for a message
    layer: str  # the parameter of the layer that it is about
