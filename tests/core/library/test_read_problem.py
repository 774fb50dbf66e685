"""Problems from DataFrames, dicts and files."""

from decimal import Decimal

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import pytest
import shapely
from pyproj import CRS

from rffa.core import InputError, flows, read_problem, shipments, solve

LINES = {
    "from_id": ["A", "B", "A", "C"],
    "to_id": ["B", "D", "C", "D"],
    "length_km": [100, 100, 130, 130],
    "capacity": [500, 100, 500, 500],
}
DEMAND = {"origin": ["A", "B"], "destination": ["D", "D"], "volume": [80, 60]}
XY = {"A": (0, 0), "B": (1, 0), "C": (1, -0.6), "D": (2, 0)}
SHAPES = [shapely.LineString([XY[a], XY[b]]) for a, b in zip(LINES["from_id"], LINES["to_id"])]
STATIONS = {"id": list(XY), "geometry": [shapely.Point(xy) for xy in XY.values()]}


def arcs(problem, column="capacity"):
    network = problem.network
    ends = zip(network.node_id[network.tail], network.node_id[network.head])
    return dict(zip(map("".join, ends), getattr(network, column).tolist()))


def pairs(problem):
    demand = problem.demand
    return dict(zip(map("".join, zip(demand.origin_id, demand.dest_id)), demand.volume.tolist()))


def in_csv(table, path):
    pd.DataFrame(table).to_csv(path, index=False)
    return str(path)


def in_untidy_csv(table, path):
    text = pd.DataFrame(table).rename(columns=str.upper).to_csv(sep=";", index=False)
    path.write_text(f"Freight, 2024\n\n{text}\nSource: a survey\n", "utf-16")
    return path


def in_csv_with_unnamed_columns(table, path):
    pd.DataFrame({**table, "": "checked"}).to_csv(path)
    return path


def in_xlsx(table, path):
    with pd.ExcelWriter(path.with_suffix(".xlsx")) as book:
        pd.DataFrame({"about": ["x"]}).to_excel(book, sheet_name="notes")
        pd.DataFrame(table).to_excel(book, sheet_name="data", index=False)
    return path.with_suffix(".xlsx"), "data"


