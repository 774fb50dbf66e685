"""Questions to a plan that the library made: no stations table, and perhaps no geometry."""

from dataclasses import replace

import numpy as np
import pytest

from rffa.core import Demand, InputError, Method, Network, Options, Problem, select_link, solve
from rffa.core.analysis import paths
from rffa.core.analysis.comparison.change_summary import change_warnings
from rffa.core.analysis.comparison.compare import compare, comparison_of
from rffa.core.analysis.filters import StationFilter
from rffa.core.analysis.select_link import LinkSelection, freight_on, ways_between
from rffa.core.arrays import offsets_of
from rffa.core.geodesy import GeodesicCrs
from rffa.core.model.problem import Stations
from rffa.core.model.shapes import Shapes

SIDE = 6
WGS84, MERCATOR = "EPSG:4326", "EPSG:3857"


def two_way(lines, xy, crs=WGS84, **more):
    """Straight lines between nodes at these degrees, 100 km to a degree."""
    ends, xy = np.array([*lines, *(line[::-1] for line in lines)]), np.array(xy, float)
    km = 100 * np.hypot(*(xy[ends[:, 0]] - xy[ends[:, 1]]).T)
    drawn = GeodesicCrs(crs).transform_from(GeodesicCrs(WGS84), xy)[ends.ravel()]
    return Network(*ends.T, km, shapes=Shapes(drawn, offsets_of([2] * len(ends)), crs), **more)


def shortest(network, *demand, **more):
    problem = Problem(network, Demand(*zip(*demand)), **more)
    return solve(problem, Options(method=Method.SHORTEST_PATHS))


def everyone(plan):
    return np.ones(len(plan.served), bool)


@pytest.fixture(scope="module")
def grid():
    """A crowded grid, with pairs that are served in part, not at all, or have no path."""
    random, count = np.random.default_rng(1), SIDE * SIDE
    lines = [(n, n + 1) for n in range(count) if (n + 1) % SIDE]
    lines += [(n, n + SIDE) for n in range(count - SIDE)]
    xy = np.column_stack(np.divmod(range(count + 1), SIDE)) + random.random((count + 1, 2)) / 3
    network = two_way(lines, xy, capacity=[150] * 2 * len(lines), node_id=range(count + 1))
    origin, destination = np.nonzero(random.random((count + 1, count + 1)) < 0.3)
    apart = origin != destination
    demand = Demand(origin[apart], destination[apart], random.uniform(1, 30, apart.sum()))
    plan = solve(Problem(network, demand), Options(shortage=True, target_gap=0.05))
    assert set(plan.status) == {"served", "partial", "unserved", "no_path"}
    return plan


def test_every_selected_link_carries_its_volume_in_the_plan(grid):
    network = grid.problem.network
    for arc, volume in enumerate(grid.volume):
        selection = LinkSelection(np.arange(network.arc_count) == arc)
        table = freight_on(grid, [selection], everyone(grid))
        arcs, pairs = table.columns, table.shipments.columns
        assert arcs["volume"][arcs["selected"] == 1] == pytest.approx([volume])
        assert table.volume == pytest.approx(volume)
        tonne_km = pairs["served"] @ pairs["length_km"]
        assert arcs["volume"] @ arcs["length_km"] == pytest.approx(tonne_km)


def test_parallel_arcs_are_one_link():
    network = Network([0, 0, 1, 1], [1, 1, 2, 3], [10, 11, 5, 5], capacity=[10, 10, 99, 99])
    plan = solve(Problem(network, Demand([0, 0], [2, 3], [9, 8])))
    assert plan.volume.all()
    for end, tonnes in ((1, 17), (2, 9)):
        assert select_link(plan, 0, end).volume == tonnes


def test_a_stretch_may_cost_nothing_but_must_exist():
    network = Network([0, 1], [1, 2], [0, 0])
    problem = Problem(network, Demand([0], [2], [1]))
    assert [way.needed for way in ways_between(problem, 0, 2)] == [2]
    with pytest.raises(InputError, match="No open line leads from 2 to 0"):
        ways_between(problem, 2, 0)


def test_paths_come_in_parts_and_add_up_to_the_plan(grid, monkeypatch):
    monkeypatch.setattr(paths, "_VERTICES_A_PART", 2000)
    parts, xy, tonne_km = list(paths.shipment_paths(grid, everyone(grid))), [], 0
    assert len(parts) > 5
    assert sum(map(len, parts)) == np.count_nonzero(grid.served)
    for part in parts:
        for row, route in enumerate(part.columns["route"]):
            nodes, xy = route.split(" → "), part.shapes.take(np.array([row])).xy
            assert [nodes[0], nodes[-1]] == [part.columns[e][row] for e in ("origin_id", "dest_id")]
            assert xy == pytest.approx(grid.problem.network.node_xy[np.array(nodes, int)])
            tonne_km += part.columns["served"][row] * 100 * np.hypot(*np.diff(xy.T)).sum()
    assert tonne_km == pytest.approx(grid.tonne_km)


