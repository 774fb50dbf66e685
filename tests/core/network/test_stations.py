"""Placing stations, and finding them from the demand."""

import numpy as np
import pytest
from drawing import build, km, layer, line, stations

from rffa.core import InputError, solve
from rffa.core.analysis.results import shipments
from rffa.core.analysis.summary import balance
from rffa.core.demand.pairs import build_problem
from rffa.core.io.od.rows import DemandRows
from rffa.core.model.settings import DemandSettings

MAIN = line(0, 0, 20000, 0)


def problem_of(built, *rows, price=None, **settings):
    origin, destination, volume = zip(*rows)
    prices = np.array(price or [np.nan] * len(rows))
    table = DemandRows(origin, destination, np.array(volume, float), prices, "row {}".format)
    return build_problem(built, table, DemandSettings(**settings))


def named(ids, names):
    wkts = [f"POINT({1000 * n} 0)" for n in range(len(ids))]
    return build([MAIN], layer(wkts, name="stations", station_id=ids, station_name=names))


@pytest.mark.parametrize(
    "place",
    [
        (7000, 300),
        "MULTIPOINT((7000 10))",
        "POINT Z (7000 10 55)",
        "POLYGON((6000 100, 8000 100, 8000 900, 6000 900, 6000 100))",
    ],
)
def test_a_station_splits_the_line_at_the_nearest_point(place):
    assert km(build([MAIN], stations(A=(0, 0), B=place)), "A", "B") == pytest.approx(7)


def test_nearest_means_on_the_ground_not_in_degrees():
    lines = layer([line(0.02, 69, 0.02, 71), line(-1, 70.01, 0.01, 70.01)], "EPSG:4326")
    built = build(lines, stations("EPSG:4326", A=(0, 70)))
    assert built.station_features.metres[0] == pytest.approx(764, abs=2)


def test_the_main_network_is_preferred_to_a_stray_fragment(caplog):
    stops = stations(A=(0, 0), B=(5000, 290), C=(9000, 8000))
    built = build([MAIN, line(4900, 300, 5100, 300), line(8900, 8000, 9100, 8000)], stops)
    assert (km(built, "A", "B"), km(built, "A", "C")) == (pytest.approx(5), np.inf)
    assert "put on the main network: B." in caplog.text


def test_an_open_line_is_preferred_to_one_with_no_capacity():
    lines = layer([MAIN, line(0, 0, 5000, 100)], capacity=[9, 0])
    assert km(build(lines, stations(A=(0, 0), B=(5000, 100))), "A", "B") == pytest.approx(5)


def test_a_zone_reaches_any_line_within_it():
    zone = "POLYGON((6000 -100, 8000 -100, 8000 30000, 6000 30000, 6000 -100))"
    assert km(build([MAIN], stations(A=(0, 0), B=zone)), "A", "B") == pytest.approx(7, abs=0.01)


def test_a_station_whose_id_is_a_nodes_is_that_node_and_others_snap():
    lines = layer([MAIN], from_=[1], to=[2], length=[40])
    built = build(lines, layer(["POINT(900 50)", "POINT(5000 50)"], station_id=["1.0", "S"]))
    assert km(built, "1", "S") == pytest.approx(10)
    assert built.network.node_count == 3


def test_two_unrelated_numberings_are_refused():
    stops = layer(["POINT(12000 0)", "POINT(9000 0)"], station_id=[1, 2])
    with pytest.raises(InputError, match="numbered separately: 1, 2"):
        build(layer([MAIN], from_=[1], to=[2]), stops)


def test_generated_node_ids_never_take_a_stations():
    ids = build([MAIN], stations(n1=(500, 0), n2=(900, 0))).network.node_id
    assert len(set(ids)) == 4


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        *[(7, "7"), (7.0, "7"), (" 7 ", "7"), ("7.0", "7"), ("007", "7"), (42, "0042")],
        *[("05", "05"), (5, "5"), ("SAO  PAULO", "7"), ("sa\u0303o\u00a0paulo", "7")],
        *[("Pará", "05"), ("Para", "5"), ("北京", "0042"), ("ｚ", "Z"), ("'Z", "Z")],
    ],
)
def test_stations_are_found_as_people_write_them(written, meant):
    built = named([7, "0042", "05", "5", "Z", "end"], ["São Paulo", "北京", "Pará", "Para", "", ""])
    assert problem_of(built, (written, "end", 1)).demand.origin_id[0] == meant


@pytest.mark.parametrize("written", ["005", "PARA", "Twin", "D"])
def test_what_could_mean_two_stations_is_never_guessed(written):
    built = named(["05", "5", "D", "D", "end"], ["Pará", "Para", "Twin", "Twin", ""])
    with pytest.raises(
        InputError, match=rf"several stations .1.: “{written}” \(.+, .+\); first in row 1"
    ):
        problem_of(built, ("5", "end", 1), (written, "end", 1))


def test_a_text_that_is_both_an_id_and_a_name_is_read_as_the_others_are():
    built = named(["1", "2", "3"], ["2", "North", "South"])
    assert list(problem_of(built, ("2", "North", 1), ("South", "North", 1)).demand.origin_id) == [
        "1",
        "3",
    ]
    assert list(problem_of(built, ("2", "1", 1), ("3", "1", 1)).demand.origin_id) == ["2", "3"]


def test_repeated_pairs_add_up_however_they_are_written():
    rows = ("a", "B", 10), ("Alder", "B", 30), ("B", "A", 0)
    demand = problem_of(named(["A", "B"], ["Alder", ""]), *rows, price=[1, 5, 9], factor=2).demand
    assert (list(demand.volume), list(demand.price)) == ([80], [4])


def test_every_tonne_is_accounted_for():
    wkts = [
        "POINT(0 0)",
        "POINT(0 0)",
        "POINT(9000 0)",
        "POINT(0 9000)",
        None,
        "POINT(50 0)",
        "POINT(90 0)",
    ]
    built = build([MAIN], layer(wkts, station_id=["A", "A2", "B", "far", "lost", "D", "D"]))
    rows = [("A", "B", 1), ("A2", "B", 2), ("far", "B", 4), ("B", "lost", 8), ("A", "A2", 16)]
    rows += [("B", "B", 32), ("D", "B", 64), ("nobody", "B", 128), (None, "B", 256)]
    with pytest.raises(InputError, match=r"Unknown stations in the demand \(2\): “nobody”, “”"):
        problem_of(built, *rows)
    plan = solve(problem_of(built, *rows, skip_unknown=True))
    table = shipments(plan).columns
    assert list(zip(table["origin_id"], table["demand"], table["status"])) == [
        *[("A", 1, "served"), ("A2", 2, "served"), ("far", 4, "no_path"), ("B", 8, "no_path")],
        *[("A", 16, "same_station"), ("B", 32, "same_station"), ("D", 64, "ambiguous_station")],
        *[("nobody", 128, "unknown_station"), ("", 256, "unknown_station")],
    ]
    assert balance(plan) == (
        "511 t read = 3 served + 0 unserved + 12 with no path"
        " + 448 with an unknown or ambiguous station + 48 within one station."
    )


def test_a_demand_with_no_stations_to_name_asks_for_them():
    with pytest.raises(InputError, match="No stations are given"):
        problem_of(build(layer([MAIN])), ("A", "B", 1))
