"""The assignment, from layers to layers."""

from __future__ import annotations

from typing import Callable

from ...analysis.results import commodity_flow_parts, flows, shipment_parts
from ...analysis.station_flows import station_flows
from ...analysis.summary import balance, log_result_warnings, result_sentences
from ...analysis.trees import destination_trees, largest_destinations
from ...checks.warning_order import HeldWarnings, holding_warnings
from ...model.options import Method, Options
from ...model.plan import Plan
from ...model.progress import RunProgress
from ...report.assignment import assignment_page
from ...report.html import page_bytes
from ...report.run_record import run_section
from ...solver.common.progress import Progress
from ...solver.planfile import load_plan
from ...solver.precompile import precompile
from ...solver.solve import solve
from ...text import format_percent, log, tr
from ..channel import Sender
from ..inputs import as_built, in_its_year, problem_from
from ..plans import plan_bytes
from ..reporter import Reporter
from ..requests import AssignRequest
from ..server import answer
from . import Numbers

_WIDEST_GAP = 10  # that is worth a line in the log


def prepare() -> None:
    precompile(Options())


@answer.register
def assign(request: AssignRequest, sender: Sender) -> Numbers:
    options = request.options
    with holding_warnings() as held:
        start = start_plan(request.start_plan, options)
        built, problem = problem_from(request.network, request.demand, sender)
        problem, _ = as_built(built, in_its_year(problem, request.future), request.future.build)
        held.tell_serious(problem)
        precompile(options, warm=start is not None)
        plan = solve(problem, options, start=start, on_progress=_reporter(sender))
        numbers = send_plan(plan, request, sender, held)
        send_layers(plan, request, sender)
        if request.record:
            page = assignment_page(plan, run_section(request.record), held)
            sender.send_file("REPORT", page_bytes(page))
        held.conclude()
    return numbers


def send_plan(plan: Plan, request: AssignRequest, sender: Sender, held: HeldWarnings) -> Numbers:
    """Its file and what the log says of it. They go first, so that no failed layer costs them."""
    if "PLAN" in request.wanted:
        sender.send_file("PLAN", plan_bytes(plan))
    log_result_warnings(plan, is_cause_known=bool(held.to_mend))
    for sentence in (*result_sentences(plan, is_usable=not held.to_mend), balance(plan)):
        log.info(sentence)
    return {
        "OBJECTIVE": plan.objective,
        "TRANSPORT_COST": plan.transport_cost,
        "TOTAL_COST": plan.total_cost,
        "AVERAGE_KM": plan.average_km,
        "LOWER_BOUND": plan.lower_bound,
        "GAP": plan.gap,
        "OVERLOAD": plan.overload,
        "UNSERVED": plan.unserved,
        "UNROUTABLE": plan.unroutable,
        "SOLVE_SECONDS": plan.seconds,
    }


def start_plan(path: str, options: Options) -> Plan | None:
    if path and options.method != Method.PRICE_GUIDED:
        log.warning(tr("Only price-guided annealing uses a start plan, so it is ignored."))
        return None
    return load_plan(path) if path else None


def _reporter(sender: Sender) -> Callable[[Progress], None]:
    report = Reporter(sender, _gap_sentence, start=0.1, end=0.9)
    return lambda now: report(RunProgress(now.seconds, now.fraction, gap=now.gap))


def _gap_sentence(progress: RunProgress) -> str:
    if progress.gap < _WIDEST_GAP:
        text = tr("After {seconds} s the gap is {gap}.")
        return text.format(seconds=round(progress.seconds), gap=format_percent(progress.gap))
    return ""


def send_layers(plan: Plan, request: AssignRequest, sender: Sender) -> None:
    sender.send_table("FLOWS", flows(plan))
    if "TREES" in request.wanted:
        for part in destination_trees(plan, largest_destinations(plan, request.tree_count)):
            sender.send_table("TREES", part)
    if "SHIPMENTS" in request.wanted:
        for part in shipment_parts(plan):
            sender.send_table("SHIPMENTS", part)
    if "COMMODITY_FLOWS" in request.wanted:
        for part in commodity_flow_parts(plan):
            sender.send_table("COMMODITY_FLOWS", part)
    if "STATION_FLOWS" in request.wanted:
        sender.send_table("STATION_FLOWS", station_flows(plan), points=True)
