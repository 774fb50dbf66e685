"""rffa:scenarios"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from qgis.core import QgsProcessingParameterFolderDestination

from ...core import schema
from ...core.errors import InputError
from ...core.schema import Role
from ...core.text import tr
from ...core.worker.requests import AssignRequest, ScenarioQuestion, ScenariosRequest
from ..common import compat, folders
from ..common.run import Run
from ..io.sources import read_input
from ..parameters import declare
from ..parameters.declare import Parameter, basic, under
from ..parameters.future import project_fields
from ..parameters.money import money_parameters
from ..parameters.network import decimal_mark_parameter
from ..parameters.settings_file import run_from_settings, settings_parameter
from ..parameters.solver import scheduler_parameter
from . import assign
from .base import Group, WorkerAlgorithm

_COST_FIELD = Role.PROJECT_COST.parameter


class Scenarios(WorkerAlgorithm):
    in_group = Group.ASSIGN
    tables: ClassVar = {"SUMMARY": schema.SCENARIO_SUMMARY, "APPRAISAL": schema.APPRAISAL}

    def displayName(self) -> str:
        return tr("Appraise scenarios")

    def shortHelpString(self) -> str:
        return tr(
            "Solves each of a table of scenarios for each of some years, and says which of them"
            " pay: their net present value with proved bounds, their benefit–cost ratio, their"
            " rate of return and their CO₂.\n"
            "First run “Assign rail freight” for the base year, and save its settings. The table's"
            " first row is what happens if nothing is done. A column that is named after one of"
            " that run's parameters, such as BUILD or CLOSED, replaces it.\n"
            "An appraisal needs realistic prices, and unserved demand allowed. If you cancel, the"
            " same run later goes on from where it stopped."
        )

    def declared(self) -> Iterator[Parameter]:
        saved = tr("The settings that all scenarios share, as “Assign rail freight” saved them.")
        yield settings_parameter(saved, optional=False)
        rows = tr(
            "The column scenario, with the names, and any of: opens (the first year of benefits),"
            " investment (in money), note, and parameters of “Assign rail freight”."
        )
        yield basic(declare.layer("SCENARIOS", tr("Scenarios table"), rows, optional=False))
        years = tr("Such as 2025;2035;2045. Empty: one run for each scenario, and no appraisal.")
        yield basic(declare.text("YEARS", tr("Years"), years))
        yield from map(basic, money_parameters())
        yield from map(basic, _appraisal_parameters())
        yield from under(tr("CO₂"), _carbon_parameters())
        yield from under(tr("Tables"), [decimal_mark_parameter()])
        threads = declare.number("THREADS", tr("Threads"), tr("Empty or 0: all cores."), whole=True)
        yield from under(tr("Search"), [threads, scheduler_parameter()])
        yield from _outputs()

    def request(self, run: Run) -> ScenariosRequest:
        from ..parameters.recording import run_record

        inputs = (each for each in assign.Assign().declared() if not each.isDestination())
        settings = (each for each in inputs if each.name() != "SETTINGS")
        amounts = "MONEY_PER_COST", "DISCOUNT_RATE", "CARBON_PRICE", "RAIL_CO2", "ROAD_CO2"
        return ScenariosRequest(
            table=read_input(run, "SCENARIOS", {}, features=False),
            parameters={each.name(): each.type() in ("number", "enum") for each in settings},
            terms={
                "years": _years(run),
                "currency": run.text("CURRENCY").strip(),
                "last_year": run.whole_number("LAST_YEAR") or None,
                **run.numbers(*amounts),
            },
            cost_factor=run.number_or_default("PROJECT_COST_FACTOR"),
            scheduler=run.text("SCHEDULER"),
            workers=run.whole_number("THREADS") or None,
            checkpoints=str(folders.profile() / "scans"),
            record=run_record(run),
            wanted=[*run.wanted_outputs(), *run.given_names("folderDestination")],
        )

    def execute(self, run: Run) -> dict[str, Any]:
        from ..io.delivery import delivering
        from ..io.destinations import destinations_of
        from ..io.outputs import Outputs
        from ..io.scenario_answers import ScenarioAnswers
        from ..runtime.worker_client import Worker

        destinations = {destination.name: destination for destination in destinations_of(run)}
        folder, tables = run.text("FOLDER") if run.is_given("FOLDER") else "", dict(self.tables)
        worker = Worker(ScenariosRequest, run.feedback)
        with closing(worker), delivering(run, list(destinations.values())) as delivery:
            answers = ScenarioAnswers(delivery, destinations, tables, folder, partial(_read, run))
            with closing(Outputs(delivery, destinations, tables, {})) as outputs:
                for message in worker.run(self.request(run), answers):
                    outputs.accept(message)
        results = {name: each for name, each in outputs.publish().items() if run.has(name)}
        return {**results, "FOLDER": folder} if folder else results


def _read(run: Run, question: ScenarioQuestion) -> tuple[Run, AssignRequest]:
    """Paths in the table are relative to its own file, if it has one."""
    table = run.layer("SCENARIOS")
    file = Path(table.parts.get("path") or "") if table else Path()
    values = dict(question.values)
    own = run_from_settings(run, "assign", values, file.parent if file.is_file() else None)
    if not question.keeps_year:
        own = replace(own, parameters={**own.parameters, "YEAR": None})
    if run.is_given(_COST_FIELD) and own.is_given(Role.PROJECT.parameter):
        algorithm = own.algorithm.create()  # an assignment has no use for costs, but reads lines
        algorithm.addParameter(next(project_fields(Role.PROJECT_COST)))
        parameters = {**own.parameters, _COST_FIELD: run.text(_COST_FIELD)}
        own = replace(own, algorithm=algorithm, parameters=parameters)
    return own, assign.assign_request(own)


def _years(run: Run) -> list[int]:
    years = re.findall(r"[^\s;,；，、]+", run.text("YEARS"))
    if not all(re.fullmatch(r"\d{1,4}", year) for year in years):
        text = tr("{parameter} is “{value}”. Give years between semicolons, such as 2025;2035.")
        raise InputError(text.format(parameter=run.label("YEARS"), value=run.text("YEARS")))
    return sorted(set(map(int, years)))


def _appraisal_parameters() -> Iterator[Parameter]:
    yield declare.number("DISCOUNT_RATE", tr("Discount rate (%)"), tr("Percent a year."), 6.0)
    last = tr("Benefits count up to this year. Empty: the last of the years.")
    yield declare.number("LAST_YEAR", tr("Last year of benefits"), last, whole=True)
    field = tr("The name of the lines' field of costs, for scenarios whose investment is empty.")
    yield declare.text(_COST_FIELD, tr("Project cost field"), field)
    factor = tr("Turns that field into money: 1000000 if it is in millions.")
    yield declare.number("PROJECT_COST_FACTOR", tr("Project cost factor"), factor, 1.0)


def _carbon_parameters() -> Iterator[Parameter]:
    rail = tr("For each tonne-km by rail. CO₂ is counted only with both factors.")
    yield declare.number("RAIL_CO2", tr("CO₂ by rail (g a tonne-km)"), rail)
    road = tr("For each tonne-km that is not carried, over its shortest path by rail.")
    yield declare.number("ROAD_CO2", tr("CO₂ by road (g a tonne-km)"), road)
    price = tr("The money that a tonne of CO₂ saved adds to the benefit.")
    yield declare.number("CARBON_PRICE", tr("Carbon price"), price, 0.0)


def _outputs() -> Iterator[Parameter]:
    runs = tr("A row for each scenario and year: its tonnes, its cost and its CO₂.")
    yield declare.layer_output("SUMMARY", tr("All runs"), runs, compat.ANY_TABLE, optional=False)
    values = tr("A row for each scenario but the first: its net present value and its bounds.")
    yield declare.layer_output("APPRAISAL", tr("Appraisal"), values, compat.ANY_TABLE)
    files = tr("Each run's plan and flows, and each scenario's difference from the first.")
    folder = QgsProcessingParameterFolderDestination("FOLDER", tr("Folder of runs"), None, True)
    folder.setCreateByDefault(False)
    yield declare.described(folder, files, advanced=False)
    yield declare.report_output(tr("One page on which scenario pays, and why, with maps."))
    sheets, kinds = tr("The same figures for a spreadsheet."), tr("Excel workbooks (*.xlsx)")
    workbook = declare.file_output("WORKBOOK", tr("Workbook"), sheets, kinds)
    workbook.setCreateByDefault(False)
    yield workbook
