"""What the lines' fields say: which directions are open, and their capacity, length and cost."""

from __future__ import annotations

from contextlib import suppress
from datetime import datetime
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...errors import InputError, Remedy
from ...io.cells.grid import Cell
from ...io.cells.headers import suggests_backward, words_of
from ...io.cells.input_table import InputTable
from ...io.cells.numbers import field_numbers
from ...io.cells.spellings import as_text, is_blank, truth_of
from ...io.cells.units import km_in
from ...model.settings import Direction, NetworkSettings
from ...schema import Role
from ...text import ALL_TONNES, format_list, format_number, join_sentences, log, tr, warn

# A line is seldom shorter than it is drawn, but a schematic one may be drawn far too short.
_USUAL_RATIOS = 0.85, 3.0


class Shut(IntEnum):
    """Why one direction of a line carries nothing."""

    NOT = 0
    ONE_WAY = 1
    NO_CAPACITY = 2
    BACKGROUND = 3
    CLOSED = 4


class LineFields(NamedTuple):
    """[feature, forward or backward]."""

    capacity: Floats  # left for freight
    cost: Floats  # NaN where it is the length
    shut: Ints  # a line that a project would build is not shut, but has a capacity of 0

    @property
    def may_open(self) -> Flags:
        """By feature, whether any scenario can use it."""
        flags: Flags = np.isin(self.shut, (Shut.NOT, Shut.CLOSED)).any(axis=1)
        return flags

    @property
    def has_capacity(self) -> Flags:
        """By feature. Closures and projects do not count, as they must never move a station."""
        flags: Flags = (self.capacity > 0).any(axis=1)
        return flags


def read_line_fields(lines: InputTable, settings: NetworkSettings) -> LineFields:
    if settings.capacity_factor <= 0:
        raise InputError(tr("The capacity factor must be above 0."))
    cost = _costs(lines)
    is_one_way = ~_open_directions(lines, settings) | (cost < 0)
    capacity = _capacities(lines, settings, is_one_way)
    left = np.maximum(capacity - _background(lines)[:, None], 0)
    # A capacity of 0 one way marks a one-way line. Only a line that has 0 both ways is new.
    may_grow = (capacity > 0) | (capacity == 0).all(axis=1, keepdims=True)
    stays_empty = (left == 0) & ~(may_grow & (new_capacities(lines, settings) > 0)[:, None])
    is_closed = flags_of(lines, Role.CLOSED)[:, None]
    reasons = np.broadcast_arrays(is_one_way, stays_empty & (capacity == 0), stays_empty, is_closed)
    shut = np.select(reasons, [Shut.ONE_WAY, Shut.NO_CAPACITY, Shut.BACKGROUND, Shut.CLOSED])
    text = tr("Background load fills lines, which closes them: features {features} of “{layer}”.")
    _warn(text, lines, (shut == Shut.BACKGROUND).any(axis=1))
    text = tr("A capacity of 0 shuts lines ({count}): features {features} of “{layer}”.")
    _warn(text, lines, (shut == Shut.NO_CAPACITY).any(axis=1) & (left == 0).all(axis=1))
    _warn_of_backward_cost(lines)
    return LineFields(left * settings.capacity_factor, cost, shut)


def new_capacities(lines: InputTable, settings: NetworkSettings) -> Floats:
    """By feature, what is left for freight once its project is built; NaN if none is given."""
    left = np.maximum(field_numbers(lines, Role.NEW_CAPACITY) - _background(lines), 0)
    has_project = [bool(as_text(cell)) for cell in lines.column(Role.PROJECT)]
    return np.where(has_project, left * settings.capacity_factor, np.nan)


def _background(lines: InputTable) -> Floats:
    return np.nan_to_num(field_numbers(lines, Role.BACKGROUND))


def flags_of(lines: InputTable, role: Role) -> Flags:
    """By feature, whether it matches an expression; False without one."""
    return np.array([bool(cell) for cell in lines.column(role)])


