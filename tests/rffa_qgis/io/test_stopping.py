"""A run that is stopped at any stage of writing leaves the old outputs or the new ones, whole.

A kill is simulated by copying the folder at that moment: the copy is what the next run would find.
"""

import errno
import random
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import pytest
from qgis.core import QgsProcessingException
from toolbox import Log, demand, diamond, layer, rows, run, saved

from rffa.core.errors import RffaError
from rffa.core.solver.planfile import load_plan
from rffa.rffa_qgis.common import folders
from rffa.rffa_qgis.io import layer_files, shared_files, staging
from rffa.rffa_qgis.io.sqlite_files import connect
from rffa.rffa_qgis.io.staging import StagingFolder

FORMATS = ["gpkg", "shp", "csv", "xlsx", "ods", "geojson", "geojsonl", "fgb", "gml", "sqlite"]
WRITING = [
    (layer_files.LayerFile, "add"),
    (layer_files.LayerFile, "read_back"),
    (StagingFolder, "add"),
    (StagingFolder, "prepare"),
    (shared_files, "replace_styles"),
]
RENAMING = (staging, "_rename")
OLD, NEW = [("A", "D", 5)], [("A", "D", 7), ("B", "D", 9)]


def assign(pairs, folder, suffix, log=None):
    outputs = {"FLOWS": f"flows.{suffix}", "SHIPMENTS": f"pairs.{suffix}", "PLAN": "plan.rffa"}
    if suffix == "fgb":  # which may hold no table
        del outputs["SHIPMENTS"]
    outputs["TREES"] = "all.gpkg|layername=trees"
    paths = {name: str(folder / file) for name, file in outputs.items()}
    results = run("assign", log, **diamond(DEMAND=demand(*pairs), METHOD=2, **paths))
    return [Path(results[name]).relative_to(folder) for name in outputs]


def contents(folder, outputs):
    """Those of the layers, and the bytes of the plan and the styles."""
    layers = [rows(folder / path) for path in outputs if path.suffix != ".rffa"]
    files = sorted([*folder.glob("*.rffa"), *folder.glob("*.qml")])
    return layers, rows(folder / "all.gpkg|layername=depots"), [f.read_bytes() for f in files]


def before_each(patch, stages, act):
    def wrapped(stage, original):
        def call(*arguments):
            act(stage)
            return original(*arguments)

        return call

    for stage in stages:
        patch.setattr(*stage, wrapped(stage, getattr(*stage)))


def start(folder, suffix):
    folder.mkdir()
    saved(diamond()["STATIONS"], folder / "all.gpkg", "depots")
    outputs = assign(OLD, folder, suffix)
    return outputs, contents(folder, outputs)


def clear_up(folder):
    """As every run does first."""
    later = StagingFolder(folder)
    later.open()
    later.close()
    assert not list(folder.glob(".*"))


@pytest.mark.parametrize("suffix", FORMATS)
def test_after_a_kill_the_outputs_are_all_old_or_all_new(tmp_path, monkeypatch, suffix):
    folder, copies = tmp_path / "run", {}
    outputs, old = start(folder, suffix)

    def copy(stage):
        found = copies.setdefault(stage, [])
        found.append(tmp_path / f"{stage[0].__name__}-{stage[1]}-{len(found)}")
        shutil.copytree(folder, found[-1], ignore=shutil.ignore_patterns("*.lock"))

    with monkeypatch.context() as patch:
        before_each(patch, [*WRITING, RENAMING], copy)
        assign(NEW, folder, suffix)
    new = contents(folder, outputs)
    assert new != old
    assert set(copies) == {*WRITING, RENAMING}
    for stage, found in copies.items():
        left = random.Random(suffix).choice(found)
        assert stage == RENAMING or contents(left, outputs) == old
        clear_up(left)
        assert contents(left, outputs) == (new if stage == RENAMING else old)


