"""What an expert would see at a glance, and the order in which a run says it."""

import numpy as np
import pytest
from pyproj import Transformer

from rffa.core import InputError, check_network, read_problem, sample, solve, summary
from rffa.core.checks.warning_order import holding_warnings
from rffa.core.text import ALL_TONNES, log, warn

DEMAND = {"origin": ["A", "A"], "destination": ["B", "C"], "volume": [3e6, 1e6]}
STATIONS = {"id": ["A", "B", "C"], "lon": [10, 11, 12], "lat": [50, 50, 50]}
WHOLE = ["LINESTRING(10 50, 11 50)", "LINESTRING(11 50, 12 50)"]
BROKEN = ["LINESTRING(10 50, 11 50)", "LINESTRING(11.01 50, 12 50)"]


def track(**columns):
    return {"from_id": ["A", "B"], "to_id": ["B", "C"], "length_km": [72, 72], **columns}


@pytest.fixture
def said(caplog):
    def read(lines, demand=DEMAND, stations=None, function=read_problem, **settings):
        caplog.clear()
        function(lines, demand, stations, **{"crs": 4326, "default_capacity": 1e9, **settings})
        return " ".join(r.getMessage() for r in caplog.records if r.levelname == "WARNING")

    return read


@pytest.mark.parametrize("name", ["china", "railway"])
def test_the_samples_get_no_advice(name, caplog):
    tables = sample(name)
    with holding_warnings() as held:
        if name == "china":
            read_problem(tables.lines, tables.demand, tables.stations)
        else:
            columns = {"system": "gauge", "commodity": "commodity"}
            freight = {"train_load": 3000, "capacity_factor": 365, "transfer_cost": 100}
            read_problem(tables.lines, tables.demand, tables.stations, columns=columns, **freight)
    assert [each.text for each in held.ranked if each.tonnes == ALL_TONNES or each.mend] == []


@pytest.mark.parametrize(
    ("header", "capacity", "advice"),
    [
        ("cap", 12, "trains a day, set “Capacity factor” to 365, and “Train load” to the net"),
        ("cap (Mt)", 12, "has 12. If they are in million tonnes, set “Capacity factor” to 1000000"),
        ("cap_kt", 12e3, "000. If they are in thousand tonnes, set “Capacity factor” to 1000."),
        ("cap", 4e3, "trains a year, set “Capacity factor” to 1, and “Train load”"),
        ("cap_daily", 33e3, "000. If they are in tonnes a day, set “Capacity factor” to 365."),
    ],
)
def test_the_unit_of_the_capacities_is_named(header, capacity, advice, said):
    lines, columns = track(**{header: [capacity] * 2}), {"capacity": header}
    assert advice in said(lines, columns=columns)
    assert "another unit" in said(lines, columns=columns, function=check_network)


def test_the_advised_train_load_and_factor_end_the_warning(said):
    lines = track(capacity=[12, 12])
    tonnes = float(said(lines).split("such as ")[1].split(".")[0])
    assert "trains a day, set “Capacity factor” to 365." in said(lines, train_load=tonnes)
    assert said(lines, train_load=tonnes, capacity_factor=365) == ""
    assert solve(read_problem(lines, DEMAND, train_load=tonnes, capacity_factor=365)).overload == 0


def test_a_mere_shortage_or_one_tight_line_is_no_wrong_unit(said):
    assert said(track(capacity=[1e6, 1e6])) == ""
    assert said(track(capacity=[1e9, 10])) == ""


def test_a_capacity_of_one_everywhere_is_called_no_real_one(said):
    assert "“capacity” is 1 on every line" in said(track(capacity=[1, 1]))


def test_a_demand_in_thousands_is_pointed_out():
    tables = sample()
    with holding_warnings() as held:
        read_problem(tables.lines, tables.demand, tables.stations, demand_factor=0.001)
    assert "set “Demand factor” to 1000" in held.ranked[0].text


