"""A damaged cache of kernels heals itself."""

import os
import pkgutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
from numba.core.caching import NullCache
from numba.core.dispatcher import Dispatcher

from rffa.core import solver
from rffa.core.solver.kernels.shortest_paths import forbid_free_arcs

USE = """
import numpy as np
from rffa.core.solver.kernels.shortest_paths import forbid_free_arcs
forbid_free_arcs(weight := np.zeros(1), 1e9)
print(weight[0], len(forbid_free_arcs.stats.cache_hits))
"""


def use(cache, code=USE):
    env = {**os.environ, "NUMBA_CACHE_DIR": str(cache)}
    return subprocess.check_output([sys.executable, "-c", code], env=env, text=True).split()


@pytest.mark.parametrize(("pattern", "content"), [("*.nbc", b"\x80\x04"), ("*.nbi", bytes(99))])
def test_a_damaged_file_is_compiled_and_cached_anew(tmp_path, pattern, content):
    use(tmp_path)
    (file,) = tmp_path.rglob(pattern)
    file.write_bytes(content)
    assert [use(tmp_path), use(tmp_path)] == [["1.0", "0"], ["1.0", "1"]]


def test_code_for_other_types_under_a_kernels_name_is_compiled_anew(tmp_path):
    use(tmp_path)
    use(tmp_path, USE.replace("np.zeros(1)", "np.zeros(1, np.float32)"))
    own, other = sorted(tmp_path.rglob("*.nbc"))
    own.write_bytes(other.read_bytes())
    assert [use(tmp_path), use(tmp_path)] == [["1.0", "0"], ["1.0", "1"]]


def test_with_no_folder_to_write_in_a_kernel_runs_all_the_same(tmp_path):
    read_only = """
import numba.core.caching, tempfile
def refuse(*_, **__): raise OSError(30, "Read-only file system")
tempfile.TemporaryFile = refuse
"""
    assert use(tmp_path, read_only + USE) == ["1.0", "0"]
    assert not list(tmp_path.rglob("*.nbc"))


def test_every_kernel_has_that_cache_or_none():
    names = [each.name for each in pkgutil.walk_packages(solver.__path__, f"{solver.__name__}.")]
    defined = [each for name in names for each in vars(import_module(name)).values()]
    caches = {type(each._cache) for each in defined if isinstance(each, Dispatcher)}
    assert caches == {type(forbid_free_arcs._cache), NullCache}


def test_no_file_of_kernels_reads_the_parameters_which_the_hash_leaves_out():
    sources = [path.read_text("utf-8") for path in Path(solver.__path__[0]).rglob("*.py")]
    kernels = [text for text in sources if "\n@kernel\n" in text or "\n@inner\n" in text]
    assert kernels
    assert not [text for text in kernels if "parameters import" in text]
