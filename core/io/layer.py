"""Inputs as QGIS or a program hands them over: plain values, nothing checked yet.

QGIS imports this at its start, so it needs the standard library alone.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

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
class DemandFile:
    path: str
    columns: str  # "origin;destination;volume", then perhaps ";price"; empty parts are guessed
    sheet: str
    decimal_mark: str


@dataclass(frozen=True)
class DemandLayer:
    header: Sequence[str]  # as QGIS reads it
    chosen: Sequence[str]  # the field for each of the demand's roles; "" is guessed
    text_file: str  # that the layer shows, if any
    layer: Layer | None  # with cells by field; None if the whole of the text file is meant
    decimal_mark: str
