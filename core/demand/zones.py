"""Demand that names zones, each of which is served by its stations; or single stations."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import Flags, Ints
from ..errors import InputError, Remedy, not_none
from ..io.cells.spellings import TextIndex, as_text, with_nearest
from ..io.od.rows import DemandRows
from ..model.settings import DemandSettings
from ..network.build import NetworkBuild
from ..schema import Role
from ..text import format_list, format_number, join_sentences, log, tr
from .station_matching import UNKNOWN, Matches, StationIndex, warn_of_left_out


def match_zones(built: NetworkBuild, rows: DemandRows, settings: DemandSettings) -> Matches:
    zones = not_none(built.zones)
    if settings.area_columns:
        log.warning(
            tr("“Columns that tell stations apart”: no effect where the demand names zones.")
        )
    texts = {cell: as_text(cell) for cell in dict.fromkeys([*rows.origin, *rows.destination])}
    places = dict(zip(zones.id.tolist(), zones.node.tolist()))  # nodes, by id
    meant = _find(list(places), texts.values())
    stations = _named_stations(built, [text for text in texts.values() if text not in meant])
    for text, row in stations.items():
        meant[text] = built.station_features.ids[row]
        places[meant[text]] = int(built.stations.node[row])
    places.update({text: UNKNOWN for text in texts.values() if text not in meant})
    position = {text: at for at, text in enumerate(places)}
    number = {cell: position[meant.get(text, text)] for cell, text in texts.items()}
    ends = np.array([[number[cell] for cell in end] for end in (rows.origin, rows.destination)]).T
    matches = Matches(np.array(list(places), str), np.array(list(places.values())), ends)
    _report_unknown(built, rows, matches, settings)
    return matches


def _find(known: list[str], texts: Iterable[str]) -> dict[str, str]:
    index = TextIndex(known)
    found = {text: index.exactly(text) or index.loosely(text) for text in texts}
    return {text: known[rows[0]] for text, rows in found.items() if len(rows) == 1}


def _named_stations(built: NetworkBuild, texts: list[str]) -> dict[str, int]:
    """For each text that is one station's id or name, its row. The texts are no zone's."""
    features, zones = built.station_features, set(not_none(built.zones).id.tolist())
    found = {
        text: rows[0]
        for text, rows in zip(texts, StationIndex(built.network, built.stations).find(texts))
        # A mere node is no station; and in outputs, a zone's id must mean the zone.
        if len(rows) == 1 and rows[0] < len(features.ids) and features.ids[rows[0]] not in zones
    }
    if found:
        text = tr("The demand names these stations, which are no zones: {stations}.")
        # Among numbered zones, a number is more likely a zone that has no station.
        is_doubtful = any(map(str.isdecimal, found)) and any(map(str.isdecimal, zones))
        say = log.warning if is_doubtful else log.info
        say(text.format(stations=format_list(map(features.label, dict.fromkeys(found.values())))))
    return found


def share_a_station(built: NetworkBuild, origin: Ints, destination: Ints) -> Flags:
    """By pair of nodes: whether one station serves both ends, so that no freight would move."""
    shared = np.zeros(len(origin), bool)
    if built.zones:
        (station, zone), nodes = built.zones.members, built.stations.node
        places = np.append(built.zones.node[zone], nodes), np.append(station, range(len(nodes)))
        serves = csr_matrix((np.ones(len(places[0])), places))
        known = (origin >= 0) & (destination >= 0)
        shared[known] = serves[origin[known]].multiply(serves[destination[known]]).getnnz(1) > 0
    return shared


def _report_unknown(
    built: NetworkBuild, rows: DemandRows, matches: Matches, settings: DemandSettings
) -> None:
    wrong = (matches.nodes[matches.ends] == UNKNOWN) & (rows.volume > 0)[:, None]
    if not wrong.any():
        return
    texts, layer = matches.ids[np.unique(matches.ends[wrong])], built.station_features.layer
    cause = tr(
        "Unknown zones in the demand ({count}): {names}; first in {place}. No station has them in"
        " “{field}” of “{layer}”."
    ).format(
        count=format_number(len(texts)),
        names=with_nearest(texts.tolist(), not_none(built.zones).id.tolist()),
        place=rows.where(int(wrong.any(axis=1).argmax())),
        field=layer.field_names[Role.ZONE],
        layer=layer.name,
    )
    if not settings.skip_unknown:
        way_out = tr("Correct them, or set “Unknown stations” to leave their demand out.")
        raise InputError(join_sentences([cause, way_out]), remedy=Remedy.UNKNOWN_STATIONS)
    warn_of_left_out(cause, wrong, rows, settings)
