"""A doubly constrained gravity model: a demand matrix from station totals and rail distances."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Flags, Floats, Ints, Texts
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
_NEGLIGIBLE_OF_ALL = 1e-9  # half a tonne of 500 million
_NEGLIGIBLE = 1e-7, 1e-4  # of the smaller total of a pair's two stations: always, and at most
_ROWS_A_PART = 200_000
_NOTICEABLE = 1e-3  # of a station's total


@dataclass(frozen=True, eq=False)
class Gravity:
    """Of one commodity. Rows are the stations that send, and columns those that receive."""

    rows: Ints  # in the stations' layer
    columns: Ints
    production: Floats
    attraction: Floats
    km: Floats  # infinite where no freight may go
    power: bool  # deterrence is km ** -decay, not exp(-decay * km)

    def matrix(self, decay: float) -> Floats:
        """Balanced tonnes."""
        if not (possible := np.isfinite(self.km)).any():
            return np.zeros(self.km.shape)
        impedance = np.log(np.maximum(self.km, _NEAREST_KM)) if self.power else self.km
        impedance = np.where(possible, impedance, impedance[possible].max())
        # Balancing undoes any factor on a row or a column; these keep far stations from vanishing.
        impedance = impedance - impedance.min(axis=1, keepdims=True)
        impedance -= impedance.min(axis=0, keepdims=True)
        return self._balanced(np.exp(-np.minimum(decay * impedance, 200)) * possible)

    def without_small(self, tonnes: Floats, least: float) -> Floats:
        """Pairs below ``least`` or too small to matter are dropped, and the rest balanced again."""
        if not tonnes.any():
            return tonnes
        largest = (tonnes == tonnes.max(axis=0)) | (tonnes == tonnes.max(axis=1)[:, None])
        tonnes = self._balanced(tonnes * ((tonnes >= least) | largest)) if least else tonnes
        total = np.minimum.outer(self.production, self.attraction)
        negligible = np.clip(
            _NEGLIGIBLE_OF_ALL * tonnes.sum(), *np.multiply.outer(_NEGLIGIBLE, total)
        )
        return self._balanced(tonnes * (tonnes >= negligible))

    def meets_attractions(self, tonnes: Floats) -> bool:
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
    ids: Texts  # by row of the stations
    commodity: Texts
    models: list[Gravity]
    tonnes: list[Floats]  # by model: [origin, destination]
    decay: float

    @property
    def volume(self) -> float:
        return float(sum(each.sum(axis=1).sum() for each in self.tonnes))

    @property
    def average_km(self) -> float:
        return _average_km(self.models, self.tonnes)

    def parts(self) -> Iterator[Table]:
        for model, tonnes in zip(self.models, self.tonnes):
            pairs = np.argwhere(tonnes)
            for start in range(0, len(pairs), _ROWS_A_PART):
                row, column = pairs[start : start + _ROWS_A_PART].T
                origin, destination = model.rows[row], model.columns[column]
                ends = {"origin_id": self.ids[origin], "dest_id": self.ids[destination]}
                if any(self.commodity):
                    ends["commodity"] = self.commodity[origin]
                yield output_table(DEMAND, None, **ends, volume=tonnes[row, column])

    def table(self) -> GravityTable:
        columns = whole_table(self.parts()).columns
        return GravityTable(columns, None, self.volume, self.average_km, self.decay)


def estimate_demand(built: NetworkBuild, settings: GravitySettings) -> Estimate:
    """The stations' layer must have the roles of production and attraction."""
    layer = built.station_features.layer
    production, attraction = (np.nan_to_num(field_numbers(layer, role)) for role in TOTAL_ROLES)
    names = _commodities(layer, production > 0, attraction > 0)
    commodity = np.unique(names, return_inverse=True)[1]
    attraction = _scaled(built, commodity, production, attraction)
    models = _models(built, commodity, production, attraction, settings.power)
    decay = _decay(models, settings)
    tonnes = [model.without_small(model.matrix(decay), settings.min_volume) for model in models]
    sent, received = np.zeros((2, len(layer)))
    for model, own in zip(models, tonnes):
        sent[model.rows], received[model.columns] = own.sum(axis=1), own.sum(axis=0)
    text = tr("{tonnes} t cannot be sent, for lack of a path. Stations: {stations}.")
    _warn_of_misses(text, built, sent, production)
    text = tr("{tonnes} t of attractions cannot be met, given the paths. Stations: {stations}.")
    _warn_of_misses(text, built, received, attraction)
    result = Estimate(built.stations.id, names, models, tonnes, decay)
    figures = {"VOLUME": result.volume, "AVERAGE_KM": result.average_km, "DECAY": decay}
    text = tr("{VOLUME} t, with an average haul of {AVERAGE_KM} km, at a decay of {DECAY}.")
    log.info(text.format(**{name: format_number(value) for name, value in figures.items()}))
    return result


