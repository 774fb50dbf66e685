"""What a plan's amounts are called, if not tonnes: labels such as "TEU" and "a day".

Every text is written for tonnes, and ``tr`` rewords it for the units that are in use. It does so
before any value is put in, so a station called "Tonnes" keeps its name. No figure is converted.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

FIELDS = "vol_unit", "vol_period"  # of the toolbox's layers, unless they are in plain tonnes

# As a word, but not as the placeholder {tonnes} or the column train_t.
_TONNES = re.compile(
    r"(?<![A-Za-z_{'’])(?:[Tt]onnes|[Tt]onne(?=-km)|(?P<one>tonne)|t)(?![A-Za-z_}])|吨"
    r"|(?<=\}) ?(?P<scale>[Mk])t\b"
)
# In English, a heading or a caption whose figures cover the period. Sentences do without it.
_OVER_THE_PERIOD = re.compile(
    r"\((?:t|tonne-km|trains|\{unit\})\)$"
    r"|^(?:Change in |Extra |Loaded )?(?:[Tt]onnes|[Tt]onne-km|Train-km|Trains)\b(?! a )[^.{]*$"
)
_NOT_IN_A_LABEL = re.compile(r"[\s{}\[\]]+")  # they would read as placeholders or expressions


class Units(NamedTuple):
    unit: str = ""  # empty for tonnes
    period: str = ""

    def reworded(self, english: str, text: str) -> str:
        """A text in any language, given the English that it stands for."""
        unit, period = (_NOT_IN_A_LABEL.sub(" ", label).strip() for label in self)
        gap = " " if text.isascii() else "，"
        if unit and not _TONNES.fullmatch(unit):
            text = _TONNES.sub(lambda word: _in_place_of(word, unit), text)
        if period and _OVER_THE_PERIOD.search(english):
            end = len(text.rstrip(")）") if text[-1] in ")）" else text.partition(", ")[0])
            text = f"{text[:end]}{gap}{period}{text[end:]}"
        return text


def _in_place_of(word: re.Match[str], unit: str) -> str:
    if word["one"]:
        return "unit"  # "a wagons" would not do
    return f"{word['scale']} {unit}" if word["scale"] else unit


TONNES = Units()
in_use: ContextVar[Units] = ContextVar("units", default=TONNES)


@contextmanager
def using_units(units: Units) -> Iterator[None]:
    """For the texts that this thread makes meanwhile."""
    before = in_use.set(units)
    try:
        yield
    finally:
        in_use.reset(before)
