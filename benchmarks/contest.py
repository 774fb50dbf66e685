"""Several contenders on one problem, one after another."""

from __future__ import annotations

import logging
from collections.abc import Mapping
from concurrent.futures.process import BrokenProcessPool
from typing import Callable, NamedTuple, Union

from ..core import Problem, RffaError
from ..core.model.plan import gap_between
from .isolation import in_own_process, with_peak_bytes
from .outcome import Outcome, Quality, evaluate
from .sweep import sweep_seconds

log = logging.getLogger(__name__)


class Absence(NamedTuple):
    reason: str


class Finish(NamedTuple):
    outcome: Outcome
    quality: Quality
    peak_bytes: int


Entrant = Union[Callable[[Problem], Outcome], Absence]


class Contest(NamedTuple):
    title: str
    problem: Problem
    sweep_seconds: float
    results: dict[str, Finish | Absence]  # by the contender's name

    @property
    def finishes(self) -> dict[str, Finish]:
        return {name: result for name, result in self.results.items() if isinstance(result, Finish)}

    def gap(self, objective: float) -> float:
        """Above the best lower bound that any contender proved."""
        return gap_between(objective, max(each.outcome.bound for each in self.finishes.values()))


def hold_contest(title: str, problem: Problem, entrants: Mapping[str, Entrant]) -> Contest:
    results = {}
    for name, entrant in entrants.items():
        log.info("%s: %s", title, name)
        results[name] = _result_of(entrant, problem)
    return Contest(title, problem, sweep_seconds(problem), results)


def _result_of(entrant: Entrant, problem: Problem) -> Finish | Absence:
    if isinstance(entrant, Absence):
        return entrant
    try:
        outcome, peak_bytes = in_own_process(with_peak_bytes, entrant, problem)
    except (RffaError, BrokenProcessPool) as error:  # no plan in time, or not enough memory
        log.warning("Failed: %s", error)
        return Absence(f"failed: {error}")
    return Finish(outcome, evaluate(problem, outcome), peak_bytes)
