"""The answer to what a budget should buy, as figures, tables and sentences."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...model.plan import Plan
from ...model.shapes import grouped
from ...model.table import Table, output_table
from ...schema import CURVE, PROJECTS
from ...text import format_list, format_number, format_percent, tr
from .candidates import NO_PROJECT, Projects

_AS_GOOD = 1e-4  # of a saving
_WIDE = 0.1


class CurvePoint(NamedTuple):
    budget: float
    chosen: Flags
    saving: float
    bound: float  # no set within this budget saves more


@dataclass(frozen=True, eq=False, repr=False)
class Investment:
    """What ``invest`` gives. A saving is a fall in ``Plan.total_cost``.

    Attributes:
        projects: The candidates.
        base: The plan with nothing built.
        plan: The plan with the chosen projects built.
        alone: By project, its saving if built alone. NaN if time ran out first.
        within: By project, what the chosen set would lose without it, or gain with it.
        points: The best set for each step of the budget. ``curve`` gives them as a table.
        precision: The gap to which most sets were solved. ``alone`` and ``within`` are uncertain
            by about this share of the total cost.
        solves: How many assignments were solved.
        seconds: Spent on the whole search.
        timed_out: Whether the time limit cut it short.
        task_seconds: For each round of solves that ran side by side, the time of each.
        runner_seconds: The part of ``seconds`` that those rounds took.
        money_per_cost: What one unit of cost is worth, or None. With it, the report also gives
            savings in money.
        currency: That money's label.
    """

    projects: Projects
    base: Plan
    plan: Plan
    alone: Floats
    within: Floats
    points: list[CurvePoint]
    precision: float
    solves: int
    seconds: float
    timed_out: bool
    task_seconds: list[list[float]]
    runner_seconds: float
    money_per_cost: float | None = None
    currency: str = ""

    def __repr__(self) -> str:
        spent, saving, bound = map(format_number, (self.spent, self.saving, self.saving_bound))
        count = f"{self.is_chosen.sum()} of {len(self.projects)} projects"
        return f"<Investment of {spent} in {count}: saves {saving}, and none more than {bound}>"

    @property
    def budget(self) -> float:
        """As it was given."""
        return self.points[-1].budget

    @property
    def is_chosen(self) -> Flags:
        """By project."""
        return self.points[-1].chosen

    @property
    def chosen(self) -> list[str]:
        """The names of the projects to build."""
        return [str(name) for name in self.projects.name[self.is_chosen]]

    @property
    def spent(self) -> float:
        """What they cost."""
        return float(self.projects.cost[self.is_chosen].sum())

    @property
    def saving(self) -> float:
        """What they save together."""
        return self.points[-1].saving

    @property
    def saving_bound(self) -> float:
        """It is proved that no affordable set saves more."""
        return self.points[-1].bound

    def table(self) -> Table:
        """The ``PROJECTS`` of ``rffa:invest``: a row for each, with all of its lines."""
        projects, shapes = self.projects, self.projects.problem.network.shapes
        arcs = one_direction(projects)
        return output_table(
            PROJECTS,
            shapes and grouped(shapes.take(arcs), projects.of_arc[arcs], len(projects)),
            project=projects.name,
            cost=projects.cost,
            chosen=self.is_chosen.astype(np.int64),
            alone=self.alone,
            within=self.within,
        )

    def curve(self) -> Table:
        """The ``CURVE`` of ``rffa:invest``: a row for each step of the budget."""
        budget, chosen, saving, bound = map(np.array, zip(*self.points))
        names = np.array(["; ".join(self.projects.name[each]) for each in chosen], str)
        spent = np.array([self.projects.cost[each].sum() for each in chosen])
        return output_table(
            CURVE, budget=budget, spent=spent, saving=saving, bound=bound, projects=names
        )


def one_direction(projects: Projects) -> Ints:
    """The projects' arcs, without the second of two that run on the same track."""
    network, arcs = projects.problem.network, np.flatnonzero(projects.of_arc != NO_PROJECT)
    ends = np.sort([network.tail[arcs], network.head[arcs]], axis=0)
    keys = np.vstack([ends, network.line_id[arcs], network.length_km[arcs]])
    firsts: Ints = arcs[np.sort(np.unique(keys, axis=1, return_index=True)[1])]
    return firsts


