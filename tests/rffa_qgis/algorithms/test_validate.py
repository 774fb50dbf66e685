"""A plan against counts, from layers to the report and the printed map."""

import pytest
from qgis.core import QgsProcessingException
from toolbox import diamond, layer, rows, run


def test_counts_are_checked_styled_reported_and_printed(tmp_path):
    counts = [("A", "B", 100.0, 0, None), ("B", "D", 100.0, 3, 1), ("A", "C", 130.0, None, None)]
    lines = layer("None", "start end km there back", counts)
    plan, report = str(tmp_path / "plan.rffa"), tmp_path / "report.html"
    run("assign", **diamond(LINES=lines, PLAN=plan))
    given = {"PLAN": plan, "LINES": lines, "OUTPUT": "memory:", "OBSERVED_FACTOR": 50}
    with pytest.raises(QgsProcessingException, match=r"Choose “Count field”"):
        run("validate", **given)
    fields = {"OBSERVED_FIELD": "there", "BACKWARD_OBSERVED_FIELD": "back"}
    found = run("validate", **given, **fields, REPORT=str(report))
    differences = {
        row["from_id"] + row["to_id"]: row["difference"] for row in rows(found["OUTPUT"])
    }
    assert differences == {"AB": 80, "BD": -10, "DB": -50}
    assert (found["RATIO"], found["RMSE"]) == pytest.approx((220 / 200, 3000**0.5))
    assert "Alder → Birch" in report.read_text("utf-8")
    legend = [item.label() for item in found["OUTPUT"].renderer().legendSymbolItems()]
    assert "The plan has too much" in legend
    run("flowmap", FLOWS=found["OUTPUT"], OUTPUT=str(tmp_path / "map.svg"))
    assert f">{found['R2']:.2f}<" in (tmp_path / "map.svg").read_text("utf-8")