FORMS = {
    "dict": lambda table, _: table,
    "arrays": lambda table, _: {name: np.array(column) for name, column in table.items()},
    "frame": lambda table, _: pd.DataFrame(table),
    "nullable": lambda table, _: pd.DataFrame(table).convert_dtypes(),
    "categorical": lambda table, _: pd.DataFrame(table).astype("category"),
    "text": lambda table, _: pd.DataFrame(table).astype(str),
    "reversed": lambda table, _: pd.DataFrame(table)[::-1],
    "labelled": lambda table, _: pd.DataFrame(table).rename(index=lambda at: f"r{at}"),
    "ends as index": lambda table, _: pd.DataFrame(table).set_index(list(table)[:2]),
    "csv": in_csv,
    "untidy csv": in_untidy_csv,
    "unnamed columns": in_csv_with_unnamed_columns,
    "xlsx": in_xlsx,
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_every_form_of_table_gives_the_same_problem(form, tmp_path, warnings):
    problem = read_problem(form(LINES, tmp_path / "l.csv"), form(DEMAND, tmp_path / "d.csv"))
    one_way = {"AB": 500, "BD": 100, "AC": 500, "CD": 500}
    assert arcs(problem) == {**one_way, **{ends[::-1]: t for ends, t in one_way.items()}}
    assert arcs(problem, "length_km")["DC"] == 130
    assert pairs(problem) == {"AD": 80, "BD": 60}
    assert not warnings()


@pytest.mark.parametrize(
    "reshape",
    [
        lambda frame: frame.groupby(["origin", "destination"]).volume.sum(),
        lambda frame: frame.pivot(index="origin", columns="destination", values="volume"),
        lambda frame: frame.pivot(index="destination", columns="origin", values="volume"),
        lambda frame: frame.pivot_table("volume", "origin", "destination", "sum", margins=True),
        lambda _: pd.DataFrame([[0, 5, 80], [0, 0, 60], [0, 0, 0]]),
        lambda frame: frame.assign(volume=[Decimal("80.000"), Decimal(60), Decimal(5)]),
        lambda frame: frame.astype({"origin": "float32"}),
    ],
)
def test_demand_may_be_grouped_or_a_matrix(reshape):
    lines = {"from_id": [0, 1], "to_id": [1, 2], "length_km": [5, 5]}
    frame = pd.DataFrame({"origin": [0, 1, 0], "destination": [2, 2, 1], "volume": [80, 60, 5]})
    assert pairs(read_problem(lines, reshape(frame))) == {"02": 80, "12": 60, "01": 5}


@pytest.mark.parametrize("nothing", [None, np.nan, np.float32("nan"), pd.NA, pd.NaT, ""])
def test_missing_values_are_reported_and_no_tonne_is_lost(nothing, warnings):
    lines = {**LINES, "capacity": [500, nothing, 500, 500]}
    demand = {
        "origin": ["A", "B", nothing, "C", "Z"],
        "destination": ["D", "D", "D", "C", "A"],
        "volume": [80, nothing, 7, 3, 2],
    }
    problem = read_problem(lines, pd.DataFrame(demand, dtype=object), unknown_stations="leave_out")
    table = pd.DataFrame(shipments(solve(problem)).columns)
    tonnes = table.groupby("status").demand.sum().to_dict()
    assert tonnes == {"served": 80, "unknown_station": 9, "same_station": 3}
    assert arcs(problem)["BD"] == np.inf
    for words in (
        "empty capacity are unlimited: features 1 of “lines”",
        "Empty volumes are taken as 0: 1 in all, the first in row 1 of demand",
        "Unknown stations in the demand (2)",
        "3 t start and end at one node",
    ):
        assert words in warnings()


@pytest.mark.parametrize(
    ("index", "line_id", "place"),
    [
        ([40, 30, 20, 10], 30, "row 30 of lines"),
        ([0, 1, 0, 1], 1, r"row 1 \(position 1\) of lines"),
        ([*"pqrs"], 1, r"row 'q' \(position 1\) of lines"),
    ],
)
def test_rows_go_by_the_index_where_it_can_be_a_line_id(index, line_id, place):
    lines = pd.DataFrame(LINES, index)
    assert arcs(read_problem(lines, DEMAND), "line_id")["BD"] == line_id
    with pytest.raises(InputError, match=f"“capacity” is -1.0 in {place}"):
        read_problem(lines.assign(capacity=[1, -1, 1, 1]), DEMAND)


def test_rows_of_a_file_go_by_their_number(tmp_path):
    assert arcs(read_problem(in_csv(LINES, tmp_path / "l.csv"), DEMAND), "line_id")["BD"] == 3
    wrong = in_csv({**LINES, "length_km": [1, "far", 1, 1]}, tmp_path / "l.csv")
    with pytest.raises(InputError, match=r'In row 3 of l\.csv, length_km is "far"'):
        read_problem(wrong, DEMAND)


def test_columns_may_be_chosen_and_stations_called_by_name():
    lines = dict(zip(("u", "v", "km", "t"), LINES.values()), cost=[9e9] * 4)
    stations = pd.DataFrame({"crs": [*"ABD"], "label": ["Alder", "Birch", "Dogwood"]})
    demand = {"a;b": ["alder", "Birch"], "b": ["Dogwood"] * 2, 2024: [80, 60], "fee": [7, None]}
    chosen = {"from_id": "u", "to_id": "v", "length_km": "km", "capacity": "t", "cost": None}
    chosen |= {"station_id": "crs", "station_name": "label"}
    chosen |= {"origin": "a;b", "destination": "b", "volume": 2024, "price": "fee"}
    problem = read_problem(lines, demand, stations, columns=chosen, default_price=900)
    assert solve(problem).objective == 26_800
    assert problem.demand.price.tolist() == [7, 900]


def test_settings_are_the_toolboxs():
    lines = {**LINES, "capacity": ["1.500", None, "2", "2"], "direction": [True, False, 0, 0]}
    ways = {"value_forward": True, "value_backward": 0, "value_both": False}
    factors = {"capacity_factor": 2, "default_capacity": 7, "demand_factor": 0.5}
    problem = read_problem(lines, DEMAND, decimal_mark=",", **ways, **factors)
    assert arcs(problem) == {"AB": 3000, "BD": 14, "DB": 14, "CA": 4, "DC": 4}
    assert pairs(problem) == {"AD": 40, "BD": 30}
    assert set(arcs(read_problem(LINES, DEMAND, default_direction="forward"))) == {
        *("AB", "BD", "AC", "CD")
    }


def test_a_capacity_column_that_is_not_found_is_not_passed_over_in_silence(warnings):
    lines = pd.DataFrame(LINES).rename(columns={"capacity": "limit"})
    read_problem(lines, DEMAND, columns={"capacity": None})
    assert not warnings()
    read_problem(lines, DEMAND)
    assert "Lines are unlimited" in warnings()


@pytest.mark.parametrize("encode", [list, shapely.to_wkt, shapely.to_wkb, shapely.force_3d])
def test_lines_connect_by_geometry_and_are_measured(encode):
    lines = {"geometry": encode(SHAPES), "capacity": LINES["capacity"]}
    plan = solve(read_problem(lines, DEMAND, STATIONS, crs=4326))
    assert arcs(plan.problem, "length_km")["AB"] == pytest.approx(111.319, abs=1e-3)
    assert CRS(flows(plan).shapes.crs).to_epsg() == 4326
    assert plan.volume.sum() == 80 + 80 + 60


def test_a_tables_own_crs_comes_before_the_one_given():
    lines = gpd.GeoDataFrame({"track": SHAPES}, geometry="track", crs=4326).to_crs(3857)
    problem = read_problem(lines, DEMAND, STATIONS, crs="EPSG:4326")
    assert CRS(problem.network.shapes.crs).to_epsg() == 3857
    assert problem.stations.x == pytest.approx([0, 111_319.49, 111_319.49, 222_638.98])


@pytest.mark.parametrize(("axes", "epsg"), [(("Longitude", "Latitude"), 4326), ("xy", 3857)])
def test_lines_without_geometry_are_drawn_between_their_stations(axes, epsg):
    stations = {"id": [*XY, "E"], **dict(zip(axes, zip(*XY.values(), (None, 0))))}
    network = read_problem(LINES, DEMAND, stations, crs=3857).network
    assert CRS(network.shapes.crs).to_epsg() == epsg
    assert dict(zip(network.node_id[:4], map(tuple, network.node_xy))) == XY


def without(table, name):
    return {key: column for key, column in table.items() if key != name}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"lines": without(LINES, "to_id")}, r'needs from_id and to_id.*“capacity”.*\{"from_id"'),
        (
            {"lines": without(LINES, "length_km")},
            "neither a length nor a geometry.*are in length_km",
        ),
        ({"lines": {**LINES, "capacity": [1]}}, "differ in length: .* “capacity” has 1"),
        ({"lines": {**LINES, "capacity": 5}}, "“capacity” of the lines is 5. Give a list"),
        ({"lines": {**LINES, "capacity": [1, np.inf, 1, 1]}}, "row 1 of lines.*or empty it"),
        ({"lines": {**LINES, "wkt": ["", "LINE", "", ""]}}, "row 1 of lines, the geometry is “LI"),
        ({"lines": {"geometry": ["LINESTRING(0 0, 900 0)"]}}, "no CRS.*the argument crs"),
        ({"lines": pd.DataFrame(LINES)[:0]}, "“lines” has no rows"),
        ({"lines": pd.DataFrame(LINES).iloc[:, [0, 1, 2, 3, 3]]}, "one column “capacity”"),
        ({"lines": [LINES]}, "type list. Give a pandas DataFrame"),
        ({"lines": "nowhere.csv"}, r"no file nowhere\.csv"),
        ({"stations": {"size": [1]}}, "“stations” needs station_id. It has: “size”"),
        ({"stations": STATIONS, "columns": {"x": "id"}}, "needs x and y"),
        ({"demand": without(DEMAND, "volume")}, "holds the volumes.*Choose with columns="),
        ({"demand": {**DEMAND, "volume": [1, -2]}}, "In row 1 of demand, volume is -2"),
        ({"demand": {**DEMAND, "volume": [True, False]}}, 'volume is "True", which is not a'),
        ({"demand": {**DEMAND, "volume": ["1.234", "2"]}}, 'may be 1.234 or 1234.*decimal_mark="'),
        ({"demand": {**DEMAND, "origin": ["A", "Z"]}}, '“Z”; first in row 1 .*="leave_out"'),
        ({"demand": pd.DataFrame(DEMAND).pivot(columns="origin")}, "headers of several levels"),
        ({"columns": {"capacity": "t"}}, "“lines” must have exactly one column “t”. It has"),
        ({"columns": {"km": "length_km"}}, "the key 'km'; its keys are from_id"),
        ({"crs": "EPSG:0"}, "crs is 'EPSG:0'"),
        ({"demand_factor": -1}, "demand_factor is -1"),
        ({"default_capacity": "5"}, "default_capacity is '5'"),
        ({"unknown_stations": 1}, "must be 'stop' or 'leave_out'"),
    ],
)
def test_errors_name_the_cause_and_the_way_out(changes, message):
    with pytest.raises(InputError, match=message):
        read_problem(**{"lines": LINES, "demand": DEMAND, **changes})


