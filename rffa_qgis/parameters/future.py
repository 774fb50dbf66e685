"""A future year and a future network: the growth of the demand, and the projects that are built."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...core.errors import InputError
from ...core.schema import Role
from ...core.text import tr
from ...core.worker.requests import FutureInput
from ..common.run import Run
from ..io.sources import read_input
from . import declare
from .declare import Parameter


def future_parameters() -> Iterator[Parameter]:
    rates = tr(
        "The column rate, in percent a year, and any of commodity, origin, destination and"
        " from_year to narrow a row. The last row that matches holds."
    )
    yield declare.layer("GROWTH", tr("Growth table"), rates)
    yield declare.number("BASE_YEAR", tr("Base year"), tr("The year of the demand."), whole=True)
    year = tr("The year to which the demand grows. Empty: the base year.")
    yield declare.number("YEAR", tr("Year"), year, whole=True)
    names = tr("Names of projects, separated by semicolons.")
    yield declare.text("BUILD", tr("Projects that are built"), names)
    yield from project_fields(Role.PROJECT, Role.NEW_CAPACITY)


def project_fields(*roles: Role) -> Iterator[Parameter]:
    words = {
        Role.PROJECT: (
            tr("Project field"),
            tr("Lines with the same name are built together or not at all. Empty: no project."),
        ),
        Role.PROJECT_COST: (
            tr("Project cost field"),
            tr("Each line's part of its project's cost."),
        ),
        Role.NEW_CAPACITY: (
            tr("New capacity field"),
            tr("The line's whole capacity once it is built, in the capacity field's unit."),
        ),
    }
    return (declare.field(role.parameter, *words[role], "LINES") for role in roles)


def future_input(run: Run) -> FutureInput:
    fields = Role.PROJECT.parameter, Role.NEW_CAPACITY.parameter
    for name in ("BUILD", *fields):
        _require(run, fields, name)
    _require(run, ["BASE_YEAR"], "GROWTH")
    growth = read_input(run, "GROWTH", {}, features=False) if run.is_given("GROWTH") else None
    base_year, year = run.whole_number("BASE_YEAR"), run.whole_number("YEAR")
    if growth is None and year not in (None, base_year):
        run.warn_if_set(["YEAR"], tr("{settings}: no effect without a growth table."))
    build = run.text("BUILD") if run.has("BUILD") else ""
    return FutureInput(growth, base_year, base_year if year is None else year, build)


def _require(run: Run, needed: Iterable[str], by: str) -> None:
    for name in needed if run.has(by) and run.is_given(by) else ():
        if not run.is_given(name):
            text = tr("{parameter} needs {other} too.")
            raise InputError(text.format(parameter=run.label(by), other=run.label(name)))
