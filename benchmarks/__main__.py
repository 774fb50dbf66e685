"""``python -m rffa.benchmarks``: hold the contests and rewrite the results in the docs."""

from __future__ import annotations

import argparse
import logging
import os
from pathlib import Path

from ..core.solver.kernels.cache import cache_folder
from .page import PLOT, results_text, with_results
from .plot import draw_convergence
from .programme import FULL, QUICK, hold_contests

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "benchmarks.md"
QUICK_PAGE = ROOT / "build" / "bench" / PAGE.name


def main() -> None:
    parser = argparse.ArgumentParser(
        "python -m rffa.benchmarks", description="See docs/benchmarks.md."
    )
    parser.add_argument("--quick", action="store_true", help="tiny sizes, written to build/bench")
    scale, page = (QUICK, QUICK_PAGE) if parser.parse_args().quick else (FULL, PAGE)
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s", datefmt="%X")
    # For the child processes, which do all the solving.
    os.environ["NUMBA_CACHE_DIR"] = str(cache_folder(ROOT / "build" / "profile" / "kernels"))
    os.environ["AEQ_SHOW_PROGRESS"] = "FALSE"

    contests = hold_contests(scale)
    results = results_text(contests)
    print(results)
    draw_convergence(contests, page.parent / PLOT)
    page.write_text(with_results(PAGE.read_text("utf-8"), results), "utf-8")


if __name__ == "__main__":
    main()
