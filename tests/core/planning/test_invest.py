"""The choice of projects, against trying every set on tiny networks."""

import itertools
from dataclasses import fields, replace

import numpy as np
import pytest
from tiny_projects import DEMAND, FIELDS, LINES, TODAY, random_projects, short_cut
from tiny_railway import FEATURES

from rffa.benchmarks.generator import GeneratorParams, generate, with_road_prices
from rffa.benchmarks.investing import upgrades
from rffa.core import (
    Demand,
    InputError,
    Network,
    Options,
    PaperSettings,
    Problem,
    Projects,
    invest,
    investment_report,
    read_projects,
    solve,
)
from rffa.core.planning.projects import invest as investing
from rffa.core.planning.projects.benders import Budget, cuts_from
from rffa.core.planning.projects.investment import investment_warnings
from rffa.core.planning.projects.search import Effort
from rffa.core.planning.projects.valuation import solve_quickly
from rffa.core.planning.projects.valuer import SetValuer

QUICK = Options(shortage=True, threads=1, target_gap=0.01)


def every_set(projects):
    return map(np.array, itertools.product([False, True], repeat=len(projects)))


def test_two_projects_that_are_worth_nothing_apart_are_chosen_together():
    result = invest(short_cut(), 13)
    assert result.chosen == ["West", "East"]
    assert (result.spent, result.base.total_cost) == (12, TODAY)
    assert result.saving == result.saving_bound == pytest.approx(TODAY - 100 * 70)
    assert result.alone == pytest.approx([20 * 290, 0, 0, 0])
    assert result.within == pytest.approx([0, result.saving, result.saving, 0])
    assert "Build 2 of the 4 projects, for 12 of the budget of 13" in investment_report(result)


@pytest.mark.parametrize(
    ("seed", "features", "shortage"),
    [
        (1, (), True),
        (2, FEATURES, True),
        (3, FEATURES[:6], False),
        (4, ("routes", "systems", "empties"), True),
    ],
)
def test_it_matches_trying_every_set(seed, features, shortage):
    projects = random_projects(seed, features)
    options = replace(QUICK, shortage=shortage, penalty=40)
    sets = list(every_set(projects))
    plans = [solve_quickly(projects.scenario(each), options, None) for each in sets]
    for chosen, plan in zip(sets, plans):
        for cut in cuts_from(projects, chosen, plan, plans[0].routable):
            assert all(cut.at(s) <= other.total_cost * (1 + 1e-9) for s, other in zip(sets, plans))
    result = invest(projects, 9, options, budget_steps=2)
    assert [point.budget for point in result.points] == [4.5, 9]
    for budget, chosen, saving, bound in result.points:
        least = min(p.total_cost for s, p in zip(sets, plans) if projects.cost @ s <= budget)
        assert projects.cost @ chosen <= budget
        assert result.base.total_cost - saving <= least * (1 + options.target_gap)
        assert result.base.total_cost - bound <= least * (1 + 1e-9)
    assert result.saving == pytest.approx(result.base.total_cost - result.plan.total_cost)
    assert result.saving > 3 * options.target_gap * least, "the choice must matter"


def separate_lines(cost, short, added=100):
    """A project for each line, which is short by some tonnes that are worth 100 each."""
    line, each = np.arange(len(cost)), np.ones(len(cost))
    network = Network(2 * line, 2 * line + 1, 10 * each, 100 * each)
    problem = Problem(network, Demand(2 * line, 2 * line + 1, 100 * each + short, 110 * each))
    return Projects(problem, list("abcdefgh")[: len(cost)], cost, line, 100 * each + added)


def test_the_best_set_may_be_far_from_the_best_parts():
    """The first saves most for its cost, but the other five together save more."""
    short = [99, *[21] * 5]
    result = invest(separate_lines([9, *[2] * 5], short, added=short), 10, QUICK)
    assert result.chosen == list("bcdef")


def test_a_step_of_the_budget_has_its_own_search():
    projects = separate_lines([1] * 4, [10, 40, 20, 30])
    curve = invest(projects, 4, QUICK, budget_steps=2).curve().columns
    assert curve["projects"].tolist() == ["b; d", "a; b; c; d"]


def test_a_best_set_that_is_found_late_has_its_changes_valued(monkeypatch):
    monkeypatch.setattr(investing, "THOROUGH", Effort(0, 0, 0, 1, 1))
    result = invest(separate_lines([1, 1, 2], [10, 20, 90]), 2, QUICK)
    assert result.chosen == ["c"]
    assert result.within == pytest.approx([1000, 2000, 9000])


def test_a_search_that_must_end_at_once_buys_what_fits_and_is_used():
    assert invest(short_cut(), 13, replace(QUICK, time_limit=1e-6)).chosen == ["Loops"]


