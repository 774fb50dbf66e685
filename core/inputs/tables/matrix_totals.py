"""The margins of a matrix, which repeat its tonnes as totals."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np

from ...arrays import Floats
from ..cells import Cell
from .grid import texts_of
from .layout import label_key
from .totals import adds_up, is_total, report_totals, warn_of_mismatch


def station_rows(
    values: Floats, labels: Sequence[Cell], opposite: Sequence[Cell], where: Callable[[int], str]
) -> list[int]:
    """The rows of `values` that are not totals. `opposite` labels its columns."""
    values = np.nan_to_num(values[:, [not is_total(label) for label in opposite]])
    kept = [at for at, label in enumerate(labels) if not is_total(label)]
    if _ends_in_margin(values[kept], [labels[at] for at in kept], opposite):
        kept.pop()
    totals = sorted(set(range(len(labels))).difference(kept))
    if totals:
        report_totals(len(totals), where(totals[0]))
        stated, summed = _compared(values[totals[-1]], values[kept])
        if not adds_up(stated.sum(), summed.sum()):
            warn_of_mismatch(where(totals[-1]), stated.sum(), summed.sum())
    return kept


def _compared(total: Floats, rows: Floats) -> tuple[Floats, Floats]:
    """A margin's figures and what they should be. Its corner is often left empty."""
    filled = total > 0
    return total[filled], rows[:, filled].sum(axis=0)


def _ends_in_margin(values: Floats, labels: Sequence[Cell], opposite: Sequence[Cell]) -> bool:
    """Whether the last row is the others' sum, under no label or one such as "Arrivals"."""
    if len(labels) < 3:
        return False
    stations = {label_key(label) for label in texts_of(opposite)}
    *others, last = (label_key(label) in stations for label in texts_of(labels))
    stands_out = labels[-1] is None or (all(others) and not last)
    stated, summed = _compared(values[-1], values[:-1])
    return stands_out and len(stated) > 1 and adds_up(stated, summed)
