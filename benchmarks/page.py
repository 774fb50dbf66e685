"""The results as Markdown, and their place in the page."""

from __future__ import annotations

import os
import platform
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path

import numpy as np
import psutil

from .contest import Absence, Contest, Finish

PLOT = "images/convergence.png"  # relative to the page

_BEGIN, _END = "<!-- results: begin -->", "<!-- results: end -->"
_PACKAGES = "rffa", "numpy", "scipy", "numba", "aequilibrae"
_COLUMNS = "Gap", "Overload (t)", "Unserved", "Seconds", "Sweeps", "Peak MiB"


def results_text(contests: list[Contest]) -> str:
    plot = f"![The gap against time, for the default method and the paper's annealing]({PLOT})"
    return "\n\n".join([_machine(), *map(_section, contests), "### Convergence", plot])


def with_results(page: str, results: str) -> str:
    before, rest = page.split(_BEGIN)
    _, after = rest.split(_END)
    return f"{before}{_BEGIN}\n\n{results}\n\n{_END}{after}"


def _machine() -> str:
    cores, gibibytes = len(os.sched_getaffinity(0)), psutil.virtual_memory().total / 2**30
    versions = ", ".join(f"{name} {version(name)}" for name in _PACKAGES)
    return (
        f"Measured on {_processor()}, with {cores} cores and {gibibytes:.0f} GiB.\n"
        f"Python {platform.python_version()}, {versions}."
    )


def _processor() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(models, platform.machine())


def _section(contest: Contest) -> str:
    network, demand = contest.problem.network, contest.problem.demand
    size = (
        f"{network.node_count:,} stations, {network.arc_count:,} arcs,"
        f" {len(np.unique(demand.destination)):,} destinations and {len(demand.volume):,} pairs."
        f" A sweep takes {_figure(contest.sweep_seconds)} s."
    )
    heading = _row(["Contender", *_COLUMNS]), _row(["---", *["---:"] * len(_COLUMNS)])
    rows = (_row(_cells(contest, name, result)) for name, result in contest.results.items())
    return "\n".join([f"### {contest.title}", "", size, "", *heading, *rows])


def _cells(contest: Contest, name: str, result: Finish | Absence) -> list[str]:
    if isinstance(result, Absence):
        return [f"{name} ({result.reason})", *["–"] * len(_COLUMNS)]
    outcome, quality, peak_bytes = result
    return [
        f"{name} (cut short by its time limit)" if outcome.timed_out else name,
        f"{_figure(round(100 * contest.gap(quality.objective), 4))}%",
        f"{quality.overload:,.0f}",
        f"{_figure(100 * quality.unserved_share)}%",
        _figure(outcome.seconds),
        _figure(outcome.seconds / contest.sweep_seconds),
        f"{peak_bytes / 2**20:,.0f}",
    ]


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _figure(value: float) -> str:
    """Three significant digits or the whole number, and never an exponent."""
    if value >= 100:
        return f"{value:,.0f}"
    return np.format_float_positional(value, precision=3, fractional=False, trim="-")
