"""The scan of losses, against brute force, HiGHS and a plain loop of what-ifs."""

import itertools
import logging
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import shapely
import tiny
import tiny_railway

from rffa.core import (
    Demand,
    InputError,
    Network,
    Options,
    Problem,
    criticality,
    criticality_report,
    load_plan,
    read_problem,
    save_plan,
    solve,
)
from rffa.core.model.closure import without_arcs
from rffa.core.model.labels import place_names
from rffa.core.model.problem import Stations
from rffa.core.planning.losses import outcomes
from rffa.core.planning.losses.scan import Scan
from rffa.core.planning.losses.screening import screen

QUICK = {"threads": 1, "target_gap": 0.02}
# A spur from Port to West, then three ways to East: by North, by South, and an idle one by Far.
PLACES = {
    "Port": (0, 0),
    "Halt": (0.5, 0),
    "West": (1, 0),
    "North": (2, 0.2),
    "South": (2, -0.6),
    "Far": (2, 2),
    "East": (3, 0),
}
LINES = [
    *(("Port", "Halt", 10), ("West", "Halt", 10), ("West", "North", 20), ("North", "East", 20)),
    *(("West", "South", 30), ("East", "South", 30), ("West", "Far", 90), ("Far", "East", 90)),
]


@pytest.fixture(scope="module")
def plan():
    start, end, km = zip(*LINES)
    geometry = [shapely.LineString([PLACES[a], PLACES[b]]) for a, b, _ in LINES]
    lines = {"from_id": start, "to_id": end, "length_km": km, "geometry": geometry}
    demand = {"origin": ["Port", "Halt", "West"], "destination": ["East"] * 3, "volume": [5, 2, 9]}
    problem = read_problem(lines, demand=demand, crs="EPSG:4326", default_price=1000)
    return solve(problem, Options(threads=1))


def rows(table, *fields):
    return {name: rest for name, *rest in zip(*(table.columns[f].tolist() for f in fields))}


def assert_same(one, other):
    for name, column in one.columns.items():
        np.testing.assert_array_equal(column, other.columns[name])


def test_corridors_are_named_by_their_ends_and_cut_at_their_busiest_line(plan):
    table = criticality(plan, workers=1)
    assert rows(table, "name", "rank", "volume", "cost", "lost", "cut_off", "extra_tkm") == {
        "Port – West": [1, 7, 7000 - 400, 7, 7, -400],
        "West – East via North": [2, 16, 320, 0, 0, 320],
        "West – East via South": [3, 0, 0, 0, 0, 0],
        "West – East via Far": [4, 0, 0, 0, 0, 0],
    }
    assert table.columns["line_id"][0] == plan.problem.network.line_id[plan.volume == 7]
    assert table.shapes.xy[:3].tolist() == [[0, 0], [0.5, 0], [1, 0]]
    page = criticality_report(table)
    assert "Of 4 corridors, the worst to lose is Port – West: it would add 6,600" in page
    assert "7 t would be left with no path." in page


def test_a_lost_station_neither_sends_nor_passes_freight(plan):
    found = rows(criticality(plan, "stations", workers=1), "name", "volume", "cost", "cut_off")
    assert found["Halt"] == [7, 6600, 7]
    assert found["North"] == [16, 320, 0]
    assert found["East"] == found["West"] == [16, 16000 - plan.total_cost, 16]


