"""The limits on time and work, the progress reports and the record of convergence."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Callable

import numpy as np

from ...arrays import Floats
from ...model.plan import gap_between


@dataclass(frozen=True)
class Progress:
    seconds: float
    fraction: float  # of the run, roughly; it never falls
    objective: float  # of the best plan so far
    lower_bound: float

    @property
    def gap(self) -> float:
        return gap_between(self.objective, self.lower_bound)


@dataclass
class ProgressMonitor:
    limit: float = math.inf
    listener: Callable[[Progress], None] | None = None
    began: float = field(default_factory=time.perf_counter)
    history: list[Progress] = field(default_factory=list)
    timed_out: bool = False  # whether the limit has cut anything short
    silent: bool = False
    most_cycles: float = math.inf  # of each search: a limit on effort that no clock affects

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self.began

    def is_past(self, share: float = 1.0) -> bool:
        """Whether this share of the limit is spent. Callers then stop what they are doing."""
        past = self.seconds >= share * self.limit
        self.timed_out |= past
        return past

    @contextmanager
    def shortened(self, share: float, silent: bool = False) -> Iterator[None]:
        """For a step that gets this share of the time left. A silent one's plans are not ours."""
        limit, timed_out, self.silent = self.limit, self.timed_out, silent
        self.limit = self.seconds + share * (limit - self.seconds)
        try:
            yield
        finally:
            self.limit, self.silent = limit, False
            self.timed_out = timed_out if silent else self.timed_out

    def rows(self) -> Floats:
        """The history as a plan keeps it."""
        return np.array([(p.seconds, p.objective, p.lower_bound) for p in self.history])

    def report(self, fraction: float, objective: float, lower_bound: float) -> None:
        if self.silent:
            return
        seconds = self.seconds
        before = self.history[-1].fraction if self.history else 0.0
        fraction = min(max(fraction, before, seconds / self.limit), 1.0)
        self.history.append(Progress(seconds, fraction, objective, lower_bound))
        if self.listener:
            self.listener(self.history[-1])
