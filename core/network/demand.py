"""From rows of demand to pairs of nodes, with every tonne accounted for."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, Flags, Floats, Ints
from ..errors import InputError, Remedy
from ..io.od.rows import DemandRows
from ..problem import Demand, LeftOut, Problem
from ..schema import AMBIGUOUS_STATION, SAME_STATION, UNKNOWN_STATION
from ..text import format_list, format_number, join_sentences, log, tr
from .build import NetworkBuild
from .settings import DemandSettings
from .station_index import StationIndex, as_text

_UNKNOWN, _AMBIGUOUS = -1, -2  # in place of a node


def build_problem(built: NetworkBuild, rows: DemandRows, settings: DemandSettings) -> Problem:
    ids, nodes, ends = _resolve(built, rows)
    volume = rows.volume * settings.factor
    if not volume.any():
        raise InputError(tr("The demand has no tonnes."))
    if faults := _station_faults(rows, ids, nodes[ends], ends):
        _report(faults, built, settings)
    pairs, tonnes, price = _added_up(ends, volume, _prices(rows, settings))
    origin, destination = nodes[pairs].T
    unfound = [(origin == code) | (destination == code) for code in (_UNKNOWN, _AMBIGUOUS)]
    status = np.select(
        [*unfound, origin == destination], [UNKNOWN_STATION, AMBIGUOUS_STATION, SAME_STATION], ""
    )
    fit = status == ""
    if not fit.any():
        raise InputError(tr("No demand is left: no row runs between two different known stations."))
    demand = Demand(origin[fit], destination[fit], tonnes[fit], price[fit], *ids[pairs[fit]].T)
    origin_id, dest_id = ids[pairs[~fit]].T
    left_out = LeftOut(origin_id, dest_id, tonnes[~fit], status[~fit])
    return Problem(built.network, demand, built.stations, left_out)


def _resolve(built: NetworkBuild, rows: DemandRows) -> tuple[Array, Ints, Ints]:
    """The ids and the nodes of the stations that are named, and each row's two among them."""
    index = StationIndex(built.network, built.stations)
    cells = list(dict.fromkeys([*rows.origin, *rows.destination]))
    texts = [as_text(cell) for cell in cells]
    stations: dict[tuple[str, int], int] = {}
    number = {}
    for cell, text, found in zip(cells, texts, index.find(texts)):
        if len(found) == 1:
            key = index.ids[found[0]], index.nodes[found[0]]
        else:
            key = text, _AMBIGUOUS if found else _UNKNOWN
        number[cell] = stations.setdefault(key, len(stations))
    ends = [[number[cell] for cell in column] for column in (rows.origin, rows.destination)]
    ids, nodes = [text for text, _ in stations], [node for _, node in stations]
    return np.array(ids, str), np.array(nodes, np.int64), np.array(ends, np.int64).T


def _station_faults(rows: DemandRows, ids: Array, nodes: Ints, ends: Ints) -> list[str]:
    sentences = []
    for code, text in (
        (_UNKNOWN, tr("Unknown stations in the demand ({count}): {names}; first in {place}.")),
        (
            _AMBIGUOUS,
            tr("Names or ids that fit several stations ({count}): {names}; first in {place}."),
        ),
    ):
        wrong: Flags = (nodes == code) & (rows.volume > 0)[:, None]
        if wrong.any():
            names = [f"“{name}”" for name in ids[np.unique(ends[wrong])]]
            place = rows.where(int(wrong.any(axis=1).argmax()))
            sentences.append(
                text.format(count=len(names), names=format_list(names, 20), place=place)
            )
    return sentences


def _report(faults: list[str], built: NetworkBuild, settings: DemandSettings) -> None:
    if settings.skip_unknown:
        for fault in faults:
            log.warning(fault)
        return
    if not (len(built.stations.id) or built.network.has_end_ids):
        way_out = tr("No stations are given. Choose “Stations”, or the lines' end-id fields.")
        raise InputError(join_sentences([*faults, way_out]))
    way_out = tr("Correct them, or set “Unknown stations” to leave their demand out.")
    raise InputError(join_sentences([*faults, way_out]), remedy=Remedy.UNKNOWN_STATIONS)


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