def investment_sentences(
    result: Investment, write: Callable[[float], str] = format_number
) -> list[str]:
    sentences = [*_choice_sentences(result, write), _proof_sentence(result, write)]
    if (rate := result.money_per_cost) and result.chosen:
        text = tr(
            "In money, it saves {saving} over the demand's period; no set saves over {bound}."
        )
        saving, bound = (
            f"{write(rate * each)} {result.currency}".strip()
            for each in (result.saving, result.saving_bound)
        )
        sentences.append(text.format(saving=saving, bound=bound))
    return sentences


def _choice_sentences(result: Investment, write: Callable[[float], str]) -> list[str]:
    budget, base, plan = write(result.budget), result.base, result.plan
    if not result.chosen:
        text = tr(
            "Build nothing: no projects were found that save anything within a budget of {budget}."
        )
        return [text.format(budget=budget)]
    order = np.argsort(-result.within[result.is_chosen], kind="stable")
    choice = tr(
        "Build {count} of the {total} projects, for {spent} of the budget of {budget}: {names}."
    ).format(
        count=len(order),
        total=len(result.projects),
        spent=write(result.spent),
        budget=budget,
        names=format_list(np.array(result.chosen)[order], 12),
    )
    saving = tr("That saves {saving}, or {share} of today's total cost.").format(
        saving=write(result.saving), share=format_percent(result.saving / (base.total_cost or 1))
    )
    more = tr("The railway then carries {tonnes} t more.")
    gained = base.lost - plan.lost
    return [choice, saving, *([more.format(tonnes=write(gained))] if gained >= 1 else [])]


def _proof_sentence(result: Investment, write: Callable[[float], str]) -> str:
    if result.saving_bound - result.saving <= _AS_GOOD * abs(result.saving):
        return tr("It is proved that no affordable set saves more.")
    text = tr("It is proved that no affordable set saves more than {bound}.")
    return text.format(bound=write(result.saving_bound))


def _holds_penalties(result: Investment) -> bool:
    """Whether some of the saving is overload, or freight priced above any route, as by default."""
    plans, problem = (result.base, result.plan), result.projects.problem
    is_unpriced = problem.unserved_price >= problem.cost_ceiling * (1 - _AS_GOOD)
    unpriced = (plan.served[is_unpriced].sum() for plan in plans)
    return any(plan.overload for plan in plans) or not np.isclose(*unpriced)


def investment_warnings(result: Investment) -> list[str]:
    warnings = []
    if result.money_per_cost and _holds_penalties(result):
        warnings.append(
            tr(
                "The saving includes penalties, which are not money. For a true sum, let demand go"
                " unserved (SHORTAGE=1), and give all of it a price."
            )
        )
    if result.timed_out:
        warnings.append(
            tr(
                "The time limit cut the search short. The limit on the saving still holds, but a"
                " better set may exist, and projects that were not valued have empty figures."
            )
        )
    elif result.chosen and result.saving_bound - result.saving > _WIDE * abs(result.saving):
        warnings.append(
            tr(
                "The proved limit is well above the saving. It allows for splitting flows, so it is"
                " loose where they are large beside the capacities, or where savings are small"
                " beside the assignments' own gaps."
            )
        )
    harmful = (result.alone < 0) | (result.within < 0)
    if harmful.any() and not result.plan.options.shortage:
        text = tr(
            "These projects raise the total cost by connecting freight, as a tonne on overloaded"
            " lines costs more than its price: {names}. Choose “Leave demand unserved”"
            " (SHORTAGE=1)."
        )
        warnings.append(text.format(names=format_list(result.projects.name[harmful])))
    return warnings
