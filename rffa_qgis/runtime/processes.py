"""Starting other programs, following their output, and ending them at once on Cancel."""

from __future__ import annotations

import subprocess  # nosec B404
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import IO

from qgis.core import QgsProcessingFeedback

from ...core.errors import not_none
from ...core.io.redaction import without_secrets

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
    # No shell reads the words. The program is Python, or Debian's tool that fetches pip.
    return subprocess.Popen(  # nosec B603
        [str(word) for word in words],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=errors,
        env=environment,
        cwd=folder,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


class CommandFailed(Exception):
    """Its text is all that the program printed."""

    @property
    def last_line(self) -> str:
        return str(self).strip().rpartition("\n")[2]


def run_command(
    words: Sequence[object],
    environment: Mapping[str, str],
    folder: Path,
    feedback: QgsProcessingFeedback,
    on_line: Callable[[str], None] = lambda _line: None,
) -> None:
    try:
        process = start_child(
            words, {**environment, "PYTHONIOENCODING": "utf-8"}, subprocess.STDOUT, folder
        )
    except OSError as error:
        raise CommandFailed(f"{words[0]}: {error.strerror}") from error
    not_none(process.stdin).close()  # so that a question fails instead of waiting for an answer
    lines: list[str] = []
    with process, ThreadPoolExecutor(1) as reader:
        reading, told = reader.submit(_collect, process, lines), 0
        try:
            while not reading.done() or told < len(lines):
                wait([reading], CANCEL_POLL_SECONDS)
                check_cancel(feedback)
                for line in lines[told:]:
                    on_line(line)
                    told += 1
            process.wait()
        finally:
            process.kill()
    if process.returncode:
        raise CommandFailed("\n".join(lines) or f"{words[0]}: {process.returncode}")


def _collect(process: subprocess.Popen[bytes], lines: list[str]) -> None:
    for line in process.stdout or ():
        lines.append(without_secrets(line.decode(errors="replace").rstrip()))
