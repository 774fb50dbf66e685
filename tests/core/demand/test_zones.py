"""Zones that overlap, stations that are named beside them, and what both are called."""

import pytest

from rffa.core import (
    InputError,
    check_network,
    load_plan,
    read_problem,
    save_plan,
    shipments,
    solve,
    station_flows,
    trees,
)

# Two mines, M and N, at the ends of a line, and two ports between them.
LINES = {"from_id": [*"MSP"], "to_id": [*"SPN"], "length_km": [100, 50, 10], "capacity": [99] * 3}
STATIONS = {
    "id": [*"MSPN"],
    "name": ["Mina", "Santos Docas", "Paranaguá", "Norte"],
    "zone": ["Z1", "Santos; Export", "export", None],
}


def problem_of(*pairs, stations=STATIONS, zone="zone", **settings):
    origin, destination = zip(*pairs)
    demand = {"origin": origin, "destination": destination, "volume": [10] * len(pairs)}
    return read_problem(LINES, demand, stations, columns={"zone": zone}, **settings)


def hauls(plan):
    table = shipments(plan).columns
    return list(zip(table["origin_id"], table["dest_id"], table["length_km"]))


def test_a_station_serves_all_its_zones_and_may_be_named_itself(tmp_path, warnings):
    pairs = ("Z1", "Export"), ("N", "Export"), ("Norte", "Santos"), ("Z1", "P"), ("Export", "N")
    save_plan(solve(problem_of(*pairs, price_per_km=1)), tmp_path / "plan.rffa")
    plan = load_plan(tmp_path / "plan.rffa")
    assert hauls(plan) == [
        *(("Z1", "Export", 100), ("N", "Export", 10), ("N", "Santos", 60)),
        *(("Z1", "P", 150), ("Export", "N", 10)),
    ]
    assert plan.problem.demand.price.tolist() == [100, 10, 60, 150, 10]
    assert station_flows(plan).columns["unloaded"].tolist() == [0, 20, 20, 10]
    assert set(trees(plan, "Paranaguá").columns["dest_id"]) == {"P"}
    assert not warnings()


def test_empties_return_from_zones_that_overlap_to_zones_and_stations():
    demand = {"origin": ["Z1", "N", "N"], "destination": ["Export", "Export", "Santos"]}
    demand.update(volume=[10] * 3, commodity=["ore"] * 3)
    ore = {"commodity": ["ore"], "empty": [1], "empty_cost": [1]}
    columns = {"zone": "zone", "commodity": "commodity"}
    problem = read_problem(LINES, demand, STATIONS, columns=columns, commodities=ore)
    assert solve(problem).transport_cost == 2 * 10 * (100 + 10 + 60)


def test_freight_between_places_that_share_a_station_is_left_out():
    problem = problem_of(("Santos", "Export"), ("Export", "P"), ("Santos", "P"))
    assert problem.left_out.status.tolist() == ["same_station"] * 2
    assert hauls(solve(problem))[0] == ("Santos", "P", 50)


def test_a_zone_comes_before_a_station_of_its_id_and_numbers_that_are_no_zone_get_a_warning(
    warnings,
):
    lines = {**LINES, "from_id": [1, 2, 3], "to_id": [2, 3, 4]}
    stations = {"id": [1, 2, 3], "zone": [2, None, 7]}
    demand = {"origin": [2], "destination": [3], "volume": [1]}
    assert solve(read_problem(lines, demand, stations, columns={"zone": "zone"})).average_km == 150
    assert "which are no zones: 3." in warnings()
    with pytest.raises(InputError, match=r"Unknown zones .*“4”"):  # a node, but no station
        read_problem(lines, {**demand, "destination": [4]}, stations, columns={"zone": "zone"})


def test_a_zone_of_one_station_is_shown_by_that_stations_name():
    table = trees(solve(problem_of(("Export", "Z1"), ("Z1", "Export")))).columns
    assert set(zip(table["dest_id"], table["dest_name"])) == {("Z1", "Mina"), ("Export", "Export")}
    demand = {"origin": ["Z1"], "destination": ["Santos"], "volume": [1]}
    found = check_network(LINES, demand, STATIONS, columns={"zone": "zone"}, closed=[1, 0, 0])
    assert any("Mina to Santos Docas" in detail for detail in found.columns["detail"])


def test_stations_keep_their_names_where_those_are_the_zones():
    problem = problem_of(("Mina", "Norte"), zone="name")
    assert problem.stations.name.tolist() == STATIONS["name"]


@pytest.mark.parametrize("other", ["Zurich", "Zürich.", "ZÜ-RICH"])
def test_a_zone_that_is_spelled_two_ways_is_one(other, warnings):
    stations = {**STATIONS, "zone": ["Zürich", other, "Bern", None]}
    assert solve(problem_of(("Zürich", "Bern"), stations=stations)).average_km == 50
    assert f"“{other}” = “Zürich”" in warnings()
