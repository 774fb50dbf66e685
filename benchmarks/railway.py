"""Seeded track layouts like a railway's: meshed junctions, chains of stations, and dead ends."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay

from ..core.arrays import Floats, Ints

_KM2_A_STATION = 1500.0
_JUNCTION_SHARE, _BRANCH_SHARE = 0.12, 0.2  # of stations; the rest lie along corridors
_FEWEST_JUNCTIONS = 12  # or half of the stations, so that a small network still has choices
_CORRIDORS_A_JUNCTION = 1.5
_STATIONS_A_BRANCH = 3
_BRANCH_STEP_KM = 15.0
_WINDING = 1.05, 1.3  # a line's length over the straight distance


class GeneratedLines(NamedTuple):
    position: Floats  # of each station: x and y in km
    ends: Ints  # of each line: two stations
    length_km: Floats
    section: Ints  # the corridor or branch that a line is part of


def generate_lines(stations: int, random: Generator) -> GeneratedLines:
    """A connected network of exactly so many stations, 6 or more."""
    junctions = max(round(_JUNCTION_SHARE * stations), min(_FEWEST_JUNCTIONS, stations // 2))
    on_branches = round(_BRANCH_SHARE * stations)
    survey = _Survey(random.uniform(0, np.sqrt(_KM2_A_STATION * stations), (junctions, 2)))
    _add_corridors(survey, stations - junctions - on_branches, random)
    _add_branches(survey, on_branches, random)
    position, lines = np.array(survey.positions), np.array(survey.lines)
    ends, section = lines[:, :2], lines[:, 2]
    length_km = straight_km(position, ends) * random.uniform(*_WINDING, len(ends))
    return GeneratedLines(position, ends, length_km, section)


def straight_km(position: Floats, ends: Ints) -> Floats:
    distance: Floats = np.linalg.norm(position[ends[:, 0]] - position[ends[:, 1]], axis=1)
    return distance


class _Survey:
    """The stations and lines laid so far."""

    def __init__(self, junctions: Floats) -> None:
        self.positions = list(junctions)
        self.lines: list[tuple[int, int, int]] = []  # two stations and a section
        self._sections = 0

    def add_stations(self, positions: Floats) -> range:
        self.positions.extend(positions)
        return range(len(self.positions) - len(positions), len(self.positions))

    def add_section(self, stations: list[int]) -> None:
        self.lines.extend((*ends, self._sections) for ends in zip(stations, stations[1:]))
        self._sections += 1


def _add_corridors(survey: _Survey, stations: int, random: Generator) -> None:
    junctions = np.array(survey.positions)
    corridors = _choose_corridors(junctions, random)
    length = straight_km(junctions, corridors)
    for (first, last), count in zip(corridors, random.multinomial(stations, length / length.sum())):
        stops = np.linspace(junctions[first], junctions[last], count + 2)[1:-1]
        survey.add_section([first, *survey.add_stations(stops), last])


def _choose_corridors(junctions: Floats, random: Generator) -> Ints:
    """Sides of a triangulation, which cannot cross: a spanning tree, then mostly short ones."""
    triangles = Delaunay(junctions).simplices
    sides = np.unique(np.sort(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)), axis=0)
    length = straight_km(junctions, sides)
    graph = sparse.csr_matrix((length, tuple(sides.T)), (len(junctions),) * 2)
    is_spanning = np.asarray(minimum_spanning_tree(graph)[tuple(sides.T)]).ravel() > 0
    rank = np.where(is_spanning, 0, length * random.lognormal(0, 0.6, len(sides)))
    chosen = np.argsort(rank, kind="stable")[: round(_CORRIDORS_A_JUNCTION * len(junctions))]
    corridors: Ints = sides[chosen]
    return corridors


def _add_branches(survey: _Survey, stations: int, random: Generator) -> None:
    branches, on_corridors = max(stations // _STATIONS_A_BRANCH, 1), len(survey.positions)
    for count in random.multinomial(stations, np.full(branches, 1 / branches)):
        root, heading = int(random.integers(on_corridors)), random.uniform(0, 2 * np.pi)
        step = _BRANCH_STEP_KM * np.array([np.cos(heading), np.sin(heading)])
        stops = survey.positions[root] + np.outer(np.arange(1, count + 1), step)
        survey.add_section([root, *survey.add_stations(stops)])
