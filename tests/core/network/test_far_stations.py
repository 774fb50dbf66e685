"""Stations far from the lines, and searches around stations that are far too wide."""

import tracemalloc

import numpy as np
import pytest
from drawing import build, layer, line, stations

from rffa.core.network.geometry import vertices

_ALONG = np.linspace(0, 1, 5001)
WINDING = layer(
    [line(*np.column_stack([175 + np.sin(20 * _ALONG) / 2, 4 * _ALONG - 41]))], "EPSG:4326"
)


@pytest.mark.parametrize("snap_distance", [5000, 1e9])
def test_far_stations_are_not_all_measured_against_every_segment_at_once(
    snap_distance, monkeypatch
):
    monkeypatch.setattr(vertices, "_HITS_AT_ONCE", 20_000)
    ports = {f"P{n}": (n / 4 - 80, 35 + n % 20) for n in range(100)}
    stops = stations("EPSG:4326", A=(175, -41), **ports)
    tracemalloc.start()
    built = build(WINDING, stops, max_snap_distance=snap_distance)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 15e6  # 100 × 5,000 rows would take 50 MB
    assert (built.station_features.metres > 1e7).tolist() == [False] + [True] * 100


def test_the_nearest_line_is_that_on_the_ground_also_beyond_the_snap_distance(warnings):
    """At 60° north, 0.15° to the east is 8.4 km, and 0.1° to the north is 11.1 km."""
    lines = layer([line(10.15, 59, 10.15, 61), line(9, 60.1, 10.1, 60.1)], "EPSG:4326")
    built = build(lines, stations("EPSG:4326", A=(10, 60)))
    assert built.station_features.metres == pytest.approx([8370], rel=0.01)
    assert "off the network: A" in warnings()


@pytest.mark.parametrize(("radius", "warns"), [(500, False), (50_000, True)])
def test_a_radius_wider_than_any_station_is_pointed_out(radius, warns, warnings):
    lines = [line(0, 0, 9000, 0), line(0, 3000, 9000, 3000)]
    built = build(lines, stations(A=(1000, 10), B=(8000, 10)), station_radius=radius)
    assert ("“Station radius (m)” is" in warnings()) == warns
    assert (built.parallel_tracks is not None) == warns
