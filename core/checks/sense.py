"""The check of sense: what an expert would see at a glance, and what to set. It changes nothing.

Most of it is about fields that were not chosen, and what choosing them would gain.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ..arrays import Flags, Ints
from ..errors import InputError
from ..io.cells.headers import (
    end_id_fields,
    suggests_backward,
    suggests_capacity,
    suggests_direction,
    suggests_gauge,
    suggests_length,
    words_of,
)
from ..io.cells.input_table import InputTable
from ..io.cells.numbers import rough_numbers
from ..io.cells.spellings import as_text, first_spellings, is_blank, without_blanks
from ..model.connectivity import Access, Connectivity
from ..model.problem import Problem
from ..network.attributes.line_fields import check_length_unit
from ..network.attributes.tracks import is_gauge, system_key, systems_in
from ..network.build import NetworkBuild, build_network
from ..network.geometry.misplaced import FAR
from ..network.geometry.station_features import OFF_NETWORK
from ..schema import Role
from ..text import (
    ALL_TONNES,
    format_list,
    format_number,
    in_words,
    join_list,
    join_sentences,
    log,
    tr,
    warn,
)
from .capacity_unit import check_capacity_unit
from .warning_order import silenced

_LONGER_THAN_DRAWN = 1.1  # as lines are that are drawn straight from station to station
_MOST_DIRECTIONS = 4  # values of a field: forward, backward, both and closed


def check_sense(built: NetworkBuild, problem: Problem | None) -> None:
    roles = built.lines.cells
    check_capacity_unit(built, problem)
    likely = {
        Role.LENGTH: _length_field(built),
        Role.BACKWARD_CAPACITY: _backward_field(built.lines),
    }
    unused = {role: field for role, field in likely.items() if field and role not in roles}
    if Role.FROM in roles or not _point_out_end_ids(built, problem, unused):
        _point_out_length(built, unused.get(Role.LENGTH))
        _point_out_backward_capacity(built, problem, unused.get(Role.BACKWARD_CAPACITY))
    if Role.LENGTH in roles and not len(built.vertices.xy):
        _check_undrawn_lengths(built)
    if problem is not None:
        _point_out_snap_distance(built, problem)
    if Role.SYSTEM not in roles:
        _point_out_gauges(built, problem)
    if not {Role.DIRECTION, Role.ONE_WAY, Role.BACKWARD_COST, Role.BACKWARD_CAPACITY} & {*roles}:
        _point_out_direction(built.lines)


def _has_path(built: NetworkBuild, ends: tuple[Ints, Ints], arcs: Ints | None = None) -> Flags:
    """By pair of nodes: whether lines, or these arcs, lead from one to the other."""
    network = built.network if arcs is None else built.arcs.network.take(arcs)
    access = Access.of(network, built.stations, built.parallel_tracks, built.zones)
    return Connectivity.of(access.network).reaches(access.start[ends[0]], access.end[ends[1]])


def _point_out_end_ids(built: NetworkBuild, problem: Problem | None, more: dict[Role, str]) -> bool:
    """It tries them with these further fields, and is silent unless they connect more."""
    ends = end_id_fields(list(built.lines.unused_fields))
    if ends is None or (pieces := _count_pieces(built)) == 1:
        return False
    fields = {Role.FROM: ends[0], Role.TO: ends[1], **more}
    if (other := _built_with(built, fields)) is None:
        return False
    found = tr("“{one}” and “{other}” look like end ids.").format(one=ends[0], other=ends[1])
    if problem is not None:
        return _warn_if_connecting(found, fields, _tonnes_connected(built, other, problem))
    if (fewer := _count_pieces(other)) < pieces:
        gain = tr("They would make {fewer} pieces of the network's {count}.")
        log.warning(
            join_sentences([found, gain.format(fewer=fewer, count=pieces), _choose(fields)])
        )
    return fewer < pieces


def _warn_if_connecting(found: str, fields: dict[Role, str], tonnes: float) -> bool:
    if tonnes > 0:
        gain = tr("That would connect {tonnes} t that now have no path.")
        text = join_sentences([found, _choose(fields), gain.format(tonnes=in_words(tonnes))])
        names = join_list(f"“{field}”" for field in fields.values())
        warn(text, tonnes, tr("Choose {fields}").format(fields=names))
    return tonnes > 0


def _choose(fields: dict[Role, str]) -> str:
    labels = {
        Role.FROM: tr("From-node field"),
        Role.TO: tr("To-node field"),
        Role.LENGTH: tr("Length field (km)"),
        Role.BACKWARD_CAPACITY: tr("Backward capacity field"),
    }
    each = tr("“{field}” as “{parameter}”")
    choices = (each.format(field=field, parameter=labels[role]) for role, field in fields.items())
    return tr("Choose {parameter}.").format(parameter=join_list(choices))


def _backward_field(lines: InputTable) -> str:
    """One that differs from the capacity. A shapefile cuts its name to "backward_c"."""
    for name in filter(
        suggests_backward, lines.unused_fields if Role.CAPACITY in lines.cells else ()
    ):
        if (suggests_capacity(name) or words_of(name)[-1] == "c") and _count_differing(lines, name):
            return name
    return ""


def _count_differing(lines: InputTable, field: str) -> int:
    return int(
        (rough_numbers(lines.fields[field]) != rough_numbers(lines.cells[Role.CAPACITY])).sum()
    )


def _point_out_backward_capacity(
    built: NetworkBuild, problem: Problem | None, field: str | None
) -> None:
    if field is None:
        return
    text = tr(
        "“{field}” is not used, so “{other}” holds for both directions. They differ on {count}"
        " lines."
    )
    count, fields = _count_differing(built.lines, field), {Role.BACKWARD_CAPACITY: field}
    found = text.format(field=field, other=built.lines.field_names[Role.CAPACITY], count=count)
    tonnes = 0.0
    if problem and len(built.shut.row) and (other := _built_with(built, fields)):
        tonnes = _tonnes_connected(built, other, problem)
    if not _warn_if_connecting(found, fields, tonnes):
        log.warning(join_sentences([found, _choose(fields)]))


def _count_pieces(built: NetworkBuild) -> int:
    """A station that is off the network is one too."""
    component = Connectivity.of(built.network).component
    return int(component.max() + (component[built.stations.node] == 0).sum())


def _built_with(built: NetworkBuild, fields: dict[Role, str]) -> NetworkBuild | None:
    """The network if these fields were chosen too; None if that fails."""
    lines, stations = built.lines, built.station_features.layer
    names = {role.value: name for role, name in fields.items()}
    with silenced():
        cells = {role: without_blanks(lines.fields[name], name) for role, name in names.items()}
        lines = replace(
            lines, cells={**lines.cells, **cells}, field_names={**lines.field_names, **names}
        )
        try:
            return build_network(lines, stations, built.settings)
        except InputError:
            return None


def _tonnes_connected(built: NetworkBuild, other: NetworkBuild, problem: Problem) -> float:
    """Less those that would lose their path. Stations that share a node here may not there."""
    demand = problem.demand
    node = {name: at for at, name in enumerate(other.network.node_id.tolist())}
    node.update(zip(other.stations.id.tolist(), other.stations.node.tolist()))
    if other.zones:
        node.update(zip(other.zones.id.tolist(), other.zones.node.tolist()))
    origin, destination = (
        np.array([node[name] for name in ids.tolist()])
        for ids in (demand.origin_id, demand.dest_id)
    )
    now = _has_path(built, (demand.origin, demand.destination))
    then = _has_path(other, (origin, destination))
    return float(demand.volume[then].sum() - demand.volume[now].sum())


def _length_ratio(built: NetworkBuild, field: str) -> float:
    rows = np.unique(built.arcs.row)
    drawn = np.bincount(built.arcs.row, built.network.length_km * (built.arcs.backward == 0))
    given = rough_numbers(built.lines.fields[field])[rows]
    known = (given > 0) & (drawn[rows] > 0)
    return float(given[known].sum() / drawn[rows][known].sum()) if known.any() else 0.0


def _length_field(built: NetworkBuild) -> str:
    """One that is in km, to judge by the lines as they are drawn."""
    likely = filter(
        suggests_length, () if Role.LENGTH in built.lines.cells else built.lines.unused_fields
    )
    return next((name for name in likely if 0.9 < _length_ratio(built, name) < 3), "")


def _point_out_length(built: NetworkBuild, field: str | None) -> None:
    if field and (ratio := _length_ratio(built, field)) > _LONGER_THAN_DRAWN:
        text = tr(
            "Lines are measured as they are drawn, but “{field}” makes them {percent}% longer. If"
            " it is their true length in km, choose it as “Length field (km)”."
        )
        warn(text.format(field=field, percent=round(100 * (ratio - 1))), ALL_TONNES)


def _check_undrawn_lengths(built: NetworkBuild) -> None:
    """Against the straight distance between their stations."""
    network, xy = built.network, built.node_xy
    known = ~np.isnan(xy[network.tail, 0] + xy[network.head, 0])
    metres = built.vertices.geodesic.metres(xy[network.tail[known]], xy[network.head[known]])
    ratios = network.length_km[known][metres > 0] * 1000 / metres[metres > 0]
    field, factor = built.lines.heading(Role.LENGTH), built.settings.length_factor
    if (ratios > 0).any():
        check_length_unit(field, ratios, factor, only_units=True)
    elif network.arc_count > 10 and (usual := float(np.median(network.length_km))) > 1000:
        text = tr(
            "A typical line is {km} km long. If “{field}” is in metres, set “Length factor” to"
            " 0.001; if in feet, to 0.0003048."
        )
        warn(text.format(km=format_number(usual), field=field), ALL_TONNES)


def _point_out_snap_distance(built: NetworkBuild, problem: Problem) -> None:
    """Of stations with freight that are a little too far from the lines, as towns' centres are."""
    features, demand = built.station_features, problem.demand
    reach = built.settings.max_snap_distance
    is_out = (features.vertex_id == OFF_NETWORK) & (features.metres < FAR * reach)
    is_out &= np.isin(built.stations.node, [demand.origin, demand.destination])
    if is_out.any():
        lost = np.isin([demand.origin, demand.destination], built.stations.node[is_out]).any(axis=0)
        text = tr(
            "{tonnes} t start or end at stations that are too far from the lines: {stations}. Add"
            " the lines that lead there, or set “Greatest distance from station to line (m)” to"
            " {metres}."
        )
        tonnes = demand.volume[lost].sum()
        metres = math.ceil(features.metres[is_out].max() / 1000) * 1000
        found = text.format(
            tonnes=in_words(tonnes), stations=features.labels(is_out), metres=metres
        )
        warn(found, tonnes, tr("Bring the stations onto the network"))


