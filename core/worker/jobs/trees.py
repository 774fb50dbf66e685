"""Destination trees from a saved plan."""

from __future__ import annotations

import numpy as np

from ...analysis.station_filter import StationFilter
from ...analysis.trees import destination_trees, largest_destinations
from ...planfile import load_plan
from ...text import format_number, log, tr
from ..channel import Sender
from .reading import Request, layer_from


def run(request: Request, sender: Sender) -> dict[str, float]:
    plan = load_plan(request["plan"])
    pairs = StationFilter(plan.problem).pairs_to(
        request["destinations"], layer_from(request["region"])
    )
    roots = largest_destinations(plan)
    roots = roots[np.isin(roots, plan.problem.demand.destination[pairs])]
    for part in destination_trees(plan, roots):
        sender.send_table("OUTPUT", part)
    if len(roots):
        log.info(
            tr("Destinations that receive freight: {count}.").format(
                count=format_number(len(roots))
            )
        )
    else:
        log.warning(tr("None of these destinations receives any freight, so there is no tree."))
    return {}
