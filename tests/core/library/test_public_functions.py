"""The library as its users call it, with real DataFrames and GeoDataFrames."""

import inspect
from dataclasses import replace

import geopandas as gpd
import pytest
import shapely
import tiny

import rffa
import rffa.core as core
from rffa.core import Demand, InputError, Method, Network, Options, Problem, schema, solve

XY = {"A": (0, 0), "B": (1, 0), "C": (1, -0.6), "D": (2, 0)}
LINES = gpd.GeoDataFrame(
    {
        "from_id": [*"ABAC"],
        "to_id": [*"BDCD"],
        "length_km": [100, 100, 130, 130],
        "capacity": [500, 100, 500, 500],
    },
    geometry=[shapely.LineString([XY[a], XY[b]]) for a, b in ("AB", "BD", "AC", "CD")],
    crs=4326,
)
STATIONS = gpd.GeoDataFrame(
    {"id": [*XY], "name": ["Alder", "Birch", "Cedar", "Dogwood"]},
    geometry=shapely.points([*XY.values()]),
    crs=4326,
)
DEMAND = {"origin": [*"ABA"], "destination": [*"DDC"], "volume": [80, 60, 5]}


@pytest.fixture(scope="module")
def plan():
    return solve(core.read_problem(LINES, DEMAND, STATIONS))


def by_arc(table, field="volume"):
    return {r.from_id + r.to_id: getattr(r, field) for r in table.to_pandas().itertuples()}


def test_trees_are_chosen_by_name_by_size_or_by_region(plan):
    def roots(*names, **more):
        return core.trees(plan, *names, **more).to_pandas().dest_id.unique().tolist()

    around_c = shapely.Point(XY["C"]).buffer(0.1)
    projected = gpd.GeoSeries([around_c], crs=4326).to_crs(3857)
    assert roots() == roots("cedar; D") == roots(STATIONS.id) == ["D", "C"]
    assert roots(count=1) == roots(["Dogwood"]) == ["D"]
    for region in (around_c, [around_c], projected, gpd.GeoDataFrame(geometry=projected)):
        assert roots(region=region) == ["C"]
    assert roots([]) == roots("A") == []
    assert by_arc(core.trees(plan, "D")) == {"AC": 80, "CD": 80, "BD": 60}
    with pytest.raises(InputError, match="no station with this id or name: “Elm”"):
        roots(["D", "Elm"])


def test_a_table_that_comes_in_parts_is_whole():
    count = 50  # more trees than a part holds
    network = Network(range(count), range(1, count + 1), [1] * count)
    plan = solve(Problem(network, Demand([0] * count, range(1, count + 1), [2] * count)))
    table = core.trees(plan).to_geopandas()
    assert table.groupby("line_id").volume.sum().tolist() == plan.volume.tolist()
    assert table.geometry.isna().all()


def test_paths_are_lines_in_the_plans_crs(plan):
    table = core.paths(plan, "Alder", ["D"]).to_geopandas()
    assert table.route.tolist() == ["Alder → Cedar → Dogwood"]
    assert table.geometry[0] == shapely.LineString([XY[name] for name in "ACD"])
    assert table.crs.to_epsg() == 4326
    assert len(core.paths(plan)) == 3


def test_select_link_takes_two_stations_or_rows_of_the_flows(plan):
    link = core.select_link(plan, "A", "Cedar")
    assert (by_arc(link), link.volume, len(link.shipments)) == ({"AC": 85, "CD": 80}, 85, 2)
    assert core.select_link(plan, "A", "C", destinations="C").volume == 5
    rows = core.flows(plan).to_geopandas().query("volume >= 80")
    assert core.select_link(plan, links=rows).volume == 85
    assert core.select_link(plan, links=rows, several_links="all").volume == 80
    for wrong in ({}, {"from_id": "A"}, {"from_id": "A", "to_id": "C", "links": rows}):
        with pytest.raises(InputError, match="either links, or both"):
            core.select_link(plan, **wrong)


def test_a_closure_compares_with_its_base(plan, tmp_path):
    closed = core.read_problem(LINES, DEMAND, STATIONS, closed=LINES.from_id == "C")
    after = solve(closed, start=plan)
    changes = core.compare(plan, after)
    assert by_arc(changes, "state")["CD"] == "removed"
    assert (changes.tonne_km_change, changes.objective_change) == (-80 * 60, 40 * 600 - 80 * 60)
    page = core.comparison_report(plan, after, tmp_path / "change.html")
    assert "Tonne-km fall by 4,800" in page
    assert (tmp_path / "change.html").read_text("utf-8") == page


def test_a_check_finds_a_gap_and_the_demand_that_it_strands():
    lines = {"geometry": ["LINESTRING(0 0, 1000 0)", "LINESTRING(1020 0, 2000 0)"]}
    stations = {"id": ["A", "B"], "x": [0, 2000], "y": [0, 0]}
    demand = {"origin": ["A", "Z"], "destination": ["B", "B"], "volume": [5, 1]}
    problems = core.check_network(lines, demand, stations, crs=3857)
    found = problems.to_geopandas()
    assert found.kind.tolist() == [
        "near_miss",
        "stray_piece",
        "unreachable_pair",
        "unknown_station",
    ]
    assert (found.geometry[0], found.geometry[3]) == (shapely.Point(1000, 0), None)
    assert problems.components == problems.arcs.columns["component"].max() == 2
    assert "Line 0 ends 20 m from line 1" in core.network_report(problems)
    assert not len(core.check_network(lines, crs=3857, tolerance=problems.healing_tolerance))
    with pytest.raises(TypeError, match="'tolerence' is not an argument"):
        core.check_network(lines, tolerence=5)


