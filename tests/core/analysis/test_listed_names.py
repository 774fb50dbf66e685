"""Names that are listed with semicolons, and that may hold semicolons themselves."""

import pytest

from rffa.core import Options, compare, distances, paths, read_problem, solve
from rffa.core.analysis.filters import listed_texts

WOOD = "Wood; pulp; paper"
LINES = {"from_id": ["Port; east", "B"], "to_id": ["B", "C"], "length_km": [5, 7]}


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (WOOD, [WOOD]),
        (f"Ore;{WOOD}; Wood;", ["Ore", WOOD, "Wood"]),
        ("wood；PULP;paper", ["wood；PULP;paper"]),
        ("Wood; pulp", ["Wood", "pulp"]),
        ("1;2", ["1", "2"]),
        (" ; ", None),
        (";".join(["Ore"] * 99), ["Ore"] * 99),
    ],
)
def test_a_known_name_is_kept_whole(text, names):
    assert listed_texts(text, ["Ore", "Wood", "12", WOOD]) == names


def test_commodities_and_stations_with_semicolons_can_be_chosen():
    demand = {
        "origin": ["Port; east", "Port; east", "B"],
        "destination": ["C"] * 3,
        "volume": [1, 2, 4],
        "goods": [WOOD, "Ore", WOOD],
    }
    plan = solve(read_problem(LINES, demand, columns={"commodity": "goods"}), Options(threads=1))
    assert compare(plan, plan, commodities=WOOD).columns["volume"].max() == 5
    assert distances(LINES, None, "Port; east;B", "C").columns["length_km"].tolist() == [12, 7]
    chosen = paths(plan, origins="Port; east", commodities=WOOD)
    assert chosen.columns["served"].tolist() == [1]
