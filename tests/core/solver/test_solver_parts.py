"""The kernels, against recounts and against Bellman-Ford."""

from dataclasses import replace

import numpy as np
import pytest
import tiny
from tiny_railway import Model, random_railway

from rffa.core import Method, Options, PaperSettings
from rffa.core.model.legs import legs_of
from rffa.core.model.steps import expand
from rffa.core.solver.common.instance import build_instance
from rffa.core.solver.common.parameters import Amounts
from rffa.core.solver.common.progress import ProgressMonitor
from rffa.core.solver.kernels import incumbent
from rffa.core.solver.kernels.hierarchy import build_hierarchy
from rffa.core.solver.lin2018 import chain
from rffa.core.solver.lin2018.annealer import PaperAnnealer, next_temperature
from rffa.core.solver.price_guided import schedule, served_lp
from rffa.core.solver.price_guided.search import Search

KEPT = [incumbent.COST, incumbent.OVERLOAD, incumbent.OVERLOADED_ARCS]


def instance_of(seed, shortage=False, method=Method.PRICE_GUIDED):
    problem = tiny.random_problem(seed, nodes=25, chords=15, destinations=20, untidy=True)
    options = Options(method, shortage, threads=1)
    return problem, build_instance(problem, options, expand(problem), legs_of(problem))


@pytest.mark.parametrize("most_neighbours", [0, 3, 40])  # all core, some core, none
@pytest.mark.parametrize("seed", range(4))
def test_the_hierarchy_gives_shortest_distances(seed, most_neighbours):
    problem, instance = instance_of(seed)
    hierarchy = build_hierarchy(instance.static.graph, most_neighbours)
    instance = replace(instance, static=instance.static._replace(hierarchy=hierarchy))
    demand, pairs = problem.demand, instance.static.od.pair
    trees = {root: tiny.shortest_tree(problem.network, root)[0] for root in set(demand.destination)}
    expected = [trees[demand.destination[pair]][demand.origin[pair]] for pair in pairs]
    assert instance.distances(instance.no_prices()) == pytest.approx(expected)
    assert len(pairs) == sum(len(distance) - 1 for distance in trees.values())


@pytest.mark.parametrize("most_neighbours", [0, 3, 40])
@pytest.mark.parametrize("seed", range(4))
def test_zones_add_no_edges_between_their_stations(seed, most_neighbours):
    problem = random_railway(seed, ["zones", "reversals", "parallel_tracks"])
    instance = build_instance(problem, Options(threads=1), expand(problem), legs_of(problem))
    graph, usual = instance.static.graph, instance.static.hierarchy
    assert len(usual.upper) < len(build_hierarchy(graph).upper)
    hierarchy = build_hierarchy(graph, most_neighbours, terminals_first=True)
    instance = replace(instance, static=instance.static._replace(hierarchy=hierarchy))
    expected = Model(problem).distances({})[instance.static.od.pair]
    assert instance.distances(instance.no_prices()) == pytest.approx(expected)


@pytest.mark.parametrize("shortage", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_the_guided_searchs_incremental_energy_equals_a_recount(seed, shortage):
    _, instance = instance_of(seed, shortage)
    start = instance.evaluate(instance.shortest_routes())
    search = Search(instance, start, instance.no_prices(), seed)
    search.run(
        schedule.annealing(instance, schedule.RESTARTS[1], 40, temperature_unit=500),
        ProgressMonitor(),
    )
    kept = search.state.incumbent
    recount = instance.evaluate(kept.routes)
    assert not np.array_equal(kept.routes.turn, start.routes.turn)
    assert kept.load == pytest.approx(recount.load, abs=1e-8)
    assert kept.totals[KEPT] == pytest.approx(recount.totals[KEPT], abs=1e-6)
    assert search.best_score == pytest.approx(instance.evaluate(kept.best).score)


@pytest.mark.parametrize("shortage", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_the_papers_incremental_energy_equals_a_recount(seed, shortage):
    _, instance = instance_of(seed, shortage, Method.PAPER)
    annealing = PaperAnnealer(instance, Options(Method.PAPER, seed=seed), ProgressMonitor())
    solution = annealing.solution

    def recount():
        routes = instance.new_routes()._replace(served=solution.served)
        chain.fold_all(instance.static, solution.next_arc, instance.pool.workspaces[0], routes)
        return instance.evaluate(routes)

    before, statistics = recount(), annealing.run_chain(1e4)
    assert statistics[chain.RISE] != 0
    assert statistics[chain.RISE] == pytest.approx(recount().energy - before.energy)
    assert solution.totals[KEPT] == pytest.approx(recount().totals[KEPT])


def test_a_chain_ends_on_accepted_neighbours_when_hot_and_on_generated_ones_when_cold():
    settings = PaperSettings(chain_generated=6, chain_accepted=2)
    annealing = PaperAnnealer(
        instance_of(0, method=Method.PAPER)[1], Options(paper=settings), ProgressMonitor()
    )
    hot = annealing.run_chain(1e12)
    *_, cold = (annealing.run_chain(1e-9) for _ in range(3))
    assert hot[chain.ACCEPTED] == 2 * annealing.neighbours
    assert hot[chain.GENERATED] < cold[chain.GENERATED] == 6 * annealing.neighbours


def test_cooling_is_statistical_and_then_geometric():
    settings = PaperSettings(statistical_steps=5, cooling_delta=np.e - 1, cooling_factor=0.9)
    assert next_temperature(settings, 5, 60, deviation=10) == pytest.approx(60 / (1 + 60 / 30))
    assert next_temperature(settings, 6, 60, deviation=10) == pytest.approx(54)


@pytest.mark.parametrize("seed", range(4))
def test_programmes_that_stop_early_leave_the_amounts_no_worse(seed, monkeypatch):
    _, instance = instance_of(seed, shortage=True)
    price, monitor = instance.no_prices(), ProgressMonitor()
    best, _ = served_lp.solve_served_lp(instance, instance.shortest_routes(), price, monitor)
    monkeypatch.setattr(Amounts, "batch", 10)
    monkeypatch.setattr(Amounts, "most_programmes", 1)
    monkeypatch.setattr(Amounts, "box", 0.05)
    misleading = np.random.default_rng(seed).uniform(0, instance.penalty, len(price))
    again, _ = served_lp.solve_served_lp(instance, best.routes, misleading, monitor)
    assert again.score == pytest.approx(best.score, rel=1e-9)
