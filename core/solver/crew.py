"""Threads, each with a desk of its own. Kernels release the GIL, so they run at once."""

from __future__ import annotations

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from typing import Callable, TypeVar

from .desk import Desk, new_desk
from .graph import Graph

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_THREADS = 32  # no step has more independent parts


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)  # it respects a container's limits
    return len(affinity(0)) if affinity else os.cpu_count() or 1


class Crew:
    def __init__(self, graph: Graph, threads: int | None) -> None:
        size = min(threads or usable_cores(), _MOST_THREADS)
        self.desks = [new_desk(graph) for _ in range(size)]
        self._pool = ThreadPoolExecutor(size)

    def map(self, work: Callable[[Item, Desk], Result], items: Sequence[Item]) -> list[Result]:
        """Each item's result, in order. The calling thread works too."""
        results: dict[int, Result] = {}
        tickets = count()

        def take_turns(desk: Desk) -> None:
            while (index := next(tickets)) < len(items):
                results[index] = work(items[index], desk)

        others = [self._pool.submit(take_turns, desk) for desk in self.desks[1 : len(items)]]
        take_turns(self.desks[0])
        for other in others:
            other.result()
        return [results[index] for index in range(len(items))]

    def close(self) -> None:
        self._pool.shutdown()
