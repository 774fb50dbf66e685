"""A container's quotas, from files laid out as Linux does."""

import os
from types import SimpleNamespace

import pytest

from rffa.core import machine
from rffa.core.planning.runners.runner import open_runner

GIB = 2**30
V1 = "5:memory:/docker/abc\n3:cpu,cpuacct:/docker/abc\n1:name=systemd:/docker/abc\n0::/\n"
CONTAINERS = {
    "v2": (
        "0::/\n",
        {
            "cpu.max": "250000 100000",
            "memory.max": 4 * GIB,
            "memory.current": 3 * GIB,
            "memory.stat": f"anon {GIB}\nactive_file {GIB}\ninactive_file {GIB}",
        },
        (3, 3 * GIB),
    ),
    "v2, with the quota on a group above": (
        "0::/jobs/one\n",
        {
            "jobs/one/cpu.max": "max 100000",
            "jobs/cpu.max": "50000 100000",
            "jobs/one/memory.max": "max",
            "jobs/one/memory.current": GIB,
            "jobs/memory.max": 8 * GIB,
            "jobs/memory.current": 6 * GIB,
        },
        (1, 2 * GIB),
    ),
    "v1, where the container sees only its own group": (
        V1,
        {
            "cpu/cpu.cfs_quota_us": 800000,
            "cpu/cpu.cfs_period_us": 100000,
            "memory/memory.limit_in_bytes": 2 * GIB,
            "memory/memory.usage_in_bytes": 2 * GIB,
            "memory/memory.stat": f"inactive_file 0\ntotal_inactive_file {GIB}",
        },
        (8, GIB),
    ),
    "v1 with no quotas": (
        V1,
        {
            "cpu/cpu.cfs_quota_us": -1,
            "cpu/cpu.cfs_period_us": 100000,
            "memory/memory.limit_in_bytes": 2**63 - 4096,
            "memory/memory.usage_in_bytes": GIB,
        },
        (64, 100 * GIB),
    ),
    "not Linux": (None, {}, (64, 100 * GIB)),
}


@pytest.mark.parametrize(("groups", "files", "expected"), CONTAINERS.values(), ids=CONTAINERS)
def test_cores_and_memory_follow_the_quota(tmp_path, monkeypatch, groups, files, expected):
    for name, content in {**files, **({"own": groups} if groups else {})}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(str(content))
    monkeypatch.setattr(machine, "_OWN_GROUPS", tmp_path / "own")
    monkeypatch.setattr(machine, "_GROUPS", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    memory = SimpleNamespace(available=100 * GIB)
    monkeypatch.setattr(machine.psutil, "virtual_memory", lambda: memory)
    assert (machine.usable_cores(), machine.free_memory()) == expected
    with open_runner(None, None) as runner:
        assert runner.workers == min(expected[0], 1 + expected[1] // GIB)
