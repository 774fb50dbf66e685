"""What mending a fault of the network would gain, and the order that this puts faults in."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints, join_on
from ..model.problem import Problem
from ..network.build import NetworkBuild
from ..text import format_number, in_words, join_sentences, tr


class Stake(NamedTuple):
    """The weightiest figure comes first, so stakes compare as tuples do."""

    stranded: float = 0.0  # tonnes with no path
    saved_tkm: float = 0.0
    diverted: float = 0.0  # tonnes that go a longer way
    stations: float = 0.0  # cut off
    track_km: float = 0.0  # cut off
    detour_km: float = 0.0  # along the track, from one side of a gap to the other

    def of_mending(self) -> str:
        """In words, for a gap; empty if nothing is at stake."""
        texts = {
            "stranded": tr("{stranded} t with no path need this connection."),
            "diverted": tr("It would shorten the way of about {diverted} t, by {saved} tonne-km."),
            "track_km": tr("It would connect {track} km of track. Stations there: {stations}."),
            "detour_km": tr("The way round by rail is {detour} km."),
        }
        return self._written([text for name, text in texts.items() if getattr(self, name)])

    def of_part(self) -> str:
        """In words, for a part of the network that is cut off."""
        text = tr("{stranded} t to or from it have no path.")
        return self._written([text] if self.stranded else [])

    def _written(self, texts: Sequence[str]) -> str:
        return join_sentences(texts).format(
            stranded=format_number(self.stranded),
            diverted=in_words(float(f"{self.diverted:.2g}")),
            saved=in_words(float(f"{self.saved_tkm:.2g}")),
            stations=format_number(self.stations),
            track=format_number(self.track_km),
            detour=format_number(self.detour_km),
        )


class Stranded(NamedTuple):
    """The pairs with no path."""

    origin: Ints
    destination: Ints
    tonnes: Floats

    @classmethod
    def of(cls, problem: Problem | None, pairs: Ints) -> Stranded:
        if problem is None:
            return cls(pairs, pairs, np.zeros(0))
        demand = problem.demand
        return cls(demand.origin[pairs], demand.destination[pairs], demand.volume[pairs])


def stakes_of_parts(built: NetworkBuild, part: Ints, stranded: Stranded) -> list[Stake]:
    """For each part that these numbers by node make: what it holds, and what cannot cross to it."""
    network, count = built.network, int(part.max()) + 1
    node = np.arange(network.node_count)
    if built.zones:  # a zone with no path has none from any of its stations, so one stands for it
        station, zone = built.zones.members
        node[built.zones.node[zone]] = built.stations.node[station]
    start, end = part[node[stranded.origin]], part[node[stranded.destination]]
    tonnes = np.bincount(np.append(start, end), np.tile(stranded.tonnes * (start != end), 2), count)
    arcs = np.unique(built.arcs.edge, return_index=True)[1]  # two directions are one track
    arcs = arcs[part[network.tail[arcs]] == part[network.head[arcs]]]
    km = np.bincount(part[network.tail[arcs]], network.length_km[arcs], count)
    station, reached = parts_reached(built, part)
    # A station on several counts in the first: one that reaches the main piece is not cut off.
    stations = np.bincount(reached[np.unique(station, return_index=True)[1]], minlength=count)
    figures = zip(tonnes.tolist(), stations.tolist(), km.tolist())
    return [Stake(tonnes, stations=stations, track_km=km) for tonnes, stations, km in figures]


def parts_reached(built: NetworkBuild, part: Ints) -> Ints:
    """Rows of a station and a part that one of its tracks is in, in order."""
    own, beside = built.stations.node, built.parallel_tracks
    reached = np.array([np.arange(len(own)), part[own]])
    if beside:
        station, row = join_on(own, beside.station_node)
        reached = np.unique(np.hstack([reached, [station, part[beside.node[row]]]]), axis=1)
    return reached
