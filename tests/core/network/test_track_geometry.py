"""The tracks that a station reaches, and the turns between lines."""

import numpy as np
import pytest
from drawing import METRES, build, km, layer, line, stations

from rffa.core import InputError, check_network, gravity_demand, read_problem, solve

DOUBLE = [line(0, 0, 200, 2, 39_800, 2, 40_000, 0), line(0, 0, 200, -2, 39_800, -2, 40_000, 0)]


def further(lines, at, **settings):
    """Where a station joins other tracks than its own."""
    built = build(lines, stations(S=at), **settings)
    beside = built.parallel_tracks
    return sorted(built.node_xy[beside.node].round().tolist()) if beside else []


@pytest.mark.parametrize(("radius", "expected"), [(50, 4), (4.1, 4), (3.9, 40), (0, 40)])
def test_stations_reach_both_halves_of_a_double_track(radius, expected):
    built = build(DOUBLE, stations(A=(18_000, 20), B=(22_000, -20)), station_radius=radius)
    assert km(built, "A", "B") == pytest.approx(expected, abs=0.01)
    assert (built.parallel_tracks is None) == (expected == 40)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([line(-900, 0, 10, 0), line(10, 0, 900, 0)], []),
        ([line(-900, 0, 0, 0), line(0, 0, 900, 0)], []),
        ([line(-900, 0, 15, 0, 900, 0), line(15, 0, 900, -200)], []),
        ([line(-900, 0, -10, 0, 0, -4, 12, -1), line(12, -1, 20, -5, 900, 0)], []),
        (
            [line(-900, 0, 30, 0, 900, 0), line(-900, -5, -30, -5, 900, -5), line(-30, -5, 30, 0)],
            [[0, -5], [2, -2]],
        ),
        ([line(-900, 0, 900, 0), line(-900, -4, 0, -4), line(0, -4, 900, -4)], [[0, -4]]),
        ([line(-900, 0, 900, 0), line(-900, -4, -20, -4)], [[-20, -4]]),
        ([line(-900, 0, 900, 0, 900, -8, -900, -8)], [[0, -8]]),
        ([line(-900, 0, 30, 0, 900, 0), line(30, -900, 30, 0, 30, 900)], [[30, 20]]),
    ],
    ids=[
        "continued",
        "continued-there",
        "branch",
        "wavering",
        "crossover",
        "two-features",
        "siding",
        "hairpin",
        "diamond",
    ],
)
def test_each_track_is_joined_once_at_its_nearest_point(lines, expected):
    assert further(lines, (0, 20)) == expected


def test_a_distant_station_joins_a_wavering_line_once():
    x = np.arange(-3000, 3001, 100)
    assert further([line(*np.column_stack([x, 30 * (x % 200 == 0)]).ravel())], (30, 3000)) == []


def test_a_track_with_no_capacity_is_not_joined():
    assert further(layer(DOUBLE, capacity=[5, 0]), (18_000, 20)) == []


def test_a_closure_moves_no_node():
    places = stations(A=(18_000, 20), B=(22_000, -20))
    whole, cut = (build(layer(DOUBLE, closed=[False, shut]), places) for shut in (False, True))
    assert whole.network.node_id.tolist() == cut.network.node_id.tolist()
    assert whole.stations.node.tolist() == cut.stations.node.tolist()
    assert cut.parallel_tracks.station_node.tolist() == [cut.stations.node[1]]
    assert km(cut, "A", "B") == pytest.approx(4, abs=0.01)


def tables(lines, *pairs, **places):
    x, y = zip(*places.values())
    origin, destination = zip(*pairs)
    demand = {"origin": origin, "destination": destination, "volume": [1] * len(pairs)}
    return {"geometry": lines}, demand, {"id": list(places), "x": x, "y": y}


def test_a_station_that_is_only_on_closed_lines_is_named(caplog):
    given = tables(DOUBLE, "AB", A=(18_000, 20), B=(40_000, 0))
    assert (
        "far_station" not in check_network(*given, crs=METRES, closed=[True, False]).columns["kind"]
    )
    assert "no path" not in caplog.text
    found = check_network(*given, crs=METRES, closed=[True, False], station_radius=0)
    said = "Station A is only on closed lines. 1 t to or from it have no path."
    assert said in found.columns["detail"]
    assert "filter the closed ones out" in caplog.text


