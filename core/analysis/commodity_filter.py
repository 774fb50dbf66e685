"""The commodities that a user means, and their pairs."""

from __future__ import annotations

import numpy as np

from ..arrays import Flags
from ..errors import InputError
from ..io.spellings import TextIndex
from ..problem import Problem
from ..text import format_list, tr
from .station_filter import Names, listed_texts


def pairs_of(problem: Problem, commodities: Names, also_known: Problem | None = None) -> Flags:
    """A commodity that only the other problem has is no error, and has no pairs here."""
    names = names_of(problem, commodities, also_known)
    chosen: Flags = np.isin(problem.freight.name, names)[problem.demand.commodity]
    return chosen


def names_of(problem: Problem, commodities: Names, also_known: Problem | None = None) -> list[str]:
    """As the problems spell them."""
    own = problem.freight.name.tolist()
    known = [*own, *(also_known.freight.name.tolist() if also_known else ())]
    texts = listed_texts(commodities, known)
    if texts is None:
        return list(dict.fromkeys(known))
    index = TextIndex(known)
    found = {text: index.exactly(text) or index.loosely(text) for text in texts}
    if unknown := [f"“{text}”" for text, rows in found.items() if not rows]:
        if not any(known):
            raise InputError(tr("The plan has no commodities. Leave “Commodities” empty."))
        text = tr("The plan has no commodity {names}. It has: {known}.")
        names = format_list(dict.fromkeys(filter(None, known)), 30)
        raise InputError(text.format(names=format_list(unknown, 20), known=names))
    return list(dict.fromkeys(known[row] for rows in found.values() for row in rows))