def test_parts_of_projects_and_neighbours_prove_the_best_of_many_similar_sets():
    random = np.random.default_rng(1)
    cost, short = random.integers(3, 10, 8), random.integers(10, 100, 8)
    projects, budget = separate_lines(cost, short), cost.sum() // 2
    best = max(100 * short @ each for each in every_set(projects) if cost @ each <= budget)
    result = invest(projects, budget, Options(threads=1))
    assert (result.saving, result.saving_bound) == pytest.approx((best, best), rel=1e-4)


def new_line_beside_a_busy_railway(saving):
    """The line changes nothing for the railway, whose cost only a close solve finds."""
    busy = with_road_prices(generate(GeneratorParams(20, 300, demand_factor=1.3, seed=1)).problem)
    network, demand = busy.network, busy.demand
    arcs = network.tail, network.head, network.length_km, network.capacity
    pairs = demand.origin, demand.destination, demand.volume, demand.price
    problem = Problem(
        Network(*map(np.append, arcs, (20, 21, 1, 0))),
        Demand(*map(np.append, pairs, (20, 21, 1, saving + 1))),
    )
    of_arc = [-1] * network.arc_count + [0]
    return Projects(problem, ["New"], [1], of_arc, np.ones(len(of_arc)))


def test_the_chosen_set_is_solved_as_closely_as_today():
    result = invest(new_line_beside_a_busy_railway(1e9), 1, Options(threads=1))
    assert result.precision == 0.01
    assert result.saving == pytest.approx(1e9, abs=0.001 * result.plan.total_cost)


def test_a_set_is_solved_again_after_a_rough_solve_only_if_it_may_be_the_best():
    projects = upgrades(GeneratorParams(24, 400, demand_factor=1.6, seed=1), 1)
    built, costs = np.ones(1, bool), []
    budget = Budget(np.inf, projects.cost, ~built, ~built)
    for to_beat in 0, np.inf:
        valuer = SetValuer(projects, replace(QUICK, target_gap=0.005), budget, None, lambda _: None)
        valuer.screen(built, to_beat)
        costs.append(valuer.known(built).cost)
    assert costs[1] < costs[0]


def test_one_seed_gives_one_answer_on_any_number_of_workers():
    projects = random_projects(4, FEATURES[:3])
    one, other = (invest(projects, 8, replace(QUICK, threads=count)) for count in (1, 3))
    assert one.table().to_pandas().equals(other.table().to_pandas())
    assert (one.saving, one.saving_bound) == (other.saving, other.saving_bound)


def test_required_and_excluded_projects():
    assert invest(short_cut(), 13, excluded="east").chosen == ["Loops"]
    result = invest(short_cut(), 16, required="Loops; Needless", budget_steps=4)
    assert result.chosen == ["Loops", "Needless"]
    assert result.saving_bound == pytest.approx(20 * 290)
    assert result.curve().columns["budget"].tolist() == [12, 16]


def test_the_curve_has_the_best_set_for_each_step():
    curve = invest(short_cut(), 15, budget_steps=3).curve().columns
    assert curve["projects"].tolist() == ["", "Loops", "West; East"]
    assert curve["saving"] == pytest.approx([0, 5800, 25_600])
    assert curve["bound"] == pytest.approx(curve["saving"])


@pytest.mark.parametrize("method", ["shortest_paths", "paper"])
def test_the_other_methods_choose_too(method):
    result = invest(short_cut(), 13, Options(method, shortage=True, threads=1))
    assert (result.chosen, result.plan.total_cost) == (["West", "East"], 100 * 70)


def test_a_budget_too_small_for_any_project_builds_nothing():
    result = invest(short_cut(), 0)
    assert (result.chosen, result.saving, result.saving_bound) == ([], 0, 0)
    assert "Build nothing" in investment_report(result)


def test_a_time_limit_leaves_an_affordable_set_and_a_true_bound():
    reports = []
    options = replace(QUICK, time_limit=1e-6)
    result = invest(short_cut(), 13, options, required="West", on_progress=reports.append)
    assert "West" in result.chosen
    assert result.spent <= 13
    assert result.saving_bound >= result.base.total_cost - 100 * 70
    assert np.isnan(result.alone).any()
    assert "time limit" in investment_warnings(result)[0]
    assert reports[-1].seconds_left == 0


def test_it_warns_where_stranding_freight_is_a_gain(caplog):
    lines = [("A", "B", 10, 1, "", None, None), ("B", "D", 10, 0, "Link", 1, 100)]
    result = invest(short_cut(lines), 5, Options(penalty=1000))
    assert result.chosen == []
    assert result.alone == pytest.approx([100 * 500 - 100 * 20 - 99 * 1000])
    assert "SHORTAGE=1" in caplog.text


