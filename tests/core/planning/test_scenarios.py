"""Scenarios over the years: against sums worked out by hand, and against an exact solver."""

import math
from dataclasses import replace

import numpy as np
import pytest
import tiny
from python_calamine import CalamineWorkbook

from rffa.benchmarks.milp import solve_milp
from rffa.core import (
    Demand,
    InputError,
    Network,
    Options,
    Problem,
    Scenario,
    scenario_report,
    scenario_workbook,
    scenarios,
)
from rffa.core.io.sources import input_table
from rffa.core.planning.scenarios.appraisal import rate_of_return
from rffa.core.planning.scenarios.rows import scenario_rows


def one_line(capacity, price=300.0):
    """100 t over 100 km. Each tonne more that fits saves 300 − 100."""
    return Problem(Network([0], [1], [100], [capacity]), Demand([0], [1], [100], [price]))


def widening(**changes):
    wider = {"name": "Wider", "problem": one_line(200), "investment": 5000, "opens": 2027}
    return [Scenario("As it is", one_line(80)), Scenario(**{**wider, **changes})]


# The demand is 100 t in 2026 and 144 t in 2028.
TERMS = {"growth": {"rate": [20]}, "base_year": 2026, "years": [2028, 2026], "money_per_cost": 0.5}


def test_one_line_is_worth_what_the_sums_by_hand_give():
    study = scenarios(widening(), **TERMS, discount_rate=10, last_year=2029)
    # 20 t and 64 t more, at 100 each: so 4,200 in 2027, and 6,400 in 2028 and after it.
    benefit = 4200 / 1.1 + 6400 / 1.1**2 + 6400 / 1.1**3
    row = {name: column[0] for name, column in study.appraisal().columns.items()}
    rate = 1 + row.pop("irr") / 100
    assert 4200 / rate + 6400 / rate**2 + 6400 / rate**3 == pytest.approx(5000)
    values = dict.fromkeys(["npv", "npv_low", "npv_high"], benefit - 5000)
    by_hand = {"pv_benefit": benefit, "pv_cost": 5000, "bcr": benefit / 5000, **values}
    assert row == pytest.approx({"scenario": "Wider", **by_hand})
    summary = study.summary().columns
    assert list(summary["year"]) == [2026, 2028] * 2
    assert summary["demand"] == pytest.approx([100, 144, 100, 144])
    assert summary["served"] == pytest.approx([80, 80, 100, 144])
    assert np.isnan(summary["co2_t"]).all()


def test_carbon_adds_to_the_benefit_and_all_is_discounted_to_the_base_year(tmp_path):
    carbon = {"rail_co2": 20, "road_co2": 120, "carbon_price": 50, "currency": "EUR"}
    study = scenarios(widening(opens=2028), **TERMS, discount_rate=10, **carbon)
    assert study.summary().columns["co2_t"] == pytest.approx([0.4, 0.928, 0.2, 0.288])
    (result,) = study.appraisals
    assert result.npv == pytest.approx((6400 + 0.64 * 50) / 1.21 - 5000 / 1.1)
    assert result.irr == pytest.approx(100 * (6432 / 5000 - 1))
    assert "“Wider” pays: its net present value is 770 EUR" in scenario_report(study)
    scenario_workbook(study, tmp_path / "study.xlsx")
    sheet = CalamineWorkbook.from_path(tmp_path / "study.xlsx").get_sheet_by_name("Money by year")
    assert sum(row[-1] for row in sheet.to_python()[-2:]) == pytest.approx(result.npv)


@pytest.mark.parametrize(
    ("flows", "rate"),
    [([-100, 0, 81], -10), ([-1, 0, 0], math.nan), ([0, -1, 2], math.nan), ([-1, 5, -6], math.nan)],
)
def test_a_rate_of_return_is_given_only_if_there_is_one_alone(flows, rate):
    assert rate_of_return(np.array(flows, float)) == pytest.approx(rate, nan_ok=True)