def _point_out_gauges(built: NetworkBuild, problem: Problem | None) -> None:
    lines, rows = built.lines, built.arcs.row.tolist()
    for field in (name for name in lines.unused_fields if suggests_gauge(name, or_system=True)):
        cells = [lines.fields[field][row] for row in rows]
        listed = {cell: systems_in(as_text(cell)) for cell in dict.fromkeys(cells)}
        names = (name for own in listed.values() for name in own)
        spelling = first_spellings(names, key=partial(system_key, field=field))
        gauges = sorted(set(spelling.values()))
        if len(gauges) > 1 and (suggests_gauge(field) or all(map(is_gauge, gauges))):
            of_cell = {cell: {*map(spelling.get, own)} or {*gauges} for cell, own in listed.items()}
            arcs = [np.flatnonzero([gauge in of_cell[c] for c in cells]) for gauge in gauges[:20]]
            _warn_of_gauges(field, gauges, _tonnes_across(built, problem, arcs))
            return


def _tonnes_across(built: NetworkBuild, problem: Problem | None, by_gauge: Sequence[Ints]) -> float:
    """Those that have a path, but none on one gauge."""
    if problem is None:
        return 0.0
    ends = problem.demand.origin, problem.demand.destination
    stays = np.any([_has_path(built, ends, arcs) for arcs in by_gauge], axis=0)
    return float(problem.demand.volume[_has_path(built, ends) & ~stays].sum())


