"""A saved plan, fitted to counts."""

from __future__ import annotations

from ...analysis.validation.validate import validation_of
from ...errors import not_none
from ...io.qgis_layers import table_of
from ...model.options import Options
from ...model.progress import RunProgress
from ...planning.calibration.calibrate import fit_to_counts
from ...report.calibration import calibration_page
from ...report.html import page_bytes
from ...report.run_record import run_section
from ...schema import COMMODITY_ROLES
from ...solver.precompile import precompile
from ...text import format_percent, tr
from ..channel import Sender
from ..inputs import counts_from
from ..plans import plan_bytes, plan_from
from ..reporter import Reporter
from ..requests import CalibrateRequest
from ..server import answer
from . import Numbers


def prepare() -> None:
    precompile(Options(), warm=True)


@answer.register
def send_calibration(request: CalibrateRequest, sender: Sender) -> Numbers:
    given, source = request.counts, request.commodities
    plan = plan_from(given.plan)
    before = validation_of(plan, counts_from(given.lines), given.factor, given.measure)
    commodities = None if source is None else table_of(source, COMMODITY_ROLES)
    precompile(plan.options, warm=True)
    reporter = Reporter(sender, _progress_sentence, start=0.05, end=0.95)
    result = fit_to_counts(before, request.settings, commodities, reporter)
    fitted, counts = not_none(result.plan), not_none(result.counts)
    if "PLAN_OUTPUT" in given.wanted:
        sender.send_file("PLAN_OUTPUT", plan_bytes(fitted))
    for name, table in ("OUTPUT", result), ("COUNTS", counts), ("GROUPS", counts.groups):
        if name in given.wanted:
            sender.send_table(name, not_none(table))
    if given.record:
        sender.send_file("REPORT", page_bytes(calibration_page(result, run_section(given.record))))
    return {
        "R2_BEFORE": result.r2_before,
        "R2": result.r2,
        "R2_HELD_OUT": result.r2_held_out,
        "SUSPECTS": counts.suspects,
        "R2_ALL_BEFORE": before.fit.r2,
        "R2_ALL": counts.r2,
        "OVERLOAD_BEFORE": plan.overload,
        "OVERLOAD": fitted.overload,
    }


def _progress_sentence(progress: RunProgress) -> str:
    text = tr("After {seconds} s, {share} of the fits and their assignments are done.")
    return text.format(seconds=round(progress.seconds), share=format_percent(progress.fraction))
