"""Compiles the solver into the cache that the tests, the demo and the benchmarks share."""

from __future__ import annotations

import os

from qgis_process import KERNELS

from rffa.core.solver.kernels.cache import cache_folder


def main() -> None:
    os.environ["NUMBA_CACHE_DIR"] = str(cache_folder(KERNELS))  # numba reads it as it is imported
    from rffa.core.solver.precompile import compile_every_method

    compile_every_method()


if __name__ == "__main__":
    main()
