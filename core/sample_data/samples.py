"""The choice of samples."""

from __future__ import annotations

from typing import Literal, overload

from ..errors import InputError
from ..text import log
from . import sample_note
from .generate import Sample, china_sample
from .railway import RailwaySample, railway_sample


@overload
def sample(name: Literal["china"] = "china") -> Sample: ...
@overload
def sample(name: Literal["railway"]) -> RailwaySample: ...
def sample(name: str = "china") -> Sample | RailwaySample:
    """The layers of ``rffa:sample``, as a named tuple of tables. No figure in them is a statistic.

    Args:
        name: ``"china"`` gives China's main freight corridors, in tonnes a year: ``lines``,
            ``demand`` and ``stations``, so ``read_problem(*sample())`` reads it. Its places are
            approximate. ``"railway"`` gives an invented railway with two gauges, single track,
            yards and counts, and the table ``commodities`` too. See docs/railway-study.md. Its
            attributes ``growth`` and ``scenarios`` are the tables of docs/forecast.md, and
            ``first_guess`` and ``totals`` those of docs/calibration.md. ``routes`` is a table of
            mandated routes.
    """
    if name not in ("china", "railway"):
        raise InputError(f"name is {name!r}; it must be 'china' or 'railway'.")
    log.info(sample_note(name))
    return china_sample() if name == "china" else railway_sample()
