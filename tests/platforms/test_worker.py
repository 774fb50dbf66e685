"""The real worker, from QGIS's end of the pipe."""

import os
import struct
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import psutil
import pytest
from stand_in_qgis import QgsProcessingFeedback

from rffa.core.io.cells.input_table import DemandFile, InputTable, QgisLayer
from rffa.core.model.options import Method, Options, PaperSettings
from rffa.core.model.settings import DemandSettings, NetworkSettings
from rffa.core.worker.requests import AssignRequest, DemandInput, NetworkInput, SampleRequest
from rffa.rffa_qgis.runtime.interpreter import solver_python
from rffa.rffa_qgis.runtime.processes import Cancelled
from rffa.rffa_qgis.runtime.worker_client import Worker

pytestmark = pytest.mark.usefixtures("installed")

ORPHAN = """
import os, stand_in_qgis
stand_in_qgis.install()
from pathlib import Path
from rffa.core.worker.requests import SampleRequest
from rffa.rffa_qgis.common import folders
from rffa.rffa_qgis.runtime.worker_client import Worker
from rffa.scripts.qgis_process import KERNELS
folders.profile = lambda: KERNELS.parent
worker = Worker(SampleRequest, stand_in_qgis.QgsProcessingFeedback())
print(worker._next_message().kind, flush=True)
input()
"""


def diamond(folder, options):
    """The short way from 甲 to 丁 is full, so the optimum is 80 × 260 + 60 × 100 tonne-km."""
    (demand := folder / "运量 表.csv").write_bytes("from,to,t\n甲,丁,80\n乙,丁,60\n".encode())
    cells = {
        "from_id": ["甲", "乙", "甲", "丙"],
        "to_id": ["乙", "丁", "丙", "丁"],
        "length_km": [100, 100, 130, 130],
        "capacity": [500, 100, 500, 500],
    }
    roles = {name: name for name in cells}
    lines = QgisLayer(
        InputTable("lines", [1, 2, 3, 4], header=list(cells), columns=list(cells.values())),
        list(cells),
        roles,
        roles,
    )
    source = DemandFile(str(demand), ["from", "to", "t"], "", "")
    network = NetworkInput(lines, None, None, NetworkSettings())
    wanted = ["PLAN", "SHIPMENTS"]
    return AssignRequest(
        DemandInput(source, None, DemandSettings()), options, "", network, 0, None, wanted
    )


def answer(request, feedback=None, python=None):
    with closing(Worker(type(request), feedback or QgsProcessingFeedback(), python)) as worker:
        return list(worker.run(request))


def still_running(processes):
    _, alive = psutil.wait_procs(processes, timeout=60)
    return [process for process in alive if process.status() != psutil.STATUS_ZOMBIE]


def test_the_optimum_comes_back_with_its_tables_and_its_plan(tmp_path, installed):
    for python in (installed, solver_python()):
        *parts, result = answer(diamond(tmp_path, Options()), python=python)
        assert result.content["OBJECTIVE"] == pytest.approx(26_800)
        pairs = [m for m in parts if m.kind == "table" and m.content["output"] == "SHIPMENTS"]
        origins = [name for part in pairs for name in part.as_table().columns["origin_id"]]
        assert sorted(origins) == ["乙", "甲"]
        assert [m.content for m in parts if m.kind == "file"] == ["PLAN"]


def test_the_samples_lines_come_back_as_geometry():
    tables = [m.as_table() for m in answer(SampleRequest()) if m.kind == "table"]
    shapes = tables[0].shapes
    assert struct.unpack("<BII", shapes.wkb(0)[:9]) == (1, 2, shapes.counts[0])


def test_cancel_ends_every_process(tmp_path):
    started = []

    class Cancelling(QgsProcessingFeedback):
        def pushInfo(self, text):
            started.extend(psutil.Process().children(recursive=True))
            self.cancel()

    endless = Options(method=Method.PAPER, paper=PaperSettings(cooling_factor=0.999999))
    with pytest.raises(Cancelled):
        answer(diamond(tmp_path, endless), Cancelling())
    assert started
    assert not still_running(started)


def test_the_worker_ends_when_qgis_dies():
    paths = os.pathsep.join([str(Path(__file__).parents[1]), os.environ.get("PYTHONPATH", "")])
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    command, environment = [sys.executable, "-c", ORPHAN], {**os.environ, "PYTHONPATH": paths}
    with subprocess.Popen(command, env=environment, **pipes) as qgis:
        assert qgis.stdout.readline().strip() == b"alive"
        workers = psutil.Process(qgis.pid).children(recursive=True)
        qgis.kill()
    assert workers
    assert not still_running(workers)
