"""From the input tables to the problem, in the order that the toolbox and the library share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Callable

from ..io.headers import normalise_header, positions_of, suggests_zone
from ..io.layer import Layer
from ..io.od.rows import DemandRows
from ..io.spellings import as_text, without_blanks
from ..problem import Problem
from ..schema import STATION_ROLES, Role
from ..text import log, tr
from .build import NetworkBuild, build_network
from .commodities import CommodityInput
from .demand import build_problem
from .settings import DemandSettings, NetworkSettings


def problem_of_tables(
    lines: Layer,
    stations: Layer | None,
    read_demand: Callable[[Sequence[str]], DemandRows],
    commodities: CommodityInput,
    network: NetworkSettings,
    demand: DemandSettings,
) -> tuple[NetworkBuild, Problem]:
    """``read_demand`` is given the stations' ids and names."""
    columns = [lines.column(Role.FROM), lines.column(Role.TO)]
    columns += [stations.column(role) for role in (*STATION_ROLES, Role.ZONE)] if stations else []
    rows = read_demand([as_text(cell) for cell in set().union(*columns)])
    built = build_network(lines, stations and _with_gmns_zones(stations, rows), network)
    return built, build_problem(built, rows, demand, commodities)


def _with_gmns_zones(nodes: Layer, rows: DemandRows) -> Layer:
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