def test_a_hazard_shuts_all_that_it_touches_in_any_crs(plan, caplog):
    import geopandas

    river = shapely.box(1.4, -1, 1.5, -0.1) | shapely.box(1.4, 0, 1.5, 0.3)
    boxes = [river, shapely.box(-1, -3, 4, 3), shapely.box(8, 8, 9, 9)]
    zones = geopandas.GeoDataFrame({"zone": ["River", None, "Sea"]}, geometry=boxes, crs=4326)
    table = criticality(plan, hazards=zones.to_crs(3857), hazard_name="zone", workers=1)
    costs = table.columns["cost"].tolist()
    assert costs == [16000 - plan.total_cost, 16 * 140, 0]
    assert table.columns["name"].tolist()[1:] == ["River", "Sea"]
    assert [len(outline.geoms) for outline in table.to_geopandas().geometry] == [1, 2, 1]
    assert "touch no open line, and so cost nothing: Sea." in caplog.text
    assert "hazard zones" in criticality_report(table)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"hazards": [shapely.box(8, 8, 9, 9)]}, "No polygon of .* touches an open line"),
        ({"hazards": [shapely.box(0, 0, 1, 1), shapely.Point(0, 0)]}, "must be polygons"),
        ({"scope": "yards"}, "scope is 'yards'"),
        ({"top": -1}, "top is -1"),
        ({"time_limit": 0}, "time_limit is 0"),
    ],
)
def test_bad_input_is_named(plan, arguments, message):
    with pytest.raises(InputError, match=message):
        criticality(plan, **arguments)


@pytest.mark.parametrize("top", [1, 0])
@pytest.mark.parametrize("seed", range(2))
def test_the_bounds_hold_the_rise_that_trying_every_plan_finds(seed, top):
    problem = tiny.random_problem(seed)
    table = criticality(solve(problem, Options(threads=1)), "lines", top=top, workers=1)
    network, best = problem.network, tiny.optimum(problem)
    assert len(table) == network.arc_count // 2
    by_line = rows(table, "line_id", "cost_low", "cost", "cost_high", "estimated")
    for line, (low, cost, high, estimated) in by_line.items():
        rise = tiny.optimum(without_arcs(problem, [line, line + len(table)])) - best
        assert low - 1e-6 <= rise <= high + 1e-6
        assert low <= cost <= high
        assert estimated or cost == pytest.approx(rise, rel=0.01, abs=1e-6)
    assert not table.columns["estimated"][: top or None].any()


@pytest.mark.parametrize("shortage", [False, True])
def test_the_whole_railway_model_against_a_plain_loop_and_highs(shortage):
    problem = tiny_railway.random_railway(1, tiny_railway.FEATURES)
    base = solve(problem, Options(shortage=shortage, threads=1, target_gap=0.5))
    table = criticality(base, "lines", top=2, workers=1)
    by_line = rows(table, "line_id", "cost_low", "cost_high", "cut_off")
    assert len(by_line) == 12
    for line, (low, high, cut_off) in by_line.items():
        left = without_arcs(problem, np.flatnonzero(problem.network.line_id == line))
        plan = solve(left, replace(base.options, method="shortest_paths"))
        stranded = plan.total_cost - plan.objective
        best = tiny_railway.Model(left).split_optimum(shortage) + stranded
        assert low + base.total_cost <= best * (1 + 1e-9) <= plan.total_cost * (1 + 2e-9)
        assert high + base.total_cost - base.objective + base.lower_bound >= best * (1 - 1e-9)
        assert cut_off == pytest.approx(base.served[~plan.routable].sum())


@pytest.mark.parametrize("options", [{"method": "shortest_paths"}, {"detour_ratio": 1.4}])
def test_the_bases_own_options_value_each_loss(options):
    base = solve(tiny.diamond(detour=300.0), Options(**options, **QUICK))
    costs = rows(criticality(base, "lines", top=0, workers=1), "line_id", "cost")
    for line, (cost,) in costs.items():
        plan = solve(without_arcs(base.problem, [line]), base.options)
        assert cost == pytest.approx(plan.total_cost - base.total_cost)


def side_by_side(*pairs):
    """Each pair sends 10 t at a price of 1,000, and has ways of its own: (km, capacity)."""
    arcs = [(2 * at, 2 * at + 1, *way) for at, ways in enumerate(pairs) for way in ways]
    origin = 2 * np.arange(len(pairs))
    demand = Demand(origin, origin + 1, [10] * len(pairs), [1000] * len(pairs))
    return solve(Problem(Network(*zip(*arcs)), demand), Options(shortage=True, threads=1))


# Without their first way, screening sends both by the second and leaves half or more behind. All
# of the one can take its third way instead, but the tree rule lets the other use only one way.
LOOKS_WORSE = [(10, 99), (12, 4), (18, 99)]  # costs 80
LOOKS_BETTER = [(10, 99), (12, 5), (13, 5)]  # costs 4,960


