"""What mending each problem of a network would gain, and the tolerance that is advised."""

import logging

import pytest

from rffa.core import check_network, network_report, read_problem, solve
from rffa.core.checks import near_misses

MAIN = (0, 0, 100_000, 0)
# A line that leaves the main one at its start, and stops 30 m short of it 20 km on.
BOW = (0, 0, 0, 10_000, 20_000, 10_000, 20_000, 30)


def sidings(*widths):
    """Each leaves the main line, and ends 500 m on, so many metres beside it."""
    starts = range(50_000, 100_000, 1000)
    return [(x, 0, x + 200, 150, x + 500, 150, x + 500, y) for x, y in zip(starts, widths)]


def inputs(lines, trips=(), **stations):
    """In metres, on the central meridian of a projection that does not shrink them."""
    pairs = (", ".join(f"{x} {y}" for x, y in zip(xy[::2], xy[1::2])) for xy in lines)
    x, y = zip(*stations.values()) if stations else ((), ())
    return {
        "lines": {"geometry": [f"LINESTRING({xy})" for xy in pairs]},
        "demand": dict(zip(("origin", "destination", "volume"), zip(*trips))) or None,
        "stations": {"id": [*stations], "x": x, "y": y} if stations else None,
        "crs": "+proj=tmerc +datum=WGS84",
        "tolerance": 0.01,
        "max_snap_distance": 100,
    }


def ranked(table):
    return table.to_pandas().dropna(subset="rank").sort_values("rank").fillna(0)


def test_gaps_in_a_row_each_get_the_tonnes_that_need_them(caplog):
    lines = [MAIN, (9000, 20, 9000, 4000), (9000, 4010, 9000, 6000), *sidings(15, 40, 90)]
    places = {"A": (0, 0), "B": (9000, 2000), "C": (9000, 6000)}
    with caplog.at_level(logging.INFO, "rffa"):
        table = check_network(**inputs(lines, [("A", "B", 5), ("C", "A", 70)], **places))
    first = ranked(table)
    assert first[["kind", "stranded", "stations"]].values.tolist() == [
        ["near_miss", 75, 2],
        ["near_miss", 70, 1],
    ]
    assert first.track_km.tolist() == pytest.approx([5.97, 1.99], abs=0.01)
    assert "1. Line 1 ends 20 m from line 0, and they do not connect. 75 t with" in caplog.text
    page = network_report(table)
    assert page.index("75 t with no path") < page.index("<svg") < page.index("ends 90 m")


def test_of_two_gaps_that_do_one_job_the_narrower_is_ranked():
    first = ranked(check_network(**inputs([MAIN, (9000, 60, 9000, 900, 20_000, 900, 20_000, 8)])))
    assert first.metres.tolist() == pytest.approx([8], abs=0.01)


def test_a_piece_that_no_gap_connects_is_ranked_by_its_tonnes_or_else_its_stations():
    lines = [MAIN, (0, 9000, 30_000, 9000), (0, -9000, 20_000, -9000)]
    places = {"A": (0, 0), "B": (0, 9000), "C": (9000, 9000), "D": (0, -9000)}
    assert ranked(check_network(**inputs(lines, **places))).stations.tolist() == [2, 1]
    trips = [("A", "D", 7), ("B", "C", 99), ("B", "A", 3)]
    assert ranked(check_network(**inputs(lines, trips, **places))).stranded.tolist() == [7, 3]


def test_the_saving_is_that_of_an_assignment_with_the_gap_closed():
    places = {"A": (0, 0), "B": (18_000, 10_000), "C": (40_000, 0), "D": (2000, 10_000)}
    trips = [("B", "C", 100), ("C", "B", 10), ("D", "A", 1000), ("D", "C", 1)]
    given = inputs([MAIN, BOW], trips, **places)
    before, after = (solve(read_problem(**{**given, "tolerance": m})).tonne_km for m in (0.01, 31))
    (gap,) = ranked(check_network(**given)).itertuples()
    assert (gap.diverted, gap.saved_tkm) == (111, pytest.approx(before - after, rel=1e-3))


def test_a_one_way_line_is_a_short_cut_in_its_own_direction_alone():
    trips, places = [("B", "C", 100), ("C", "B", 10)], {"B": (18_000, 10_000), "C": (40_000, 0)}
    lines = [MAIN, (0, 0, 0, 10_000, 19_000, 10_000), (19_000, 10_000, *BOW[4:])]
    given = inputs(lines, trips, **places)
    given["lines"]["direction"] = ["", "", "F"]
    found = ranked(check_network(**given, value_forward="F"))
    assert found[found.kind == "near_miss"].diverted.tolist() == [100]


def test_a_sample_of_the_stations_stands_for_all(monkeypatch):
    monkeypatch.setattr(near_misses, "_SEARCHED_NODES", 1)
    places = {f"S{n}": (35_000 + 500 * n, 0) for n in range(90)}
    trips = [("B", name, 10) for name in places] + [(name, "B", 10) for name in places]
    (gap,) = ranked(check_network(**inputs([MAIN, BOW], trips, B=BOW[4:6], **places))).itertuples()
    assert gap.diverted == pytest.approx(1800)


def test_without_demand_a_long_way_round_ranks_a_gap():
    (gap,) = ranked(check_network(**inputs([MAIN, BOW, *sidings(5, 50)]))).itertuples()
    assert gap.detour_km == pytest.approx(59.97, abs=0.01)


def branches(*widths):
    return [(1000 * n, -y, 1000 * n, -5000 - n) for n, y in enumerate(widths, start=1)]


@pytest.mark.parametrize(
    ("others", "advised"),
    [
        ([*branches(0.4, 1.5, 2.05), *sidings(12, 20, 45, 70, 99)], 2.1),
        ([*branches(2.05, 85), *sidings(12, 20, 45, 70, 99)], 2.1),
        ([*branches(30), *sidings(5, 12, 20, 28, 35, 45, 70, 99)], 0),
        (branches(20, 40, 60, 80, 99), 20.1),
        (sidings(3, 3, 3), 0),
    ],
)
def test_a_tolerance_is_advised_only_for_gaps_that_stand_apart(others, advised, caplog):
    with caplog.at_level(logging.INFO, "rffa"):
        table = check_network(**inputs([MAIN, *others]))
    assert table.advised_tolerance == advised
    assert ("A tolerance of" in caplog.text) == bool(advised)


def test_the_shut_lines_of_one_corridor_share_a_rank_and_a_line_of_the_log(caplog):
    lines = {"from_id": [*"ABCD"], "to_id": [*"BCDE"], "length_km": [1] * 4}
    demand = {"origin": ["A"], "destination": ["D"], "volume": [9]}
    with caplog.at_level(logging.INFO, "rffa"):
        found = ranked(check_network(lines, demand, closed=[True, True, True, False]))
    assert found[found.kind == "shut_line"]["rank"].nunique() == 1
    assert caplog.text.count("Without line") == 1


def test_a_pair_is_ranked_if_no_other_finding_explains_it():
    lines = {"from_id": [*"ABX"], "to_id": [*"BCY"], "length_km": [9, 9, 1], "gauge": [*"121"]}
    demand = {"origin": [*"AA"], "destination": [*"CX"], "volume": [8, 3]}
    found = ranked(check_network(lines, demand, columns={"system": "gauge"}))
    assert found[["kind", "stranded"]].values.tolist() == [
        ["unreachable_pair", 8],
        ["stray_piece", 3],
    ]
