"""A doubly constrained gravity model: a demand matrix from station totals and rail distances."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints, Texts
from ..errors import InputError
from ..io.cells.headers import suits
from ..io.cells.input_table import InputTable
from ..io.cells.numbers import field_numbers
from ..io.cells.spellings import as_text, first_spellings
from ..model.connectivity import Access, Connectivity
from ..model.limits import check_pairs
from ..model.settings import GravitySettings
from ..model.table import Table, output_table, whole_table
from ..network.build import NetworkBuild
from ..schema import DEMAND, TOTAL_ROLES, Role
from ..text import format_list, format_number, join_sentences, log, tr

_MOST_ITERATIONS, _BALANCED = 2000, 1e-9
_NEAREST_KM = 1.0  # a power of a distance near 0 would swallow everything
_BISECTIONS, _DOUBLINGS = 24, 5
_ROUNDED = 1e-3  # of a haul: so near a limit, a message would show the two as one number
_NEGLIGIBLE = 1e-7  # of the smaller total of a pair's two stations
_ROWS_A_PART = 200_000
_NOTICEABLE = 1e-3  # of a station's total


@dataclass(frozen=True, eq=False)
class Gravity:
    """Rows are the stations that send, and columns those that receive."""

    production: Floats
    attraction: Floats
    km: Floats  # infinite where no freight may go
    power: bool  # deterrence is km ** -decay, not exp(-decay * km)

    def matrix(self, decay: float, least: float = 0.0) -> Floats:
        """Balanced tonnes. Pairs below ``least`` are dropped, and the others balanced again."""
        possible = np.isfinite(self.km)
        impedance = np.log(np.maximum(self.km, _NEAREST_KM)) if self.power else self.km
        impedance = np.where(possible, impedance, impedance[possible].max())
        # Balancing undoes any factor on a row or a column; these keep far stations from vanishing.
        impedance = impedance - impedance.min(axis=1, keepdims=True)
        impedance -= impedance.min(axis=0, keepdims=True)
        tonnes = self._balanced(np.exp(-np.minimum(decay * impedance, 200)) * possible)
        if least:
            largest = (tonnes == tonnes.max(axis=0)) | (tonnes == tonnes.max(axis=1)[:, None])
            tonnes = self._balanced(tonnes * ((tonnes >= least) | largest))
        tonnes[tonnes < _NEGLIGIBLE * np.minimum.outer(self.production, self.attraction)] = 0
        return tonnes

    def average_km(self, tonnes: Floats) -> float:
        return float((tonnes[tonnes > 0] * self.km[tonnes > 0]).sum() / tonnes.sum())

    def usual_decay(self) -> float:
        """With no better knowledge: 1 as a power, or else a fall by e over the mean distance."""
        return 1.0 if self.power else 1 / max(self.average_km(self.matrix(0)), _NEAREST_KM)

    def decay_for(self, average_km: float) -> float:
        """The decay that gives this average haul, which falls as the decay rises."""
        low, high = 0.0, 30 * self.usual_decay()
        longest, shortest = (self.average_km(self.matrix(decay)) for decay in (low, high))
        for _ in range(_DOUBLINGS):  # the shortest haul is only approached as the decay grows
            if shortest <= average_km or not self._meets_attractions(own := self.matrix(2 * high)):
                break
            high, shortest = 2 * high, self.average_km(own)
        if not shortest * (1 - _ROUNDED) <= average_km <= longest * (1 + _ROUNDED):
            text = tr("These totals allow an average haul from {least} to {most} km, not {wanted}.")
            limits = {"least": format_number(shortest), "most": format_number(longest)}
            raise InputError(text.format(wanted=format_number(average_km), **limits))
        if average_km <= shortest * (1 + _BALANCED):
            return high
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            too_long = self.average_km(self.matrix(middle)) > average_km
            low, high = (middle, high) if too_long else (low, middle)
        return (low + high) / 2

    def _meets_attractions(self, tonnes: Floats) -> bool:
        """At a steep decay, balancing may not converge."""
        return bool(np.allclose(tonnes.sum(axis=0), self.attraction, rtol=_NOTICEABLE, atol=0))

    def _balanced(self, seed: Floats) -> Floats:
        """Furness's method. It ends on the rows, so that every tonne that can be sent is."""
        rows = _ratio(self.production, seed.sum(axis=1))
        for _ in range(_MOST_ITERATIONS):
            columns = _ratio(self.attraction, rows @ seed)
            before, rows = rows, _ratio(self.production, seed @ columns)
            if (
                np.allclose(rows, before, rtol=_BALANCED, atol=0)
                or max(rows.max(), columns.max()) > 1e150
            ):
                break
        return rows[:, None] * seed * columns


@dataclass(frozen=True, eq=False, repr=False)
class GravityTable(Table):
    """The estimated demand, with the algorithm's numbers."""

    volume: float = 0.0
    average_km: float = 0.0
    decay: float = 0.0


@dataclass(frozen=True, eq=False)
class Estimate:
    origin_id: Texts
    dest_id: Texts
    tonnes: Floats  # [origin, destination]
    average_km: float
    decay: float
    commodity: Texts | None  # by origin

    @property
    def volume(self) -> float:
        return float(self.tonnes.sum(axis=1).sum())

    def parts(self) -> Iterator[Table]:
        rows, columns = np.nonzero(self.tonnes)
        for start in range(0, len(rows), _ROWS_A_PART):
            row, column = rows[start : start + _ROWS_A_PART], columns[start : start + _ROWS_A_PART]
            ends = {"origin_id": self.origin_id[row], "dest_id": self.dest_id[column]}
            if self.commodity is not None:
                ends["commodity"] = self.commodity[row]
            yield output_table(DEMAND, None, **ends, volume=self.tonnes[row, column])

    def table(self) -> GravityTable:
        columns = whole_table(self.parts()).columns
        return GravityTable(columns, None, self.volume, self.average_km, self.decay)