def test_the_default_price_is_the_same_whatever_is_built():
    projects = short_cut(demand={**DEMAND, "price": [None]})
    prices = {projects.scenario(each).unserved_price[0] for each in every_set(projects)}
    assert prices == {2 * 270}


def test_a_new_capacity_follows_the_factor_the_background_and_closures():
    lines = dict(zip(FIELDS, zip(*LINES)), background=[10, 0, 20, 0, 0])
    projects = read_projects(lines, DEMAND, capacity_factor=2, closed=[0, 0, 0, 1, 0])
    capacity = projects.built(["Loops", "West", "East"]).network.capacity
    assert capacity[::2].tolist() == [140, 160, 160, 1000]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (("D", "E", 5, 0, "Spur", None, 9), "“Spur” has no cost in row 5"),
        (("D", "E", 5, 0, "Spur", -1, 9), "“project_cost” is -1"),
        (("D", "E", 5, 0, "Spur", 1, None), "“Spur” has no new capacity"),
        (("D", "E", 5, 20, "Spur", 1, 9), "“Spur” would lower the capacity"),
        (("D", "E", 5, None, "Spur", 1, 9), "no capacity limit today"),
    ],
)
def test_a_bad_project_is_named(line, message):
    with pytest.raises(InputError, match=message):
        short_cut([*LINES, line])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"required": "West;Loops"}, "cost 16, but the budget is 13: Loops, West"),
        ({"required": "North"}, "No project is called “North”. The projects are: Loops"),
        ({"required": ["West"], "excluded": "WEST"}, "both required and excluded: West"),
        ({"budget": -1}, "The budget is -1"),
        ({"budget": "13"}, "The budget is '13'"),
        ({"budget": None}, "The budget is None"),
        ({"budget": np.nan}, "The budget is nan"),
        ({"budget": np.inf}, "The budget is inf"),
        ({"budget_steps": np.nan}, "budget steps is nan"),
        ({"budget_steps": 2.5}, "budget steps is 2.5"),
    ],
)
def test_a_bad_request_is_named(given, message):
    with pytest.raises(InputError, match=message):
        invest(short_cut(), **{"budget": 13, **given})


@pytest.mark.parametrize(
    ("forward", "backward", "background", "served"),
    [
        (60, 0, 0, [90, 0]),
        (0, 60, 0, [0, 50]),
        (60, 0, 70, [30, 0]),
        (60, 20, 30, [70, 50]),  # full, which is not shut
        (0, 0, 0, [90, 50]),  # new
    ],
)
def test_an_upgrade_leaves_a_shut_direction_shut(forward, backward, background, served):
    rows = [("A", "B", 10, forward, "Loops", 1, 100), ("B", "C", 10, 5, "", None, None)]
    lines = dict(zip(FIELDS, zip(*rows)), back=[backward, 5], background=[background, 0])
    demand = {"origin": ["A", "B"], "destination": ["B", "A"], "volume": [90, 50]}
    projects = read_projects(lines, demand, columns={"backward_capacity": "back"})
    assert solve(projects.built("Loops"), QUICK).served == pytest.approx(served)


def test_options_that_say_nothing_of_shortage_do_not_change_the_model():
    projects = short_cut([("A", "B", 10, 1, "", None, None), ("B", "D", 10, 0, "Link", 1, 100)])
    assert invest(projects, 5, Options(threads=1, seed=3)).chosen == ["Link"]
    assert invest(projects, 5, Options(threads=1, shortage=False)).chosen == []
    assert Options().shortage is False
    assert Options() == Options(shortage=False)


def test_the_names_in_the_curve_can_be_required_although_they_hold_semicolons():
    projects = replace(short_cut(), name=["Loops", "West; stage 1", "East; stage 2", "West"])
    (names,) = invest(projects, 13, QUICK).curve().columns["projects"]
    assert invest(projects, 13, QUICK, required=names).chosen == ["West; stage 1", "East; stage 2"]


@pytest.mark.parametrize("value", [np.nan, np.inf, "10", [1]])
@pytest.mark.parametrize("kind", [Options, PaperSettings])
def test_every_numeric_option_refuses_what_is_no_number(kind, value):
    for name in (each.name for each in fields(kind) if each.type.startswith(("int", "float"))):
        with pytest.raises(InputError, match=f"The {name.replace('_', ' ')} is"):
            kind(**{name: value})


@pytest.mark.parametrize("given", [{"penalty": None}, {"seed": None}, {"threads": 1.5}])
def test_an_option_that_is_missing_or_not_whole_is_named(given):
    with pytest.raises(InputError, match=f"The {next(iter(given))} is"):
        Options(**given)
