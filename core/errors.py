"""The errors that a user can act on. Their text names the cause and the way out."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum, auto
from typing import TypeVar

Value = TypeVar("Value")


class Remedy(Enum):
    """A setting that a message points to by its label in the toolbox."""

    COLUMNS = auto()
    SHEET = auto()
    DECIMAL_MARK = auto()
    UNKNOWN_STATIONS = auto()
    SNAP_DISTANCE = auto()
    CRS = auto()
    STATION_ID = auto()
    NO_STATIONS = auto()
    AREA_COLUMNS = auto()
    DEMAND_FILTER = auto()
    LENGTH = auto()
    BACKWARD_COST = auto()
    COMMODITY = auto()


class RffaError(Exception):
    """The base of every error that is meant to be shown to the user as it is."""


class InputError(RffaError, ValueError):
    """A layer, a table or a setting cannot be used. It is a ``ValueError`` too."""

    def __init__(self, *args: object, remedy: Remedy | None = None) -> None:
        super().__init__(*args)
        self.remedy = remedy  # so that the library can name its own argument for it


class PlanFileError(RffaError):
    """A file is not a plan that this version can read."""


@contextmanager
def framing_errors(frame: str) -> Iterator[None]:
    """Says where an ``InputError`` arose: its text takes the place of "{reason}" in this one."""
    try:
        yield
    except InputError as error:
        error.args = (str(error).join(frame.rsplit("{reason}", 1)),)
        raise


def require_type(value: object, kind: type, source: str) -> None:
    """For a likely slip in a program, such as a plan's path in place of the plan."""
    if not isinstance(value, kind):
        given = type(value).__name__
        raise TypeError(f"A {kind.__name__} is needed, from {source}, but this is a {given}.")


def not_none(value: Value | None) -> Value:
    """For a value that the caller knows to be set. Unlike ``assert``, it survives ``python -O``."""
    if value is None:
        raise TypeError("A value that must be set by now is None.")
    return value
