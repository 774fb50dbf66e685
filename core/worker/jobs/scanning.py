"""The cost of losing each part of a saved plan's network."""

from __future__ import annotations

import time
from typing import Callable

from ...errors import not_none
from ...planning.losses.criticality import criticality
from ...planning.losses.ranking import ranking_sentences
from ...planning.losses.scan import ScanProgress
from ...report.criticality import criticality_page
from ...report.html import page_bytes
from ...report.run_record import run_section
from ...solver.planfile import load_plan
from ...solver.precompile import precompile
from ...text import log, tr
from ..channel import Sender
from ..requests import CriticalityRequest
from . import Numbers

_FIRST_LINE, _LONGEST_SILENCE = 3, 60  # seconds
_ENOUGH_STEPS = 10  # to judge the time by


def send_ranking(request: CriticalityRequest, sender: Sender) -> Numbers:
    plan = load_plan(request.plan)
    if not request.scheduler:  # once, rather than in every process
        precompile(plan.options, warm=True)
    table = criticality(
        plan,
        request.scope,
        hazards=request.hazards,
        top=request.top,
        scheduler=request.scheduler,
        time_limit=request.time_limit,
        workers=request.workers,
        checkpoints=request.checkpoints,
        keep_checkpoint=True,
        on_progress=_reporter(sender),
    )
    if table.checkpoint:  # QGIS deletes it once the outputs are in place
        sender.send("checkpoint", str(table.checkpoint))
    ranking = not_none(table.ranking)
    sender.send_table("OUTPUT", table, points=ranking.kind == "stations")
    if request.record:
        page = criticality_page(ranking, run_section(request.record))
        sender.send_file("REPORT", page_bytes(page))
    for sentence in ranking_sentences(ranking):
        log.info(sentence)
    return {"SCAN_SECONDS": table.seconds}


def _reporter(sender: Sender) -> Callable[[ScanProgress], None]:
    began, last_bar, next_line = time.perf_counter(), 0.0, float(_FIRST_LINE)

    def report(progress: ScanProgress) -> None:
        nonlocal last_bar, next_line
        if progress.fraction >= last_bar + 0.01:
            last_bar = progress.fraction
            sender.send("progress", progress.fraction)
        if (seconds := time.perf_counter() - began) >= next_line and progress.done >= _ENOUGH_STEPS:
            next_line = seconds + min(seconds, _LONGEST_SILENCE)
            text = tr("Steps done: {count}. Time left: about {time}.")
            log.info(text.format(count=progress.done, time=_duration(progress.seconds_left)))

    return report


def _duration(seconds: float) -> str:
    if seconds < 100:
        return tr("{seconds} s").format(seconds=max(round(seconds), 1))
    if seconds < 6000:
        return tr("{minutes} min").format(minutes=round(seconds / 60))
    return tr("{hours} h").format(hours=round(seconds / 3600, 1))


BY_REQUEST = {CriticalityRequest: send_ranking}
