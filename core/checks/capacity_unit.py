"""Capacities that are in another unit or period than the demand, and what would mend that."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..io.cells.headers import is_in_tonnes
from ..io.cells.units import is_other_unit
from ..model.connectivity import Access
from ..model.problem import Problem
from ..network.build import NetworkBuild
from ..schema import Role
from ..text import ALL_TONNES, format_number, in_words, join_sentences, log, round_down, tr, warn

# The demand's use of the whole network's capacity. Real railways have about a fifth.
_USUAL_USE, _PLAUSIBLE_USE = 0.2, (0.02, 1.0)
_DOUBTFUL_USE, WRONG_UNIT_USE, _NO_USE = 5, 20, 0.001
_SAMPLED_ORIGINS = 16
_FEW_PAIRS = 20  # a trial with fewer may well leave a network all but empty
_MOST_TRAINS = 200_000  # a year on one line: over 500 a day
_TRAIN_TONNES = 1000, 10_000


class _Unit(NamedTuple):
    """What the capacities may be in."""

    name: str
    factor: float
    header: str  # a pattern for a header that says so
    needs_train: bool = False


def check_capacity_unit(built: NetworkBuild, problem: Problem | None) -> None:
    field, factor = built.lines.heading(Role.CAPACITY), built.settings.capacity_factor
    use = 0.0 if problem is None else network_use(built, problem)
    if problem is not None and problem.in_trains:
        text = tr(
            "Train loads are given, so capacities are in trains. The mean train has {tonnes} t."
        )
        log.info(text.format(tonnes=format_number(problem.mean_train)))
    if problem is not None and use > _DOUBTFUL_USE:
        _warn_of_too_little(built, problem, use)
    elif problem is not None and problem.in_trains:
        _check_trains(built, problem)
    elif factor == 1 and is_other_unit(field):
        text = tr("“{field}” is read as it stands. If it is not in tonnes, set “Capacity factor”.")
        warn(text.format(field=field), ALL_TONNES)
    elif problem is not None and 0 < use < _NO_USE and _is_a_study(built, problem):
        text = tr(
            "The capacities are {times} times what the demand needs, so they limit nothing. If the"
            " demand is in thousands of tonnes, or of a day, set “Demand factor” to 1000 or 365."
        )
        warn(text.format(times=in_words(1 / use)), ALL_TONNES)


def network_use(built: NetworkBuild, problem: Problem) -> float:
    """The least share of all lines' capacity-km that the demand needs, judged by some origins."""
    network, demand = built.network, problem.demand
    limited = np.isfinite(network.capacity)
    if not (room := float(network.capacity[limited] @ network.length_km[limited])):
        return 0.0
    load = demand.volume / np.nan_to_num(problem.freight.train_t, nan=1)[demand.commodity]
    sent = np.bincount(demand.origin, load)
    # Each origin that is drawn stands for an equal part of the load.
    marks = (np.arange(_SAMPLED_ORIGINS) + 0.5) / _SAMPLED_ORIGINS * sent.sum()
    origins, parts = np.unique(np.searchsorted(np.cumsum(sent), marks), return_counts=True)
    pairs = np.flatnonzero(np.isin(demand.origin, origins))
    free_if_unlimited = replace(network, length_km=network.length_km * limited, shapes=None)
    access = Access.of(free_if_unlimited, built.stations, built.parallel_tracks, built.zones)
    km = access.km_between(demand.origin[pairs], demand.destination[pairs])
    load_km = np.bincount(demand.origin[pairs], load[pairs] * np.where(np.isinf(km), 0, km))
    mean_km = np.average(load_km[origins] / sent[origins], weights=parts)
    return float(mean_km * sent.sum() / room)


def _limits(built: NetworkBuild) -> Floats:
    capacity = built.network.capacity
    limits: Floats = capacity[np.isfinite(capacity) & (capacity > 0)]
    return limits / built.settings.capacity_factor


def _is_a_study(built: NetworkBuild, problem: Problem) -> bool:
    return len(problem.demand.volume) >= _FEW_PAIRS and len(np.unique(_limits(built))) > 2


