"""The second sample tells the story that the manual gives it."""

import numpy as np
import pytest
from manual import examples

from rffa.core import InputError, commodity_flows, sample, station_flows
from rffa.core.analysis.validation.corridors import worst_corridors


@pytest.fixture(scope="module")
def study():
    exec(*examples("railway-study", "python"), names := {})
    return names


def test_only_the_terminal_at_westhaven_turns_freight_away(study):
    plan, stations = study["plan"], station_flows(study["plan"]).to_pandas().set_index("name")
    assert plan.gap < 1e-3
    assert plan.lost == pytest.approx(367_300)
    assert stations.query("term_price > 0").index.tolist() == ["Westhaven"]
    assert stations.query("transfer > 0").index.tolist() == ["Changeford"]


def test_the_worst_corridor_is_that_of_the_stone_trains(study):
    network = study["problem"].network
    worst = worst_corridors(study["fit"].validation)[0]
    assert worst.modelled < worst.observed
    assert "Granite Gap" in network.node_name[[network.tail[worst.arcs], network.head[worst.arcs]]]


def test_stripes_are_stacked_without_gaps_and_the_empties_last(study):
    by_arc = commodity_flows(study["plan"]).to_pandas().groupby(["line_id", "from_id"])
    assert np.allclose(by_arc.volume.cumsum(), by_arc.obj.stacked)
    assert by_arc["empty"].is_monotonic_increasing.all()


def test_an_unknown_sample_is_refused():
    with pytest.raises(InputError, match="'china' or 'railway'"):
        sample("brazil")
