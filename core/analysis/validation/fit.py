"""How well modelled figures fit observed ones. QGIS imports this, so it needs numpy alone."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ... import colours
from ...arrays import Flags, Floats
from ...text import format_percent, tr

CLOSE = 0.2  # of a count: a model within this of it is shown as agreeing


class Fit(NamedTuple):
    """NaN where the figures do not define one."""

    r2: float  # the squared correlation
    rmse: float
    ratio: float  # all that is modelled over all that is observed


def fit_of(observed: Floats, modelled: Floats) -> Fit:
    if not len(observed):
        return Fit(math.nan, math.nan, math.nan)
    return Fit(
        correlation(observed, modelled) ** 2,
        math.sqrt(np.mean((modelled - observed) ** 2)),
        float(modelled.sum() / observed.sum()) if observed.any() else math.nan,
    )


def correlation(observed: Floats, modelled: Floats, weights: Floats | None = None) -> float:
    both = np.array([observed, modelled])
    counted = both if weights is None else both[:, weights > 0]
    if not (counted.size and np.ptp(counted, axis=1).all()):
        return math.nan
    spread = np.cov(both, aweights=weights, ddof=0)
    return float(np.clip(spread[0, 1] / np.sqrt(spread[0, 0] * spread[1, 1]), -1, 1))


def is_close(observed: Floats, modelled: Floats) -> Flags:
    close: Flags = np.abs(modelled - observed) <= CLOSE * observed
    return close


def suspect_label() -> tuple[str, str]:
    return tr("Suspect count"), colours.PURPLE


def agreement_labels() -> list[tuple[str, str]]:
    """The label and the colour of arcs that are close to their count, below it and above it."""
    return [
        (tr("Within {margin} of the count").format(margin=format_percent(CLOSE)), colours.SLATE),
        (tr("The plan has too little"), colours.BLUE),
        (tr("The plan has too much"), colours.ORANGE),
    ]
