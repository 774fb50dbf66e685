"""Threads that never end, for work that calls HiGHS.

On Windows, older HiGHS can deadlock when a thread that it ran in ends: that thread waits for
HiGHS's own, which wait for it (HiGHS pull request 1886). So a thread is kept for the next job.
"""

from __future__ import annotations

import atexit
import queue
import threading
from typing import Callable

_threads: list[_LastingThread] = []
_choosing = threading.Lock()


class _LastingThread(threading.Thread):
    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.jobs: queue.Queue[Callable[[], None]] = queue.Queue()

    def run(self) -> None:
        while True:
            try:
                self.jobs.get()()
            finally:
                self.jobs.task_done()


def run_in_background(job: Callable[[], None]) -> None:
    """At once, in a thread that has no other job."""
    with _choosing:
        idle = [each for each in _threads if each.is_alive() and not each.jobs.unfinished_tasks]
        if not idle:
            idle.append(_LastingThread())
            idle[0].start()
            _threads.append(idle[0])
        idle[0].jobs.put(job)


@atexit.register
def _finish_jobs() -> None:
    """As it exits, Python would end a thread that is still at work."""
    for thread in _threads:
        if thread.is_alive():  # a fork inherits the list, but no threads
            thread.jobs.join()
