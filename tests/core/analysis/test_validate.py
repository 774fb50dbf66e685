"""A plan against counts. The freight runs A → B → C → D, and less of it back."""

import math

import geopandas as gpd
import numpy as np
import pytest
import shapely

from rffa.core import InputError, Options, read_problem, solve, validate, validation_report
from rffa.core.analysis.validation.corridors import worst_corridors
from rffa.core.model.labels import place_names

XY = {"A": (10, 50), "B": (11, 50), "C": (12, 50.5), "D": (13, 50), "X": (10.4, 50)}
DEMAND = {"origin": [*"ADB"], "destination": [*"DAC"], "volume": [100, 10, 30]}
FORWARD, BACKWARD = [100, 130, 100], [10, 10, 10]
NO_IDS = {"from_id": None, "to_id": None}


def lines(drawn=("AB", "BC", "CD"), **more):
    shapes = [shapely.LineString([XY[name] for name in line]) for line in drawn]
    columns = {"to_id": [*"BCD"], "from_id": [*"ABC"], "length_km": [70, 90, 90], **more}
    return gpd.GeoDataFrame(columns, geometry=shapes, crs=4326)


def planned(table, named="ABCD", **settings):
    points = shapely.points([XY[name] for name in named])
    stations = gpd.GeoDataFrame({"id": [*named]}, geometry=points, crs=4326)
    kept = [
        at for at in range(3) if {DEMAND[end][at] for end in DEMAND if end != "volume"} <= {*named}
    ]
    demand = {name: [column[at] for at in kept] for name, column in DEMAND.items()}
    return solve(
        read_problem(table, demand, stations, **settings), Options(method="shortest_paths")
    )


def by_arc(table, field):
    return {row.from_id + row.to_id: getattr(row, field) for row in table.to_pandas().itertuples()}


def test_the_numbers_are_those_of_the_rows():
    counted = lines(observed=[9, 15, 0], backward_observed=[1, None, 2])
    table = validate(planned(counted), counted, observed_factor=10)
    assert by_arc(table, "observed") == {"AB": 90, "BA": 10, "BC": 150, "CD": 0, "DC": 20}
    assert by_arc(table, "difference") == {"AB": 10, "BA": 0, "BC": -20, "CD": 100, "DC": -10}
    assert table.rmse == pytest.approx(math.sqrt(10_600 / 5))
    assert table.ratio == pytest.approx(350 / 270)
    assert table.r2 == pytest.approx((25_100 - 270 * 70 + 3_700) ** 2 / (16_520 * 12_600))


def test_one_count_is_of_both_directions_and_holds_for_each_arc_of_its_line():
    counted = lines(observed=[110, 140, None])
    table = validate(planned(counted, "ABCDX", columns=NO_IDS), counted)
    assert by_arc(table, "modelled") == {
        **dict.fromkeys(["AX", "XA", "XB", "BX"], 110),
        **dict.fromkeys(["BC", "CB"], 140),
    }
    assert (table.r2, table.rmse, table.ratio) == pytest.approx((1, 0, 1))


@pytest.mark.parametrize("shut", [[0, 0, 0], [0, 1, 0], [1, 0, 0], [-1, 0, 0], [0, -1, 0]])
@pytest.mark.parametrize("by_ids", [True, False])
def test_forward_follows_the_end_ids_or_else_the_drawing(by_ids, shut):
    forward, backward = ([0 if way == closed else 999 for way in shut] for closed in (1, -1))
    counted = lines(("AB", "CB", "CD"), capacity=forward, backward_capacity=backward)
    counted = counted.assign(observed=[1, 2, 3], backward_observed=[4, 5, 6])
    plan = planned(counted, "ABCDX", columns={} if by_ids else NO_IDS)
    observed = by_arc(validate(plan, counted.to_crs(3857)), "observed")
    middle = {"BC": 2, "CB": 5} if by_ids else {"BC": 5, "CB": 2}
    assert len(observed) == plan.problem.network.arc_count
    assert (
        observed.items() <= {"AX": 1, "XB": 1, "BX": 4, "XA": 4, "CD": 3, "DC": 6, **middle}.items()
    )


