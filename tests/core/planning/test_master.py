"""The choice of a set from given cuts, against trying every set."""

import itertools

import numpy as np
import pytest

from rffa.core.planning.projects.benders import Budget, Cut, best_set


# With presolve, the HiGHS of scipy 1.10 proves a bound that is too high for the first two.
@pytest.mark.parametrize("seed", [1371, 3240, *range(10)])
def test_the_bound_is_that_of_the_best_set(seed):
    random = np.random.default_rng(seed)
    count = int(random.integers(3, 8))
    cost, none = random.integers(1, 10, count).astype(float), np.zeros(count, bool)
    budget = Budget(float(random.integers(5, cost.sum() + 6)), cost, none, none)
    cuts = [
        Cut(
            float(random.integers(900, 1000)),
            1.0 * random.integers(0, 60, count) * (random.random(count) < 0.7),
        )
        for _ in range(random.integers(1, 5))
    ]
    known = [random.random(count) < 0.5 for _ in range(random.integers(0, 5))]
    sets = map(np.array, itertools.product([False, True], repeat=count))
    left = [s for s in sets if budget.allows(s) and not any((s == k).all() for k in known)]
    least = min((max(cut.at(each) for cut in cuts) for each in left), default=np.inf)
    assert best_set(cuts, budget, known).bound == pytest.approx(least, abs=0.02)
