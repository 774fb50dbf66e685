"""The choice of projects, beside a plain loop of what-ifs that adds the best project each time."""

from __future__ import annotations

import time
from typing import NamedTuple

import numpy as np

from ..core import Options, Plan, Projects, invest, solve
from ..core.arrays import Flags
from ..core.planning.projects.candidates import NO_PROJECT
from ..core.solver.precompile import precompile
from .generator import GeneratorParams, generate, with_road_prices
from .railway import generate_lines
from .scanning import CLUSTER_CORES, cluster_seconds, dask_overhead

CASE, PROJECTS = GeneratorParams(150, 4000, demand_factor=1.6), 16
OPTIONS = Options(shortage=True, target_gap=0.005)  # for every solve of both methods
_UPGRADE, _AFFORDABLE = 1.6, 0.25  # of a section's capacity; of all the projects' cost


class Choice(NamedTuple):
    method: str
    saving: float  # as a share of the total cost with nothing built
    bound: float | None
    solves: int
    seconds: float


def upgrades(params: GeneratorParams, count: int) -> Projects:
    """Of the sections that have most capacity, each at a cost near its length."""
    problem, random = generate(params).problem, np.random.default_rng(params.seed)
    section = np.tile(generate_lines(params.stations, random).section, 2)
    network = problem.network
    size = np.bincount(section, network.capacity) / np.maximum(np.bincount(section), 1)
    project = np.full(len(size), NO_PROJECT)
    project[np.argsort(-size, kind="stable")[:count]] = np.arange(count)
    length = np.bincount(project[section] + 1, network.length_km / 2)[1:]
    return Projects(
        with_road_prices(problem),
        np.arange(count).astype(str),
        length * random.uniform(0.6, 1.4, count),
        project[section],
        _UPGRADE * network.capacity,
    )


def one_at_a_time(projects: Projects, budget: float, options: Options) -> Choice:
    """Each round solves a what-if for every project that fits, and buys the best for its cost."""
    began, solves = time.perf_counter(), 1
    chosen: Flags = np.zeros(len(projects), bool)
    base = plan = solve(projects.scenario(chosen), options)
    while True:
        trials: list[tuple[float, int, Plan]] = []
        for each in np.flatnonzero(~chosen & (projects.cost <= budget - projects.cost @ chosen)):
            with_it = chosen | (np.arange(len(projects)) == each)
            trial = solve(projects.scenario(with_it), options, start=plan)
            trials.append(((plan.total_cost - trial.total_cost) / projects.cost[each], each, trial))
        solves += len(trials)
        if not trials or max(trials)[0] <= 0:
            saving = 1 - plan.total_cost / base.total_cost
            return Choice("A loop of what-ifs", saving, None, solves, time.perf_counter() - began)
        _, best, plan = max(trials)
        chosen[best] = True


def measure(params: GeneratorParams = CASE, count: int = PROJECTS) -> list[Choice]:
    precompile(OPTIONS, warm=True)
    projects = upgrades(params, count)
    budget = _AFFORDABLE * projects.cost.sum()
    found = invest(projects, budget, OPTIONS)
    saving, bound = np.array([found.saving, found.saving_bound]) / found.base.total_cost
    ours = Choice("`invest`", saving, bound, found.solves, found.seconds)
    rounds = cluster_seconds(found.task_seconds, dask_overhead(), CLUSTER_CORES)
    on_cluster = ours._replace(
        method=f"`invest` on {CLUSTER_CORES} cores, estimated",
        seconds=found.seconds - found.runner_seconds + rounds,
    )
    return [ours, on_cluster, one_at_a_time(projects, budget, OPTIONS)]


def as_markdown(choices: list[Choice]) -> str:
    rows = []
    for method, saving, bound, solves, seconds in choices:
        limit = "None" if bound is None else f"{bound:.2%}"
        rows.append(f"| {method} | {saving:.2%} | {limit} | {solves} | {seconds:.1f} |")
    return "\n".join(
        ["| Method | Saving | Proved limit | Solves | Seconds |", "|---" * 5 + "|", *rows]
    )


if __name__ == "__main__":
    print(as_markdown(measure()))
