"""End ids, capacities, directions and closures."""

import math

import pytest
from drawing import arcs, build, km, layer, line, stations

from rffa.core import InputError


def one_line(**cells):
    return layer([line(0, 0, 1000, 0)], from_=["A"], to=["B"], **cells)


@pytest.mark.parametrize(
    ("cells", "settings", "expected"),
    [
        ({}, {}, {"A-B": math.inf, "B-A": math.inf}),
        ({}, {"default_capacity": 7, "capacity_factor": 10}, {"A-B": 70, "B-A": 70}),
        ({"capacity": ["1 200,5"]}, {}, {"A-B": 1200.5, "B-A": 1200.5}),
        ({"capacity": [5], "backward_capacity": [0]}, {}, {"A-B": 5}),
        ({"capacity": [5], "backward_capacity": [None]}, {}, {"A-B": 5, "B-A": math.inf}),
        (
            {"capacity": [""], "backward_capacity": [3]},
            {"default_capacity": 9},
            {"A-B": 9, "B-A": 3},
        ),
        ({"capacity": [50], "background": [20]}, {"capacity_factor": 2}, {"A-B": 60, "B-A": 60}),
        ({"capacity": [50], "backward_capacity": [9], "background": [20]}, {}, {"A-B": 30}),
        ({"direction": [1.0]}, {"value_forward": "1"}, {"A-B": math.inf}),
        ({"direction": ["tf "]}, {"value_backward": "TF"}, {"B-A": math.inf}),
        ({"direction": [None]}, {"value_both": "B", "default_direction": 1}, {"B-A": math.inf}),
    ],
)
def test_capacity_by_direction(cells, settings, expected):
    assert arcs(build(one_line(**cells), **settings), "capacity") == expected


def test_a_table_with_ids_of_mixed_types_and_no_geometry_will_do():
    lines = layer([None] * 3, "", from_=[7, "8", "009"], to=[8.0, 9, "7.0"], length=[1, 2, 9])
    built = build(lines)
    assert built.network.shapes is None
    assert list(built.network.node_id) == ["7", "8", "009"]
    assert km(built, "7", "009") == 3


def test_ids_that_differ_only_by_zeros_stay_apart_where_both_are_used():
    lines = layer([None] * 2, "", from_=["7", "07"], to=["07", "8"], length=[1, 2])
    assert list(build(lines).network.node_id) == ["7", "07", "8"]


def test_lines_with_ids_connect_by_them_alone():
    lines = layer([line(0, 0, 9, 0), line(9, 0, 20, 0)], from_=["A", "X"], to=["B", "Y"])
    assert km(build(lines), "A", "Y") == math.inf


def test_a_line_with_ids_may_be_only_a_point():
    lines = layer([line(0, 0, 1000, 0), line(1000, 0, 1000, 0)], from_=["A", "B"], to=["B", "C"])
    assert km(build(lines), "A", "C") == pytest.approx(1)


def test_a_line_drawn_backwards_is_turned_round():
    wkts = [line(0, 0, 1000, 0), line(3000, 0, 1000, 0), line(3000, 0, 4000, 0)]
    built = build(layer(wkts, from_=list("ABC"), to=list("BCD")), stations(S=(1500, 0)))
    assert km(built, "B", "S") == pytest.approx(0.5)
    assert built.network.node_xy[:4, 0].tolist() == [0, 1000, 3000, 4000]


def test_a_lone_line_drawn_backwards_is_turned_round_by_its_stations():
    lines = layer([line(9000, 0, 0, 0)], from_=["A"], to=["B"])
    assert build(lines, stations(A=(0, 0), B=(9000, 0))).network.node_xy[:, 0].tolist() == [0, 9000]


def test_parts_that_do_not_touch_are_one_link_as_long_as_the_parts():
    parts = "MULTILINESTRING((0 0, 3000 0), (5000 0, 3100 0), (-900 0, -100 0))"
    built = build(layer([parts], from_=["A"], to=["B"]))
    assert arcs(built)["A-B"] == 5.7
    assert built.network.shapes.xy[:6, 0].tolist() == [-900, -100, 0, 3000, 3100, 5000]


def test_a_line_without_geometry_is_drawn_between_its_stations():
    lines = layer([None], "", from_=["A"], to=["B"], length=[5])
    shapes = build(lines, stations(A=(0, 0), B=(30, 40))).network.shapes
    assert shapes.xy.tolist() == [[0, 0], [30, 40], [30, 40], [0, 0]]


def test_empty_fields_do_not_stop_the_run(caplog):
    wkts = [line(0, 0, 1000, 0)] * 2
    built = build(layer(wkts, from_=["A", None], to=["B", "C"], length=[None] * 2, cost=[""] * 2))
    assert arcs(built, "cost") == {"A-B": 1, "B-A": 1}
    assert "empty end id are left out: features 2 " in caplog.text
    assert "empty length are measured: features 1 " in caplog.text


@pytest.mark.parametrize("slip", ["ULM", "Ulm.", "Ｕｌｍ", "U lm", "Úlm", "Ulm。"])
def test_end_ids_that_look_alike_stay_apart_with_a_warning(caplog, slip):
    ends = {"from_": ["Ulm", "Aalen", slip], "to": ["Hof", "Ulm", "Fürth"]}
    built = build(layer([None] * 3, "", **ends, length=[1] * 3))
    assert {"Ulm", slip} < set(built.network.node_id)
    assert f"do not connect: “Ulm” / “{slip}”." in caplog.text
    assert f"“{slip}” is in feature 3 " in caplog.text


def test_an_accent_is_the_same_however_it_is_stored():
    lines = layer([None] * 2, "", from_=["Köln", "Ko\u0308ln"], to=["A", "B"], length=[1, 1])
    assert build(lines).network.node_id.tolist() == ["Köln", "A", "B"]


def test_end_ids_that_really_differ_get_no_warning(caplog):
    build(layer([None] * 2, "", from_=["1.1", "-11"], to=["11", "1-1"], length=[1, 1]))
    assert "look alike" not in caplog.text


def test_a_line_with_neither_length_nor_geometry_is_named():
    with pytest.raises(InputError, match="neither a length nor a geometry in feature 2"):
        build(layer([None] * 2, "", from_=list("AB"), to=list("BC"), length=[1, None]))


def test_lengths_in_metres_are_noticed(caplog):
    build(one_line(length=[1010]))
    assert "1,010 times the lines' measured length" in caplog.text


def test_closed_lines_keep_their_nodes_and_count_towards_the_default_price():
    cells = {"length": [3, 4], "capacity": [9, 9], "backward_capacity": [9, 0], "closed": [0, 1]}
    network = build(layer([None] * 2, "", from_=list("AB"), to=list("BC"), **cells)).network
    assert (network.arc_count, network.node_count, network.closed_cost) == (2, 3, 4)
