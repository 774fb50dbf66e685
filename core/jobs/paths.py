"""The shipments' routes in a saved plan."""

from __future__ import annotations

from ..analysis.choosing import Chooser
from ..analysis.paths import shipment_paths
from ..channel import Sender
from ..planfile import load_plan
from ..text import amount, log, tr
from .reading import Request, layer_from


def run(request: Request, sender: Sender) -> dict[str, float]:
    plan = load_plan(request["plan"])
    chooser = Chooser(plan.problem)
    among = chooser.pairs_from(request["origins"])
    among &= chooser.pairs_to(request["destinations"], layer_from(request["region"]))
    shipping, sent = int((plan.served[among] > 0).sum()), 0
    _say_how_many(shipping, int(among.sum()) - shipping)
    for part in shipment_paths(plan, among):
        sender.send_table("OUTPUT", part)
        sent += len(part)
        sender.send("progress", sent / max(shipping, 1))
    return {}


def _say_how_many(shipping: int, idle: int) -> None:
    if shipping:
        log.info(tr("Shipments to draw: {count}.").format(count=amount(shipping)))
    else:
        log.warning(tr("Nothing is shipped between these stations, so there is no path."))
    if idle:
        text = tr("Pairs that are unserved or have no path are left out: {count}.")
        log.warning(text.format(count=amount(idle)))
