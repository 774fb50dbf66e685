"""The sample's tables are whole and plausible, and the same on every run."""

import numpy as np
import pytest
import shapely
from pyproj import Geod
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components, dijkstra

import rffa.core


@pytest.fixture(scope="module")
def sample():
    return rffa.core.sample()


def rows_of(sample, ids):
    row = {station: number for number, station in enumerate(sample.stations.columns["id"])}
    return np.array([row[station] for station in ids])


def line_ends(sample):
    return rows_of(sample, sample.lines.columns["from_id"]), rows_of(
        sample, sample.lines.columns["to_id"]
    )


def pair_ends(sample):
    return rows_of(sample, sample.demand.columns["origin"]), rows_of(
        sample, sample.demand.columns["destination"]
    )


def lengths_km(sample):
    lon, lat = sample.stations.shapes.xy.T
    start, end = line_ends(sample)
    return Geod(ellps="WGS84").inv(lon[start], lat[start], lon[end], lat[end])[2] / 1000


def graph_of(sample):
    stations = len(sample.stations.columns["id"])
    return coo_matrix((lengths_km(sample), line_ends(sample)), (stations, stations)).tocsr()


def linked_ids(sample):
    return [
        frozenset(ends)
        for ends in zip(sample.lines.columns["from_id"], sample.lines.columns["to_id"])
    ]


@pytest.mark.parametrize("column", ["id", "name", "name_zh"])
def test_stations_can_be_told_apart(sample, column):
    labels = sample.stations.columns[column]
    assert len({label.casefold() for label in labels}) == len(labels)


def test_every_station_can_reach_every_other(sample):
    assert connected_components(graph_of(sample), directed=False)[0] == 1


def test_no_link_is_listed_twice(sample):
    links = linked_ids(sample)
    assert len(set(links)) == len(links)


def test_links_have_plausible_lengths(sample):
    assert 10 < lengths_km(sample).min() < lengths_km(sample).max() < 450


def test_links_meet_only_at_stations(sample):
    places = sample.stations.shapes.xy
    links = shapely.linestrings(places[np.column_stack(line_ends(sample))])
    assert shapely.STRtree(links).query(links, "crosses").size == 0


@pytest.mark.parametrize("link", [{"SUZHOU", "SHANGHAI"}, {"QINGYUAN", "GUANGZHOU"}])
def test_the_links_of_the_papers_figures_are_there(sample, link):
    assert link in linked_ids(sample)


def test_capacities_are_round(sample):
    capacity = sample.lines.columns["capacity"]
    assert (capacity > 0).all()
    assert (capacity % 5e6 == 0).all()


def test_demand_is_national_in_scale(sample):
    volume = sample.demand.columns["volume"]
    haul_km = dijkstra(graph_of(sample), directed=False)[pair_ends(sample)]
    assert 10_000 < len(volume) < 30_000
    assert 3e9 < volume.sum() < 4e9
    assert 700 < np.average(haul_km, weights=volume) < 900
    assert haul_km.min() > 0


def test_station_totals_are_those_of_the_demand(sample):
    for column, ends in zip(("sends", "receives"), pair_ends(sample)):
        assert np.array_equal(
            sample.stations.columns[column], np.bincount(ends, sample.demand.columns["volume"])
        )
        assert sample.stations.columns[column].min() > 0


@pytest.mark.parametrize("table", ["stations", "lines", "demand"])
def test_every_build_is_the_same(sample, table):
    np.testing.assert_equal(
        getattr(rffa.core.sample(), table).columns, getattr(sample, table).columns
    )
