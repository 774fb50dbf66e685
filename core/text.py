"""Words for the user. Wrap each in ``tr`` as one literal, and ``format`` the values in after."""

from __future__ import annotations

import logging
import math
from collections.abc import Iterable, Mapping
from typing import Callable

from .units import TONNES, in_use

# What the user should know goes here: info for what was decided, warning for what may be wrong.
log = logging.getLogger("rffa")

ALL_TONNES = math.inf  # at stake where a doubt bears on every figure

_catalogue: dict[str, str] = {}


def tr(text: str) -> str:
    """The text in the user's language, and in the units that are in use."""
    translated, units = _catalogue.get(text, text), in_use.get()
    return translated if units == TONNES else units.reworded(text, translated)


def warn(text: str, tonnes: float, mend: str = "") -> None:
    """A warning that the toolbox's log ranks by the tonnes at stake. Any other is a small matter.

    ``mend`` says in a few words what to do, if the result is of no use until that is done.
    """
    log.warning(text, extra={"tonnes": tonnes, "mend": mend}, stacklevel=2)


def catalogue() -> dict[str, str]:
    return dict(_catalogue)


def use_catalogue(translations: Mapping[str, str]) -> None:
    _catalogue.clear()
    _catalogue.update(translations)


def format_number(number: float) -> str:
    """A number for a sentence: no more digits than a reader needs."""
    return f"{number:,.0f}" if abs(number) >= 1000 else f"{number:.4g}"


def join_list(items: Iterable[object]) -> str:
    """A list for a sentence, with the language's own separator."""
    return tr(", ").join(map(str, items))


def format_list(items: Iterable[object], most: int = 8) -> str:
    """A list for a sentence, cut short if it is long."""
    words = list(items)
    shown = join_list(words[:most])
    if len(words) <= most:
        return shown
    return tr("{items} and {count} more").format(
        items=shown, count=format_number(len(words) - most)
    )


def join_sentences(sentences: Iterable[str]) -> str:
    """One after another. Chinese stops are wide enough to need no space after them."""
    spaced = (each if each.endswith(("。", "？")) else f"{each} " for each in sentences if each)
    return "".join(spaced).removesuffix(" ")


def format_percent(fraction: float) -> str:
    """With two significant digits or more, however small."""
    decimals = min(max(1 - math.floor(math.log10(abs(fraction) * 100 or 1)), 0), 8)
    return f"{fraction:.{decimals}%}"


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
