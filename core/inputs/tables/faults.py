"""One clear error for the many ways in which a library fails on a damaged file."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ...errors import InputError
from ...text import tr


@contextmanager
def reading_as(name: str, kind: str) -> Iterator[None]:
    """Wrap a library's work on the file `name`, which looks like this kind of file."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except ImportError as error:
        message = tr(
            "Reading {name} needs the Python package {package}. Install the solver again, or "
            "save the table as CSV."
        )
        raise InputError(message.format(name=name, package=error.name)) from error
    except BaseException as error:  # a panic in a Rust library is not an Exception
        message = tr(
            "{name} cannot be read as {kind}: it is damaged, cut off, protected by a password or "
            "another kind of file ({detail}). Export it again, as CSV if you can."
        )
        raise InputError(message.format(name=name, kind=kind, detail=str(error)[:100])) from error
