"""Messages name the cause, and guesses about lines and stations are checked."""

import pandas as pd
import pytest
import shapely

from rffa.core import InputError, check_network, read_problem, shipments, solve

LINES = {"from_id": [1, 2], "to_id": [2, 3], "length_km": [100, 100], "capacity": [50, 50]}
TRACK = {"geometry": ["LINESTRING(0 0, 1 0)"], "capacity": [500]}


def trips(*rows, columns="origin destination volume"):
    return pd.DataFrame(rows, columns=columns.split())


def arcs(problem, column):
    network = problem.network
    ends = zip(network.node_id[network.tail], network.node_id[network.head])
    return dict(zip(map("".join, ends), getattr(network, column).tolist()))


NAMESAKES = {"id": [1, 2, 3], "name": ["Alder", "Birch", "Birch"], "state": ["N", "N", "S"]}


def test_an_ambiguous_name_lists_its_candidates():
    with pytest.raises(InputError, match=r"“Birch” \(2, 3\).*area_columns"):
        read_problem(LINES, trips(("Alder", "Birch", 10)), NAMESAKES)


@pytest.mark.parametrize(
    ("columns", "given"),
    [("UF_Origem UF_Destino", ()), ("a b", ("State", "a", "b"))],
)
def test_a_further_column_tells_namesakes_apart(columns, given, warnings):
    rows = ("Alder", "Birch", 10, "N", "s"), ("Birch", "Alder", 5, "N", "N")
    demand = trips(*rows, columns=f"origin destination volume {columns}")
    problem = read_problem(LINES, demand, NAMESAKES, area_columns=given)
    assert list(zip(problem.demand.origin_id, problem.demand.dest_id)) == [("1", "3"), ("2", "1")]
    assert not warnings()


def test_the_origins_state_never_settles_the_destination():
    demand = trips(("Alder", "Birch", 10, "N"), columns="origin destination volume origin_state")
    with pytest.raises(InputError, match="fit several stations"):
        read_problem(LINES, demand, NAMESAKES)


def test_a_state_that_fits_no_namesake_leaves_it_ambiguous_and_one_that_differs_is_said(warnings):
    rows = ("Alder", "Birch", 10, "X", "X"), ("Alder", "Birch", 1, "N", "S")
    demand = trips(*rows, columns="origin destination volume a b")
    settings = {"area_columns": ("state", "a", "b"), "unknown_stations": "leave_out"}
    problem = read_problem(LINES, demand, NAMESAKES, **settings)
    assert problem.left_out.volume.tolist() == [10]
    assert "is not their “a”: Alder (X)" in warnings()


def test_unknown_stations_name_the_fields_searched_and_the_one_that_has_them():
    stations = {"id": [1, 2], "uic": ["ALD", "BIR"]}
    message = r"looked for in “id” of “stations”, “from_id” of.*“uic” holds 2 of the demand's 2"
    with pytest.raises(InputError, match=message):
        read_problem(LINES, trips(("ALD", "BIR", 1)), stations)


def test_two_fields_that_both_hold_the_ids_are_asked_about(warnings):
    stations = {"id": [1, 2, 3], "code": [1, 3, 2]}
    coded = trips((1, 2, 5), columns="origin_code destination_code volume")
    with pytest.raises(InputError, match="both “id” and “code”"):
        read_problem(LINES, coded, stations)
    read_problem(LINES, trips((1, 2, 5)), stations, columns={"station_id": "id"})
    read_problem(LINES, trips((1, 2, 5)), {**stations, "code": [1, 2, 3]})
    assert not warnings()
    read_problem(LINES, trips((1, 2, 5)), stations)
    assert "“id” is used" in warnings()


def test_texts_that_are_ids_and_other_stations_names_are_pointed_out(warnings):
    read_problem(LINES, trips((1, 2, 5)), {"id": [1, 2, 3], "name": [1, None, 2]})
    assert "all ids and all names too" in warnings()


