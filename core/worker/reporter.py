"""A job's progress, as QGIS's progress bar and an occasional line in its log."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

from ..model.progress import RunProgress
from ..text import log
from .channel import Sender

_LONGEST_SILENCE = 30  # seconds
_LEAST_MOVE = 0.01  # of the run


@dataclass
class Reporter:
    """An ``on_progress`` for the library. Lines come after 5, 10, 20 and 40 s, then every 30 s."""

    sender: Sender
    sentence: Callable[[RunProgress], str]  # empty while there is nothing to say
    start: float = 0.0  # the stretch of the bar that the run fills
    end: float = 1.0
    _shown: float = 0.0
    _next_line: float = 5.0

    def __call__(self, progress: RunProgress) -> None:
        if progress.fraction >= self._shown + _LEAST_MOVE:
            self._shown = progress.fraction
            self.sender.send("progress", self.start + (self.end - self.start) * progress.fraction)
        if progress.seconds >= self._next_line and (sentence := self.sentence(progress)):
            self._next_line = progress.seconds + min(progress.seconds, _LONGEST_SILENCE)
            log.info(sentence)
