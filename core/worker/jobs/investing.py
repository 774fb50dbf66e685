"""The choice of projects, from layers to layers."""

from __future__ import annotations

from typing import Callable

from ...model.options import Options
from ...planning.projects.invest import invest
from ...planning.projects.investment import InvestmentProgress, investment_sentences
from ...planning.projects.project_fields import projects_of
from ...report.html import page_bytes
from ...report.investment import investment_page
from ...report.run_record import run_section
from ...solver.precompile import precompile
from ...text import format_number, log, tr
from ..channel import Sender
from ..inputs import problem_from
from ..requests import InvestRequest
from . import Numbers
from .assigning import send_layers, send_plan, start_plan

_BEFORE, _SEARCHING = 0.02, 0.95  # shares of the progress bar
_SECONDS_BETWEEN_LINES = 10


def prepare() -> None:
    precompile(Options(shortage=True), warm=True)


def send_investment(request: InvestRequest, sender: Sender) -> Numbers:
    given = request.assignment
    start = start_plan(given.start_plan, given.options)
    projects = projects_of(*problem_from(given.network, given.demand, sender))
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
        on_progress=_reporter(sender),
    )
    numbers = send_plan(result.plan, given, sender)
    for sentence in investment_sentences(result):
        log.info(sentence)
    send_layers(result.plan, given, sender)
    for name, table in (("PROJECTS", result.table), ("CURVE", result.curve)):
        if name in given.wanted:
            sender.send_table(name, table())
    if given.record:
        sender.send_file("REPORT", page_bytes(investment_page(result, run_section(given.record))))
    return {
        **numbers,
        "SPENT": result.spent,
        "SAVING": result.saving,
        "SAVING_BOUND": result.saving_bound,
        "SOLVE_SECONDS": result.seconds,
    }


def _reporter(sender: Sender) -> Callable[[InvestmentProgress], None]:
    last_line = 0.0

    def report(progress: InvestmentProgress) -> None:
        nonlocal last_line
        sender.send("progress", _BEFORE + _SEARCHING * progress.fraction)
        if progress.seconds >= last_line + _SECONDS_BETWEEN_LINES:
            last_line = progress.seconds
            text = tr(
                "Assignments solved: {count}. The best set so far saves {saving}."
                " About {left} s are left."
            )
            saving, left = map(format_number, (progress.saving, round(progress.seconds_left)))
            log.info(text.format(count=progress.solves, saving=saving, left=left))

    return report


BY_REQUEST = {InvestRequest: send_investment}
