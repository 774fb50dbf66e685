"""Which directions of which links are open, and what each costs."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Floats, Ints
from ..errors import InputError
from ..text import log, tr
from . import attributes
from .layer import Layer
from .links import Links


class Arcs(NamedTuple):
    link: Ints
    backward: Ints  # 1 if it runs against its link
    length_km: Floats
    capacity: Floats
    cost: Floats
    closed_cost: float  # of the arcs that a scenario shut


def open_arcs(lines: Layer, links: Links, line_capacity: Floats, measured_km: Floats) -> Arcs:
    """An arc for each open direction of each link."""
    _report_loops(lines, links)
    capacity = line_capacity[links.row]
    link, backward = np.nonzero((capacity > 0) & (links.places[:, :1] != links.places[:, 1:]))
    row, share = links.row[link], links.shares()[link]
    used = np.isin(np.arange(len(lines)), row)
    length = attributes.lengths(lines, measured_km, used)
    cost = attributes.costs(lines, length)[row] * share
    shut = np.array([bool(cell) for cell in lines.column("closed")])[row]
    _check_closures(lines, row, shut)
    link, backward, km = link[~shut], backward[~shut], (length[row] * share)[~shut]
    return Arcs(link, backward, km, capacity[link, backward], cost[~shut], float(cost[shut].sum()))


def _report_loops(lines: Layer, links: Links) -> None:
    if len(loops := links.row[links.places[:, 0] == links.places[:, 1]]):
        text = tr("Loops from a node to itself are left out: features {features} of “{layer}”.")
        log.info(text.format(features=lines.features(loops), layer=lines.name))


def _check_closures(lines: Layer, row: Ints, shut: Array) -> None:
    if shut.all():
        text = tr("No line of “{layer}” is open. Check capacities, directions and closed lines.")
        raise InputError(text.format(layer=lines.name))
    if shut.any():
        log.info(tr("Closed: features {features}.").format(features=lines.features(row[shut])))
    elif "closed" in lines.cells:
        log.warning(tr("The expression for closed lines matches no open line."))
