"""Running a program so that its output can be followed, and Cancel ends it at once."""

from __future__ import annotations

import subprocess
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

from qgis.core import QgsProcessingFeedback

from ...core.report.secrets import without_secrets
from ..child import CANCEL_POLL_SECONDS, check_cancel, start_child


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
    assert process.stdin is not None
    process.stdin.close()  # so that a question fails instead of waiting for an answer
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
