"""Reporting a map's progress. It is made on the desktop's own thread, so it has to give way."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from qgis.core import QgsProcessingFeedback
from qgis.PyQt.QtCore import QCoreApplication

from ..runtime.processes import CANCEL_POLL_SECONDS, check_cancel

Item = TypeVar("Item")


@dataclass(frozen=True)
class ProgressBar:
    """A stretch of the progress bar. Whatever reports to it may raise ``Cancelled``."""

    feedback: QgsProcessingFeedback
    start: float = 0.0
    end: float = 100.0

    def part(self, start: float, end: float) -> ProgressBar:
        return ProgressBar(self.feedback, self._percent(start), self._percent(end))

    def reach(self, share: float) -> None:
        self.feedback.setProgress(self._percent(share))
        QCoreApplication.processEvents()
        check_cancel(self.feedback)

    def over(self, items: Iterable[Item], count: int) -> Iterator[Item]:
        """The items, of which there are at most so many."""
        due = 0.0
        for done, item in enumerate(items):
            if time.monotonic() > due:
                self.reach(done / max(count, done, 1))
                due = time.monotonic() + CANCEL_POLL_SECONDS
            yield item

    def _percent(self, share: float) -> float:
        return self.start + share * (self.end - self.start)