def worst_lines(base, count):
    table = criticality(base, "lines", top=1, workers=1).columns
    return table["cost"][:count].tolist(), table["estimated"][:count].tolist()


def test_an_estimate_spares_a_what_if_to_a_loss_whose_upper_bound_is_far_out():
    costs, estimated = worst_lines(side_by_side(LOOKS_WORSE, [(10, 99), (210, 99)]), 2)
    assert (costs[0], estimated) == (2000, [0, 1])
    assert 80 / 5 < costs[1] < 80 * 5


def test_a_loss_whose_bounds_meet_is_no_estimate():
    base = side_by_side([(10, 99), (210, 99)], [(10, 99), (50, 99)])
    assert worst_lines(base, 2) == ([2000, 400], [0, 0])


def test_a_loss_that_was_estimated_too_low_still_comes_first():
    base = side_by_side(LOOKS_BETTER, [(10, 99), (50, 99)])
    assert worst_lines(base, 2) == ([4960, 400], [0, 0])


def test_what_ifs_go_on_until_no_estimate_is_among_the_worst():
    assert worst_lines(side_by_side(*[LOOKS_WORSE] * 3), 3) == ([80] * 3, [0] * 3)


def test_the_what_if_of_a_large_loss_stops_within_a_hundredth_of_its_cost(monkeypatch):
    base, gaps = side_by_side(LOOKS_WORSE), []

    def watched(problem, options, start):
        gaps.append(options.target_gap)
        return solve(problem, options, start=start)

    monkeypatch.setattr(outcomes, "solve", watched)
    assert worst_lines(base, 1) == ([80], [0])
    (gap,) = gaps
    assert 0 < gap * (base.total_cost + 80) <= 0.01 * 80


def test_an_estimate_says_so_and_has_no_figures_of_another_plan(monkeypatch):
    base = side_by_side(LOOKS_WORSE)
    monkeypatch.setattr(Scan, "_rounds", lambda scan: [(screen, list(scan._closures))])
    table = criticality(base, "lines", workers=1)
    first = {name: column[0] for name, column in table.columns.items()}
    assert (first["estimated"], first["cut_off"]) == (1, 0)
    assert np.isnan([first["lost"], first["extra_tkm"]]).all()
    assert first["cost_low"] <= 10 * 8 <= first["cost_high"]
    assert first["cost_low"] > 10 * 2, "the bound must know that the second way fills up"
    assert "That is an estimate" in criticality_report(table)


def test_stranding_freight_as_a_gain_is_warned_of(caplog):
    problem = Problem(Network([0, 1], [1, 2], [1, 1], [1, 1]), Demand([0], [2], [9], [5]))
    table = criticality(solve(problem, Options(**QUICK)), workers=1)
    assert table.columns["cost"].tolist() == [45 - (18 + 600 * 16)]
    assert "show as gains" in caplog.text
    fitting = criticality(solve(problem, Options(shortage=True, **QUICK)), workers=1)
    assert fitting.columns["cost"].tolist() == [3]


def test_a_stopped_scan_goes_on_and_ends_the_same(tmp_path, caplog):
    base = solve(tiny.random_problem(3, nodes=7), Options(**QUICK))
    settings = {"scope": "lines", "top": 3, "workers": 1, "checkpoints": tmp_path}
    steps, later = [], []
    whole = criticality(base, **settings, on_progress=steps.append)
    assert [step.fraction for step in steps] == sorted(step.fraction for step in steps)

    def stop(progress):
        if progress.done == len(steps) - 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        criticality(base, **settings, on_progress=stop)
    (journal,) = tmp_path.iterdir()
    journal.write_bytes(journal.read_bytes()[:-5])  # as a kill might leave it
    with caplog.at_level(logging.INFO, "rffa"):
        criticality(replace(base, options=replace(base.options, seed=1)), **settings)
        assert "goes on" not in caplog.text
        assert_same(whole, criticality(base, **settings, on_progress=later.append))
    assert len(later) == 3
    assert not any(tmp_path.iterdir())


