"""Inputs as QGIS or a program hands them over: plain values, nothing checked yet.

QGIS imports this at its start, so it needs the standard library alone.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ..text import format_list, tr
from .grid import Cell


@dataclass(frozen=True, eq=False)
class Layer:
    name: str
    feature_ids: Sequence[int]
    field_names: Mapping[str, str]  # by role
    cells: Mapping[str, Sequence[Cell]]  # by role
    wkb: Sequence[bytes] = field(default_factory=list)  # empty where there is no geometry
    crs: str = ""  # WKT
    decimal_mark: str = ""  # of numbers stored as text; empty to detect it
    fields: Mapping[str, Sequence[Cell]] = field(default_factory=dict)  # all, to check guesses by
    usual_marks: Mapping[str, str] = field(default_factory=dict)  # see ``DecimalHints``
    guessed: Sequence[str] = ()  # the roles whose field was

    def __len__(self) -> int:
        return len(self.feature_ids)

    def where(self, row: int) -> str:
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
    """Lines, stations or demand. With a file, the worker reads the cells from that."""

    layer: Layer  # its cells are by field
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
