"""These tests write the same few results many times, so each request is solved only once."""

from contextlib import closing

import pytest
from toolbox import Log

from rffa.rffa_qgis.runtime import worker_client


@pytest.fixture(scope="session")
def answers():
    return {}


@pytest.fixture(autouse=True)
def _solve_once(answers, monkeypatch):
    real = worker_client.Worker

    class Worker:
        def __init__(self, kind, feedback):
            self._kind, self._feedback = kind, feedback

        def run(self, request, answer=None):
            if repr(request) not in answers:
                log = Log()
                with closing(real(self._kind, log)) as worker:
                    answers[repr(request)] = list(worker.run(request, answer)), log
            messages, log = answers[repr(request)]
            for info in log.infos:
                self._feedback.pushInfo(info)
            for warning in log.warnings:
                self._feedback.pushWarning(warning)
            return messages

        def close(self):
            """The real one is closed already."""

    monkeypatch.setattr(worker_client, "Worker", Worker)
