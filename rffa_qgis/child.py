"""Starting another process, and heeding Cancel while it works."""

from __future__ import annotations

import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import IO

from qgis.core import QgsProcessingFeedback

CANCEL_POLL_SECONDS = 0.05  # at the Cancel button


class Cancelled(Exception):
    """The user pressed Cancel."""


def check_cancel(feedback: QgsProcessingFeedback) -> None:
    if feedback.isCanceled():
        raise Cancelled


def start_child(
    words: Sequence[object],
    environment: Mapping[str, str],
    errors: IO[bytes] | int,
    folder: Path | None = None,
) -> subprocess.Popen[bytes]:
    """With pipes for all three streams, as QGIS on Windows has none to hand down."""
    return subprocess.Popen(
        [str(word) for word in words],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=errors,
        env=environment,
        cwd=folder,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
