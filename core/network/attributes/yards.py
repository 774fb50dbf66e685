"""The stations' own costs and limits, put at their nodes."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from ...io.cells.numbers import field_numbers
from ...model.railway import Yards
from ...model.settings import NetworkSettings
from ...schema import YARD_ROLES
from ...text import log, tr
from ..geometry.station_features import StationFeatures


def yards_of(
    features: StationFeatures,
    station_node: Ints,
    node_count: int,
    settings: NetworkSettings,
    has_systems: bool,
) -> Yards | None:
    """None if they add nothing."""
    transfer, through, passing, terminal = _at_nodes(features, station_node, node_count)
    usual = np.inf if settings.transfer_cost is None else settings.transfer_cost
    yards = Yards(
        transfer_cost=np.where(has_systems, _filled(transfer, usual), np.inf),
        through_cost=np.where(
            passing == 0, np.inf, _filled(through, 0)
        ),  # shut, as a line would be
        through_capacity=_filled(passing, np.inf) * settings.capacity_factor,
        terminal_capacity=_filled(terminal, np.inf),
    )
    limits = yards.transfer_cost, yards.through_capacity, yards.terminal_capacity
    return yards if yards.through_cost.any() or np.isfinite(limits).any() else None


def _filled(values: Floats, usual: float) -> Floats:
    return np.where(np.isnan(values), usual, values)


def _at_nodes(features: StationFeatures, station_node: Ints, node_count: int) -> Floats:
    """[role, node], in the order of ``YARD_ROLES``; NaN where nothing is given."""
    given = np.array([field_numbers(features.layer, role) for role in YARD_ROLES])
    _report(features, station_node, given)
    at_node = np.full((len(YARD_ROLES), node_count), np.nan)
    # Of the stations at one node, freight picks a transfer and a terminal, but passes them all.
    np.fmin.at(at_node[0], station_node, given[0])
    np.fmax.at(at_node[1], station_node, given[1])
    np.fmin.at(at_node[2], station_node, given[2])
    at_node[3, station_node] = np.bincount(station_node, given[3])[station_node]
    return at_node


def _report(features: StationFeatures, station_node: Ints, given: Floats) -> None:
    layer, is_given = features.layer, ~np.isnan(given)
    for role, own in zip(YARD_ROLES, is_given):
        if role in layer.cells and not own.any():
            text = tr("“{field}” of “{layer}” is empty, so it has no effect.")
            log.warning(text.format(field=layer.field_names[role], layer=layer.name))
    has_values = np.isin(station_node, station_node[is_given.any(axis=0)])
    if (shared := has_values & (np.bincount(station_node)[station_node] > 1)).any():
        text = tr(
            "Stations that share a node have one yard: {stations}. It has their lowest transfer"
            " cost, their highest through cost and their lowest through capacity. Their terminal"
            " capacities add up, and an empty one is unlimited."
        )
        log.warning(text.format(stations=features.labels(shared)))
