"""A saved plan against counts."""

from __future__ import annotations

from ...analysis.validation.validate import check_counts
from ...errors import not_none
from ...report.html import page_bytes
from ...report.run_record import run_section
from ...report.validation import validation_page
from ..channel import Sender
from ..inputs import counts_from
from ..plans import plan_from
from ..requests import ValidateRequest
from ..server import answer
from . import Numbers


@answer.register
def send_validation(request: ValidateRequest, sender: Sender) -> Numbers:
    plan, lines = plan_from(request.plan), counts_from(request.lines)
    table = check_counts(plan, lines, request.factor, request.measure)
    sender.send_table("OUTPUT", table)
    if "GROUPS" in request.wanted:
        sender.send_table("GROUPS", not_none(table.groups))
    if request.record:
        sender.send_file("REPORT", page_bytes(validation_page(table, run_section(request.record))))
    return {
        "R2": table.r2,
        "RMSE": table.rmse,
        "RATIO": table.ratio,
        "SUSPECTS": table.suspects,
        "R2_TRUSTED": table.r2_trusted,
    }
