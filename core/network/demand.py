"""From rows of demand to pairs of nodes, with every tonne accounted for."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Floats, Ints, Texts, take_texts
from ..columns import UNSET
from ..errors import InputError
from ..io.od.rows import DemandRows
from ..limits import check_systems
from ..problem import Demand, LeftOut, Problem
from ..schema import AMBIGUOUS_STATION, SAME_STATION, UNKNOWN_STATION, Role
from ..solver.steps import step_count
from ..text import format_number, log, tr
from .build import NetworkBuild
from .commodities import CommodityInput, read_commodities
from .hints import give_hints
from .prices import pair_prices
from .settings import DemandSettings
from .shut_lines import warn_of_stranded_freight
from .station_matching import AMBIGUOUS, UNKNOWN, match_stations
from .zones import match_zones, share_a_station

_NO_TABLE = CommodityInput()


def build_problem(
    built: NetworkBuild,
    rows: DemandRows,
    settings: DemandSettings,
    given: CommodityInput = _NO_TABLE,
) -> Problem:
    volume = rows.volume * settings.factor
    if not volume.any():
        raise InputError(tr("The demand has no tonnes."))
    ids, nodes, ends = (match_zones if built.zones else match_stations)(built, rows, settings)
    commodities, commodity = read_commodities(built, rows, settings, given)
    first, pair = _pairs_of(ends, commodity, volume)
    tonnes = np.bincount(pair[pair >= 0], volume[pair >= 0])
    ends, commodity = ends[first], commodity[first]
    status = _status(built, *nodes[ends].T)
    fit = status == ""
    known, others = ([take_texts(ids, end) for end in ends[some].T] for some in (fit, ~fit))
    origin, destination = nodes[ends[fit]].T
    demand = Demand(origin, destination, tonnes[fit], UNSET, known[0], known[1], commodity[fit])
    names = take_texts(commodities.name, commodity[~fit]) if commodities else UNSET
    left_out = LeftOut(others[0], others[1], tonnes[~fit], status[~fit], names)
    parts = commodities, built.tracks, built.yards, built.parallel_tracks, built.zones
    problem = Problem(built.network, demand, built.stations, left_out, *parts)
    check_systems(problem, step_count(problem), built.lines.field_names.get(Role.SYSTEM, ""))
    give_hints(built, problem)
    warn_of_stranded_freight(built, problem)
    solved = np.append(np.where(fit, np.cumsum(fit) - 1, -1), -1)[pair]  # by row, as ``pair``
    price = pair_prices(built, problem, rows, solved, settings)
    return replace(problem, demand=replace(demand, price=price))


def _pairs_of(ends: Ints, commodity: Ints, volume: Floats) -> tuple[Ints, Ints]:
    """The first row of each pair and commodity, in their order; and each row's pair, or -1."""
    used, size = np.flatnonzero(volume > 0), ends.max() + 1
    keys = (commodity[used] * size + ends[used, 0]) * size + ends[used, 1]
    _, first, same = np.unique(keys, return_index=True, return_inverse=True)
    order, pair = np.argsort(first), np.full(len(volume), -1)
    pair[used] = np.argsort(order)[same]
    text = tr("The demand has {tonnes} t in {pairs} pairs, from {rows} rows.")
    tonnes, pairs, rows = map(format_number, (volume.sum(), len(first), len(volume)))
    log.info(text.format(tonnes=tonnes, pairs=pairs, rows=rows))
    return used[first[order]], pair


def _status(built: NetworkBuild, origin: Ints, destination: Ints) -> Texts:
    """Why each pair is left out; empty if it is not."""
    unfound = [(origin == code) | (destination == code) for code in (UNKNOWN, AMBIGUOUS)]
    stays = (origin == destination) | share_a_station(built, origin, destination)
    status = np.select([*unfound, stays], [UNKNOWN_STATION, AMBIGUOUS_STATION, SAME_STATION], "")
    if (status != "").all():
        raise InputError(tr("No demand is left: no row runs between two different known stations."))
    return status
