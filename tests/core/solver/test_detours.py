import numpy as np
import pytest
import tiny

from rffa.core import Demand, Method, Network, Options, Problem, Verdict, solve

ANNEALERS = [Method.PRICE_GUIDED, Method.PAPER]

# 0→1 is 10 km and too small; 0→2→1 is 15 km; both go on by 1→3, 90 km.
# Eq. 33 gives the detour 105 / 100 = 1.05. Eq. 34 leaves out the common 90 km: 15 / 10 = 1.5.
BYPASS = Problem(
    Network([0, 0, 2, 1], [1, 2, 1, 3], [10, 7, 8, 90], [1, 99, 99, 99]), Demand([0], [3], [20])
)


@pytest.mark.parametrize("method", ANNEALERS)
@pytest.mark.parametrize(
    ("relative", "ratio", "km"),
    [(True, 1.49, 100), (True, 1.5, 105), (False, 1.04, 100), (False, 1.05, 105), (True, 0, 105)],
)
def test_a_detour_is_taken_only_within_the_ratio(method, relative, ratio, km):
    plan = solve(BYPASS, Options(method, detour_ratio=ratio, relative_detour=relative))
    assert plan.length_km[0] == km
    assert plan.verdict == (Verdict.NO_OVERLOAD if km == 105 else Verdict.OTHER_SETTINGS)
    assert plan.lower_bound <= 20 * 105


def test_only_the_papers_method_has_a_limit_by_default():
    assert [solve(BYPASS, Options(method)).length_km[0] for method in ANNEALERS] == [105, 100]


@pytest.mark.parametrize("method", ANNEALERS)
def test_a_next_station_whose_shortest_path_turns_back_is_banned_at_any_ratio(method):
    # From 2 the shortest way to 1 is back through 0, 11 km against 12.
    network = Network([0, 0, 2, 2], [1, 2, 0, 1], [10, 1, 1, 12], [1, 99, 99, 99])
    problem = Problem(network, Demand([0], [1], [20]))
    assert solve(problem, Options(method, detour_ratio=100)).length_km[0] == 10
    assert solve(problem, Options(method, detour_ratio=0)).length_km[0] == 13


@pytest.mark.parametrize("shortage", [False, True])
@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize("seed", range(3))
def test_every_method_keeps_to_the_allowed_arcs(seed, method, shortage):
    problem = tiny.random_problem(seed, nodes=12, chords=8, destinations=9)
    plan = solve(problem, Options(method, shortage, detour_ratio=1.3, target_gap=10))
    for root, tree in tiny.trees_of(plan).items():
        assert np.isin(
            [arc for arc, _ in tree], [*tiny.within_ratio(problem.network, root, 1.3)]
        ).all()