def test_a_row_of_two_stations_and_a_year_is_no_header(tmp_path):
    (path := tmp_path / "od.csv").write_text("1,2,2020\n2,3,7\n3,1,8\n")
    with pytest.raises(InputError, match="no header"):
        read_problem(LINES, path, columns={"origin": "#1", "destination": "#2", "volume": "#3"})


SHUT = {
    "from_id": [*"ABADC"],
    "to_id": [*"BCDCE"],
    "length_km": [100, 100, 300, 300, 50],
    "capacity": [0, 50, 50, 50, 0],
}


@pytest.mark.parametrize(
    ("changes", "settings", "cause"),
    [
        ({}, {}, "capacity 0"),
        ({"capacity": [9] * 5}, {"closed": [0, 0, 0, 0, 1]}, "closed"),
        ({"capacity": [9] * 5, "background": [0, 0, 0, 0, 9]}, {}, "filled by background load"),
        ({"capacity": [9] * 5, "direction": [*"xxxxb"]}, {"value_backward": "b"}, "one-way"),
    ],
)
def test_the_line_that_strands_a_pair_is_named(changes, settings, cause, warnings):
    read_problem({**SHUT, **changes}, trips(("A", "E", 5), ("D", "E", 2)), **settings)
    assert f"no path: 7 t need line 4 (C → E, {cause}" in warnings()


def test_the_check_gives_the_tonnes_that_each_shut_line_strands_or_diverts(warnings):
    demand = trips(("A", "C", 10), ("C", "A", 1), ("A", "E", 5), ("A", "D", 99))
    found = check_network(SHUT, demand).to_pandas()
    assert found.detail[found.kind == "shut_line"].tolist() == [
        "Without line 4 (C → E, capacity 0), 5 t have no path and 0 t go a longer way.",
        "Without line 0 (A → B, capacity 0), 0 t have no path and 11 t go a longer way.",
    ]
    assert "A capacity of 0 shuts lines (2): features 0, 4" in warnings()


@pytest.mark.parametrize(
    ("field", "values"),
    [
        ("railway", ["rail", "tram"]),
        ("fclass", ["rail", "tram"]),
        ("other_tags", ['"gauge"=>"1435","railway"=>"rail"', '"railway"=>"tram"']),
    ],
)
def test_openstreetmaps_other_railways_are_pointed_out_while_they_are_open(field, values, warnings):
    lines = {**LINES, field: values}
    assert not len(check_network(lines, closed=[False, True]))
    assert not warnings()
    assert check_network(lines).columns["kind"].tolist() == ["not_freight"]
    assert f'tram (1). Filter “lines” with: "{field}"' in warnings().replace('("', '"')


def test_a_field_of_companies_called_railway_is_no_tag(warnings):
    read_problem({**LINES, "railway": ["DB", None]}, trips((1, 2, 5)))
    assert not warnings()


def test_a_zone_joins_a_line_inside_it_although_one_outside_is_nearer_to_its_middle():
    lines = {"geometry": ["LINESTRING(0 0, 110000 0, 110000 30000)"], "capacity": [9]}
    zones = [shapely.box(-1e3, -1e3, 1e3, 1e3), shapely.box(60e3, -1e3, 100e3, 70e3)]
    problem = read_problem(
        lines, trips(("A", "B", 1)), {"id": [*"AB"], "geometry": zones}, crs=3857
    )
    assert solve(problem).average_km == pytest.approx(80)


@pytest.mark.parametrize(("length", "factor"), [(69.17, 1.609344), (111_319, 0.001)])
def test_a_length_in_another_unit_is_told_its_factor(length, factor, warnings):
    lines = {**TRACK, "from_id": [1], "to_id": [2], "length_km": [length]}
    problem = read_problem(lines, trips((1, 2, 5)), crs=4326, length_factor=factor)
    assert arcs(problem, "length_km")["12"] == pytest.approx(111.32, rel=1e-3)
    assert not warnings()
    read_problem(lines, trips((1, 2, 5)), crs=4326)
    assert f"“Length factor” to {factor}." in warnings()


