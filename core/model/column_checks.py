"""Checking the columns of a problem. Kernels check no bounds, so everything is checked here."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..arrays import Array, Floats, Ints
from ..errors import InputError

UNSET: Any = None  # a column that may be left out; __post_init__ then fills it


def fill_column(
    owner: Any, name: str, kind: Any, size: int | None = None, default: Any = None
) -> Array:
    """Make a field of a frozen dataclass a column of this kind and size."""
    given = default if getattr(owner, name) is None else getattr(owner, name)
    try:
        column = np.array(given, kind)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be a sequence of numbers: {error}") from error
    if column.ndim != 1 or size not in (None, len(column)):
        wanted = "one column" if size is None else f"one column of {size} values, like the others"
        raise InputError(f"{name} has the shape {column.shape}; it must be {wanted}.")
    if kind is np.int64:
        require(name, np.asarray(given), column == np.asarray(given, float), "be a whole number")
    object.__setattr__(owner, name, column)
    return column


def require(name: str, column: Array, holds: Array, rule: str) -> None:
    if not holds.all():
        row = int(np.argmin(holds))
        raise InputError(f"{name}[{row}] is {column[row]}; it must {rule}.")


def require_amounts(name: str, column: Floats) -> None:
    require(name, column, np.isfinite(column) & (column >= 0), "be a number, 0 or more")


def require_nodes(name: str, column: Ints, count: int) -> None:
    require(name, column, (column >= 0) & (column < count), f"be a node from 0 to {count - 1}")


def require_limits(name: str, column: Floats) -> None:
    """Amounts that may also be infinite."""
    require_amounts(name, np.where(np.isposinf(column), 0, column))
