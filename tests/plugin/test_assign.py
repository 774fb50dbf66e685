import pytest
from toolbox import diamond, run


def test_freight_detours_round_a_full_line():
    assert run("assign", **diamond())["OBJECTIVE"] == pytest.approx(80 * 260 + 60 * 100)


def test_the_sample_needs_only_its_three_layers(sample_run):
    assert sample_run["OVERLOAD"] == 0
    assert 0 < sample_run["GAP"] < 0.01