def test_a_plan_that_makes_no_sense_has_no_proof_and_no_advice_to_leave_demand():
    words = summary(solve(read_problem(track(capacity=[12, 12]), DEMAND)))
    assert "the demand's unit and period" in words
    assert not {"proved", "(SHORTAGE=1)."} & {*words.split()}


@pytest.mark.parametrize("ends", ["NODE1 NODE2", "source target", "a_node b_node", "von nach"])
def test_end_ids_are_advised_only_with_what_they_would_connect(ends, said):
    start, end = ends.split()
    fields = {start: ["A", "B"], end: ["B", "C"], "km": [73, 73]}
    advice = said({"geometry": BROKEN, **fields}, stations=STATIONS)
    assert f"“{end}” as “To-node field”, “km” as “Length field (km)”" in advice
    assert "would connect 1 million t" in advice
    assert "1 pieces of the network's 2" in said(
        {"geometry": BROKEN, **fields}, None, function=check_network
    )
    assert said({"geometry": WHOLE, **fields}, stations=STATIONS) == ""
    useless = {**fields, start: ["A", "X"]}
    assert "end ids" not in said({"geometry": BROKEN, **useless}, stations=STATIONS)


def test_stations_that_geometry_puts_at_one_node_count_apart_with_end_ids(said):
    lines = {"geometry": [WHOLE[0], None], "source": [*"AA"], "target": [*"BC"], "km": [73, 9]}
    stations = {"id": [*"ABCD"], "lon": [10, 11, None, 10], "lat": [50, 50, None, 50.01]}
    assert "would connect 1 million t" in said(lines, stations=stations)


def test_true_lengths_beside_straight_lines_are_pointed_out(said):
    advice = said({"geometry": WHOLE, "extensao": [90, 89]}, stations=STATIONS)
    assert "“extensao” makes them 25% longer" in advice


def test_a_backward_capacity_is_advised_if_it_differs(said):
    back = {"origin": ["C"], "destination": ["A"], "volume": [7]}
    assert "would connect 7 t" in said(track(capacity=[9, 0], cap_back=[9, 9]), back)
    assert "differ on 1 lines" in said(track(capacity=[9, 8], cap_back=[9, 9]), back)
    assert said(track(capacity=[9, 9], cap_back=[9, 9]), back) == ""


def test_a_wider_snap_distance_is_advised_for_stations_with_freight(said):
    stations = {**STATIONS, "lat": [50, 50, 50.06]}
    advice = said({"geometry": WHOLE}, stations=stations)
    assert "1 million t start or end at stations that are too far from the lines: C." in advice
    assert "to 7000." in advice
    assert said({"geometry": WHOLE}, stations=stations, max_snap_distance=7000) == ""


def test_gauges_are_known_by_their_values_with_the_tonnes_that_cross(said):
    assert "1 million t have no route on one gauge" in said(track(system=["1000", "1,6 m"]))
    assert "on one gauge" not in said(track(system=["1000;1600", "1600"]))
    assert said(track(system=["25 kV", "3 kV"])) == ""


def test_a_direction_and_a_commodity_are_pointed_out(said):
    assert "“oneway” looks like a direction (“yes” × 1)" in said(track(oneway=["yes", None]))
    assert said(track(oneway=["no", "no"])) == ""
    goods = {**DEMAND, "product": ["ore", "fuel"]}
    advice = said(track(capacity=[4e3, 4e3]), goods, train_load=3000)
    assert "Its 2 commodities now all run in trains of 3,000 t" in advice


@pytest.mark.parametrize(("length", "factor"), [(75e3, "0.001"), (246e3, "0.0003048")])
def test_undrawn_lengths_are_checked_against_their_stations(length, factor, said):
    lines = track(length_km=[length] * 2)
    assert f"set “Length factor” to {factor}" in said(lines, stations=STATIONS)
    assert said(lines, stations=STATIONS, length_factor=float(factor)) == ""


def test_absurd_lengths_are_noticed_with_no_positions(said):
    lines = {"from_id": [*"ABCDEF"], "to_id": [*"BCDEFG"], "length_km": [8000] * 6}
    assert "A typical line is 8,000 km long" in said(lines)


