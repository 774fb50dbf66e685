"""An output layer as plain columns."""

from __future__ import annotations

from dataclasses import dataclass

from .arrays import Array
from .shapes import Shapes


@dataclass(frozen=True, eq=False)
class Table:
    """NaN stands for an empty value. A shape of one vertex is a point."""

    columns: dict[str, Array]
    shapes: Shapes | None = None

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))
