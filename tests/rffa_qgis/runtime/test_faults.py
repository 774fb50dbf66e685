"""When a run cannot finish: one clear message, no process left, and no good file lost."""

import shlex
import subprocess
import sys

import psutil
import pytest
from qgis.core import QgsProcessingException
from toolbox import Log, diamond, run

ENDLESS = {"METHOD": 1, "COOLING_FACTOR": 0.999999}


class Meddler(Log):
    """Acts once the worker has built the network, and so is about to solve."""

    def __init__(self, act):
        super().__init__()
        self._act = act

    def pushInfo(self, text):
        if text.startswith("The demand has"):
            self._act(self)


def workers(parent=None):
    return [p for p in psutil.Process(parent).children() if "launch.py" in " ".join(p.cmdline())]


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda log: log.cancel(), "Cancelled"),
        (lambda _: workers()[0].kill(), "stopped without a result.*killed"),
    ],
    ids=["cancel", "kill"],
)
def test_an_interrupted_run_leaves_no_process_and_the_old_files(sample, tmp_path, act, message):
    files = {"PLAN": tmp_path / "plan.rffa", "FLOWS": tmp_path / "flows.gpkg"}
    for path in files.values():
        path.write_text("earlier")
    outputs = {name: str(path) for name, path in files.items()}
    with pytest.raises(QgsProcessingException, match=message):
        run("assign", Meddler(act), **sample, **ENDLESS, **outputs)
    assert not workers()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier", "earlier"]


def test_a_plan_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(QgsProcessingException, match=r"plan\.rffa” could not be written"):
        run("assign", **diamond(PLAN=str(tmp_path / "file" / "plan.rffa")))


def test_a_python_that_does_not_exist_is_named(monkeypatch):
    monkeypatch.setenv("RFFA_PYTHON", "/no/such/python")
    with pytest.raises(QgsProcessingException, match="“/no/such/python”, cannot be started"):
        run("assign", **diamond())


def test_a_missing_package_is_named(monkeypatch, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.modules['numba'] = None")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(QgsProcessingException, match="needs the package “numba"):
        run("assign", **diamond())


def test_the_worker_ends_when_qgis_dies():
    script = (
        "import os, qgis.core as q; from rffa.rffa_qgis.runtime.worker_client import Worker;"
        "from rffa.core.worker.requests import SampleRequest;"
        "w = Worker(SampleRequest, q.QgsProcessingFeedback()); w._next_message();"
        "print(w._process.pid, flush=True); os._exit(1)"
    )
    pid = int(subprocess.run([sys.executable, "-c", script], capture_output=True).stdout)
    _, alive = psutil.wait_procs([p for p in psutil.process_iter() if p.pid == pid], timeout=60)
    assert all(process.status() == psutil.STATUS_ZOMBIE for process in alive)


def wrapper(tmp_path, monkeypatch, script):
    (path := tmp_path / "wrapper").write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    monkeypatch.setenv("RFFA_PYTHON", str(path))


def test_what_a_wrapper_prints_does_no_harm(tmp_path, monkeypatch):
    python = shlex.quote(sys.executable)
    wrapper(tmp_path, monkeypatch, f'printf "Welcome\\nno newline"; exec {python} "$@"')
    assert run("assign", **diamond(METHOD=2))["OBJECTIVE"] > 0


def test_a_wrapper_that_fails_is_quoted(tmp_path, monkeypatch):
    wrapper(tmp_path, monkeypatch, "echo There is no such environment; exit 3")
    with pytest.raises(QgsProcessingException, match=r"code 3\): There is no such environment"):
        run("assign", **diamond())