def test_what_time_left_unvalued_has_no_cost(plan, caplog):
    table = criticality(plan, time_limit=1e-9, workers=1)
    assert table.timed_out
    assert np.isnan(table.columns["cost_high"]).tolist() == [False, False, True, True]
    assert "listed last with no cost: 2." in caplog.text
    assert "Time ran out" in criticality_report(table)


def drawn_plan(lines, stations, demand):
    """Along the equator, by degrees."""
    geometry = [shapely.LineString([(x, 0) for x in line]) for line in lines]
    points = {"id": list(stations), "geometry": [shapely.Point(x, 0) for x in stations.values()]}
    pairs = dict(zip(("origin", "destination", "volume", "price"), zip(*demand)))
    problem = read_problem({"geometry": geometry}, pairs, points, crs="EPSG:4326")
    return solve(problem, Options(shortage=True, **QUICK))


def test_a_hazard_shuts_no_track_beyond_the_next_station_and_one_name_is_one_hazard():
    import geopandas

    demand = [("A", "B", 70, 900), ("B", "C", 5, 900), ("C", "B", 3, 900), ("C", "D", 20, 900)]
    base = drawn_plan([(0, 3)], {"A": 0, "B": 1, "C": 2, "D": 3}, demand)
    west = {1.4: "Spring flood", 1.5: "spring  flood", 2.4: "SPRING FLOOD", 8: "Spring flood"}
    west |= {0.4: None, 1.7: None}
    boxes = [shapely.box(x, -1, x + 0.2, 1) for x in west]
    zones = geopandas.GeoDataFrame({"zone": list(west.values())}, geometry=boxes, crs=4326)
    table = criticality(base, hazards=zones, hazard_name="zone", workers=1)
    assert rows(table, "name", "volume", "cut_off") == {
        "Hazard 4": [70, 70],
        "Spring flood": [20, 28],
        "Hazard 5": [8, 8],
    }


@pytest.mark.parametrize("first_id", [0, 1])
def test_one_way_lines_are_lost_apart_whatever_their_ids(first_id, tmp_path):
    lines = {"from_id": list("PQPQ"), "to_id": list("QPQP"), "length_km": [10, 10, 40, 40]}
    demand = {"origin": ["P", "Q"], "destination": ["Q", "P"], "volume": [7, 2]}
    numbered = pd.DataFrame(lines, index=range(first_id, first_id + 4))
    problem = read_problem(numbered, demand, default_direction="forward")
    save_plan(solve(problem, Options(**QUICK)), tmp_path / "base.rffa")
    table = criticality(load_plan(tmp_path / "base.rffa"), "lines", workers=1)
    assert table.columns["cost"].tolist() == [7 * 30, 2 * 30, 0, 0]


def test_one_way_lines_side_by_side_form_the_same_corridors_in_any_order():
    demand = {"origin": ["P", "Q"], "destination": ["Q", "P"], "volume": [7, 2]}
    for back in [10, 40], [40, 10]:
        lines = {"from_id": [*"PPQQPQ"], "to_id": [*"QQPPRS"], "length_km": [10, 40, *back, 1, 1]}
        base = solve(read_problem(lines, demand, default_direction="forward"), Options(**QUICK))
        assert criticality(base, workers=1).columns["cost"].tolist() == [9 * 30, 0, 0, 0]


def test_equally_busy_lines_give_one_cut_in_any_order():
    demand, found = [("A", "B", 10, 900), ("B", "C", 4, 500)], []
    for lines in itertools.permutations([(0, 0.5), (0.5, 2)]):
        table = criticality(drawn_plan(lines, {"A": 0, "B": 1, "C": 2}, demand), workers=1)
        found += table.columns["cut_off"].tolist()
    assert found == [14, 14]


def test_parallel_lines_do_not_lengthen_the_way_to_the_nearest_station():
    network = Network([0, 0, 1], [1, 1, 2], [6, 6, 10], node_id=["Near", "junction", "Far"])
    problem = Problem(network, Demand([0], [2], [1]), Stations(["Near", "Far"], None, [0, 2]))
    assert place_names(problem, np.array([1])) == ["near Near"]
