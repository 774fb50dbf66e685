"""Mandated routes against trying every plan, and on small cases with known answers."""

from dataclasses import replace

import numpy as np
import pytest
from numba import typeof
from tiny_railway import random_railway
from tiny_routes import BruteForce, random_mandates

from rffa.core import (
    Demand,
    InputError,
    MandatedRoutes,
    Network,
    Options,
    Problem,
    Tracks,
    Yards,
    criticality,
    paths,
    select_link,
    shipments,
    solve,
    station_flows,
    summary,
    trees,
)
from rffa.core.solver.common.stored_trees import StoredTrees
from rffa.core.solver.price_guided import search

A, B, C, V = range(4)


def spur(via=(V,), capacity=np.inf, **parts):
    """10 t from A to C. A–B–C is 30 km, and V lies 5 km up a spur from B."""
    network = Network(
        [A, B, B, B, C, V],
        [B, C, V, A, B, B],
        [10, 20, 5] * 2,
        np.full(6, capacity),
        line_id=[0, 1, 2] * 2,
        node_id=list("ABCV"),
    )
    routes = MandatedRoutes([0] * len(via), via)
    return Problem(network, Demand([A], [C], [10], [1000]), routes=routes, **parts)


def break_of_gauge(transfer_cost):
    """10 t from A to C by way of V. Only broad gauge reaches V, and only narrow leaves it."""
    network = Network([A, V, A], [V, C, C], [10, 20, 1], node_id=list("ABCV"))
    yards = Yards([np.inf, np.inf, np.inf, transfer_cost])
    tracks, routes = Tracks(system=["broad", "narrow", "narrow"]), MandatedRoutes([0], [V])
    return Problem(network, Demand([A], [C], [10]), tracks=tracks, yards=yards, routes=routes)


@pytest.mark.parametrize("shortage", [False, True])
@pytest.mark.parametrize("empties", [False, True])
@pytest.mark.parametrize("gauges", [False, True])
def test_tiny_networks_reach_the_optimum_and_the_bound_never_exceeds_it(gauges, empties, shortage):
    for seed in range(7):
        problem = random_mandates(seed, gauges, empties)
        plan, best = (
            solve(problem, Options(shortage=shortage)),
            BruteForce(problem).optimum(shortage),
        )
        assert plan.objective == pytest.approx(best)
        assert plan.lower_bound <= best * (1 + 1e-9)


def test_a_change_of_gauge_at_the_station_is_paid_for_and_is_in_the_bound():
    plan = solve(break_of_gauge(100))
    assert plan.objective == plan.lower_bound == 10 * (10 + 100 + 20)
    table = shipments(plan).columns
    assert [list(table[name]) for name in ("length_km", "transfers")] == [[30], [1]]


def test_the_warning_names_the_part_that_has_no_path():
    plan = solve(break_of_gauge(np.inf))
    assert (plan.unroutable, plan.objective) == (10, 0)
    assert not station_flows(plan).columns["through"].any()
    assert "on the part V → C of the mandated route, every route changes system" in summary(plan)


def test_freight_passes_the_yard_and_reverses_but_uses_no_terminal():
    yards = Yards(through_cost=[0, 0, 0, 7], terminal_capacity=[99, 99, 99, 0])
    plan = solve(spur(yards=yards, tracks=Tracks([-1] * 6, reversal_cost=3)))
    assert (plan.objective, plan.overload, plan.gap) == (10 * (40 + 7 + 3), 0, 0)
    assert list(shipments(plan).columns["reversals"]) == [1]
    table = station_flows(plan).columns
    found = [list(table[name]) for name in ("loaded", "unloaded", "through")]
    assert found == [[10, 0, 0, 0], [0, 0, 10, 0], [0, 20, 0, 10]]


def test_under_shortage_every_part_carries_what_the_tightest_allows():
    plan = solve(spur(yards=Yards(through_capacity=[99, 99, 99, 4])), Options(shortage=True))
    assert plan.volume == pytest.approx([4, 4, 4, 0, 0, 4])
    assert plan.lower_bound == pytest.approx(4 * 40 + 6 * 1000)


def test_a_full_line_into_the_station_sends_one_pair_in_by_the_other_gauge():
    """Either gauge runs from A by V to C. The broad one is shorter, but holds only one pair."""
    network = Network([A, V, A, V, B], [V, C, V, C, A], [10, 10, 15, 15, 1], [10, 99, 99, 99, 99])
    tracks = Tracks(system=["broad", "broad", "narrow", "narrow", ""])
    demand, routes = Demand([A, B], [C, C], [10, 6]), MandatedRoutes([0, 1], [V, V])
    plan = solve(Problem(network, demand, tracks=tracks, routes=routes))
    assert plan.objective == 10 * 20 + 6 * 31
    assert plan.lower_bound == pytest.approx(plan.objective, rel=1e-3)


def test_an_arc_that_is_taken_twice_is_loaded_twice_and_selected_once():
    plan = solve(spur([V, A], capacity=15), Options(shortage=True))
    assert plan.volume == pytest.approx([15, 7.5, 7.5, 7.5, 0, 7.5])
    assert list(paths(plan).columns["route"]) == ["A → B → V → B → A → B → C"]
    assert select_link(plan, "A", "B").volume == pytest.approx(7.5)
    assert select_link(plan, at_stations="V", station_freight="through").volume == pytest.approx(
        7.5
    )
    links = {"line_id": [0, 1], "from_id": ["A", "C"], "to_id": ["B", "B"]}
    assert select_link(plan, links=links, several_links="all").volume == 0


def test_each_part_is_in_the_tree_of_the_station_that_it_leads_to():
    plan = solve(spur())
    for station, arcs in (("V", ["AB", "BV"]), ("C", ["BC", "VB"])):
        rows = trees(plan, station).to_pandas()
        assert sorted(rows.from_id + rows.to_id) == arcs


def test_a_scan_finds_that_the_spur_is_needed():
    losses = criticality(solve(spur(), Options(shortage=True)), scope="lines", workers=1)
    assert list(losses.columns["cut_off"]) == [10, 10, 10]


def test_a_route_dearer_than_the_default_price_is_said_to_be():
    problem = replace(spur([C, A]), demand=Demand([A], [C], [10]))
    assert "cost more than their price" in summary(solve(problem, Options(shortage=True)))


def test_rounds_that_threads_share_revise_the_mandated_pairs_too(monkeypatch):
    monkeypatch.setattr(search, "block_size", lambda *_: 16)
    problem = random_mandates(2, gauges=True, empties=True)
    plan = solve(problem, Options(shortage=True, threads=2))
    assert plan.objective == pytest.approx(BruteForce(problem).optimum(True))


def test_the_kernels_need_no_second_compiling():
    problem, options = random_railway(0, ["routes", "systems"]), Options("shortest_paths")
    plans = (solve(each, options) for each in (problem, replace(problem, routes=None)))
    assert len({typeof(StoredTrees(plan).forest) for plan in plans}) == 1


@pytest.mark.parametrize(
    ("pair", "via", "words"),
    [([1], [V], r"pair\[0\] is 1"), ([0], [4], r"via\[0\] is 4"), ([], [], "pair is empty")],
)
def test_wrong_arrays_are_refused(pair, via, words):
    with pytest.raises(InputError, match=words):
        replace(spur(), routes=MandatedRoutes(pair, via))
