"""Totals by area, against sums by hand, and their workbook."""

import geopandas as gpd
import numpy as np
import openpyxl
import pytest
from shapely import LineString, Point, box

from rffa.core import (
    InputError,
    assignment_report,
    commodity_flows,
    read_problem,
    solve,
    totals,
    totals_workbook,
)

# A, B, C and D lie a degree apart on the equator.
LINES = gpd.GeoDataFrame(
    {"length_km": [100, 200, 400], "owner": ["=East", " =east", None], "capacity": [5, 99, 99]},
    geometry=[LineString([(x, 0), (x + 0.1, 0), (x + 1, 0)]) for x in range(3)],
    crs=4326,
)
STATIONS = gpd.GeoDataFrame(
    {"id": ["01", "02", "03", "04"], "name": ["Alder", "Birch", "Cedar", "Dogwood"]},
    geometry=[Point(x, 0) for x in range(4)],
    crs=4326,
)
NAMES = ["soy", "ore", "maize"]
DEMAND = {
    "origin": ["01", "04", "02"],
    "destination": ["04", "03", "03"],
    "volume": [100, 60, 20],
    "goods": NAMES,
}
KINDS = {
    "commodity": NAMES,
    "train_t": [10, 30, 20],
    "empty": [0, 1, 0],
    "group": ["grain", "", "grain"],
}
NONE = "(in no area)"


@pytest.fixture(scope="module")
def plan():
    chosen = {"commodity": "goods"}
    return solve(read_problem(LINES, DEMAND, STATIONS, columns=chosen, commodities=KINDS))


def rows(table):
    return [
        (area, kind, *(round(figure, 3) for figure in figures))
        for area, kind, *figures in zip(*table.columns.values())
    ]


def regions(**polygons):
    frame = gpd.GeoDataFrame({"state": list(polygons)}, geometry=[*polygons.values()], crs=4326)
    return {"regions": frame, "region_name_field": "state"}


def test_by_a_field_of_the_lines(plan, caplog):
    assert rows(totals(plan, lines=LINES, group_field="owner")) == [
        ("=East", "grain", 34000, 3200, 120, 20),
        (NONE, "grain", 40000, 4000, 0, 100),
        (NONE, "ore", 24000, 1600, 60, 60),
    ]
    assert "65% of the tonne-km lie in no area" in caplog.text


@pytest.mark.parametrize("crs", [4326, 3857])
def test_lines_are_cut_at_borders(plan, crs):
    given = regions(west=box(-1, -1, 1.25, 1), east=box(1.25, -1, 2.5, 1))
    assert rows(totals(plan, **{**given, "regions": given["regions"].to_crs(crs)})) == [
        ("east", "grain", 38000, 3650, 0, 20),
        ("east", "ore", 12000, 800, 0, 60),
        ("west", "grain", 16000, 1550, 120, 0),
        (NONE, "grain", 20000, 2000, 0, 100),
        (NONE, "ore", 12000, 800, 60, 0),
    ]


def test_what_lies_on_a_border_or_in_two_regions_counts_once(plan, caplog):
    whole = [row[1:] for row in rows(totals(plan))]
    assert whole == [("grain", 74000, 7200, 120, 120), ("ore", 24000, 1600, 60, 60)]
    for second, overlaps in ((box(-1, -1, 4, 0), False), (box(-1, -1, 4, 1), True)):
        found = totals(plan, **regions(north=box(-1, 0, 4, 1), south=second))
        assert rows(found) == [("north", *row) for row in whole]
        assert ("overlap earlier ones" in caplog.text) == overlaps


def test_a_line_with_no_geometry_runs_straight():
    ids = STATIONS["id"].tolist()
    lines = LINES.assign(from_id=ids[:-1], to_id=ids[1:])
    lines.loc[1, "geometry"] = None
    demand = {"origin": ["02"], "destination": ["03"], "volume": [1]}
    found = totals(solve(read_problem(lines, demand, STATIONS)), regions=box(0, -1, 1.25, 1))
    assert [(row[0], row[2]) for row in rows(found)] == [("Region 0", 50), (NONE, 150)]


def test_a_station_with_no_position_lies_with_the_nearest(caplog):
    ids = STATIONS["id"].tolist()
    lines, stations = LINES.assign(from_id=ids[:-1], to_id=ids[1:]), STATIONS.copy()
    lines.loc[2, "geometry"] = stations.loc[3, "geometry"] = None
    demand = {"origin": ["04"], "destination": ["03"], "volume": [1]}
    found = totals(solve(read_problem(lines, demand, stations)), regions=box(1.5, -1, 2.5, 1))
    assert [(row[0], row[2], row[4]) for row in rows(found)] == [("Region 0", 400, 1)]
    assert "placed by the nearest known points: 1" in caplog.text


def test_freight_between_zones_is_loaded_at_its_station():
    stations = STATIONS.assign(zone=["W", "W", "E", "E"])
    demand = {"origin": ["W"], "destination": ["E"], "volume": [7]}
    plan = solve(read_problem(LINES, demand, stations, columns={"zone": "zone"}))
    found = totals(plan, **regions(west=box(0.5, -1, 1.5, 1), east=box(1.5, -1, 2.5, 1))).columns
    assert dict(zip(found["area"], found["loaded"] - found["unloaded"])) == {"west": 7, "east": -7}
    assert np.isnan(found["train_km"]).all()


@pytest.mark.parametrize(
    ("given", "error"),
    [
        (regions(far=box(9, 9, 10, 10)), "No polygon of .* touches"),
        (regions(dot=Point(0, 0)), "Regions must be polygons"),
        ({"lines": LINES}, "go together"),
        ({"lines": LINES, "group_field": "ownr"}, "ownr"),
        ({"lines": LINES, "group_field": "owner", "regions": box(0, 0, 1, 1)}, "not both"),
    ],
)
def test_bad_areas_are_refused(plan, given, error):
    with pytest.raises(InputError, match=error):
        totals(plan, **given)


def test_stripes_and_the_report_go_by_group(plan):
    kinds = commodity_flows(plan).columns
    loaded = dict.fromkeys(zip(kinds["commodity"], kinds["group"]))
    assert list(loaded) == [("soy", "grain"), ("maize", "grain"), ("ore", "ore")]
    assert '<td>grain</td><td class="number">120</td>' in assignment_report(plan)


def test_the_workbook(plan, tmp_path):
    totals_workbook(plan, tmp_path / "a.xlsx", totals(plan, lines=LINES, group_field="owner"))
    book = {page.title: list(page.values) for page in openpyxl.load_workbook(tmp_path / "a.xlsx")}
    assert next(iter(book)) == "Key figures"
    assert ("Tonne-km", 98000) in book["Key figures"]
    assert book["By area"][-1] == ("Total", 98000, 1, 8800, 180, 180)
    assert book["By commodity"][-2][:4] == ("grain", 120, 120, 74000)
    assert book["By area and commodity"][-3] == ("=East", "grain", 34000, 3200, 120, 20)
    assert book["Busiest corridors"][4][:3] == ("Alder → Dogwood", 700, 120)
    assert book["Bottlenecks"][-1][1:6] == ("Alder → Birch", "0", 5, 10, 2)
    assert book["Stations"][3][:4] == ("04", "Dogwood", 60, 100)
    assert book["Largest shipments"][3][:7] == ("01", "Alder", "04", "Dogwood", "soy", 100, 100)
