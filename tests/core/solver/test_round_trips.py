"""Between zones, the empties run between the stations that their freight uses."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from tiny_railway import Model, random_railway

from rffa.core import (
    Method,
    Options,
    Verdict,
    load_plan,
    read_problem,
    save_plan,
    solve,
    summary,
    trees,
)
from rffa.core.checks.no_path import pairs_with_no_path
from rffa.core.model.closure import without_arcs
from rffa.core.planning.losses.outcomes import Closure, for_workers
from rffa.core.planning.losses.screening import screen


def ports(lines, limits=(None, None), demand=(("Inland", "Ports", 10),), one_way=False):
    """Two mines inland, and two ports. Empties cost half as much as freight."""
    stations = {
        "id": ["Mine", "Pit", "Near", "Far"],
        "zone": ["Inland", "Inland", "Ports", "Ports"],
        "limit": [None, None, *limits],
    }
    return read_problem(
        dict(zip(("from_id", "to_id", "length_km"), zip(*lines))),
        dict(zip(("origin", "destination", "volume"), zip(*demand))),
        stations,
        empty_return=1,
        default_direction="forward" if one_way else "both",
        columns={"zone": "zone", "terminal_capacity": "limit"},
    )


FORK = [("Mine", "Near", 100), ("Mine", "Far", 250), ("Pit", "Mine", 10)]


def moves(plan, empty):
    rows = trees(plan).to_pandas().query(f"empty == {empty}")
    return sorted(zip(rows.dest_id, rows.from_id, rows.to_id, rows.volume))


@pytest.mark.parametrize("shortage", [False, True])
def test_empties_start_at_the_port_that_had_room(shortage, tmp_path):
    save_plan(solve(ports(FORK, (0, None)), Options(shortage=shortage)), tmp_path / "plan.rffa")
    plan = load_plan(tmp_path / "plan.rffa")
    assert plan.transport_cost == 10 * 250 * 1.5
    assert moves(plan, 1) == [("Inland", "Far", "Mine", 10)]
    assert plan.lower_bound == pytest.approx(10 * (250 + 100 / 2), rel=1e-3)
    assert (plan.history[:, 1] >= plan.objective).all()


@pytest.mark.parametrize("method", [Method.PRICE_GUIDED, Method.SHORTEST_PATHS])
@pytest.mark.parametrize("way_back", [[], [("Near", "Mine", 900)]])
def test_freight_takes_the_port_with_the_cheapest_round_trip(way_back, method):
    lines = [*FORK, ("Far", "Mine", 250), *way_back]
    plan = solve(ports(lines, one_way=True), Options(method))
    assert moves(plan, 0) == [("Ports", "Mine", "Far", 10)]
    assert plan.transport_cost == 10 * 250 * 1.5


def test_empties_go_back_to_the_station_that_loaded_them():
    lines = [("Mine", "Near", 100), ("Near", "Pit", 20), ("Pit", "Mine", 30), ("Far", "Near", 1)]
    plan = solve(ports(lines, one_way=True))
    assert plan.transport_cost == 10 * (100 + 50 / 2)


def test_a_pair_with_no_round_trip_has_no_path_and_is_in_no_bound():
    problem = ports([("Mine", "Near", 100), ("Far", "Pit", 100)], one_way=True)
    plan = solve(problem)
    assert (plan.unroutable, plan.objective, plan.lower_bound) == (10, 0, 0)
    assert pairs_with_no_path(problem).tolist() == [0]
    assert "no way back between any two stations" in summary(plan)


def test_overload_that_only_the_fixed_stations_force_is_not_called_proved():
    problem = ports([*FORK, ("Far", "Mine", 250)], (None, 4), one_way=True)
    plan = solve(problem)
    assert (plan.overload, plan.verdict) == (6, Verdict.UNDECIDED)


def test_a_what_if_moves_to_the_port_that_has_become_better():
    base = solve(ports(FORK, (0, None)), Options(shortage=True))
    assert solve(ports(FORK), base.options, start=base).transport_cost == 10 * 100 * 1.5


@pytest.mark.parametrize("seed", range(4))
def test_the_bound_is_below_the_best_of_every_choice_of_stations(seed):
    """With terminals as the only limits, each choice's cost is a sum over its pairs."""
    problem = random_railway(seed, ["zones", "empties", "terminals"])
    problem = replace(problem, network=replace(problem.network, capacity=None))
    model, tonnes, best = Model(problem), problem.demand.volume, np.inf
    for choice in itertools.product(*(model.round_trips(p).items() for p in range(len(tonnes)))):
        ends, cost = map(np.array, zip(*choice))
        load = np.bincount(ends.ravel(), tonnes.repeat(2), problem.network.node_count)
        overload = np.maximum(load - problem.yards.terminal_capacity, 0).sum()
        best = min(best, cost @ tonnes + 600 * overload)
    plan = solve(problem)
    assert plan.lower_bound <= best * (1 + 1e-9) <= plan.objective * (1 + 2e-9)


@pytest.mark.parametrize("limit", [None, 0])
def test_a_screening_holds_the_cost_of_each_loss_between_its_bounds(limit):
    problem = ports([*FORK, ("Near", "Far", 400)], (limit, None))
    plan = solve(problem, Options(shortage=True))
    for arc in np.arange(problem.network.arc_count)[:, None]:
        found = screen(for_workers(plan), Closure(arc))
        true = solve(without_arcs(problem, arc), plan.options)
        assert found.bound - 1e-6 <= true.total_cost <= found.total_cost + 1e-6
        assert found.cut_off == true.unroutable


@pytest.mark.parametrize("full", [0, 1])
def test_of_two_equal_ports_a_what_if_keeps_the_one_in_use(full):
    lines = [("Mine", "Near", 100), ("Mine", "Far", 100), ("Pit", "Mine", 10)]
    base = solve(ports(lines, np.roll([0, None], full)))
    assert moves(solve(ports(lines), start=base), 0) == moves(base, 0)


def test_raised_prices_keep_freight_from_a_full_port_that_its_empties_would_prefer():
    # The loaded leg chooses Quay, whose way back is long. The first prices choose Near.
    lines = [
        ("Mine", "Near", 100),
        ("Near", "Mine", 10),
        ("Mine", "Far", 250),
        ("Far", "Mine", 500),
    ]
    lines += [("Mine", "Quay", 240), ("Quay", "Mine", 2000)]
    problem = read_problem(
        dict(zip(("from_id", "to_id", "length_km"), zip(*lines))),
        {"origin": ["Mine"], "destination": ["Ports"], "volume": [10]},
        {
            "id": ["Mine", "Near", "Far", "Quay"],
            "zone": [None, "Ports", "Ports", "Ports"],
            "limit": [None, 2, None, None],
        },
        empty_return=1,
        default_direction="forward",
        columns={"zone": "zone", "terminal_capacity": "limit"},
    )
    assert solve(problem).objective == 10 * (250 + 500 / 2)