@pytest.mark.parametrize("suffix", FORMATS)
def test_after_cancel_or_a_full_disk_the_outputs_are_old(tmp_path, monkeypatch, suffix):
    folder, chance = tmp_path / "run", random.Random(suffix)
    outputs, old = start(folder, suffix)

    def fill_disk(_stage):
        raise OSError(errno.ENOSPC, "No space left on device")

    log = Log()
    stops = [
        (chance.choice(WRITING), lambda _stage: log.cancel(), log, "Cancelled"),
        (chance.choice(WRITING[2:4]), fill_disk, Log(), "No space left"),
    ]
    for stage, act, feedback, message in stops:
        with monkeypatch.context() as patch:
            before_each(patch, [stage], act)
            with pytest.raises(QgsProcessingException, match=message):
                assign(NEW, folder, suffix, feedback)
        assert contents(folder, outputs) == old
        assert not list(folder.glob(".*"))


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "csv", "sqlite"])
def test_no_file_is_open_when_it_is_renamed_as_windows_requires(tmp_path, monkeypatch, suffix):
    held = set()

    def look(_stage):
        held.update(
            Path(file.path).suffix
            for file in psutil.Process().open_files()
            if str(tmp_path) in file.path
        )

    before_each(monkeypatch, [(StagingFolder, "add"), RENAMING], look)
    assign(OLD, tmp_path, suffix)
    assert held == {".lock"}


def test_a_rename_that_fails_takes_back_the_others_and_saves_the_plan(tmp_path, monkeypatch):
    outputs = {"FLOWS": str(tmp_path / "flows.shp"), "PLAN": str(tmp_path / "plan.rffa")}
    run("assign", **diamond(FLOWS=outputs["FLOWS"]))
    old, calls = {path: path.read_bytes() for path in tmp_path.iterdir()}, []

    def fail_fifth(stage):
        calls.append(stage)
        if len(calls) == 5:
            raise OSError(errno.EBUSY, "Busy")

    before_each(monkeypatch, [RENAMING], fail_fifth)
    with pytest.raises(QgsProcessingException, match="Busy"):
        run("assign", **diamond(DEMAND_FACTOR=0.5, **outputs))
    assert load_plan(outputs["PLAN"]).served.sum() == 70
    Path(outputs["PLAN"]).unlink()
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == old


def fail_layers(patch):
    def fail(_stage):
        raise RffaError("No room")

    before_each(patch, [(layer_files.LayerFile, "read_back")], fail)


@pytest.mark.parametrize("algorithm", ["assign", "invest"])
def test_a_failed_layer_costs_neither_the_new_plan_nor_the_old(tmp_path, monkeypatch, algorithm):
    (plan := tmp_path / "plan.rffa").write_text("earlier")
    case = diamond(METHOD=2, FLOWS=str(tmp_path / "flows.gpkg"), PLAN=str(plan))
    if algorithm == "invest":
        case.update(PROJECT_FIELD="start", PROJECT_COST_FIELD="km", NEW_CAPACITY_FIELD="capacity")
        case.update(BUDGET=1, THREADS=1)
    fail_layers(monkeypatch)
    with pytest.raises(QgsProcessingException, match="No room\nThe plan is not lost") as caught:
        run(algorithm, **case)
    rescued = Path(re.search("saved as “(.*)”", str(caught.value))[1])
    assert load_plan(rescued).problem.demand.volume.sum() == 140
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
    rescued.unlink()


def test_a_failed_layer_does_not_cost_a_finished_scan(tmp_path, monkeypatch, answers):
    plan = run("assign", **diamond(METHOD=2, PLAN=str(tmp_path / "plan.rffa")))["PLAN"]
    case = {"PLAN": plan, "SCOPE": 1, "THREADS": 1, "OUTPUT": str(tmp_path / "losses.gpkg")}
    scans = folders.profile() / "scans"
    others = set(scans.glob("*"))
    with monkeypatch.context() as patch:
        fail_layers(patch)
        with pytest.raises(QgsProcessingException, match="No room"):
            run("criticality", **case)
    answers.popitem()  # so that the worker runs again
    assert len(rows(run("criticality", log := Log(), **case)["OUTPUT"])) == 4
    assert "earlier scan" in log
    assert set(scans.glob("*")) <= others