class DrawnKm(NamedTuple):
    """By feature, the lengths that positions give; NaN where they give none."""

    measured: Floats  # along its own geometry
    straight: Floats  # between its end nodes, if it has no geometry


def lengths(lines: InputTable, drawn: DrawnKm, used: Flags, factor: float) -> Floats:
    """By feature: the field's km, or else those measured, or else the straight distance."""
    if factor <= 0:
        raise InputError(tr("The length factor must be above 0."))
    given = field_numbers(lines, Role.LENGTH) * factor
    length = np.where(np.isnan(given), np.fmin(*drawn), given)
    for row in np.flatnonzero(np.isnan(length) & used)[:1]:
        text = tr(
            "There is neither a length nor a geometry in {place}. Give it a length in km, or give"
            " both its stations, “{start}” and “{end}”, a position."
        )
        start, end = (as_text(lines.column(role)[row]) for role in (Role.FROM, Role.TO))
        message = text.format(place=lines.where(row), start=start, end=end)
        raise InputError(message, remedy=Remedy.LENGTH)
    text = tr(
        "Lines with no length or geometry ({count}) get the straight distance between their"
        " stations, which is shorter than the track: features {features} of “{layer}”. If a field"
        " holds their lengths, choose it."
    )
    is_straight = np.isnan(given) & np.isnan(drawn.measured)
    _warn(text, lines, is_straight & used)
    if Role.LENGTH in lines.cells:
        text = tr("Lines with an empty length are measured: features {features} of “{layer}”.")
        _warn(text, lines, np.isnan(given) & ~is_straight & used)
        check_length_unit(lines.heading(Role.LENGTH), given / _positive(drawn.measured), factor)
    return length


def _positive(numbers: Floats) -> Floats:
    return np.where(numbers > 0, numbers, np.nan)


def check_length_unit(field: str, ratios: Floats, factor: float, only_units: bool = False) -> None:
    """Against the measured lengths or, without any, against the field's name.

    With ``only_units``, a ratio gets a warning only if it is that of a known unit.
    """
    hints = {
        1.609344: tr("If it is in miles, set “Length factor” to 1.609344."),
        0.001: tr("If it is in metres, set “Length factor” to 0.001."),
        0.0003048: tr("If it is in feet, set “Length factor” to 0.0003048."),
    }
    if (ratios > 0).any():
        ratio = float(np.median(ratios[ratios > 0]))
        if _USUAL_RATIOS[0] < ratio < _USUAL_RATIOS[1]:
            return
        text = tr("“{field}” is {ratio} times the lines' measured length. Is it really in km?")
        doubt = text.format(field=field, ratio=format_number(ratio))
        units = [km for km in hints if 0.9 < ratio / factor * km < 1.5]
    else:
        doubt = tr("“{field}” is read as km.").format(field=field)
        units = [km for km in map(km_in, words_of(field)) if km in hints]
        if factor != 1 or not units:
            return
    if units:
        warn(join_sentences([doubt, hints[units[0]]]), ALL_TONNES, tr("Set “Length factor”"))
    elif not only_units:
        warn(doubt, ALL_TONNES)


def _capacities(lines: InputTable, settings: NetworkSettings, is_one_way: Flags) -> Floats:
    forward = backward = field_numbers(lines, Role.CAPACITY)
    if Role.BACKWARD_CAPACITY in lines.cells:
        own, is_shared = field_numbers(lines, Role.BACKWARD_CAPACITY), flags_of(lines, Role.SHARED)
        backward = np.where(is_shared, forward, own)
        text = tr(
            "Single track has one capacity for both directions, so its backward capacity is not"
            " used: features {features} of “{layer}”."
        )
        _warn(text, lines, is_shared & ~np.isnan(own) & (own != forward))
    capacity = np.where(is_one_way, 0, np.column_stack([forward, backward]))
    empty, default = np.isnan(capacity), settings.default_capacity
    capacity[empty] = np.inf if default is None else default
    field = lines.field_names.get(Role.CAPACITY, "")
    if default is None and field:
        text = tr("Lines with an empty capacity are unlimited: features {features} of “{layer}”.")
        _warn(text, lines, empty.any(axis=1))
    return capacity


