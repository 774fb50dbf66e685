"""The freight on some links of a saved plan."""

from __future__ import annotations

import numpy as np

from ...analysis.labels import arc_label
from ...analysis.results import pair_columns
from ...analysis.select_link import LinkSelection, links_in, select_link, stretch_between
from ...analysis.station_filter import StationFilter
from ...planfile import load_plan
from ...problem import Network
from ...table import Table
from ...text import format_list, format_number, log, tr
from ..channel import Sender
from .reading import Request, layer_from


def run(request: Request, sender: Sender) -> dict[str, float]:
    plan = load_plan(request["plan"])
    network, station_filter = plan.problem.network, StationFilter(plan.problem)
    selection = _selection(network, station_filter, request)
    among = station_filter.pairs_to(request["destinations"], layer_from(request["region"]))
    arcs, pairs = select_link(plan, selection, among)
    sender.send_table("OUTPUT", arcs)
    if "SHIPMENTS" in request["wanted"]:
        sender.send_table("SHIPMENTS", Table(pair_columns(plan, pairs)))
    volume = float(plan.served[pairs].sum())
    links = format_list(arc_label(network, arc) for arc in np.flatnonzero(selection.arcs))
    if len(pairs):
        text = tr("Shipments on {links}: {count}, with {tonnes} t.")
        log.info(
            text.format(links=links, count=format_number(len(pairs)), tonnes=format_number(volume))
        )
    else:
        text = tr("No shipment was selected on {links}. Check the direction and the destinations.")
        log.warning(text.format(links=links))
    return {"VOLUME": volume}


def _selection(network: Network, station_filter: StationFilter, request: Request) -> LinkSelection:
    links = layer_from(request["links"])
    if links is None:
        return stretch_between(network, *map(station_filter.node, request["ends"]))
    return links_in(network, links, request["use_all"])
