"""Round numbers, as a legend shows them."""

from __future__ import annotations

import math

from ...core.text import tr


def round_down(number: float) -> float:
    """The largest 1, 2 or 5 times a power of ten that is no more than this positive number."""
    power = 10.0 ** math.floor(math.log10(number))
    return next((step * power for step in (5, 2) if step * power <= number), power)


def in_words(number: float) -> str:
    """To three significant digits: “1.25 million”."""
    rounded = float(f"{number:.3g}")
    for size, text in (
        (1e12, tr("{number} trillion")),
        (1e9, tr("{number} billion")),
        (1e6, tr("{number} million")),
    ):
        if abs(rounded) >= size:
            return text.format(number=f"{rounded / size:,g}")
    return f"{rounded:,g}"
