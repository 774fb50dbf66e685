"""A long run fills its stretch of the bar, and says less in the log as it goes on."""

import logging
from types import SimpleNamespace

import pytest

from rffa.core.model.progress import RunProgress
from rffa.core.worker.reporter import Reporter


def test_the_bar_and_the_log_are_not_flooded(caplog):
    bar = []
    sender = SimpleNamespace(send=lambda _kind, share: bar.append(share))
    report = Reporter(sender, lambda now: f"{now.seconds}" if now.done > 6 else "", 0.2, 0.7)
    with caplog.at_level(logging.INFO, "rffa"):
        for second in range(129):
            report(RunProgress(second, second / 128, done=second))
    assert caplog.messages == ["7", "14", "28", "56", "86", "116"]
    assert bar == pytest.approx([0.2 + step / 128 for step in range(1, 65)])
