"""Which stations the demand's rows mean, and why if that is not clear."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Ints, Texts
from ..errors import InputError, Remedy
from ..io.cells.grid import Cell
from ..io.cells.headers import suggests_zone, suits, words_of
from ..io.cells.numbers import is_number
from ..io.cells.spellings import TextIndex, as_text, with_nearest
from ..io.od.rows import DemandRows
from ..model.problem import Network, Stations
from ..model.settings import DemandSettings
from ..network.build import NetworkBuild
from ..schema import Role
from ..text import format_list, join_list, join_sentences, log, tr, warn
from .station_areas import StationAreas

UNKNOWN, AMBIGUOUS = -1, -2  # in place of a node
_ENDS = Role.ORIGIN, Role.DESTINATION


class Matches(NamedTuple):
    ids: Texts  # of the stations that are named; for one that is not found, its text
    nodes: Ints
    ends: Ints  # [row, origin or destination]: a position among those


def match_stations(built: NetworkBuild, rows: DemandRows, settings: DemandSettings) -> Matches:
    matcher = _Matcher(built, rows)
    matcher.check_header()
    matcher.check_id_field()
    ends = [matcher.match(end, settings.area_columns) for end in _ENDS]
    ids, nodes = zip(*matcher.numbers)
    matches = Matches(np.array(ids, str), np.array(nodes, np.int64), np.array(ends, np.int64).T)
    faults = dict(matcher.faults(matches))
    if faults and not settings.skip_unknown:
        raise _refusal(list(faults.values()), built)
    for code, fault in faults.items():
        warn_of_left_out(str(fault), matches.nodes[matches.ends] == code, rows, settings)
    return matches


def warn_of_left_out(text: str, ends: Flags, rows: DemandRows, settings: DemandSettings) -> None:
    """``ends`` is [row, origin or destination]: whether it was not found."""
    tonnes = rows.volume[ends.any(axis=1)].sum() * settings.factor
    warn(text, float(tonnes), tr("Correct the demand's stations"))


def _refusal(faults: list[InputError], built: NetworkBuild) -> InputError:
    way_out = tr("Correct them, or set “Unknown stations” to leave their demand out.")
    remedy = next(filter(None, (fault.remedy for fault in faults)), Remedy.UNKNOWN_STATIONS)
    if not (len(built.stations.id) or built.network.has_end_ids):
        way_out = tr("No stations are given. Choose “Stations”, or the lines' end-id fields.")
        remedy = Remedy.NO_STATIONS
    elif remedy == Remedy.STATION_ID and len(faults) == 1:  # the demand is right as it is
        way_out = ""
    return InputError(join_sentences([*map(str, faults), way_out]), remedy=remedy)


class _Matcher:
    def __init__(self, built: NetworkBuild, rows: DemandRows) -> None:
        self._built, self._rows, self._layer = built, rows, built.station_features.layer
        self._index = StationIndex(built.network, built.stations)
        self._texts = {
            cell: as_text(cell) for cell in dict.fromkeys([*rows.origin, *rows.destination])
        }
        self._found = dict(zip(self._texts, self._index.find(list(self._texts.values()))))
        self._named = [text for text in dict.fromkeys(self._texts.values()) if text]
        self.numbers: dict[tuple[str, int], int] = {}  # by id and node

    def match(self, end: Role, area_columns: Sequence[str]) -> list[int]:
        cells = self._rows.origin if end == Role.ORIGIN else self._rows.destination
        areas = StationAreas(self._layer, self._rows, self._found)
        if narrowed := areas.narrowed(end, cells, area_columns):
            return list(map(self._number, cells, narrowed))
        number = {cell: self._number(cell, self._found[cell]) for cell in dict.fromkeys(cells)}
        return [number[cell] for cell in cells]

    def check_header(self) -> None:
        """A year may head the volumes, but not beside two stations."""
        *ends, volume = self._rows.headers
        if is_number(volume) and all(self._index.find(list(map(as_text, ends)))):
            text = tr(
                "The demand seems to have no header: its first row is “{row}”, which names two"
                " stations. Add a first row that names the columns."
            )
            raise InputError(text.format(row=" | ".join(self._rows.headers)))

    def check_id_field(self) -> None:
        """Another field may hold the same ids, for other stations."""
        own = self._layer.field_names.get(Role.STATION_ID, "")
        zones = self._zone_hint()
        if self._index.has_two_readings(self._named):
            text = tr(
                "The demand's stations are all ids and all names too, but of different stations."
                " They are read as ids. If they are names, choose that field as the id field."
            )
            log.warning(join_sentences([text, zones]))
        said = {word for header in self._rows.headers[:2] for word in words_of(header)}
        for field in self._rival_fields() if all(self._found.values()) else ():
            is_said = bool(said & {*words_of(field)} - {*words_of(own)})
            is_guess = Role.STATION_ID in self._layer.guessed
            text = tr(
                "The demand's stations are in both “{field}” and “{other}” of “{layer}”, but mean"
                " different stations in each. Choose the right one as “Station id field”."
            ).format(field=own, other=field, layer=self._layer.name)
            text = join_sentences([text, zones])
            if is_said and is_guess:
                raise InputError(text, remedy=Remedy.STATION_ID)
            if is_said or (is_guess and suits(Role.STATION_ID, field)):
                log.warning(join_sentences([text, tr("“{field}” is used.").format(field=own)]))

    def faults(self, matches: Matches) -> Iterator[tuple[int, InputError]]:
        for code, explain in ((UNKNOWN, self._unknown), (AMBIGUOUS, self._ambiguous)):
            wrong = (matches.nodes[matches.ends] == code) & (self._rows.volume > 0)[:, None]
            if wrong.any():
                texts = matches.ids[np.unique(matches.ends[wrong])].tolist()
                yield code, explain(texts, self._rows.where(int(wrong.any(axis=1).argmax())))

    def _zone_hint(self) -> str:
        """Where the headers of the demand or of the stations speak of zones."""
        if not any(map(suggests_zone, [*self._rows.headers[:2], *self._layer.fields])):
            return ""
        return tr("If the demand names zones, choose the stations' “Zone field”.")

    def _number(self, cell: Cell, entries: list[int]) -> int:
        key = self._texts[cell], AMBIGUOUS if entries else UNKNOWN
        if len(entries) == 1:
            key = self._index.ids[entries[0]], self._index.nodes[entries[0]]
        return self.numbers.setdefault(key, len(self.numbers))

    def _unknown(self, texts: list[str], place: str) -> InputError:
        text = tr("Unknown stations in the demand ({count}): {names}; first in {place}.")
        names = with_nearest(texts, [*self._index.ids, *self._built.stations.name.tolist()])
        sentences = [text.format(count=len(texts), names=names, place=place), self._searched()]
        known = len(self._named) - len(texts)
        counts = {field: sum(map(bool, rows)) for field, rows in self._other_fields()}
        best = max(counts, key=counts.__getitem__, default="")
        if counts.get(best, 0) <= max(known, len(self._named) / 2):
            return InputError(join_sentences([*sentences, self._zone_hint()]))
        text = tr(
            "The field “{field}” holds {count} of the demand's {total} stations: choose it as"
            " “Station id field”."
        )
        sentences.append(text.format(field=best, count=counts[best], total=len(self._named)))
        return InputError(join_sentences([*sentences, self._zone_hint()]), remedy=Remedy.STATION_ID)

    def _searched(self) -> str:
        lines, roles = self._built.lines, (Role.STATION_ID, Role.STATION_NAME)
        text = tr("“{field}” of “{layer}”")
        fields = [
            text.format(field=layer.field_names[role], layer=layer.name)
            for layer, own in ((self._layer, roles), (lines, (Role.FROM, Role.TO)))
            for role in own
            if role in layer.field_names
        ]
        searched = tr("They were looked for in {fields}.").format(fields=join_list(fields))
        return searched if fields else ""

    def _ambiguous(self, texts: list[str], place: str) -> InputError:
        found = {text: self._found[cell] for cell, text in self._texts.items()}
        names = (
            f"“{text}” ({format_list(map(self._entry, sorted(found[text])))})" for text in texts
        )
        text = tr(
            "Names or ids that fit several stations ({count}): {names}; first in {place}. Give"
            " their ids, or tell them apart by a column such as the state, in “Columns that tell"
            " stations apart”."
        )
        text = text.format(count=len(texts), names=format_list(names, 20), place=place)
        zones = tr("To let any station of one name serve it, choose that field as “Zone field”.")
        return InputError(join_sentences([text, zones]), remedy=Remedy.AREA_COLUMNS)

    def _entry(self, entry: int) -> str:
        """Its id if that tells it apart, and else its feature."""
        is_unique = self._index.ids.count(self._index.ids[entry]) == 1
        return self._index.ids[entry] if is_unique else self._layer.where(entry)

    def _other_fields(self) -> Iterator[tuple[str, list[list[int]]]]:
        """For each of the stations' further fields, the features that have each text named."""
        for field, cells in self._layer.unused_fields.items():
            index = TextIndex([as_text(cell) for cell in cells])
            yield field, [index.exactly(text) or index.loosely(text) for text in self._named]

    def _rival_fields(self) -> Iterator[str]:
        found = {text: self._found[cell] for cell, text in self._texts.items()}
        nodes = [{self._index.nodes[entry] for entry in found[text]} for text in self._named]
        for field, rows in self._other_fields():
            if all(len(each) == 1 for each in rows) and any(
                self._index.nodes[each[0]] not in own for each, own in zip(rows, nodes)
            ):
                yield field


