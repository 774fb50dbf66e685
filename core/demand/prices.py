"""What a tonne unserved costs. No closure may change that, or scenarios would not compare."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Flags, Floats, Ints, take_texts
from ..io.od.rows import DemandRows
from ..model.columns import UNSET
from ..model.connectivity import Access
from ..model.problem import Demand, Network, Problem
from ..model.railway import Tracks
from ..model.settings import DemandSettings
from ..network.attributes.line_fields import Shut
from ..network.build import NetworkBuild
from ..text import format_number, log, tr


def pair_prices(
    built: NetworkBuild, problem: Problem, rows: DemandRows, pair: Ints, settings: DemandSettings
) -> Floats:
    """The mean of each pair's rows, by tonnes. ``pair`` is by row, and -1 for one left out."""
    given, volume, pair = rows.price[pair >= 0], rows.volume[pair >= 0], pair[pair >= 0]
    default = np.full(len(problem.demand.volume), np.nan)
    if settings.price_per_km is not None and np.isnan(given).any():
        by_road = settings.price_per_km * road_km(built, problem.demand)
        default = (settings.default_price or 0) + by_road
    elif settings.default_price is not None:
        default[:] = settings.default_price
    if not np.isnan(given).any() and (settings.price_per_km or settings.default_price):
        log.warning(tr("Every row has its own price, so the default price has no effect."))
    price = _mean(np.where(np.isnan(given), default[pair], given), volume, pair)
    if problem.is_plain:  # it has its own default, which allows for closed lines
        return price
    return np.where(np.isnan(price), _ceiling(built, problem), price)


def is_unpriced(built: NetworkBuild, problem: Problem) -> Flags:
    """By pair, whether it was given no price, and so has one above the cost of any route."""
    price = problem.demand.price
    lacks: Flags = np.isnan(price) if problem.is_plain else price == _ceiling(built, problem)
    return lacks


def _mean(price: Floats, volume: Floats, pair: Ints) -> Floats:
    priced = np.where(np.isnan(price), 0, volume)
    with np.errstate(invalid="ignore"):
        mean: Floats = np.bincount(pair, priced * np.nan_to_num(price)) / np.bincount(pair, priced)
    if not np.allclose(price, mean[pair], equal_nan=True):
        log.warning(tr("Rows of one pair have different prices; their mean by tonnes is used."))
    return mean


def _reopened(built: NetworkBuild, chosen: Flags) -> Network:
    """The network, and after its arcs these shut ones."""
    return built.arcs.network.joined(built.shut.take(chosen).network)


def _ceiling(built: NetworkBuild, problem: Problem) -> float:
    closed = built.shut.shut == Shut.CLOSED
    system = take_texts(built.systems, np.append(built.arcs.row, built.shut.row[closed]))
    tracks = Tracks(system=system, reversal_cost=built.settings.reversal_cost)
    freight = replace(problem.freight, barred=UNSET)
    return replace(
        problem, network=_reopened(built, closed), tracks=tracks, commodities=freight
    ).cost_ceiling


def road_km(built: NetworkBuild, demand: Demand) -> Floats:
    """With every line open; else through the air; else as far as the longest of the others."""
    km = _km_by_rail(built, demand)
    if not (lost := np.isinf(km)).any():
        return km
    xy, longest = built.node_positions(), km[~lost].max() if (~lost).any() else np.nan
    by_air = built.vertices.geodesic.metres(xy[demand.origin[lost]], xy[demand.destination[lost]])
    km[lost] = np.where(np.isfinite(by_air), by_air / 1000, longest)
    text = tr(
        "Pairs with no path even with every line open: {count}. They are priced by their distance"
        " through the air or, without positions, by the longest path of the others."
    )
    log.info(text.format(count=format_number(lost.sum())))
    return km


def _km_by_rail(built: NetworkBuild, demand: Demand) -> Floats:
    shut = built.shut
    network = _reopened(built, (shut.shut != Shut.ONE_WAY) & shut.has_length)
    access = Access.of(network, built.stations, built.tracks_in_reach, built.zones)
    return access.km_between(demand.origin, demand.destination)