def estimate_demand(built: NetworkBuild, settings: GravitySettings) -> Estimate:
    """The stations' layer must have the roles of production and attraction."""
    layer = built.station_features.layer
    production, attraction = (np.nan_to_num(field_numbers(layer, role)) for role in TOTAL_ROLES)
    names = _commodities(layer, production, attraction)
    commodity = np.unique(names, return_inverse=True)[1]
    attraction = _scaled(built, commodity, production, attraction)
    rows, columns = np.flatnonzero(production), np.flatnonzero(attraction)
    km = _km(built, commodity, rows, columns)
    model = Gravity(production[rows], attraction[columns], km, settings.power)
    decay = _decay(model, settings.decay, settings.target_km)
    tonnes = model.matrix(decay, settings.min_volume)
    text = tr("{tonnes} t cannot be sent, for lack of a path. Stations: {stations}.")
    _warn_of_misses(text, built, rows, model.production - tonnes.sum(axis=1), model.production)
    text = tr("{tonnes} t of attractions cannot be met, given the paths. Stations: {stations}.")
    _warn_of_misses(text, built, columns, model.attraction - tonnes.sum(axis=0), model.attraction)
    ids, sent = built.stations.id, names[rows] if any(names) else None
    result = Estimate(ids[rows], ids[columns], tonnes, model.average_km(tonnes), decay, sent)
    figures = {"VOLUME": result.volume, "AVERAGE_KM": result.average_km, "DECAY": decay}
    text = tr("{VOLUME} t, with an average haul of {AVERAGE_KM} km, at a decay of {DECAY}.")
    log.info(text.format(**{name: format_number(value) for name, value in figures.items()}))
    return result


def _commodities(layer: InputTable, production: Floats, attraction: Floats) -> Texts:
    """By station, from a field such as “commodity”; all empty if freight is of one kind."""
    sends, receives = production > 0, attraction > 0
    for field, cells in layer.fields.items():
        if field in layer.field_names.values() or not suits(Role.COMMODITY, field):
            continue
        texts = [as_text(cell) if used else "" for cell, used in zip(cells, sends | receives)]
        spelling = first_spellings(texts, field)
        names = np.array([spelling[text] for text in texts], str)
        sent, received = set(names[sends]), set(names[receives])
        if len((sent | received) - {""}) < 2:
            continue
        if not (odd := (sent ^ received) | (sent & {""})):
            text = tr("Freight goes only between stations of the same “{field}”: {names}.")
            log.info(text.format(field=field, names=format_list(sorted(sent))))
            return names
        text = tr(
            "Commodities are mixed, although “{field}” tells them apart, as these are empty, or are"
            " only sent or only received: {names}. To keep them apart, give each station a row for"
            " each commodity."
        )
        log.warning(text.format(field=field, names=format_list(f"“{n}”" for n in sorted(odd))))
    return np.full(len(layer), "")


def _scaled(built: NetworkBuild, commodity: Ints, production: Floats, attraction: Floats) -> Floats:
    """The attractions, scaled to the productions of their own component and commodity."""
    access = _access(built)
    component = Connectivity.of(access.network).component[access.start[built.stations.node]]
    component = np.unique(component * len(commodity) + commodity, return_inverse=True)[1]
    sent, received = np.bincount(component, production), np.bincount(component, attraction)
    scale = np.divide(sent, received, out=np.ones(len(sent)), where=(received > 0) & (sent > 0))
    if not np.allclose(scale, 1):
        text = tr(
            "Productions add up to {sent} t and attractions to {received} t. In each piece of the"
            " network, attractions are scaled to match productions."
        )
        text = text.format(sent=format_number(sent.sum()), received=format_number(received.sum()))
        apart = tr("Each commodity is scaled by itself.") if commodity.any() else ""
        log.warning(join_sentences([text, apart]))
    scaled: Floats = attraction * scale[component]
    return scaled


def _km(built: NetworkBuild, commodity: Ints, rows: Ints, columns: Ints) -> Floats:
    check_pairs(len(rows) * len(columns))
    node = built.stations.node
    km = rail_km(built, node[rows], node[columns]) if len(rows) else np.zeros((0, len(columns)))
    km[commodity[rows, None] != commodity[columns]] = np.inf
    if not np.isfinite(km).any():
        raise InputError(tr("No station that sends freight can reach another that receives it."))
    return km


def _decay(model: Gravity, decay: float | None, average_km: float | None) -> float:
    if average_km:
        return model.decay_for(average_km)
    if decay is None:
        log.info(tr("Neither a decay nor an average haul is given, so a usual decay is assumed."))
    return model.usual_decay() if decay is None else decay


def _warn_of_misses(
    text: str, built: NetworkBuild, rows: Ints, short: Floats, total: Floats
) -> None:
    if (missed := short > _NOTICEABLE * total).any():
        stations = format_list(built.station_features.label(row) for row in rows[missed])
        log.warning(text.format(tonnes=format_number(short[missed].sum()), stations=stations))


def _ratio(wanted: Floats, present: Floats) -> Floats:
    return np.divide(wanted, present, out=np.zeros(len(wanted)), where=present > 0)


def _access(built: NetworkBuild) -> Access:
    return Access.of(built.network, built.stations, built.parallel_tracks, None)


def rail_km(built: NetworkBuild, origins: Ints, destinations: Ints) -> Floats:
    """Shortest distances between nodes; infinite with no path, and from a node to itself."""
    access = _access(built)
    km: Floats = np.vstack(
        [part[:, access.end[destinations]] for _, part in access.km_from(origins)]
    )
    km[origins[:, None] == destinations] = np.inf
    return km
