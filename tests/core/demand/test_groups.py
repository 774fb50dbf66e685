"""Groups of commodities, from their table to the plan file and the filters."""

import pytest

from rffa.core import InputError, compare, load_plan, paths, read_problem, save_plan, solve

LINES = {"from_id": [*"AB"], "to_id": [*"BC"], "length_km": [100, 50], "capacity": [900, 900]}
NAMES = ["soy", "maize", "ore"]
DEMAND = {"origin": [*"AAB"], "destination": [*"CCC"], "volume": [10, 20, 40], "goods": NAMES}


@pytest.fixture(scope="module")
def plan():
    table = {"commodity": NAMES, "Group": ["Grain; feed", " grain; feed", None]}
    return solve(read_problem(LINES, DEMAND, columns={"commodity": "goods"}, commodities=table))


def test_groups_are_read_and_saved(plan, tmp_path):
    save_plan(plan, tmp_path / "plan.rffa")
    freight = load_plan(tmp_path / "plan.rffa").problem.freight
    assert list(freight.group) == ["Grain; feed", "Grain; feed", ""]
    assert list(freight.group_or_name) == ["Grain; feed", "Grain; feed", "ore"]


@pytest.mark.parametrize(
    ("chosen", "tonnes"), [("grain; feed", 30), ("soy", 10), ("Grain; feed;ore;soy", 70)]
)
def test_a_filter_takes_groups_and_commodities(plan, chosen, tonnes):
    assert paths(plan, commodities=chosen).columns["served"].sum() == tonnes
    assert compare(plan, plan, commodities=chosen).columns["volume"].max() == tonnes


def test_an_unknown_name_is_answered_with_the_groups_first(plan):
    with pytest.raises(InputError, match="It has: Grain; feed, soy, maize, ore"):
        paths(plan, commodities="coal")
