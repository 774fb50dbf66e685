"""The toolbox opens plans that the library made, and both give the same tables."""

import json
import subprocess
import sys

import pytest
from toolbox import Log, diamond, rows, run

# In a process of its own, as the solver's packages stay out of QGIS's.
MAKE_PLANS = """
from rffa.core import *

ends = {"from_id": [*"ABAC"], "to_id": [*"BDCD"]}
lines = {**ends, "length_km": [100, 100, 130, 130], "capacity": [500, 100, 500, 500]}
demand = {"origin": ["A", "B"], "destination": ["D", "D"], "volume": [80, 60]}
at = {"A": "0 0", "B": "100000 0", "C": "100000 -60000", "D": "200000 0"}
wkt = [f"LINESTRING({at[a]}, {at[b]})" for a, b in zip(*ends.values())]
network = Network([0, 1, 0, 2], [1, 3, 2, 3], *list(lines.values())[2:], node_id=[*"ABCD"])
for name, problem in {
    "arrays": Problem(network, Demand([0, 1], [3, 3], [80, 60])),
    "tables": read_problem(lines, demand),
    "drawn": read_problem({**lines, "geometry": wkt}, demand, crs="EPSG:3857"),
}.items():
    save_plan(solve(problem), f"{name}.rffa")
base, plan = load_plan("arrays.rffa"), load_plan("drawn.rffa")
for name, table in {
    "trees": trees(plan),
    "paths": paths(plan),
    "selectlink": select_link(plan, "C", "D"),
    "compare": compare(base, plan),
}.items():
    table.to_pandas().to_json(f"{name}.json", orient="records")
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("library")
    subprocess.run([sys.executable, "-c", MAKE_PLANS], cwd=made, check=True)
    return made


@pytest.fixture(params=["arrays", "tables", "drawn"])
def plan(request, folder):
    return str(folder / f"{request.param}.rffa")


def volumes(result, field="volume"):
    return {r["from_id"] + r["to_id"]: r[field] for r in rows(result["OUTPUT"]) if r[field]}


def test_trees_select_link_and_paths(plan):
    trees = run("trees", PLAN=plan, DESTINATIONS="D", OUTPUT="memory:")
    assert volumes(trees) == {"AC": 80, "CD": 80, "BD": 60}
    link = run("selectlink", PLAN=plan, FROM="C", TO="D", OUTPUT="memory:")
    assert volumes(link) == {"AC": 80, "CD": 80}
    paths = run("paths", PLAN=plan, OUTPUT="memory:")["OUTPUT"]
    assert [row["route"] for row in rows(paths)] == ["A → C → D", "B → D"]


def test_it_compares_with_a_plan_of_the_plugin(plan, tmp_path):
    unlimited = diamond(DEFAULT_CAPACITY=1000, PLAN=str(tmp_path / "base.rffa"))
    base = run("assign", **unlimited)["PLAN"]
    report = tmp_path / "report.html"
    changes = run("compare", BASE_PLAN=base, PLAN=plan, OUTPUT="memory:", REPORT=str(report))
    assert volumes(changes, "change") == {"AB": -80, "BD": -80, "AC": 80, "CD": 80}
    assert changes["TONNE_KM_CHANGE"] == 80 * 60
    assert "Tonne-km rise by" in report.read_text("utf-8")


def test_geometry_and_its_crs_reach_the_map(folder):
    paths = run("paths", PLAN=str(folder / "drawn.rffa"), ORIGINS="A", OUTPUT="memory:")["OUTPUT"]
    assert paths.crs().authid() == "EPSG:3857"
    assert [row["wkt"] for row in rows(paths)] == ["LineString (0 0, 100000 -60000, 200000 0)"]


@pytest.mark.parametrize("algorithm", ["trees", "paths", "selectlink", "compare"])
def test_the_library_gives_the_algorithms_output(folder, algorithm):
    given = {"PLAN": str(folder / "drawn.rffa"), "BASE_PLAN": str(folder / "arrays.rffa")}
    output = rows(run(algorithm, **given, FROM="C", TO="D", OUTPUT="memory:")["OUTPUT"])
    expected = json.loads((folder / f"{algorithm}.json").read_text())
    assert [list(row.items())[:-1] for row in output] == [list(row.items()) for row in expected]


def test_the_log_says_why_the_gap_is_wide():
    assert run("assign", log := Log(), **diamond())["GAP"] > 0.09
    assert "single flows are large: one is 60% of the capacity of Birch → Dogwood" in log
