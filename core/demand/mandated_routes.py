"""The table of mandated routes, matched with the stations and the pairs of the demand."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from ..arrays import Flags, Ints, join_on
from ..errors import InputError
from ..io.cells.input_table import InputTable
from ..io.cells.spellings import TextIndex, as_text, split_names, with_nearest
from ..model.problem import Problem
from ..model.railway import MandatedRoutes
from ..schema import Role
from ..text import format_list, format_number, join_sentences, log, tr
from .station_matching import UNKNOWN, StationIndex

_EVERY = -2  # in place of the node of an origin
_NO_MATCH, _ANY, _BY_GROUP, _BY_NAME = range(4)  # how closely a row names a commodity
_MOST_WARNINGS = 10


def read_routes(problem: Problem, table: InputTable, skip_unknown: bool) -> MandatedRoutes | None:
    """Of a table from ``routes_layer``. None if it binds no pair."""
    rows, demand = _Rows(problem, table, skip_unknown), problem.demand
    row, pair = join_on(rows.destination, demand.destination)
    closeness = rows.closeness[row, demand.commodity[pair]]
    fits = (closeness != _NO_MATCH) & (
        (rows.origin[row] == _EVERY) | (rows.origin[row] == demand.origin[pair])
    )
    row, pair, closeness = row[fits], pair[fits], closeness[fits]
    rows.warn_of_unused(np.setdiff1d(np.arange(len(table)), row))
    holds = _most_specific(rows, row, pair, closeness)
    stops = [
        (each, node)
        for each, own in zip(pair[holds].tolist(), row[holds].tolist())
        for node in _between(demand.origin[each], rows.via[own], demand.destination[each])
    ]
    bound = np.unique([each for each, _ in stops]).astype(np.int64)
    text = tr("Pairs with a mandated route: {count}, with {tonnes} t.")
    tonnes = format_number(demand.volume[bound].sum())
    log.info(text.format(count=format_number(len(bound)), tonnes=tonnes))
    return MandatedRoutes(*np.transpose(stops)) if stops else None


def _between(origin: int, via: tuple[int, ...], destination: int) -> list[int]:
    """Freight is at its origin already, and will reach its destination anyway."""
    return [node for node, _ in groupby([origin, *via, destination])][1:-1]


def _most_specific(rows: _Rows, row: Ints, pair: Ints, closeness: Ints) -> Ints:
    """For each pair, the position of the match that holds. The others must be wider, or agree."""
    has_origin = rows.origin[row] != _EVERY
    order = np.lexsort((row, -closeness, ~has_origin, pair))
    _, first, same = np.unique(pair[order], return_index=True, return_inverse=True)
    best = order[first][same]
    is_wider = np.where(
        has_origin[order] == has_origin[best],
        closeness[order] < closeness[best],
        closeness[order] <= closeness[best],
    )
    for one, other in zip(row[best[~is_wider]].tolist(), row[order[~is_wider]].tolist()):
        if rows.via[one] != rows.via[other]:
            text = tr(
                "The same freight has two routes: in {first} and in {place}. Delete one, or add a"
                " row that names both the origin and the commodity."
            )
            first_place, place = map(rows.table.where, sorted((one, other)))
            raise InputError(text.format(first=first_place, place=place))
    holds: Ints = order[first]
    return holds


class _Rows:
    """The nodes that each row names, and how closely it names each commodity."""

    def __init__(self, problem: Problem, table: InputTable, skip_unknown: bool) -> None:
        self.table, self._problem, self._skip_unknown = table, problem, skip_unknown
        self._index = StationIndex(problem.network, problem.stations)
        self._zones = TextIndex(problem.zones.id.tolist() if problem.zones else [])
        self._known = [*self._index.ids, *problem.stations.name.tolist()]
        self._faults: dict[int, str] = {}  # by row, why it can match no demand
        starts, ends = (self._texts(role) for role in (Role.ORIGIN, Role.DESTINATION))
        listed = list(self._listed(ends))
        texts = list({*starts, *ends}.union(*listed) - {""})
        self._found = dict(zip(texts, self._index.find(texts)))
        self.origin, self.destination = (
            np.array([self._end(row, text) for row, text in enumerate(own)])
            for own in (starts, ends)
        )
        self.via = [tuple(self._station(row, t) for t in own) for row, own in enumerate(listed)]
        self.closeness = np.array(list(self._closeness()))

    def warn_of_unused(self, rows: Ints) -> None:
        idle = tr("No demand matches {place}, so that route is not used.")
        for row in rows[:_MOST_WARNINGS].tolist():
            text = idle.format(place=self.table.where(row))
            log.warning(join_sentences([text, self._faults.get(row, "")]))
        if len(rest := rows[_MOST_WARNINGS:]):
            text = tr("Further routes that match no demand ({count}): {places}.")
            places = format_list(map(self.table.where, rest.tolist()), 5)
            log.warning(text.format(count=format_number(len(rest)), places=places))

    def _texts(self, role: Role) -> list[str]:
        return ["" if cell == "*" else as_text(cell) for cell in self.table.column(role)]

    def _listed(self, destinations: list[str]) -> Iterator[list[str]]:
        empty = tr("“{column}” is empty in {place}. Fill it in, or delete the row.")
        whole = [name for name in self._known if len(split_names(name)) > 1]
        for row, cell in enumerate(self.table.column(Role.VIA)):
            names = split_names(cell if isinstance(cell, str) else as_text(cell), whole)
            if not (names and destinations[row]):
                column = self.table.field_names[Role.DESTINATION if names else Role.VIA]
                raise InputError(empty.format(column=column, place=self.table.where(row)))
            yield names

    def _end(self, row: int, text: str) -> int:
        """As the demand's: a zone before a station, and one that is unknown may be left out."""
        if not text:
            return _EVERY
        found = self._zones.exactly(text) or self._zones.loosely(text)
        if self._problem.zones and len(found) == 1:
            return int(self._problem.zones.node[found[0]])
        try:
            return self._station(row, text)
        except InputError as error:
            if not self._skip_unknown:
                raise
            self._faults[row] = str(error)
            return UNKNOWN

    def _station(self, row: int, text: str) -> int:
        entries, place = self._found[text], self.table.where(row)
        if len(entries) > 1:
            message = tr("In {place}, “{name}” fits several stations: {ids}. Give its id instead.")
            ids = format_list(self._index.ids[entry] for entry in sorted(entries))
            raise InputError(message.format(place=place, name=text, ids=ids))
        zones = self._problem.zones
        if not entries or (zones and self._index.nodes[entries[0]] in zones.node):
            message = tr("In {place}, there is no station {name}.")
            hint = tr("Put semicolons between the stations of a route.") if "," in text else ""
            name = with_nearest([text], self._known)
            raise InputError(join_sentences([message.format(place=place, name=name), hint]))
        return self._index.nodes[entries[0]]

    def _closeness(self) -> Iterator[Ints]:
        freight = self._problem.freight
        names, groups = (TextIndex(own.tolist()) for own in (freight.name, freight.group))

        def named(index: TextIndex, text: str) -> Flags:
            return np.isin(np.arange(len(freight.name)), index.exactly(text) or index.loosely(text))

        for row, text in enumerate(self._texts(Role.COMMODITY)):
            if text and not freight.are_named:
                message = tr("There is a commodity in {place}, but no “Commodity field” is chosen.")
                raise InputError(message.format(place=self.table.where(row)))
            cases = [named(names, text), named(groups, text)]
            yield (own := np.select(cases, [_BY_NAME, _BY_GROUP], _NO_MATCH if text else _ANY))
            if not own.any():
                message = tr("The demand has no commodity “{name}”. It has: {known}.")
                self._faults[row] = message.format(name=text, known=format_list(freight.name, 20))
