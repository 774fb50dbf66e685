"""The gravity model at the limits of its haul, and with commodities."""

import pytest

from rffa.core import InputError, gravity_demand, read_problem


def estimate(stations, km=(100, 100, 100), **settings):
    lines = {"from_id": [*"ABC"], "to_id": [*"BCD"], "length_km": km, "capacity": [999] * 3}
    table = gravity_demand(lines, stations, **settings)
    pairs = zip(table.columns["origin_id"], table.columns["dest_id"])
    return dict(zip(map("".join, pairs), table.columns["volume"])), table, lines


ENDS_SEND = {"id": [*"ABCD"], "production": [100, 0, 0, 100], "attraction": [0, 100, 100, 0]}


@pytest.mark.parametrize("function", ["exponential", "power"])
@pytest.mark.parametrize("between", [100, 10])
def test_the_shortest_and_the_longest_haul_can_be_asked_for(function, between):
    settings = {"km": (100, between, 100), "decay_function": function}
    assert estimate(ENDS_SEND, target_km=100, **settings)[0] == pytest.approx(
        {"AB": 100, "DC": 100}
    )
    tonnes = estimate(ENDS_SEND, target_km=100 + between / 2, **settings)[0]
    assert tonnes == pytest.approx(dict.fromkeys(["AB", "AC", "DB", "DC"], 50), rel=1e-4)
    with pytest.raises(InputError, match=r"from 100 to 1[05]+ km, not 99\.8"):
        estimate(ENDS_SEND, target_km=99.8, **settings)


def test_each_commodity_goes_to_its_own_receivers(warnings):
    stations = {**ENDS_SEND, "Commodity": ["coal", "grain", "Coal", "grain"]}
    tonnes, table, lines = estimate(stations)
    assert tonnes == pytest.approx({"AC": 100, "DB": 100})
    problem = read_problem(lines, table, columns={"commodity": "commodity"})
    assert problem.commodities.name[problem.demand.commodity].tolist() == ["coal", "grain"]
    assert warnings().startswith("The average haul is a guess")
    assert "\n" not in warnings()


def test_a_station_has_a_row_for_each_commodity_and_each_is_scaled_by_itself(warnings):
    stations = {"id": [*"AABC"], "production": [10, 30, 0, 0], "attraction": [0, 0, 20, 20]}
    tonnes, *_ = estimate({**stations, "product": ["ore", "oil", "ore", "oil"]})
    assert tonnes == pytest.approx({"AB": 10, "AC": 30})
    assert "Each commodity is scaled" in warnings()


@pytest.mark.parametrize("last", ["steel", None])
def test_commodities_that_do_not_pair_up_are_mixed_with_a_warning(last, warnings):
    tonnes, table, _ = estimate({**ENDS_SEND, "commodity": ["coal", "grain", "coal", last]})
    assert tonnes == estimate(ENDS_SEND)[0]
    assert "commodity" not in table.columns
    assert "Commodities are mixed" in warnings()


def test_a_chosen_field_keeps_commodities_apart_whatever_they_are(warnings):
    stations = {"id": [*"AAABC"], "production": [10, 30, 7, 0, 0], "attraction": [0, 0, 0, 10, 30]}
    stations["cargo_class"] = ["ore", "oil", "salt", "ore", "oil"]
    tonnes, table, _ = estimate(stations, columns={"commodity": "cargo_class"}, target_km=175)
    assert tonnes == pytest.approx({"AB": 10, "AC": 30})
    assert sorted(table.columns["commodity"]) == ["oil", "ore"]
    assert "only sent or only received: “salt”" in warnings()
    assert "7 t cannot be sent" in warnings()
    assert not any(words in warnings() for words in ("a guess", "more than once", "share a node"))


def test_rows_too_small_to_matter_are_left_out_and_the_totals_kept():
    stations = {"id": [*"ABCD"], "production": [1e6, 0, 0, 1e6], "attraction": [0, 1e6, 1e6, 0]}
    assert len(estimate(stations, decay=0.1)[0]) == 4
    assert estimate(stations, decay=0.17)[0] == pytest.approx({"AB": 1e6, "DC": 1e6}, rel=1e-12)
