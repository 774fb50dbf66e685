"""Numbers to take in at a glance."""

from __future__ import annotations

import math
from typing import Callable

from ..text import format_number, tr


def in_words(number: float) -> str:
    """To three significant digits: “1.25 million”, or “125万”."""
    rounded = float(f"{number:.3g}")
    # One text, as a language chooses its own steps: Chinese counts in powers of 10,000.
    scales = tr("1e12={number} trillion|1e9={number} billion|1e6={number} million")
    for size, text in (scale.split("=") for scale in scales.split("|")):
        if abs(rounded) >= float(size):
            return text.format(number=f"{rounded / float(size):g}")
    return format_number(rounded)


def format_whole(number: float) -> str:
    """For a column, whose digits should line up. Only small numbers keep their decimals."""
    return f"{number:,.0f}" if abs(number) >= 10 else format_number(round(number, 2) or number)


def signed(write: Callable[[float], str]) -> Callable[[float], str]:
    """The same way of writing, for a change."""
    return lambda number: f"{'+' if number > 0 else '−'}{write(abs(number))}" if number else "0"


def round_down(number: float) -> float:
    """The largest of 1, 2, 5, 10, 20 and so on that is no more than this."""
    power = 10.0 ** math.floor(math.log10(number))
    return next((step * power for step in (5, 2) if step * power <= number), power)
