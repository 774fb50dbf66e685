"""The cores and memory that this process may use.

A container or a batch job sees those of the whole computer, but Linux holds it to the quotas of
its control group, and of every group above that. Their files differ between cgroups v1 and v2.
"""

from __future__ import annotations

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

_OWN_GROUPS, _GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")
# The limit, the use, and the prefix of the figures that count the groups below too: v2, then v1.
_MEMORY_FILES = (
    ("memory.max", "memory.current", ""),
    ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_"),
)


def usable_cores() -> int:
    """A quota of 1.5 cores counts as 2."""
    affinity = getattr(os, "sched_getaffinity", None)
    return min([len(affinity(0)) if affinity else os.cpu_count() or 1, *_core_quotas()])


def free_memory() -> int:
    """Bytes."""
    return min([int(psutil.virtual_memory().available), *_memory_left(), *_address_space_left()])


def _address_space_left() -> Iterator[int]:
    """Under ``ulimit -v``."""
    with suppress(AttributeError, psutil.Error):  # only Linux and FreeBSD tell
        process = psutil.Process()
        if (limit := process.rlimit(psutil.RLIMIT_AS)[0]) != psutil.RLIM_INFINITY:
            yield max(limit - process.memory_info().vms, 0)


def _core_quotas() -> Iterator[int]:
    for group in _groups("cpu"):
        for files in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
            with suppress(OSError, ValueError):  # no quota is "max" in v2, and -1 in v1
                quota, period = map(int, _words(group, *files))
                if quota > 0:
                    yield math.ceil(quota / period)


def _memory_left() -> Iterator[int]:
    for group in _groups("memory"):
        for limit_file, use_file, prefix in _MEMORY_FILES:
            with suppress(OSError, ValueError):
                limit, used = map(int, _words(group, limit_file, use_file))
                yield max(limit - used + _cached_bytes(group, prefix), 0)


def _cached_bytes(group: Path, prefix: str) -> int:
    """Files that were read count as used, but give way when memory is needed."""
    with suppress(OSError):
        words = _words(group, "memory.stat")
        figures = dict(zip(words[::2], words[1::2]))
        return sum(int(figures.get(prefix + kind, 0)) for kind in ("active_file", "inactive_file"))
    return 0


def _groups(controller: str) -> Iterator[Path]:
    """The folders of this process's group and those above. A container may see only the top one."""
    with suppress(OSError, ValueError):
        for line in _OWN_GROUPS.read_text("utf-8").splitlines():
            _, controllers, name = line.split(":", 2)
            if not controllers or controller in controllers.split(","):
                top, own = _GROUPS / (controllers and controller), Path(name.lstrip("/"))
                yield from (top / group for group in (own, *own.parents))


def _words(group: Path, *files: str) -> list[str]:
    return [word for file in files for word in (group / file).read_text("ascii").split()]
