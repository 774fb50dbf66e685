"""From rows of demand to pairs of nodes, with every tonne accounted for."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints, take_texts
from ..errors import InputError
from ..io.od.rows import DemandRows
from ..problem import Demand, LeftOut, Problem
from ..schema import AMBIGUOUS_STATION, SAME_STATION, UNKNOWN_STATION
from ..text import format_number, log, tr
from .build import NetworkBuild
from .settings import DemandSettings
from .shut_lines import warn_of_stranded_freight
from .station_matching import AMBIGUOUS, UNKNOWN, match_stations


def build_problem(built: NetworkBuild, rows: DemandRows, settings: DemandSettings) -> Problem:
    volume = rows.volume * settings.factor
    if not volume.any():
        raise InputError(tr("The demand has no tonnes."))
    ids, nodes, ends = match_stations(built, rows, settings)
    pairs, tonnes, price = _added_up(ends, volume, _prices(rows, settings))
    origin, destination = nodes[pairs].T
    unfound = [(origin == code) | (destination == code) for code in (UNKNOWN, AMBIGUOUS)]
    status = np.select(
        [*unfound, origin == destination], [UNKNOWN_STATION, AMBIGUOUS_STATION, SAME_STATION], ""
    )
    fit = status == ""
    if not fit.any():
        raise InputError(tr("No demand is left: no row runs between two different known stations."))
    known, others = ([take_texts(ids, end) for end in pairs[some].T] for some in (fit, ~fit))
    demand = Demand(origin[fit], destination[fit], tonnes[fit], price[fit], known[0], known[1])
    left_out = LeftOut(others[0], others[1], tonnes[~fit], status[~fit])
    warn_of_stranded_freight(built, demand)
    return Problem(built.network, demand, built.stations, left_out)


def _prices(rows: DemandRows, settings: DemandSettings) -> Floats:
    default = np.nan if settings.default_price is None else settings.default_price
    return np.where(np.isnan(rows.price), default, rows.price)


def _added_up(ends: Ints, volume: Floats, price: Floats) -> tuple[Ints, Floats, Floats]:
    """Each pair that has tonnes, in the order first met, with its total and its mean price."""
    used = np.flatnonzero(volume > 0)
    keys = ends[used, 0] * (ends.max() + 1) + ends[used, 1]
    _, first, pair = np.unique(keys, return_index=True, return_inverse=True)
    tonnes = np.bincount(pair, volume[used]).astype(float)
    priced = np.where(np.isnan(price[used]), 0, volume[used])
    worth = np.bincount(pair, priced * np.nan_to_num(price[used]))
    with np.errstate(invalid="ignore"):
        mean_price = worth / np.bincount(pair, priced)
    if not np.allclose(price[used], mean_price[pair], equal_nan=True):
        log.warning(tr("Rows of one pair have different prices; their mean by tonnes is used."))
    text = tr("The demand has {tonnes} t in {pairs} pairs, from {rows} rows.")
    log.info(
        text.format(
            tonnes=format_number(tonnes.sum()),
            pairs=format_number(len(first)),
            rows=format_number(len(volume)),
        )
    )
    order = np.argsort(first)
    return ends[used[first[order]]], tonnes[order], mean_price[order]