def _commodities(layer: InputTable, sends: Flags, receives: Flags) -> Texts:
    """By station: from the chosen field, or one such as “commodity”; else all are empty."""
    chosen = layer.field_names.get(Role.COMMODITY)
    likely = {name: own for name, own in layer.unused_fields.items() if suits(Role.COMMODITY, name)}
    for field, cells in ({chosen: layer.cells[Role.COMMODITY]} if chosen else likely).items():
        texts = [as_text(cell) if used else "" for cell, used in zip(cells, sends | receives)]
        spelling = first_spellings(texts, field)
        names = np.array([spelling[text] for text in texts], str)
        sent, received = set(names[sends]), set(names[receives])
        odd = format_list(f"“{name}”" for name in sorted((sent ^ received) | (sent & {""})))
        if not chosen and len((sent | received) - {""}) < 2:
            continue
        if odd:
            log.warning(_unpaired(is_chosen=bool(chosen)).format(field=field, names=odd))
        if chosen or not odd:
            text = tr("Freight goes only between stations of the same “{field}”: {names}.")
            log.info(text.format(field=field, names=format_list(sorted(sent))))
            return names
    return np.full(len(layer), "")


def _unpaired(is_chosen: bool) -> str:
    if is_chosen:
        return tr(
            "These values of “{field}” are empty, or are only sent or only received: {names}. Each"
            " is balanced by itself, so freight that no station receives is left out."
        )
    return tr(
        "Commodities are mixed, although “{field}” tells them apart, as these are empty, or are"
        " only sent or only received: {names}. To keep them apart, give each station a row for"
        " each commodity."
    )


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


def _models(
    built: NetworkBuild, commodity: Ints, production: Floats, attraction: Floats, power: bool
) -> list[Gravity]:
    ends = [
        [np.flatnonzero(total * (commodity == each)) for total in (production, attraction)]
        for each in np.unique(commodity[production > 0])
    ]
    check_pairs(sum(len(rows) * len(columns) for rows, columns in ends))
    access, node, models = _access(built), built.stations.node, []
    for rows, columns in ends:
        km = rail_km(access, node[rows], node[columns])
        models.append(Gravity(rows, columns, production[rows], attraction[columns], km, power))
    if not any(np.isfinite(model.km).any() for model in models):
        raise InputError(tr("No station that sends freight can reach another that receives it."))
    return models


def _average_km(models: list[Gravity], tonnes: list[Floats]) -> float:
    tonne_km = sum((own[own > 0] * model.km[own > 0]).sum() for model, own in zip(models, tonnes))
    return float(tonne_km / sum(own.sum() for own in tonnes))


def _haul(models: list[Gravity], decay: float) -> float:
    return _average_km(models, [model.matrix(decay) for model in models])


def _decay(models: list[Gravity], settings: GravitySettings) -> float:
    """With no better knowledge: 1 as a power, or else a fall by e over the mean distance."""
    if not settings.target_km:
        log.warning(
            tr(
                "The average haul is a guess, as none was given to match, so the traffic may be"
                " far from the real one. Give TARGET_KM, or assign this demand and fit it to"
                " counts with “Calibrate a plan to counts”."
            )
        )
    if settings.decay is not None and not settings.target_km:
        return settings.decay
    usual = 1.0 if settings.power else 1 / max(_haul(models, 0), _NEAREST_KM)
    return _decay_for(models, settings.target_km, 30 * usual) if settings.target_km else usual


def _decay_for(models: list[Gravity], average_km: float, high: float) -> float:
    """The decay that gives this average haul, which falls as the decay rises."""
    low, longest, shortest = 0.0, _haul(models, 0), _haul(models, high)
    for _ in range(_DOUBLINGS):  # the shortest haul is only approached as the decay grows
        if shortest <= average_km:
            break
        tonnes = [model.matrix(2 * high) for model in models]
        if not all(model.meets_attractions(own) for model, own in zip(models, tonnes)):
            break
        high, shortest = 2 * high, _average_km(models, tonnes)
    if not shortest * (1 - _ROUNDED) <= average_km <= longest * (1 + _ROUNDED):
        text = tr("These totals allow an average haul from {least} to {most} km, not {wanted}.")
        limits = {"least": format_number(shortest), "most": format_number(longest)}
        raise InputError(text.format(wanted=format_number(average_km), **limits))
    if average_km <= shortest * (1 + _BALANCED):
        return high
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (middle, high) if _haul(models, middle) > average_km else (low, middle)
    return (low + high) / 2


def _warn_of_misses(text: str, built: NetworkBuild, met: Floats, total: Floats) -> None:
    if len(rows := np.flatnonzero(total - met > _NOTICEABLE * total)):
        stations = format_list(dict.fromkeys(map(built.station_features.label, rows)))
        log.warning(text.format(tonnes=format_number((total - met)[rows].sum()), stations=stations))


def _ratio(wanted: Floats, present: Floats) -> Floats:
    return np.divide(wanted, present, out=np.zeros(len(wanted)), where=present > 0)


def _access(built: NetworkBuild) -> Access:
    return Access.of(built.network, built.stations, built.parallel_tracks, None)


def rail_km(access: Access, origins: Ints, destinations: Ints) -> Floats:
    """Shortest distances between nodes; infinite with no path, and from a node to itself."""
    km: Floats = np.vstack(
        [part[:, access.end[destinations]] for _, part in access.km_from(origins)]
    )
    km[origins[:, None] == destinations] = np.inf
    return km
