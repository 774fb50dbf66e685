"""What the runners have in common."""

from __future__ import annotations

import time
from abc import ABC, abstractmethod
from collections.abc import Generator, Sequence
from contextlib import closing
from typing import Callable, Generic, TypeVar

Shared = TypeVar("Shared")
Item = TypeVar("Item")
Result = TypeVar("Result")

POLL_SECONDS = 0.1


class Runner(ABC, Generic[Shared]):
    workers: int  # how many tasks run at once. No result may depend on it

    def map(
        self,
        function: Callable[[Shared, Item], Result],
        items: Sequence[Item],
        on_result: Callable[[int, Result], None] | None = None,
    ) -> list[Result]:
        """``function(shared, item)`` for each item, in order.

        The function must be at the top level of a module, and should use one thread. ``on_result``
        gets each index and result in the calling thread, as they come in.
        """
        results = self.map_until(float("inf"), function, items, on_result)
        return [results[index] for index in range(len(items))]

    def map_until(
        self,
        deadline: float,
        function: Callable[[Shared, Item], Result],
        items: Sequence[Item],
        on_result: Callable[[int, Result], None] | None = None,
    ) -> dict[int, Result]:
        """Likewise, but only the results that are in by this ``time.perf_counter()``, by index."""
        results: dict[int, Result] = {}
        if not items or time.perf_counter() >= deadline:
            return results
        with closing(self._arrivals(function, items)) as arrivals:
            for arrival in arrivals:
                if arrival:
                    results[arrival[0]] = arrival[1]
                    if on_result:
                        on_result(*arrival)
                if len(results) == len(items) or time.perf_counter() >= deadline:
                    break
        return results

    @abstractmethod
    def _arrivals(
        self, function: Callable[[Shared, Item], Result], items: Sequence[Item]
    ) -> Generator[tuple[int, Result] | None, None, None]:
        """Each index with its result, and None while it waits. Closing it drops the tasks left."""

    @abstractmethod
    def close(self) -> None:
        """Let the workers go."""
