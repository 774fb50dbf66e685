"""rffa:criticality"""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar, Final

from ...core import schema
from ...core.schema import Role
from ...core.text import tr
from ...core.worker.requests import CriticalityRequest
from ..common import compat, folders
from ..common.run import Run
from ..io.sources import chosen_field, read_layer
from ..parameters import declare
from ..parameters.declare import Parameter, basic
from ..parameters.saved_plan import plan_parameter
from ..parameters.solver import scheduler_parameter
from .base import Group, WorkerAlgorithm

_SCOPES: Final = "corridors", "lines", "stations"


class Criticality(WorkerAlgorithm):
    in_group = Group.ANALYSE
    tables: ClassVar = {"OUTPUT": schema.CRITICALITY}

    def displayName(self) -> str:
        return tr("Rank the cost of closures")

    def shortHelpString(self) -> str:
        return tr(
            "Shuts each corridor, line, station or hazard zone of a saved plan in turn, reroutes"
            " the freight under the plan's own settings, and ranks them by what that costs.\n"
            "Where freight is cut off, its price decides the cost. So assign the plan with"
            " realistic prices, and with unserved demand allowed.\n"
            "A national network takes many minutes. If you cancel, the same run later goes on from"
            " where it stopped."
        )

    def declared(self) -> Iterator[Parameter]:
        yield plan_parameter()
        scope = tr("A corridor runs between junctions, and is cut at its busiest line.")
        options = [tr("Each corridor"), tr("Each line"), tr("Each station")]
        yield basic(declare.choice("SCOPE", tr("What is lost"), scope, options))
        zones = tr("Polygons, such as flood zones. Each shuts the track that it touches.")
        yield basic(declare.layer("HAZARDS", tr("Or each hazard zone"), zones, compat.POLYGONS))
        label = tr("Hazard name field")
        names = tr("Polygons with one name are one hazard. Empty: they go by their feature ids.")
        yield basic(declare.field(Role.HAZARD_NAME.parameter, label, names, "HAZARDS"))
        label, top = tr("How many of the worst to value closely"), tr("0: all, which is slower.")
        yield basic(declare.number("TOP", label, top, 50, whole=True))
        limit = tr("Returns what is known so far. Empty or 0: none.")
        yield declare.number("TIME_LIMIT", tr("Time limit (s)"), limit)
        yield declare.number("THREADS", tr("Threads"), tr("Empty or 0: all cores."), whole=True)
        yield scheduler_parameter()
        label, losses = tr("Cost of closures"), tr("Each loss: its rank, its cost and its bounds.")
        yield declare.layer_output("OUTPUT", label, losses, compat.ANY_GEOMETRY, optional=False)
        yield declare.report_output(tr("One page with the findings, a map and the worst losses."))

    def numbers(self) -> dict[str, str]:
        return {"SCAN_SECONDS": tr("Seconds spent scanning")}

    def request(self, run: Run) -> CriticalityRequest:
        from ..parameters.recording import run_record

        hazards = None
        if (source := run.source("HAZARDS")) is not None:
            name = chosen_field(run, source, Role.HAZARD_NAME.parameter)
            hazards = read_layer(run, source, {Role.HAZARD_NAME.value: name} if name else {})
            run.warn_if_set(["SCOPE"], tr("With hazard zones, {settings} has no effect."))
        return CriticalityRequest(
            plan=run.file("PLAN"),
            scope=_SCOPES[run.choice("SCOPE")],
            hazards=hazards,
            top=run.whole_number("TOP") or 0,
            scheduler=run.text("SCHEDULER"),
            time_limit=run.number("TIME_LIMIT") or None,
            workers=run.whole_number("THREADS") or None,
            checkpoints=str(folders.profile() / "scans"),
            record=run_record(run),
        )