def _costs(lines: InputTable) -> Floats:
    """With a backward cost, one below 0 shuts its direction, as in pgRouting."""
    forward = field_numbers(lines, Role.COST, signed=True)
    if Role.BACKWARD_COST not in lines.cells:
        _refuse_negative_cost(lines, forward)
    backward = field_numbers(lines, Role.BACKWARD_COST, signed=True)
    backward = np.where(np.isnan(backward) & (forward >= 0), forward, backward)
    cost = np.column_stack([forward, backward])
    if Role.COST in lines.cells:
        text = tr("Lines with an empty cost cost their length: features {features} of “{layer}”.")
        _warn(text, lines, np.isnan(cost).any(axis=1))
    return cost


def _refuse_negative_cost(lines: InputTable, cost: Floats) -> None:
    for row in np.flatnonzero(cost < 0)[:1]:
        text = tr(
            "“{field}” is {value} in {place}. It must be 0 or more. If it marks a one-way line, as"
            " in pgRouting, choose “Backward cost field” too."
        )
        facts = {"field": lines.field_names[Role.COST], "value": cost[row]}
        raise InputError(text.format(place=lines.where(row), **facts), remedy=Remedy.BACKWARD_COST)


def _open_directions(lines: InputTable, settings: NetworkSettings) -> Flags:
    cells = lines.column(Role.DIRECTION)
    text_of = {cell: _as_typed(cell) for cell in set(cells)}
    found = set(text_of.values()) - {""}
    values = map(_as_typed, (settings.value_forward, settings.value_backward, settings.value_both))
    meaning = {value: way for way, value in zip(Direction, values) if value}
    # T and F more likely stand for "to" and "from".
    if None not in map(truth_of, found) and not found & {"t", "f"}:
        said = {truth_of(value): way for value, way in meaning.items() if not is_blank(value)}
        words = {text: truth_of(text) for text in found if not is_blank(text)}
        meaning = {text: said[truth] for text, truth in words.items() if truth in said} | meaning
    if strange := sorted(text for text in found if not (text in meaning or is_blank(text))):
        text = tr(
            "These values of “{field}” get the default direction: {values}. To give them another,"
            " set “Value for forward direction” or its neighbours."
        )
        field = lines.field_names[Role.DIRECTION]
        log.warning(text.format(field=field, values=format_list(strange)))
    way = np.array([meaning.get(text_of[cell], settings.default_direction) for cell in cells])
    way[flags_of(lines, Role.ONE_WAY)] = Direction.FORWARD
    return np.column_stack([way != Direction.BACKWARD, way != Direction.FORWARD])


def _as_typed(cell: Cell) -> str:
    """One spelling for each value, whatever the type of its field."""
    text = as_text(cell)
    if "-" in text:
        with suppress(ValueError):
            return str(datetime.fromisoformat(text)).removesuffix(" 00:00:00")
    return text.casefold()


def _warn_of_backward_cost(lines: InputTable) -> None:
    is_open = Role.COST in lines.cells and Role.BACKWARD_COST not in lines.cells
    for name in filter(suggests_backward, lines.unused_fields if is_open else ()):
        if "cost" in name.casefold():
            text = tr(
                "“{field}” is not used, so “{other}” holds for both directions. If they differ,"
                " choose it as the backward field."
            )
            log.warning(text.format(field=name, other=lines.field_names[Role.COST]))


def _warn(text: str, lines: InputTable, chosen: Flags) -> None:
    if chosen.any():
        facts = {"features": lines.features(np.flatnonzero(chosen)), "layer": lines.name}
        log.warning(text.format(count=format_number(chosen.sum()), **facts))
