"""A screening counts only what changes. Here each is set against the problem built anew."""

from contextlib import closing

import numpy as np
import pytest
import tiny
import tiny_railway

from rffa.core import Demand, Network, Options, Problem, solve
from rffa.core.model.closure import without_arcs
from rffa.core.model.legs import legs_of
from rffa.core.model.steps import expand
from rffa.core.planning.losses import screening
from rffa.core.planning.losses.outcomes import Closure, for_workers
from rffa.core.solver.common.instance import build_instance
from rffa.core.solver.warm_start import warm_start_from


@pytest.fixture(autouse=True)
def _as_if_large(monkeypatch):
    monkeypatch.setattr(screening, "_FEW_PAIRS", 0)


def closures(problem):
    lines = problem.network.line_id
    return [np.flatnonzero(lines == line) for line in np.unique(lines)]


def without_first_arc(*arcs):
    """Ten tonnes from node 0 to node 1, at a price of 1,000."""
    problem = Problem(Network(*zip(*arcs)), Demand([0], [1], [10], [1000]))
    base = for_workers(solve(problem, Options(shortage=True, threads=1)))
    return screening.screen(base, Closure(np.array([0])))


def test_it_cuts_back_the_freight_that_a_detour_cannot_hold():
    found = without_first_arc((0, 1, 10, 99), (0, 1, 12, 4))
    assert (found.served, found.total_cost) == pytest.approx((4, 4 * 12 + 6 * 1000))


def test_its_bound_drops_the_price_of_a_bottleneck_that_empties():
    assert without_first_arc((0, 2, 10, 99), (2, 1, 10, 4)).bound == pytest.approx(10 * 1000)


@pytest.mark.parametrize("detour_ratio", [None, 1.3])
@pytest.mark.parametrize("seed", range(3))
def test_its_plan_costs_what_a_warm_start_would(seed, detour_ratio):
    problem = tiny.random_problem(seed, nodes=12, chords=4)
    options = Options(threads=1, target_gap=0.5, detour_ratio=detour_ratio)
    base = for_workers(solve(problem, options))
    for line in range(half := problem.network.arc_count // 2):
        left = without_arcs(base.plan.problem, arcs := np.array([line, line + half]))
        instance = build_instance(left, options, expand(left), legs_of(left))
        with closing(instance.pool):
            start = warm_start_from(base.plan, left, instance.within_detour_limit(options))
        stranded = np.delete(left.unserved_price * left.demand.volume, instance.static.od.pair)
        found = screening.screen(base, Closure(arcs)).total_cost
        assert found == pytest.approx(start.plan.energy + stranded.sum())


@pytest.mark.parametrize("shortage", [False, True])
@pytest.mark.parametrize("features", [tiny_railway.FEATURES, ("routes", "reversals", "empties")])
def test_its_bounds_hold_the_optimum_of_the_whole_railway_model(features, shortage):
    problem = tiny_railway.random_railway(0, features)
    base = for_workers(solve(problem, Options(shortage=shortage, threads=1, target_gap=0.5)))
    for arcs in closures(problem):
        left, found = without_arcs(problem, arcs), screening.screen(base, Closure(arcs))
        plan = solve(left, Options("shortest_paths", shortage=shortage, threads=1))
        best = tiny_railway.Model(left).split_optimum(shortage) + plan.total_cost - plan.objective
        assert found.bound * (1 - 1e-9) <= best <= found.total_cost * (1 + 1e-9)
        assert found.cut_off == pytest.approx(base.plan.served[~plan.routable].sum())
