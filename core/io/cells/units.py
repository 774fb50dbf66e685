"""Units in a header, or in a row of their own under it."""

from __future__ import annotations

import re

_OTHER_UNIT = re.compile(
    r"(?<![a-z])(?:kt|mt|kg|mio|mil|mill\w+|milh\w+|miles|thousands?|tsd|tausend)(?![a-z])"
    r"|(?<![\d.,])(?:1[ ,.]?|')000(?![\d.,]?\d)|[万千]吨",
    re.IGNORECASE,
)
_UNIT = re.compile(
    r"[(\[（].*[)\]）]|.*%.*|.*[^\W\d] ?(?:/| per ) ?[^\W\d].*|[$€£¥]|r\$"
    r"|[万千]?(?:吨|元|列|公里|米|对)"
    r"|(?:in )?(?:net )?(?:t|tpa|mtpa|tonn?e?s?|tonnen|toneladas?|k?m|mm|mi|miles?|ft|feet"
    r"|(?:kilo)?met(?:re|er)s?|trains?|trens|züge|wagons?|pairs?|share|ratio|factor|fraction|deg"
    r"|degrees?|°|eur|usd|brl|cny|gbp)",
    re.IGNORECASE,
)
_KM_IN = {
    "km|kilomet(?:re|er)s?|公里": 1.0,
    "mi|miles?": 1.609344,
    "m|met(?:re|er|ro)s?|米": 0.001,
    "ft|foot|feet": 0.0003048,
}
KINDS_OF_TEXT = {"text", "name", "id", "code", "unit", "units", "expression", "yes/no"}


def is_other_unit(text: str) -> bool:
    """Whether it speaks of a multiple of tonnes, as "1000 t" and "Mt" do."""
    return bool(_OTHER_UNIT.search(text))


def is_unit(text: str) -> bool:
    return not text[-1:].isdigit() and bool(_UNIT.fullmatch(text) or is_other_unit(text))


def km_in(unit: str) -> float | None:
    """The km in a unit of length, such as "miles"; None for any other word."""
    return next((km for names, km in _KM_IN.items() if re.fullmatch(names, unit.casefold())), None)
