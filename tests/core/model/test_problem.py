import pytest
import tiny

from rffa.core import Demand, InputError, Method, Network, Options, Problem, solve
from rffa.core.model import limits


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Network([0], [1], [-1]), r"length_km\[0\] is -1.0"),
        (lambda: Network([0], [1], [1], [float("nan")]), r"capacity\[0\] is nan"),
        (lambda: Network([0], [0], [1]), "differ from the tail"),
        (lambda: Network([0.5], [1], [1]), "whole number"),
        (lambda: Network([0], [1, 2], [1]), "head has the shape"),
        (lambda: Network(["Beijing"], [1], [1]), "tail must be a sequence of numbers"),
        (lambda: Demand([0], [0], [1]), "not be the destination"),
        (lambda: Problem(Network([0], [1], [1]), Demand([0], [2], [1])), "node from 0 to 1"),
        (lambda: solve(Problem(Network([0], [1], [1]), Demand([], [], []))), "nothing to assign"),
        (lambda: Options(detour_ratio=0.4), "detour ratio is 0.4"),
        (lambda: Options(method=3), "method is 3"),
        (lambda: Options(time_limit=-1), "time limit is -1"),
    ],
)
def test_bad_values_are_named(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_a_problem_beyond_a_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MOST_PAIRS", 1)
    with pytest.raises(InputError, match="2 pairs, and the limit is 1"):
        solve(tiny.diamond())


def test_a_problem_beyond_the_memory_is_refused_before_any_is_taken():
    nodes = 1_000_000
    network = Network(range(nodes - 1), range(1, nodes), [1] * (nodes - 1))
    problem = Problem(network, Demand([0] * 99_999, range(1, 100_000), [1] * 99_999))
    with pytest.raises(InputError, match="GiB of memory"):
        solve(problem, Options(Method.PAPER))
