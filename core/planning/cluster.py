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
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any, Callable

from ..errors import InputError, RffaError
from ..io.redaction import without_secrets
from ..text import log, tr
from .edition import EDITION
from .tasks import POLL_SECONDS, Item, Result, Runner, Shared

ANSWER_SECONDS = 10.0  # for the scheduler to answer, and for its first worker to join
REJOIN_SECONDS = 60.0  # for a worker to come back, when all are lost
_CHECK_SECONDS = 2.0

_of_thread = threading.local()  # on a worker: the shared data of the run that it last served


class ClusterRunner(Runner[Shared]):
    def __init__(self, address: str, shared: Shared) -> None:
        self._address, self._run = without_secrets(address), uuid.uuid4().hex
        self._dask = _import_dask()
        self._client = self._connect(address)
        try:
            with self._explaining_faults():
                self._require_workers(ANSWER_SECONDS)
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
                    yield from self._wait_for(done)
                    future = done.get()
                    try:
                        result = future.result(timeout=_CHECK_SECONDS)
                    except self._dask.TimeoutError:  # its worker was lost just after it finished
                        future.add_done_callback(done.put)
                    else:
                        yield indexes.pop(future), result
        finally:
            for future in indexes:
                future.release()

    def _submit(self, function: Callable[[Shared, Item], Result], items: Sequence[Item]) -> Any:
        # Pickled here, as Dask would search an item's tuples and lists for tasks of its own.
        questions = [pickle.dumps((function, item), pickle.HIGHEST_PROTOCOL) for item in items]
        fixed = {"edition": EDITION, "run": self._run, "shared": self._shared}
        with _large_graphs():
            return self._client.map(run_task, questions, pure=False, **fixed)

    def _wait_for(self, done: queue.SimpleQueue[Any]) -> Iterator[None]:
        checked = staffed = time.perf_counter()
        while done.empty():
            yield None
            time.sleep(POLL_SECONDS / 20)
            if time.perf_counter() > checked + _CHECK_SECONDS:
                checked = time.perf_counter()
                if self._count_threads():
                    staffed = checked
                elif checked > staffed + REJOIN_SECONDS:
                    raise self._no_workers()

    def _connect(self, address: str) -> Any:
        try:
            with ThreadPoolExecutor(1) as thread:  # as this one may have an event loop already
                thread.submit(asyncio.run, self._greet(address)).result()
            return self._dask.Client(address, timeout=ANSWER_SECONDS, set_as_default=False)
        except Exception as error:  # a malformed address raises all sorts
            text = tr(
                "No Dask scheduler answers at “{address}”. Check that it is running and that the "
                "address is like tcp://host:8786, or leave it empty to use this computer."
            )
            raise InputError(text.format(address=self._address)) from error

    async def _greet(self, address: str) -> None:
        """Dask's client would wait for ever on a port that is open but silent."""
        security = self._dask.Security().get_connection_args("client")
        connecting = self._dask.comm.connect(address, ANSWER_SECONDS, **security)
        await (await asyncio.wait_for(connecting, ANSWER_SECONDS)).close()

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

    def _require_same_edition(self) -> None:
        """Asked through the standard library, which a machine without RFFA has too."""
        for name, own in (
            ("rffa.core:__version__", EDITION.partition("+")[0]),
            ("rffa.core.planning.edition:EDITION", EDITION),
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
            raise RffaError(text.format(address=self._address)) from error
        except (OSError, CancelledError, self._dask.TimeoutError) as error:
            text = tr("The cluster at {address} has stopped answering. Restart it, and run again.")
            raise RffaError(text.format(address=self._address)) from error


def run_task(question: bytes, edition: str, run: str, shared: bytes) -> Any:
    """On a worker, which may have joined after the others were checked."""
    if edition != EDITION:
        raise _other_edition(_import_dask().get_worker().address, EDITION, edition)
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


def _import_dask() -> Any:
    try:
        import distributed
    except ImportError as error:
        text = tr(
            "A scheduler needs the package “distributed”. In QGIS, run “Install the solver” with "
            "“Add Dask, for clusters” ticked; in Python, install rffa[cluster]. Or leave the "
            "scheduler empty to use this computer."
        )
        raise InputError(text) from error
    return distributed


@contextmanager
def _large_graphs() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        yield
