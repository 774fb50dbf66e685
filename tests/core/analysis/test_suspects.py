"""Counts that contradict those around them, and the fit in each group."""

import numpy as np
import pytest

from rffa.benchmarks.calibrating import counts_of
from rffa.benchmarks.generator import GeneratorParams, generate
from rffa.core import Options, read_problem, solve, validate, validation_report

SHORTEST = Options(method="shortest_paths")


def checked(counts, demand=(("A", "I", 40),), factor=1, **more):
    """One line from A to I, with a count for each of its eight sections."""
    stations = "ABCDEFGHI"
    lines = {"from_id": [*stations[:-1]], "to_id": [*stations[1:]], "length_km": [10] * 8}
    plan = solve(read_problem(lines, dict(zip(("origin", "destination", "volume"), zip(*demand)))))
    lines = {**lines, "observed": counts, "owner": ["West"] * 4 + ["East"] * 3 + [None]}
    return validate(plan, lines, observed_factor=factor, **more)


def suspects(table):
    return sorted(set(table.columns["line_id"][table.columns["suspect"] == 1].tolist()))


@pytest.mark.parametrize("factor", [1, 1000, 0.001])
@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        ([38, 39, 1, 37, 38, 400, 38, 38], [2, 5]),
        ([0, 39, 38, 37, 38, 38, 38, 38], [0]),
        ([38, None, None, 1, None, None, None, 38], [3]),
        ([38, 1, None, None, None, None, None, None], []),  # either might be the wrong one
        ([4, 4, 4, 4, 4, 4, 4, 4], []),  # they all disagree with the plan, but not with each other
    ],
)
def test_a_count_is_suspect_by_its_neighbours_in_any_unit(counts, expected, factor):
    table = checked(counts, factor=factor)
    assert suspects(table) == expected
    assert table.suspects == 2 * len(expected)


def test_freight_that_ends_between_two_counts_explains_their_difference():
    counts = [40, 40, 40, 40, 40, 40, 4, 4]
    assert suspects(checked(counts)) == [6, 7]
    assert suspects(checked(counts, [("A", "I", 4), ("A", "G", 36)])) == []


def test_both_r2_are_given_by_group_and_the_report_keeps_suspects_apart():
    demand = [("A", "I", 40), ("A", "C", 8), ("G", "I", 4)]
    table = checked([48, 48, 1, 40, 40, 40, 44, 44], demand, group_field="owner")
    assert table.r2 < 0.3
    assert table.r2_trusted == pytest.approx(1)
    groups = table.groups.to_pandas().set_index("group")
    assert groups.counts.to_dict() == {"West": 8, "East": 6, "(in no area)": 2}
    assert groups.ratio.West == pytest.approx(176 / 137)
    assert (groups.r2.East, groups.r2_trusted.West, groups.suspects.West) == pytest.approx(
        (1, 1, 2)
    )
    page = validation_report(table)
    assert "The worst corridors" not in page
    assert all(words in page for words in ("Suspect counts", "C – D", "West", "weighted by length"))


@pytest.mark.parametrize("seed", range(3))
def test_noise_is_never_suspect_and_most_corrupted_counts_are(seed):
    random = np.random.default_rng(seed)
    plan = solve(generate(GeneratorParams(600, 20_000, seed=seed)).problem, SHORTEST)
    counts = counts_of(plan, 1, 0.1, random)
    assert validate(plan, counts).suspects == 0
    wrong = random.choice(len(counts["observed"]), 30, replace=False)
    counts["observed"][wrong] *= np.tile([10, 0.1], 15)
    found = set(suspects(validate(plan, counts)))
    assert len(found & set(wrong)) > 15
    assert len(found - set(wrong)) <= 1
