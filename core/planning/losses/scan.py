"""The order of work in a scan: screen every loss, then give a what-if to the worst."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from statistics import fmean, median
from typing import Callable, NamedTuple

from ...arrays import Ints
from ...model.options import Method
from ...model.progress import RunProgress
from ..runners.runner import Runner
from .journal import Journal
from .outcomes import Base, Closure, LossOutcome, what_if
from .screening import screen

_CLOSE = 0.01  # of its cost: bounds this near to each other need no more work
# Where a cost lies between its screening's bounds, on a logarithmic scale. Between 10 and 10,000
# the estimate is 100, and 1,000 if it is unlucky.
_USUAL, _UNLUCKY = 1 / 3, 2 / 3
_SCREENINGS_A_WHAT_IF = 30  # that take as long as one what-if: a guess until one has been timed
_NEARLY_DONE = 0.95  # another round may always follow

Valuing = Callable[[Base, Closure], LossOutcome]  # screen or what_if
Keys = list[str]


class Value(NamedTuple):
    """What is known of one loss. All is NaN if time ran out before its turn.

    An estimate has no ``lost`` or ``extra_tkm``.
    """

    cost: float = math.nan
    cost_low: float = math.nan
    cost_high: float = math.nan
    lost: float = math.nan
    cut_off: float = math.nan
    extra_tkm: float = math.nan
    estimated: bool = True


class Scan:
    """Values losses in rounds, of which each depends on earlier results and never on timing.

    ``closures`` has the arcs that each loss shuts, by a key for the journal, the busiest first.
    """

    def __init__(self, base: Base, closures: dict[str, Ints], top: int, journal: Journal) -> None:
        self._base, self._closures, self._journal = base.plan, closures, journal
        self._before = base.outcome
        self._top = min(top or len(closures), len(closures))
        self._optimises = base.plan.options.method == Method.PRICE_GUIDED
        self._fraction, self._began = 0.0, time.perf_counter()
        self._waiting: dict[Valuing, int] = {screen: 0, what_if: self._top}
        self.task_seconds: list[list[float]] = []  # by round
        self._seconds: dict[Valuing, list[float]] = {screen: [], what_if: []}

    def run(
        self,
        runner: Runner[Base],
        deadline: float,
        on_progress: Callable[[RunProgress], None] | None,
    ) -> bool:
        """Whether it came to its end in time."""
        for task, keys in self._rounds():
            keys = [key for key in keys if not self._outcome(task, key)]
            self._waiting[task] = len(keys)

            def record(
                index: int, outcome: LossOutcome, task: Valuing = task, keys: Keys = keys
            ) -> None:
                self._journal.add(f"{task.__name__} {keys[index]}", outcome)
                self._waiting[task] -= 1
                self._seconds[task].append(outcome.seconds)
                if on_progress:
                    on_progress(self._progress(runner.workers, deadline))

            closures = [Closure(self._closures[key], self._target_gap(key)) for key in keys]
            outcomes = runner.map_until(deadline, task, closures, record)
            self.task_seconds.append([outcomes[index].seconds for index in sorted(outcomes)])
            if len(outcomes) < len(keys):
                return False
        return True

    def value(self, key: str, share: float = _USUAL, searched: bool = True) -> Value:
        """From its screening and, if it has one and ``searched``, its what-if."""
        if not (best := self._outcome(screen, key)):
            return Value()
        if found := searched and self._outcome(what_if, key):
            bound = max(best.bound, found.bound)
            return self._value_of(min(found, best) if self._optimises else found, bound)
        value = self._value_of(best, best.bound)
        is_close = self._optimises and best.total_cost - best.bound <= _CLOSE * abs(value.cost)
        if is_close or len(self._closures[key]) == self._base.problem.network.arc_count:
            return value
        # No plan has the estimated cost, so no tonnes or tonne-km belong with it.
        cost = _between(best.bound - self._before.bound, value.cost, share)
        return value._replace(
            cost=self._held(cost, value), lost=math.nan, extra_tkm=math.nan, estimated=True
        )

    def _value_of(self, after: LossOutcome, bound: float) -> Value:
        before = self._before
        lost = max(before.served - after.served, after.cut_off)
        value = Value(
            cost_low=min(bound, after.total_cost) - before.total_cost,
            cost_high=after.total_cost - min(before.bound, before.total_cost),
            lost=lost if lost > 1e-9 * before.served else after.cut_off,
            cut_off=after.cut_off,
            extra_tkm=after.tonne_km - before.tonne_km,
            estimated=False,
        )
        return value._replace(cost=self._held(after.total_cost - before.total_cost, value))

    def _held(self, cost: float, value: Value) -> float:
        """Within the bounds, and no gain where the search was only luckier than the base's."""
        if self._optimises and (self._base.options.shortage or not value.cut_off):
            cost = max(cost, 0.0)
        return min(max(cost, value.cost_low), value.cost_high)

    @property
    def idle_value(self) -> Value:
        """Of a loss that nothing runs on, which leaves the base's plan and its bound standing."""
        margin = max(self._before.total_cost - self._before.bound, 0.0)
        return Value(0.0, -margin, margin, 0.0, 0.0, 0.0, estimated=False)

    def _outcome(self, task: Valuing, key: str) -> LossOutcome | None:
        return self._journal.outcomes.get(f"{task.__name__} {key}")

    def _rounds(self) -> Iterator[tuple[Valuing, Keys]]:
        """Each is chosen by the rounds before it alone, so a resumed scan takes the same course."""
        yield screen, list(self._closures)
        chosen: set[str] = set()
        has_tried_outsiders = False
        while True:
            values = {key: self.value(key, searched=key in chosen) for key in self._closures}
            worst = sorted(values, key=lambda key: -values[key].cost)[: self._top]
            keys = [key for key in worst if values[key].estimated]
            if worst and not keys and not has_tried_outsiders:
                keys, has_tried_outsiders = self._outsiders(values, values[worst[-1]].cost), True
            if not keys:
                return
            yield what_if, keys
            chosen.update(keys)

    def _outsiders(self, values: dict[str, Value], least: float) -> Keys:
        """The likeliest of the estimates to be so far out that they belong among the worst."""
        estimates = (key for key, value in values.items() if value.estimated)
        costs = {key: self.value(key, _UNLUCKY, searched=False).cost for key in estimates}
        above = sorted((key for key in costs if costs[key] > least), key=lambda key: -costs[key])
        return above[: self._top // 2 + 1]

    def _target_gap(self, key: str) -> float:
        """A large loss is known well enough long before its plan is as good as the base."""
        screened = self._outcome(screen, key)
        if not screened or screened.bound <= self._before.total_cost:
            return 0.0
        return _CLOSE * (1 - self._before.total_cost / screened.bound)

    def _progress(self, workers: int, deadline: float) -> RunProgress:
        screening = median(self._seconds[screen] or [0.0])  # a worker's first loads the solver
        searching = fmean(self._seconds[what_if] or [_SCREENINGS_A_WHAT_IF * screening])
        work = self._waiting[screen] * screening + self._waiting[what_if] * searching
        now = time.perf_counter()
        left, spent = max(min(work / workers, deadline - now), 0.0), now - self._began
        self._fraction = max(self._fraction, min(spent / (spent + left), _NEARLY_DONE))
        return RunProgress(spent, self._fraction, left, len(self._journal.outcomes))


def _between(least: float, most: float, share: float) -> float:
    if least >= most:
        return most
    return float(least * (most / least) ** share if least > 0 else least + share * (most - least))
