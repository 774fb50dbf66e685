"""Which pairs the rows of a table of mandated routes bind, and what is said of wrong rows."""

import pytest

from rffa.core import InputError, check_network, read_problem, sample, shipments, solve

LINES = {"from_id": list("ABABAV"), "to_id": list("BCVVWC"), "length_km": [10] * 6}
STATIONS = {
    "id": list("ABCVW"),
    "name": ["Alder", "Twin", "Cedar", "Vine; Halt", "Twin"],
    "area": ["West", "West", "East", "", ""],
}
DEMAND = {
    "origin": list("AABB"),
    "destination": list("CCCC"),
    "volume": [1, 2, 4, 8],
    "goods": ["coal", "soy", "coal", "soy"],
}
GOODS = {"commodity": ["coal", "soy"], "group": ["", "grain"]}


def table(*rows):
    return dict(zip(("origin", "destination", "via", "commodity"), zip(*rows)))


def read(routes, demand=DEMAND, **settings):
    settings = {"columns": {"commodity": "goods"}, "commodities": GOODS, **settings}
    return read_problem(LINES, demand, STATIONS, routes=routes, **settings)


def stations_by_pair(problem):
    routes, ids = problem.routes, problem.network.node_id
    return ["".join(ids[routes.via[routes.pair == p]]) for p in range(len(problem.demand.volume))]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([("alder", "Cedar", "W ; Vine; Halt;")], ["WV", "WV", "", ""]),
        ([("A", "C", "W"), ("", "C", "V")], ["W", "W", "V", "V"]),
        ([("", "C", "V", ""), ("", "C", "W", "Grain")], ["V", "W", "V", "W"]),
        ([("", "C", "V", "soy"), ("", "C", "W", "grain")], ["", "V", "", "V"]),
        ([("A", "C", "V", ""), ("", "C", "W", "soy"), ("A", "C", "B", "soy")], ["V", "B", "", "W"]),
        ([("A", "C", "V"), ("A", "C", "v")], ["V", "V", "", ""]),
        ([("", "C", "A;V;V;C")], ["V", "V", "AV", "AV"]),
        ([("", "C", "V"), ("B", "C", "C")], ["V", "V", "", ""]),
    ],
)
def test_the_most_specific_row_holds(rows, expected):
    assert stations_by_pair(read(table(*rows))) == expected


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([("A", "C", "V"), ("A", "C", "W")], "two routes: in row 0 of .* and in row 1 of"),
        ([("A", "C", "V", ""), ("", "C", "W", "soy")], "two routes: in row 0 .* row 1"),
        ([("A", "C", "V"), ("B", "C", "Cedars")], "row 1 .* no station “Cedars” .perhaps “Cedar”"),
        ([("X", "C", "V")], "row 0 .* no station “X”"),
        ([("A", "C", "V,W")], "Put semicolons between"),
        ([("A", "C", "Twin")], "row 0 .* “Twin” fits several stations: B, W"),
        ([("A", "C", ";")], "“via” is empty in row 0"),
        ([("A", None, "V")], "“destination” is empty in row 0"),
        ([("A", "C")], "needs a column “via”"),
    ],
)
def test_a_wrong_row_is_named(rows, words):
    with pytest.raises(InputError, match=words):
        read(table(*rows))


def test_rows_that_match_no_demand_are_named_with_the_cause(warnings):
    rows = [("C", "A", "V", ""), ("A", "C", "V", "ore"), ("X", "C", "V", "")]
    assert read(table(*rows * 4), unknown_stations="leave_out").routes is None
    said = warnings().splitlines()
    assert "No demand matches row 0 of" in said[0]
    assert "no commodity “ore”. It has: coal, soy" in said[1]
    assert "no station “X”" in said[2]
    assert "match no demand (2): row 10 of" in said[10]


def test_a_star_in_a_file_means_every_origin_and_starts_no_note(tmp_path):
    text = 'From;To;Via;Goods\n*;Cedar;"W;V";*\n* as agreed in May\n'
    (path := tmp_path / "routes.csv").write_text(text)
    assert stations_by_pair(read(path)) == ["WV"] * 4
    path.write_text("origin,destination,via\nB,Cedar,V\n**Alder**,Cedar,V\n")
    with pytest.raises(InputError, match=r"row 3 .* no station “\*\*Alder"):
        read(path)


def test_a_commodity_needs_a_commodity_field():
    with pytest.raises(InputError, match=r"commodity in row 0 .* no “Commodity field”"):
        read(table(("A", "C", "V", "coal")), columns={}, commodities=None)


def test_the_ends_may_be_zones_but_a_station_on_the_way_may_not():
    demand = {"from": ["West"], "to": ["East"], "volume": [1]}
    settings = {"columns": {"zone": "area"}, "commodities": None}
    plan = solve(read({"from": ["west"], "to": ["East"], "via": ["W"]}, demand, **settings))
    assert list(shipments(plan).columns["length_km"]) == [40]
    with pytest.raises(InputError, match="no station “East”"):
        read(table(("West", "East", "East")), demand, **settings)


def test_a_closure_names_the_part_and_the_line_that_it_needs(warnings):
    closed = [False] * 4 + [True, False]  # which both parts need
    found = check_network(LINES, DEMAND, routes=table(("B", "C", "W")), closed=closed)
    assert "on the part B → W of the mandated route, no open lines" in " ".join(
        found.columns["detail"]
    )
    assert "12 t need line 4 (A → W, closed)" in warnings()


def test_the_samples_routes_all_match_its_demand(warnings):
    railway = sample("railway")
    columns = {"commodity": "commodity"}
    problem = read_problem(*railway[:3], columns=columns, routes=railway.routes)
    assert set(problem.network.node_name[problem.routes.via]) == {"Ferrow", "Heathfield", "Collier"}
    assert "No demand matches" not in warnings()
