"""The reports' parts, and reports of plans at the edge of what can be drawn."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest

from rffa.core import Demand, Method, Network, Options, Problem, solve
from rffa.core.io.redaction import without_secrets
from rffa.core.model.shapes import Shapes
from rffa.core.report.assignment import assignment_report
from rffa.core.report.comparison import comparison_report
from rffa.core.report.html import Column, element, table
from rffa.core.report.svg_map import WIDTH, FreeSpace, Points, Viewport, network_map
from rffa.core.text import format_whole, in_words, round_down, signed


def line(*xy, crs="EPSG:4326"):
    return Shapes(np.array(xy, float).reshape(-1, 2), np.array([0, len(xy)]), crs)


def body_of(report):
    """Parsing it as XML proves that every tag is closed."""
    return ElementTree.fromstring(re.search("<body>.*</body>", report, re.DOTALL)[0])


def test_text_and_attributes_are_escaped_once():
    inner = element("b", "<&>", class_='"')
    assert element("p", inner) == '<p><b class="&quot;">&lt;&amp;&gt;</b></p>'


def test_a_table_says_what_it_leaves_out():
    column = Column("t", [1234.5, np.nan], format_whole)
    assert re.findall(">([^<]+)<", table([column], 7)) == [
        *("t", "1,234", "–"),
        "The first 2 of 7 are shown.",
    ]
    assert table([Column("t", [])]) == ""


def test_numbers_read_at_a_glance():
    assert [in_words(n) for n in (0, 742.6, 999_999, 3.66e11)] == [
        *("0", "743", "1 million", "366 billion")
    ]
    assert [signed(format_whole)(n) for n in (0, 2.349, -1200.4)] == ["0", "+2.35", "−1,200"]
    assert [round_down(n) for n in (0.3, 1, 19, 49, 70, 500)] == [0.2, 1, 10, 20, 50, 500]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            r"dbname='rail' user='ann' password='it\'s a b' key='id' table=lines",
            "dbname='rail' user='ann' password=*** key='id' table=lines",
        ),
        ("PG:dbname=rail password=abc port=5432", "PG:dbname=rail password=*** port=5432"),
        ("MSSQL:server=db;PWD=a b;database=rail", "MSSQL:server=db;PWD=***;database=rail"),
        ("MYSQL:rail,user=ann,password=abc", "MYSQL:rail,user=ann,password=***"),
        ("OCI:ann/abc@db", "OCI:ann/***@db"),
        ("postgresql://ann:a@c@db.example/rail", "postgresql://ann:***@db.example/rail"),
        ("https://abc@x.example/a.gpkg", "https://***@x.example/a.gpkg"),
        (
            "/vsicurl/https://x.example/a?key=abc&v=2&X-Amz-Signature=abc|layername=a",
            "/vsicurl/https://x.example/a?key=***&v=2&X-Amz-Signature=***|layername=a",
        ),
        (
            "url='https://x.example?access_token=abc' a",
            "url='https://x.example?access_token=***' a",
        ),
        ("url=x.example%3Fapikey%3Dabc%26v%3D2", "url=x.example%3Fapikey%3D***%26v%3D2"),
        ("http-header:Authorization='Bearer abc' a", "http-header:Authorization=*** a"),
    ],
)
def test_secrets_are_removed_from_sources(source, expected):
    assert without_secrets(source) == expected


@pytest.mark.parametrize(
    "source",
    [
        "C:\\secret token\\rail.gpkg|layername=lines",
        "rail.gpkg|layername=lines|subset=bypass = 1 AND passengers=0",
        "file:///home/ann@work/od.csv?type=csv&delimiter=;",
    ],
)
def test_a_source_without_secrets_stays_as_it_is(source):
    assert without_secrets(source) == source


def test_a_map_across_the_antimeridian_stays_in_one_piece():
    shapes = line((179, 60), (-179, 60))
    viewport = Viewport(shapes)
    west, east = viewport.pixels(shapes.xy)[:, 0]
    assert 0 < west < east < WIDTH
    assert (east - west) * viewport.km_per_pixel == pytest.approx(111.6, rel=0.01)


def test_a_legend_names_only_the_dots_that_are_on_the_map():
    places = {"near": [(0.5, 0), (40, 0)], "far": [(0.5, 40)], "nowhere": [(np.nan, 0)], "none": []}
    dots = [Points(name, "red", np.reshape(xy, (-1, 2))) for name, xy in places.items()]
    figure = ElementTree.fromstring(network_map(line((0, 0), (1, 0)), [], dots))
    assert list(figure.find("figcaption").itertext()) == ["near"]


def test_labels_take_the_free_sides_of_a_point_and_then_give_up():
    space, point, size = FreeSpace(100, 100), np.array([95.0, 50.0]), np.array([60.0, 10.0])
    spots = [space.beside(point, size, gap=5) for _ in range(4)]
    assert [spot.tolist() for spot in spots[:3]] == [[60, 50], [60, 40], [60, 60]]
    assert spots[3] is None


@pytest.mark.parametrize(
    "shapes",
    [None, line(), line((3, 3), (3, 3)), line((0, 0), (0, 1)), line((0, 0), (9e3, 1), crs="")],
    ids=["none", "empty", "a point", "upright", "no CRS"],
)
@pytest.mark.parametrize(
    ("km", "capacity", "ends", "options"),
    [
        (10, np.inf, (0, 1), Options()),
        (0, 1, (0, 1), Options()),
        (10, 0, (0, 1), Options(shortage=True)),
        (10, 1, (0, 1), Options(method=Method.SHORTEST_PATHS)),
        (10, 1, (1, 0), Options()),
    ],
    ids=["unlimited", "no length", "nothing served", "no prices", "no path"],
)
def test_reports_of_extreme_plans_are_well_formed(shapes, km, capacity, ends, options):
    network = Network([0], [1], [km], [capacity], shapes=shapes)
    plan = solve(Problem(network, Demand(ends[:1], ends[1:], [5])), options)
    for report in assignment_report(plan), comparison_report(plan, plan):
        body = body_of(report)
        assert not re.search(r"\b(nan|inf)\b", ElementTree.tostring(body, "unicode"))
        assert (body.find("figure[@class='map']") is None) == (not shapes or not len(shapes.xy))
