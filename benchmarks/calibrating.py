"""``python -m rffa.benchmarks.calibrating``: a fit of the demand, beside one assignment."""

from __future__ import annotations

import argparse
import time
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from ..core import Options, Plan, calibrate, solve
from ..core.arrays import Floats
from ..core.machine import usable_cores
from ..core.solver.precompile import precompile
from .generator import GeneratorParams, generate
from .isolation import in_own_process, with_peak_bytes
from .scanning import NATIONAL, REGIONAL

_COUNTED, _NOISE = 1 / 3, 0.05  # the share of the lines; a count's relative error
_STATION_ERROR = 0.3  # σ of the logarithm of the factor on all that a station sends or receives
_LEVEL = 0.8  # of the true demand, so that the estimate fits the network about as well


def counts_of(plan: Plan, share: float, noise: float, random: Generator) -> dict[str, Floats]:
    """For this share of a generated network's lines, each direction's load with an error."""
    load = plan.own_load.reshape(2, -1)
    counts = load * random.normal(1, noise, load.shape)
    counts[:, random.random(load.shape[1]) >= share] = np.nan
    return dict(zip(("observed", "backward_observed"), counts))


def misjudged(plan: Plan, random: Generator) -> Plan:
    """The plan of a demand that has every station's size wrong."""
    problem, demand = plan.problem, plan.problem.demand
    sends, receives = random.lognormal(0, _STATION_ERROR, (2, problem.network.node_count))
    volume = _LEVEL * demand.volume * sends[demand.origin] * receives[demand.destination]
    return solve(replace(problem, demand=replace(demand, volume=volume)), plan.options)


def measure(params: GeneratorParams) -> str:
    precompile(Options(), warm=True)
    random, true = np.random.default_rng(params.seed), solve(generate(params).problem)
    given, counts = misjudged(true, random), counts_of(true, _COUNTED, _NOISE, random)
    began = time.perf_counter()
    fit = calibrate(given, counts, "demand")
    seconds = time.perf_counter() - began
    return (
        f"{params.stations:,} stations and {params.pairs:,} pairs, on {usable_cores()} cores."
        f" The fit takes {seconds:.1f} s, or {seconds / true.seconds:.1f} times the"
        f" {true.seconds:.2f} s of assigning the true demand. r² goes from {fit.r2_before:.4f} to"
        f" {fit.r2:.4f}, and is {fit.r2_held_out:.4f} on the corridors left out."
    )


def main() -> None:
    parser = argparse.ArgumentParser("python -m rffa.benchmarks.calibrating")
    parser.add_argument("--quick", action="store_true", help="a smaller network")
    params = REGIONAL if parser.parse_args().quick else NATIONAL
    text, peak = in_own_process(with_peak_bytes, measure, params)
    print(f"{text} The peak memory is {peak / 2**20:,.0f} MiB.")


if __name__ == "__main__":
    main()
