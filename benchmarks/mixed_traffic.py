"""A generated problem with the railway model: commodities, empties, two gauges and yards."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from ..core import Commodities, Problem, Tracks, Yards
from ..core.arrays import Floats, Ints, Texts
from .generator import GeneratorParams, capacity_for, plant, unlimited_problem
from .railway import GeneratedLines

_FREIGHT = Commodities(
    name=np.array(["coal", "grain", "containers", "general"]),
    train_t=np.array([6000, 3000, 1200, 1800]),
    empty=np.array([1, 0.8, 0, 0.3]),
    cost_factor=np.array([0.7, 1, 1.3, 1.1]),
)
_FREIGHT_SHARES = 0.1, 0.15, 0.25, 0.5  # of the pairs
_GAUGE_BORDERS = 0.2, 0.27  # shares of the sections from the west: broad, then mixed gauge
_LIGHT_SHARE, _SINGLE_SHARE = 0.08, 0.4  # of the sections: barred to coal; single track
_YARD_SHARE, _YARD_COST, _TRANSFER_COST = 0.3, 30.0, 200.0  # of the junctions; for each tonne
_NODE_HEADROOM = 1.1


def generate_mixed(params: GeneratorParams) -> Problem:
    """Capacities are in trains, a little above what a planted plan needs."""
    random = np.random.default_rng(params.seed)
    problem, lines = unlimited_problem(params, random)
    section = np.tile(lines.section, 2)
    is_light, is_single = random.random((2, section.max() + 1)) < [[_LIGHT_SHARE], [_SINGLE_SHARE]]
    commodity = random.choice(len(_FREIGHT_SHARES), params.pairs, p=_FREIGHT_SHARES)
    is_yard = (np.bincount(lines.ends.ravel()) > 2) & (random.random(params.stations) < _YARD_SHARE)
    opposite = np.roll(np.arange(len(section)), len(lines.section))
    yards = Yards(np.full(params.stations, _TRANSFER_COST), _YARD_COST * is_yard)
    problem = replace(
        problem,
        demand=replace(problem.demand, commodity=commodity),
        commodities=replace(_FREIGHT, barred=np.outer(_FREIGHT.name == "coal", is_light[section])),
        tracks=Tracks(np.where(is_single[section], opposite, -1), _gauges(lines)[section]),
        yards=yards,
    )
    capacity, through = _planted_limits(problem, section, random)
    return replace(
        problem,
        network=replace(problem.network, capacity=capacity),
        yards=replace(yards, through_capacity=np.where(is_yard, through, np.inf)),
    )


def _gauges(lines: GeneratedLines) -> Texts:
    """By section."""
    x = lines.position[lines.ends[:, 0], 0]
    east = np.bincount(lines.section, x) / np.maximum(np.bincount(lines.section), 1)
    region = np.searchsorted(np.quantile(east, _GAUGE_BORDERS), east)
    gauges: Texts = np.array(["broad", "broad;standard", "standard"])[region]
    return gauges


def _planted_limits(problem: Problem, section: Ints, random: Generator) -> tuple[Floats, Floats]:
    """Of the arcs and of the nodes. A node passes no more trains than arrive at it."""
    planted, network = plant(problem, section, random), problem.network
    arriving = np.bincount(network.head, planted.own_load, network.node_count)
    return capacity_for(planted.load, section, random), np.ceil(_NODE_HEADROOM * arriving) + 1
