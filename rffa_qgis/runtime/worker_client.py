"""QGIS's end of the worker process."""

from __future__ import annotations

import queue
import shutil
import subprocess  # nosec B404
import tempfile
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any, Callable

from qgis.core import QgsProcessingFeedback

from ...core.errors import RffaError, not_none
from ...core.solver.kernels.cache import cache_folder
from ...core.text import catalogue, join_sentences, tr
from ...core.worker.channel import Message, Sender, receive
from ...core.worker.requests import Click, Request
from ..common import folders
from .interpreter import remedy, solver_python
from .processes import CANCEL_POLL_SECONDS, check_cancel, start_child
from .pythons import Python

_LAUNCHER = folders.PLUGIN / "core" / "worker" / "launch.py"
# An illegal instruction, an abort, or a bad address: as signals, then as Windows gives them.
_MACHINE_FAULTS = (-4, -6, -7, -11, 0xC000001D, 0xC0000005)


class Worker:
    """Starts at once, so that it gets ready while QGIS reads layers. ``close`` always ends it."""

    def __init__(
        self, kind: type[Request], feedback: QgsProcessingFeedback, python: Python | None = None
    ) -> None:
        self._feedback, self._python = feedback, python or solver_python()
        self._remedy = "" if python else remedy()
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the process
        self._cache = cache_folder(folders.profile() / "kernels")
        self._process = self._start(kind.jobs)
        self._sender, self._writer = Sender(not_none(self._process.stdin)), ThreadPoolExecutor(1)
        self._printed: list[bytes] = []  # by a wrapper, say, which may then fail
        # Short, so that the worker waits for QGIS to write rows rather than piling them up.
        self._inbox: queue.Queue[Message | None] = queue.Queue(4)
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()
        self._post("catalogue", catalogue())

    def run(
        self, request: Request | Click, answer: Callable[[Any], object] | None = None
    ) -> Iterator[Message]:
        """What the job has for the outputs, and last its result. The rest is dealt with here."""
        self._post("request", request)
        while True:
            message = self._next_message()
            if message.kind in ("kept", "names", "checkpoint", "table", "file", "result"):
                yield message
            elif message.kind == "question" and answer:
                self._post("answer", answer(message.content))
            else:
                self._pass_on(message)
            if message.kind == "result":
                return

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        while self._reader.is_alive():
            with suppress(queue.Empty):
                self._inbox.get(timeout=0.005)
        self._writer.shutdown()
        for stream in (self._process.stdin, self._process.stdout, self._errors):
            with suppress(OSError):
                stream and stream.close()

    def _start(self, jobs: str) -> subprocess.Popen[bytes]:
        python = self._python.having(
            NUMBA_CACHE_DIR=str(self._cache),
            OPENBLAS_NUM_THREADS="1",  # idle ones would only spin beside the solver's own
        )
        try:
            return start_child([python.path, _LAUNCHER, jobs], python.environment(), self._errors)
        except OSError as error:
            self._errors.close()
            text = tr("The solver's Python, “{python}”, cannot be started: {reason}. {remedy}")
            details = {"python": python.path, "reason": error.strerror, "remedy": self._remedy}
            raise RffaError(text.format(**details)) from error

    def _post(self, kind: str, content: Any) -> None:
        # From another thread: a busy worker does not read, and Cancel must not wait for it.
        self._writer.submit(self._sender.send, kind, content)

    def _read(self) -> None:
        try:
            while message := receive(not_none(self._process.stdout), self._printed):
                self._inbox.put(message)
        finally:
            self._inbox.put(None)

    def _next_message(self) -> Message:
        while True:
            check_cancel(self._feedback)
            with suppress(queue.Empty):
                if message := self._inbox.get(timeout=CANCEL_POLL_SECONDS):
                    return message
                raise self._sudden_end()

    def _pass_on(self, message: Message) -> None:
        if message.kind == "progress":
            self._feedback.setProgress(100 * message.content)
        elif message.kind == "info":
            self._feedback.pushInfo(message.content)
        elif message.kind == "warning":
            self._feedback.pushWarning(message.content)
        elif message.kind == "error":
            raise RffaError(message.content)
        elif message.kind == "missing":
            raise self._lacking(message.content)

    def _lacking(self, package: str) -> RffaError:
        text = tr("The solver needs the package “{package}”, which “{python}” lacks. {remedy}")
        details = {"package": package, "python": self._python.path, "remedy": self._remedy}
        return RffaError(text.format(**details))

    def _sudden_end(self) -> RffaError:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(2)
        self._errors.seek(0)
        stderr = b"".join([*self._printed, self._errors.read()]).decode(errors="replace").strip()
        if stderr:
            self._feedback.pushConsoleInfo(stderr[-4000:])
        reason = stderr.rpartition("\n")[2] or tr("it was killed, perhaps for lack of memory")
        text = tr("The solver stopped without a result (exit code {code}): {reason}")
        text = text.format(code=self._process.returncode, reason=reason)
        if stderr and self._remedy:
            text += "\n" + join_sentences([tr("Its install may be damaged."), self._remedy])
        if self._process.returncode in _MACHINE_FAULTS:  # damaged machine code loads without error
            shutil.rmtree(self._cache, ignore_errors=True)
            text += "\n" + tr("Its compiled code may be damaged, and will be made anew. Run again.")
        return RffaError(text)
