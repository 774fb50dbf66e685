"""rffa:invest"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, ClassVar

from qgis.core import QgsProcessingOutputString

from ...core import schema
from ...core.errors import InputError
from ...core.schema import PROJECT_ROLES, Role
from ...core.text import tr
from ...core.worker.requests import InvestRequest
from ..common import compat
from ..common.run import Run
from ..parameters import declare
from ..parameters.declare import Parameter, basic, under
from ..parameters.future import project_fields
from ..parameters.money import money_parameters
from ..parameters.solver import scheduler_parameter
from .assign import Assign, assign_request


class Invest(Assign):
    tables: ClassVar = {**Assign.tables, "PROJECTS": schema.PROJECTS, "CURVE": schema.CURVE}

    def displayName(self) -> str:
        return tr("Choose projects for a budget")

    def shortHelpString(self) -> str:
        return tr(
            "Finds the set of upgrades and new lines that saves most within a budget, and proves a"
            " limit on what any affordable set could save. Projects are judged together, as one"
            " may be worthless without another, or needless beside it.\n"
            "Give each candidate line its project's name, its part of the cost, and its capacity"
            " once built. A new line is one whose capacity today is 0. All else is as in “Assign"
            " rail freight”, whose outputs are those of the chosen network.\n"
            "It solves the assignment about twice for each project, and up to a hundred times more."
        )

    def declared(self) -> Iterator[Parameter]:
        assigning = {parameter.name(): parameter for parameter in super().declared()}
        for name in ("BUILD", Role.PROJECT.parameter, Role.NEW_CAPACITY.parameter):
            del assigning[name]  # it chooses what to build, and has these fields among its own
        assigning["SHORTAGE"].setDefaultValue(1)
        limit = tr(
            "For the whole search, which then returns the best set so far. Empty or 0: none."
        )
        assigning["TIME_LIMIT"].setHelp(limit)
        report = tr("One page on what to build and why, with a map and the curve of savings.")
        assigning["REPORT"].setHelp(report)
        yield from map(assigning.pop, ("SETTINGS", "LINES"))
        yield from under(tr("Projects"), _project_parameters())  # on the dialog's first screen
        yield from (each for each in assigning.values() if not each.isDestination())
        yield from under(tr("Prices"), money_parameters())
        yield from under(tr("Search"), [scheduler_parameter()])
        each = tr("Each project with its cost, whether it is chosen, and what it saves.")
        yield declare.layer_output("PROJECTS", tr("Projects"), each)
        curve = tr("For each step of the budget: the best set, its saving and the proved limit.")
        yield declare.layer_output(
            "CURVE", tr("Saving by budget"), curve, compat.ANY_TABLE, by_default=False
        )
        yield from (each for each in assigning.values() if each.isDestination())

    def initAlgorithm(self, configuration: Any = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputString("CHOSEN", tr("Chosen projects")))

    def numbers(self) -> dict[str, str]:
        return {
            "SPENT": tr("Cost of the chosen projects"),
            "SAVING": tr("Fall in the total cost"),
            "SAVING_BOUND": tr("Proved limit on the saving of any affordable set"),
            **super().numbers(),
        }

    def request(self, run: Run) -> InvestRequest:  # type: ignore[override]
        for name in (*(role.parameter for role in PROJECT_ROLES), "BUDGET"):
            if not run.is_given(name):
                raise InputError(tr("Choose {parameter}.").format(parameter=run.label(name)))
        if not run.number("MONEY_PER_COST"):
            run.warn_if_set(["CURRENCY"], tr("{settings}: no effect without MONEY_PER_COST."))
        return InvestRequest(
            assignment=assign_request(run),
            budget=run.number_or_default("BUDGET"),
            required=run.text("REQUIRED"),
            excluded=run.text("EXCLUDED"),
            budget_steps=run.whole_number("BUDGET_STEPS") or 1,
            scheduler=run.text("SCHEDULER"),
            money_per_cost=run.number("MONEY_PER_COST") or None,
            currency=run.text("CURRENCY").strip(),
        )


def _project_parameters() -> Iterator[Parameter]:
    yield from map(basic, project_fields(*PROJECT_ROLES))
    yield basic(declare.number("BUDGET", tr("Budget"), tr("In the unit of the projects' costs.")))
    steps = tr(
        "Above 1, also solves for so many equal steps up to the budget, for a curve of savings."
    )
    yield basic(
        declare.optional(declare.number("BUDGET_STEPS", tr("Budget steps"), steps, 1, whole=True))
    )
    names = tr("Names of projects, separated by semicolons.")
    yield declare.text("REQUIRED", tr("Required projects"), names)
    yield declare.text("EXCLUDED", tr("Excluded projects"), names)
