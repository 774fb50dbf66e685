"""A table of scenarios, from a settings file to the appraisal.

Only QGIS can open a scenario's layers, so the job asks it for the inputs of each row.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...analysis.comparison.compare import comparison_of
from ...analysis.results import flows
from ...checks.warning_order import holding_warnings
from ...demand.prices import is_unpriced, road_km
from ...errors import InputError, framing_errors, not_none
from ...io.qgis_layers import table_of
from ...model.options import Options
from ...model.progress import RunProgress
from ...planning.scenarios.appraisal import Terms, require_prices
from ...planning.scenarios.rows import ScenarioRow, scenario_rows
from ...planning.scenarios.scenario import Scenario, fault_in
from ...planning.scenarios.sentences import study_sentences, study_warnings
from ...planning.scenarios.solving import Machines
from ...planning.scenarios.study import Study, study_of
from ...report.html import page_bytes
from ...report.run_record import run_section
from ...report.scenarios import study_page, study_sheets
from ...report.workbook import require_writer, workbook_bytes
from ...schema import GROWTH_ROLES, SCENARIO_ROLES, Role
from ...solver.precompile import precompile, precompile_all
from ...text import format_number, log, tr
from ..channel import Sender
from ..inputs import as_built, problem_from
from ..plans import plan_bytes
from ..reporter import Reporter
from ..requests import AssignRequest, FolderQuestion, ScenarioQuestion, ScenariosRequest
from ..server import answer
from . import Numbers
from .assigning import start_plan

_LONGEST_NAME = 40  # characters of a scenario's, in those of its files


def prepare() -> None:
    precompile(Options(shortage=True), warm=True)


@answer.register
def send_study(request: ScenariosRequest, sender: Sender) -> Numbers:
    if "WORKBOOK" in request.wanted:
        require_writer()
    with holding_warnings() as held:
        terms = Terms(**request.terms)
        rows = scenario_rows(table_of(request.table, SCENARIO_ROLES), request.parameters)
        stems = _file_stems(rows, terms.years)
        if "FOLDER" in request.wanted:
            sender.ask(FolderQuestion(stems))
        given = list(_scenarios(request, rows, terms, sender))
        held.tell_serious(given[0].problem)
        study = _solved(request, given, terms, sender)
        _send_tables(study, request, sender)
        if "FOLDER" in request.wanted:
            _send_runs(study, stems, sender)
        if request.record:
            page = study_page(study, run_section(request.record), held)
            sender.send_file("REPORT", page_bytes(page))
        for sentence in study_warnings(study):
            log.warning(sentence)
        for sentence in study_sentences(study):
            log.info(sentence)
        held.conclude()
    return {}


def _scenarios(
    request: ScenariosRequest, rows: Sequence[ScenarioRow], terms: Terms, sender: Sender
) -> Iterator[Scenario]:
    costs, builds = [], []
    for row in rows:
        frame = fault_in(row.name, row.place)
        given: AssignRequest = sender.ask(ScenarioQuestion(row.values, frame, not terms.years))
        with framing_errors(frame):
            scenario, cost = _scenario(row, given, terms, sender, is_first=row is rows[0])
            costs.append(cost * request.cost_factor)
            builds.append(given.future.build)
            has_costs = given.network.lines.chosen.get(Role.PROJECT_COST)
            is_unknown = row.investment is None and builds[-1] != builds[0] and not has_costs
            if terms.appraises and is_unknown:
                text = tr("What it builds has no cost. Fill in “investment”, or set {parameter}.")
                raise InputError(text.format(parameter="PROJECT_COST_FIELD"))
        investment = costs[-1] - costs[0] if row.investment is None else row.investment
        yield replace(scenario, investment=investment)


def _scenario(
    row: ScenarioRow, given: AssignRequest, terms: Terms, sender: Sender, is_first: bool
) -> tuple[Scenario, float]:
    """With the cost of all that it builds."""
    if terms.years and "YEAR" in row.values:
        raise InputError(tr("It has a YEAR of its own. Empty either that or YEARS."))
    future = given.future
    built, problem = problem_from(given.network, given.demand, sender)
    if terms.appraises:
        require_prices(problem, is_unpriced(built, problem))
    km = road_km(built, problem.demand) if terms.counts_co2 else None
    problem, cost = as_built(built, problem, future.build)
    has_start = is_first or "START_PLAN" in row.values
    scenario = Scenario(
        row.name,
        problem,
        opens=row.opens,
        options=given.options,
        growth=future.growth and table_of(future.growth, GROWTH_ROLES),
        base_year=future.base_year,
        year=future.year,
        start=start_plan(given.start_plan, given.options) if has_start else None,
        road_km=km,
    )
    return scenario, cost


def _solved(
    request: ScenariosRequest, given: list[Scenario], terms: Terms, sender: Sender
) -> Study:
    if len(terms.years) > 1 and all(each.growth is None for each in given):
        log.warning(tr("There is no growth table, so every year has the same demand."))
    if not request.scheduler:  # once, rather than in every process
        precompile_all(*{not_none(each.options) for each in given})
    reporter = Reporter(sender, _time_sentence, start=0.05, end=0.9)
    machines = Machines(request.scheduler, request.workers, request.checkpoints, reporter)
    study, files = study_of(given, terms, machines)
    for file in files:  # QGIS deletes them once the outputs are in place
        sender.send("checkpoint", str(file))
    return study


def _time_sentence(progress: RunProgress) -> str:
    text = tr("Assignments solved: {count}. About {left} s are left.")
    return text.format(count=progress.done, left=format_number(round(progress.seconds_left)))


def _send_tables(study: Study, request: ScenariosRequest, sender: Sender) -> None:
    sender.send_table("SUMMARY", study.summary())
    if not study.appraisals:
        text = tr("There is no appraisal: that needs YEARS, MONEY_PER_COST and two scenarios.")
        (log.warning if study.terms.money_per_cost else log.info)(text)
    elif "APPRAISAL" in request.wanted:
        sender.send_table("APPRAISAL", study.appraisal())
    if "WORKBOOK" in request.wanted:
        sender.send_file("WORKBOOK", workbook_bytes(study_sheets(study)))


def _file_stems(rows: Sequence[ScenarioRow], years: Sequence[int]) -> list[list[str]]:
    """By scenario and year, such as “2-grain-line-2035”. The number keeps like names apart."""
    stems = []
    for number, row in enumerate(rows, 1):
        name = "-".join([str(number), *re.findall(r"\w+", row.name.lower()[:_LONGEST_NAME])])
        stems.append([f"{name}-{year}" for year in years] or [name])
    return stems


def _send_runs(study: Study, stems: list[list[str]], sender: Sender) -> None:
    for runs, own in zip(study.runs, stems):
        for run, first, stem in zip(runs, study.runs[0], own):
            plan, layer, change = FolderQuestion.files(stem)
            sender.send_file(plan, plan_bytes(run.plan))
            sender.send_table(layer, flows(run.plan))
            if run is not first:
                sender.send_table(change, comparison_of(first.plan, run.plan, None).changes)
