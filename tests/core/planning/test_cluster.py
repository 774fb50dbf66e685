"""A real Dask scheduler and its worker processes, which listen on this machine alone."""

import importlib
import json
import math
import operator
import os
import socket
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, contextmanager, suppress
from functools import partial

import dask
import distributed
import numpy as np
import pytest
import tiny
from tiny_projects import short_cut

from rffa.core import (
    InputError,
    Options,
    RffaError,
    Scenario,
    criticality,
    invest,
    scenarios,
    solve,
)
from rffa.core.planning.runners import cluster
from rffa.core.planning.runners.runner import open_runner

_PRIVATE = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"


class Cluster(ExitStack):
    def __init__(self, folder):
        super().__init__()
        self._folder, file = folder, folder / "scheduler.json"
        self.scheduler = self._start("scheduler", "--port", "0", "--scheduler-file", file)
        while not (file.exists() and file.read_text().rstrip().endswith("}")):
            assert self.scheduler.poll() is None
            time.sleep(0.05)
        self.address = json.loads(file.read_text())["address"]

    def add_worker(self):
        options = "--nthreads", "1", "--no-nanny", "--local-directory", self._folder
        return self._start("worker", self.address, *options)

    def _start(self, role, *words):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *words, *_PRIVATE]
        process = self.enter_context(
            subprocess.Popen(command, stderr=subprocess.DEVNULL, cwd=self._folder)
        )
        self.callback(process.kill)
        return process


def test_a_cluster_gives_the_same_table_and_its_faults_are_named(tmp_path, monkeypatch):
    """One test, as a cluster takes seconds to start."""
    base = solve(tiny.random_problem(3, nodes=9, chords=4), Options(threads=1, target_gap=0.02))
    with Cluster(tmp_path) as servers:
        with monkeypatch.context() as patch:
            patch.setattr(cluster, "ANSWER_SECONDS", 1.5)
            with pytest.raises(RffaError, match="has no workers"):
                criticality(base, scheduler=servers.address)
        workers = [servers.add_worker() for _ in range(2)]
        here = criticality(base, "lines", top=3, workers=1)
        while count_workers(servers.address) < 2:
            assert all(worker.poll() is None for worker in workers)

        def kill_one(progress):
            if progress.done == 3:
                workers[0].kill()

        there = criticality(base, "lines", top=3, scheduler=servers.address, on_progress=kill_one)
        assert workers[0].wait(10) != 0
        for name, column in here.columns.items():
            np.testing.assert_array_equal(column, there.columns[name])
        near, far = (invest(short_cut(), 13, scheduler=at) for at in (None, servers.address))
        assert near.table().to_pandas().equals(far.table().to_pandas())
        cases = [Scenario(name, short_cut().built(name)) for name in ("Needless", "Loops")]
        near, far = (scenarios(cases, scheduler=at).summary() for at in (None, servers.address))
        assert near.to_pandas().equals(far.to_pandas())
        with monkeypatch.context() as patch:
            patch.setattr(cluster, "EDITION", "0.0.1+old")
            with pytest.raises(RffaError, match=r"has RFFA \d.*, but this computer has 0\.0\.1"):
                criticality(base, scheduler=servers.address)
        check_a_slow_link(servers.address, monkeypatch)
        check_other_versions(servers.address, monkeypatch)
        with open_runner(servers.address, 1) as runner:
            with pytest.raises(ZeroDivisionError):
                runner.map_until(math.inf, operator.truediv, [0])
            servers.scheduler.kill()
            with pytest.raises(RffaError, match="has stopped answering"):
                runner.map_until(math.inf, operator.truediv, [1, 2])


def check_a_slow_link(address, monkeypatch):
    """The download outlasts several checks on the cluster."""
    large = os.urandom(300_000)
    with monkeypatch.context() as patch, server(partial(relay_slowly, address)) as slow:
        patch.setattr(cluster, "_CHECK_SECONDS", 0.1)
        with open_runner(f"tcp://{slow}", b"") as runner:
            assert runner.map_until(time.perf_counter() + 60, operator.add, [large]) == {0: large}


def check_other_versions(address, monkeypatch):
    """This computer pretends to have them, and its arrays to be unreadable there."""
    own = distributed.versions.get_versions()
    newer = {**own, "packages": {**own["packages"], "numpy": "9.0.0", "distributed": "2099.1.0"}}
    with monkeypatch.context() as patch:
        patch.setattr(distributed.versions, "get_versions", lambda packages=None: newer)
        named = "numpy._newer.* has distributed .* has 2099.1.0.* has numpy .* has 9.0.0"
        with open_runner(address, "numpy._newer") as runner, pytest.raises(RffaError, match=named):
            runner.map_until(math.inf, importlib.import_module, [None])
        patch.setattr(distributed.Client, "_update_scheduler_info", None)
        with pytest.raises(InputError, match=r"has distributed .* has 2099\.1\.0"):
            count_workers(address)


@contextmanager
def server(answer):
    """Its host and port. Each connection is answered in a thread."""

    def accept():
        with suppress(OSError):
            while True:
                threading.Thread(target=answer, args=listener.accept()[:1], daemon=True).start()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=accept, daemon=True).start()
        yield f"127.0.0.1:{listener.getsockname()[1]}"


def relay_slowly(address, near):
    def copy(source, target, pause):
        with suppress(OSError):
            while part := source.recv(10_000):
                time.sleep(pause * len(part))
                target.sendall(part)
            target.shutdown(socket.SHUT_WR)

    with near, socket.create_connection(("127.0.0.1", int(address.rpartition(":")[2]))) as far:
        threading.Thread(target=copy, args=(near, far, 0), daemon=True).start()
        copy(far, near, 2e-6)


def count_workers(address):
    with open_runner(address, None) as runner:
        return runner.workers


def test_a_scheduler_that_does_not_answer_is_named(monkeypatch):
    monkeypatch.setattr(cluster, "ANSWER_SECONDS", 0.3)
    with socket.create_server(("127.0.0.1", 0)) as mute:
        address = f"tcp://127.0.0.1:{mute.getsockname()[1]}"
        with pytest.raises(InputError, match=f"No Dask scheduler answers at “{address}”"):
            count_workers(address)


def test_without_dask_the_error_says_how_to_add_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="Add Dask, for clusters"):
        count_workers("never dialled")


@pytest.mark.parametrize(
    ("scheme", "files", "message"),
    [
        ("tls", None, "needs a TLS certificate.*tls.yaml"),
        ("tls", "missing.pem", "certificate for Dask cannot be loaded"),
        ("tcp", None, "start the address with tls://"),
    ],
)
def test_a_missing_certificate_is_named(scheme, files, message):
    """A scheduler with TLS hangs up on a client without."""
    settings = {f"distributed.comm.tls.{key}": files for key in ("ca-file", "client.cert")}
    refusal = pytest.raises(InputError, match=message)
    with server(socket.socket.close) as address, dask.config.set(settings), refusal:
        count_workers(f"{scheme}://{address}")
