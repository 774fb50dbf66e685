"""That compiling “happens once”, as the log says."""

import logging

import pytest
from numba.core import event

from rffa.core import Method, Options
from rffa.core.solver import precompile as module


@pytest.fixture
def compiled(monkeypatch, caplog):
    """An empty cache. Really emptying it would cost minutes, so each kind of toy is one kernel."""
    cache = set()

    def solve_toy(options, warm):
        kind = options.method, options.shortage, bool(options.detour_ratio)
        for kernel in {kind, "warm" if warm else kind} - cache:
            with event.trigger_event("numba:compile"):
                cache.add(kernel)

    monkeypatch.setattr(module, "_solve_toy", solve_toy)
    caplog.set_level(logging.INFO, "rffa")
    return cache


def test_no_later_run_compiles_whatever_its_settings(compiled, caplog):
    module.precompile(Options())
    module.precompile(Options(shortage=True))
    module.precompile(Options(), warm=True)
    module.precompile(Options(method=Method.PAPER))
    assert caplog.text.count("happens once") == 1


def test_with_nowhere_to_keep_them_only_the_kernels_of_the_run_are_compiled(
    compiled, caplog, monkeypatch
):
    monkeypatch.setattr(module, "is_cached", lambda _kernel: False)
    module.precompile(Options())
    assert len(compiled) == 1
    assert "Every run must do this" in caplog.text
