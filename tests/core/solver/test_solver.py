"""What holds for every method."""

from dataclasses import replace

import numpy as np
import pytest
import tiny

from rffa.benchmarks.generator import GeneratorParams, generate
from rffa.benchmarks.milp import solve_milp
from rffa.core import Demand, Method, Network, Options, PaperSettings, Problem, solve
from rffa.core.solver.price_guided.search import Search

PATIENT = PaperSettings(chain_generated=60, chain_accepted=30)  # tiny problems have tiny chains


@pytest.mark.parametrize("shortage", [False, True])
@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize("seed", range(8))
def test_plans_are_trees_that_conserve_flow_and_prove_their_bound(seed, method, shortage):
    problem = tiny.random_problem(seed, nodes=12, chords=4, destinations=9, untidy=True)
    plan = solve(problem, Options(method, shortage, seed=seed, target_gap=0.2))
    tiny.check_plan(plan)
    assert plan.lower_bound == pytest.approx(tiny.certified_bound(plan))
    assert plan.lower_bound <= plan.objective * (1 + 1e-12)
    assert not shortage or (plan.volume <= problem.network.capacity * (1 + 1e-10)).all()


@pytest.mark.parametrize("seed", range(12))
def test_price_guided_annealing_reaches_the_optimum_and_its_bound_stays_below(seed):
    problem = tiny.random_problem(seed)
    plan, best = solve(problem, Options(seed=seed)), tiny.optimum(problem)
    assert plan.objective == pytest.approx(best)
    assert plan.lower_bound <= best * (1 + 1e-12)


@pytest.mark.parametrize("ratio", [1.4, 2.5, 0])
@pytest.mark.parametrize("seed", range(12))
def test_the_papers_annealing_reaches_the_optimum_that_its_filter_allows(seed, ratio):
    problem = tiny.random_problem(seed)
    options = Options(Method.PAPER, detour_ratio=ratio, seed=seed, target_gap=0.2, paper=PATIENT)
    plan = solve(problem, options)
    assert plan.objective == pytest.approx(tiny.optimum(problem, ratio=ratio))
    assert plan.lower_bound <= tiny.optimum(problem) * (1 + 1e-12)


@pytest.mark.parametrize("seed", range(4))
def test_shortest_paths_ignore_capacity(seed):
    problem = tiny.random_problem(seed, nodes=30, chords=20, destinations=20, untidy=True)
    plan = solve(problem, Options(Method.SHORTEST_PATHS))
    assert not plan.price.any()
    assert plan.transport_cost == pytest.approx(tiny.certified_bound(plan))


