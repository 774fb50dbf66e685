"""How full the lines are: a plan's map and its chart of load."""

from __future__ import annotations

import numpy as np

from ..analysis.arcs import load_ratios
from ..analysis.stations import node_labels
from ..arrays import Ints
from ..plan import FULL, Plan
from ..text import format_percent, tr
from . import look
from .charts import Bar, bar_chart
from .map import Lines, Points, network_map
from .markup import Html, joined
from .numbers import format_whole
from .page import note, paragraph, section


def load_map(plan: Plan, bottlenecks: Ints) -> Html:
    shapes = plan.problem.network.shapes
    if shapes is None:
        return note(tr("The lines have no geometry, so there is no map."))
    badges = Points(tr("Bottleneck"), look.INK, shapes.middles(bottlenecks), numbered=True)
    picture = network_map(shapes, _load_classes(plan), [badges, busiest_stations(plan)])
    return joined(picture, note(tr("Width shows tonnes, and colour the share of capacity used.")))


def busiest_stations(plan: Plan) -> Points:
    network, demand = plan.problem.network, plan.problem.demand
    tonnes = np.bincount(np.append(demand.origin, demand.destination), np.tile(plan.served, 2))
    nodes = np.argsort(-tonnes, kind="stable")[: np.count_nonzero(tonnes)]
    return Points("", look.INK, network.node_xy[nodes], node_labels(network)[nodes].tolist())


def load_section(plan: Plan) -> Html:
    length = plan.problem.network.length_km
    if np.isinf(plan.problem.network.capacity).all() or not length.any():
        return Html()
    bars = []
    for lines in reversed(_load_classes(plan)):
        km = float(length[lines.arcs].sum())
        figure = tr("{km} km, {share}").format(
            km=format_whole(km), share=format_percent(km / length.sum())
        )
        bars += [Bar(lines.legend, lines.colour, km, figure)] if km else []
    about = tr("Kilometres of line by the share of capacity used. Each direction counts by itself.")
    return section(tr("How full the lines are"), paragraph(about), bar_chart(about, bars))


def _load_classes(plan: Plan) -> list[Lines]:
    ratio, used, over = load_ratios(plan), plan.volume > 0, plan.arc_overload > 0
    step = np.where(used & ~over & ~np.isnan(ratio), np.digitize(ratio, (0.5, 0.8, FULL)), -1)
    classes = (
        (tr("No capacity limit"), look.GREY, used & ~over & np.isnan(ratio)),
        (tr("Under 50%"), look.PALE_BLUE, step == 0),
        (tr("50–80%"), look.BLUE, step == 1),
        (tr("80–95%"), look.DEEP_BLUE, step == 2),
        (tr("Full: 95–100%"), look.ORANGE, step == 3),
        (tr("Overloaded"), look.RED, over),
    )
    unused = Lines(tr("Unused"), look.PALE_GREY, ~used)
    return [unused, *(Lines(text, colour, arcs, plan.volume) for text, colour, arcs in classes)]