def test_only_a_dead_runs_folder_is_cleared_and_a_newer_file_stays(tmp_path):
    script = (
        "import os, pathlib; from rffa.rffa_qgis.io.staging import StagingFolder;"
        "f = StagingFolder(pathlib.Path.cwd()); f.open(); s = f.scratch();"
        "[((s / n).write_text('staged'), f.add(s / n, n)) for n in 'ab'];"
        "f.prepare(); f.begin(); print(flush=True); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path, **pipes) as other:
        other.stdout.readline()
        meanwhile = StagingFolder(tmp_path)
        meanwhile.open()
        meanwhile.close()
        assert len(list(tmp_path.glob(".*"))) == 2
        other.kill()
    (tmp_path / "b").write_text("edited since")
    clear_up(tmp_path)
    assert [(tmp_path / name).read_text() for name in "ab"] == ["staged", "edited since"]


@pytest.fixture
def limit_files():
    """A limit on the size of files cuts them off as a full disk does."""
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)

    @contextmanager
    def limited(size):
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
        try:
            yield
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, before)

    return limited


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_layer_that_is_cut_off_is_noticed(tmp_path, limit_files, suffix):
    chance = random.Random(suffix)
    names = [(f"N{n}", f"N{n + 1}", 1.0, chance.randbytes(100).hex()) for n in range(600)]
    lines = layer("LineString", "start end km note", [("LINESTRING(0 0, 1 1)", *n) for n in names])
    case = diamond(LINES=lines, STATIONS=None, DEMAND=demand(("N0", "N5", 1)), METHOD=2)
    case.update(KEEP_FIELDS="note", FLOWS=str(tmp_path / f"flows.{suffix}"))
    run("assign", **case)
    old = {path: path.read_bytes() for path in tmp_path.iterdir()}
    size = max(len(content) for path, content in old.items() if path.suffix != ".qml")
    limit = size // 2 if suffix in ("gpkg", "sqlite") else size - chance.randint(20, 60)
    with limit_files(limit), pytest.raises(QgsProcessingException, match="could not be written"):
        run("assign", **case)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == old


@pytest.mark.parametrize("second_mode", ["WAL", "DELETE"])
def test_a_full_disk_changes_neither_of_two_geopackages(tmp_path, limit_files, second_mode):
    files = []
    for name, mode, size in (("small", "WAL", 1), ("large", second_mode, 1_000_000)):
        path, staged = tmp_path / f"{name}.gpkg", tmp_path / f"staged_{name}.gpkg"
        saved(layer("None", "note", [("old",)]), path, "notes")
        saved(layer("None", "note", [("n" * size,)]), staged, "notes")
        with connect(path) as database:
            database.execute(f"PRAGMA journal_mode = {mode}")
        files.append(shared_files.SharedFile(path, "GPKG", staged, {"notes": []}))
    outcomes = set()
    for limit in (*range(700_000, 1_300_000, 50_000), 10_000_000):
        with limit_files(limit), suppress(RffaError), shared_files.tables_committed(files, Log()):
            pass
        outcomes.add(tuple(rows(file.path)[0]["note"][0] for file in files))
    assert outcomes == {("o", "o"), ("n", "n")}


@pytest.mark.parametrize("suffix", ["pdf", "svg", "png"])
def test_a_map_that_is_cut_off_is_noticed(tmp_path, limit_files, suffix):
    pairs = demand(("A", "D", 80), ("A", "B", 10))
    trees = run("assign", **diamond(DEMAND=pairs, METHOD=2, TREES="memory:"))["TREES"]
    case = {"FLOWS": trees, "PAGE_EACH": True, "DPI": 50, "OUTPUT": str(tmp_path / f"map.{suffix}")}
    run("flowmap", FILE_ONLY=True, **case)
    old = {path: path.read_bytes() for path in tmp_path.iterdir()}
    # The second is enough for the pages, but not for the layout's layers.
    for limit in (2000, max(map(len, old.values())) + 2000):
        with limit_files(limit), pytest.raises(QgsProcessingException, match="not be written"):
            run("flowmap", **case)
        assert {path: path.read_bytes() for path in tmp_path.iterdir()} == old
