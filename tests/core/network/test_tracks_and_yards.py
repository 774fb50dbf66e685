"""Single track, systems, yards, zones and prices, and the pairs that they leave with no path."""

import numpy as np
import pytest

from rffa.core import InputError, Options, check_network, read_problem, solve, summary
from rffa.core.checks.no_path import pairs_with_no_path, why_no_path

LINES = {"from_id": [*"ABC"], "to_id": [*"BCD"], "length_km": [100, 50, 10], "capacity": [9, 8, 7]}


def trips(*pairs, **columns):
    origin, destination = zip(*pairs)
    return {"origin": origin, "destination": destination, "volume": [10] * len(pairs), **columns}


def by_node(problem, values):
    return dict(zip(problem.network.node_id, values.tolist()))


def test_single_track_has_one_capacity_less_its_background(caplog):
    lines = {
        **LINES,
        "backward_capacity": [0, 3, 7],
        "background": [1, 0, 0],
        "direction": [*"  F"],
    }
    problem = read_problem(
        lines, trips("AD"), shared_capacity=[True, False, True], value_forward="F"
    )
    assert problem.network.capacity.tolist() == [8, 8, 8, 3, 7]
    assert problem.tracks.shared_with.tolist() == [1, 0, -1, -1, -1]
    assert "backward capacity is not used: features 0 of" in caplog.text


def test_what_matches_nothing_leaves_the_problem_plain(caplog):
    lines, stations = {**LINES, "gauge": [None] * 3}, {"id": ["B"], "t": [None]}
    columns = {"system": "gauge", "through_cost": "t"}
    settings = {"shared_capacity": [False] * 3, "transfer_cost": 5, "reversal_cost": 5}
    assert read_problem(lines, trips("AD"), stations, columns=columns, **settings).is_plain
    for words in ("matches no open line", "“gauge” is empty", "“t” of", "no geometry to measure"):
        assert words in caplog.text


def test_a_header_alone_does_not_change_the_model():
    stations = {"id": ["A", "D"], "zone": ["X", "Y"], "through_cost": [1, 2]}
    assert read_problem({**LINES, "system": [*"abc"]}, trips("AD"), stations).is_plain


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([1000.0, "1600 ; 1000.0", None], ["1000", "1000;1600", ""]),
        (["Vale", " VALE；rumo", "Rumo;"], ["Vale", "Vale;rumo", "rumo"]),
    ],
)
def test_a_system_has_one_spelling(values, expected):
    problem = read_problem({**LINES, "g": values}, trips("AD"), columns={"system": "g"})
    assert problem.tracks.system[::2].tolist() == expected


def test_gauges_that_are_not_used_or_not_parted_are_pointed_out(caplog):
    lines = {**LINES, "Bitola": ["1000", "1000/1600", "1600"]}
    read_problem(lines, trips("AD"))
    assert "“Bitola” has several values" in caplog.text
    read_problem(lines, trips("AD"), columns={"system": "Bitola"})
    assert "read as one system: “1000/1600”" in caplog.text


@pytest.mark.parametrize(("gauges", "count"), [("a b", 0), ("a a;b", 1), ("a ", 1)])
def test_lines_of_different_systems_are_not_stored_twice(gauges, count):
    lines = {"from_id": [*"AA"], "to_id": [*"BB"], "length_km": [5, 5], "g": gauges.split(" ")}
    kinds = check_network(lines, columns={"system": "g"}).columns["kind"].tolist()
    assert kinds.count("duplicate") == count


YARD_ROLES = "transfer_cost", "through_cost", "through_capacity", "terminal_capacity"
YARD_COLUMNS = {**{role: role for role in YARD_ROLES}, "system": "g"}


def test_yards_stand_at_their_stations():
    stations = {
        "id": [*"BC"],
        **dict(zip(YARD_ROLES, [[0, None], [3, None], [2, None], [None, 70]])),
    }
    problem = read_problem(
        {**LINES, "g": [*"aab"]},
        trips("AD"),
        stations,
        columns=YARD_COLUMNS,
        transfer_cost=200,
        capacity_factor=365,
    )
    yards = [by_node(problem, getattr(problem.yards, role)) for role in YARD_ROLES]
    assert [each["B"] for each in yards] == [0, 3, 730, np.inf]
    assert [each["C"] for each in yards] == [200, 0, np.inf, 70]
    assert [each["A"] for each in yards] == [200, 0, np.inf, np.inf]