def test_without_geometry_the_fields_name_gives_the_unit_away(warnings):
    lines = pd.DataFrame(LINES).rename(columns={"length_km": "LenMiles", "capacity": "cap (Mt)"})
    read_problem(lines, trips((1, 2, 5)), columns={"length_km": "LenMiles", "capacity": "cap (Mt)"})
    assert "If it is in miles" in warnings()
    assert "set “Capacity factor”" in warnings()


def test_a_backward_cost_below_zero_shuts_its_direction(caplog):
    lines = {**LINES, "cost": [-1, 4], "reverse_cost": [10, None]}
    with pytest.raises(InputError, match=r"pgRouting.*backward_cost"):
        read_problem(lines, trips((2, 3, 5)))
    problem = read_problem(lines, trips((2, 3, 5)), columns={"backward_cost": "reverse_cost"})
    assert arcs(problem, "cost") == {"21": 10, "23": 4, "32": 4}


@pytest.mark.parametrize("name", ["backward_c", "capacity_back", "cap_bwd"])
def test_a_backward_capacity_that_is_not_used_is_pointed_out(name, warnings):
    read_problem({**LINES, name: [0, 0]}, trips((1, 2, 5)))
    assert f"“{name}” is not used, so “capacity” holds for both" in warnings()


@pytest.mark.parametrize(
    ("settings", "label"),
    [
        ({"value_forward": "yes"}, "Value for forward direction"),
        ({"split_crossings": True}, "Connect lines that cross"),
        ({"max_snap_distance": 5}, "Greatest distance"),
        ({"capacity_factor": 2, "columns": {"capacity": None}}, "Capacity factor"),
    ],
)
def test_a_setting_with_no_effect_is_pointed_out(settings, label, warnings):
    read_problem(LINES, trips((1, 2, 5)), **settings)
    assert warnings().startswith(f"“{label}")
    assert "no effect" in warnings()


@pytest.mark.parametrize(
    ("text", "capacity"),
    [('92.5,"15,000"', 15000), ("92,5;15.000", 15000), ("92.5;15.000", 15)],
)
def test_a_lines_other_columns_settle_its_decimal_mark(text, capacity, tmp_path):
    mark = ";" if ";" in text else ","
    header = mark.join(["from_id", "to_id", "length_km", "capacity\n1", "2", text])
    (path := tmp_path / "lines.csv").write_text(header + "\n")
    assert arcs(read_problem(path, trips((1, 2, 5))), "capacity")["12"] == capacity


@pytest.mark.parametrize("axes", [("Lng", "Lat"), ("stop_lon", "stop_lat"), ("经度", "纬度")])
def test_stations_may_be_a_table_of_degrees_with_decimal_commas(axes):
    stations = {"id": [*"AB"], axes[0]: ["0,000", "0,500"], axes[1]: ["0,001", "0"]}
    plan = solve(read_problem(TRACK, trips(("A", "B", 1)), stations, crs=4326))
    assert plan.average_km == pytest.approx(55.66, abs=0.01)


def test_the_demand_may_be_filtered_even_where_other_rows_are_unsound(caplog):
    demand = trips((1, 2, "?", 2022), (1, 2, 7, 2023), (2, 3, 1, 2024), columns="o d t year")
    assert (
        read_problem(LINES, demand, demand_filter={"Year": [2023, "2024"]}).demand.volume.sum() == 8
    )
    with pytest.raises(InputError, match=r"matches none of the 3 rows.*year = 2022"):
        read_problem(LINES, demand, demand_filter={"year": 1999})


def test_a_footnote_does_not_widen_every_id():
    note = "Figures are provisional " * 400
    stations = {"id": [1, 2, 3, note], "name": ["a", "b", "c", note]}
    demand = trips((1, 2, 5), (note + "1", 2, 1), (note + "2", 2, 2))
    problem = read_problem(LINES, demand, stations, unknown_stations="leave_out")
    assert problem.demand.origin_id.itemsize == 4
    assert problem.network.node_name.itemsize <= 4 * 200
    assert shipments(solve(problem)).columns["demand"].tolist() == [5, 1, 2]
