"""From rows of demand to pairs of nodes, with every tonne accounted for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Callable

import numpy as np

from ..arrays import Floats, Ints, Texts, take_texts
from ..checks.sense import check_sense
from ..checks.shut_lines import warn_of_stranded_freight
from ..errors import InputError
from ..io.cells.headers import normalise_header, positions_of, suggests_zone
from ..io.cells.input_table import InputTable
from ..io.cells.spellings import as_text, without_blanks
from ..io.od.rows import DemandRows
from ..model.columns import UNSET
from ..model.limits import check_systems
from ..model.problem import Demand, LeftOut, Problem
from ..model.settings import DemandSettings, NetworkSettings
from ..model.steps import step_count
from ..network.build import NetworkBuild, build_network
from ..schema import AMBIGUOUS_STATION, SAME_STATION, STATION_ROLES, UNKNOWN_STATION, Role
from ..text import format_number, log, tr
from .commodities import CommodityInput, read_commodities
from .mandated_routes import read_routes
from .prices import pair_prices
from .station_matching import AMBIGUOUS, UNKNOWN, match_stations
from .zones import match_zones, share_a_station

_NO_TABLE = CommodityInput()


def build_problem(
    built: NetworkBuild,
    rows: DemandRows,
    settings: DemandSettings,
    given: CommodityInput = _NO_TABLE,
    routes: InputTable | None = None,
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
    columns = origin, destination, tonnes[fit], UNSET, known[0], known[1], commodity[fit]
    demand = Demand(*columns, settings.unit, settings.period)
    names = take_texts(commodities.name, commodity[~fit]) if commodities else UNSET
    left_out = LeftOut(others[0], others[1], tonnes[~fit], status[~fit], names)
    parts = commodities, built.tracks, built.yards, built.parallel_tracks, built.zones
    problem = Problem(built.network, demand, built.stations, left_out, *parts)
    if routes is not None:
        problem = replace(problem, routes=read_routes(problem, routes, settings.skip_unknown))
    check_systems(problem, step_count(problem), built.lines.field_names.get(Role.SYSTEM, ""))
    check_sense(built, problem)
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


def problem_of_tables(
    lines: InputTable,
    stations: InputTable | None,
    read_demand: Callable[[Sequence[str]], DemandRows],
    commodities: CommodityInput,
    network: NetworkSettings,
    demand: DemandSettings,
    routes: InputTable | None = None,
) -> tuple[NetworkBuild, Problem]:
    """``read_demand`` is given the stations' ids and names."""
    columns = [lines.column(Role.FROM), lines.column(Role.TO)]
    columns += [stations.column(role) for role in (*STATION_ROLES, Role.ZONE)] if stations else []
    rows = read_demand([as_text(cell) for cell in set().union(*columns)])
    built = build_network(lines, stations and _with_gmns_zones(stations, rows), network)
    return built, build_problem(built, rows, demand, commodities, routes)


def _with_gmns_zones(nodes: InputTable, rows: DemandRows) -> InputTable:
    """GMNS's demand names zones, and its nodes have a zone_id, which often repeats their own id."""
    own_id, found = (
        nodes.field_names.get(Role.STATION_ID, ""),
        positions_of("zone_id", nodes.header),
    )
    is_gmns = found and normalise_header(own_id) == "nodeid"
    is_open = Role.STATION_ID in nodes.guessed and Role.ZONE not in nodes.cells
    if not (is_gmns and is_open and all(map(suggests_zone, rows.headers[:2]))):
        return nodes
    zones = without_blanks(nodes.columns[found[0]])
    if all(as_text(z) in ("", as_text(own)) for z, own in zip(zones, nodes.cells[Role.STATION_ID])):
        return nodes
    log.info(tr("The demand names zones, so the stations' “zone_id” is used."))
    names = {**nodes.field_names, Role.ZONE: nodes.header[found[0]]}
    return replace(nodes.with_cells(Role.ZONE, zones), field_names=names)
