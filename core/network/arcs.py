"""Which directions of which edges are open, and the capacity, length and cost of each."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Flags, Floats, Ints
from ..errors import InputError
from ..io.layer import Layer
from ..io.numbers import field_numbers
from ..schema import Role
from ..text import format_list, format_number, log, tr
from .edges import Edges
from .settings import Direction, NetworkSettings
from .station_index import as_text

_SUSPECT_RATIO = 3.0  # between given and measured lengths: metres, feet or degrees, not km


class Arcs(NamedTuple):
    edge: Ints
    backward: Ints  # 1 if it runs against its edge
    length_km: Floats
    capacity: Floats
    cost: Floats
    closed_cost: float  # of the arcs that a scenario shut


def open_arcs(lines: Layer, edges: Edges, line_capacity: Floats, measured_km: Floats) -> Arcs:
    """An arc for each open direction of each edge."""
    _report_loops(lines, edges)
    capacity = line_capacity[edges.row]
    edge, backward = np.nonzero(
        (capacity > 0) & (edges.vertex_ids[:, :1] != edges.vertex_ids[:, 1:])
    )
    row, share = edges.row[edge], edges.shares()[edge]
    used = np.isin(np.arange(len(lines)), row)
    length = lengths(lines, measured_km, used)
    cost = costs(lines, length)[row] * share
    shut = np.array([bool(cell) for cell in lines.column(Role.CLOSED)])[row]
    _check_closures(lines, row, shut)
    edge, backward, km = edge[~shut], backward[~shut], (length[row] * share)[~shut]
    return Arcs(edge, backward, km, capacity[edge, backward], cost[~shut], float(cost[shut].sum()))


def _report_loops(lines: Layer, edges: Edges) -> None:
    if len(loops := edges.row[edges.vertex_ids[:, 0] == edges.vertex_ids[:, 1]]):
        text = tr("Loops from a node to itself are left out: features {features} of “{layer}”.")
        log.info(text.format(features=lines.features(loops), layer=lines.name))


def _check_closures(lines: Layer, row: Ints, shut: Array) -> None:
    if shut.all():
        text = tr("No line of “{layer}” is open. Check capacities, directions and closed lines.")
        raise InputError(text.format(layer=lines.name))
    if shut.any():
        log.info(tr("Closed: features {features}.").format(features=lines.features(row[shut])))
    elif Role.CLOSED in lines.cells:
        log.warning(tr("The expression for closed lines matches no open line."))


def capacities(lines: Layer, settings: NetworkSettings) -> Floats:
    """[feature, forward or backward], in tonnes; 0 where that direction is not open."""
    if settings.capacity_factor <= 0:
        raise InputError(tr("The capacity factor must be above 0."))
    forward = field_numbers(lines, Role.CAPACITY)
    backward = (
        field_numbers(lines, Role.BACKWARD_CAPACITY)
        if Role.BACKWARD_CAPACITY in lines.cells
        else forward
    )
    capacity = np.column_stack([forward, backward])
    capacity[~_open_directions(lines, settings)] = 0
    empty, default = np.isnan(capacity), settings.default_capacity
    capacity[empty] = np.inf if default is None else default
    if default is None and Role.CAPACITY in lines.cells and empty.any():
        text = tr("Lines with an empty capacity are unlimited: features {features} of “{layer}”.")
        _warn(text, lines, empty.any(axis=1))
    left: Floats = np.maximum(
        capacity - np.nan_to_num(field_numbers(lines, Role.BACKGROUND))[:, None], 0
    )
    text = tr("Background load fills lines, which closes them: features {features} of “{layer}”.")
    _warn(text, lines, ((left == 0) & (capacity > 0)).any(axis=1))
    return left * settings.capacity_factor


def lengths(lines: Layer, measured_km: Floats, used: Flags) -> Floats:
    """By feature: the field's km, or else those measured, which are NaN without geometry."""
    given = field_numbers(lines, Role.LENGTH)
    length = np.where(np.isnan(given), measured_km, given)
    for row in np.flatnonzero(np.isnan(length) & used)[:1]:
        text = tr("There is neither a length nor a geometry in {place}. Give it a length in km.")
        raise InputError(text.format(place=lines.where(row)))
    if Role.LENGTH in lines.cells:
        text = tr("Lines with an empty length are measured: features {features} of “{layer}”.")
        _warn(text, lines, np.isnan(given) & used)
        _check_unit(lines, given, measured_km)
    return length


def costs(lines: Layer, length: Floats) -> Floats:
    given = field_numbers(lines, Role.COST)
    if Role.COST in lines.cells:
        text = tr("Lines with an empty cost cost their length: features {features} of “{layer}”.")
        _warn(text, lines, np.isnan(given))
    return np.where(np.isnan(given), length, given)


def _check_unit(lines: Layer, given: Floats, measured_km: Floats) -> None:
    both = (given > 0) & (measured_km > 0)
    ratio = float(np.median(given[both] / measured_km[both])) if both.any() else 1.0
    if not 1 / _SUSPECT_RATIO < ratio < _SUSPECT_RATIO:
        text = tr("“{field}” is {ratio} times the lines' measured length. Is it really in km?")
        log.warning(text.format(field=lines.field_names[Role.LENGTH], ratio=format_number(ratio)))


def _open_directions(lines: Layer, settings: NetworkSettings) -> Flags:
    values = settings.value_forward, settings.value_backward, settings.value_both
    meaning = {as_text(value).casefold(): way for way, value in zip(Direction, values) if value}
    texts = [as_text(cell).casefold() for cell in lines.column(Role.DIRECTION)]
    if strange := sorted(set(texts) - set(meaning) - {""}):
        text = tr("These values of “{field}” get the default direction: {values}.")
        log.warning(
            text.format(field=lines.field_names[Role.DIRECTION], values=format_list(strange))
        )
    way = np.array([meaning.get(text, settings.default_direction) for text in texts])
    return np.column_stack([way != Direction.BACKWARD, way != Direction.FORWARD])


def _warn(text: str, lines: Layer, chosen: Flags) -> None:
    if chosen.any():
        log.warning(text.format(features=lines.features(np.flatnonzero(chosen)), layer=lines.name))
