"""Questions to saved plans."""

from __future__ import annotations

from ...analysis.comparison.compare import comparison_of, log_comparison
from ...analysis.paths import shipment_paths, shipping_pairs
from ...analysis.select_link import select_link
from ...analysis.trees import tree_parts
from ...report.comparison import comparison_page
from ...report.html import page_bytes
from ...report.run_record import run_section
from ..channel import Sender
from ..plans import plan_from
from ..requests import CompareRequest, PathsRequest, SelectLinkRequest, TreesRequest
from ..server import answer
from . import Numbers


@answer.register
def send_trees(request: TreesRequest, sender: Sender) -> Numbers:
    given = request.plan
    for part in tree_parts(
        plan_from(given.path), given.destinations, given.region, given.commodities
    ):
        sender.send_table("OUTPUT", part)
    return {}


@answer.register
def send_paths(request: PathsRequest, sender: Sender) -> Numbers:
    given, plan = request.plan, plan_from(request.plan.path)
    pairs = shipping_pairs(
        plan, request.origins, given.destinations, given.region, given.commodities
    )
    sent = 0
    for part in shipment_paths(plan, pairs, request.straight):
        sender.send_table("OUTPUT", part)
        sent += len(part)
        sender.send("progress", sent / max(pairs.sum(), 1))
    return {}


@answer.register
def send_select_link(request: SelectLinkRequest, sender: Sender) -> Numbers:
    table = select_link(
        plan_from(request.plan.path),
        request.from_id,
        request.to_id,
        links=request.links,
        several_links=request.several_links,
        at_stations=request.at_stations,
        station_freight=request.station_freight,
        destinations=request.plan.destinations,
        region=request.plan.region,
        commodities=request.plan.commodities,
    )
    sender.send_table("OUTPUT", table)
    if "SHIPMENTS" in request.wanted:
        sender.send_table("SHIPMENTS", table.shipments)
    return {"VOLUME": table.volume}


@answer.register
def send_comparison(request: CompareRequest, sender: Sender) -> Numbers:
    base, plan = plan_from(request.base_plan), plan_from(request.plan)
    comparison = comparison_of(base, plan, request.commodities)
    log_comparison(comparison)
    table = comparison.changes
    sender.send_table("OUTPUT", table)
    if request.record:
        page = comparison_page(comparison, run_section(request.record))
        sender.send_file("REPORT", page_bytes(page))
    return {
        "LOST_CHANGE": table.lost_change,
        "TOTAL_COST_CHANGE": table.total_cost_change,
        "OBJECTIVE_CHANGE": table.objective_change,
        "TONNE_KM_CHANGE": table.tonne_km_change,
    }
