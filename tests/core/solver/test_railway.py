"""Each feature of the railway model, alone and together, against Bellman-Ford and HiGHS."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from tiny_railway import FEATURES, Model, random_railway, with_capacity

from rffa.core import (
    InputError,
    Options,
    Verdict,
    commodity_flows,
    flows,
    paths,
    shipments,
    solve,
    station_flows,
    trees,
)
from rffa.core.checks.no_path import pairs_with_no_path
from rffa.core.model.resources import Resources
from rffa.core.model.steps import Action
from rffa.core.solver.common.stored_trees import StoredTrees
from rffa.core.solver.kernels.tracing import route_arcs

_RANDOM = np.random.default_rng(0)
MIXES = [
    *([feature] for feature in FEATURES),
    *([feature for feature in FEATURES if _RANDOM.random() < 0.6] for _ in range(8)),
    list(FEATURES),
    ["routes"],
    ["routes", "systems", "commodities", "barred"],
    ["routes", "reversals", "yards", "terminals", "parallel_tracks"],
    ["routes", "zones", "empties", "yards"],
    ["routes", *FEATURES],
]
EACH_MIX = pytest.mark.parametrize(("seed", "features"), list(enumerate(MIXES)))
QUICK = Options(target_gap=0.02, threads=1)


def routes_of(plan):
    """Each leg's route, in the terms of ``Model``."""
    stored, problem = StoredTrees(plan), plan.problem
    names, node = (
        problem.tracks.systems.names if problem.tracks else [""],
        stored.expanded.states.node,
    )
    routes = {}
    for leg in np.flatnonzero(stored.od.is_own | ~stored.od.is_loaded):
        parts = [leg]
        while stored.routes.before[parts[0]] >= 0:
            parts.insert(0, stored.routes.before[parts[0]])
        way = stored.steps.take(route_arcs(stored.forest, np.array(parts))[0])
        start = way.station[0] if way.action[0] == Action.LOAD else node[way.tail[0]]
        end = way.station[-1] if way.action[-1] == Action.UNLOAD else node[way.head[-1]]
        loading = "loaded", start, node[(way.head if way.action[0] == Action.LOAD else way.tail)[0]]
        runs = [(arc, names[system]) for arc, system in zip(way.arc, way.system) if arc >= 0]
        key = stored.od.pair[leg], int(not stored.od.is_loaded[leg])
        routes[key] = ["origin", loading, *runs, ("arrived", end), "destination"]
    return routes


def by_resource(plan, values):
    network = plan.problem.network
    counts = {"line": network.arc_count, "yard": network.node_count, "terminal": network.node_count}
    return dict(zip(((what, i) for what, count in counts.items() for i in range(count)), values))


def check_against_model(plan):
    model, demand, shortage = Model(plan.problem), plan.problem.demand, plan.options.shortage
    cost, load = model.recount(routes_of(plan), plan.served)
    excess = sum(max(load[r] - model.capacity(r), 0) * model.tonnes_a_unit(r) for r in load)
    routable = np.isfinite(model.least_costs())
    routes = routes_of(plan)
    for (pair, empty), route in routes.items():  # empties run between their freight's stations
        if empty and plan.problem.zones:
            assert (route[1][1], route[-2][1]) == (routes[pair, 0][-2][1], routes[pair, 0][1][1])
    assert list(plan.routable) == list(routable)
    assert list(pairs_with_no_path(plan.problem)) == list(np.flatnonzero(~routable))
    assert plan.transport_cost == pytest.approx(cost)
    assert plan.overload == pytest.approx(0 if shortage else excess, abs=1e-9)
    assert plan.total_cost == pytest.approx(
        cost + 600 * excess + demand.price @ (demand.volume - plan.served)
    )
    assert plan.lower_bound == pytest.approx(
        model.bound(by_resource(plan, plan.resource_price), shortage)
    )
    for resource, own in by_resource(plan, plan.resource_load).items():
        if model.capacity(resource) < np.inf:
            assert own == pytest.approx(load[resource], abs=1e-9)
    return model, load


@EACH_MIX
def test_with_room_to_spare_every_leg_takes_its_cheapest_way(seed, features):
    for offset in (0, 100):
        plan = solve(random_railway(seed + offset, features, limited=False), QUICK)
        model, _ = check_against_model(plan)
        assert np.nan_to_num(plan.railway.cost, nan=np.inf) == pytest.approx(model.least_costs())
        if model.least_costs() == pytest.approx(model.distances({})):
            assert plan.gap == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("shortage", [False, True])
@EACH_MIX
def test_the_plan_is_as_it_says_and_its_bound_is_near_the_linear_programmes(
    seed, features, shortage
):
    plan = solve(random_railway(seed, features), replace(QUICK, shortage=shortage))
    model, _ = check_against_model(plan)
    split = model.split_optimum(shortage)
    assert 0.97 * split <= plan.lower_bound <= split * (1 + 1e-7) <= plan.objective * (1 + 2e-7)
    if plan.verdict == Verdict.UNAVOIDABLE:
        assert model.split_optimum(False, 1e7) > model.split_optimum(False, 1e6) * (1 + 1e-6)