def _warn_of_gauges(field: str, gauges: list[str], tonnes: float) -> None:
    text = tr(
        "“{field}” has several values ({values}), but freight passes freely between them."
        " If they are gauges, choose it as “System field”."
    )
    found = text.format(field=field, values=format_list(gauges))
    if not tonnes:
        log.warning(found)
        return
    text = tr(
        "{tonnes} t have no route on one gauge, so also set “Transfer cost”, such as 300 for the"
        " cost of 300 km."
    )
    mend = tr("Choose the gauge “{field}”").format(field=field)
    warn(join_sentences([found, text.format(tonnes=in_words(tonnes))]), tonnes, mend)


def _point_out_direction(lines: InputTable) -> None:
    for field in filter(suggests_direction, lines.unused_fields):
        texts = ["" if is_blank(cell) else as_text(cell) for cell in lines.fields[field]]
        if 1 < len(values := sorted(set(texts))) <= _MOST_DIRECTIONS:
            text = tr(
                "Every line runs both ways, but “{field}” looks like a direction ({values}). To"
                " keep freight from running against one-way lines, choose it as “Direction field”,"
                " and set “Value for forward direction”."
            )
            counts = (
                f"“{value}” × {format_number(texts.count(value))}" for value in values if value
            )
            log.warning(text.format(field=field, values=format_list(counts)))
            return
