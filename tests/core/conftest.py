import logging

import pytest


@pytest.fixture(autouse=True)
def _hear_everything(caplog):
    caplog.set_level(logging.INFO, "rffa")


@pytest.fixture
def warnings(caplog):
    """The text of the warnings so far."""
    return lambda: "\n".join(r.getMessage() for r in caplog.records if r.levelname == "WARNING")