def test_the_gravity_model_measures_from_every_track():
    lines, _, places = tables(DOUBLE, "AB", A=(18_000, 20), B=(22_000, -20))
    places |= {"production": [9, 0], "attraction": [0, 9]}
    assert gravity_demand(lines, places, crs=METRES).average_km == pytest.approx(4, abs=0.01)
    with pytest.raises(TypeError, match="no bearing"):
        gravity_demand(lines, places, crs=METRES, reversal_cost=5)


def test_through_freight_cannot_cross_at_a_station():
    lines = [line(-20_000, 0, 100, 0), line(-100, -9, 20_000, -9)]
    given = tables(lines, "AS", "SB", "AB", A=(-20_000, 0), S=(0, 20), B=(20_000, -9))
    found = check_network(*given, crs=METRES)
    assert found.columns["detail"][found.columns["kind"] == "unreachable_pair"].tolist() == [
        "1 t from A to B have no path: no open lines lead there."
    ]
    assert any("Stations: 2." in text for text in found.columns["detail"])


def reversals(lines, start, end, crs=METRES, **settings):
    given = tables(lines, "AB", A=start, B=end)
    plan = solve(read_problem(*given, crs=crs, reversal_cost=1e6, station_radius=0, **settings))
    return round(plan.transport_cost / 1e6)


WEST, NORTH = line(-5000, 0, 0, 0), line(0, 0, 0, 5000)


@pytest.mark.parametrize(
    ("lines", "end", "expected"),
    [
        ([WEST, NORTH], (0, 5000), 1),
        ([WEST, line(0, 0, 3000, 3000)], (3000, 3000), 0),
        ([WEST, line(0, 0, 0, 8, 5000, 8)], (5000, 8), 0),
        ([WEST, line(0, 0, 0, 20), line(0, 20, 5000, 20)], (5000, 20), 0),
        ([WEST, line(0, 0, -2, 1), line(-2, 1, 5000, 1)], (5000, 1), 0),
        ([WEST, line(0, 0, 0, 3), line(-900, 3, 0, 3, 5000, 3)], (5000, 3), 0),
        (
            [line(-5000, 0, -8, 0), line(-8, 0, 0, 0), line(0, 0, 0, 6), line(0, 6, 0, 5000)],
            (0, 5000),
            1,
        ),
        (
            [line(-5000, 0, 0, 0, 900, 0), line(0, 0, 30, 4), line(-5000, 4, 30, 4, 900, 4)],
            (-4000, 4),
            1,
        ),
    ],
    ids=["corner", "bend", "kink", "jog", "overshoot", "connector", "short-corner", "crossover"],
)
def test_a_real_turn_counts_once_and_a_kink_not_at_all(lines, end, expected):
    assert reversals(lines, (-5000, 0), end) == expected


def test_turns_are_measured_on_the_ground():
    """At 70° north, 45° on the map is 71° on the ground."""
    lines = [line(9, 70, 10, 70), line(10, 70, 10.1, 70.1)]
    assert reversals(lines, (9, 70), (10.1, 70.1), "EPSG:4326") == 1
    assert reversals(lines, (9, 70), (10.1, 70.1), "EPSG:4326", max_turn=75) == 0
    with pytest.raises(InputError, match="below 180"):
        reversals(lines, (9, 70), (10.1, 70.1), "EPSG:4326", max_turn=180)


def test_lines_with_no_geometry_turn_for_free_and_are_named(caplog):
    lines = layer([WEST, None], from_=[*"AB"], to=[*"BC"], length=[5, 5])
    tracks = build(lines, reversal_cost=9).tracks
    assert tracks.start_heading == pytest.approx([90, 270, np.nan, np.nan], abs=0.1, nan_ok=True)
    assert "Turns are free on lines with no geometry: features 2" in caplog.text