def test_stations_at_one_node_have_one_yard(caplog):
    lines = {"geometry": ["LINESTRING(0 0, 1 0)"], "g": ["a"]}
    stations = {"id": [*"APQ"], "lon": [0, 0.5, 0.5], "lat": [0, 0, 0]}
    stations |= dict(zip(YARD_ROLES, [[None, 5, 7], [None, 1, 2], [None, None, 9], [None, 30, 40]]))
    problem = read_problem(lines, trips("AQ"), stations, columns=YARD_COLUMNS)
    assert [by_node(problem, getattr(problem.yards, role))["P"] for role in YARD_ROLES] == [
        5,
        2,
        9,
        70,
    ]
    assert "share a node have one yard: P, Q" in caplog.text


ZONED = {"id": [*"ABCD"], "area": ["D", None, "East", "east"]}


def test_a_zone_is_served_by_its_best_station():
    demand = trips(("D", "EAST"), ("East", "east"), ("D", "West"))
    settings = {"columns": {"zone": "area"}, "default_capacity": 99, "capacity_factor": 9}
    with pytest.raises(InputError, match=r"Unknown zones .*“West”; first in row 2.*“area”"):
        read_problem(LINES, demand, ZONED, **settings)
    problem = read_problem(LINES, demand, ZONED, unknown_stations="leave_out", **settings)
    assert problem.network.node_id[problem.zones.node].tolist() == ["zone D", "zone East"]
    assert (*problem.demand.origin_id, *problem.demand.dest_id) == ("D", "East")
    assert problem.left_out.status.tolist() == ["same_station", "unknown_station"]
    assert solve(problem).transport_cost == 10 * 150  # from A, not from the node D
    found = check_network(LINES, trips(("D", "East")), ZONED, **settings)
    assert (len(found), found.components) == (0, 1)


def test_stations_need_no_id_beside_their_zone(caplog):
    lines, stations = (
        {"geometry": ["LINESTRING(0 0, 1 0)"]},
        {"zone": [*"ABB"], "lon": [0, 1, 0.8], "lat": [0] * 3},
    )
    with pytest.raises(InputError, match=r"fit several stations.*“Zone field”"):
        read_problem(lines, trips("AB"), stations)
    caplog.clear()
    read_problem(lines, trips("AB"), stations, columns={"zone": "zone", "station_id": "zone"})
    problem = read_problem(lines, trips("AB"), stations, columns={"zone": "zone"})
    assert problem.zones.of_station.tolist() == [0, 1, 1]
    assert "more than once" not in caplog.text


def test_zones_that_are_numbered_like_nodes_are_pointed_out(caplog):
    lines = {"from_id": [1, 2], "to_id": [2, 3], "length_km": [10, 40]}
    stations = {"node_id": [1, 2, 3], "zone_id": [1, None, 2]}
    demand = {"o_zone_id": [1], "d_zone_id": [2], "volume": [5]}
    read_problem(lines, demand, stations, columns={"station_id": "node_id"})
    assert "“Zone field”" in caplog.text


def test_the_price_by_distance_takes_every_line_as_open():
    lines = {
        "from_id": [*"ABAEX"],
        "to_id": [*"BCCCY"],
        "length_km": [100, 50, 120, 30, 1],
        "capacity": [9, 9, 0, 9, 9],
    }
    stations = {"id": [*"AX"], "lon": [0, 1], "lat": [0, 0]}
    demand = trips("AC", "AE", "AX", "AY", "BC", "BC", price=[None] * 5 + [1000])
    for closed in ([False] * 5, [True, False, False, True, False]):
        problem = read_problem(
            lines, demand, stations, closed=closed, default_price=7, price_per_km=2
        )
        expected = [247, 307, 7 + 2 * 111.3195, 307, (107 + 1000) / 2]
        assert problem.demand.price == pytest.approx(expected)


