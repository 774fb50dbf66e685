"""The stations that a user means, by name or by region, and the pairs that start or end there."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Union

import numpy as np
import shapely

from ..arrays import Flags, Floats, Ints, Texts
from ..demand.station_matching import StationIndex
from ..errors import InputError
from ..geodesy import GeodesicCrs, checked_crs
from ..io.cells.grid import Cell, cell_of
from ..io.cells.input_table import InputTable
from ..io.cells.spellings import TextIndex, as_text, split_names
from ..io.roles import polygons_layer
from ..model.labels import places_of
from ..model.problem import Problem, Stations
from ..network.geometry.coordinates import geometries
from ..text import format_list, tr

# Stations by id or name: one, several in a text with semicolons, a list of them, or None for all.
Names = Union[Cell, Iterable[Cell]]


def listed_texts(names: Names, known: Iterable[str] = ()) -> list[str] | None:
    """None for all, which None and an empty text choose. An empty list chooses none.

    A text is split at its semicolons, except those within a ``known`` name, such as the goods
    "Coal and lignite; crude petroleum and natural gas".
    """
    if isinstance(names, Iterable) and not isinstance(names, str):
        return [as_text(cell_of(name)) for name in names]
    text = names if isinstance(names, str) else as_text(cell_of(names))
    return split_names(text, known) or None


class StationFilter:
    """An entry of its index is a station or a zone, or a node that has an id of the user's."""

    def __init__(self, problem: Problem, stations: Stations | None = None) -> None:
        self._problem, self._stations = problem, stations or places_of(problem)
        self._names_zones = stations is None and problem.zones is not None
        self._index = StationIndex(problem.network, self._stations)
        self._ids = np.array(self._index.ids, str)
        self._nodes = np.array(self._index.nodes, np.int64)

    def node(self, name: Cell) -> int:
        return int(self._nodes[self._find([as_text(cell_of(name))])[0]])

    def places(self, names: Names) -> tuple[Texts, Ints]:
        """The ids and nodes of these, each once; or of all the stations or zones."""
        texts = self._listed(names)
        entries = range(len(self._stations.node)) if texts is None else self._find(texts)
        rows = np.array(list({self._ids[entry]: entry for entry in entries}.values()), np.int64)
        return self._ids[rows], self._nodes[rows]

    def pairs_from(self, names: Names) -> Flags:
        demand = self._problem.demand
        return self._pairs_at(self._named(names), demand.origin, demand.origin_id)

    def pairs_to(self, names: Names, region: Any = None) -> Flags:
        return self._arrivals(names, region, of_trees=False)[0]

    def destinations(self, names: Names, region: Any = None) -> Ints:
        """Their nodes, with those to which only empties or parts of mandated routes go."""
        loaded, others = self._arrivals(names, region, of_trees=True)
        return np.union1d(self._problem.demand.destination[loaded], others)

    def _arrivals(self, names: Names, region: Any, of_trees: bool) -> tuple[Flags, Ints]:
        """The pairs whose freight ends at these stations, and the nodes where other legs do."""
        shapes = self._problem.network.shapes
        if region is not None:
            region = polygons_layer(region, shapes.crs if shapes else "")
        demand, entries = self._problem.demand, self._named(names)
        if region is not None:
            entries &= self._inside(region)
        loaded = self._pairs_at(entries, demand.destination, demand.dest_id)
        empty = (self._problem.freight.empty > 0)[demand.commodity] & of_trees
        empty[empty] = self._pairs_at(entries, demand.origin[empty], demand.origin_id[empty])
        others, routes = demand.origin[empty], self._problem.routes
        if routes and of_trees:
            others = np.append(others, np.intersect1d(routes.via, self._nodes[entries]))
        if region is not None and not (loaded.any() or len(others)):
            text = tr("None of the destinations lies inside “{layer}”. Check its polygons and CRS.")
            raise InputError(text.format(layer=region.name))
        return loaded, others

    def _listed(self, names: Names) -> list[str] | None:
        return listed_texts(names, [*self._index.ids, *self._stations.name.tolist()])

    def _named(self, names: Names) -> Flags:
        texts = self._listed(names)
        chosen = np.full(len(self._ids), texts is None)
        station_names = self._stations.name
        for entry in self._find(texts or []):
            meant = self._nodes == self._nodes[entry]
            if entry < len(station_names):  # a node stands for all its stations, a station does not
                namesake = (station_names == station_names[entry]) & (station_names != "")
                meant[: len(namesake)] &= namesake
            chosen |= meant
            chosen[entry] = True
        return chosen

    def _find(self, texts: list[str]) -> list[int]:
        found = self._index.find(texts)
        if unknown := [f"“{text}”" for text, entries in zip(texts, found) if not entries]:
            raise InputError(self._unknown(format_list(unknown, 20)))
        ambiguous = [
            f"“{text}” ({format_list(self._ids[sorted(entries)])})"
            for text, entries in zip(texts, found)
            if len(entries) > 1
        ]
        if ambiguous:
            message = tr("These names fit several stations; give an id instead: {names}.")
            raise InputError(message.format(names=format_list(ambiguous, 20)))
        return [entries[0] for entries in found]

    def _unknown(self, names: str) -> str:
        if not self._names_zones:
            return tr("There is no station with this id or name: {names}.").format(names=names)
        text = tr("Freight runs between zones, and there is no zone {names}. There are: {known}.")
        return text.format(names=names, known=format_list(self._stations.id, 20))

    def _inside(self, region: InputTable) -> Flags:
        shapes, polygons = self._problem.network.shapes, geometries(region)
        if shapes is None:
            raise InputError(tr("The plan has no geometry, so name its destinations instead."))
        if not (shapely.get_dimensions(polygons) == 2).any():
            raise InputError(tr("“{layer}” has no polygons.").format(layer=region.name))
        geodesic = checked_crs(region.name, region.crs, shapely.get_coordinates(polygons))
        xy = geodesic.transform_from(GeodesicCrs(shapes.crs), self._positions())
        points = shapely.STRtree(shapely.points(xy))
        return np.isin(np.arange(len(xy)), points.query(polygons, "intersects")[1])

    def _positions(self) -> Floats:
        xy: Floats = self._problem.network.node_xy[self._nodes]
        located = np.flatnonzero(~np.isnan(self._stations.x))
        xy[located] = np.column_stack([self._stations.x, self._stations.y])[located]
        return xy

    def _pairs_at(self, entries: Flags, nodes: Ints, ids: Texts) -> Flags:
        if entries.all():
            return np.ones(len(nodes), bool)
        pairs = np.isin(nodes, self._nodes[entries])
        pairs[pairs] = np.isin(ids[pairs], ["", *self._ids[entries]])
        return pairs


