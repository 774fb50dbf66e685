"""Demand that names zones, each of which is served by its stations."""

from __future__ import annotations

import numpy as np

from ..errors import InputError, Remedy, not_none
from ..io.od.rows import DemandRows
from ..io.spellings import TextIndex, as_text
from ..schema import Role
from ..text import format_list, format_number, join_sentences, log, tr
from .build import NetworkBuild
from .settings import DemandSettings
from .station_matching import UNKNOWN, Matches


def match_zones(built: NetworkBuild, rows: DemandRows, settings: DemandSettings) -> Matches:
    zones = not_none(built.zones)
    if settings.area_columns:
        log.warning(
            tr("“Columns that tell stations apart”: no effect where the demand names zones.")
        )
    ids: list[str] = zones.id.tolist()
    index, position, number = TextIndex(list(ids)), {text: at for at, text in enumerate(ids)}, {}
    for cell in dict.fromkeys([*rows.origin, *rows.destination]):
        found = index.exactly(text := as_text(cell)) or index.loosely(text)
        number[cell] = found[0] if len(found) == 1 else position.setdefault(text, len(position))
    nodes = np.append(zones.node, np.full(len(position) - len(ids), UNKNOWN))
    ends = np.array([[number[cell] for cell in end] for end in (rows.origin, rows.destination)]).T
    matches = Matches(np.array(list(position), str), nodes, ends)
    _report_unknown(built, rows, matches, settings.skip_unknown)
    return matches


def _report_unknown(built: NetworkBuild, rows: DemandRows, matches: Matches, skip: bool) -> None:
    wrong = (matches.nodes[matches.ends] == UNKNOWN) & (rows.volume > 0)[:, None]
    if not wrong.any():
        return
    texts, layer = matches.ids[np.unique(matches.ends[wrong])], built.station_features.layer
    cause = tr(
        "Unknown zones in the demand ({count}): {names}; first in {place}. No station has them in"
        " “{field}” of “{layer}”."
    ).format(
        count=format_number(len(texts)),
        names=format_list((f"“{text}”" for text in texts), 20),
        place=rows.where(int(wrong.any(axis=1).argmax())),
        field=layer.field_names[Role.ZONE],
        layer=layer.name,
    )
    if not skip:
        way_out = tr("Correct them, or set “Unknown stations” to leave their demand out.")
        raise InputError(join_sentences([cause, way_out]), remedy=Remedy.UNKNOWN_STATIONS)
    log.warning(cause)