class StationIndex:
    """The stations and, if the user named them, the nodes too."""

    def __init__(self, network: Network, stations: Stations) -> None:
        self.ids: list[str] = stations.id.tolist()
        self.nodes: list[int] = stations.node.tolist()
        if network.has_end_ids:
            known = set(self.ids)
            others = [
                (text, n) for n, text in enumerate(network.node_id.tolist()) if text not in known
            ]
            self.ids += [text for text, _ in others]
            self.nodes += [node for _, node in others]
        self._by_id, self._by_name = TextIndex(self.ids), TextIndex(stations.name.tolist())

    def has_two_readings(self, texts: Sequence[str]) -> bool:
        """Whether the texts are all ids and all names too, but not of the same stations."""
        readings = [[index.exactly(t) for t in texts] for index in (self._by_id, self._by_name)]
        nodes = [[{self.nodes[entry] for entry in each} for each in found] for found in readings]
        return all(map(all, readings)) and any(not a & b for a, b in zip(*nodes))

    def find(self, texts: Sequence[str]) -> list[list[int]]:
        """For each text an entry of each node that it could mean: none, one, or too many.

        A text that is one station's id and another's name is read as most of the others are.
        """
        indexes = sorted(
            (self._by_id, self._by_name),
            key=lambda index: -sum(bool(index.exactly(text)) for text in texts),
        )
        lookups = [index.exactly for index in indexes] + [index.loosely for index in indexes]
        found = (next(filter(None, (lookup(text) for lookup in lookups)), []) for text in texts)
        return [list({self.nodes[row]: row for row in reversed(rows)}.values()) for rows in found]
