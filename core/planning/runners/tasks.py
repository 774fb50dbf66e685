"""What the runners have in common."""

from __future__ import annotations

import hashlib
import time
from abc import ABC, abstractmethod
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Callable, Generic, TypeVar

from ... import __version__

Shared = TypeVar("Shared")
Item = TypeVar("Item")
Result = TypeVar("Result")

POLL_SECONDS = 0.1


def _source_hash() -> str:
    core = Path(__file__).resolve().parents[2]
    texts = (source.read_text(encoding="utf-8") for source in core.rglob("*.py"))
    return hashlib.sha256("".join(sorted(texts)).encode()).hexdigest()[:8]


# Tells two copies of RFFA apart, even if their versions have the same number.
EDITION = f"{__version__}+{_source_hash()}"


class Runner(ABC, Generic[Shared]):
    workers: int  # how many tasks run at once. No result may depend on it

    def map_until(
        self,
        deadline: float,
        function: Callable[[Shared, Item], Result],
        items: Sequence[Item],
        on_result: Callable[[int, Result], None] | None = None,
    ) -> dict[int, Result]:
        """``function(shared, item)`` by each item's index, for those done by the deadline.

        The deadline is a ``time.perf_counter()``. The function must be at the top level of a
        module, and should use one thread. ``on_result`` gets each index and result in the calling
        thread, as they come in.
        """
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