def test_estimated_demand_meets_the_totals_and_can_be_assigned():
    stations = STATIONS.assign(out=[30, 10, 0, 0], attraction=[0, 0, 15, 25])
    demand = core.gravity_demand(LINES, stations, target_km=160, columns={"production": "out"})
    table = demand.to_pandas()
    assert table.groupby("origin_id").volume.sum().tolist() == pytest.approx([30, 10])
    assert table.groupby("dest_id").volume.sum().tolist() == pytest.approx([15, 25])
    plan = solve(core.read_problem(LINES, demand, stations))
    assert plan.average_km == pytest.approx(demand.average_km) == pytest.approx(160, rel=1e-4)
    with pytest.raises(InputError, match="“stations” needs production"):
        core.gravity_demand(LINES, stations)


def test_the_sample_can_be_read_as_it_is():
    sample = core.sample()
    problem = core.read_problem(*sample)
    assert problem.demand.volume.sum() == sample.demand.to_pandas().volume.sum()
    assert problem.network.arc_count == 2 * len(sample.lines)
    assert set(sample.stations.to_geopandas().geom_type) == {"Point"}


def test_the_report_calls_a_price_a_guide(plan):
    page = core.assignment_report(plan)
    assert "is a guide to what a tonne of its capacity is worth" in page
    assert f"RFFA {rffa.__version__}" in page


@pytest.mark.parametrize("method", ["shortest_paths", "SHORTEST_PATHS", 2, Method.SHORTEST_PATHS])
def test_a_method_may_be_named(method):
    assert Options(method=method).method is Method.SHORTEST_PATHS


def test_a_wrong_method_is_told_the_right_ones():
    with pytest.raises(InputError, match=r"'fast'.*price_guided.*paper.*shortest_paths"):
        Options(method="fast")


def test_results_print_in_a_few_lines(plan):
    assert len(repr(plan).splitlines()) == 4
    assert "objective 27,450" in repr(plan)
    assert "145 t served" in repr(plan)
    assert repr(core.trees(plan)).startswith("<Table of 4 rows: dest_id, dest_name, line_id")


@pytest.mark.parametrize("name", core.__all__)
def test_every_public_name_explains_its_arguments(name):
    public = getattr(core, name)
    assert not public.__doc__.startswith(f"{name}(")  # what a dataclass makes up
    if inspect.isfunction(public) or hasattr(public, "__dataclass_fields__"):
        for argument in inspect.signature(public).parameters:
            assert f"{argument}: " in public.__doc__


def test_every_output_names_only_fields_that_it_has():
    assert schema.FLOWS in schema.OUTPUTS
    for output in schema.OUTPUTS:
        assert {*output.optional, *output.dispensable, *output.named_by} <= set(output.labels())


WIDE = "The gap is wide because single flows are large"


@pytest.mark.parametrize(("tonnes", "share"), [((80, 60), "60%"), ((150, 0), "150%")])
def test_a_gap_that_large_flows_cause_is_explained(tonnes, share):
    plan = solve(tiny.diamond(tonnes=tonnes))
    assert plan.objective == tonnes[0] * 260 + tonnes[1] * 100  # the optimum
    assert f"{WIDE}: one is {share} of the capacity of 1 → 3." in core.summary(plan)


def test_a_gap_with_another_cause_is_not_blamed_on_large_flows():
    plan = solve(tiny.diamond())
    for other in (
        solve(tiny.diamond(), Options("shortest_paths")),
        solve(tiny.diamond(), Options(target_gap=0.5)),
        replace(plan, timed_out=True),
        replace(plan, lower_bound=plan.lower_bound / 2),
    ):
        assert other.gap > 0.05
        assert WIDE not in core.summary(other)
    assert WIDE not in core.summary(solve(tiny.diamond(bottleneck=140)))


def test_likely_slips_are_told_what_is_needed(plan):
    for slip, needed in (
        (lambda: core.flows(plan.problem), "A Plan is needed, from solve or load_plan"),
        (lambda: solve(plan.problem, start="plan.rffa"), "this is a str"),
        (lambda: solve(LINES), "A Problem is needed, from read_problem"),
        (lambda: core.network_report(plan.problem), "from check_network"),
    ):
        with pytest.raises(TypeError, match=needed):
            slip()
    with pytest.raises(InputError, match="True or False"):
        Options(shortage="no")


def test_a_matrix_may_have_one_destination():
    pairs = gpd.pd.DataFrame(DEMAND)[:2].pivot(
        index="origin", columns="destination", values="volume"
    )
    assert core.read_problem(LINES, pairs).demand.volume.tolist() == [80, 60]
