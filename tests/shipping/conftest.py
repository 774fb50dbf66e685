import shutil

import pytest
from numba.core.caching import UserProvidedCacheLocator

from rffa.core.solver.kernels.cache import source_hash
from rffa.scripts.package import write_zip


@pytest.fixture(scope="session")
def plugin_zip(tmp_path_factory):
    return write_zip(tmp_path_factory.mktemp("dist"))


class SpareKernels:
    """Every install has the same packages, so only the first has to compile the kernels."""

    def __init__(self):
        self._kept = {}

    def keep(self, profile, plugin):
        for package, cache in self._caches(profile, plugin):
            if cache.is_dir():
                self._kept[package] = cache

    def lend(self, profile, plugin):
        for package, cache in self._caches(profile, plugin):
            if package in self._kept:
                shutil.copytree(self._kept[package], cache)

    @staticmethod
    def _caches(profile, plugin):
        """numba names the folder of a package's kernels after where the package lies."""
        for module in (plugin / "core").rglob("__init__.py"):
            name = UserProvidedCacheLocator.get_suitable_cache_subpath(module.resolve())
            yield module.relative_to(plugin), profile / "rffa" / "kernels" / source_hash() / name


@pytest.fixture(scope="session")
def spare_kernels():
    return SpareKernels()