def test_no_paths_are_one_empty_part(grid):
    (part,) = paths.shipment_paths(grid, ~everyone(grid))
    assert len(part) == 0
    assert part.columns["route"].dtype.kind == "U"


def test_a_path_bridges_an_arc_with_no_geometry():
    xy = np.array([(0, 0), (1, 0), (2, 0), (3, 0)], float)
    network = Network([0, 1, 2], [1, 2, 3], [1, 1, 1], shapes=Shapes(xy, np.array([0, 2, 2, 4])))
    plan = shortest(network, (0, 3, 5), (1, 2, 5))
    (part,) = paths.shipment_paths(plan, everyone(plan))
    assert part.shapes.counts.tolist() == [4, 0]


def test_a_station_stands_for_itself_and_a_node_for_all_its_stations():
    network = Network([0], [1], [1], node_id=["a", "b"])
    stations = Stations(["P", "Q", "R"], ["Port", "Port", "Yard"], [1, 1, 1])
    demand = Demand([0] * 3, [1] * 3, [1] * 3, dest_id=["P", "Q", "R"])
    station_filter = StationFilter(Problem(network, demand, stations))
    chosen = {
        name: station_filter.pairs_to(name).tolist() for name in ("yard", "Port", "b", "a", " ; ")
    }
    assert chosen == {
        "yard": [False, False, True],
        "Port": [True, True, False],
        "b": [True] * 3,
        "a": [False] * 3,
        " ; ": [True] * 3,
    }


def test_without_stations_nodes_go_by_their_names():
    network = Network([0, 1], [1, 2], [1, 1], node_name=["Ash", "Elm", "Elm"])
    station_filter = StationFilter(Problem(network, Demand([0], [1], [1])))
    assert station_filter.node("ash") == 0
    with pytest.raises(InputError, match=r"fit several stations.*“Elm” \(1, 2\)"):
        station_filter.node("Elm")


def test_a_plan_does_not_differ_from_itself(grid):
    changes = compare(grid, grid)
    assert set(changes.columns["state"]) == {"kept"}
    assert not changes.columns["change"].any()
    assert change_warnings(*comparison_of(grid, grid, None)) == []


@pytest.mark.parametrize("has_end_ids", [True, False])
@pytest.mark.parametrize("crs", [WGS84, MERCATOR])
def test_a_line_that_is_split_differently_is_kept(has_end_ids, crs):
    def plan(cut, name, crs, tonnes):
        xy, ids = [(0, 0), (cut, 0), (1, 0)], ["A", name, "B"]
        network = two_way([(0, 1), (1, 2)], xy, crs, node_id=ids, has_end_ids=has_end_ids)
        return shortest(network, (0, 2, 10), (1, 2, tonnes))

    changes = compare(plan(0.25, "X", crs, 1), plan(0.5, "Y", WGS84, 4))
    columns = changes.columns
    assert set(columns["state"]) == {"kept"}
    rows = zip(
        columns["from_id"], columns["to_id"], columns["length_km"].round(), columns["change"]
    )
    assert list(rows)[:3] == [("A", "X", 25, 0), ("X", "Y", 25, -1), ("Y", "B", 50, 3)]
    assert changes.shapes.xy[:6, 0] == pytest.approx([0, 0.25, 0.25, 0.5, 0.5, 1])
    assert columns["change_tkm"].sum() == pytest.approx(4 * 50 - 75)


def test_positions_match_across_crss_however_they_round():
    xy = (np.random.default_rng(2).integers(0, 10**7, (50, 2)) + 0.5) / 10**6
    lines = [(node, node + 1) for node in range(49)]
    base, plan = (
        shortest(two_way(lines, xy, crs, has_end_ids=False), (0, 49, 1))
        for crs in (WGS84, MERCATOR)
    )
    assert set(compare(base, plan).columns["state"]) == {"kept"}


def test_a_change_of_length_alone_shows_in_tonne_km():
    base, plan = (shortest(Network([0], [1], [km]), (0, 1, 10)) for km in (100, 80))
    columns = compare(base, plan).columns
    assert (columns["change"], columns["change_tkm"]) == (0, -200)


def test_plans_with_and_without_geometry_compare_by_id():
    drawn = two_way([(0, 1), (1, 2), (0, 2)], [(0, 0), (1, 1), (2, 0)])
    plain = replace(
        two_way([(0, 1), (1, 2), (2, 3)], [(0, 0), (1, 1), (2, 0), (3, 0)]), shapes=None
    )
    plans = [shortest(network, (0, 2, 10)) for network in (drawn, plain)]
    for base, plan in (plans, plans[::-1]):
        columns = compare(base, plan).columns
        assert sorted(columns["state"]) == ["added"] * 2 + ["kept"] * 4 + ["removed"] * 2
        assert columns["change_tkm"].sum() == pytest.approx(plan.tonne_km - base.tonne_km)


def test_unrelated_networks_draw_a_warning():
    base, plan = (
        shortest(Network([0], [1], [1], node_id=[*ids]), (0, 1, 1)) for ids in ("ab", "cd")
    )
    (warning,) = change_warnings(*comparison_of(base, plan, None))
    assert "do not match" in warning
