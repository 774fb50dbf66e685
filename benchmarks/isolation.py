"""A fresh process for each piece of work, so that its memory is its own."""

from __future__ import annotations

from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any, Callable, TypeVar

Result = TypeVar("Result")


def in_own_process(work: Callable[..., Result], *arguments: Any) -> Result:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def with_peak_bytes(work: Callable[..., Result], *arguments: Any) -> tuple[Result, int]:
    """The result, and the most memory that this process has held. Linux only."""
    result = work(*arguments)
    # Not getrusage: its figure starts from the peak of the process that started this one.
    kibibytes = Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]
    return result, 1024 * int(kibibytes)
