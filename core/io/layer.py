"""A layer as QGIS hands it over: plain values, nothing checked yet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Array, Floats
from ..errors import InputError
from ..text import format_list, tr
from .grid import Cell
from .numbers import read_numbers


@dataclass(frozen=True, eq=False)
class Layer:
    name: str
    feature_ids: Sequence[int]
    field_names: dict[str, str]  # by role, such as "capacity"
    cells: dict[str, Sequence[Cell]]  # by role
    wkb: Sequence[bytes] = field(default_factory=list)  # empty where there is no geometry
    crs: str = ""  # WKT
    decimal_mark: str = ""  # of numbers stored as text; empty to detect it

    def __len__(self) -> int:
        return len(self.feature_ids)

    def where(self, row: int) -> str:
        return tr("feature {id} of “{layer}”").format(id=self.feature_ids[row], layer=self.name)

    def features(self, rows: Array) -> str:
        """Some features' ids, for a message."""
        return format_list(self.feature_ids[row] for row in np.unique(rows))

    def column(self, role: str) -> Sequence[Cell]:
        return self.cells.get(role) or [None] * len(self)

    def amounts(self, role: str) -> Floats:
        """A field's numbers, none negative; NaN where it is empty, or if there is no such field."""
        if role not in self.cells:
            return np.full(len(self), np.nan)
        name = self.field_names[role]
        numbers = read_numbers(self.cells[role], name, self.where, decimal_mark=self.decimal_mark)
        for row in np.flatnonzero(numbers < 0):
            text = tr("“{field}” is {value} in {place}. It must be 0 or more; correct it.")
            raise InputError(text.format(field=name, value=numbers[row], place=self.where(row)))
        return numbers