def test_errors_about_files_name_the_way_out(tmp_path):
    book, _ = in_xlsx(LINES, tmp_path / "l")
    (tmp_path / "l.gpkg").touch()
    (tmp_path / "empty.csv").touch()
    for lines, demand, message in [
        ((book, "rail"), DEMAND, r'no sheet or matrix "rail".*\(path, sheet\)'),
        (tmp_path / "l.gpkg", DEMAND, r"l\.gpkg cannot be read"),
        (tmp_path / "empty.csv", DEMAND, r"empty\.csv is empty"),
        (LINES, in_csv(without(DEMAND, "origin"), tmp_path / "d.csv"), 'is columns={"origin"'),
    ]:
        with pytest.raises(InputError, match=message):
            read_problem(lines, demand)


def drawn_lines():
    return gpd.GeoDataFrame(LINES, geometry=SHAPES, crs=4326)


def test_a_geopackage_gives_each_table_by_its_name_or_its_geometry(tmp_path):
    path = tmp_path / "rail.gpkg"
    drawn_lines().to_crs(3857).to_file(path, layer="track")
    gpd.GeoDataFrame(STATIONS, crs=4326).to_file(path, layer="yards")
    pyogrio.write_dataframe(pd.DataFrame(DEMAND), path, layer="od")
    for lines in (path, (path, "Track"), f"{path}|layername=track"):
        plan = solve(read_problem(lines, path, path))
        assert plan.objective == 26_800
        assert arcs(plan.problem, "line_id")["BD"] == 2  # as in QGIS
        assert flows(plan).to_geopandas().crs.to_epsg() == 3857
    drawn_lines().to_file(path, layer="planned")
    with pytest.raises(InputError, match=r"layers track, yards, .*\(path, layer\)"):
        read_problem(path, DEMAND)
    with pytest.raises(InputError, match="has the layers"):
        read_problem((path, "lines"), DEMAND)


