import io
import json
import zipfile
from dataclasses import fields, replace
from pathlib import Path

import numpy as np
import pytest
import tiny

from rffa.core import (
    Commodities,
    Options,
    PlanFileError,
    RffaError,
    commodity_flows,
    flows,
    load_plan,
    paths,
    save_plan,
    shipments,
    solve,
)
from rffa.core.io.archive import read_archive, write_archive
from rffa.core.solver import planfile

PLANS = Path(__file__).parent / "plans"


@pytest.fixture(scope="module")
def plan():
    return solve(tiny.random_problem(2, 8, 3, 4, untidy=True), Options(seed=5, target_gap=0.2))


@pytest.fixture
def path(plan, tmp_path):
    save_plan(plan, tmp_path / "plan.rffa")
    return tmp_path / "plan.rffa"


def rewrite(path, change):
    header, arrays = content_of(path)
    change(header, arrays)
    with path.open("wb") as file:
        write_archive(file, json.dumps(header), arrays)


def content_of(path):
    header, arrays = read_archive(io.BytesIO(path.read_bytes()))
    return json.loads(header), arrays


def form_of(path):
    """Every key, with the kind and the dimensions of each array."""

    def keys(header, prefix=""):
        for key, value in header.items():
            yield prefix + key
            yield from keys(value, f"{prefix}{key}/") if isinstance(value, dict) else ()

    header, arrays = content_of(path)
    return {*keys(header), *((name, a.dtype.kind, a.ndim) for name, a in arrays.items())}


def test_what_is_written_has_the_form_of_the_kept_file_of_its_version(tmp_path):
    """If this fails, add a version to ``KEYS`` and keep a file of it. Never change an old one."""
    kept = PLANS / f"version-{planfile.VERSION}.rffa"
    old = load_plan(kept)
    save_plan(solve(old.problem, old.options), tmp_path / "new.rffa")
    assert form_of(tmp_path / "new.rffa") == form_of(kept)


@pytest.mark.parametrize("version", range(1, planfile.VERSION + 1))
def test_the_keys_of_each_version_are_those_of_its_kept_file(version):
    header, arrays = content_of(PLANS / f"version-{version}.rffa")
    assert header["version"] == version
    found = {
        f"{part}/{key}" for part, own in header.items() if isinstance(own, dict) for key in own
    }
    parts = planfile.KEYS[version].items()
    assert {f"{part}/{key}" for part, keys in parts for key in keys.split()} == {*found, *arrays}


def test_no_field_of_a_plan_goes_unsaved():
    parts = planfile.parts_of(load_plan(PLANS / f"version-{planfile.VERSION}.rffa"))
    for name, part in parts.items():
        own = {field.name for field in fields(part)} - {"problem", *parts}
        assert own == set(planfile.KEYS[planfile.VERSION][name].split())


def test_settings_may_be_numpys_numbers_and_the_path_a_text(tmp_path):
    options = Options(seed=np.int64(3), shortage=np.True_, time_limit=np.float32(1e6))
    save_plan(solve(tiny.diamond(), options), str(tmp_path / "plan.rffa"))
    assert load_plan(str(tmp_path / "plan.rffa")).options == options


def test_a_plan_comes_back_whole(plan, path):
    loaded = load_plan(path)
    assert (loaded.options, loaded.verdict, loaded.gap) == (plan.options, plan.verdict, plan.gap)
    assert tiny.trees_of(loaded) == tiny.trees_of(plan)
    for table in (flows, shipments):
        np.testing.assert_equal(table(loaded).columns, table(plan).columns)


def test_a_version_1_plan_opens_whole():
    plan = load_plan(PLANS / "version-1.rffa")
    table = shipments(plan).columns
    assert list(zip(table["origin_id"], table["served"], table["status"])) == [
        ("A", 80, "served"),
        ("B", 60, "served"),
        ("X", 0, "unknown_station"),
    ]
    assert (plan.objective, plan.options.seed) == (80 * 260 + 60 * 100, 7)
    assert list(plan.problem.stations.name) == ["Alder", "Birch", "Cedar", "Dogwood"]
    assert plan.problem.network.shapes.xy[:2].tolist() == [[0, 0], [1, 0]]
    assert solve(plan.problem, plan.options, start=plan).objective == plan.objective


