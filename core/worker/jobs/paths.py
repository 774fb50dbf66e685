"""The shipments' routes in a saved plan."""

from __future__ import annotations

from ...analysis.paths import shipment_paths
from ...analysis.station_filter import StationFilter
from ...planfile import load_plan
from ...text import format_number, log, tr
from ..channel import Sender
from .reading import Request, layer_from


def run(request: Request, sender: Sender) -> dict[str, float]:
    plan = load_plan(request["plan"])
    station_filter = StationFilter(plan.problem)
    among = station_filter.pairs_from(request["origins"])
    among &= station_filter.pairs_to(request["destinations"], layer_from(request["region"]))
    shipping, sent = int((plan.served[among] > 0).sum()), 0
    _say_how_many(shipping, int(among.sum()) - shipping)
    for part in shipment_paths(plan, among):
        sender.send_table("OUTPUT", part)
        sent += len(part)
        sender.send("progress", sent / max(shipping, 1))
    return {}


def _say_how_many(shipping: int, idle: int) -> None:
    if shipping:
        log.info(tr("Shipments to draw: {count}.").format(count=format_number(shipping)))
    else:
        log.warning(tr("Nothing is shipped between these stations, so there is no path."))
    if idle:
        text = tr("Pairs that are unserved or have no path are left out: {count}.")
        log.warning(text.format(count=format_number(idle)))
