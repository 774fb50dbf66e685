"""Where compiled kernels are kept."""

from __future__ import annotations

import hashlib
import re
import shutil
import time
from pathlib import Path

_KEPT_SECONDS = 30 * 24 * 3600


def source_hash() -> str:
    """Of all the kernels. numba's own cache misses a change in a kernel's callees."""
    digest = hashlib.sha256()
    for source in sorted(Path(__file__).parents[1].rglob("*.py")):
        code = source.read_bytes()
        if re.search(rb"^from (numba|[\w.]*\.jit )", code, re.MULTILINE):
            digest.update(code)
    return digest.hexdigest()[:16]


def cache_folder(parent: Path) -> Path:
    """A folder for this version of the kernels, so that those of old versions can be cleared."""
    folder = parent / source_hash()
    if not folder.exists():
        for old in parent.glob("?" * len(folder.name)):
            if time.time() - old.stat().st_mtime > _KEPT_SECONDS:
                shutil.rmtree(old, ignore_errors=True)
    return folder
