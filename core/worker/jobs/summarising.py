"""A saved plan's totals, and its workbook."""

from __future__ import annotations

from ...analysis.totals import areas_of, totals_table
from ...report.totals import plan_sheets
from ...report.workbook import require_writer, workbook_bytes
from ..channel import Sender
from ..inputs import area_lines_from
from ..plans import plan_from
from ..requests import SummaryRequest
from ..server import answer
from . import Numbers


@answer.register
def send_totals(request: SummaryRequest, sender: Sender) -> Numbers:
    if has_workbook := "WORKBOOK" in request.wanted:
        require_writer()
    plan = plan_from(request.plan)
    lines = area_lines_from(request.lines) if request.lines else None
    table = totals_table(plan, areas_of(plan, lines, request.regions))
    sender.send_table("OUTPUT", table)
    if has_workbook:
        sender.send_file("WORKBOOK", workbook_bytes(plan_sheets(plan, table)))
    return {}
