"""Writing a file so that a failure leaves the old one as it was."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import RffaError
from ..text import tr

# Windows' codes for "access is denied" and "another process is using the file".
_IN_USE = (5, 32)
_WAITS_SECONDS = (0.05, 0.1, 0.2, 0.4, 0.8, 1.6)


def unwritten(path: Path, reason: object) -> RffaError:
    return RffaError(
        tr("“{file}” could not be written: {reason}.").format(file=path, reason=reason)
    )


def why_in_use() -> str:
    return tr("it is open in the project or in another program; close it there")


def move(source: Path, target: Path) -> None:
    """Over any file that is there. On Windows it waits for a virus scanner to let go of either."""
    for wait in (*_WAITS_SECONDS, None):
        try:
            source.replace(target)
            return
        except PermissionError as error:
            is_in_use = getattr(error, "winerror", None) in _IN_USE
            if not is_in_use or target.is_dir() or is_read_only(target):
                raise
            if wait is None:
                raise PermissionError(error.errno, why_in_use()) from error
            time.sleep(wait)


def is_read_only(path: Path) -> bool:
    return path.exists() and not os.access(path, os.W_OK)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A path to write to, which takes the place of this one only if all goes well."""
    temporary = path.with_name(f".{path.stem}.{os.getpid()}{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield temporary
        move(temporary, path)
    except OSError as error:
        raise unwritten(path, error.strerror or error) from error
    finally:
        with suppress(OSError):
            temporary.unlink()
