from pathlib import Path

import pytest
from toolbox import demand, diamond, layer, rows, run

UTM = "EPSG:32650"


def at(*xy):
    return ", ".join(f"{500000 + x} {4000000 + y}" for x, y in zip(xy[::2], xy[1::2]))


@pytest.fixture
def untidy():
    lines = [
        (0, 0, 9000, 0),
        (4000, 3000, 4000, 12),  # stops 12 m short
        (9000, 0, 9000, 2000),
        (9000, 0, 9000, 2000),  # stored twice
        (0, 0, 0, -2000),  # one-way, to a dead end
    ]
    records = [(f"LINESTRING({at(*xy)})", "F" if n == 4 else "") for n, xy in enumerate(lines)]
    stops = {"main": (0, 0), "spur": (4000, 3000), "trap": (0, -2000), "far": (0, 7000)}
    return {
        "LINES": layer("LineString", "way", records, UTM),
        "DIRECTION_FIELD": "way",
        "VALUE_FORWARD": "F",
        "STATIONS": layer(
            "Point", "id", [(f"POINT({at(*xy)})", n) for n, xy in stops.items()], UTM
        ),
        "MAX_SNAP_DISTANCE": 500,
        "DEMAND": demand(
            ("main", "trap", 1), ("trap", "main", 2), ("spur", "main", 4), ("<b>", "main", 8)
        ),
        "PROBLEMS": "memory:",
    }


def test_each_problem_is_marked_where_it_is(untidy):
    results = run("checknetwork", **untidy, ARCS="memory:")
    assert [(row["kind"], row["wkt"]) for row in rows(results["PROBLEMS"])] == [
        ("near_miss", f"Point ({at(4000, 12)})"),
        ("duplicate", f"Point ({at(9000, 1000)})"),
        ("stray_piece", f"Point ({at(4000, 1506)})"),
        ("one_way_trap", f"Point ({at(0, -2000)})"),
        ("far_station", f"Point ({at(0, 7000)})"),
        ("shut_line", f"Point ({at(0, -1000)})"),
        ("unreachable_pair", f"Point ({at(4000, 3000)})"),
        ("unreachable_pair", f"Point ({at(0, -2000)})"),
        ("unknown_station", ""),
    ]
    assert rows(results["PROBLEMS"])[0]["metres"] == pytest.approx(12, abs=0.01)
    assert [(row["rank"], row["stranded"]) for row in rows(results["PROBLEMS"])[::8]] == [
        (2, 4),
        (1, 8),
    ]
    assert (results["COMPONENTS"], results["ADVISED_TOLERANCE"]) == (2, 12.1)
    assert {row["line_id"] for row in rows(results["ARCS"]) if row["component"] == 2} == {2}


def test_the_advised_tolerance_heals_the_near_misses(untidy):
    tolerance = run("checknetwork", **untidy)["HEALING_TOLERANCE"]
    healed = run("checknetwork", **untidy, TOLERANCE=tolerance)
    assert (tolerance, healed["COMPONENTS"], healed["HEALING_TOLERANCE"]) == (12.1, 1, 0)


def test_the_report_lists_the_problems_as_text(untidy, tmp_path):
    report = Path(run("checknetwork", **untidy, REPORT=str(tmp_path / "check.html"))["REPORT"])
    assert "Line 2 ends 12 m from line 1" in report.read_text()
    assert "“&lt;b&gt;”" in report.read_text()


def test_lines_with_only_their_ends_get_the_straight_distance():
    stops = [(f"POINT({at(x, 0)})", name) for name, x in (("A", 0), ("B", 5000))]
    given = {
        "LINES": layer("None", "start end", [("A", "B")]),
        "STATIONS": layer("Point", "id", stops, UTM),
    }
    ends = {"FROM_FIELD": "start", "TO_FIELD": "end"}
    arcs = run("checknetwork", **given, **ends, PROBLEMS="memory:", ARCS="memory:")["ARCS"]
    assert [row["length_km"] for row in rows(arcs)] == pytest.approx([5.002] * 2, abs=1e-3)


def test_sound_lines_alone_have_no_problems():
    results = run("checknetwork", LINES=diamond()["LINES"], PROBLEMS="memory:")
    assert (rows(results["PROBLEMS"]), results["COMPONENTS"]) == ([], 1)
