"""A demand table from station totals."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from ...errors import InputError
from ...gravity import Gravity, rail_km
from ...limits import check_pairs
from ...network.build import NetworkBuild
from ...network.connectivity import Connectivity
from ...table import Table
from ...text import format_list, format_number, log, tr
from ..channel import Sender
from .reading import Request, network_from

_ROWS_A_PART = 200_000
_NOTICEABLE = 1e-3  # of a station's total


def run(request: Request, sender: Sender) -> dict[str, float]:
    built = network_from(request)
    production, attraction = _totals(built)
    rows, columns = np.flatnonzero(production), np.flatnonzero(attraction)
    model = Gravity(
        production[rows], attraction[columns], _km(built, rows, columns), request["power"]
    )
    decay = _decay(model, request["decay"], request["average_km"])
    tonnes = model.matrix(decay, request["least"])
    sent = tonnes.sum(axis=1)
    text = tr("{tonnes} t cannot be sent, for lack of a path. Stations: {stations}.")
    _warn_of_misses(text, built, rows, model.production - sent, model.production)
    text = tr("{tonnes} t of attractions cannot be met, given the paths. Stations: {stations}.")
    _warn_of_misses(text, built, columns, model.attraction - tonnes.sum(axis=0), model.attraction)
    _send(sender, built, rows, columns, tonnes)
    figures = {"VOLUME": float(sent.sum()), "AVERAGE_KM": model.average_km(tonnes), "DECAY": decay}
    text = tr("{VOLUME} t, with an average haul of {AVERAGE_KM} km, at a decay of {DECAY}.")
    log.info(text.format(**{name: format_number(value) for name, value in figures.items()}))
    return figures


def _totals(built: NetworkBuild) -> tuple[Floats, Floats]:
    """By station. Attractions are scaled to the productions of their own piece of the network."""
    production = np.nan_to_num(built.station_features.layer.amounts("production"))
    attraction = np.nan_to_num(built.station_features.layer.amounts("attraction"))
    component = Connectivity.of(built.network).component[built.stations.node]
    sent, received = np.bincount(component, production), np.bincount(component, attraction)
    scale = np.divide(sent, received, out=np.ones(len(sent)), where=(received > 0) & (sent > 0))
    if not np.allclose(scale, 1):
        text = tr(
            "Productions add up to {sent} t and attractions to {received} t. In each piece of the"
            " network, attractions are scaled to match productions."
        )
        log.warning(
            text.format(sent=format_number(sent.sum()), received=format_number(received.sum()))
        )
    return production, attraction * scale[component]


def _km(built: NetworkBuild, rows: Ints, columns: Ints) -> Floats:
    check_pairs(len(rows) * len(columns))
    node = built.stations.node
    km = rail_km(built.network, node[rows], node[columns]) if len(rows) else np.zeros(0)
    if not np.isfinite(km).any():
        raise InputError(tr("No station that sends freight can reach another that receives it."))
    return km


def _decay(model: Gravity, decay: float | None, average_km: float | None) -> float:
    if average_km:
        return model.decay_for(average_km)
    if decay is None:
        log.info(tr("Neither a decay nor an average haul is given, so a usual decay is assumed."))
    return model.usual_decay() if decay is None else decay


def _warn_of_misses(
    text: str, built: NetworkBuild, rows: Ints, short: Floats, total: Floats
) -> None:
    if (missed := short > _NOTICEABLE * total).any():
        stations = format_list(built.station_features.label(row) for row in rows[missed])
        log.warning(text.format(tonnes=format_number(short[missed].sum()), stations=stations))


def _send(sender: Sender, built: NetworkBuild, rows: Ints, columns: Ints, tonnes: Floats) -> None:
    ids, (row, column) = built.stations.id, np.nonzero(tonnes)
    for start in range(0, len(row), _ROWS_A_PART):
        some = row[start : start + _ROWS_A_PART], column[start : start + _ROWS_A_PART]
        ends = {"origin_id": ids[rows[some[0]]], "dest_id": ids[columns[some[1]]]}
        sender.send_table("OUTPUT", Table({**ends, "volume": tonnes[some]}))