def test_the_price_by_distance_is_from_a_zones_nearest_station():
    problem = read_problem(
        LINES, trips(("East", "D")), ZONED, columns={"zone": "area"}, price_per_km=2
    )
    assert problem.demand.price.tolist() == [300]


def test_the_price_by_distance_keeps_to_one_way_lines():
    ring = {"from_id": [*"ABC"], "to_id": [*"BCA"], "length_km": [1, 2, 4]}
    problem = read_problem(ring, trips("AC", "BC"), default_direction="forward", price_per_km=1)
    assert problem.demand.price.tolist() == [3, 2]


def test_no_closure_changes_the_default_price():
    settings = {"columns": {"system": "g"}, "transfer_cost": 200, "empty_return": 1}
    lines = {**LINES, "g": ["a", None, "b;c"]}
    whole, cut = (
        read_problem(lines, trips("AB"), closed=[False, False, shut], **settings)
        for shut in (False, True)
    )
    assert cut.demand.price == pytest.approx(whole.demand.price)
    assert whole.demand.price == pytest.approx([whole.cost_ceiling])


def test_each_cause_of_no_path_is_named(caplog):
    lines = {
        "from_id": [*"ABAAXAG"],
        "to_id": [*"BCDEYGA"],
        "length_km": [1] * 7,
        "g": [*"abaaaab"],
        "direction": [*"   F FF"],
    }
    lines = {
        name: [*values, extra]
        for (name, values), extra in zip(lines.items(), ["H", "A", 1, "a", ""])
    }
    demand = trips("AB", "AX", "AC", "AD", "AE", "HG", "AD", c=[*["coal"] * 6, "grain"])
    settings = {
        "columns": {"system": "g", "commodity": "c"},
        "barred": {"coal": [to == "D" for to in lines["to_id"]]},
        "empty_return": 1,
        "value_forward": "F",
    }
    problem = read_problem(lines, demand, **settings)
    assert why_no_path(problem, np.arange(7)) == [
        "",
        "no open lines lead there",
        "every route changes system where no transfer is allowed",
        "every route has a line that is barred to coal",
        "no open lines lead back for the empties",
        "the empties would change system where no transfer is allowed",
        "",
    ]
    assert "10 t need line 3 (E → A, one-way the other way)" in caplog.text
    plan = solve(problem)
    assert pairs_with_no_path(problem).tolist() == np.flatnonzero(~plan.routable).tolist()
    assert "barred to coal (10 t)" in summary(plan)
    details = check_network(lines, demand, **settings).columns["detail"].tolist()
    assert (
        "10 t of coal from A to E have no path: no open lines lead back for the empties." in details
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_check_and_the_solver_agree_on_who_has_a_path(seed):
    random = np.random.default_rng(seed)
    ends = np.array([random.choice(8, 2, replace=False) for _ in range(12)])
    lines = {
        "from_id": ends[:, 0],
        "to_id": ends[:, 1],
        "length_km": random.integers(1, 9, 12),
        "g": random.choice(["a", "b", "a;b", ""], 12),
        "direction": random.choice(["F", ""], 12),
    }
    nodes = np.unique(ends)
    zone = np.arange(len(nodes)) % 5
    stations = {"id": nodes, "z": zone, "x_cost": [5] + [None] * (len(nodes) - 1)}
    pairs = [(one, other) for one in set(zone) for other in set(zone) - {one}]
    problem = read_problem(
        lines,
        trips(*pairs, c=[("coal", "grain")[at % 2] for at in range(len(pairs))]),
        stations,
        columns={"system": "g", "zone": "z", "transfer_cost": "x_cost", "commodity": "c"},
        commodities={"commodity": ["coal", "grain"], "empty": [1, 0]},
        barred={"coal": random.random(12) < 0.3},
        value_forward="F",
    )
    routable = solve(problem, Options(method="shortest_paths")).routable
    assert pairs_with_no_path(problem).tolist() == np.flatnonzero(~routable).tolist()
