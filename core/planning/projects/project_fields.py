"""The candidate projects in the lines' fields."""

from __future__ import annotations

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...errors import InputError
from ...io.cells.input_table import InputTable
from ...io.cells.numbers import field_numbers
from ...io.cells.spellings import as_text, first_spellings
from ...model.problem import Problem
from ...network.attributes.line_fields import Shut, new_capacities
from ...network.build import NetworkBuild
from ...schema import Role
from ...text import format_list, format_number, log, tr
from .candidates import NO_PROJECT, Projects


def projects_of(built: NetworkBuild, problem: Problem) -> Projects:
    """Of a network that was built with the roles of projects. Their cost may be left out."""
    lines, row = built.lines, built.arcs.row
    names, of_line = _names(lines)
    cost, capacity = field_numbers(lines, Role.PROJECT_COST), new_capacities(lines, built.settings)
    if Role.PROJECT_COST not in lines.cells:
        cost = np.zeros(len(lines))
    _check_values(built, names, of_line, cost, capacity)
    _warn_of_strays(lines, of_line == NO_PROJECT, cost)
    total = np.bincount(of_line + 1, np.nan_to_num(cost))[1:].astype(float)
    projects = Projects(problem, np.array(names), total, of_line[row], capacity[row])
    if Role.PROJECT_COST in lines.cells:
        _report_costs(projects)
    _warn_of_idle(projects)
    _report_one_way(built, of_line != NO_PROJECT)
    return projects


def _names(lines: InputTable) -> tuple[list[str], Ints]:
    """Each project's first spelling, and each line's project."""
    texts = [as_text(cell) for cell in lines.cells[Role.PROJECT]]
    spelling = first_spellings(filter(None, texts))
    names = list(dict.fromkeys(spelling.values()))
    if not names:
        text = tr(
            "“{field}” of “{layer}” is empty. Give each line of a project that project's name."
        )
        raise InputError(text.format(field=lines.field_names[Role.PROJECT], layer=lines.name))
    number = {name: at for at, name in enumerate(names)}
    return names, np.array([number[spelling[text]] if text else NO_PROJECT for text in texts])


def _check_values(
    built: NetworkBuild, names: list[str], of_line: Ints, cost: Floats, capacity: Floats
) -> None:
    lines, today = built.lines, np.zeros(len(of_line))
    np.maximum.at(today, built.arcs.row, built.network.capacity)
    no_cost = tr(
        "Project “{name}” has no cost in {place}. Fill in “{cost}”: the line's part of the cost,"
        " or 0 if the project's other lines bear it."
    )
    no_capacity = tr(
        "Project “{name}” has no new capacity in {place}. Fill in “{capacity}”: the line's"
        " capacity once it is built."
    )
    unlimited = tr(
        "Project “{name}” cannot add to {place}, which has no capacity limit today. Give the line"
        " its capacity today: 0 if it is new."
    )
    lower = tr(
        "Project “{name}” would lower the capacity of {place}. “{capacity}” must be the whole"
        " capacity once it is built, not what is added."
    )
    faults = np.isnan(cost), np.isnan(capacity), np.isinf(today), capacity < today
    fields = {"cost": Role.PROJECT_COST, "capacity": Role.NEW_CAPACITY}
    for text, is_wrong in zip((no_cost, no_capacity, unlimited, lower), faults):
        for row in np.flatnonzero(is_wrong & (of_line != NO_PROJECT))[:1]:
            called = {key: lines.field_names.get(role) for key, role in fields.items()}
            raise InputError(
                text.format(name=names[of_line[row]], place=lines.where(row), **called)
            )


def _warn_of_strays(lines: InputTable, has_no_project: Flags, cost: Floats) -> None:
    if len(rows := np.flatnonzero(has_no_project & (cost > 0))):
        text = tr(
            "Lines with a project cost but no project's name are never built: features {features}"
            " of “{layer}”."
        )
        log.warning(text.format(features=lines.features(rows), layer=lines.name))


def _report_costs(projects: Projects) -> None:
    text = tr("Projects: {count}, which together cost {cost}.")
    log.info(text.format(count=len(projects), cost=format_number(projects.cost.sum())))
    if (is_free := projects.cost == 0).any():
        text = tr("Projects that cost nothing: {names}.")
        log.warning(text.format(names=format_list(projects.name[is_free])))


def _warn_of_idle(projects: Projects) -> None:
    if (is_idle := projects.total(projects.added_capacity) == 0).any():
        text = tr(
            "Projects that add no capacity, as their lines are closed or keep the capacity that"
            " they have: {names}."
        )
        log.warning(text.format(names=format_list(projects.name[is_idle])))


def _report_one_way(built: NetworkBuild, has_project: Flags) -> None:
    shut = built.shut
    rows = np.intersect1d(shut.row[shut.shut == Shut.NO_CAPACITY], built.arcs.row)
    if len(rows := rows[has_project[rows]]):
        text = tr(
            "Lines with a capacity of 0 one way stay one-way when they are upgraded: features"
            " {features} of “{layer}”. To open the other direction, draw it as a new line."
        )
        log.info(text.format(features=built.lines.features(rows), layer=built.lines.name))
