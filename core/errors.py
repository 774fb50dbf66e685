"""The errors that a user can act on. Their text names the cause and the way out."""

from __future__ import annotations

from enum import Enum, auto


class Remedy(Enum):
    """A setting that a message points to by its label in the toolbox."""

    COLUMNS = auto()
    SHEET = auto()
    DECIMAL_MARK = auto()
    UNKNOWN_STATIONS = auto()
    SNAP_DISTANCE = auto()
    CRS = auto()


class RffaError(Exception):
    """The base of every error that is meant to be shown to the user as it is."""


class InputError(RffaError, ValueError):
    """A layer, a table or a setting cannot be used. It is a ``ValueError`` too."""

    def __init__(self, *args: object, remedy: Remedy | None = None) -> None:
        super().__init__(*args)
        self.remedy = remedy  # so that the library can name its own argument for it


class PlanFileError(RffaError):
    """A file is not a plan that this version can read."""
