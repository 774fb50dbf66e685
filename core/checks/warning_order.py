"""A run's warnings in order of harm, and the verdict that ends its log."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ..model.problem import Problem
from ..text import format_number, in_words, join_sentences, log, tr

_MOST_WARNINGS = 5  # the one that gathers the small matters included
_MOST_CAUSES = 3
SERIOUS_SHARE = 0.01  # of the demand: a fault with less at stake does not spoil a result


class HeldWarning(NamedTuple):
    text: str
    tonnes: float | None  # at stake; None for a small matter
    mend: str


class HeldWarnings(logging.Filter):
    """Keeps warnings back until it is known which matter most.

    Attributes:
        demand: The run's tonnes, once they are known.
    """

    def __init__(self) -> None:
        super().__init__()
        self.demand = 0.0
        self._all: dict[str, HeldWarning] = {}
        self._told: set[str] = set()

    def filter(self, record: logging.LogRecord) -> bool:
        if record.levelno < logging.WARNING or hasattr(record, "is_ranked"):
            return True
        text, facts = record.getMessage(), vars(record)
        self._all.setdefault(text, HeldWarning(text, facts.get("tonnes"), facts.get("mend", "")))
        return False

    @property
    def ranked(self) -> list[HeldWarning]:
        """Causes come before what may follow from them, and small matters before trifles."""
        least = SERIOUS_SHARE * self.demand

        def harm(each: HeldWarning) -> tuple[bool, float]:
            tonnes = least / 2 if each.tonnes is None else each.tonnes
            return bool(each.mend) and tonnes >= least, tonnes

        return sorted(self._all.values(), key=harm, reverse=True)

    @property
    def to_mend(self) -> list[HeldWarning]:
        return [each for each in self._serious if each.mend][:_MOST_CAUSES]

    @property
    def _serious(self) -> list[HeldWarning]:
        least = SERIOUS_SHARE * self.demand
        return [each for each in self.ranked if each.tonnes is not None and each.tonnes >= least]

    def tell_serious(self, problem: Problem) -> None:
        """Before the solve, which the user may then prefer to cancel."""
        self.demand = float(problem.demand.volume.sum() + problem.left_out.volume.sum())
        for each in self._serious[:_MOST_CAUSES]:
            self._tell(each.text)

    def tell_rest(self) -> None:
        """What is beyond the few that a reader takes in follows as plain lines, so none is lost."""
        left = [each.text for each in self.ranked if each.text not in self._told]
        room = max(_MOST_WARNINGS - len(self._told), 1)
        shown, gathered = (left, []) if len(left) <= room else (left[: room - 1], left[room - 1 :])
        for text in shown:
            self._tell(text)
        if gathered:
            text = tr("Further warnings ({count}) follow here, and are listed in the report.")
            self._tell(text.format(count=format_number(len(gathered))))
            for text in gathered:
                self._told.add(text)
                log.info("• %s", text)

    def verdict(self, is_solved: bool = True) -> str:
        """Whether the result, or else the input, can be used; and if not, what to mend."""
        if not self.to_mend:
            clean = tr("Verdict: the result can be used.")
            if not is_solved:
                clean = tr("Verdict: nothing was found that would spoil an assignment.")
            doubts = tr("Check that what the warnings say is what you mean.")
            return join_sentences([clean, doubts if self._all else ""])
        start = tr("Verdict: do not use this result yet.")
        if not is_solved:
            start = tr("Verdict: mend this before you assign.")
        causes = (self._in_verdict(at, each) for at, each in enumerate(self.to_mend, 1))
        return join_sentences([start, *causes])

    def conclude(self, is_solved: bool = True) -> None:
        self.tell_rest()
        (self._tell if self.to_mend else log.info)(self.verdict(is_solved))

    def _in_verdict(self, number: int, cause: HeldWarning) -> str:
        tonnes = min(cause.tonnes or 0, self.demand)
        text = tr("({number}) {mend}: {tonnes} t at stake.") if tonnes else tr("({number}) {mend}.")
        return text.format(number=number, mend=cause.mend, tonnes=in_words(tonnes))

    def _tell(self, text: str) -> None:
        self._told.add(text)
        log.warning(text, extra={"is_ranked": True})


@contextmanager
def holding_warnings() -> Iterator[HeldWarnings]:
    """If an error ends it, they are told first, as they may say why."""
    log.addFilter(held := HeldWarnings())
    try:
        yield held
    except Exception:
        held.tell_rest()
        raise
    finally:
        log.removeFilter(held)


@contextmanager
def silenced() -> Iterator[None]:
    """For a trial of other settings, of which the log should say nothing."""
    was_disabled, log.disabled = log.disabled, True
    try:
        yield
    finally:
        log.disabled = was_disabled
