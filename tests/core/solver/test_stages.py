"""Each stage of the searches has a small problem that needs it.

Further cycles make up for most stages on a small problem, so these tests limit the cycles, as the
budget of work does on a large one.
"""

from dataclasses import replace

import numpy as np
import pytest
import tiny

from rffa.benchmarks.closure import shut_line
from rffa.benchmarks.generator import GeneratorParams, generate
from rffa.core import Method, Options, solve
from rffa.core.model.legs import legs_of
from rffa.core.model.steps import expand
from rffa.core.planning.projects.valuation import solve_quickly
from rffa.core.solver.common.instance import build_instance
from rffa.core.solver.common.parameters import Amounts
from rffa.core.solver.common.progress import ProgressMonitor
from rffa.core.solver.price_guided.annealer import PriceGuidedAnnealer
from rffa.core.solver.price_guided.search import Search
from rffa.core.solver.solve import solve_within

OPTIONS = Options(threads=1)
SHORTAGE = replace(OPTIONS, shortage=True)


def railway(stations, pairs, seed, demand_factor=1.0):
    return generate(GeneratorParams(stations, pairs, None, demand_factor, seed)).problem


def within(cycles, problem, options=OPTIONS, start=None):
    return solve_within(cycles, problem, options, start)


def with_capacity(problem, factor):
    network = problem.network
    return replace(problem, network=replace(network, capacity=network.capacity * factor))


@pytest.mark.parametrize(
    ("shape", "options", "cycles", "widest_gap"),
    [
        pytest.param((60, 1000, 1, 1.5), OPTIONS, 1, 0.02, id="pricing and its correction"),
        pytest.param((60, 300, 0), OPTIONS, 1, 0.004, id="a share of a correction's step"),
        pytest.param((60, 1000, 1), OPTIONS, 1, 6e-4, id="hardening"),
        pytest.param((60, 1000, 0, 1.5), SHORTAGE, 1, 0.003, id="amounts, and settling"),
        pytest.param((60, 300, 5, 1.5), SHORTAGE, 2, 0.14, id="the gain of price steps"),
        pytest.param((60, 300, 0, 1.5), SHORTAGE, 2, 9.5e-4, id="prices from the best plan"),
    ],
)
def test_a_stage_narrows_the_gap(shape, options, cycles, widest_gap):
    assert within(cycles, railway(*shape), options).gap < widest_gap


def test_further_cycles_harden_in_other_ways_and_find_a_better_plan():
    assert within(3, tiny.random_problem(4, 12, 6, 9)).gap < 0.053


def test_repairs_reach_the_optimum_that_hardening_misses():
    problem = tiny.random_problem(103, nodes=6, chords=3)
    assert within(1, problem).objective == pytest.approx(tiny.optimum(problem))


@pytest.mark.parametrize(("bottleneck", "could_fit"), [(140, True), (139, False)])
def test_the_last_rounds_fill_a_line_to_the_brim_or_past_it_if_that_pays(bottleneck, could_fit):
    problem = tiny.diamond(bottleneck=bottleneck)
    instance = build_instance(problem, OPTIONS, expand(problem), legs_of(problem))
    detour = instance.measuring(1000 - instance.weights(0)).shortest_routes()
    search = Search(instance, instance.evaluate(detour), instance.no_prices(), 0)
    assert search.best_energy == 80 * 260 + 60 * 100
    search.finish(could_fit, ProgressMonitor(), None)
    assert search.best_energy == 80 * 200 + 60 * 100 + 600 * (140 - bottleneck)


def test_partial_programmes_start_from_prices_that_rounds_find(monkeypatch):
    problem, options = railway(60, 1500, 1, 2), replace(SHORTAGE, method=Method.SHORTEST_PATHS)
    exact = solve(problem, options)
    monkeypatch.setattr(Amounts, "batch", 40)
    monkeypatch.setattr(Amounts, "most_programmes", 3)
    assert solve(problem, options).objective <= exact.objective * 1.001


@pytest.mark.parametrize(("seed", "most_dearer"), [(0, 0.005), (1, 0.0033)])
def test_programmes_cut_short_damp_their_prices_and_fit_the_amounts(seed, most_dearer, monkeypatch):
    problem = tiny.random_problem(seed, 25, 10, 25)
    options = replace(SHORTAGE, method=Method.SHORTEST_PATHS)
    exact = solve(problem, options)
    for name, value in {"batch": 10, "most_programmes": 4, "pricing_rounds": 0}.items():
        monkeypatch.setattr(Amounts, name, value)
    plan = solve(problem, options)
    assert plan.overload == 0
    assert plan.objective <= exact.objective * (1 + most_dearer)


def test_the_papers_method_borrows_a_bound_that_knows_the_capacities():
    plan = solve(tiny.diamond(), replace(OPTIONS, method=Method.PAPER))
    assert plan.lower_bound == pytest.approx(24_400, rel=1e-3)


def test_a_quick_solve_ends_after_three_cycles_if_its_target_is_out_of_reach(monkeypatch):
    hardened, harden = [], PriceGuidedAnnealer._harden
    monkeypatch.setattr(PriceGuidedAnnealer, "_harden", lambda *a: hardened.append(harden(*a)))
    plan = solve_quickly(tiny.diamond(), replace(OPTIONS, target_gap=0.01))
    assert (len(hardened), plan.objective, plan.timed_out) == (3, 26_800, False)


def test_a_what_if_with_no_change_makes_no_search():
    base = within(1, railway(60, 1000, 1))
    assert len(solve(base.problem, OPTIONS, start=base).history) == 1


def test_after_a_small_change_a_what_if_mends_the_old_routes():
    base = within(2, railway(100, 2000, 7))
    plan = within(2, with_capacity(base.problem, 1.02), start=base)
    assert plan.gap < 3e-4
    assert (np.abs(plan.length_km - base.length_km) > 1e-6).sum() < 60  # a free search changes 83


def test_after_a_large_change_a_what_if_searches_freely():
    base = within(1, railway(150, 4000, 0))
    assert within(2, shut_line(base, 0.3), start=base).gap < 3e-4


def test_a_what_if_corrects_its_prices_around_its_best_plan():
    base = within(1, railway(150, 4000, 2))
    assert within(2, shut_line(base, 0.3), start=base).gap < 6e-4


def test_a_what_if_from_a_poor_start_goes_on_to_whole_cycles():
    problem = tiny.random_problem(2, 12, 6, 9)
    assert within(3, problem, start=solve(problem, Options(Method.SHORTEST_PATHS))).gap < 0.014


def test_a_what_if_puts_back_the_routes_that_cost_no_more():
    problem = with_capacity(tiny.random_problem(2, 12, 10, 4), 2)
    equal = replace(problem.network, cost=np.full(problem.network.arc_count, 10.0))
    base = within(1, replace(problem, network=equal))
    plan = within(1, with_capacity(base.problem, 0.8), start=base)
    assert plan.overload == 0
    assert (plan.first_turn != base.first_turn).sum() <= 2  # the search itself changes 7
