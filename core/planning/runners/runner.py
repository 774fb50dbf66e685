"""Many independent tasks on the same data, on this computer's cores or on a Dask cluster."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing, contextmanager
from numbers import Integral

from ...errors import InputError
from .local import LocalRunner
from .tasks import Runner, Shared

__all__ = ["Runner", "open_runner"]


@contextmanager
def open_runner(
    scheduler: str | None, shared: Shared, workers: int | None = None
) -> Iterator[Runner[Shared]]:
    """A runner whose tasks are all given ``shared``, which is sent to each worker only once.

    Args:
        scheduler: The address of a Dask scheduler. Empty for this computer.
        shared: Anything that pickles. Each worker has a copy of its own and does one task at a
            time, so it may keep what it works out in a ``cached_property``.
        workers: The most cores of this computer to use. None for all that its memory allows.
    """
    runner: Runner[Shared]
    if scheduler and scheduler.strip():
        from .cluster import ClusterRunner

        runner = ClusterRunner(scheduler.strip(), shared)
    else:
        runner = LocalRunner(shared, workers)
    with closing(runner):
        yield runner


def check_workers(workers: object) -> None:
    if not (workers is None or (isinstance(workers, Integral) and int(workers) > 0)):
        raise InputError(f"workers is {workers!r}; it must be a whole number above 0, or None.")