def test_a_geopackages_key_may_hold_the_station_ids(tmp_path):
    stations = gpd.GeoDataFrame({**STATIONS, "id": [10, 20, 30, 40]}, crs=4326)
    stations.to_file(tmp_path / "s.gpkg", layer_options={"FID": "id"})
    demand = {"origin": [10], "destination": [40], "volume": [5]}
    problem = read_problem({"geometry": SHAPES}, demand, tmp_path / "s.gpkg", crs=4326)
    assert pairs(problem) == {"1040": 5}


def test_a_shapefile_keeps_its_names_and_takes_the_given_crs_if_it_has_none(tmp_path):
    lines = drawn_lines().replace("A", "São Luís").assign(capacity=[500, None, -5, 500])
    lines.to_crs(3857).to_file(tmp_path / "l.shp", encoding="cp1252")
    (tmp_path / "l.prj").unlink()
    demand = {**DEMAND, "origin": ["São Luís", "B"]}
    with pytest.raises(InputError, match=r"-5.0 in feature 2 of l\.shp"):
        read_problem(tmp_path / "l.shp", demand, crs=3857)
    problem = read_problem(tmp_path / "l.shp", demand, crs=3857, columns={"capacity": None})
    assert pairs(problem) == {"São LuísD": 80, "BD": 60}
    assert CRS(problem.network.shapes.crs).to_epsg() == 3857


@pytest.mark.parametrize(
    "flags", [[False, False, True, False], np.arange(4) == 2, [0, None, 1, 0.0], iter([0, 0, 1, 0])]
)
def test_closed_lines_are_shut_and_still_count_in_the_default_price(flags):
    problem = read_problem(LINES, DEMAND, closed=flags)
    assert set(arcs(problem)) == {"AB", "BA", "BD", "DB", "CD", "DC"}
    assert problem.unserved_price.tolist() == [920, 920]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ([2], "1 flags, and “lines” 4 rows"),
        ([0, 1, 2, 3], "closed is 2 for row 2 of lines"),
        (["shut"] * 4, "closed is 'shut' for row 0"),
        ("from_id = 'A'", "True or False for each line"),
        (True, "True or False for each line"),
        (pd.Series([True, False, False, False])[::-1], "another index"),
    ],
)
def test_what_is_not_a_flag_for_each_line_is_refused(flags, message):
    with pytest.raises(InputError, match=message):
        read_problem(pd.DataFrame(LINES), DEMAND, closed=flags)
