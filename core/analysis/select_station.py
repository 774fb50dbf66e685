"""Whose freight is at a station or in a zone: what starts there, ends there or passes through."""

from __future__ import annotations

from typing import Literal, NamedTuple

import numpy as np

from ..arrays import Flags, Ints
from ..errors import InputError
from ..io.cells.spellings import TextIndex
from ..model.labels import node_label, stations_of
from ..model.plan import Plan
from ..model.problem import Network, Problem
from ..model.steps import Action, tracks_of
from ..text import format_number, log, tr
from .filters import Names, StationFilter, listed_texts
from .routes import Tracer

StationFreight = Literal["all", "through", "starts", "ends"]


class Place(NamedTuple):
    """A station, or all the stations of a zone."""

    name: str
    nodes: Ints  # of its stations
    tracks: Ints  # those, and the nodes on their parallel tracks

    def arcs(self, network: Network) -> Flags:
        """Those that enter or leave it."""
        return np.isin(network.tail, self.tracks) | np.isin(network.head, self.tracks)


def named_places(problem: Problem, names: Names) -> list[Place]:
    """Each once. A name means a zone unless it fits exactly one station."""
    stations, zones = stations_of(problem), problem.zones
    zone_ids = zones.id.tolist() if zones else []
    texts = listed_texts(names, [*stations.id.tolist(), *stations.name.tolist(), *zone_ids])
    if not texts:
        raise InputError(tr("Name at least one station."))
    by_station, by_zone, places = StationFilter(problem, stations), TextIndex(zone_ids), {}
    for text in texts:
        try:
            nodes = np.array([by_station.node(text)])
            name = node_label(problem.network, nodes[0])
        except InputError:
            if not zones or len(found := by_zone.exactly(text) or by_zone.loosely(text)) != 1:
                raise
            (number,), (station, zone) = found, zones.members
            nodes = stations.node[station[zone == number]]
            name = tr("zone {zone}").format(zone=zone_ids[number])
        places[name, nodes.tobytes()] = Place(name, nodes, tracks_of(problem, nodes))
    return list(places.values())


def pairs_at(plan: Plan, tracer: Tracer, place: Place, freight: StationFreight) -> Flags:
    """Which of the tracer's pairs are this freight of the place. Logs the tonnes of each kind."""
    demand, steps = plan.problem.demand, tracer.steps
    # A zone's freight chooses its station by a step. A plain station has no such step.
    is_own = np.isin(steps.station, place.nodes)
    starts, ends = (
        np.isin(node[tracer.pairs], place.nodes)
        | (tracer.step_sums((is_own & (steps.action == action)).astype(float)) > 0)
        for node, action in ((demand.origin, Action.LOAD), (demand.destination, Action.UNLOAD))
    )
    touches = tracer.sums(place.arcs(plan.problem.network).astype(float)) > 0
    kinds = {"starts": starts, "ends": ends, "through": touches & ~starts & ~ends}
    served = plan.served[tracer.pairs]
    tonnes = {kind: format_number(served[pairs].sum()) for kind, pairs in kinds.items()}
    text = tr("At {station}, {starts} t start, {ends} t end and {through} t pass through.")
    log.info(text.format(station=place.name, **tonnes))
    chosen: Flags = touches | starts | ends if freight == "all" else kinds[freight]
    return chosen
