import math
from collections import Counter

import pytest
from qgis.core import QgsProcessingException
from toolbox import Log, diamond, layer, rows, run


def estimate(totals, log=None, **changes):
    parameters = diamond(STATIONS=layer("None", "id production attraction", totals), **changes)
    results = run("gravitydemand", log, **parameters, OUTPUT="memory:")
    table = {row["origin_id"] + row["dest_id"]: row["volume"] for row in rows(results["OUTPUT"])}
    return table, results


CROSSWISE = [("A", 100, 0), ("B", 300, 0), ("C", 0, 150), ("D", 0, 250)]


@pytest.mark.parametrize(
    ("changes", "odds"),
    [
        ({"DECAY": 0.01}, math.exp(-0.01 * (130 + 100 - 200 - 230))),
        ({"DECAY": 2, "DECAY_FUNCTION": 1}, (130 * 100 / (200 * 230)) ** -2),
    ],
)
def test_totals_are_met_and_tonnes_fall_with_rail_distance(changes, odds):
    t, _ = estimate(CROSSWISE, **changes)
    assert [t["AC"] + t["AD"], t["BC"] + t["BD"], t["AC"] + t["BC"]] == pytest.approx(
        [100, 300, 150]
    )
    assert t["AC"] * t["BD"] / (t["AD"] * t["BC"]) == pytest.approx(odds)


def test_the_decay_is_found_from_the_average_haul():
    assert estimate(CROSSWISE, TARGET_KM=135)[1]["AVERAGE_KM"] == pytest.approx(135)
    with pytest.raises(
        QgsProcessingException, match=r"average haul from 123\.[78] to 155 km, not 900"
    ):
        estimate(CROSSWISE, TARGET_KM=900)


def test_unequal_totals_and_stranded_tonnes_are_reported():
    log = Log()
    table, _ = estimate([("A", 100, 0), ("D", 0, 50), ("Z", 7, 0)], log)
    assert table == {"AD": pytest.approx(100)}
    assert "attractions are scaled" in log
    assert "7 t cannot be sent, for lack of a path. Stations: Z." in log


def test_dropping_small_pairs_loses_no_tonne_and_assign_takes_the_result(sample):
    network = {"LINES": sample["LINES"], "STATIONS": sample["STATIONS"]}
    fields = {"PRODUCTION_FIELD": "sends", "ATTRACTION_FIELD": "receives"}
    table = run("gravitydemand", **network, **fields, MIN_VOLUME=50_000, OUTPUT="memory:")["OUTPUT"]
    sent = Counter()
    for row in rows(table):
        sent[row["origin_id"]] += row["volume"]
    assert sent == pytest.approx({row["id"]: row["sends"] for row in rows(sample["STATIONS"])})
    assert table.featureCount() < len(sent) ** 2 / 4
    assert run("assign", **network, DEMAND=table, METHOD=2, FLOWS="memory:")["UNROUTABLE"] == 0
