"""Values as layers and tables hold them, before anything is known of what they mean."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Callable, Union

from ..arrays import Floats

Cell = Union[str, int, float, None]


@dataclass(frozen=True, eq=False)
class DemandRows:
    """A long demand table whose numbers are read and checked, and whose stations are not."""

    origin: Sequence[Cell]
    destination: Sequence[Cell]
    volume: Floats  # finite, 0 or more
    price: Floats  # NaN where the table gives none
    where: Callable[[int], str]  # a row's place for a message: "row 12 of demand.csv"
