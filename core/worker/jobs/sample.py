"""The sample's three layers."""

from __future__ import annotations

import numpy as np

from ...geodesy import WGS84, GeodesicCrs
from ...sample_data.generate import build_sample
from ...shapes import Shapes, points
from ...table import Table
from ...text import log, tr
from ..channel import Sender
from .reading import Request


def run(_request: Request, sender: Sender) -> dict[str, float]:
    sample, crs = build_sample(), GeodesicCrs(WGS84).wkt
    stations = dict(sample.stations)
    xy = np.column_stack([stations.pop("lon"), stations.pop("lat")])
    row_of = {station: row for row, station in enumerate(stations["id"])}
    ends = np.column_stack([sample.lines["from_id"], sample.lines["to_id"]]).ravel()
    drawing = Shapes(xy[[row_of[end] for end in ends]], np.arange(0, len(ends) + 1, 2), crs)
    sender.send_table("lines", Table(sample.lines, drawing))
    sender.send_table("stations", Table(stations, points(xy, crs)), points=True)
    sender.send_table("demand", Table(sample.demand))
    log.info(tr("RFFA's sample. Places are approximate; demand and capacities are generated."))
    return {}
