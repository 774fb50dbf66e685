"""Lines that connect by their geometry."""

import numpy as np
import pytest
import shapely
from drawing import METRES, build, components, km, layer, line, stations
from pyproj import Transformer

from rffa.core import InputError

MAIN = line(0, 0, 2000, 0)


def test_lines_connect_at_a_vertex_they_share_even_in_their_middles():
    lines = [line(0, 0, 1000, 0, 2000, 0), line(1000, -500, 1000, 0, 1000, 500)]
    assert km(build(lines, stations(A=(0, 0), B=(1000, 500))), "A", "B") == pytest.approx(1.5)


@pytest.mark.parametrize(("end", "count"), [(0, 1), (0.9, 1), (-0.9, 1), (1.1, 2), (-1.1, 2)])
def test_a_loose_end_joins_a_line_within_the_tolerance_short_of_it_or_beyond(end, count):
    assert components(build([MAIN, line(700, 500, 700, end)])) == count


def test_an_end_that_is_connected_does_not_join_the_line_under_its_bridge():
    assert components(build([MAIN, line(700, 500, 700, 0.2), line(700, 0.2, 700, -500)])) == 2


def test_four_ends_that_nearly_meet_become_one_node():
    tips = [(0.2, 0, 900, 0), (0.25, 0.05, 0, 900), (-0.2, 0, -900, 0), (-0.25, -0.05, 0, -900)]
    network = build([line(*tip) for tip in tips]).network
    assert (network.node_count, network.arc_count) == (5, 8)


def test_a_wide_tolerance_closes_a_gap_between_short_lines_and_adds_no_short_cut():
    lines = [line(x, 0, x + 100, 0) for x in (0, 100, 200, 600, 700, 800)]
    built = build(lines, stations(A=(0, 0), B=(900, 0)), tolerance=450)
    assert km(built, "A", "B") == pytest.approx(0.6)


def test_a_line_may_end_on_itself():
    lasso = line(0, 0, 1000, 0, 1000, 500, 500, 500, 500, 0.5)
    built = build([lasso], stations(A=(0, 0), B=(500, 500)))
    assert km(built, "A", "B") == pytest.approx(0.9995)


@pytest.mark.parametrize(("split", "count"), [(False, 2), (True, 1)])
def test_lines_that_merely_cross_connect_only_if_asked(split, count):
    assert components(build([MAIN, line(700, 500, 900, -500)], split_crossings=split)) == count


def test_a_split_or_multipart_line_shares_out_its_length_and_cost():
    parts = "MULTILINESTRING((0 0, 1000 0), (1000 0, 4000 0))"
    network = build(layer([parts], length=[8], cost=[80]), stations(A=(3000, 9))).network
    assert list(network.length_km) == pytest.approx([2, 2, 4, 4, 2, 2])
    assert list(network.cost) == pytest.approx(network.length_km * 10)
    assert set(network.line_id) == {1}


def test_lines_stored_twice_stay_and_are_warned_of(caplog):
    built = build([MAIN, line(2000, 0, 0, 0), line(2000.5, 0, 3000, 0)])
    assert (built.network.arc_count, components(built)) == (6, 1)
    assert "stored twice double the capacity: features 1, 2 " in caplog.text


def test_two_one_way_lines_on_one_alignment_are_not_duplicates(caplog):
    build([MAIN, line(2000, 0, 0, 0)], default_direction=0)
    assert "twice" not in caplog.text


def test_empty_geometry_and_loops_are_left_out_and_reported(caplog):
    loop = line(2000, 0, 2500, 0, 2500, 500, 2000, 0)
    network = build([MAIN, None, "LINESTRING EMPTY", line(5, 5, 5, 5), loop]).network
    assert set(network.line_id) == {1}
    assert "no extent are left out: features 2, 3, 4 " in caplog.text
    assert "to itself are left out: features 5 " in caplog.text


def test_a_loop_with_a_station_on_it_can_be_travelled_both_ways():
    loop = line(2000, 0, 2500, 0, 2500, 500, 2000, 0)
    assert build([MAIN, loop], stations(A=(2500, 500))).network.arc_count == 6


def test_lengths_are_on_the_ellipsoid():
    network = build(layer([line(0, 0, 1, 0), line(0, 0, 0, 1)], "EPSG:4326")).network
    assert list(network.length_km[::2]) == pytest.approx([111.31949, 110.57439])


