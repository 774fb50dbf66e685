"""The errors that a user can act on. Their text names the cause and the way out."""


class RffaError(Exception):
    """The base of every error that is meant to be shown to the user as it is."""


class InputError(RffaError, ValueError):
    """A layer, a table or a setting cannot be used."""


class PlanFileError(RffaError):
    """A file is not a plan that this version can read."""