def test_traffic_on_a_closed_line_is_named(caplog):
    counted = lines(observed=[5, 7, 0])
    table = validate(planned(counted, closed=[0, 1, 1]), counted)
    assert set(by_arc(table, "observed")) == {"AB", "BA"}
    assert "not open in the plan (1). It is in none of the figures: features 1 " in caplog.text
    assert math.isnan(table.r2)
    assert "There is no r²" in validation_report(table)


@pytest.mark.parametrize(
    "form", [lambda table: table, lambda table: table.drop(columns="geometry")]
)
def test_lines_with_other_ids_are_refused(form):
    counted = lines(observed=FORWARD)
    plan = planned(counted)
    assert len(validate(plan, form(counted.iloc[::-1]))) == 6  # the index still holds the ids
    with pytest.raises(InputError, match="is not the plan's lines: features 0, 2 "):
        validate(plan, form(counted.iloc[::-1].reset_index(drop=True)))
    with pytest.raises(InputError, match="No feature id"):
        validate(plan, form(counted.set_axis([7, 8, 9])))


def test_a_line_that_has_moved_is_left_out_and_bare_counts_are_trusted(caplog):
    plan = planned(lines())
    assert len(validate(plan, lines(("AB", "BC", "AX"), observed=FORWARD))) == 4
    assert "left out (1): features 2 " in caplog.text
    assert len(validate(plan, {"observed": FORWARD})) == 6
    assert "taken on trust" in caplog.text


@pytest.mark.parametrize(
    ("counts", "settings", "words"),
    [
        ([1, -2, 3], {}, "“observed” is -2"),
        ([None] * 3, {}, "no count on any line"),
        (FORWARD, {"observed_factor": 0}, "above 0"),
        (FORWARD, {"measure": "trains"}, "'load' or 'volume'"),
        (FORWARD, {"columns": {"observed": "n"}}, "exactly one column “n”"),
    ],
)
def test_bad_counts_are_refused(counts, settings, words):
    with pytest.raises(InputError, match=words):
        validate(planned(lines()), lines(observed=counts), **settings)


def test_swapped_directions_and_other_units_draw_warnings(caplog):
    counted = lines(observed=BACKWARD, backward_observed=FORWARD)
    validate(planned(counted), counted, observed_factor=1 / 365)
    assert "not swapped" in caplog.text
    assert "365 times the counted traffic" in caplog.text


def test_a_corridor_runs_as_far_as_its_error_and_is_named_by_its_ends():
    counted = lines(observed=[50, 70, 100], backward_observed=[10, 10, 25])
    table = validate(planned(counted), counted)
    first, second = worst_corridors(table.validation)
    assert (first.length_km, first.error_km, second.error_km) == (160, 50 * 70 + 60 * 90, 15 * 90)
    page = validation_report(table)
    assert page.index("A → C") < page.index("D → C")
    together = validate(planned(counted), lines(observed=[55, 70, 50]))
    assert [corridor.length_km for corridor in worst_corridors(together.validation)] == [250]


def test_a_bare_junction_is_called_after_the_nearest_station():
    problem = planned(lines(), "AD", columns=NO_IDS).problem
    assert place_names(problem, np.arange(4)) == ["A", "near A", "near D", "D"]


def test_on_single_track_each_direction_has_its_own_trains_with_its_empties():
    counted = lines(capacity=[99] * 3, observed=FORWARD, backward_observed=BACKWARD)
    plan = planned(counted, shared_capacity=[1, 1, 1], train_load=10, empty_return=0.5)
    trains, tonnes = (validate(plan, counted, measure=each) for each in ("load", "volume"))
    assert [by_arc(trains, "modelled")[arc] for arc in ("AB", "BA")] == pytest.approx([10.5, 6])
    assert tonnes.rmse == pytest.approx(0)
    assert "Observed (trains)" in validation_report(trains)
