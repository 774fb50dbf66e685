"""Threads, each with a workspace of its own. Kernels release the GIL, so they run at once."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from typing import Callable, TypeVar

from ...machine import usable_cores
from ..kernels.graph import Graph
from ..kernels.workspace import Workspace, new_workspace

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_THREADS = 32  # no step has more independent parts


class ThreadPool:
    def __init__(self, graph: Graph, threads: int | None) -> None:
        size = min(threads or usable_cores(), _MOST_THREADS)
        self.workspaces = [new_workspace(graph) for _ in range(size)]
        self._executor = ThreadPoolExecutor(size)

    def map(self, work: Callable[[Item, Workspace], Result], items: Sequence[Item]) -> list[Result]:
        """Each item's result, in order. The calling thread works too."""
        results: dict[int, Result] = {}
        indexes = count()

        def work_through(workspace: Workspace) -> None:
            while (index := next(indexes)) < len(items):
                results[index] = work(items[index], workspace)

        self.on_each_thread(work_through, len(items))
        return [results[index] for index in range(len(items))]

    def on_each_thread(self, work: Callable[[Workspace], None], most: int) -> None:
        """On so many at the most, the calling thread among them."""
        others = [self._executor.submit(work, workspace) for workspace in self.workspaces[1:most]]
        work(self.workspaces[0])
        for other in others:
            other.result()

    def close(self) -> None:
        self._executor.shutdown()
