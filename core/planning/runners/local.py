"""Tasks on this computer: one thread of this process, and a child process for each further core.

Threads alone would queue for the GIL. ``multiprocessing`` would run the user's script again in each
child on Windows and macOS, and leave its children behind when this process is killed.
"""

from __future__ import annotations

import os
import pickle  # nosec B403
import queue
import subprocess  # nosec B404
import sys
import threading
import time
from collections.abc import Generator, Sequence
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO, Any, Callable, NamedTuple, NoReturn

from ...errors import not_none
from ...io.frames import claim_stdout, read_frame, write_frame
from ...machine import free_memory, usable_cores
from .lasting_threads import run_in_background
from .tasks import POLL_SECONDS, Item, Result, Runner, Shared

_LAUNCHER = Path(__file__).resolve().parents[2] / "worker" / "launch.py"
_SECONDS_ALONE = 1.0  # a child takes about this long to start, so short runs do without
_BYTES_A_CHILD = 2**30


class _Task(NamedTuple):
    function: Callable[[Any, Any], Any]
    item: Any
    outcome: Future[Any]
    dropped: threading.Event


class LocalRunner(Runner[Shared]):
    def __init__(self, shared: Shared, workers: int | None) -> None:
        self.workers = workers or _affordable_workers()
        self._shared = pickle.dumps(shared, pickle.HIGHEST_PROTOCOL)
        self._tasks: queue.SimpleQueue[_Task | None] = queue.SimpleQueue()
        self._children: list[subprocess.Popen[bytes]] = []
        self._most_children = self.workers - 1 if _can_start_python() else 0
        self._opened = time.perf_counter()
        run_in_background(partial(self._work_here, _unpickled(self._shared)))

    def close(self) -> None:
        for child in self._children:
            child.kill()
            child.wait()
        for _ in range(1 + len(self._children)):
            self._tasks.put(None)

    def _arrivals(
        self, function: Callable[[Shared, Item], Result], items: Sequence[Item]
    ) -> Generator[tuple[int, Result] | None, None, None]:
        done: queue.SimpleQueue[Future[Result]] = queue.SimpleQueue()
        indexes: dict[Future[Result], int] = {Future(): index for index in range(len(items))}
        dropped = threading.Event()
        try:
            for outcome, item in zip(indexes, items):
                outcome.add_done_callback(done.put)
                self._tasks.put(_Task(function, item, outcome, dropped))
            while True:
                if time.perf_counter() > self._opened + _SECONDS_ALONE:
                    self._start_children(len(indexes) - 1)
                try:
                    outcome = done.get(timeout=POLL_SECONDS)
                except queue.Empty:
                    yield None
                else:
                    yield indexes.pop(outcome), outcome.result()
        finally:
            dropped.set()

    def _next_task(self) -> _Task | None:
        while (task := self._tasks.get()) and task.dropped.is_set():
            pass
        return task

    def _work_here(self, shared: Shared) -> None:
        while task := self._next_task():
            try:
                task.outcome.set_result(task.function(shared, task.item))
            except BaseException as error:
                task.outcome.set_exception(error)

    def _start_children(self, wanted: int) -> None:
        while len(self._children) < min(wanted, self._most_children):
            try:
                child = _start_child()
            except OSError:
                self._most_children = 0
            else:
                self._children.append(child)
                threading.Thread(target=self._work_in, args=(child,), daemon=True).start()

    def _work_in(self, child: subprocess.Popen[bytes]) -> None:
        """If the child fails, another does its task. So a task's own error is raised here too."""
        task = None
        with suppress(Exception), child:
            _exchange(child, self._shared)
            while task := self._next_task():
                question = pickle.dumps((task.function, task.item), pickle.HIGHEST_PROTOCOL)
                task.outcome.set_result(_exchange(child, question))
        if task:
            self._tasks.put(task)


def _affordable_workers() -> int:
    return min(usable_cores(), 1 + free_memory() // _BYTES_A_CHILD)


def _can_start_python() -> bool:
    """Not where Python is embedded, and ``sys.executable`` is the host program."""
    return Path(sys.executable or "").name.lower().startswith("python")


def _start_child() -> subprocess.Popen[bytes]:
    # No shell, and no word of the user's.
    return subprocess.Popen(  # nosec B603
        [sys.executable, str(_LAUNCHER), "--tasks"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _exchange(child: subprocess.Popen[bytes], question: bytes) -> Any:
    write_frame(not_none(child.stdin), question)
    while not (answer := _receive(not_none(child.stdout))):  # an empty one is a heartbeat
        pass
    return answer[0]


def _receive(stream: IO[bytes]) -> Any:
    """Raises an EOFError if the other side has gone."""
    return _unpickled(read_frame(stream))


def _unpickled(content: bytes) -> Any:
    # Safe: only this process, its parent or its child has pickled it, and never into a file.
    return pickle.loads(content)  # nosec B301


def serve_tasks() -> NoReturn:
    """A child's whole life: read the shared data, and then answer one task after another."""
    answers, lock = claim_stdout(), threading.Lock()
    threading.Thread(target=_end_with_parent, args=(answers, lock), daemon=True).start()
    try:
        shared, result = _receive(sys.stdin.buffer), None
        while True:
            _send(answers, lock, (result,))
            function, item = _receive(sys.stdin.buffer)
            result = function(shared, item)
    finally:
        os._exit(1)


def _send(answers: IO[bytes], lock: threading.Lock, answer: tuple[Any, ...]) -> None:
    with lock:
        write_frame(answers, pickle.dumps(answer, pickle.HIGHEST_PROTOCOL))


def _end_with_parent(answers: IO[bytes], lock: threading.Lock) -> None:
    """Cancel kills the parent, which closes the pipe."""
    with suppress(OSError):
        while True:
            time.sleep(2 * POLL_SECONDS)
            _send(answers, lock, ())
    os._exit(1)
