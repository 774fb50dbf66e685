"""The generator and the MILP, on which other tests rely."""

from dataclasses import replace

import numpy as np
import pytest
from tiny_projects import TODAY, short_cut

from rffa.benchmarks.generator import GeneratorParams, generate
from rffa.benchmarks.investing import one_at_a_time
from rffa.benchmarks.milp import solve_milp
from rffa.benchmarks.mixed_traffic import generate_mixed
from rffa.benchmarks.scanning import cluster_seconds
from rffa.core import Demand, Method, Network, Options, Problem, solve

TIME_LIMIT = 120

# From 0 to 2: directly, 10 km for 8 t; or by 1, 12 km for 6 t. Node 3 feeds 0, and none reach it.
FORK = Network([0, 0, 1, 3], [2, 1, 2, 0], [10, 6, 6, 1], [8, 6, np.inf, np.inf])
TEN_TONNES = Problem(FORK, Demand([0, 3], [2, 2], [6, 4], price=[100, 50]))


@pytest.mark.parametrize("seed", range(3))
def test_the_planted_plan_carries_all_demand_within_capacity(seed):
    problem, planted = generate(GeneratorParams(200, 3000, seed=seed))
    network, demand = problem.network, problem.demand

    def net_outflow(start, end, tonnes):
        return np.bincount(start, tonnes, 200) - np.bincount(end, tonnes, 200)

    assert (network.node_count, len(demand.volume)) == (200, 3000)
    assert (planted <= network.capacity).all()
    sent = net_outflow(demand.origin, demand.destination, demand.volume)
    assert net_outflow(network.tail, network.head, planted) == pytest.approx(sent)
    assert solve(problem, Options(Method.SHORTEST_PATHS)).overload > 0


def test_the_mixed_problem_is_tight_and_fits():
    problem = generate_mixed(GeneratorParams(200, 3000))
    assert solve(problem, Options(Method.SHORTEST_PATHS)).overload > 0
    plan = solve(problem, Options(penalty=1e5, target_gap=0.02))
    assert plan.overload == 0


def test_highs_agrees_that_a_generated_problem_needs_no_overload():
    problem, planted = generate(GeneratorParams(16, 40))
    best = solve_milp(problem, Options(penalty=1e6), TIME_LIMIT)
    assert (best.volume <= problem.network.capacity + 1e-3).all()
    assert best.bound <= problem.network.cost @ planted


def test_the_demand_factor_changes_the_demand_alone():
    usual, short = (generate(GeneratorParams(30, 100, demand_factor=f)).problem for f in (1, 1.5))
    assert np.array_equal(short.network.capacity, usual.network.capacity)
    assert np.array_equal(short.demand.volume, 1.5 * usual.demand.volume)


def test_the_milp_pays_for_overload_rather_than_split_a_flow():
    best = solve_milp(TEN_TONNES, Options(), TIME_LIMIT)
    assert best.proved
    assert best.volume == pytest.approx([10, 0, 0, 4])
    assert (best.objective, best.bound) == pytest.approx((10 * 10 + 4 * 1 + 2 * 600,) * 2)


def test_the_milp_leaves_part_of_the_cheaper_pair_unserved():
    best = solve_milp(TEN_TONNES, Options(shortage=True), TIME_LIMIT)
    assert best.proved
    assert best.volume == pytest.approx([8, 0, 0, 2])
    assert best.unserved == pytest.approx([0, 2])
    assert best.objective == pytest.approx(8 * 10 + 2 * 1 + 2 * 50)


@pytest.mark.parametrize("shortage", [False, True])
def test_the_milp_does_not_charge_for_a_pair_with_no_path(shortage):
    problem = replace(TEN_TONNES, demand=Demand([0, 0], [2, 3], [5, 7]))
    assert solve_milp(problem, Options(shortage=shortage), TIME_LIMIT).objective == pytest.approx(
        50
    )


def test_the_loop_of_what_ifs_misses_two_projects_that_need_each_other():
    choice = one_at_a_time(short_cut(), 13, Options(shortage=True))
    assert choice.saving == pytest.approx(20 * 290 / TODAY)


def test_a_clusters_time_counts_the_scheduler_the_cores_and_each_rounds_last_task():
    assert cluster_seconds([[0.0] * 100], overhead=0.5, cores=10) == 50
    assert cluster_seconds([[1.0] * 30, [2.0, 7.0]], overhead=0, cores=10) == 3 + 7
