"""Compiling or loading the kernels ahead of a solve, so that its time limit is spent on solving."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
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
    arcs = np.array([(0, 2, 10, 5), (0, 1, 6, 20), (1, 2, 6, 20), (3, 2, 1, 20)])
    toy = Problem(Network(*arcs.T), Demand(*np.array([(0, 2, 10), (1, 2, 1)]).T))
    options = replace(options, time_limit=None, target_gap=0.5, threads=1, paper=PaperSettings())
    plan = solve(toy, options)
    if warm:
        solve(
            replace(toy, demand=replace(toy.demand, volume=3 * toy.demand.volume)),
            options,
            start=plan,
        )
