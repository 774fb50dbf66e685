from dataclasses import replace

import numpy as np
import pytest
import tiny
from drawing import build, layer, line
from pyproj import Transformer

from rffa.benchmarks.closure import shut_line
from rffa.benchmarks.generator import GeneratorParams, generate
from rffa.core import Demand, InputError, Network, Options, Problem, solve
from rffa.core.model.matching import match_arcs, match_nodes


@pytest.fixture(scope="module")
def base():
    return solve(generate(GeneratorParams(150, 4000, seed=2)).problem, Options(target_gap=2e-3))


def test_with_nothing_changed_no_route_changes(base):
    again = solve(base.problem, base.options, start=base)
    assert np.array_equal(again.turn, base.turn)
    assert again.lower_bound == pytest.approx(base.lower_bound)


def test_more_capacity_on_a_slack_line_changes_no_route(base):
    network = base.problem.network
    capacity = network.capacity * np.where(base.volume < network.capacity / 2, 2, 1)
    problem = replace(base.problem, network=replace(network, capacity=capacity))
    assert np.array_equal(solve(problem, base.options, start=base).turn, base.turn)


def test_a_closure_is_solved_as_well_as_from_scratch(base):
    problem = shut_line(base, 0)
    warm, fresh = solve(problem, base.options, start=base), solve(problem, base.options)
    assert warm.objective <= fresh.objective * 1.002


def test_an_added_line_is_used():
    before = solve(tiny.diamond())
    old = before.problem.network
    columns = zip((old.tail, old.head, old.length_km, old.capacity), (0, 3, 150, 500))
    network = Network(*(np.append(column, new) for column, new in columns))
    after = solve(Problem(network, before.problem.demand), start=before)
    assert list(after.length_km) == [150, 100]


def test_of_two_equal_routes_the_one_in_use_is_kept_while_other_routes_change():
    def problem(first, second, other_capacity):
        capacity = [first, second, other_capacity, 99, 99]
        network = Network([0, 0, 2, 2, 4], [1, 4, 3, 3, 1], [10, 5, 10, 20, 5], capacity)
        return Problem(network, Demand([0, 2], [1, 3], [20, 20]))

    for capacities, used in (((1, 50), [1, 3, 4]), ((50, 1), [0, 3])):
        before = solve(problem(*capacities, 99))
        after = solve(problem(50, 50, 1), start=before)
        assert list(np.flatnonzero(after.volume)) == used


@pytest.mark.parametrize("shortage", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_any_earlier_plan_on_the_same_nodes_is_a_sound_start(seed, shortage):
    before, now = (tiny.random_problem(seed + n, 12, 4, 6, untidy=True) for n in (0, 10))
    options = Options(shortage=shortage, target_gap=0.2)
    plan = solve(now, options, start=solve(before, options))
    tiny.check_plan(plan)
    assert plan.lower_bound == pytest.approx(tiny.certified_bound(plan))


def test_a_plan_of_another_network_is_refused(base):
    problem = tiny.diamond()
    problem = replace(problem, network=replace(problem.network, node_id=list("wxyz")))
    with pytest.raises(InputError, match="shares no line"):
        solve(problem, start=base)


def test_without_end_ids_nodes_match_by_position_in_any_crs():
    degrees = build(layer([line(10, 50, 11, 50), line(11, 50, 12, 50)], "EPSG:4326")).network
    xy = np.column_stack(
        Transformer.from_crs(4326, 3035, always_xy=True).transform([12, 11], [50, 50])
    )
    metres = build(layer([line(*xy.round(1).ravel())], "EPSG:3035")).network
    assert list(match_arcs(degrees, metres, match_nodes(degrees, metres))) == [-1, -1, 1, 0]


def test_of_parallel_arcs_the_one_that_is_left_matches_its_like():
    old = Network([0, 0], [1, 1], [10, 12], node_id=["a", "b"])
    new = Network([1], [0], [12], node_id=["b", "a"])
    assert list(match_arcs(old, new, match_nodes(old, new))) == [-1, 0]
