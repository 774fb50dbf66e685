"""Tasks on a Dask cluster. Its scheduler gives the tasks of a lost worker to the others."""

from __future__ import annotations

import asyncio
import pickle  # nosec B403
import pkgutil
import queue
import threading
import time
import uuid
import warnings
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import CancelledError, Future
from concurrent.futures import TimeoutError as WaitTimeout
from contextlib import contextmanager, suppress
from typing import Any, Callable

from ...errors import RffaError
from ...io.redaction import without_secrets
from ...text import join_sentences, log, tr
from .cluster_connection import connect, failure, import_dask, version_mismatch
from .tasks import EDITION, POLL_SECONDS, Item, Result, Runner, Shared

ANSWER_SECONDS = 10.0  # for the scheduler to answer, and for its first worker to join
REJOIN_SECONDS = 60.0  # for a worker to come back, when all are lost
_CHECK_SECONDS = 2.0
# Before Python 3.11, asyncio's errors are all different from those of threads.
_SILENCE = OSError, CancelledError, WaitTimeout, asyncio.CancelledError, asyncio.TimeoutError

_of_thread = threading.local()  # on a worker: the shared data of the run that it last served


class ClusterRunner(Runner[Shared]):
    def __init__(self, address: str, shared: Shared) -> None:
        self._address, self._run = without_secrets(address), uuid.uuid4().hex
        self._dask = import_dask()
        self._client, self._mismatch = connect(address, ANSWER_SECONDS), ""
        try:
            with self._explaining_faults():
                self._require_workers(ANSWER_SECONDS)
                self._try_other_versions()
                self._require_same_edition()
                self._shared = self._upload(pickle.dumps(shared, pickle.HIGHEST_PROTOCOL))
        except BaseException:
            self.close()
            raise
        text = tr("The cluster at {address} runs {count} tasks at a time.")
        log.info(text.format(address=self._address, count=self.workers))

    def close(self) -> None:
        with suppress(Exception):  # the scheduler may be gone
            self._client.close(timeout=_CHECK_SECONDS)

    def _arrivals(
        self, function: Callable[[Shared, Item], Result], items: Sequence[Item]
    ) -> Generator[tuple[int, Result] | None, None, None]:
        done: queue.SimpleQueue[Any] = queue.SimpleQueue()
        indexes = {}
        try:
            with self._explaining_faults():
                for index, future in enumerate(self._submit(function, items)):
                    indexes[future] = index
                    future.add_done_callback(done.put)
                while True:
                    yield from self._wait_until(lambda: not done.empty())
                    download = self._download(future := done.get())
                    yield from self._wait_until(download.done)
                    yield indexes.pop(future), download.result()
        finally:
            for future in indexes:
                future.release()

    def _submit(self, function: Callable[[Shared, Item], Result], items: Sequence[Item]) -> Any:
        # Pickled here, as Dask would search an item's tuples and lists for tasks of its own.
        questions = [pickle.dumps((function, item), pickle.HIGHEST_PROTOCOL) for item in items]
        fixed = {"edition": EDITION, "run": self._run, "shared": self._shared}
        with _large_graphs():
            return self._client.map(run_task, questions, pure=False, **fixed)

    def _download(self, future: Any) -> Future[Any]:
        """With no time limit, as the link may be slow, or the result lost and worked out again."""

        async def gather() -> Any:
            return await self._client.gather(future, asynchronous=True)

        return asyncio.run_coroutine_threadsafe(gather(), self._client.loop.asyncio_loop)

    def _wait_until(self, is_ready: Callable[[], bool]) -> Iterator[None]:
        """For as long as the cluster is alive."""
        checked = staffed = time.perf_counter()
        while not is_ready():
            yield None
            time.sleep(POLL_SECONDS / 50)
            if time.perf_counter() > checked + _CHECK_SECONDS:
                checked = time.perf_counter()
                if self._count_threads():
                    staffed = checked
                elif checked > staffed + REJOIN_SECONDS:
                    raise self._no_workers()

    def _ask(self, method: Callable[..., Any], *arguments: Any, **named: Any) -> Any:
        """Dask's own calls would wait for ever on a machine that has frozen."""
        named.update(callback_timeout=3 * ANSWER_SECONDS)
        return self._client.sync(method, *arguments, **named)

    def _count_threads(self) -> int:
        if self._client.status != "running":
            raise ConnectionError
        return int(sum(self._ask(self._client.nthreads).values()))

    def _require_workers(self, seconds: float) -> None:
        deadline = time.perf_counter() + seconds
        while not (threads := self._count_threads()):
            if time.perf_counter() > deadline:
                raise self._no_workers()
            time.sleep(POLL_SECONDS)
        self.workers = threads

    def _no_workers(self) -> RffaError:
        text = tr("The Dask scheduler at {address} has no workers. Start some, and run again.")
        return RffaError(text.format(address=self._address))

    def _compare_versions(self) -> None:
        found = self._ask(self._client.get_versions)
        self._mismatch = version_mismatch(self._address, found["scheduler"], found["workers"])

    def _try_other_versions(self) -> None:
        """They often work. But a scheduler that cannot read a task may never say so."""
        self._compare_versions()
        if self._mismatch:
            self._download(self._client.submit(len, self._run)).result(3 * ANSWER_SECONDS)
            log.warning(self._mismatch)

    def _require_same_edition(self) -> None:
        """Asked through the standard library, which a machine without RFFA has too."""
        for name, own in (
            ("rffa.core:__version__", EDITION.partition("+")[0]),
            ("rffa.core.planning.runners.tasks:EDITION", EDITION),
        ):
            found = self._ask(self._client.run, pkgutil.resolve_name, name, on_error="return")
            try:
                on_scheduler = self._ask(self._client.run_on_scheduler, pkgutil.resolve_name, name)
            except (ImportError, AttributeError) as error:
                on_scheduler = error
            for machine, theirs in {**found, self._address: on_scheduler}.items():
                if theirs != own and not isinstance(theirs, OSError):  # that one has just left
                    raise _other_edition(machine, theirs, own)

    def _upload(self, shared: bytes) -> Any:
        """As a task's result. Unlike scattered data, that outlives the workers that hold it."""
        with _large_graphs():
            return self._client.submit(bytes, shared, key=f"rffa-shared-{self._run}")

    @contextmanager
    def _explaining_faults(self) -> Iterator[None]:
        try:
            yield
        except self._dask.KilledWorker as error:
            text = tr(
                "Several workers of the cluster at {address} died on the same task. Give each "
                "worker more memory, and run again."
            )
            raise RffaError(self._with_mismatch(text)) from error
        except _SILENCE as error:
            text = tr("The cluster at {address} has stopped answering. Restart it, and run again.")
            raise RffaError(self._with_mismatch(text)) from error
        except RffaError:
            raise
        except Exception as error:
            with suppress(Exception):  # a worker may have joined since
                self._compare_versions()
            if self._mismatch:
                raise RffaError(failure(self._address, error, self._mismatch)) from error
            raise

    def _with_mismatch(self, text: str) -> str:
        return join_sentences(filter(None, [text.format(address=self._address), self._mismatch]))


def run_task(question: bytes, edition: str, run: str, shared: bytes) -> Any:
    """On a worker, which may have joined after the others were checked."""
    if edition != EDITION:
        raise _other_edition(import_dask().get_worker().address, EDITION, edition)
    # No further risk: a Dask worker already runs whatever code its clients send.
    if getattr(_of_thread, "run", None) != run:
        _of_thread.shared, _of_thread.run = pickle.loads(shared), run  # nosec B301
    function, item = pickle.loads(question)  # nosec B301
    return function(_of_thread.shared, item)


def _other_edition(machine: str, theirs: object, own: str) -> RffaError:
    if isinstance(theirs, str):
        text = tr(
            "The cluster's process at {machine} has RFFA {theirs}, but this computer has {own}. "
            "Install the same version on the scheduler and all workers, and restart them."
        )
    else:
        text = tr(
            "The cluster's process at {machine} cannot load RFFA {own}: {theirs}. "
            "Install the same version on the scheduler and all workers, and restart them."
        )
    return RffaError(text.format(machine=machine, theirs=theirs, own=own))


@contextmanager
def _large_graphs() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        yield
