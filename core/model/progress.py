"""How far a long run has come."""

from __future__ import annotations

import math
from typing import NamedTuple


class RunProgress(NamedTuple):
    """What a long run tells its ``on_progress``. A figure that it does not know is NaN."""

    seconds: float
    fraction: float  # of the run, roughly; it never falls
    seconds_left: float = math.nan
    done: int = 0  # steps: assignments, and a scan's screenings
    gap: float = math.nan  # of an assignment's best plan so far
    saving: float = math.nan  # of the best set of projects so far

    @property
    def solves(self) -> int:
        """``done``, by the name that callers of ``invest`` know."""
        return self.done
