"""Single track, gauges or owners, and reversals: what the lines say beyond capacity and cost."""

from __future__ import annotations

import re
from functools import partial
from itertools import chain

import numpy as np

from ...arrays import Floats, Ints, Texts, take_texts
from ...errors import InputError
from ...io.cells.headers import suggests_gauge
from ...io.cells.input_table import InputTable
from ...io.cells.spellings import as_text, first_spellings, is_blank, likeness_key, spelling_key
from ...model.railway import Tracks
from ...model.settings import NetworkSettings
from ...schema import Role
from ...text import format_list, log, tr
from .arcs import Arcs
from .line_fields import flags_of

_SEMICOLON, _OTHER_SEPARATOR = re.compile("[;；]"), re.compile("[/,+&|，、]")
_GAUGE = re.compile(r"([0-2][.,]\d{1,3}|\d{3,4}|[12])(?:mm?|毫米)?")


def systems_in(cell_text: str) -> list[str]:
    return [as_text(part) for part in _SEMICOLON.split(cell_text) if not is_blank(part)]


def is_gauge(name: str) -> bool:
    key = system_key(name, "gauge")
    return key.isdecimal() and 600 <= int(key) <= 1700


def system_key(name: str, field: str) -> str:
    """What the spellings of one system share: 1435, "1435 mm" and "1,435" are one gauge."""
    gauge = _GAUGE.fullmatch(spelling_key(name))
    if gauge is None or (name.isdecimal() and not suggests_gauge(field)):  # owners have numbers
        return likeness_key(name)
    number = float(gauge[1].replace(",", "."))
    return f"{number * 1000 if number < 3 else number:.0f}" if number >= 0.3 else name


def read_systems(lines: InputTable) -> Texts:
    """By feature: its systems between semicolons, each in one spelling and in one order."""
    cells = lines.column(Role.SYSTEM)
    listed = {cell: systems_in(as_text(cell)) for cell in dict.fromkeys(cells)}
    field, names = lines.field_names.get(Role.SYSTEM, ""), chain.from_iterable(listed.values())
    spelling = first_spellings(names, field, partial(system_key, field=field))
    if Role.SYSTEM in lines.cells:
        _report_systems(lines, sorted(set(spelling.values())))
    text = {
        cell: ";".join(sorted({*map(spelling.__getitem__, own)})) for cell, own in listed.items()
    }
    return np.array([text[cell] for cell in cells], str)


def _report_systems(lines: InputTable, names: list[str]) -> None:
    field = lines.field_names[Role.SYSTEM]
    if not names:
        log.warning(tr("“{field}” is empty, so all lines are of one system.").format(field=field))
        return
    text = tr("The systems in “{field}”: {names}.")
    log.info(text.format(field=field, names=format_list(names, 20)))
    parts = {name: {*map(as_text, _OTHER_SEPARATOR.split(name))} for name in names}
    if lists := [name for name in names if len(parts[name]) > 1 and parts[name] & {*names}]:
        text = tr(
            "These values of “{field}” are each read as one system: {names}. For a line of several"
            " systems, put semicolons between them, as in 1000;1600."
        )
        log.warning(text.format(field=field, names=format_list(f"“{name}”" for name in lists)))


def tracks_of(
    lines: InputTable,
    arcs: Arcs,
    systems: Texts,
    headings: Floats | None,
    settings: NetworkSettings,
) -> Tracks | None:
    """None if they add nothing. Headings are of each edge, as it leaves its start and its end."""
    if settings.max_turn >= 180:
        raise InputError(tr("“Greatest turn without reversing” must be below 180 degrees."))
    shared_with, system = _shared_with(lines, arcs), take_texts(systems, arcs.row)
    if headings is not None:
        leaving, arriving = (
            headings[arcs.edge, arcs.backward],
            headings[arcs.edge, 1 - arcs.backward],
        )
        turns = leaving, (arriving + 180) % 360, settings.reversal_cost, settings.max_turn
        return Tracks(shared_with, system, *turns)
    return Tracks(shared_with, system) if (shared_with >= 0).any() or any(system) else None


def _shared_with(lines: InputTable, arcs: Arcs) -> Ints:
    """The two arcs of an edge follow one another."""
    is_shared = flags_of(lines, Role.SHARED)[arcs.row]
    if Role.SHARED in lines.cells and not is_shared.any():
        log.warning(tr("The expression for single track matches no open line."))
    first = np.flatnonzero((np.diff(arcs.edge) == 0) & is_shared[:-1])
    other = np.full(len(arcs.row), -1)
    other[first], other[first + 1] = first + 1, first
    return other
