"""The child process: one job in; log lines, progress, tables, files and one result out."""

from __future__ import annotations

import gc
import importlib
import logging
import os
import sys
import threading
import time
from contextlib import suppress
from functools import singledispatch

from ..errors import RffaError
from ..io.frames import claim_stdout
from ..text import log, tr, use_catalogue
from .channel import Sender
from .requests import Request


class _Forwarder(logging.Handler):
    def __init__(self, sender: Sender) -> None:
        super().__init__()
        self._sender = sender
        self._said: set[str] = set()  # a file that is read twice is remarked on once

    def emit(self, record: logging.LogRecord) -> None:
        kind = "warning" if record.levelno >= logging.WARNING else "info"
        if record.getMessage() not in self._said:
            self._said.add(record.getMessage())
            self._sender.send(kind, record.getMessage())


@singledispatch
def answer(request: Request, _sender: Sender) -> object:
    """Runs the job that is marked ``@answer.register`` and takes this type of request."""
    raise NotImplementedError(f"jobs/{request.jobs}.py has no job for {type(request).__name__}")


def serve(module: str) -> None:
    """Answer one request with this module of ``jobs``. A bug's traceback is shown by QGIS."""
    sender = Sender(claim_stdout(), sys.stdin.buffer)
    threading.Thread(target=_end_with_parent, args=(sender,), daemon=True).start()
    log.addHandler(_Forwarder(sender))
    log.setLevel(logging.INFO)
    try:
        use_catalogue(sender.next_content())
        _load_jobs(module)
        sender.send("result", answer(sender.next_content(), sender))
    except RffaError as error:
        sender.send("error", str(error))
    except ModuleNotFoundError as error:
        sender.send("missing", error.name)
    except MemoryError:
        sender.send("error", tr("The solver ran out of memory. Close other programs, or simplify."))


def _load_jobs(module: str) -> None:
    """While QGIS still reads its layers."""
    # What is loaded stays to the end, so the collector need not go through it, now or later.
    gc.disable()
    jobs = importlib.import_module(f".jobs.{module}", __package__)
    if hasattr(jobs, "prepare"):
        jobs.prepare()
    gc.freeze()
    gc.enable()


def _end_with_parent(sender: Sender) -> None:
    """If QGIS crashes its pipe closes, and the worker must not go on alone."""
    with suppress(OSError):
        while True:
            time.sleep(1)
            sender.send("alive")
    os._exit(1)