@pytest.mark.parametrize("line_crs", ["EPSG:4326", "EPSG:3857", "EPSG:32618", "EPSG:2263"])
@pytest.mark.parametrize("station_crs", ["EPSG:4326", "EPSG:2263"])
def test_degrees_metres_and_feet_give_the_same_network(line_crs, station_crs):
    def moved(crs, *xy):
        local = "+proj=aeqd +lat_0=40.7 +lon_0=-74 +datum=WGS84"
        to_crs = Transformer.from_crs(local, crs, always_xy=True)
        return np.column_stack(to_crs.transform(xy[::2], xy[1::2])).ravel()

    tracks = [(0, 0, 2000, 0), (700, 500, 700, 0.8), (1500, 500, 1500, 1.3), (2000.8, 0, 3000, 0)]
    lines = layer([line(*moved(line_crs, *vertices)) for vertices in tracks], line_crs)
    a, b = moved(station_crs, 2900, -40, 730, 300).reshape(2, 2)
    built = build(lines, stations(station_crs, A=a, B=b))
    assert components(built) == 2
    assert km(built, "A", "B") == pytest.approx(2.4984, abs=2e-3)


@pytest.mark.parametrize(
    "lines",
    [[line(179, 0, -179, 0)], [line(179, 0, 180, 0), line(-180, 0, -179, 0)]],
    ids=["across", "cut"],
)
def test_a_network_may_cross_the_antimeridian(lines):
    built = build(layer(lines, "EPSG:4326"), stations("EPSG:4326", A=(179, 0), B=(-179.5, 0.01)))
    assert km(built, "A", "B") == pytest.approx(1.5 * 111.31949)


@pytest.mark.parametrize("crs", ["", 'LOCAL_CS["Undefined Cartesian SRS"]'])
def test_with_no_crs_degrees_are_taken_as_wgs_84_and_anything_else_is_asked_about(caplog, crs):
    assert build(layer([line(0, 0, 1, 0)], crs)).network.length_km[0] == pytest.approx(111.31949)
    assert "WGS 84 is assumed" in caplog.text
    with pytest.raises(InputError, match="has no CRS"):
        build(layer([MAIN], crs))


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (layer([line(0, 0, 500000, 4000000)], "EPSG:4326"), "which its CRS cannot hold"),
        (layer(["POINT(0 0)"]), "must be lines, but feature 1 of “layer” is a Point"),
        (layer([None]), "no geometry. Choose its from-node"),
        (layer([]), "has no lines"),
        (layer([MAIN], capacity=[0]), "No line of “layer” is open"),
        (layer([MAIN], capacity=[-5]), "“capacity” is -5.0 in feature 1"),
        (layer([MAIN], length=["long"]), "feature 1 of “layer”"),
    ],
)
def test_what_cannot_be_used_is_named(lines, message):
    with pytest.raises(InputError, match=message):
        build(lines)


def random_grid(random):
    """Some edges of a lattice with a 1 km mesh, and a station at each end of each."""
    across = [((x, y), (x + 1, y)) for x in range(5) for y in range(6)]
    edges = np.array(across + [(a[::-1], b[::-1]) for a, b in across]) * 1000.0
    edges = edges[random.random(len(edges)) < 0.7]
    return edges, {f"{x:.0f} {y:.0f}": (x, y) for x, y in edges.reshape(-1, 2)}


def all_km(built, names):
    return [km(built, names[0], other) for other in names[1:]]


@pytest.mark.parametrize("seed", range(10))
def test_an_untidy_drawing_gives_the_distances_of_the_clean_one(seed):
    random = np.random.default_rng(seed)
    edges, stops = random_grid(random)
    clean = build([line(*edge.ravel()) for edge in edges], stations(**stops), max_snap_distance=2)
    untidy = []
    for start, end in random.permutation(edges):
        along = np.sort([0, 1, *random.uniform(0.1, 0.9, random.integers(4)).repeat(2)])
        xy = start + along[:, None] * (end - start)
        xy[[0, -1]] += random.uniform(-0.3, 0.3, (2, 2))
        untidy.append(line(*xy[:: random.choice([1, -1])].ravel()))
    built = build(untidy, stations(**stops), max_snap_distance=2)
    assert components(built) == components(clean)
    assert all_km(built, list(stops)) == pytest.approx(all_km(clean, list(stops)), abs=0.01)


@pytest.mark.parametrize("seed", range(10))
def test_splitting_crossings_agrees_with_geos_and_keeps_the_length(seed):
    drawn = shapely.linestrings(np.random.default_rng(seed).uniform(0, 9000, (12, 2, 2)))
    network = build(layer(shapely.to_wkt(drawn), METRES), tolerance=0, split_crossings=True).network
    assert network.arc_count == 2 * shapely.get_num_geometries(shapely.union_all(drawn))
    assert network.length_km.sum() == pytest.approx(2 * shapely.length(drawn).sum() / 1000)
