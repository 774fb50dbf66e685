"""Bands whose width is in proportion to an amount, and their key."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsLineSymbol, QgsProperty

from .. import compat
from . import palette
from .numbers import in_words, round_down
from .rules import Rule, rule, section
from .symbols import line

_WIDEST_MM = 3.0
_THINNEST_MM = 0.16  # still prints
_SWATCH_MM = 2.0
_GAP_MM = 0.1  # between the two directions


@dataclass(frozen=True)
class Bands:
    field: str
    largest: float
    per_mm: float | None = None  # by default, what gives the largest amount a good width
    two_way: bool = True

    @property
    def width(self) -> str:
        """In millimetres, as an expression."""
        return f'max(abs("{self.field}") / {self._per_mm:g}, {_THINNEST_MM})'

    def symbol(self, colour: str, level: int = 1) -> QgsLineSymbol:
        """Round ends close the gaps that square ones leave at bends and junctions."""
        symbol = line(colour, _SWATCH_MM, level)
        stroke = symbol.symbolLayer(0)
        stroke.setDataDefinedProperty(compat.STROKE_WIDTH, QgsProperty.fromExpression(self.width))
        if self.two_way:
            to_the_right = QgsProperty.fromExpression(f"({self.width} + {_GAP_MM}) / 2")
            stroke.setDataDefinedProperty(compat.STROKE_OFFSET, to_the_right)
        return symbol

    def key(self, heading: str, colour: str = palette.SLATE) -> Rule:
        """QGIS has no legend for line widths, so these are rules that match nothing."""
        samples = (
            rule(in_words(amount), "FALSE", line(colour, amount / self._per_mm, capstyle="flat"))
            for amount in self._round_amounts()
        )
        return section(heading, samples, "FALSE")

    @property
    def _per_mm(self) -> float:
        return self.per_mm or float(f"{self.largest / _WIDEST_MM:.2g}") or 1.0

    def _round_amounts(self) -> list[float]:
        if not self.largest:
            return []
        top = round_down(self.largest)
        smaller = (round_down(top / divisor) for divisor in (2, 4, 10))
        return [top, *(amount for amount in smaller if amount / self._per_mm >= _THINNEST_MM)]
