"""Words for the user. Wrap each in ``tr`` as one literal, and ``format`` the values in after."""

from __future__ import annotations

import logging
import math
from collections.abc import Iterable, Mapping

# What the user should know goes here: info for what was decided, warning for what may be wrong.
log = logging.getLogger("rffa")

_catalogue: dict[str, str] = {}


def tr(text: str) -> str:
    """The text in the user's language."""
    return _catalogue.get(text, text)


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
