"""Signs in the lines that the model is not the one that the user means."""

from __future__ import annotations

from functools import partial

import numpy as np

from ..io.cells.headers import is_in_tonnes, suggests_gauge
from ..io.cells.spellings import as_text, first_spellings
from ..io.cells.units import is_other_unit
from ..model.problem import Problem
from ..network.attributes.tracks import system_key, systems_in
from ..network.build import NetworkBuild
from ..schema import Role
from ..text import format_list, format_number, log, tr

_MOST_TRAINS = 200_000  # a year on one line: over 500 a day


def give_hints(built: NetworkBuild, problem: Problem | None) -> None:
    if problem is not None and problem.in_trains:
        _check_trains(built, problem)
    elif built.settings.capacity_factor == 1 and is_other_unit(field := _capacity_field(built)):
        text = tr("“{field}” is read as it stands. If it is not in tonnes, set “Capacity factor”.")
        log.warning(text.format(field=field))
    if Role.SYSTEM not in built.lines.cells:
        _point_out_gauges(built)


def _capacity_field(built: NetworkBuild) -> str:
    return built.lines.heading(Role.CAPACITY)


def _check_trains(built: NetworkBuild, problem: Problem) -> None:
    text = tr("Train loads are given, so capacities are in trains. The mean train has {tonnes} t.")
    log.info(text.format(tonnes=format_number(problem.mean_train)))
    capacity = built.network.capacity[np.isfinite(built.network.capacity)]
    if not len(capacity):
        return
    usual, trains = float(np.median(capacity)), problem.demand.volume.sum() / problem.mean_train
    field = _capacity_field(built)
    is_named_so = built.settings.capacity_factor == 1 and (
        is_in_tonnes(field) or is_other_unit(field)
    )
    if is_named_so or usual > max(_MOST_TRAINS, trains):
        text = tr(
            "Capacities are read as trains: {capacity} on a typical line, where the whole demand"
            " makes {trains}. If they are tonnes, set “Capacity factor” to turn them into trains."
        )
        log.warning(text.format(capacity=format_number(usual), trains=format_number(trains)))


def _point_out_gauges(built: NetworkBuild) -> None:
    lines, rows = built.lines, np.unique(built.arcs.row).tolist()
    for field in filter(suggests_gauge, lines.fields):
        cells = dict.fromkeys(lines.fields[field][row] for row in rows)
        listed = (name for cell in cells for name in systems_in(as_text(cell)))
        names = first_spellings(listed, key=partial(system_key, field=field))
        if len(gauges := sorted(set(names.values()))) > 1:
            text = tr(
                "“{field}” has several values ({values}), but freight passes freely between them."
                " If they are gauges, choose it as “System field”."
            )
            log.warning(text.format(field=field, values=format_list(gauges)))
            return
