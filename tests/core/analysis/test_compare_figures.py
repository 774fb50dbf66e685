"""A comparison must not let a closure look like a gain."""

import pytest

from rffa.core import InputError, Options, compare, comparison_report, read_problem, solve

LINES = {"from_id": [*"AB"], "to_id": [*"BC"], "length_km": [50, 70]}
DEMAND = {"origin": [*"AA"], "destination": [*"BC"], "volume": [4, 30]}


def solved(lines=LINES, demand=DEMAND, shortage=False, **settings):
    return solve(read_problem(lines, demand, **settings), Options(shortage=shortage))


@pytest.fixture
def warnings_of(caplog, warnings):
    def of_comparison(base, plan):
        caplog.clear()
        compare(base, plan)
        return warnings()

    return of_comparison


@pytest.mark.parametrize("shortage", [False, True])
def test_stranded_freight_is_lost_and_paid_for(shortage, warnings_of):
    base, cut = (solved(shortage=shortage, default_price=500, closed=[0, shut]) for shut in (0, 1))
    changes = compare(base, cut)
    assert changes.objective_change == -30 * 120
    assert (changes.lost_change, changes.total_cost_change) == (30, 30 * (500 - 120))
    assert "34 t in the base and 4 t in the plan" in warnings_of(base, cut)
    assert "price" not in warnings_of(base, cut).replace("includes their price", "")
    opening = 'lead">The tonnes not carried rise by 30, to 30. The total cost rises by 11,400'
    assert opening in comparison_report(base, cut)


def test_prices_matter_only_where_freight_stays_behind(warnings_of):
    cheap = solved(default_price=200)
    assert not warnings_of(cheap, solved(default_price=900))
    assert "different prices" in warnings_of(cheap, solved(default_price=900, closed=[0, 1]))


def test_the_default_price_survives_a_closure_but_not_a_new_line(warnings_of):
    cut = solved(closed=[0, 1])
    assert "no price of their own" in warnings_of(solved(), cut)
    longer = {"from_id": [*"ABA"], "to_id": [*"BCD"], "length_km": [50, 70, 9]}
    assert "different prices" in warnings_of(cut, solved(longer, closed=[0, 1, 0]))


def test_demand_at_a_station_that_is_gone_is_lost_too(warnings_of):
    shorter = {name: column[:1] for name, column in LINES.items()}
    base, plan = solved(), solved(shorter, unknown_stations="leave_out")
    assert compare(base, plan).lost_change == 30
    assert "leave out different tonnes" in warnings_of(base, plan)


def test_plans_without_commodities_refuse_a_choice_of_them():
    with pytest.raises(InputError, match="has no commodities"):
        compare(solved(), solved(), commodities="coal")


def test_a_choice_of_commodities_narrows_the_tonnes_but_not_the_costs():
    demand = {"origin": [*"AAA"], "destination": [*"BCC"], "volume": [4, 30, 7]}
    demand["good"] = ["coal", "coal", "salt"]
    settings = {"columns": {"commodity": "good"}, "default_price": 500, "empty_return": 1}
    base, cut = (solved(demand=demand, closed=[0, shut], **settings) for shut in (0, 1))
    salt, whole = compare(base, cut, commodities="Salt"), compare(base, cut)
    assert (salt.lost_change, whole.lost_change) == (7, 37)
    assert salt.tonne_km_change == salt.columns["change_tkm"].sum() == -7 * 120
    assert sorted(salt.columns["base_vol"]) == [0, 0, 7, 7]
    assert salt.total_cost_change == whole.total_cost_change == 37 * (500 - 1.5 * 120)
    page = comparison_report(base, cut, commodities=["salt"])
    assert "of these commodities alone: salt." in page
    assert "Tonnes over capacity (all commodities)" in page
    only_coal = solved(demand={name: column[:2] for name, column in demand.items()}, **settings)
    assert compare(only_coal, base, commodities="salt").tonne_km_change == 7 * 120
