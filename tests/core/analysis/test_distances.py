"""The distance table, and desire lines."""

import numpy as np
import pytest

from rffa.core import InputError, distances, paths, read_problem, sample, solve

LINES = {
    "from_id": list("AABCE"),
    "to_id": list("CBCDF"),
    "length_km": [10, 8, 7, 5, 1],
    "cost": [30, 8, 7, 5, 1],
    "gauge": [1, 1, 1, 2, 1],
}


def by_pair(table):
    return {(a, b): (km, cost) for a, b, km, cost in zip(*table.columns.values())}


def test_it_gives_the_length_of_the_cheapest_route_and_leaves_out_pairs_with_none(caplog):
    assert by_pair(distances(LINES, origins="a")) == {
        ("A", "B"): (8, 8),
        ("A", "C"): (15, 15),
        ("A", "D"): (20, 20),
    }
    assert "Pairs with no path are left out: 2" in caplog.text


def test_a_break_of_gauge_needs_a_transfer():
    given = {"origins": "A", "destinations": "D", "columns": {"system": "gauge"}}
    assert len(distances(LINES, **given)) == 0
    assert by_pair(distances(LINES, transfer_cost=100, **given)) == {("A", "D"): (20, 120)}


def test_an_unknown_station_is_named():
    with pytest.raises(InputError, match="“Z”"):
        distances(LINES, destinations="Z")


def test_it_agrees_with_an_assignment_on_an_empty_railway():
    lines, _, stations, _ = sample("railway")
    columns = {"system": "gauge", "transfer_cost": "xfer_cost", "through_cost": "yard_cost"}
    settings = {"columns": columns, "reversal_cost": 40}
    table = distances(lines, stations, **settings).columns
    demand = {
        "origin": table["origin_id"],
        "destination": table["dest_id"],
        "volume": 0 * table["cost"] + 1,
    }
    plan = solve(read_problem(lines, demand, stations, **settings))
    assert len(plan.served) == len(stations) * (len(stations) - 1)
    assert plan.railway.cost == pytest.approx(table["cost"])
    assert plan.length_km == pytest.approx(table["length_km"])


def test_a_desire_line_runs_straight_between_its_stations():
    lines, demand, stations, _ = sample("railway")
    plan = solve(read_problem(lines, demand, stations))
    straight, routed = (paths(plan, "Dunmore", straight=flag) for flag in (True, False))
    assert straight.to_pandas().equals(routed.to_pandas())
    where = dict(zip(stations.columns["id"], stations.shapes.xy))
    ends = [where[name] for end in straight.columns["dest_id"] for name in ("DUNMORE", end)]
    assert np.allclose(straight.shapes.xy, ends)
