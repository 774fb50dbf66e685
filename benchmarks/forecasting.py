"""``python -m rffa.benchmarks.forecasting``: a study of scenarios beside a loop of fresh runs.

Both go through the real ``qgis_process``, from the same files.
"""

from __future__ import annotations

import argparse
import csv
import json
import time
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Callable, NamedTuple

import numpy as np
import psutil

from ..core.machine import usable_cores
from ..scripts.qgis_process import QgisProcess
from .generator import GeneratorParams
from .investing import upgrades
from .scanning import NATIONAL

QUICK = GeneratorParams(40, 300)
YEARS, BUILDS = (2025, 2035, 2045), ("", "A", "B", "C", "D")
_GROWTH = 1.5  # percent a year
_POLL_SECONDS = 0.2
_QUICK_GAP = 0.05  # a tiny network has few, large flows, which take long to settle closely


class Measured(NamedTuple):
    seconds: float
    peak_bytes: int
    total_costs: list[float]  # by scenario and year


def write_study(params: GeneratorParams, folder: Path) -> None:
    """Each scenario but the first upgrades one of the sections that have most capacity."""
    projects = upgrades(params, len(BUILDS) - 1)
    network, demand = projects.problem.network, projects.problem.demand
    forward = slice(network.arc_count // 2)
    lines = {
        "from_id": network.tail,
        "to_id": network.head,
        "km": network.length_km,
        "capacity": network.capacity,
        "project": np.array(BUILDS)[projects.of_arc + 1],
        "new": projects.new_capacity,
    }
    _write(folder / "lines.csv", {name: column[forward] for name, column in lines.items()})
    pairs = "origin", "destination", "volume", "price"
    _write(folder / "demand.csv", {name: getattr(demand, name) for name in pairs})
    _write(folder / "growth.csv", {"from_year": YEARS[:1], "rate": [_GROWTH]})
    names = [name or "Do nothing" for name in BUILDS]
    _write(folder / "scenarios.csv", {"scenario": names, "BUILD": BUILDS})
    inputs = {
        "LINES": "lines.csv",
        "FROM_FIELD": "from_id",
        "TO_FIELD": "to_id",
        "LENGTH_FIELD": "km",
        "CAPACITY_FIELD": "capacity",
        "DECIMAL_MARK": 1,
        "PROJECT_FIELD": "project",
        "NEW_CAPACITY_FIELD": "new",
        "DEMAND_FILE": "demand.csv",
        "PRICE_FIELD": "price",
        "SHORTAGE": 1,
        "TARGET_GAP": _QUICK_GAP if params == QUICK else None,
        "GROWTH": "growth.csv",
        "BASE_YEAR": YEARS[0],
    }
    (folder / "settings.json").write_text(json.dumps({"inputs": inputs}), "utf-8")


def _write(path: Path, columns: Mapping[str, Iterable[Any]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([list(columns), *zip(*columns.values())])


def as_study(qgis: QgisProcess, folder: Path) -> list[float]:
    given = {"SETTINGS": folder / "settings.json", "SCENARIOS": folder / "scenarios.csv"}
    summary = folder / "summary.csv"
    qgis.run("scenarios", **given, YEARS=";".join(map(str, YEARS)), SUMMARY=summary)
    with summary.open(encoding="utf-8-sig") as file:
        return [float(row["total_cost"]) for row in csv.DictReader(file)]


def as_fresh_runs(qgis: QgisProcess, folder: Path) -> list[float]:
    given = {"SETTINGS": folder / "settings.json", "FLOWS": folder / "flows.csv"}
    runs = (qgis.run("assign", **given, BUILD=name, YEAR=year) for name in BUILDS for year in YEARS)
    return [run["results"]["TOTAL_COST"] for run in runs]


def measured(work: Callable[[], list[float]]) -> Measured:
    """The memory is that of all the processes that it starts, sampled while they run."""
    began, peak = time.perf_counter(), 0
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(work)
        while not wait([running], _POLL_SECONDS).done:
            with suppress(psutil.Error):  # one has just ended
                children = psutil.Process().children(recursive=True)
                peak = max(peak, sum(child.memory_info().rss for child in children))
    return Measured(time.perf_counter() - began, peak, running.result())


def measure(params: GeneratorParams) -> str:
    qgis = QgisProcess()
    with TemporaryDirectory() as scratch:
        write_study(QUICK, folder := Path(scratch))
        as_study(qgis, folder)  # compiles the solver, if need be
        write_study(params, folder)
        study = measured(lambda: as_study(qgis, folder))
        fresh = measured(lambda: as_fresh_runs(qgis, folder))
    ways = {"`rffa:scenarios`": study, f"{len(fresh.total_costs)} runs of `rffa:assign`": fresh}
    rows = (f"| {n} | {w.seconds:.1f} | {w.peak_bytes / 2**20:,.0f} |" for n, w in ways.items())
    apart = np.abs(np.divide(study.total_costs, fresh.total_costs) - 1).max()
    return "\n".join(
        [
            f"{params.stations:,} stations and {params.pairs:,} pairs,"
            f" on {usable_cores()} cores.\n",
            *("| Run | Seconds | Peak MiB |", "|---|---:|---:|", *rows),
            f"\nThe study takes {study.seconds / fresh.seconds:.2f} of the loop's time. Their total"
            f" costs differ by at most {apart:.3%}.",
        ]
    )


def main() -> None:
    parser = argparse.ArgumentParser("python -m rffa.benchmarks.forecasting")
    parser.add_argument("--quick", action="store_true", help="a tiny network, to try the code")
    print(measure(QUICK if parser.parse_args().quick else NATIONAL))


if __name__ == "__main__":
    main()
