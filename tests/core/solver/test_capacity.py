"""Overload, and demand left unserved."""

from dataclasses import replace

import numpy as np
import pytest
import tiny
from scipy.optimize import linprog

from rffa.core import Demand, Method, Network, Options, Problem, Verdict, shipments, solve, summary
from rffa.core.solver.common.parameters import Amounts


def test_a_sliver_of_overload_gives_way_to_a_plan_that_is_hardly_dearer():
    # Overloading by 0.001 t costs 0.6, and the detour 80 × 0.1 = 8: 0.034% of the objective.
    plan = solve(tiny.diamond(bottleneck=139.999, detour=100.05))
    assert (plan.overload, plan.verdict) == (0, Verdict.NO_OVERLOAD)


def test_overload_that_is_clearly_cheaper_stays_and_the_advised_penalty_removes_it():
    problem = tiny.diamond(bottleneck=139)
    plan = solve(problem)
    assert (plan.overload, plan.verdict) == (1, Verdict.HIGHER_PENALTY)
    assert solve(problem, Options(penalty=plan.sufficient_penalty)).overload == 0


@pytest.mark.parametrize("bottleneck", [139, 139.999])
@pytest.mark.parametrize("detour", [200, 100_000])
def test_a_higher_penalty_is_advised_where_a_whole_flow_must_move_for_a_sliver(bottleneck, detour):
    problem = tiny.diamond(bottleneck=bottleneck, detour=detour)
    plan = solve(problem)
    assert plan.verdict == Verdict.HIGHER_PENALTY
    assert solve(problem, Options(penalty=plan.sufficient_penalty)).overload == 0


def test_the_advised_penalty_also_removes_an_overload_that_is_smaller_and_dearer_to_cure():
    # Two separate bottlenecks: curing 9 t costs 199,000, and curing 0.1 t costs 10,000.
    lines = [(0, 1, 10, 91), (0, 1, 2000, 999), (2, 3, 10, 99.9), (2, 3, 110, 999)]
    problem = Problem(Network(*zip(*lines)), Demand([0, 2], [1, 3], [100, 100]))
    assert solve(problem, Options(penalty=solve(problem).sufficient_penalty)).overload == 0


@pytest.mark.parametrize(
    ("ratio", "verdict", "advice"),
    [
        (1.02, Verdict.OTHER_SETTINGS, "no detour limit finds a plan without overload, if the pen"),
        (1.5, Verdict.HIGHER_PENALTY, "raise the penalty"),
    ],
)
def test_a_detour_limit_is_named_if_no_penalty_helps_within_it(ratio, verdict, advice):
    plan = solve(tiny.diamond(bottleneck=139), Options(detour_ratio=ratio))
    assert plan.verdict == verdict
    assert advice in summary(plan)
    ratio = ratio if verdict == Verdict.HIGHER_PENALTY else None
    advised = Options(penalty=plan.sufficient_penalty, detour_ratio=ratio)
    assert solve(plan.problem, advised).overload == 0


def test_a_plain_plan_tells_what_is_too_dear_from_what_lacks_capacity():
    # The first pair's detour costs more than its price, but its cause is the full line.
    lines = [(0, 1, 100, 70), (0, 1, 900, 999), (2, 3, 100, 999)]
    demand = Demand([0, 2], [1, 3], [100, 400], price=[500, 50])
    plan = solve(Problem(Network(*zip(*lines)), demand), Options(shortage=True))
    assert "400 t have routes that cost more than their price, and 30 t lack" in summary(plan)


@pytest.mark.parametrize("penalty", [0, 600])
def test_overload_that_no_routing_avoids_is_proved_so(penalty):
    plan = solve(tiny.diamond(bottleneck=50), Options(penalty=penalty))
    assert plan.verdict == Verdict.UNAVOIDABLE


def test_overload_that_only_the_tree_rule_forces_is_not_called_proved():
    network = Network([0, 0], [1, 1], [10, 11], [60, 60])
    assert solve(Problem(network, Demand([0], [1], [100]))).verdict == Verdict.UNDECIDED


@pytest.mark.parametrize("method", Method)
def test_the_dearer_pair_is_served_first_and_the_other_in_part(method):
    network = Network([0, 1], [1, 2], [10, 10], [500, 100])
    problem = Problem(network, Demand([0, 1], [2, 2], [80, 60], price=[900, 300]))
    plan = solve(problem, Options(method, shortage=True))
    assert list(plan.served) == pytest.approx([80, 20])
    assert list(plan.status) == ["served", "partial"]
    assert plan.objective == pytest.approx(80 * 20 + 20 * 10 + 40 * 300)
    assert plan.gap == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("method", Method)
def test_a_pair_worth_less_than_its_haul_stays_at_home(method):
    plan = solve(tiny.diamond(bottleneck=500, price=[150, 150]), Options(method, shortage=True))
    assert list(plan.status) == ["unserved", "served"]


def test_the_default_price_is_the_cost_of_all_arcs_closed_ones_too():
    problem = tiny.diamond()
    problem = replace(problem, network=replace(problem.network, closed_cost=40))
    assert list(problem.unserved_price) == [500, 500]


@pytest.mark.parametrize("seed", range(3))
def test_sifting_reaches_the_optimum_of_the_whole_programme(seed, monkeypatch):
    monkeypatch.setattr(Amounts, "batch", 40)
    problem = tiny.random_problem(seed, nodes=25, chords=10, destinations=25)
    network, demand = problem.network, problem.demand
    plan = solve(problem, Options(Method.SHORTEST_PATHS, shortage=True))
    uses = np.zeros((network.arc_count, len(demand.volume)))
    trees = {root: tiny.shortest_tree(network, root)[1] for root in set(demand.destination)}
    for pair, (origin, root) in enumerate(zip(demand.origin, demand.destination)):
        uses[tiny.route(network, trees[root], origin, root), pair] = 1
    price, bounds = problem.unserved_price, [(0, tonnes) for tonnes in demand.volume]
    whole = linprog(network.cost @ uses - price, uses, network.capacity, bounds=bounds)
    assert plan.unserved > 0
    assert plan.objective == pytest.approx(whole.fun + price @ demand.volume, rel=1e-6)


@pytest.mark.parametrize(
    ("demand", "served", "shown"),
    [
        (60, 15.000000000025851, 15),
        (4e9, 343.9999999999927, 344),
        (60, 15.123456, 15.123456),
        (1 / 3, 1 / 3, 1 / 3),
        (60, 60 - 1e-12, 60 - 1e-12),
        (60, 1e-12, 1e-12),
        (0, 0, 0),
    ],
)
def test_shipments_show_no_rounding_noise_yet_agree_with_their_status(demand, served, shown):
    plan = replace(solve(tiny.diamond(tonnes=(80, demand))), served=np.array([80, served], float))
    assert shipments(plan).columns["served"].tolist() == [80, shown]
