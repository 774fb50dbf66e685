"""The log of a first run: a few warnings, the cause first, and a verdict last."""

from pathlib import Path

from toolbox import Log, demand, diamond, run


def test_the_log_and_the_report_lead_with_the_cause_and_leave_out_the_proof(tmp_path):
    given = diamond(DEMAND=demand(("A", "D", 8e8), ("B", "D", 6e8)), VALUE_BOTH="x", TOLERANCE=9)
    report = run("assign", log := Log(), **given, REPORT=str(tmp_path / "report.html"))["REPORT"]
    assert "another unit or period" in log.warnings[0]
    assert log.warnings[-1].startswith("Verdict: do not use this result yet. (1) Set the unit")
    assert "proved" not in log
    page = Path(report).read_text(encoding="utf-8")
    assert page.index("Verdict") < page.index("are carried") < page.index("no effect without")

    del given["FLOWS"]
    run("checknetwork", log := Log(), **given, PROBLEMS="memory:")
    assert log.warnings[-1].startswith("Verdict: mend this before you assign. (1) Set the unit")


def test_a_sound_run_can_be_used_even_if_its_closure_strands_freight():
    run("assign", log := Log(), **diamond())
    assert (log.warnings, "Verdict: the result can be used." in log.infos) == ([], True)
    run("assign", log := Log(), **diamond(CLOSED="\"start\" = 'A'"))
    assert "Pairs with no path" in log
    assert "Verdict: the result can be used." in log
