"""The choice of projects, from layers to layers."""

from __future__ import annotations

from ...checks.warning_order import HeldWarnings, holding_warnings
from ...model.options import Options
from ...model.progress import RunProgress
from ...planning.projects.invest import invest
from ...planning.projects.investment import investment_sentences
from ...planning.projects.project_fields import projects_of
from ...report.html import page_bytes
from ...report.investment import investment_page
from ...report.run_record import run_section
from ...solver.precompile import precompile
from ...text import format_number, log, tr
from ..channel import Sender
from ..inputs import in_its_year, problem_from
from ..reporter import Reporter
from ..requests import InvestRequest
from ..server import answer
from .assigning import send_layers, send_plan, start_plan


def prepare() -> None:
    precompile(Options(shortage=True), warm=True)


@answer.register
def send_investment(request: InvestRequest, sender: Sender) -> dict[str, float | str]:
    with holding_warnings() as held:
        numbers = _invest(request, sender, held)
        held.conclude()
    return numbers


def _invest(request: InvestRequest, sender: Sender, held: HeldWarnings) -> dict[str, float | str]:
    given = request.assignment
    start = start_plan(given.start_plan, given.options)
    built, problem = problem_from(given.network, given.demand, sender)
    projects = projects_of(built, in_its_year(problem, given.future))
    held.tell_serious(projects.problem)
    precompile(given.options, warm=True)
    result = invest(
        projects,
        request.budget,
        given.options,
        required=request.required,
        excluded=request.excluded,
        budget_steps=request.budget_steps,
        scheduler=request.scheduler,
        start=start,
        on_progress=Reporter(sender, _saving_sentence, start=0.02, end=0.97),
        money_per_cost=request.money_per_cost,
        currency=request.currency,
    )
    numbers = send_plan(result.plan, given, sender, held)
    for sentence in investment_sentences(result):
        log.info(sentence)
    send_layers(result.plan, given, sender)
    for name, table in (("PROJECTS", result.table), ("CURVE", result.curve)):
        if name in given.wanted:
            sender.send_table(name, table())
    if given.record:
        sender.send_file(
            "REPORT", page_bytes(investment_page(result, run_section(given.record), held))
        )
    return {
        **numbers,
        "CHOSEN": ";".join(result.chosen),
        "SPENT": result.spent,
        "SAVING": result.saving,
        "SAVING_BOUND": result.saving_bound,
        "SOLVE_SECONDS": result.seconds,
    }


def _saving_sentence(progress: RunProgress) -> str:
    text = tr(
        "Assignments solved: {count}. The best set so far saves {saving}. About {left} s are left."
    )
    saving, left = map(format_number, (progress.saving, round(progress.seconds_left)))
    return text.format(count=progress.done, saving=saving, left=left)
