"""What maps are made of: stacked trees, bottlenecks by corridor, and answers to clicks."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest

from rffa.core import Demand, InputError, Method, Network, Options, Problem, solve, summary, trees
from rffa.core.analysis.bottlenecks import bottleneck_labels, by_corridor
from rffa.core.analysis.explore import Explorer
from rffa.core.model.problem import Commodities
from rffa.core.model.railway import Tracks
from rffa.core.model.shapes import Shapes


def straight(names, *demand, capacity=None, **more):
    """Stations 10 apart along the x axis. The eastbound arcs come first."""
    west = np.arange(len(names) - 1)
    tail, head = np.r_[west, west + 1], np.r_[west + 1, west]
    xy = np.c_[10.0 * np.c_[tail, head].ravel(), np.zeros(2 * len(tail))]
    limits = {} if capacity is None else {"capacity": [*capacity, *[np.inf] * len(west)]}
    shapes = Shapes(xy, np.arange(0, len(xy) + 1, 2))
    network = Network(tail, head, [10] * len(tail), node_id=list(names), shapes=shapes, **limits)
    problem = Problem(network, Demand(*zip(*demand)), **more)
    return solve(problem, Options(method=Method.SHORTEST_PATHS))


def test_trees_are_stacked_largest_first_with_the_empties_outermost():
    """With enough trees to come in several parts."""
    demand = [(origin, root, root + origin) for root in range(1, 30) for origin in (0, 30)]
    wagons = Commodities(name=["ore"], empty=[0.5])
    table = trees(straight([f"N{n}" for n in range(31)], *demand, commodities=wagons)).columns
    edge = defaultdict(float)
    for row in np.argsort(table["empty"], kind="stable"):
        arc = table["from_id"][row], table["to_id"][row]
        edge[arc] += table["volume"][row]
        assert table["stacked"][row] == pytest.approx(edge[arc])
    assert (table["dest_id"][0], table["empty"].any()) == ("N29", True)


def test_tight_links_with_the_same_freight_are_one_bottleneck():
    plan = straight("ABCDEFG", (0, 4, 100), (4, 6, 30), capacity=[500, 90, 500, 80, 25, 500])
    found = list(by_corridor(plan, np.array([3, 1, 4])))
    assert [tuple(each) for each in found] == [(3, 2, [1, 2, 3]), (4, 1, [4])]
    assert bottleneck_labels(plan.problem, found) == ["B → E", "E → F"]
    assert "The worst: B → E, E → F." in summary(plan)


@pytest.fixture(scope="module")
def explorer():
    return Explorer(straight("ABCD", (0, 2, 50), (1, 2, 70), (1, 3, 5), (3, 0, 8)))


def volumes(finding):
    columns = finding.arcs.columns
    return {a + b: v for a, b, v in zip(columns["from_id"], columns["to_id"], columns["volume"])}


def test_a_station_gives_its_tree_and_its_largest_shipments_first(explorer):
    found = explorer.station_at(20.5, 0.5, reach=1)
    assert (found.title, volumes(found)) == ("Freight bound for C", {"AB": 50, "BC": 120})
    assert found.shipments == [("B", "C", "", 70), ("A", "C", "", 50)]


def test_the_side_of_the_line_chooses_the_direction(explorer):
    east, west = (explorer.band_at(15, y, reach=0.5, widest=4) for y in (-3.5, 0.2))
    assert (east.title, volumes(east)) == ("Freight on B → C", {"AB": 50, "BC": 125, "CD": 5})
    assert east.summary == "Shipments: 3, with 125 t.\nIt has no capacity limit."
    assert (west.title, west.shipments) == ("Freight on C → B", [("D", "A", "", 8)])


def test_a_band_gives_its_capacity_and_a_station_that_of_its_fullest_link():
    explorer = Explorer(straight("ABC", (0, 2, 50), (1, 2, 70), capacity=[40, 200]))
    band, station = explorer.band_at(15, -1, 0.5, 4), explorer.station_at(20, 0, 1)
    assert band.summary.splitlines()[1:] == ["Its load is 60% of its capacity: 120 of 200 t."]
    assert station.summary.splitlines()[1:] == [
        "The fullest link on the way is A → B. Its load is 125% of its capacity: 50 of 40 t."
    ]
    assert band.trains == station.trains == []


def test_with_train_loads_a_band_gives_trains_and_what_else_takes_its_capacity():
    """East go 5 trains of ore and 8 of grain; west go 5 empties, on the same track."""
    plain = straight("AB", (0, 1, 1)).problem
    problem = Problem(
        replace(plain.network, capacity=[24, 24]),
        Demand([0, 0], [1, 1], [500, 160], commodity=[0, 1]),
        commodities=Commodities(name=["ore", "grain"], train_t=[100, 20], empty=[1, 0]),
        tracks=Tracks(shared_with=[1, 0]),
    )
    found = Explorer(solve(problem, Options())).band_at(5, -1, 0.5, 4)
    assert found.trains == [5, 8]
    assert found.summary.splitlines() == [
        "Shipments: 2, with 660 t.",
        "Loaded trains: 13.",
        "Its load is 75% of its capacity: 18 of 24 trains. That counts both directions of the"
        " single track. That includes empties.",
    ]


def test_a_click_beside_the_freight_finds_nothing(explorer):
    assert explorer.band_at(15, 2, reach=0.5, widest=4) is None
    assert explorer.station_at(10, 0, reach=1) is None  # B only sends


def test_a_plan_with_no_geometry_cannot_be_explored():
    plan = solve(Problem(Network([0], [1], [1]), Demand([0], [1], [1])))
    with pytest.raises(InputError, match="nothing to click"):
        Explorer(plan)
