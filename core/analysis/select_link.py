"""Select-link analysis: where the freight on some links or stations comes from and goes to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, get_args

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..arrays import Array, Flags, Floats, Ints
from ..errors import InputError
from ..io.cells.grid import Cell
from ..io.cells.input_table import InputTable
from ..io.cells.spellings import as_text
from ..io.roles import links_layer
from ..model.connectivity import lightest_arcs
from ..model.labels import arc_label, node_label, stations_of
from ..model.plan import Plan, require_plans
from ..model.problem import Network, Problem
from ..model.steps import tracks_of
from ..model.table import Table, arc_table, output_table
from ..schema import LINK_ROLES, SELECT_LINK, SHIPMENTS
from ..text import format_list, format_number, log, tr
from .filters import Names, StationFilter, pairs_of
from .results import shipment_columns
from .routes import Tracer
from .select_station import StationFreight, named_places, pairs_at


class LinkSelection(NamedTuple):
    arcs: Flags
    needed: int = 1  # how many of them a shipment must use


@dataclass(frozen=True, eq=False, repr=False)
class SelectLinkTable(Table):
    """The arcs that the selected shipments use, with the algorithm's other outputs."""

    shipments: Table = field(default_factory=lambda: Table({}))
    volume: float = 0.0


def select_link(
    plan: Plan,
    from_id: Cell = None,
    to_id: Cell = None,
    *,
    links: Any = None,
    several_links: Literal["any", "all"] = "any",
    destinations: Names = None,
    region: Any = None,
    commodities: Names = None,
    at_stations: Names = None,
    station_freight: StationFreight = "all",
) -> SelectLinkTable:
    """The ``OUTPUT`` of ``rffa:selectlink``: whose freight is on a link, or at a station.

    The table has a row for each arc that the selected shipments use. Its attribute ``shipments``
    lists them, and ``volume`` is their tonnes.

    Args:
        plan: From ``solve`` or ``load_plan``.
        from_id: The id or name of the station or node where the link starts.
        to_id: The same where it ends. If the two are not neighbours, the link is the whole of the
            cheapest way between them. Stations on parallel tracks have a link on each.
        links: In place of those two: some rows of the plan's flows, in any form of table.
        several_links: Whether a shipment must use "any" of those rows or stations, or "all".
        destinations: Station ids or names, as a list or as one text with semicolons. All, if None.
        region: Keeps only the destinations inside these polygons: a GeoDataFrame, a GeoSeries, a
            file, or shapely geometry in the plan's CRS.
        commodities: Their names, given like the destinations. All, if None.
        at_stations: In place of a link: stations or zones, given like the destinations.
        station_freight: Which of their freight: "all", that which passes "through", or that which
            "starts" or "ends" there.
    """
    require_plans(plan)
    problem, network = plan.problem, plan.problem.network
    if several_links not in ("any", "all"):
        raise InputError(f"several_links is {several_links!r}; it must be 'any' or 'all'.")
    if station_freight not in (kinds := get_args(StationFreight)):
        raise InputError(f"station_freight is {station_freight!r}; it must be one of {kinds}.")
    given = [each is not None for each in (from_id, to_id, links, at_stations)]
    if given[0] != given[1] or sum(given[1:]) != 1:
        raise InputError("Give either links, or both from_id and to_id, or at_stations.")
    among = StationFilter(problem).pairs_to(destinations, region) & pairs_of(problem, commodities)
    if at_stations is not None:
        return _freight_at(plan, at_stations, among, station_freight, several_links == "all")
    if links is None:
        stations = StationFilter(problem, stations_of(problem))
        ways = ways_between(problem, stations.node(from_id), stations.node(to_id))
    else:
        ways = [links_in(network, links_layer(links), several_links == "all")]
    table = freight_on(plan, ways, among)
    _report(network, _arcs_of(ways), table)
    return table


def freight_on(plan: Plan, ways: Sequence[LinkSelection], among: Flags) -> SelectLinkTable:
    """That of the pairs that take any of these ways."""
    tracer, selected = Tracer(plan, among), _arcs_of(ways)
    takes = [tracer.take_at_least(way.needed, way.arcs) for way in ways]
    pairs = tracer.pairs[np.any(takes, axis=0)]
    return _as_table(plan, pairs, tracer.volumes(pairs), selected)