@pytest.mark.parametrize("method", ["price_guided", "shortest_paths"])
def test_the_true_value_lies_between_the_bounds(method):
    options, widths = Options(method, shortage=True, target_gap=0.05), []
    for seed in range(4):
        loose = tiny.random_problem(seed, untidy=seed == 3)
        loose = replace(loose, demand=replace(loose.demand, price=[90] * len(loose.demand.volume)))
        tight = replace(loose.network, capacity=loose.network.capacity / 2)
        cases = [Scenario("a", replace(loose, network=tight)), Scenario("b", loose, 100)]
        study = scenarios(cases, options, **TERMS, discount_rate=0, workers=1)
        best = np.zeros((2, 2))
        for at in np.ndindex(2, 2):
            plan = study.runs[at[0]][at[1]].plan
            exact = solve_milp(plan.problem, options, 60)
            assert exact.proved
            best[at] = exact.objective + 90 * plan.unroutable
        true, (found,) = 0.5 * (best[0] - best[1]) @ [1.5, 1.5] - 100, study.appraisals
        assert found.npv_low - 0.05 <= true <= found.npv_high + 0.05
        widths.append(abs(true - found.npv))
    assert method == "price_guided" or max(widths) > 1  # so the bounds had something to allow for


def test_a_stopped_study_goes_on_unless_its_inputs_changed(tmp_path):
    def stop(progress):
        if progress.done == 3:
            raise KeyboardInterrupt

    def steps(cases):
        done = []
        study = scenarios(cases, **TERMS, checkpoints=tmp_path, on_progress=done.append)
        return [each.done for each in done], study.appraisals[0].npv

    with pytest.raises(KeyboardInterrupt):
        scenarios(widening(), **TERMS, checkpoints=tmp_path, on_progress=stop)
    assert steps(widening()) == ([4], scenarios(widening(), **TERMS).appraisals[0].npv)
    assert not list(tmp_path.iterdir())
    with pytest.raises(KeyboardInterrupt):
        scenarios(widening(), **TERMS, checkpoints=tmp_path, on_progress=stop)
    assert steps(widening(problem=one_line(90)))[0] == [3, 4]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"opens": 2030}, "“Wider”: Its benefits would count from 2030 to 2028"),
        ({"options": Options(shortage=False)}, "“Wider”: .*SHORTAGE=1"),
        ({"problem": one_line(200, math.nan)}, "“Wider”: .* 100 t have none"),
        ({"base_year": 2027}, "“Wider”: The year 2026"),
        ({"growth": {"rate": [1], "commodity": ["ore"]}}, "“Wider”: .*“ore”"),
        ({"name": "As it is"}, "a name of its own"),
    ],
)
def test_every_scenario_is_checked_before_any_is_solved(changes, words):
    solved = []
    with pytest.raises(InputError, match=words):
        scenarios(widening(**changes), **TERMS, on_progress=solved.append)
    assert not solved


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ({"scenario": ["a"], "BIULD": ["x"]}, "“BIULD” .perhaps “BUILD”"),
        ({"scenario": ["a"], "BUILD": ["x"], "build": ["y"]}, "more than once"),
        ({"scenario": ["a", " A"]}, "listed twice"),
        ({"scenario": ["a", None]}, "has no name"),
        ({"scenario": ["a"], "SEED": ["many"]}, "not a number"),
        ({"name": ["a"]}, "needs a column “scenario”"),
    ],
)
def test_a_wrong_table_of_scenarios_is_refused(table, words):
    with pytest.raises(InputError, match=words):
        scenario_rows(input_table(table, "scenarios"), {"BUILD": False, "SEED": True})


def test_other_demand_is_not_passed_off_as_a_benefit(caplog):
    study = scenarios(widening(growth={"rate": [0]}), **TERMS)
    assert "other demand or prices than the first" in caplog.text
    assert "other demand or prices than the first" in scenario_report(study)


def test_other_units_leave_carbon_in_tonnes_and_a_day_is_not_taken_for_a_year():
    def daily(case):
        demand = replace(case.problem.demand, unit="TEU", period="a day")
        return replace(case, problem=replace(case.problem, demand=demand))

    page = scenario_report(scenarios(map(daily, widening()), **TERMS, rail_co2=1, road_co2=2))
    for words in ("Served (TEU a day)", "CO₂ (t)", "A tonne of CO₂", "The demand is for “a day”"):
        assert words in page


def test_without_years_each_is_solved_once(tmp_path):
    study = scenarios(widening(), Options(shortage=True))
    assert (study.plan("Wider").served.sum(), len(study.appraisal())) == (100, 0)
    assert "changes the tonnes carried by +20" in scenario_report(study)
    scenario_workbook(study, tmp_path / "study.xlsx")
    assert CalamineWorkbook.from_path(tmp_path / "study.xlsx").sheet_names == ["All runs"]
