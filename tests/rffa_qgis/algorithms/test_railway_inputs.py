"""The railway's parameters reach the solver. Their logic is tested with the library."""

import pytest
from qgis.core import QgsProcessingException
from toolbox import Log, diamond, layer, rows, run


def railway(tmp_path, barred):
    """Coal may not use B–D, and must change gauge at C. Its empties go back by B."""
    lines = [
        ("A", "B", 100, 9, "a", 25),
        ("B", "D", 100, 9, "a", 20),
        ("A", "C", 130, 9, "a", 25),
        ("C", "D", 130, 9, "b", 25),
    ]
    stations = [("A", "West", None, None), ("C", None, 7, 2), ("D", "East", None, None)]
    (tmp_path / "od.csv").write_text("from,to,t,what\nWest,East,80,coal\nWest,East,10,grain\n")
    (tmp_path / "kinds.csv").write_text(f"commodity;empty;barred\ngrain;0;\ncoal;;{barred}\n")
    return diamond(
        LINES=layer("None", "start end km capacity gauge axle", lines),
        STATIONS=layer("None", "id zone xfer thru", stations),
        DEMAND=None,
        DEMAND_FILE=str(tmp_path / "od.csv"),
        DEMAND_COLUMNS="from;to;t;;what",
        COMMODITIES=str(tmp_path / "kinds.csv"),
        TRAIN_LOAD=10,
        EMPTY_RETURN=1,
        SHARED_CAPACITY="axle > 0",
        SYSTEM_FIELD="gauge",
        TRANSFER_COST_FIELD="xfer",
        THROUGH_COST_FIELD="thru",
        ZONE_FIELD="zone",
    )


def test_the_whole_model_is_read(tmp_path):
    log = Log()
    given = {**railway(tmp_path, "axle < 23"), "SHIPMENTS": "memory:"}
    results = run("assign", log, **given, PENALTY=0, PRICE_PER_KM=3, MAX_TURN=5)
    transfers = {row["commodity"]: repr(row["transfers"]) for row in rows(results["SHIPMENTS"])}
    assert transfers == {"coal": "1", "grain": "0"}
    assert results["TRANSPORT_COST"] == 80 * (260 + 7 + 2) + 80 * 100 + 10 * 200
    assert results["OVERLOAD"] == 0
    assert log.warnings == [
        "“Greatest turn without reversing (°)”: no effect without a reversal cost."
    ]


def test_a_broken_expression_names_its_row(tmp_path):
    given = {**railway(tmp_path, "axel < 23"), "PROBLEMS": "memory:"}
    with pytest.raises(QgsProcessingException, match=r"“axel < 23”.* row 3 of kinds.csv.* axle"):
        run("checknetwork", **given)
