"""Seeded problems whose capacities are tight, yet known to admit a plan free of overload."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from ..core import Demand, Method, Network, Options, Plan, Problem, solve
from ..core.arrays import Floats, Ints
from .railway import GeneratedLines, generate_lines, straight_km

_MASS_SPREAD = 1.0  # σ of the logarithm of a station's size
_HALF_DEMAND_KM = 300.0
_MEAN_TONNES = 1000.0
_COST_SPREAD = 0.3  # σ of the logarithm of the factor on a section's cost in the planted plan
_HEADROOM = 1.02, 1.25  # a section's capacity over its heaviest planted volume
_LIGHTEST_QUANTILE = 0.3  # no section is built for less than this quantile of those volumes
_ROAD_PRICE, _ROAD_PRICE_PER_KM = 200, 3


class GeneratorParams(NamedTuple):
    stations: int
    pairs: int
    terminals: int | None = None  # how many stations may send and receive; None for all
    demand_factor: float = 1.0  # applied once the capacities are set; above 1 for shortage
    seed: int = 0


class Generated(NamedTuple):
    problem: Problem
    planted_volume: Floats  # by arc, of a plan of trees that fits at a demand factor of 1


def generate(params: GeneratorParams) -> Generated:
    random = np.random.default_rng(params.seed)
    problem, lines = unlimited_problem(params, random)
    section = np.tile(lines.section, 2)
    planted = plant(problem, section, random).volume
    network = replace(problem.network, capacity=capacity_for(planted, section, random))
    demand = replace(problem.demand, volume=problem.demand.volume * params.demand_factor)
    return Generated(Problem(network, demand), planted)


def with_road_prices(problem: Problem) -> Problem:
    """A tonne that is left unserved costs what a lorry would charge for it."""
    km = solve(problem, Options(Method.SHORTEST_PATHS)).short_km
    demand = replace(problem.demand, price=_ROAD_PRICE + _ROAD_PRICE_PER_KM * km)
    return replace(problem, demand=demand)


def unlimited_problem(params: GeneratorParams, random: Generator) -> tuple[Problem, GeneratedLines]:
    lines = generate_lines(params.stations, random)
    return Problem(_both_ways(lines), _gravity_demand(lines, params, random)), lines


def _both_ways(railway: GeneratedLines) -> Network:
    first, last = railway.ends.T
    return Network(
        tail=np.concatenate([first, last]),
        head=np.concatenate([last, first]),
        length_km=np.tile(railway.length_km, 2),
        line_id=np.tile(np.arange(len(first)), 2),
    )


def _gravity_demand(railway: GeneratedLines, params: GeneratorParams, random: Generator) -> Demand:
    terminal = random.permutation(params.stations)[: params.terminals]
    mass = random.lognormal(0, _MASS_SPREAD, len(terminal))
    ends = _distinct_pairs(np.sqrt(mass), params.pairs, random)
    distance = straight_km(railway.position[terminal], ends)
    attraction = mass[ends].prod(axis=1) / (1 + distance / _HALF_DEMAND_KM)
    tonnes = np.ceil(_MEAN_TONNES * attraction / attraction.mean())  # whole, so sums are exact
    return Demand(terminal[ends[:, 0]], terminal[ends[:, 1]], tonnes)


def _distinct_pairs(weight: Floats, count: int, random: Generator) -> Ints:
    """Drawn by weight, again and again: listing every pair of a large network would not fit."""
    size = len(weight)
    if count > size * (size - 1):
        raise ValueError(f"{size} terminals do not make {count} pairs.")
    keys = np.empty(0, np.int64)
    while len(keys) < count:
        origin, destination = random.choice(size, (2, count), p=weight / weight.sum())
        keys = np.union1d(keys, (origin * size + destination)[origin != destination])
    return np.column_stack(np.divmod(np.sort(random.permutation(keys)[:count]), size))


def plant(problem: Problem, section: Ints, random: Generator) -> Plan:
    """Shortest paths under false costs: trees, but not the cheapest ones."""
    factor = random.lognormal(0, _COST_SPREAD, section.max() + 1)
    misled = replace(problem.network, cost=problem.network.cost * factor[section])
    return solve(replace(problem, network=misled), Options(Method.SHORTEST_PATHS))


def capacity_for(volume: Floats, section: Ints, random: Generator) -> Floats:
    """One capacity for all of a section, in both directions."""
    heaviest = np.zeros(section.max() + 1)
    np.maximum.at(heaviest, section, volume)
    built_for = np.maximum(heaviest, np.quantile(heaviest, _LIGHTEST_QUANTILE))
    capacity: Floats = np.ceil(built_for * random.uniform(*_HEADROOM, len(heaviest)))[section]
    return capacity
