"""rffa:calibrate"""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from ...core import schema
from ...core.model.settings import CalibrationSettings
from ...core.text import tr
from ...core.worker.requests import CalibrateRequest
from ..common import compat
from ..common.run import Run
from ..io.sources import read_input
from ..parameters import declare
from ..parameters.counts import count_parameters, counts_request, groups_output
from ..parameters.declare import Parameter, basic
from .base import Group, WorkerAlgorithm


class Calibrate(WorkerAlgorithm):
    in_group = Group.ANALYSE
    tables: ClassVar = {"COUNTS": schema.VALIDATION, "GROUPS": schema.GROUP_FITS}

    def displayName(self) -> str:
        return tr("Calibrate a plan to counts")

    def shortHelpString(self) -> str:
        return tr(
            "Fits the train loads or the demand of a saved plan to counts, and gives a table for"
            " “Assign rail freight”. Suspect counts are left out.\n"
            "Fit the train loads if the demand comes from waybills. Fit the demand if it is an"
            " estimate, such as from station totals.\n"
            "A fit always improves what it was fitted to, so judge it by the r² on corridors that"
            " it did not see. It solves the assignment up to 15 times."
        )

    def declared(self) -> Iterator[Parameter]:
        yield from count_parameters()
        yield from _fit_parameters()
        table = tr("The commodities with their new train loads, or the new demand.")
        yield declare.layer_output(
            "OUTPUT", tr("Fitted table"), table, compat.ANY_TABLE, optional=False
        )
        arcs = tr("Each open arc with a count: what was observed, and modelled before and after.")
        yield declare.layer_output("COUNTS", tr("Fitted plan against counts"), arcs)
        yield groups_output()
        plan = tr("The assignment with the fitted table.")
        yield declare.file_output("PLAN_OUTPUT", tr("Fitted plan"), plan, declare.plan_files())
        yield declare.report_output(
            tr("One page with the fit before and after, the largest changes and a map.")
        )

    def numbers(self) -> dict[str, str]:
        return {
            "R2_BEFORE": tr("r² without suspects, before the fit"),
            "R2": tr("r² without suspects"),
            "R2_HELD_OUT": tr("r² without suspects, on corridors left out of the fit"),
            "SUSPECTS": tr("Suspect counts"),
            "R2_ALL_BEFORE": tr("r² on all counts, before the fit"),
            "R2_ALL": tr("r² on all counts"),
            "OVERLOAD_BEFORE": tr("Tonnes over capacity, before the fit"),
            "OVERLOAD": tr("Tonnes over capacity"),
        }

    def request(self, run: Run) -> CalibrateRequest:
        of_demand, commodities = run.choice("FIT") == 1, None
        idle = "COMMODITIES" if of_demand else "KEEP_TOTALS"
        run.warn_if_set([idle], tr("{settings}: no effect on this kind of fit."))
        if run.is_given("COMMODITIES") and not of_demand:
            commodities = read_input(run, "COMMODITIES", {}, features=False)
        settings = CalibrationSettings(
            fit="demand" if of_demand else "train_loads",
            max_factor=run.number("MAX_FACTOR") or None,
            keep_totals=run.flag("KEEP_TOTALS"),
            use_suspects=run.flag("USE_SUSPECTS"),
        )
        return CalibrateRequest(counts_request(run), settings, commodities)


def _fit_parameters() -> Iterator[Parameter]:
    which = tr("Train loads need counts of trains. The demand can be fitted to trains or tonnes.")
    yield basic(declare.choice("FIT", tr("What to fit"), which, [tr("Train loads"), tr("Demand")]))
    table = tr("The one that the plan was made from. It comes back whole, with new train loads.")
    yield basic(declare.layer("COMMODITIES", tr("Commodities table"), table))
    most = tr(
        "The most by which a figure changes, up or down. Empty: 3 for train loads, and no limit"
        " for demand."
    )
    yield declare.number("MAX_FACTOR", tr("Greatest factor"), most)
    totals = tr("Each station still sends and receives the same tonnes of each commodity.")
    yield declare.flag("KEEP_TOTALS", tr("Keep the stations' totals"), totals)
    suspects = tr("Fit to the counts that contradict those around them too.")
    yield declare.flag("USE_SUSPECTS", tr("Use suspect counts"), suspects)
