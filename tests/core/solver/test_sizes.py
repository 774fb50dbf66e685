"""What would not fit in memory is refused at once, with its cause."""

from dataclasses import replace

import numpy as np
import pytest
from tiny_railway import random_railway

from rffa.core import Commodities, Demand, InputError, Network, Problem, read_problem, solve
from rffa.core.model import limits
from rffa.core.model.steps import Action, expand, step_count


def owned(owners, **settings):
    """A main line with no owner, and a branch of each owner."""
    lines = [(n, n + 1, 5, "") for n in range(owners)]
    lines += [(n, f"s{n}", 5, f"owner {n}") for n in range(owners)]
    columns = dict(zip(("from_id", "to_id", "length_km", "owner"), zip(*lines)))
    demand = {"origin": [0], "destination": [owners], "volume": [2]}
    return read_problem(columns, demand, columns={"system": "owner"}, **settings)


def test_too_many_systems_are_refused_by_the_name_of_their_field():
    with pytest.raises(InputError, match="400 systems in “owner”"):
        owned(400, transfer_cost=100)


def test_systems_that_can_be_read_but_not_solved_are_refused_before_their_steps_are_made(
    monkeypatch,
):
    problem = owned(30, transfer_cost=100)
    monkeypatch.setattr(limits, "free_memory", lambda: 50_000_000)
    with pytest.raises(InputError, match=r"30 systems .* GiB of memory"):
        solve(problem)


def test_without_transfers_many_systems_are_solved():
    assert solve(owned(60)).transport_cost == 2 * 60 * 5


@pytest.mark.parametrize("features", [["systems"], ["systems", "reversals"]])
@pytest.mark.parametrize("seed", range(3))
def test_the_steps_are_counted_closely_without_being_made(seed, features):
    problem = random_railway(seed, features)
    made = (expand(problem).steps.action <= Action.PASS).sum()
    assert 0.9 * made <= step_count(problem) <= 3 * made


def test_a_refusal_names_what_takes_the_memory(monkeypatch):
    monkeypatch.setattr(limits, "free_memory", lambda: 1000)
    problem = Problem(Network([0], [1], [5]), Demand([0], [1], [1]))
    with pytest.raises(InputError, match="Most is for the network"):
        solve(problem)
    kinds = np.arange(500)
    demand = Demand(0 * kinds, 0 * kinds + 1, kinds, commodity=kinds)
    with pytest.raises(InputError, match=r"commodities: 500.*merge commodities"):
        solve(replace(problem, demand=demand, commodities=Commodities(kinds)))
