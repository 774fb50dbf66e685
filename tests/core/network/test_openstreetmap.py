"""OpenStreetMap's tags, in each of the layouts that extracts have."""

import sqlite3

import pandas as pd
import pytest

from rffa.core import check_network, read_problem, solve

# From 1 to 4 it is 30 km by the second line, and 54 km round it.
LINES = {"from_id": [1, 2, 3, 2], "to_id": [2, 3, 4, 3], "length_km": [10, 10, 10, 34]}
LINES["capacity"] = [500] * 4
DEMAND = {"origin": [1], "destination": [4], "volume": [100]}


def packed(tags):
    texts = (",".join(f'"{key}"=>"{value}"' for key, value in own.items()) for own in tags)
    return {"other_tags": [text or None for text in texts]}


def columns(tags, name=str):
    return {name(key): [own.get(key) for own in tags] for each in tags for key in each}


def as_gdal_reads(tags):
    others = [{key: value for key, value in own.items() if key != "railway"} for own in tags]
    return {"railway": [own["railway"] for own in tags], **packed(others)}


def shapefile(tags):
    return columns(tags, lambda key: key.replace(":", "_")[:10].upper())


def with_short_cut(layout, tags, others=()):
    rail = {"railway": "rail", **dict(others)}
    return {**LINES, **layout([rail, {**rail, **tags}, rail, {"railway": "rail"}])}


def km(lines, **settings):
    return solve(read_problem(lines, DEMAND, **settings)).average_km


LAYOUTS = pytest.mark.parametrize("layout", [packed, columns, as_gdal_reads, shapefile])


@LAYOUTS
@pytest.mark.parametrize(
    "tag",
    ["usage=tourism", "railway:preserved=yes", "railway:traffic_mode=passenger", "highspeed=yes"],
)
def test_a_line_without_freight_is_named_with_a_filter_that_drops_it_alone(layout, tag, warnings):
    lines = with_short_cut(layout, dict([tag.split("=")]), {"railway:traffic_mode": "other"})
    assert check_network(lines).columns["kind"].tolist() == ["not_freight"]
    assert f"carry none: {tag} (1)." in warnings()
    database = sqlite3.connect(":memory:")
    pd.DataFrame(lines).to_sql("lines", database)
    kept = database.execute(f'SELECT "index" FROM lines WHERE {warnings().split("with: ")[1]}')
    assert [row for (row,) in kept] == [0, 2, 3]


@LAYOUTS
def test_a_fast_line_of_mixed_traffic_is_a_freight_line(layout, warnings):
    tags = {"highspeed": "yes", "railway:traffic_mode": "mixed", "railway:preserved": "no"}
    assert not len(check_network(with_short_cut(layout, {**tags, "usage": "main"})))
    assert not warnings()


@pytest.mark.parametrize(
    ("layout", "tags", "field"),
    [
        (lambda tags: columns(tags, lambda _: "fclass"), {"railway": "narrow_gauge"}, "fclass"),
        (packed, {"railway": "narrow_gauge"}, "other_tags"),
        (as_gdal_reads, {"railway": "narrow_gauge"}, "railway"),
        (as_gdal_reads, {"railway": "narrow_gauge", "gauge": "760"}, "other_tags"),
        (columns, {"railway": "narrow_gauge", "gauge": "760"}, "railway"),
    ],
)
def test_narrow_gauge_is_pointed_out_with_the_field_that_keeps_it_apart(
    layout, tags, field, warnings
):
    lines = with_short_cut(layout, tags)
    assert km(lines, columns={"system": field}) == 54
    assert not warnings()
    assert km(lines) == 30
    assert f"SYSTEM_FIELD={field}" in warnings()


@pytest.mark.parametrize(("gauge", "length"), [("1668", 54), ("1435;1668", 30)])
def test_gauges_come_from_other_tags_and_a_line_without_one_has_the_usual(gauge, length):
    lines = with_short_cut(as_gdal_reads, {"gauge": gauge}, {"gauge": "1435"})
    assert km(lines, columns={"system": "other_tags"}) == length


def test_owners_as_systems_do_not_hide_a_break_of_gauge(warnings):
    lines = {**with_short_cut(columns, {"railway": "narrow_gauge"}), "owner": ["State"] * 4}
    read_problem(lines, DEMAND, columns={"system": "owner"})
    assert "several gauges (narrow_gauge, rail)" in warnings()


def test_a_narrow_gauge_line_that_meets_no_other_is_no_short_cut(warnings):
    lines = {"from_id": [1, 7], "to_id": [4, 8], "length_km": [5, 5], "capacity": [500, 500]}
    read_problem({**lines, "fclass": ["rail", "narrow_gauge"]}, DEMAND)
    assert not warnings()
