"""The cost of losing each part of a saved plan's network."""

from __future__ import annotations

from ...errors import not_none
from ...model.progress import RunProgress
from ...planning.losses.criticality import criticality
from ...planning.losses.ranking import ranking_sentences
from ...report.criticality import criticality_page
from ...report.html import page_bytes
from ...report.run_record import run_section
from ...solver.precompile import precompile
from ...text import log, tr
from ..channel import Sender
from ..plans import plan_from
from ..reporter import Reporter
from ..requests import CriticalityRequest
from ..server import answer
from . import Numbers

_ENOUGH_STEPS = 10  # to judge the time by


@answer.register
def send_ranking(request: CriticalityRequest, sender: Sender) -> Numbers:
    plan = plan_from(request.plan)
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
        on_progress=Reporter(sender, _time_sentence),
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


def _time_sentence(progress: RunProgress) -> str:
    if progress.done < _ENOUGH_STEPS:
        return ""
    text = tr("Steps done: {count}. Time left: about {time}.")
    return text.format(count=progress.done, time=_duration(progress.seconds_left))


def _duration(seconds: float) -> str:
    if seconds < 100:
        return tr("{seconds} s").format(seconds=max(round(seconds), 1))
    if seconds < 6000:
        return tr("{minutes} min").format(minutes=round(seconds / 60))
    return tr("{hours} h").format(hours=round(seconds / 3600, 1))
