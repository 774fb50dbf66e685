"""Shut yards, and which shut lines would help under the rules on systems and barred lines."""

import pytest

from rffa.core import Options, check_network, read_problem, solve, summary
from rffa.core.checks.no_path import pairs_with_no_path

TRIP = {"origin": ["A"], "destination": ["B"], "volume": [100]}


def table(rows, *more):
    return dict(zip(("from_id", "to_id", "length_km", *more), zip(*rows)))


def with_yard(lines, at="Z", **settings):
    stations = {"id": [at], "thru": [0]}
    columns = {"through_capacity": "thru"}
    return read_problem(table(lines), TRIP, stations, columns=columns, **settings)


@pytest.mark.parametrize("options", [Options(), Options(shortage=True), Options("shortest_paths")])
def test_a_through_capacity_of_0_bars_the_way(options):
    plan = solve(with_yard([("A", "Z", 5), ("Z", "B", 5), ("A", "B", 900)]), options)
    assert (plan.transport_cost, plan.overload, plan.gap) == (90_000, 0, 0)


@pytest.mark.parametrize("at", "AB")
def test_freight_starts_and_ends_at_a_shut_yard(at):
    assert solve(with_yard([("A", "Z", 5), ("Z", "B", 5)], at)).transport_cost == 1000


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([("A", "Z", 5), ("Z", "B", 5), ("B", "A", 5)], "every route passes a yard"),
        ([("A", "B", 5), ("B", "Z", 5), ("Z", "A", 5)], "the empties would pass a yard"),
    ],
)
def test_a_shut_yard_is_named_as_the_cause_of_no_path(lines, cause):
    problem = with_yard(lines, default_direction="forward", empty_return=1)
    assert pairs_with_no_path(problem).tolist() == [0]
    assert cause in summary(solve(problem))


def shut_lines(lines, demand=TRIP, **settings):
    found = check_network(table(lines, "capacity", "gauge"), demand, **settings).to_pandas()
    return found.detail[found.kind == "shut_line"].tolist()


BREAK_OF_GAUGE = [("A", "M", 5, 9, "1000"), ("M", "B", 5, 9, "1600")]


def test_a_shut_line_is_named_where_the_open_way_changes_gauge(warnings):
    lines = [*BREAK_OF_GAUGE, ("M", "B", 7, 0, "1000"), ("M", "B", 1, 0, "1435")]
    assert shut_lines(lines, columns={"system": "gauge"}) == [
        "Without line 2 (M → B, capacity 0), 100 t have no path and 0 t go a longer way."
    ]
    assert "100 t need line 2 (M → B, capacity 0)." in warnings()


def test_a_shut_line_of_another_gauge_is_not_named(warnings):
    lines = [("A", "M", 5, 9, "1000"), ("M", "B", 5, 0, "1600")]
    assert not shut_lines(lines, columns={"system": "gauge"})
    assert "Shut lines leave" not in warnings()
    assert shut_lines(lines, columns={"system": "gauge"}, transfer_cost=5)


def test_a_shut_line_is_named_only_for_the_commodities_that_may_use_it():
    demand = {
        "origin": ["A"] * 2,
        "destination": ["B"] * 2,
        "volume": [70, 5],
        "c": ["coal", "oil"],
    }
    lines = [("A", "B", 50, 9, ""), ("A", "B", 10, 0, ""), ("A", "B", 20, 0, "")]
    barred = {"coal": [True, True, False]}
    assert shut_lines(lines, demand, columns={"commodity": "c"}, barred=barred) == [
        "Without line 2 (A → B, capacity 0), 70 t have no path and 0 t go a longer way.",
        "Without line 1 (A → B, capacity 0), 0 t have no path and 5 t go a longer way.",
    ]
