"""Writing a file so that a failure leaves the old one as it was."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import RffaError
from ..text import tr


def unwritten(path: Path, reason: object) -> RffaError:
    return RffaError(
        tr("“{file}” could not be written: {reason}.").format(file=path, reason=reason)
    )


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A path to write to, which takes the place of this one only if all goes well."""
    temporary = path.with_name(f".{path.stem}.{os.getpid()}{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield temporary
        temporary.replace(path)
    except OSError as error:
        raise unwritten(path, error.strerror or error) from error
    finally:
        with suppress(OSError):
            temporary.unlink()
