"""Trees, paths, select link, stations, the summary and the report, on a railway worked by hand."""

import re

import numpy as np
import pytest

from rffa.core import (
    InputError,
    Options,
    assignment_report,
    paths,
    read_problem,
    select_link,
    shipments,
    solve,
    station_flows,
    summary,
    trees,
)

# From A to D, the short way by B is barred to loaded coal. The way by C has a break of gauge.
LINES = {
    "from_id": [*"ABACD"],
    "to_id": [*"BDCDE"],
    "length_km": [100, 100, 130, 130, 10],
    "gauge": ["wide", "wide", "wide", "narrow", "wide;narrow"],
}
STATIONS = {
    "id": [*"ABCDE"],
    "market": ["West", None, None, "East", "East"],
    "xfer": [None, None, 7, None, None],
}
KINDS = {"commodity": ["coal", "grain"], "train_t": [20, 10], "empty": [0.5, 0]}
COAL, GRAIN = ("A", "D", 80, "coal"), ("A", "E", 30, "grain")


def plan_of(*rows, lines=None, stations=None, columns=None, kinds=KINDS, **settings):
    problem = read_problem(
        {**LINES, **(lines or {})},
        dict(zip(("origin", "destination", "volume", "goods", "price"), zip(*rows))),
        {**STATIONS, **(stations or {})},
        columns={"commodity": "goods", "system": "gauge", "transfer_cost": "xfer"}
        | (columns or {}),
        commodities=kinds,
        barred={"coal": [False, True, False, False, False]},
    )
    return solve(problem, Options(**settings))


def rows_of(table, names):
    return set(zip(*(table.columns[name].tolist() for name in names.split())))


def cells_of(report):
    rows = re.findall("<tr>(.*?)</tr>", report)
    return [re.findall("<t[hd][^>]*>([^<]*)<", row) for row in rows]


@pytest.fixture(scope="module")
def plan():
    return plan_of(COAL, GRAIN)


@pytest.fixture(scope="module")
def zoned():
    rows = ("West", "East", 80, "coal"), ("East", "West", 30, "grain"), ("East", "East", 5, "coal")
    return plan_of(*rows, columns={"zone": "market"})


def test_a_commoditys_trees_are_those_of_its_freight_and_of_its_empties(plan):
    fields = "dest_id empty from_id to_id system volume"
    assert rows_of(trees(plan, commodities=" Coal"), fields) == {
        ("D", 0, "A", "C", "wide", 80),
        ("D", 0, "C", "D", "narrow", 80),
        ("A", 1, "D", "B", "wide", 40),
        ("A", 1, "B", "A", "wide", 40),
    }
    assert rows_of(trees(plan, "A"), "commodity empty") == {("coal", 1)}
    assert rows_of(trees(plan, count=2), "dest_id") == {("D",), ("E",)}


def test_a_commodity_that_is_not_there_has_no_tree(plan, caplog):
    assert not len(trees(plan, "E", commodities="coal"))
    assert "there is no tree" in caplog.text
    with pytest.raises(InputError, match=r"no commodity “ore”\. It has: coal, grain"):
        trees(plan, commodities="ore")


def test_paths_are_the_loaded_routes_and_cost_what_the_round_trip_does(plan):
    assert rows_of(paths(plan), "commodity route cost transfers") == {
        ("coal", "A → C → D", 260 + 7 + 0.5 * 0.5 * 200, 1),
        ("grain", "A → B → D → E", 210, 0),
    }
    assert rows_of(paths(plan, commodities=["grain"]), "dest_id") == {("E",)}


def test_select_link_follows_the_loaded_freight_of_the_chosen_commodities(plan):
    link = select_link(plan, "A", "C", commodities="coal")
    assert rows_of(link, "from_id to_id volume selected") == {("A", "C", 80, 1), ("C", "D", 80, 0)}
    assert rows_of(link.shipments, "commodity served") == {("coal", 80)}
    assert select_link(plan, "A", "C", commodities="grain").volume == 0
    assert select_link(plan, "D", "B").volume == 0


def test_stations_count_loaded_tonnes_but_their_yards_count_all_trains(plan):
    assert rows_of(station_flows(plan), "id loaded unloaded through transfer thru_load") == {
        ("A", 110, 0, 0, 0, 0),
        ("B", 0, 0, 30, 0, 3 + 2),
        ("C", 0, 0, 80, 80, 4),
        ("D", 0, 80, 30, 0, 3),
        ("E", 0, 30, 0, 0, 0),
    }


@pytest.mark.parametrize("name", ["plan", "zoned"])
def test_a_stations_selected_freight_is_that_of_the_station_flows(name, request):
    solved = request.getfixturevalue(name)
    for station, *tonnes in rows_of(station_flows(solved), "id loaded unloaded through"):
        kinds = "starts", "ends", "through", "all"
        found = [select_link(solved, at_stations=station, station_freight=k).volume for k in kinds]
        assert found == [*tonnes, sum(tonnes)]


def test_several_stations_count_each_shipment_once(plan):
    assert select_link(plan, at_stations="C;D").volume == 110
    both = select_link(plan, at_stations=["C", "D", "C"], several_links="all")
    assert rows_of(both, "from_id to_id volume selected total") == {
        ("A", "C", 80, 1, 80),
        ("C", "D", 80, 1, 80),
    }
    assert select_link(plan, at_stations="D", commodities="grain").volume == 30


