"""Fitting train loads and demand to counts."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from rffa.benchmarks.calibrating import counts_of, misjudged
from rffa.benchmarks.generator import GeneratorParams, generate
from rffa.benchmarks.mixed_traffic import generate_mixed
from rffa.core import (
    InputError,
    Options,
    calibrate,
    calibration_report,
    read_problem,
    solve,
    validate,
)
from rffa.core.planning.calibration.counts import corridors_of

SHORTEST = Options(method="shortest_paths")
# Six branches meet at H, and each sends freight to H.
BRANCHES = "ABCDEF"
STAR = {"from_id": [*BRANCHES], "to_id": ["H"] * 6, "length_km": [100] * 6, "capacity": [1e9] * 6}
TONNES = np.array([100, 200, 300, 400, 500, 600]) * 1000


def star(rows, **settings):
    """``rows`` are of origin, destination, volume and perhaps commodity."""
    demand = dict(zip(("origin", "destination", "volume", "commodity"), zip(*rows)))
    columns = {"commodity": "commodity"} if "commodity" in demand else {}
    return solve(read_problem(STAR, demand, columns=columns, **settings))


def to_hub(*commodities, share=1):
    return [(o, "H", t * share, *commodities) for o, t in zip(BRANCHES, TONNES)]


def counted(counts):
    return {**STAR, "observed": counts}


def loads(table):
    return dict(zip(table.columns["commodity"].tolist(), table.columns["train_t"].tolist()))


def with_loads(problem, train_t):
    return replace(problem, commodities=replace(problem.commodities, train_t=train_t))


@pytest.mark.parametrize(("seed", "noise"), [(0, 0), (1, 0.05), (2, 0.05)])
def test_planted_train_loads_are_recovered(seed, noise):
    random, problem = (
        np.random.default_rng(seed),
        generate_mixed(GeneratorParams(300, 3000, seed=seed)),
    )
    counts = counts_of(solve(problem, SHORTEST), 1, noise, random)
    guessed = solve(with_loads(problem, problem.freight.train_t * [0.6, 1.5, 1.3, 0.8]), SHORTEST)
    fit = calibrate(guessed, counts)
    assert fit.columns["train_t"] == pytest.approx(
        problem.freight.train_t, rel=0.05 if noise else 1e-3
    )
    assert fit.r2_before < fit.r2_held_out
    assert fit.r2 == pytest.approx(validate(fit.plan, counts).r2_trusted)


def test_it_fits_again_where_the_new_loads_change_the_routes():
    """With the guessed load too many trains leave F, so some of its freight goes round by E."""
    lines = {name: [*own, extra] for (name, own), extra in zip(STAR.items(), ("F", "E", 50, 1e9))}
    lines["capacity"][5] = 900
    rows = [*to_hub("coal")[:5], ("F", "H", 600_000, "ore"), ("F", "A", 100_000, "coal")]
    demand = dict(zip(("origin", "destination", "volume", "commodity"), zip(*rows)))

    def planned(ore):
        kinds = {"commodity": ["coal", "ore"], "train_t": [1000, ore]}
        return solve(
            read_problem(lines, demand, commodities=kinds, columns={"commodity": "commodity"})
        )

    true, guessed = planned(1000), planned(700)
    assert guessed.volume.tolist() != true.volume.tolist()
    counts = {**lines, "observed": true.own_load[::2] + true.own_load[1::2]}
    fit = calibrate(guessed, counts)
    assert loads(fit) == {"coal": 1000, "ore": 1000}
    assert fit.r2 == pytest.approx(1)


def test_commodities_move_together_where_counts_cannot_tell_them_apart():
    rows = [*to_hub("coal", share=0.9), *to_hub("coke", share=0.1), ("H", "A", 1, "mail")]
    kinds = {"commodity": ["coal", "coke", "mail"], "train_t": [1000, 1000, 77]}
    counts = {**counted(TONNES / 500), "backward_observed": [None] * 6}
    fitted = loads(calibrate(star(rows, commodities=kinds), counts))
    assert fitted == {
        "coal": pytest.approx(500, rel=0.02),
        "coke": pytest.approx(500, rel=0.02),
        "mail": 77,
    }
    grouped = star(rows, commodities={**kinds, "group": ["all"] * 3})
    assert loads(calibrate(grouped, counts))["mail"] < 70


def test_one_wild_count_sways_the_loads_little():
    lines = {
        "from_id": range(1, 31),
        "to_id": [0] * 30,
        "length_km": [100] * 30,
        "capacity": [999] * 30,
    }
    demand = {"origin": range(1, 31), "destination": [0] * 30, "volume": np.arange(100, 130) * 1000}
    counts = np.arange(100.0, 130)
    counts[0] = 600
    fit = calibrate(solve(read_problem(lines, demand, train_load=1200)), {"observed": counts})
    assert fit.columns["train_t"] == pytest.approx([1000], rel=0.05)


def test_a_round_that_makes_the_plan_worse_is_not_kept(monkeypatch):
    proposed = iter([1100, 1500, *[2000] * 13])
    monkeypatch.setitem(
        calibrate.__globals__,
        "fit_train_loads",
        lambda given, *_: with_loads(given, [next(proposed)]),
    )
    assert loads(calibrate(star(to_hub("coal"), train_load=1200), counted(TONNES / 1000))) == {
        "coal": 1100
    }


def test_the_users_table_comes_back_whole_and_assign_reads_it(tmp_path):
    path = tmp_path / "kinds.csv"
    path.write_text("goods;train_t;empty;remark\nsalt;750,5;0,5;idle\nCoal;2000;0,0;wet\n", "utf-8")
    demand = dict(zip(("origin", "destination", "volume", "goods"), zip(*to_hub("coal"))))
    settings = {"columns": {"commodity": "goods"}}
    plan = solve(read_problem(STAR, demand, commodities=path, **settings))
    fit = calibrate(plan, counted(TONNES / 1000), commodities=path)
    assert fit.to_pandas().to_numpy().tolist() == [
        ["salt", 750.5, 0.5, "idle"],
        ["Coal", 1000, 0, "wet"],
    ]
    again = solve(read_problem(STAR, demand, commodities=fit, **settings))
    assert again.own_load.tolist() == fit.plan.own_load.tolist()
    with pytest.raises(InputError, match="lacks these commodities of the plan: “Coal”"):
        calibrate(plan, counted(TONNES / 1000), commodities={"commodity": ["salt"]})


def test_one_load_for_all_freight_is_a_table_that_assign_reads_too():
    fit = calibrate(star(to_hub(), train_load=2000, empty_return=1), counted(TONNES / 500))
    freight = star(to_hub(), commodities=fit).problem.freight
    assert (freight.train_t.tolist(), freight.empty.tolist()) == ([1000], [1])


def test_no_load_changes_by_more_than_the_limit(warnings):
    plan = star(to_hub("coal"), train_load=1000)
    assert loads(calibrate(plan, counted(TONNES / 200)))["coal"] == pytest.approx(1000 / 3)
    assert "the most that MAX_FACTOR allows: coal" in warnings()
    assert "The plan has 0.2 times the counted traffic" in warnings()
    assert loads(calibrate(plan, counted(TONNES / 200), max_factor=1.25)) == {"coal": 800}


@pytest.fixture(scope="module")
def estimated():
    random = np.random.default_rng(0)
    true = solve(generate(GeneratorParams(200, 3000)).problem, SHORTEST)
    return misjudged(true, random), counts_of(true, 0.5, 0.02, random)


def test_a_fitted_demand_predicts_corridors_that_it_did_not_see(estimated, warnings):
    fit = calibrate(*estimated, "demand")
    assert 1 - fit.r2 < (1 - fit.r2_held_out) / 2 < (1 - fit.r2_before) / 2
    assert fit.counts.ratio == pytest.approx(1, abs=0.01)
    assert fit.columns["was"].tolist() == estimated[0].problem.demand.volume.tolist()
    assert "no better" not in warnings()
    assert "The largest changes" in calibration_report(fit)


@pytest.mark.parametrize("most", [None, 1.2])
def test_totals_are_kept_within_the_limit(estimated, most):
    fit = calibrate(*estimated, "demand", keep_totals=True, max_factor=most)
    rows = fit.to_pandas()
    for end in "origin", "destination":
        sums = rows.groupby(end)[["volume", "was"]].sum()
        assert sums.volume.to_numpy() == pytest.approx(sums.was.to_numpy(), rel=1e-7)
    factor = np.exp(np.abs(np.log(rows.volume / rows.was)).max())
    assert factor == pytest.approx(most) if most else factor > 1.5
    assert fit.r2 > fit.r2_before


def test_a_held_out_count_has_no_say_in_its_own_figure(warnings):
    """No freight passes two of these counts, so a fit to the others cannot tell of it."""
    counts = TONNES * [1.5, 0.8, 1.2, 0.7, 1.1, 0.9]
    fit = calibrate(star(to_hub()), counted(counts), "demand")
    assert fit.columns["volume"] == pytest.approx(counts, rel=0.02)
    assert fit.counts.columns["held_out"][::2] == pytest.approx(TONNES)
    assert fit.r2_held_out == pytest.approx(fit.r2_before)
    assert "no better than the given plan" in warnings()
    assert "they lie on 6 corridors" in warnings()


@pytest.mark.parametrize(("measure", "per_tonne"), [("load", 1.5 / 2000), ("volume", 1)])
def test_demand_is_fitted_to_trains_with_their_empties_or_to_tonnes(measure, per_tonne):
    plan = star(to_hub("coal"), train_load=2000, empty_return=0.5)
    fit = calibrate(plan, counted(1.3 * TONNES * per_tonne), "demand", measure=measure)
    assert fit.columns["volume"] == pytest.approx(1.3 * TONNES, rel=0.01)


def test_a_short_corridor_cannot_multiply_its_freight_without_end():
    """As in a port, where shunting is counted too."""
    lines = {**STAR, "length_km": [1] + [100] * 5}
    demand = dict(zip(("origin", "destination", "volume"), zip(*to_hub())))
    fit = calibrate(
        solve(read_problem(lines, demand)), counted(TONNES * [20, 1, 1, 1, 1, 1]), "demand"
    )
    assert 1 < fit.columns["volume"][0] / TONNES[0] < 1.2


def test_no_tonne_is_lost_and_assign_reads_the_demand():
    rows = [*to_hub("coal"), ("A", "Nowhere", 7, "salt"), ("B", "B", 9, "coal")]
    settings = {"unknown_stations": "leave_out", "default_price": 50}
    fit = calibrate(star(rows, **settings), counted(2 * TONNES), "demand")
    assert fit.to_pandas().iloc[-2:, :4].to_numpy().tolist() == [list(row) for row in rows[-2:]]
    problem = read_problem(
        STAR, fit, columns={"commodity": "commodity"}, unknown_stations="leave_out"
    )
    assert problem.demand.volume.tolist() == fit.plan.problem.demand.volume.tolist()
    assert problem.demand.price.tolist() == pytest.approx([50] * 6)


def one_line(counts):
    """With a station that sends freight between each two counts."""
    ends = np.arange(len(counts) + 1)
    lines = pd.DataFrame(
        {"from_id": ends[:-1], "to_id": ends[1:], "length_km": 10, "capacity": 999}
    )
    demand = {"origin": ends[:-1], "destination": [ends[-1]] * len(counts)}
    plan = solve(read_problem(lines, {**demand, "volume": [100] + [1] * (len(counts) - 1)}))
    return plan, lines.assign(observed=counts)


def test_suspects_are_left_out_unless_they_are_asked_for():
    plan, lines = one_line([100, 101, 102, 3, 104, 105, 106, 107])
    was = plan.problem.demand.volume
    assert calibrate(plan, lines, "demand").columns["volume"] == pytest.approx(was)
    assert calibrate(plan, lines, "demand", use_suspects=True).columns["volume"][0] < 99


def test_a_corridor_runs_both_ways_between_junctions_that_carry_freight():
    lines = {"from_id": [*"ABCDBC"], "to_id": [*"BCDEXY"], "length_km": [1, 2, 3, 4, 5, 6]}
    demand = {"origin": [*"AY"], "destination": [*"EE"], "volume": [5, 5]}
    plan = solve(read_problem(lines, demand))
    table = validate(plan, {**lines, "observed": [5, 5, 10, 10, None, 5]})
    corridors = corridors_of(table.validation)
    members = pd.Series(table.columns["line_id"]).groupby(corridors.of_row).agg(frozenset)
    assert dict(zip(members, corridors.length_km)) == {
        frozenset({0, 1}): 6,
        frozenset({2, 3}): 14,
        frozenset({5}): 12,
    }


def test_counts_on_lines_that_the_plan_does_not_use_are_pointed_out(warnings):
    calibrate(star(to_hub()[:5]), counted(TONNES), "demand")
    assert "29% of the counted traffic is on lines that the plan does not use" in warnings()


@pytest.mark.parametrize(
    ("settings", "counts", "arguments", "words"),
    [
        ({}, TONNES, {}, "no train loads to fit"),
        ({"train_load": 1000}, TONNES, {"measure": "volume"}, "tonnes say nothing of train loads"),
        ({"train_load": 1000}, TONNES / 365_000, {}, "365 times the counted .* OBSERVED_FACTOR"),
        ({}, [1e5, 2e5, 3e5, 4e5, None, None], {"fit": "demand"}, "too few counts: they lie on 4"),
        ({}, 0 * TONNES, {"fit": "demand"}, "all counts are 0"),
        ({}, TONNES, {"fit": "demand", "max_factor": 0.5}, "is 0.5; it must be above 1"),
        ({}, TONNES, {"fit": 1}, "'train_loads' or 'demand'"),
    ],
)
def test_what_cannot_be_fitted_is_refused(settings, counts, arguments, words):
    with pytest.raises(InputError, match=words):
        calibrate(star(to_hub(), **settings), counted(counts), **arguments)
