"""Compiling or loading the kernels ahead of a solve, so that its time limit is spent on solving."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from numba import config

from ..options import Options, PaperSettings
from ..problem import Demand, Network, Problem
from ..text import log, tr
from .solve import solve


def rehearse(options: Options, warm: bool = False) -> None:
    """Solve a toy the same way: its direct line is too small, and its detour is not."""
    folder = Path(config.CACHE_DIR)
    if config.CACHE_DIR and not any(folder.glob("*/rounds.run_rounds*")):
        log.info(tr("Compiling the solver for this computer. This happens once; allow a minute."))
    network = Network([0, 0, 1, 3], [2, 1, 2, 2], [10, 6, 6, 1], [5, 20, 20, 20])
    toy = Problem(network, Demand([0, 1], [2, 2], [10, 1]))
    options = replace(options, time_limit=None, target_gap=0.5, threads=1, paper=PaperSettings())
    plan = solve(toy, options)
    if warm:
        solve(replace(toy, demand=Demand([0], [2], [30])), options, start=plan)