@pytest.mark.parametrize("shortage", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_plans_are_as_good_as_those_that_highs_proves_optimal(seed, shortage):
    problem = tiny.random_problem(seed, nodes=9, chords=4, destinations=5)
    options = Options(shortage=shortage, seed=seed)
    plan, exact = solve(problem, options), solve_milp(problem, options, time_limit=3600)
    assert exact.proved
    assert plan.lower_bound <= exact.objective * (1 + 1e-6)
    assert exact.bound * (1 - 1e-6) <= plan.objective <= exact.objective * 1.001


@pytest.mark.parametrize("shortage", [True, False])
def test_the_gap_is_small_on_a_large_railway_that_is_short_of_capacity(shortage):
    problem = generate(GeneratorParams(1000, 60_000, demand_factor=1.5)).problem
    plan = solve(problem, Options(shortage=shortage))
    assert plan.unserved + plan.overload > 0.01 * problem.demand.volume.sum()
    assert plan.gap <= 1e-3


@pytest.mark.parametrize("seed", [1, 7, 14])
def test_the_bound_prices_weak_lines_that_no_whole_flow_fills(seed):
    plan = solve(generate(GeneratorParams(3000, 30_000, 300, seed=seed)).problem)
    assert plan.overload == 0
    assert plan.gap <= 1e-3


def test_an_unused_line_of_prohibitive_cost_changes_no_price():
    arcs = [(0, 1, 100, 200), (1, 3, 100, 100), (0, 2, 130, 200), (2, 3, 130, 200), (2, 1, 1, 200)]
    tail, head, km, capacity = zip(*arcs)
    network = Network(tail, head, km, capacity, cost=[*km[:-1], 1e12])
    plan = solve(Problem(network, Demand([0, 1], [3, 3], [80, 60])))
    assert plan.objective == pytest.approx(26_800)
    assert plan.lower_bound == pytest.approx(24_400, rel=1e-3)
    assert plan.price[1] == pytest.approx(60, rel=0.02)


@pytest.mark.parametrize("factor", [1e-3, 1e4])
def test_the_units_of_cost_and_of_tonnes_change_no_result(factor):
    problem = generate(GeneratorParams(100, 2000)).problem
    network, demand = problem.network, problem.demand
    scaled = Problem(
        replace(network, cost=network.cost * factor, capacity=network.capacity / factor**2),
        replace(demand, volume=demand.volume / factor**2),
    )
    usual = solve(problem, Options(target_gap=1e-3))
    plan = solve(scaled, Options(penalty=usual.options.penalty * factor, target_gap=1e-3))
    assert plan.objective * factor == pytest.approx(usual.objective, rel=1e-3)
    assert plan.lower_bound * factor == pytest.approx(usual.lower_bound, rel=1e-3)


@pytest.mark.parametrize("stations", [60, 700])  # threads take restarts; threads share a round
def test_one_seed_gives_one_plan_on_any_number_of_threads(stations, monkeypatch):
    shared, share = [], Search.run_round_on_all_threads
    monkeypatch.setattr("rffa.core.solver.price_guided.search._WORTH_A_THREAD", 0)
    monkeypatch.setattr(Search, "run_round_on_all_threads", lambda *a: shared.append(share(*a)))
    problem = generate(GeneratorParams(stations, stations * 20, seed=1)).problem
    first, *others = (solve(problem, Options(threads=n, target_gap=2e-3)) for n in (1, 2, 5))
    assert bool(shared) == (stations > 60)
    for other in others:
        for name in ("turn", "first_turn", "volume", "price"):
            assert np.array_equal(getattr(first, name), getattr(other, name))


@pytest.mark.parametrize("shortage", [False, True])
@pytest.mark.parametrize("method", [Method.PRICE_GUIDED, Method.PAPER])
def test_a_spent_time_limit_still_gives_a_sound_plan(method, shortage):
    problem = tiny.random_problem(1, nodes=12, chords=4, destinations=9)
    plan = solve(problem, Options(method, shortage, time_limit=1e-9))
    assert plan.timed_out
    assert not shortage or plan.overload == 0
    tiny.check_plan(plan)


@pytest.mark.parametrize("shortage", [False, True])
@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize("stranded", [[0], [0, 1]])
def test_a_pair_with_no_path_has_no_length_and_is_in_no_objective(method, shortage, stranded):
    origin, destination = np.array([[1, 0], [0, 1] if stranded == [0] else [2, 0]]).T
    network = Network([0], [1], [10], [50], node_id=range(3))
    plan = solve(Problem(network, Demand(origin, destination, [7, 3])), Options(method, shortage))
    assert list(plan.status[stranded]) == ["no_path"] * len(stranded)
    assert np.isnan(plan.length_km[stranded]).all()
    assert np.isnan(plan.short_km[stranded]).all()
    assert (plan.unroutable, plan.objective) == ((7, 30) if stranded == [0] else (10, 0))


def test_costs_rather_than_lengths_choose_the_route():
    problem = tiny.diamond(bottleneck=500)
    plan = solve(replace(problem, network=replace(problem.network, cost=[9, 9, 1, 1])))
    assert (list(plan.length_km), list(plan.short_km)) == ([260, 100], [200, 100])


def test_two_pairs_may_share_their_nodes():
    problem = replace(tiny.diamond(), demand=Demand([0, 0, 1], [3, 3, 3], [50, 30, 60]))
    assert solve(problem).objective == 80 * 260 + 60 * 100


def test_a_hub_may_have_more_lines_than_a_byte_can_count():
    spokes = np.arange(1, 301)
    network = Network([*spokes, *spokes * 0], [*spokes * 0, *spokes], np.ones(600))
    plan = solve(Problem(network, Demand([1], [300], [5])), Options(Method.SHORTEST_PATHS))
    assert list(np.flatnonzero(plan.volume)) == [0, 599]


def test_progress_never_falls_and_ends_at_the_result():
    seen = []
    plan = solve(tiny.random_problem(3), Options(target_gap=0.2), on_progress=seen.append)
    fractions = [progress.fraction for progress in seen]
    assert fractions == sorted(fractions)
    assert (seen[-1].fraction, seen[-1].objective) == (1, pytest.approx(plan.objective))
