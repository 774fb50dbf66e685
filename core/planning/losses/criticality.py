"""Every corridor, line, station or hazard zone, ranked by the cost of losing it."""

from __future__ import annotations

import math
import os
import time
from dataclasses import dataclass, field
from numbers import Integral, Real
from pathlib import Path
from typing import Any, Callable, Literal

import numpy as np

from ...arrays import Array, offsets_of
from ...errors import InputError
from ...io.roles import polygons_layer
from ...model.plan import Plan, require_plans
from ...model.progress import RunProgress
from ...model.shapes import Shapes, grouped
from ...model.table import Table, output_table
from ...schema import CRITICALITY
from ...text import format_number, log, tr
from ..runners.runner import check_workers, open_runner
from .hazards import hazard_losses
from .journal import Journal, fingerprint
from .outcomes import for_workers
from .ranking import LossRanking, ranking_warnings
from .scan import Scan, Value
from .scope import Loss, corridor_losses, line_losses, station_losses

_SCOPES = {"corridors": corridor_losses, "lines": line_losses, "stations": station_losses}


@dataclass(frozen=True, eq=False, repr=False)
class CriticalityTable(Table):
    """The losses, the worst first, with how long the scan took and whether time ran out."""

    seconds: float = math.nan
    timed_out: bool = False
    ranking: LossRanking | None = None  # for the report
    task_seconds: list[list[float]] = field(default_factory=list)  # by round
    checkpoint: Path | None = None  # a finished scan's file, if it was to be kept


def criticality(
    plan: Plan,
    scope: Literal["corridors", "lines", "stations"] = "corridors",
    *,
    hazards: Any = None,
    hazard_name: str | None = None,
    top: int = 50,
    scheduler: str | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    checkpoints: str | os.PathLike[str] | None = None,
    keep_checkpoint: bool = False,
    on_progress: Callable[[RunProgress], None] | None = None,
) -> CriticalityTable:
    """The ``OUTPUT`` of ``rffa:criticality``: a row for each loss, with its cost and proved bounds.

    The table also has ``seconds`` and ``timed_out``. Unless time runs out, it is the same on any
    number of workers.

    Args:
        plan: The base, from ``solve`` or ``load_plan``. Its own options value each loss.
        scope: What is lost: "corridors" between junctions, each cut at its busiest line; "lines";
            or "stations".
        hazards: Polygons in place of the scope, each of which shuts the track that it touches: a
            file, a GeoDataFrame, or a list of shapely polygons in the lines' CRS.
        hazard_name: Their column of names. Polygons with one name are lost together.
        top: How many of the worst to value closely; 0 for all. The rest may be estimates.
        scheduler: The address of a Dask scheduler. None for this computer's cores.
        time_limit: Seconds, after which what is known so far is returned.
        workers: The most cores of this computer to use. None for all.
        checkpoints: A folder that keeps the results until the scan ends. The same call then goes
            on where an earlier one was stopped.
        keep_checkpoint: Leaves a finished scan's file, which the table's ``checkpoint`` names, for
            you to delete once the table is saved.
        on_progress: Called after each step with an object that has ``done``, ``fraction`` and
            ``seconds_left``.
    """
    began = time.perf_counter()
    require_plans(plan)
    _check_settings(scope, top, time_limit, workers)
    losses = _losses(plan, scope, hazards, hazard_name)
    base, keys = for_workers(plan), [fingerprint(loss.shut) for loss in losses]
    busiest_first = sorted(zip(keys, losses), key=lambda each: -each[1].volume)
    closures = {key: loss.shut for key, loss in busiest_first if plan.own_load[loss.shut].any()}
    journal = Journal(Path(checkpoints) if checkpoints else None, base.plan, list(closures))
    if journal.outcomes:
        text = tr("An earlier scan was stopped. This one goes on from its {count} results.")
        log.info(text.format(count=format_number(len(journal.outcomes))))
    scan = Scan(base, closures, top, journal)
    with open_runner(scheduler, base, workers) as runner:
        is_finished = scan.run(runner, began + (time_limit or math.inf), on_progress)
    if is_finished and not keep_checkpoint:
        journal.discard()
    values = [scan.value(key) if key in closures else scan.idle_value for key in keys]
    kind = scope if hazards is None else "hazards"
    ranking = LossRanking.of(plan, kind, losses, values, top, timed_out=not is_finished)
    for sentence in ranking_warnings(ranking):
        log.warning(sentence)
    table, seconds = _table(ranking), time.perf_counter() - began
    kept = journal.path if is_finished and keep_checkpoint else None
    return CriticalityTable(
        table.columns, table.shapes, seconds, not is_finished, ranking, scan.task_seconds, kept
    )


def _check_settings(scope: str, top: object, time_limit: object, workers: object) -> None:
    if not (isinstance(scope, str) and scope in _SCOPES):
        raise InputError(f'scope is {scope!r}; it must be "corridors", "lines" or "stations".')
    if not (isinstance(top, Integral) and int(top) >= 0):
        raise InputError(f"top is {top!r}; it must be a whole number, 0 or more.")
    if not (time_limit is None or (isinstance(time_limit, Real) and float(time_limit) > 0)):
        raise InputError(f"time_limit is {time_limit!r}; it must be a number above 0, or None.")
    check_workers(workers)


def _losses(plan: Plan, scope: str, hazards: Any, hazard_name: str | None) -> list[Loss]:
    if hazards is None:
        return _SCOPES[scope](plan)
    shapes = plan.problem.network.shapes
    return hazard_losses(plan, polygons_layer(hazards, shapes.crs if shapes else "", hazard_name))


def _table(ranking: LossRanking) -> Table:
    losses, shapes = ranking.losses, ranking.plan.problem.network.shapes
    values: dict[str, Array] = dict(zip(Value._fields, map(np.array, zip(*ranking.values))))
    values["estimated"] = values["estimated"].astype(np.int64)
    return output_table(
        CRITICALITY,
        shapes and _shapes(losses, shapes.crs),
        rank=np.arange(1, len(losses) + 1),
        name=np.array([loss.name for loss in losses]),
        line_id=np.array([loss.line_id for loss in losses]),
        volume=np.array([loss.volume for loss in losses]),
        **values,
    )


def _shapes(losses: list[Loss], crs: str) -> Shapes:
    pieces = [(row, xy) for row, loss in enumerate(losses) for xy in (loss.xy, *loss.more_xy)]
    rows, xy = zip(*pieces)
    shapes = Shapes(np.concatenate(xy), offsets_of(np.array([len(each) for each in xy])), crs)
    return grouped(shapes, np.array(rows), len(losses)) if len(rows) > len(losses) else shapes
