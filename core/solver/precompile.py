"""Compiling or loading the kernels ahead of a solve, so that its time limit is spent on solving."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager, closing
from dataclasses import replace

import numpy as np
from numba.core import event

from ..model.legs import legs_of
from ..model.options import Method, Options, PaperSettings
from ..model.problem import Demand, Network, Problem
from ..model.steps import expand
from ..text import log, tr
from .common.instance import build_instance
from .common.progress import ProgressMonitor
from .common.stored_trees import check_trees
from .kernels.costs import weigh
from .kernels.jit import is_cached
from .price_guided import schedule
from .price_guided.penalty import RoundParams
from .price_guided.search import Search
from .solve import solve

_EVERY_METHOD = (
    Options(),
    Options(shortage=True),
    Options(detour_ratio=1.4),
    Options(method=Method.PAPER),
    Options(method=Method.SHORTEST_PATHS),
)


def precompile(options: Options, warm: bool = False) -> None:
    """If a kernel has to be compiled, all are, so that no later run waits again."""
    text = tr("Compiling the solver for this computer. This happens once; allow a minute.")
    if not is_cached(weigh):
        text = tr(
            "Compiling the solver; allow a minute. Every run must do this, as there is no folder to"
            " keep it in. Set NUMBA_CACHE_DIR to a folder that can be written."
        )
    compiled = 0

    def tell(count: int) -> None:
        nonlocal compiled
        if (compiled := count) == 1:
            log.info(text)

    with on_compiling(tell):
        _solve_toy(options, warm)
    if compiled and is_cached(weigh):
        for other in _EVERY_METHOD:
            _solve_toy(other, warm=other.method == Method.PRICE_GUIDED)


def compile_every_method() -> None:
    precompile_all(*_EVERY_METHOD)


def precompile_all(*each_options: Options) -> None:
    """With a what-if too, where the method has one."""
    for options in each_options:
        precompile(options, warm=options.method == Method.PRICE_GUIDED)


def on_compiling(tell: Callable[[int], None]) -> AbstractContextManager[None]:
    """While it lasts, it counts each function that is compiled because no cache has it."""
    manager: AbstractContextManager[None] = event.install_listener("numba:compile", _Counter(tell))
    return manager


class _Counter(event.Listener):  # type: ignore[misc]
    def __init__(self, tell: Callable[[int], None]) -> None:
        self._tell, self._count = tell, 0

    def on_start(self, _event: object) -> None:
        self._count += 1
        self._tell(self._count)

    def on_end(self, _event: object) -> None:
        """numba requires it."""


def _solve_toy(options: Options, warm: bool) -> None:
    """The same way as the real problem: its direct line is too small, and its detour is not."""
    arcs = np.array([(0, 2, 10, 5), (0, 1, 6, 20), (1, 2, 6, 20), (3, 2, 1, 20)])
    toy = Problem(Network(*arcs.T), Demand(*np.array([(0, 2, 10), (1, 2, 1)]).T))
    options = replace(options, time_limit=None, target_gap=0.5, threads=1, paper=PaperSettings())
    plan = solve(toy, options)
    _share_a_round(toy, options)
    check_trees(plan)  # as opening a plan file does
    if warm:
        tripled = replace(toy.demand, volume=3 * toy.demand.volume)
        solve(replace(toy, demand=tripled), options, start=plan)


def _share_a_round(toy: Problem, options: Options) -> None:
    """Only large problems share a round among threads, so the toy has to be made to."""
    instance = build_instance(toy, options, expand(toy), legs_of(toy))
    with closing(instance.pool):
        start = instance.evaluate(instance.shortest_routes())
        instance.volumes(start.routes)  # which only a problem that is not plain needs
        search = Search(instance, start, instance.no_prices(), 0)
        search.run_round_on_all_threads(
            RoundParams(*schedule.exact_penalty(instance)[0].tolist()), ProgressMonitor()
        )
