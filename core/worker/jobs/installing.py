"""The trial of a new install: every required package is loaded, and every kernel compiled."""

from __future__ import annotations

from importlib import import_module

from ...geodesy import WGS84, GeodesicCrs
from ...solver.precompile import compile_every_method, on_compiling
from ..channel import Sender
from ..requests import InstallTrialRequest, Request
from ..server import answer
from . import Numbers

_LOADED_ON_DEMAND = ("charset_normalizer", "python_calamine", "scipy.optimize", "xlsxwriter")
_COMPILED_AT_HALF_WAY = 40  # functions; the progress bar cannot know their total


@answer.register
def try_install(_request: InstallTrialRequest, sender: Sender) -> Numbers:
    def show_progress(count: int) -> None:
        sender.send("progress", 1 - 0.5 ** (count / _COMPILED_AT_HALF_WAY))

    for module in (*_LOADED_ON_DEMAND, *(f".{each.jobs}" for each in Request.__subclasses__())):
        import_module(module, __package__)
    GeodesicCrs(WGS84)  # fails if pyproj cannot find its database
    with on_compiling(show_progress):
        compile_every_method()
    return {}
