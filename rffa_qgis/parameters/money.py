"""What turns costs into money."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.text import tr
from . import declare
from .declare import Parameter


def money_parameters() -> Iterator[Parameter]:
    worth = tr("The money that one unit of cost is worth, such as 0.03 for a tonne-km.")
    yield declare.number("MONEY_PER_COST", tr("Money for a unit of cost"), worth)
    yield declare.text("CURRENCY", tr("Currency"), tr("A label, such as EUR."))
