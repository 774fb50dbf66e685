"""GMNS's files and OSMnx's edges, with no settings."""

import pytest

from rffa.core import read_problem, solve

LINKS = """link_id,from_node_id,to_node_id,directed,length,lanes,capacity,geometry
1,2,1,true,10,1,100,
2,1,3,TRUE,15,2,100,
3,2,3,false,15,0,100,
"""
NODES = "name,node_id,zone_id,x_coord,y_coord\n,1,{},9,45\n,2,{},9.1,45\n,3,,9.05,45.1\n"
DEMAND = "o_zone_id,d_zone_id,volume\n1,2,10\n"


@pytest.fixture
def gmns(write):
    def read(links=LINKS, nodes=NODES, zones=(1, 2), demand=DEMAND, config="", **settings):
        if config:
            write(f"dataset_name,short_length,long_length,crs\nrail,ft,{config}\n", "config.csv")
        files = write(links, "link.csv"), write(demand), write(nodes.format(*zones), "node.csv")
        return read_problem(*files, **settings)

    return read


def test_directed_links_run_one_way_and_a_length_with_no_unit_is_named(gmns, caplog):
    problem = gmns()
    assert solve(problem).objective == 300
    assert problem.stations.x.tolist() == [9, 9.1, 9.05]
    assert "“length” of “link.csv” is read as km" in caplog.text


def test_a_chosen_direction_comes_before_directed(gmns):
    assert solve(gmns(columns={"direction": "directed"}, value_both="true")).objective == 100


@pytest.mark.parametrize(("unit", "km"), [("mile", 1.609344), ("meter", 0.001), ("KM", 1)])
def test_the_config_gives_the_unit_of_length_unless_a_factor_does(unit, km, gmns, caplog):
    assert solve(gmns(config=f"{unit},4326")).objective == pytest.approx(300 * km)
    assert solve(gmns(config=f"{unit},4326", length_factor=2)).objective == 600
    assert "read as km" not in caplog.text


def test_capacity_is_of_each_lane_unless_it_was_chosen(gmns, caplog):
    assert gmns().network.capacity.tolist() == [100, 200, 100, 100]
    assert gmns(columns={"capacity": "capacity"}).network.capacity.tolist() == [100] * 4
    assert "multiplied by “lanes”" in caplog.text
    assert "for each of the “lanes”" in caplog.text


def test_the_demand_names_zones_only_if_its_headers_say_so(gmns):
    assert solve(gmns(zones=(2, 1))).objective == 100
    by_node = DEMAND.replace("zone", "node")
    assert solve(gmns(zones=(2, 1), demand=by_node)).objective == 300


def test_headers_may_be_in_capitals(gmns):
    files = {"links": LINKS.upper(), "nodes": NODES.upper(), "zones": (2, 1)}
    assert solve(gmns(**files)).objective == 100


def test_coordinates_need_the_configs_crs_unless_they_are_degrees(gmns, caplog):
    nodes = NODES.replace(",45", ",4980000").replace(",9", ",500009")
    assert gmns(nodes=nodes).network.shapes is None
    assert "have no CRS and are not degrees" in caplog.text
    assert "UTM zone 32N" in gmns(nodes=nodes, config="km,25832").network.shapes.crs


def test_links_are_measured_if_their_unit_is_not_known(gmns):
    links = (
        'link_id,from_node_id,to_node_id,length,geometry\n1,1,2,7885,"LINESTRING(9 45,9.1 45)"\n'
    )
    assert gmns(links).network.length_km == pytest.approx([7.885] * 2, abs=0.001)


def edges(*rows):
    columns = dict(zip(("u", "v", "oneway"), zip(*rows)))
    return {**columns, "key": [0] * len(rows), "length": [2000] * len(rows)}


def test_osmnxs_rows_for_each_direction_are_one_arc_each(caplog):
    demand = {"origin": [3], "destination": [1], "volume": [1]}
    both_ways = (1, 2, False), (2, 1, False), (2, 3, False), (3, 2, False)
    problem = read_problem(edges(*both_ways, (1, 3, True)), demand)
    assert (problem.network.arc_count, solve(problem).objective) == (5, 4)
    assert "stored twice" not in caplog.text
    assert read_problem(edges(*both_ways[::2]), demand).network.arc_count == 4


def test_drawn_rows_for_each_direction_are_one_arc_each():
    drawn = ["LINESTRING(9 45, 9.1 45)", "LINESTRING(9.1 45, 9 45)"]
    lines = {**edges((1, 2, False), (2, 1, False)), "geometry": drawn}
    stations = {"id": ["a", "b"], "lon": [9, 9.1], "lat": [45, 45]}
    demand = {"origin": ["a"], "destination": ["b"], "volume": [1]}
    assert read_problem(lines, demand, stations).network.arc_count == 2