@pytest.mark.parametrize("ends", [{}, {"from_id": ["A", "B"], "to_id": ["B", "C"]}])
def test_swapped_coordinates_are_named(ends, caplog):
    swapped = {**STATIONS, "lon": STATIONS["lat"], "lat": STATIONS["lon"]}
    try:
        check_network({"geometry": WHOLE, **ends}, None, swapped, crs=4326)
    except InputError as error:
        log.warning(str(error))
    assert "meet only if x and y are swapped" in caplog.text


def test_latitudes_beyond_the_pole_are_called_swapped():
    china = {**STATIONS, "lon": [30, 31, 32], "lat": [114, 115, 116]}
    with pytest.raises(InputError, match="longitudes and latitudes seem to be swapped"):
        read_problem({"geometry": WHOLE}, DEMAND, china, crs=4326)


def test_stations_in_the_wrong_crs_are_named(said):
    geopandas = pytest.importorskip("geopandas")
    x, y = Transformer.from_crs(4326, 25832, always_xy=True).transform([10, 11, 12], [50] * 3)
    lines = geopandas.GeoDataFrame(geometry=geopandas.GeoSeries.from_wkt(WHOLE, crs=4326))

    def stations(x, crs):
        return geopandas.GeoDataFrame(
            {"id": [*"ABC"]}, geometry=geopandas.points_from_xy(x, y), crs=crs
        )

    def check(x, crs):
        return said(lines.to_crs(25832), None, stations(x, crs), check_network)

    assert "lies on the lines if it is in ETRS89 / UTM zone 32N" in check(x, 25833)
    assert "km from the nearest line. Check the CRS" in check(np.add(x, 1e6), 25833)
    assert check(x, 25832) == ""


@pytest.mark.parametrize(
    ("written", "known"),
    [("Kigoma", "Kigoma Central Station"), ("Dodomma", "Dodoma"), ("北京", "北京西")],
)
def test_an_unknown_station_gets_the_nearest_names(written, known):
    lines = track(from_id=[known, "B"])
    with pytest.raises(InputError, match=rf"“{written}” \(perhaps “{known}”\), “Mwanza”;"):
        read_problem(
            lines, {"origin": [written, "Mwanza"], "destination": [*"BC"], "volume": [1, 1]}
        )


def test_pairs_with_no_path_are_named_once_for_all_their_commodities():
    demand = {"origin": [*"AAA"], "destination": [*"CCB"], "volume": [1, 2, 4], "kind": [*"xyx"]}
    problem = read_problem(track(capacity=[9, 0]), demand, columns={"commodity": "kind"})
    assert "Pairs with no path: 1, with 3 t. The largest: A → C." in summary(solve(problem))


def test_a_log_has_few_warnings_in_order_of_harm_and_ends_with_its_verdict(caplog):
    caplog.set_level("INFO", "rffa")
    problem = read_problem(track(), DEMAND, default_capacity=1e9)
    caplog.clear()
    with holding_warnings() as held:
        for number in range(6):
            log.warning("small %d", number)
        warn("trifle", 5, "Mend the trifle")
        warn("ids", 1e6, "Choose ids")
        warn("unit", ALL_TONNES, "Set the unit")
        held.tell_serious(problem)
        assert caplog.messages == ["unit", "ids"]
        warn("overload", 3e6)
        held.conclude()
    warnings = [r.getMessage() for r in caplog.records if r.levelname == "WARNING"]
    assert warnings[:4] == ["unit", "ids", "overload", "small 0"]
    assert warnings[4:] == [
        "Further warnings (6) follow here, and are listed in the report.",
        "Verdict: do not use this result yet. (1) Set the unit: 4 million t at stake."
        " (2) Choose ids: 1 million t at stake.",
    ]
    assert caplog.messages[-2:] == ["• trifle", warnings[-1]]


def test_held_warnings_are_told_before_an_error(caplog):
    def fail():
        with holding_warnings():
            log.warning("perhaps the cause")
            raise InputError("no")

    with pytest.raises(InputError):
        fail()
    assert caplog.messages == ["perhaps the cause"]