@EACH_MIX
def test_the_tables_agree_with_the_routes(seed, features):
    plan = solve(random_railway(seed, features), Options("shortest_paths", shortage=True))
    model, load = check_against_model(plan)
    network, demand, routes = plan.problem.network, plan.problem.demand, routes_of(plan)
    on_arcs, at_stations, changes = Counter(), Counter(), Counter()
    for pair, empty, share in (leg for leg in model.legs if plan.served[leg[0]]):
        _, start, *runs, end, _ = routes[pair, empty]
        tonnes, name = plan.served[pair] * share, model.freight.name[demand.commodity[pair]]
        at_stations.update(
            {("loaded", start[1]): tonnes * (not empty), ("unloaded", end[1]): tonnes * (not empty)}
        )
        for arc, _ in runs:
            on_arcs[name, empty, network.line_id[arc], str(network.tail[arc])] += tonnes
        for came, goes in zip(runs, runs[1:]):
            station = model.station_of(network.head[came[0]])
            at_stations["through", station] += tonnes * (not empty)
            at_stations["xfer_empty" if empty else "transfer", station] += tonnes * (
                came[1] != goes[1]
            )
            changes["transfers", pair] += came[1] != goes[1] and not empty
            changes["reversals", pair] += model.is_reversal(came[0], goes[0]) and not empty
    for table in (commodity_flows(plan), trees(plan)):
        found = Counter()
        for row in table.to_pandas().to_dict("records"):
            found[
                row.get("commodity", ""), row.get("empty", 0), row["line_id"], row["from_id"]
            ] += row["volume"]
        assert found == pytest.approx(on_arcs)
    for row in station_flows(plan).to_pandas().to_dict("records"):
        for field in ("loaded", "unloaded", "through", "transfer", "xfer_empty"):
            assert row[field] == pytest.approx(
                at_stations.pop((field, int(row["id"])), 0), abs=1e-9
            )
        assert row["thru_load"] == pytest.approx(load["yard", int(row["id"])], abs=1e-9)
    assert not any(tonnes for (field, _), tonnes in at_stations.items() if field != "through")
    assert flows(plan).columns["load"] == pytest.approx(
        [load[model.line_of(arc)] for arc in range(network.arc_count)]
    )
    pairs = shipments(plan).columns
    for field, feature in (("transfers", "systems"), ("reversals", "reversals")):
        assert (field in pairs) == (feature in features)
        assert list(np.nan_to_num(pairs.get(field, 0 * plan.served))) == [
            changes[field, p] for p in range(len(plan.served))
        ]
    assert len(paths(plan)) == np.count_nonzero(plan.served)


@pytest.mark.parametrize("seed", range(3))
def test_the_tree_rule_holds_for_each_kind_node_and_system(seed):
    features = [feature for feature in FEATURES if feature not in ("reversals", "zones")]
    rows = trees(solve(random_railway(seed, features), QUICK)).to_pandas()
    assert len(rows) > 20
    assert not rows.duplicated(["dest_id", "commodity", "empty", "from_id", "system"]).any()


@pytest.mark.parametrize("shortage", [False, True])
@pytest.mark.parametrize("more", ["", "routes"])
def test_one_seed_gives_one_plan_on_any_number_of_threads(more, shortage):
    problem = random_railway(1, [*FEATURES, more])
    one, two = (solve(problem, replace(QUICK, shortage=shortage, threads=n)) for n in (1, 2))
    np.testing.assert_equal((one.turn, one.served, one.price), (two.turn, two.served, two.price))


@pytest.mark.parametrize("shortage", [False, True])
@pytest.mark.parametrize(("seed", "more"), [(0, ""), (1, ""), (2, ""), (3, "routes")])
def test_a_what_if_keeps_an_unchanged_plan_and_mends_a_changed_one(seed, more, shortage):
    problem, options = random_railway(seed, [*FEATURES, more]), replace(QUICK, shortage=shortage)
    base = solve(problem, options)
    again = solve(problem, options, start=base)
    assert routes_of(again) == routes_of(base)
    assert again.lower_bound >= base.lower_bound * (1 - 1e-9)
    check_against_model(solve(with_capacity(problem, 0.7), options, start=base))
    plain = solve(random_railway(seed, ["zones"]), options)
    check_against_model(solve(problem, options, start=plain))


@pytest.mark.parametrize("shortage", [False, True])
def test_a_what_if_may_add_or_remove_mandated_routes(shortage):
    bound, options = random_railway(4, [*FEATURES, "routes"]), replace(QUICK, shortage=shortage)
    plan = solve(free := replace(bound, routes=None), options)
    for problem in (bound, free):
        check_against_model(plan := solve(problem, options, start=plan))


@pytest.mark.parametrize("more", ["", "routes"])
def test_a_detour_limit_works_with_every_feature(more):
    problem = random_railway(2, [*FEATURES, more])
    check_against_model(solve(problem, replace(QUICK, detour_ratio=1.5)))


@pytest.mark.parametrize("feature", ["trains", "reversals", "parallel_tracks", "zones"])
def test_the_papers_annealing_solves_what_is_only_a_larger_graph(feature):
    check_against_model(solve(random_railway(3, [feature]), replace(QUICK, method="paper")))


@pytest.mark.parametrize(
    "feature",
    ["commodities", "empties", "barred", "single_track", "systems", "yards", "terminals", "routes"],
)
def test_the_papers_annealing_refuses_the_rest(feature):
    with pytest.raises(InputError, match="paper's annealing"):
        solve(random_railway(3, [feature]), Options("paper"))


@EACH_MIX
def test_the_default_price_is_above_every_route(seed, features):
    problem = random_railway(seed, features, limited=False)
    unpriced = replace(problem, demand=replace(problem.demand, price=None))
    plan = solve(unpriced, replace(QUICK, shortage=True))
    assert plan.unserved == 0
    assert np.nanmax(plan.railway.cost) < unpriced.unserved_price.min()


def test_a_shared_line_counts_once_in_the_overload_and_in_mean_trains():
    plan = solve(
        with_capacity(random_railway(0, ["single_track", "trains", "commodities"]), 0.2), QUICK
    )
    own = Resources(plan.problem).of_arc == np.arange(len(plan.volume))
    assert (plan.arc_overload[~own] > 0).any()
    assert plan.overload == pytest.approx(plan.arc_overload[own].sum() * plan.problem.mean_train)