def test_a_zone_is_selected_as_one_station(zoned):
    east = select_link(zoned, at_stations="east", station_freight="starts")
    assert rows_of(east, "from_id from_stn volume selected") == {
        ("D", "zone East", 30, 1),
        ("B", "", 30, 0),
    }


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"at_stations": "Z"}, "no station with this id or name: “Z”"),
        ({"at_stations": ";"}, "at least one station"),
        ({"at_stations": "A", "from_id": "A", "to_id": "B"}, "Give either"),
        ({"at_stations": "A", "station_freight": "passing"}, "must be one of"),
    ],
)
def test_a_wrong_choice_of_stations_is_refused(zoned, wrong, message):
    with pytest.raises(InputError, match=message):
        select_link(zoned, **wrong)


def test_a_zones_freight_uses_its_nearest_station(zoned):
    assert rows_of(paths(zoned, origins="east"), "origin_id dest_id route") == {
        ("East", "West", "D → B → A")
    }
    assert rows_of(trees(zoned, "East"), "dest_id to_id") == {("East", "C"), ("East", "D")}
    assert select_link(zoned, "B", "A", destinations="West").volume == 30
    handled = rows_of(station_flows(zoned), "id loaded unloaded")
    assert {("A", 80, 30), ("D", 30, 80), ("E", 0, 0)} < handled


def test_a_plan_of_zones_speaks_of_zones(zoned):
    assert "0 with an unknown or ambiguous zone + 5 within one zone." in summary(zoned)
    cells = cells_of(assignment_report(zoned))
    assert ["Within one zone", "1", "5"] in cells
    assert ["coal", "85", "80"] in [row[:3] for row in cells]
    with pytest.raises(InputError, match=r"no zone “Dover”\. There are: West, East"):
        paths(zoned, destinations="Dover")


def test_the_summary_counts_trains_or_else_the_room_of_the_empties(plan):
    train_km = 4 * 260 + 2 * 200 + 3 * 210
    assert f"7 loaded trains and 2 empty ones run {train_km:,} train-km." in summary(plan)
    assert "0.4 loaded trains and 0.2 empty ones" in summary(plan_of(("A", "D", 8, "coal")))
    in_tonnes = plan_of(COAL, kinds={"commodity": ["coal"], "empty": [0.5]})
    assert "Empties with room for 40 t are sent back." in summary(in_tonnes)


def test_a_terminal_is_in_tonnes_beside_lines_in_trains():
    tight = plan_of(
        COAL,
        lines={"capacity": [9, 9, 3, 9, 9]},
        stations={"term": [None, None, None, 50, None]},
        columns={"terminal_capacity": "term"},
    )
    assert "over capacity: 2, by 50 t summed over them. The worst: D (terminal), A" in summary(
        tight
    )
    assert "counts as the mean one, of 20 t" in summary(tight)
    report = assignment_report(tight)
    assert "<b>1</b>yards and terminals over capacity" in report
    assert [row[3:6] for row in cells_of(report)[:3]] == [
        ["Unit", "Capacity", "Used"],
        ["t", "50", "80"],
        ["trains", "3", "4"],
    ]


def test_freight_that_is_not_worth_its_route_is_not_blamed_on_a_bottleneck():
    rows = (*COAL, 1000), (*GRAIN, 200)
    short = plan_of(*rows, lines={"capacity": [9, 9, 3, 9, 9]}, shortage=True)
    assert "50 t are left unserved. The dearest bottlenecks: A → C. Of the unserved, 30 t" in (
        summary(short)
    )
    cells = cells_of(assignment_report(short))
    assert ["Its route costs more than its price", "1", "30"] in cells
    assert ["Room for only a part", "1", "20"] in cells
    assert np.isnan(shipments(short).columns["transfers"]).tolist() == [False, True]
    roomy = plan_of(*rows, shortage=True)
    assert "30 t are left unserved, as their routes cost more than their price." in summary(roomy)


def test_a_full_line_is_named_where_freight_cannot_split():
    lines = {"from_id": [*"AA"], "to_id": [*"BB"], "length_km": [9, 9], "capacity": [60, 60]}
    demand = {"origin": ["A"], "destination": ["B"], "volume": [100]}
    said = summary(solve(read_problem(lines, demand), Options(shortage=True)))
    assert re.search("40 t are left unserved. These are full: A → B.* cannot split", said)


def test_a_link_between_stations_is_on_each_of_their_parallel_tracks():
    """The tracks join in the far east. West is nearer the southern one, and Mid the northern."""
    south, north = "0 0, 20000 0", "-5000 10, 19900 10, 20000 0"
    lines = {"geometry": [f"LINESTRING({xy})" for xy in (south, north, "0 0, 0 -5000")]}
    stations = {
        "id": ["West", "Mid", "Mine", "Port"],
        "x": [1000, 9000, 0, -5000],
        "y": [-5, 15, -5000, 10],
    }
    demand = {"origin": ["Mine", "Port", "Mid"], "destination": ["Mid", "Mid", "Port"]}
    plan = solve(read_problem(lines, {**demand, "volume": [1, 2, 4]}, stations, crs="EPSG:3857"))
    link = select_link(plan, "West", "Mid")
    assert rows_of(link.shipments, "origin_id served") == {("Mine", 1), ("Port", 2)}
    assert link.columns["selected"].sum() == 2
    assert select_link(plan, "Mid", "West").volume == 4
    assert select_link(plan, at_stations="West", station_freight="through").volume == 7
    assert select_link(plan, at_stations="Mid", station_freight="ends").volume == 3
    assert rows_of(paths(plan, "Mine"), "route") == {("Mine → West → Mid",)}
