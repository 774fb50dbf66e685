"""Candidate projects on networks so small that every set can be tried."""

from dataclasses import replace

import numpy as np
from tiny_railway import random_railway

from rffa.core import Projects, read_projects

FIELDS = "from_id", "to_id", "length_km", "capacity", "project", "project_cost", "new_capacity"
# West and East are a short cut from A to C, which neither is alone. Loops is the usual choice.
LINES = [
    ("A", "B", 100, 60, "Loops", 5, 80),
    ("B", "C", 100, 60, " loops", 5, 80),
    ("A", "X", 30, 0, "West", 6, 100),
    ("X", "C", 30, 0, "East", 6, 100),
    ("C", "D", 10, 500, "Needless", 1, 900),
]
DEMAND = {"origin": ["A"], "destination": ["D"], "volume": [100], "price": [500]}
TODAY = 60 * 210 + 40 * 500


def short_cut(lines=LINES, demand=DEMAND, **settings):
    return read_projects(dict(zip(FIELDS, zip(*lines))), demand, **settings)


def random_projects(seed, features):
    """Two upgrades, and two new lines of which one has two parts."""
    problem, random = random_railway(seed, features), np.random.default_rng(seed)
    of_line = random.permutation([0, 0, 1, 2, 3, 3, *[-1] * 6])
    of_arc, capacity = np.tile(of_line, 2), 0.4 * problem.network.capacity
    network = replace(problem.network, capacity=np.where(of_arc >= 2, 0, capacity))
    today = replace(problem, network=network)
    return Projects(today, list("abcd"), random.integers(2, 6, 4), of_arc, 3 * capacity)
