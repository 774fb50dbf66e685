"""The differences between two saved plans."""

from __future__ import annotations

from ...analysis import compare
from ...analysis.compare import comparison
from ...planfile import load_plan
from ...report.comparison import comparison_report
from ...text import log
from ..channel import Sender
from .reading import Request


def run(request: Request, sender: Sender) -> dict[str, float]:
    base, plan = load_plan(request["base_plan"]), load_plan(request["plan"])
    changes = comparison(base, plan)
    sender.send_table("OUTPUT", changes)
    if "REPORT" in request["wanted"]:
        sender.send_file("REPORT", comparison_report(base, plan, changes, request["recipe"]))
    for sentence in compare.change_sentences(base, plan, changes):
        log.info(sentence)
    for sentence in compare.change_warnings(base, plan, changes):
        log.warning(sentence)
    return {
        "OBJECTIVE_CHANGE": plan.objective - base.objective,
        "TONNE_KM_CHANGE": plan.tonne_km - base.tonne_km,
    }