def _warn_of_too_little(built: NetworkBuild, problem: Problem, use: float) -> None:
    limits, field = _limits(built), built.lines.heading(Role.CAPACITY)
    if Role.CAPACITY in built.lines.guessed and (limits == 1).all():
        text = tr(
            "“{field}” is 1 on every line, so it seems to hold no real capacities. Choose another"
            " “Capacity field”, or set “Default capacity”, which then takes its place."
        )
        warn(text.format(field=field), ALL_TONNES, tr("Give real capacities"))
        return
    factor = built.settings.capacity_factor
    units = _likely_units(field, use * factor, problem.in_trains)
    advice = [_advice(unit, use * factor) for unit in units]
    if use < WRONG_UNIT_USE and not (advice and re.search(units[0].header, field.casefold())):
        advice, mend = advice[:1], ""  # a study of one bottleneck can look like this
    else:
        mend = tr("Set the unit of the capacities")
    text = tr(
        "The capacities seem to be in another unit or period than the demand, which needs {times}"
        " times the capacity of the whole network. A typical line has {capacity}."
    )
    found = text.format(times=in_words(use), capacity=format_number(float(np.median(limits))))
    last = tr("Set “Capacity factor” or “Demand factor” so that both are for the same period.")
    warn(join_sentences([found, *(advice or [last])]), ALL_TONNES, mend)


def _likely_units(field: str, use: float, in_trains: bool) -> list[_Unit]:
    """At most two that would bring the use into the usual range, and first one that is named."""
    units = [
        _Unit(tr("trains a day"), 365, "tr[ae][in]|z[uü]g|day|列", not in_trains),
        _Unit(tr("trains a week"), 52, "week", not in_trains),
        _Unit(tr("trains a year"), 1, "tr[ae][in]|z[uü]g|列", not in_trains),
        _Unit(tr("million tonnes"), 1e6, "mt|mio|mil"),
        _Unit(tr("10,000 tonnes"), 1e4, "万"),
        _Unit(tr("thousand tonnes"), 1e3, "kt|000|thous"),
        _Unit(tr("tonnes a day"), 365, "day|daily|dia|日"),
        _Unit(tr("tonnes a month"), 12, "month|mes|月"),
    ][: 2 if in_trains else None]
    low, high = _PLAUSIBLE_USE
    fitting = [u for u in units if low < use / u.factor / _train_load(u, use) < high]
    return sorted(fitting, key=lambda unit: not re.search(unit.header, field.casefold()))[:2]


def _train_load(unit: _Unit, use: float) -> float:
    """One that gives the usual use, as a round figure that real trains have."""
    tonnes = min(max(use / unit.factor / _USUAL_USE, _TRAIN_TONNES[0]), _TRAIN_TONNES[1])
    step = round_down(tonnes) / 2
    return math.ceil(tonnes / step) * step if unit.needs_train else 1


def _advice(unit: _Unit, use: float) -> str:
    text = tr("If they are in {unit}, set “Capacity factor” to {factor}.")
    if unit.needs_train:
        text = tr(
            "If they are in {unit}, set “Capacity factor” to {factor}, and “Train load” to the net"
            " tonnes of a train, such as {tonnes}."
        )
    figures = {"factor": f"{unit.factor:.0f}", "tonnes": f"{_train_load(unit, use):.0f}"}
    return text.format(unit=unit.name, **figures)


def _check_trains(built: NetworkBuild, problem: Problem) -> None:
    capacity = built.network.capacity[np.isfinite(built.network.capacity)]
    if not len(capacity):
        return
    usual, trains = float(np.median(capacity)), problem.demand.volume.sum() / problem.mean_train
    field = built.lines.heading(Role.CAPACITY)
    is_named_so = built.settings.capacity_factor == 1 and (
        is_in_tonnes(field) or is_other_unit(field)
    )
    if is_named_so or usual > max(_MOST_TRAINS, trains):
        text = tr(
            "Capacities are read as trains: {capacity} on a typical line, where the whole demand"
            " makes {trains}. If they are tonnes, set “Capacity factor” to turn them into trains."
        )
        warn(text.format(capacity=format_number(usual), trains=format_number(trains)), ALL_TONNES)
