"""What comes before an assignment. None of it needs numba."""

from __future__ import annotations

from dataclasses import replace

from ...analysis.distance_table import DistanceTable
from ...checks.findings import find_problems
from ...checks.warning_order import HeldWarnings, holding_warnings
from ...demand.gravity import estimate_demand
from ...report.html import page_bytes
from ...report.network_check import network_page
from ...sample_data.samples import sample
from ..channel import Sender
from ..inputs import network_from, problem_from
from ..requests import CheckNetworkRequest, DistancesRequest, GravityDemandRequest, SampleRequest
from ..server import answer
from . import Numbers


@answer.register
def send_problems(request: CheckNetworkRequest, sender: Sender) -> Numbers:
    with holding_warnings() as held:
        numbers = _check(request, sender, held)
        held.conclude(is_solved=False)
    return numbers


def _check(request: CheckNetworkRequest, sender: Sender, held: HeldWarnings) -> Numbers:
    if (demand := request.demand) is None:
        built, problem = network_from(request.network, sender), None
    else:
        demand = replace(demand, settings=replace(demand.settings, skip_unknown=True))
        built, problem = problem_from(request.network, demand, sender)
        held.tell_serious(problem)
    table = find_problems(built, request.near_miss_distance, problem)
    sender.send_table("PROBLEMS", table, points=True)
    if "ARCS" in request.wanted:
        sender.send_table("ARCS", table.arcs)
    if "REPORT" in request.wanted:
        sender.send_file("REPORT", page_bytes(network_page(table, held)))
    return {
        "COMPONENTS": table.components,
        "PROBLEM_COUNT": len(table),
        "HEALING_TOLERANCE": table.healing_tolerance,
        "ADVISED_TOLERANCE": table.advised_tolerance,
    }


@answer.register
def send_gravity_demand(request: GravityDemandRequest, sender: Sender) -> Numbers:
    built = network_from(request.network, sender)
    estimate = estimate_demand(built, request.settings)
    for part in estimate.parts():
        sender.send_table("OUTPUT", part)
    return {"VOLUME": estimate.volume, "AVERAGE_KM": estimate.average_km, "DECAY": estimate.decay}


@answer.register
def send_distances(request: DistancesRequest, sender: Sender) -> Numbers:
    built = network_from(request.network, sender)
    for part, done in DistanceTable(built, request.origins, request.destinations).parts():
        sender.send_table("OUTPUT", part)
        sender.send("progress", done)
    return {}


@answer.register
def send_sample(request: SampleRequest, sender: Sender) -> Numbers:
    tables = sample(request.name)
    further = "growth", "scenarios", "first_guess", "totals", "routes"
    for name in (*tables._fields, *(further if request.name == "railway" else ())):
        sender.send_table(name, getattr(tables, name), points=name == "stations")
    return {}
