"""A worker that keeps a plan loaded, and the thread that waits for it so that QGIS need not."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

from qgis.core import QgsProcessingFeedback
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.errors import RffaError
from ...core.model.table import Table
from ...core.worker.requests import Click, ExploreRequest
from ..runtime.processes import Cancelled
from ..runtime.worker_client import Worker


class Reply(NamedTuple):
    content: Any
    table: Table | None


class ExploreSession(QObject):
    failed = pyqtSignal(str)
    _replied = pyqtSignal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self._feedback = QgsProcessingFeedback()
        self._worker = Worker(ExploreRequest, self._feedback)
        self._thread = ThreadPoolExecutor(1)
        self._replied.connect(self._deliver)

    def ask(self, request: ExploreRequest | Click, then: Callable[[Reply], None]) -> None:
        """Returns at once. ``then`` is called on the desktop's thread."""
        self._thread.submit(self._wait_for, request, then)

    def close(self) -> None:
        self._feedback.cancel()
        self._thread.shutdown(cancel_futures=True)
        self._worker.close()

    def _wait_for(self, request: ExploreRequest | Click, then: Callable[[Reply], None]) -> None:
        try:
            *tables, result = self._worker.run(request)
        except Cancelled:
            return
        except RffaError as error:
            self.failed.emit(str(error))
        else:
            self._replied.emit(
                then, Reply(result.content, tables[0].as_table() if tables else None)
            )

    def _deliver(self, then: Callable[[Reply], None], reply: Reply) -> None:
        if not self._feedback.isCanceled():
            then(reply)
