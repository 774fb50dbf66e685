"""rffa:assign"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, ClassVar

from qgis.core import QgsProcessingUtils

from ...core import schema
from ...core.text import tr
from ...core.worker.requests import AssignRequest
from ..common import compat
from ..common.run import Run
from ..parameters import declare
from ..parameters.declare import Parameter
from ..parameters.demand import demand_input, demand_parameters
from ..parameters.future import future_input, future_parameters
from ..parameters.network import network_input, network_parameters
from ..parameters.saved_plan import PLAN_PROPERTY
from ..parameters.settings_output import settings_output
from ..parameters.solver import solver_options, solver_parameters
from .base import Group, WorkerAlgorithm

if TYPE_CHECKING:
    from ..io.kept_fields import KeptFields


class Assign(WorkerAlgorithm):
    in_group = Group.ASSIGN
    tables: ClassVar = {
        "FLOWS": schema.FLOWS,
        "TREES": schema.TREES,
        "SHIPMENTS": schema.SHIPMENTS,
        "COMMODITY_FLOWS": schema.COMMODITY_FLOWS,
        "STATION_FLOWS": schema.STATION_FLOWS,
    }

    def displayName(self) -> str:
        return tr("Assign rail freight")

    def shortHelpString(self) -> str:
        return tr(
            "Routes freight over a rail network at close to the least cost that its capacities"
            " allow. As in a real yard,"
            " all freight at one station for one destination leaves by the same line,"
            " so the routes to each destination form a tree.\n"
            "Choose the lines, the stations and the demand. Fields with obvious names are found by"
            " themselves, and the log says which. Demand and capacity need the same unit, such as"
            " tonnes a year.\n"
            "Every run proves how near to optimal its plan is: with a gap of 0.001, no plan is"
            " more than 0.1% cheaper. Where single flows are large beside the capacities, even"
            " the best plan can have a wide gap, and the log says so. A link's price is a guide to"
            " what its capacity is worth, not exactly what a tonne more would save.\n"
            "To try it, run “Create sample data” first."
        )

    def declared(self) -> Iterator[Parameter]:
        yield from network_parameters()
        yield from demand_parameters()
        yield from declare.under(tr("Future year and network"), future_parameters())
        yield from solver_parameters()
        yield from declare.under(tr("Outputs"), _output_settings())
        flows = tr(
            "Each open direction of each line, with its volume, load and price. Its line_id is"
            " QGIS's feature id of the line ($id), not one of the line's fields."
        )
        yield declare.layer_output("FLOWS", tr("Flows"), flows, optional=False)
        trees = tr("The routes to the largest destinations, with the tonnes on each arc.")
        yield declare.layer_output("TREES", tr("Destination trees"), trees)
        pairs = tr(
            "A row for each pair, those left out too: what was served, and over what distance."
        )
        yield declare.layer_output(
            "SHIPMENTS", tr("Shipments"), pairs, compat.ANY_TABLE, by_default=False
        )
        kinds = tr("Each arc and each commodity that moves on it, loaded or empty.")
        yield declare.layer_output(
            "COMMODITY_FLOWS", tr("Commodity flows"), kinds, by_default=False
        )
        stations = tr("What each station loads, unloads, passes on and transfers, with its limits.")
        yield declare.layer_output(
            "STATION_FLOWS", tr("Station flows"), stations, compat.POINTS, by_default=False
        )
        plan = tr(
            "The whole result in one file, for analysis and what-if runs without a new solve."
        )
        yield declare.file_output("PLAN", tr("Plan"), plan, declare.plan_files())
        yield declare.report_output(tr("One page with the key figures, a map and the bottlenecks."))
        yield settings_output()

    def numbers(self) -> dict[str, str]:
        return {
            "OBJECTIVE": tr("Objective: transport cost and penalties"),
            "TRANSPORT_COST": tr("Transport cost"),
            "TOTAL_COST": tr("Total cost, with the tonnes that have no path"),
            "AVERAGE_KM": tr("Average haul (km)"),
            "LOWER_BOUND": tr("Lower bound on the objective"),
            "GAP": tr("Gap to the lower bound"),
            "OVERLOAD": tr("Tonnes over capacity"),
            "UNSERVED": tr("Tonnes unserved"),
            "UNROUTABLE": tr("Tonnes with no path"),
            "SOLVE_SECONDS": tr("Seconds spent solving"),
        }

    def kept_fields(self, run: Run) -> dict[str, KeptFields | None]:
        from ..io.kept_fields import read_kept_fields

        return {"FLOWS": read_kept_fields(run)}

    def style_outputs(self, results: dict[str, Any], run: Run) -> None:
        from ..results.apply import load_unticked

        super().style_outputs(results, run)
        flows = QgsProcessingUtils.mapLayerFromString(results["FLOWS"], run.context, False)
        if flows is not None:
            flows.setCustomProperty(PLAN_PROPERTY, results.get("PLAN", ""))
        for name in results.keys() & {"TREES", "COMMODITY_FLOWS"}:
            # Their bands would show from beneath the flows.
            if all(map(run.context.willLoadLayerOnCompletion, (results["FLOWS"], results[name]))):
                load_unticked(results[name], run.context)

    def request(self, run: Run) -> AssignRequest:
        return assign_request(run)


def assign_request(run: Run) -> AssignRequest:
    from ..parameters.recording import run_record

    if not run.is_given("TREES"):
        run.warn_if_set(["TREE_COUNT"], tr("{settings}: no effect without the trees' output."))
    return AssignRequest(
        demand=demand_input(run),
        options=solver_options(run),
        start_plan=run.file("START_PLAN"),
        network=network_input(run),
        tree_count=run.whole_number("TREE_COUNT") or 0,
        record=run_record(run),
        wanted=run.wanted_outputs(),
        future=future_input(run),
    )


def _output_settings() -> Iterator[Parameter]:
    count = tr("How many of the largest destinations get a tree in the output. 0: all.")
    yield declare.number("TREE_COUNT", tr("Number of trees"), count, 10, whole=True)
    kept = tr(
        "Fields of the lines to copy into the flows, such as your own id. A name that the flows"
        " already use gets “src_” in front."
    )
    yield declare.fields("KEEP_FIELDS", tr("Fields of the lines to keep"), kept, "LINES")
