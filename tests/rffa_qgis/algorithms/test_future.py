import pytest
from qgis.core import QgsProcessingException
from toolbox import Log, demand, layer, rows, run


def future(**changes):
    """100 t in 2025 grow to 121 t. The old line holds 50 t, and a shorter one is proposed."""
    lines = [
        ("LINESTRING(0 0, 1 1, 2 0)", "A", "B", 300.0, 50.0, "Loops", 5.0, 80.0),
        ("LINESTRING(0 0, 2 0)", "A", "B", 200.0, 0.0, "Cut-off", 9.0, 500.0),
    ]
    return {
        "LINES": layer("LineString", "start end km capacity project price new", lines),
        "FROM_FIELD": "start",
        "TO_FIELD": "end",
        "LENGTH_FIELD": "km",
        "PROJECT_FIELD": "project",
        "NEW_CAPACITY_FIELD": "new",
        "DEMAND": demand(("A", "B", 100)),
        "GROWTH": layer("None", "rate", [(10,)]),
        "BASE_YEAR": 2025,
        "YEAR": 2027,
        "SHORTAGE": 1,
        "DEFAULT_PRICE": 1000,
        "FLOWS": "memory:",
        **changes,
    }


def test_a_project_is_built_for_a_future_year_and_the_others_are_not():
    result = run("assign", log := Log(), **future(BUILD="loops;"))
    assert result["TOTAL_COST"] == pytest.approx(80 * 300 + 41 * 1000)
    assert {row["capacity"] for row in rows(result["FLOWS"])} == {80}
    assert "from 100 t in 2025 to 121 t in 2027" in log


def test_the_choice_of_projects_is_for_that_year():
    result = run("invest", **future(PROJECT_COST_FIELD="price", BUDGET=10))
    assert (result["CHOSEN"], result["TOTAL_COST"]) == ("Cut-off", pytest.approx(121 * 200))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"BUILD": "Tunnel"}, "No project is called “Tunnel”"),
        ({"BUILD": "Loops", "PROJECT_FIELD": None}, "BUILD. needs .*PROJECT_FIELD"),
        ({"BASE_YEAR": None}, "GROWTH. needs .*BASE_YEAR"),
    ],
)
def test_what_is_missing_is_named(changes, words):
    with pytest.raises(QgsProcessingException, match=words):
        run("assign", **future(**changes))
