"""``python -m rffa.benchmarks.scanning``: the scan of losses beside a plain loop of what-ifs."""

from __future__ import annotations

import argparse
import heapq
import logging
import math
import operator
import time
from statistics import fmean

from ..core import Options, Plan, criticality, solve
from ..core.machine import usable_cores
from ..core.model.closure import without_arcs
from ..core.planning.losses.scope import corridor_losses
from ..core.planning.runners.runner import open_runner
from ..core.solver.precompile import precompile
from .generator import GeneratorParams, generate, with_road_prices

REGIONAL, NATIONAL = GeneratorParams(1000, 60_000), GeneratorParams(3000, 300_000)
OPTIONS = Options(shortage=True)
_SAMPLED, _IDLE_TASKS, CLUSTER_CORES = 12, 500, 100


def loop_seconds(base: Plan) -> float:
    """Scaled up from corridors that are spread evenly from the quietest to the busiest."""
    losses = sorted(corridor_losses(base), key=lambda loss: loss.volume)
    seconds = []
    for part in range(_SAMPLED):
        began, loss = time.perf_counter(), losses[int((part + 0.5) * len(losses) / _SAMPLED)]
        solve(without_arcs(base.problem, loss.shut), OPTIONS, start=base)
        seconds.append(time.perf_counter() - began)
    return len(losses) * fmean(seconds)


def dask_overhead() -> float:
    """The seconds that a task with no work takes, of many given to two workers on this machine."""
    from distributed import LocalCluster

    private = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, silence_logs=logging.CRITICAL, **private
    )
    with cluster, open_runner(cluster.scheduler_address, 0) as runner:
        runner.map_until(math.inf, operator.add, range(10))
        began = time.perf_counter()
        runner.map_until(math.inf, operator.add, range(_IDLE_TASKS))
        return (time.perf_counter() - began) / _IDLE_TASKS


def cluster_seconds(rounds: list[list[float]], overhead: float, cores: int) -> float:
    """The scheduler hands out one task at a time, and a round waits for its last."""
    total = 0.0
    for tasks in rounds:
        free_at = [0.0] * cores
        for number, seconds in enumerate(tasks, 1):
            heapq.heapreplace(free_at, max(free_at[0], number * overhead) + seconds)
        total += max(free_at)
    return total


def measure(params: GeneratorParams, top: int) -> str:
    precompile(OPTIONS, warm=True)
    base = solve(with_road_prices(generate(params).problem), OPTIONS)
    losses = criticality(base, top=top)
    screenings, *what_ifs = rounds = losses.task_seconds
    overhead, searches = dask_overhead(), [seconds for each in what_ifs for seconds in each]
    seconds = {
        "One assignment": base.seconds,
        f"`criticality`, `top={top}`": losses.seconds,
        f"A loop of what-ifs, scaled up from {_SAMPLED}": loop_seconds(base),
        f"`criticality` on {CLUSTER_CORES} cores, estimated": cluster_seconds(
            rounds, overhead, CLUSTER_CORES
        ),
    }
    rows = [
        f"| {name} | {each:.1f} | {each / base.seconds:.0f} |" for name, each in seconds.items()
    ]
    return "\n".join(
        [
            f"{params.stations:,} stations, {params.pairs:,} pairs and {len(losses)} corridors,"
            f" on {usable_cores()} cores.\n",
            *("| Run | Seconds | Assignments |", "|---|---|---|", *rows),
            f"\n{len(screenings)} screenings took {fmean(screenings):.2f} s of a core each, and"
            f" {len(searches)} what-ifs in {len(what_ifs)} rounds {fmean(searches or [0]):.1f} s."
            f" Dask adds {1000 * overhead:.1f} ms to a task. The estimate deals these tasks out in"
            " their rounds, to workers that have loaded the solver and the plan.",
        ]
    )


def main() -> None:
    parser = argparse.ArgumentParser("python -m rffa.benchmarks.scanning")
    parser.add_argument("--national", action="store_true", help="the paper's scale; much slower")
    print(measure(NATIONAL, 50) if parser.parse_args().national else measure(REGIONAL, 20))


if __name__ == "__main__":
    main()
