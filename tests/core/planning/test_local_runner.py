"""Tasks on this computer's cores. They are built-in functions, which a child can import."""

import math
import operator
import os
import pickle
import subprocess
import sys
import time

import psutil
import pytest

from rffa.core.planning.runners import lasting_threads, local
from rffa.core.planning.runners.runner import open_runner

# For eval, with None as each item. A dict would be filled with built-ins that cannot be pickled.
SLOW_PID = "__import__('time').sleep(0.02) or __import__('os').getpid()"


def results_of(runner, *work):
    return [result for _, result in sorted(runner.map_until(math.inf, *work).items())]


@pytest.fixture(autouse=True)
def _children_at_once(monkeypatch):
    monkeypatch.setattr(local, "_SECONDS_ALONE", 0)


def child_at_work(runner):
    while not (others := set(results_of(runner, eval, [None] * 8)) - {os.getpid()}):
        pass
    return psutil.Process(others.pop())


@pytest.mark.parametrize("workers", [1, 3])
def test_results_are_in_order_and_each_is_announced(workers):
    seen = {}
    with open_runner("", 10, workers) as runner:
        assert results_of(runner, operator.sub, range(50), seen.__setitem__) == list(
            range(10, -40, -1)
        )
        assert results_of(runner, operator.sub, []) == []
    assert seen == {index: 10 - index for index in range(50)}


def test_a_tasks_error_is_raised_and_the_runner_goes_on():
    with open_runner(None, 1, 2) as runner:
        with pytest.raises(ZeroDivisionError):
            results_of(runner, operator.truediv, [1, 0, 2])
        assert results_of(runner, operator.truediv, [2]) == [0.5]


def test_a_deadline_gives_what_is_done():
    with open_runner(None, SLOW_PID, 1) as runner:
        assert len(runner.map_until(time.perf_counter() + 0.1, eval, [None] * 1000)) < 1000
        assert results_of(runner, eval, [None]) == [os.getpid()]


def test_a_killed_child_costs_only_time():
    with open_runner(None, SLOW_PID, 2) as runner:
        child = child_at_work(runner)
        results = results_of(
            runner, eval, [None] * 12, lambda index, _: index == 2 and child.kill()
        )
    assert len(results) == 12
    assert set(results) <= {os.getpid(), child.pid}


def test_a_script_needs_no_guard_and_its_children_end_when_it_is_killed(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import os\n"
        "from rffa.core.planning.runners import local, runner\n"
        "local._SECONDS_ALONE = 0\n"
        f"with runner.open_runner(None, {SLOW_PID!r}, 2) as cores:\n"
        "    tell = lambda _, pid: pid == os.getpid() or print(pid, flush=True)\n"
        "    cores.map_until(1e99, eval, [None] * 3000, tell)\n"
    )
    with subprocess.Popen([sys.executable, script], stdout=subprocess.PIPE) as parent:
        child = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
    deadline = time.perf_counter() + 20
    with pytest.raises(psutil.NoSuchProcess):  # noqa: PT012
        while time.perf_counter() < deadline:
            if child.status() == psutil.STATUS_ZOMBIE:
                raise psutil.NoSuchProcess(child.pid)
            time.sleep(0.05)


def test_a_child_works_although_its_python_prints_as_it_starts(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("print('Welcome', flush=True)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    with local._start_child() as child:
        local._exchange(child, pickle.dumps(2))
        assert local._exchange(child, pickle.dumps((operator.mul, 3))) == 6


def test_the_thread_that_ran_tasks_never_ends_and_serves_the_next_run():
    """Old HiGHS can deadlock as such a thread ends."""
    threads = []
    for _ in range(2):
        with open_runner(None, "__import__('threading').current_thread()", 1) as runner:
            threads += results_of(runner, eval, [None])
        lasting_threads._finish_jobs()
    assert threads[0] is threads[1]
    assert threads[0].is_alive()


def test_a_script_exits_once_the_task_that_it_dropped_has_ended():
    task = "__import__('time').sleep(0.5) or print('ended', flush=True)"
    script = (
        "import time\n"
        "from rffa.core.planning.runners.runner import open_runner\n"
        f"with open_runner(None, {task!r}, 1) as cores:\n"
        "    cores.map_until(time.perf_counter() + 0.2, eval, [None])\n"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "ended\n"