@pytest.mark.parametrize(
    "damage", [lambda b: b[: len(b) // 2], lambda b: b"", lambda b: b"a,b\n1,2"]
)
def test_a_cut_off_or_foreign_file_is_refused(path, damage):
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(PlanFileError, match="not an RFFA plan, or it is cut off"):
        load_plan(path)


def test_a_newer_format_asks_for_an_update(path):
    rewrite(path, lambda header, _: header.update(version=planfile.VERSION + 1))
    with pytest.raises(PlanFileError, match="newer RFFA"):
        load_plan(path)


@pytest.mark.parametrize("turn", [0, 200])
def test_trees_that_lead_nowhere_are_refused_before_a_kernel_follows_them(path, turn):
    rewrite(path, lambda _, arrays: arrays["plan/turn"].fill(turn))
    with pytest.raises(PlanFileError):
        load_plan(path)


def test_flipped_bytes_are_refused_or_harmless(plan, path):
    random, good = np.random.default_rng(0), np.fromfile(path, np.uint8)
    for _ in range(300):
        bad = good.copy()
        bad[random.integers(len(bad), size=2)] ^= random.integers(1, 256, 2, np.uint8)
        bad.tofile(path)
        try:
            loaded = load_plan(path)
        except PlanFileError:
            continue
        np.testing.assert_equal(flows(loaded).columns, flows(plan).columns)


def test_a_full_disk_leaves_the_old_plan_as_it_was(plan, path, monkeypatch):
    def fill_up(_plan, file):
        file.write(b"half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(planfile, "write_plan", fill_up)
    with pytest.raises(RffaError, match="No space left"):
        save_plan(replace(plan, lower_bound=0), path)
    assert load_plan(path).lower_bound == plan.lower_bound
    assert list(path.parent.iterdir()) == [path]


def test_the_header_and_the_size_are_checked_before_any_array_is_unpacked(path, monkeypatch):
    monkeypatch.setattr(planfile, "read_arrays", lambda _: pytest.fail("it was unpacked"))
    monkeypatch.setattr(planfile, "free_memory", lambda: 1000)
    with pytest.raises(PlanFileError, match="too large to open"):
        load_plan(path)
    rewrite(path, lambda header, _: header.update(format="other"))
    with pytest.raises(PlanFileError, match="not an RFFA plan"):
        load_plan(path)


def test_an_array_that_claims_terabytes_is_damaged_and_not_too_large(path):
    with zipfile.ZipFile(path, "a") as archive, archive.open("plan/more.npy", "w") as member:
        claim = {"descr": "<f8", "fortran_order": False, "shape": (2**40,)}
        np.lib.format.write_array_header_1_0(member, claim)
    with pytest.raises(PlanFileError, match="cut off or damaged"):
        load_plan(path)


def test_a_version_2_plan_opens_whole():
    """Its trees are stored by the numbers of the steps, so this also pins their order."""
    plan = load_plan(PLANS / "version-2.rffa")
    table, network = shipments(plan).columns, plan.problem.network
    assert plan.total_cost == pytest.approx(34233.298964)
    assert (np.nansum(table["transfers"]), np.nansum(table["reversals"])) == (1, 1)
    assert (table["commodity"][-1], table["status"][-1]) == ("coal", "unknown_station")
    kinds = commodity_flows(plan).columns
    arc = kinds["line_id"] + len(network.tail) // 2 * (
        network.tail[kinds["line_id"]].astype(str) != kinds["from_id"]
    )
    assert np.bincount(arc, kinds["trains"], len(network.tail)) == pytest.approx(plan.own_load)


def test_a_version_3_plan_opens_whole():
    """Its stations are fixed, so this pins the order of such trees, and of their steps."""
    plan = load_plan(PLANS / "version-3.rffa")
    assert plan.total_cost == pytest.approx(22498.957260)
    assert plan.ends[:, :2].tolist() == [[1, 10], [2, 9]]
    kinds = commodity_flows(plan).columns
    assert kinds["volume"].sum() == pytest.approx(281.856837)
    assert kinds["trains"].sum() == pytest.approx(plan.own_load.sum())


def test_a_version_4_plan_opens_whole():
    """It has mandated routes, so this pins the order of their parts and trees."""
    plan = load_plan(PLANS / "version-4.rffa")
    assert plan.total_cost == pytest.approx(28689.092600)
    assert paths(plan).columns["route"][0] == "3 → 0 → 5 → 0 → 3 → 0 → 1"
    assert commodity_flows(plan).columns["trains"].sum() == pytest.approx(plan.own_load.sum())


@pytest.mark.parametrize("change", [np.zeros_like, np.ones_like, np.flip, np.diff])
def test_parts_that_do_not_make_a_route_are_refused(change, tmp_path):
    (path := tmp_path / "plan.rffa").write_bytes((PLANS / "version-4.rffa").read_bytes())
    key = "railway/part_turn"
    rewrite(path, lambda _, arrays: arrays.update({key: change(arrays[key])}))
    with pytest.raises(PlanFileError):
        load_plan(path)


@pytest.mark.parametrize("node", [-1, 99, 7])
def test_ends_that_are_not_those_of_the_trees_are_refused(node, tmp_path):
    (path := tmp_path / "plan.rffa").write_bytes((PLANS / "version-3.rffa").read_bytes())
    rewrite(path, lambda _, arrays: arrays["railway/ends"].fill(node))
    with pytest.raises(PlanFileError):
        load_plan(path)


def test_a_version_1_plan_starts_a_run_of_the_whole_model():
    old = load_plan(PLANS / "version-1.rffa")
    problem = replace(old.problem, commodities=Commodities(["coal"], cost_factor=[2]))
    plan = solve(problem, old.options, start=old)
    assert plan.objective == 2 * old.objective
