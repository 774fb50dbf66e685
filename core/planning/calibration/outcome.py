"""What a calibration came to, in figures and in words."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...analysis.summary import NumberFormat
from ...analysis.validation.fit import fit_of
from ...analysis.validation.sentences import fit_warnings, format_r2
from ...analysis.validation.validate import Validation
from ...arrays import Flags, Floats
from ...model.settings import CalibrationSettings
from ...text import format_list, format_number, format_percent, tr

_FEW_CORRIDORS = 20
_NOTICEABLE = 0.05  # of the counted traffic
_AT_LIMIT = 0.999


@dataclass(frozen=True, eq=False)
class Outcome:
    settings: CalibrationSettings  # with the greatest factor that was in force
    before: Validation
    after: Validation
    held_out: Floats  # by count
    corridors: int

    def r2s(self, rows: Flags) -> tuple[float, float, float]:
        """Before, after and held out."""
        figures = self.before.modelled, self.after.modelled, self.held_out
        observed = self.before.observed[rows]
        before, after, held_out = (fit_of(observed, each[rows]).r2 for each in figures)
        return before, after, held_out

    @property
    def values(self) -> tuple[Floats, Floats]:
        """Each train load or each pair's volume, before and after."""
        one, other = self.before.plan.problem, self.after.plan.problem
        if self.settings.fit == "train_loads":
            return one.freight.train_t, other.freight.train_t
        return one.demand.volume, other.demand.volume


def outcome_sentences(outcome: Outcome, write: NumberFormat = format_number) -> list[str]:
    before, after = outcome.before, outcome.after
    text = tr(
        "The fit takes r² from {before} to {after}. On corridors that it did not see, r² is"
        " {held_out}: expect that of a line with no count."
    )
    r2 = dict(zip(("before", "after", "held_out"), map(format_r2, outcome.r2s(~before.suspect))))
    sentences = [text.format(**r2)]
    if count := before.suspect.sum():
        text = tr(
            "These figures leave out the suspect counts ({count}). On all counts, r² goes from"
            " {before} to {after}."
        )
        r2 = {"before": format_r2(before.fit.r2), "after": format_r2(after.fit.r2)}
        sentences.append(text.format(count=format_number(count), **r2))
    text = tr("The plan had {before} of the counted traffic, and now has {after}.")
    was, now = (format_percent(each.trusted_fit.ratio) for each in (before, after))
    sentences.append(text.format(before=was, after=now))
    sentences.append(_change_sentence(outcome, write))
    for text, one, other in (
        (
            tr("Overload goes from {before} t to {after} t."),
            before.plan.overload,
            after.plan.overload,
        ),
        (
            tr("Unserved demand goes from {before} t to {after} t."),
            before.plan.unserved,
            after.plan.unserved,
        ),
    ):
        if one or other:
            sentences.append(text.format(before=write(one), after=write(other)))
    return sentences


def _change_sentence(outcome: Outcome, write: NumberFormat) -> str:
    one, other = outcome.before.plan, outcome.after.plan
    if outcome.settings.fit == "train_loads":
        text = tr("The mean train load goes from {before} t to {after} t.")
        return text.format(
            before=write(one.problem.mean_train), after=write(other.problem.mean_train)
        )
    was, now = (float(each.sum()) for each in outcome.values)
    text = tr(
        "The demand goes from {before} t to {after} t, and its average haul from {was} km"
        " to {now} km."
    )
    hauls = {"was": write(one.average_km), "now": write(other.average_km)}
    return text.format(before=write(was), after=write(now), **hauls)


def outcome_warnings(outcome: Outcome) -> Iterator[str]:
    yield from fit_warnings(outcome.before)
    before, _, held_out = outcome.r2s(~outcome.before.suspect)
    if not held_out > before:
        yield tr(
            "The fit is no better than the given plan on corridors that it did not see. So it may"
            " only repeat the counts' errors: look for the cause in the routes, the costs or the"
            " counts before you use it."
        )
    if outcome.corridors < _FEW_CORRIDORS:
        text = tr("There are few counts: they lie on {count} corridors, so every r² is rough.")
        yield text.format(count=outcome.corridors)
    after = outcome.after
    counted = after.observed * ~after.suspect
    if (unreached := counted[after.modelled == 0].sum() / counted.sum()) > _NOTICEABLE:
        text = tr(
            "{share} of the counted traffic is on lines that the plan does not use, which no fit"
            " can mend. Check their costs and the demand, or give ROUTES."
        )
        yield text.format(share=format_percent(unreached))
    yield from _at_the_limit(outcome)


def _at_the_limit(outcome: Outcome) -> Iterator[str]:
    (was, now), most = outcome.values, outcome.settings.max_factor or np.inf
    is_held = np.maximum(was, now) > _AT_LIMIT * most * np.minimum(was, now)
    if outcome.settings.fit == "train_loads" and is_held.any():
        text = tr(
            "These train loads change by the most that MAX_FACTOR allows: {names}. Their counts may"
            " include other trains, or their demand may be wrong."
        )
        names = outcome.before.plan.problem.freight.name[is_held]
        yield text.format(names=format_list(name or tr("All freight") for name in names))
