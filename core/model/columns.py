"""The columns of a problem's parts, each declared once with its type, default and check.

Filling, checking, taking and joining rows all follow from that. Kernels check no bounds, so
everything is checked here.
"""

from __future__ import annotations

from dataclasses import MISSING, field, fields
from typing import Any, Callable

import numpy as np

from ..arrays import Array, Floats, Ints
from ..errors import InputError

UNSET: Any = None  # a column that may be left out; __post_init__ then fills it


def column(
    kind: Any,
    default: Any = MISSING,
    check: Callable[[str, Any], None] | None = None,
    *,
    per: str = "row",
    adds_up: bool = False,
) -> Any:
    """A field of a dataclass that takes any sequence, and becomes an array in ``fill_columns``.

    Args:
        kind: Its numpy type.
        default: A value for every row, or a function that gives the column from the dataclass.
        check: Raises ``InputError`` for a bad value.
        per: What it has a row for, where the columns of one class differ in that.
        adds_up: Whether a row that is cut shares its value out, as it does a length.
    """
    facts = {"kind": kind, "default": default, "check": check, "per": per, "adds_up": adds_up}
    return field(metadata=facts) if default is MISSING else field(default=None, metadata=facts)


def _declared(owner: Any, per: str = "row") -> dict[str, Any]:
    return {each.name: each.metadata for each in fields(owner) if each.metadata.get("per") == per}


def fill_columns(owner: Any, per: str = "row", size: int | None = None) -> int:
    """Make and check the columns, and count their rows. ``size`` is for when none is given."""
    declared = _declared(owner, per)
    for name in [name for name in declared if getattr(owner, name) is not None][:1]:
        size = len(fill_column(owner, name, declared[name]["kind"]))
    if size is None:
        raise InputError("Give at least one column.")
    for name, facts in declared.items():
        if getattr(owner, name) is None and (usual := facts["default"]) is not MISSING:
            default = usual(owner) if callable(usual) else np.full(size, usual)
            object.__setattr__(owner, name, default)
        made = fill_column(owner, name, facts["kind"], size)
        if facts["check"]:
            facts["check"](name, made)
    return size


def rows_of(owner: Any, rows: Array, share: Floats | float = 1.0) -> dict[str, Any]:
    """These rows of each column, or this share of each, as arguments for ``replace``."""
    return {
        name: getattr(owner, name)[rows] * share if facts["adds_up"] else getattr(owner, name)[rows]
        for name, facts in _declared(owner).items()
    }


def joined_rows(one: Any, other: Any) -> dict[str, Any]:
    return {name: np.append(getattr(one, name), getattr(other, name)) for name in _declared(one)}


def fill_column(owner: Any, name: str, kind: Any, size: int | None = None) -> Array:
    """Make a field of a frozen dataclass a column of this kind and size."""
    given = getattr(owner, name)
    try:
        values = np.array(given, kind)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be a sequence of numbers: {error}") from error
    if values.ndim != 1 or size not in (None, len(values)):
        wanted = "one column" if size is None else f"one column of {size} values, like the others"
        raise InputError(f"{name} has the shape {values.shape}; it must be {wanted}.")
    if kind is np.int64:
        require(name, np.asarray(given), values == np.asarray(given, float), "be a whole number")
    object.__setattr__(owner, name, values)
    return values


def require(name: str, values: Array, holds: Array, rule: str) -> None:
    if not holds.all():
        row = int(np.argmin(holds))
        raise InputError(f"{name}[{row}] is {values[row]}; it must {rule}.")


def require_amounts(name: str, values: Floats) -> None:
    require(name, values, np.isfinite(values) & (values >= 0), "be a number, 0 or more")


def require_nodes(name: str, values: Ints, count: int) -> None:
    require(name, values, (values >= 0) & (values < count), f"be a node from 0 to {count - 1}")


def require_limits(name: str, values: Floats) -> None:
    """Amounts that may also be infinite."""
    require_amounts(name, np.where(np.isposinf(values), 0, values))