def _freight_at(
    plan: Plan, names: Names, among: Flags, freight: StationFreight, use_all: bool
) -> SelectLinkTable:
    """The arcs into and out of the stations are the selected ones, and say which they touch."""
    problem, network, tracer = plan.problem, plan.problem.network, Tracer(plan, among)
    places = named_places(problem, names)
    takes = [pairs_at(plan, tracer, place, freight) for place in places]
    pairs = tracer.pairs[(np.all if use_all else np.any)(takes, axis=0)]
    tonnes, volume = plan.served[pairs].sum(), tracer.volumes(pairs)
    name_at, selected = np.full(network.node_count, "", object), np.zeros(len(volume), bool)
    for place in places:
        name_at[place.tracks] = place.name
        own = place.arcs(network)
        selected |= own & (volume > 0) if volume[own].any() else own
    if len(pairs):
        text = tr("Shipments selected: {count}, with {tonnes} t.")
        log.info(text.format(count=format_number(len(pairs)), tonnes=format_number(tonnes)))
    else:
        text = tr("No shipment was selected at {stations}.")
        log.warning(text.format(stations=format_list(place.name for place in places)))
    from_stn, to_stn = (name_at[end].astype(str) for end in (network.tail, network.head))
    total = np.full(len(volume), tonnes)
    return _as_table(plan, pairs, volume, selected, from_stn=from_stn, to_stn=to_stn, total=total)


def _as_table(
    plan: Plan, pairs: Ints, volume: Floats, selected: Flags, **by_arc: Array
) -> SelectLinkTable:
    arcs = np.flatnonzero((volume > 0) | selected)
    by_arc |= {"volume": volume, "selected": selected.astype(np.int64)}
    columns = {name: column[arcs] for name, column in by_arc.items()}
    table = arc_table(SELECT_LINK, plan.problem.network, arcs, **columns)
    shipments = output_table(SHIPMENTS, None, **shipment_columns(plan, pairs))
    return SelectLinkTable(table.columns, table.shapes, shipments, float(plan.served[pairs].sum()))


def _arcs_of(ways: Sequence[LinkSelection]) -> Flags:
    arcs: Flags = np.any([way.arcs for way in ways], axis=0)
    return arcs


def _report(network: Network, selected: Flags, table: SelectLinkTable) -> None:
    links = format_list(arc_label(network, arc) for arc in np.flatnonzero(selected))
    if count := len(table.shipments):
        text = tr("Shipments on {links}: {count}, with {tonnes} t.")
        tonnes = format_number(table.volume)
        log.info(text.format(links=links, count=format_number(count), tonnes=tonnes))
    else:
        text = tr("No shipment was selected on {links}. Check the direction and the destinations.")
        log.warning(text.format(links=links))


def links_in(network: Network, links: InputTable, use_all: bool = False) -> LinkSelection:
    """The arcs that are these features of a flow layer."""
    if not len(links):
        raise InputError(tr("“{layer}” has no features. Select some.").format(layer=links.name))
    columns = network.line_id.astype(str), *network.node_id[[network.tail, network.head]]
    keys = list(zip(*(column.tolist() for column in columns)))
    wanted, known = list(zip(*(map(as_text, links.column(role)) for role in LINK_ROLES))), set(keys)
    if strangers := [row for row, key in enumerate(wanted) if key not in known]:
        text = tr("Features {features} of “{layer}” are not in the plan. Use the flows of its run.")
        raise InputError(
            text.format(features=links.features(np.array(strangers)), layer=links.name)
        )
    chosen = set(wanted)
    return LinkSelection(np.array([key in chosen for key in keys]), len(chosen) if use_all else 1)


def ways_between(problem: Problem, start: int, end: int) -> list[LinkSelection]:
    """From one station to another: a way on each of the tracks that they have in common."""
    network = problem.network
    if start == end:
        text = tr("The link starts and ends at {station}. Give two different stations.")
        raise InputError(text.format(station=node_label(network, start)))
    starts, ends = (tracks_of(problem, np.array([node])) for node in (start, end))
    costs = lightest_arcs(network, network.cost)
    cost, previous = dijkstra(costs, indices=starts, return_predecessors=True)
    cost = np.where(starts[:, None] == ends, np.inf, cost[:, ends])
    # Two nodes are on one track if each is the other's nearest.
    is_nearest = (cost == cost.min(axis=0)) & (cost == cost.min(axis=1, keepdims=True))
    ways = [
        _stretch(network, starts[one], ends[other], previous[one])
        for one, other in np.argwhere(is_nearest & np.isfinite(cost))
    ]
    if not ways:
        text = tr("No open line leads from {start} to {end}.")
        raise InputError(
            text.format(start=node_label(network, start), end=node_label(network, end))
        )
    if (count := max(way.needed for way in ways)) > 1:
        text = tr(
            "The two stations are {count} links apart. Selected is the freight that runs the whole"
            " of the shortest way between them."
        )
        log.info(text.format(count=format_number(count)))
    return ways


def _stretch(network: Network, start: int, end: int, previous: Ints) -> LinkSelection:
    """The arcs from one node to another or, if there are none, all along the shortest way."""
    direct = (network.tail == start) & (network.head == end)
    if direct.any():
        return LinkSelection(direct)
    nodes = [end]
    while nodes[-1] != start:
        nodes.append(int(previous[nodes[-1]]))
    following = np.full(network.node_count, -1)
    following[nodes[1:]] = nodes[:-1]
    return LinkSelection(following[network.tail] == network.head, len(nodes) - 1)
