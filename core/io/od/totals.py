"""How a total is told from demand: by its label, and by what it adds up to."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

import numpy as np

from ...arrays import Floats
from ...text import format_number, log, tr
from ..cells.grid import Cell
from ..cells.headers import normalise_header
from ..cells.spellings import TextIndex, as_text

_WORD = (
    "(?:(?:sub|sous)?(?:totals?|totale?s|totaux|totais)|sum|somme|soma|suma|(?:zwischen)?summe"
    "|(?:ins)?gesamt|ergebnis|ensemble|all|tod[oa]s|tous|toutes|alle|[合总小共總]计|總計|汇总|总和|全部)"
)
_QUALIFIER = (
    "(?:grand|gran|general|geral|overall|row|column|col|zeilen|spalten|gesamt|origins?"
    "|destinations?|stations|in|out|t|tonnes)"
)
_TOTAL = re.compile(f"{_QUALIFIER}?{_WORD}{_QUALIFIER}?")
_MENTION = re.compile(rf"\b{_WORD}\b|[合总小共]计|汇总", re.IGNORECASE)
_ROUNDING = 1e-3  # published totals are often those of unrounded figures


def is_total(label: Cell) -> bool:
    """Whether a label says "total" and nothing else."""
    return isinstance(label, str) and _TOTAL.fullmatch(normalise_header(label)) is not None


def mentions_total(label: Cell) -> bool:
    """Whether a label may be a total's, as "Lyon total" is; so is "Total refinery"."""
    return isinstance(label, str) and bool(is_total(label) or _MENTION.search(label))


def stations_among(labels: Iterable[Cell], stations: Sequence[str]) -> set[Cell]:
    """The labels that name a station, as ALL names Allaman, and so are no totals.

    "All" does not name it in a table that has "ALL" too.
    """
    index, texts = TextIndex(stations), {label: as_text(label) for label in set(labels)}
    exact = {row for text in texts.values() for row in index.exactly(text)}
    return {
        label
        for label, text in texts.items()
        if index.exactly(text) or set(index.loosely(text)) - exact
    }


def adds_up(stated: Floats | float, summed: Floats | float) -> bool:
    return bool(np.allclose(stated, summed, rtol=_ROUNDING, atol=0))


def report_totals(count: int, place: str) -> None:
    message = tr("Totals are not demand, and are skipped: {count} in all, the first in {place}.")
    log.info(message.format(count=format_number(count), place=place))


def warn_of_mismatch(place: str, stated: float, summed: float) -> None:
    message = tr(
        "The total in {place} is {stated} t, but the demand adds up to {summed} t. The total is "
        "skipped; check that no demand is missing."
    )
    log.warning(
        message.format(place=place, stated=format_number(stated), summed=format_number(summed))
    )