def pairs_of(problem: Problem, commodities: Names, also_known: Problem | None = None) -> Flags:
    """A commodity that only the other problem has is no error, and has no pairs here."""
    names = names_of(problem, commodities, also_known)
    chosen: Flags = np.isin(problem.freight.name, names)[problem.demand.commodity]
    return chosen


def names_of(problem: Problem, commodities: Names, also_known: Problem | None = None) -> list[str]:
    """As the problems spell them. A group stands for all its commodities."""
    members = commodities_by_name(problem, *([also_known] if also_known else []))
    known = list(members)
    texts = listed_texts(commodities, known)
    index = TextIndex(known)
    found = {text: index.exactly(text) or index.loosely(text) for text in texts or ()}
    if unknown := [f"“{text}”" for text, rows in found.items() if not rows]:
        if not any(known):
            raise InputError(tr("The plan has no commodities. Leave “Commodities” empty."))
        text = tr("The plan has no commodity {names}. It has: {known}.")
        names = format_list(filter(None, known), 30)
        raise InputError(text.format(names=format_list(unknown, 20), known=names))
    chosen = known if texts is None else [known[row] for rows in found.values() for row in rows]
    return list(dict.fromkeys(name for each in chosen for name in members[each]))


def commodities_by_name(*problems: Problem) -> dict[str, list[str]]:
    """Every name that a filter takes, the groups first, with the commodities that it stands for."""
    members: dict[str, list[str]] = {}
    rows = [row for p in problems for row in zip(p.freight.group.tolist(), p.freight.name.tolist())]
    for key, name in [*(row for row in rows if row[0]), *((name, name) for _, name in rows)]:
        members.setdefault(key, []).append(name)
    return members
