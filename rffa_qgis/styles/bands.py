"""Bands whose width is in proportion to an amount, and their key."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsLineSymbol, QgsProperty, QgsSimpleLineSymbolLayer
from qgis.PyQt.QtCore import Qt

from ...core import colours
from ...core.text import in_words, round_down
from ..common import compat
from .symbology import Rule, line, rule, section

WIDEST_MM = 3.5
_THINNEST_MM = 0.16  # still prints
_CORE_MM = 1.0
_KEY_ENTRIES = 4
_SWATCH_MM = 2.4
_SQUARE_LEVELS = 10
ABOVE_BANDS = 2 * _SQUARE_LEVELS
_GAP_MM = 0.14  # between the two directions
_OVERLAP_MM = 0.05  # of stripes, or the paper would show between them
_DASHED_MM = 0.5
_DOT_MM = 0.5
# A stripe too thin to print is widened. So it must not cover a wider one, which is to scale.
WIDER_ON_TOP = '"volume"'


@dataclass(frozen=True)
class Bands:
    field: str
    largest: float
    per_mm: float | None = None  # by default, what gives the largest amount a good width
    two_way: bool = True
    outer_edge: str = ""  # for stripes: the field with the amount up to each one's edge
    power: float = 1  # below 1, small amounts are wider than in proportion

    @property
    def width(self) -> str:
        """In millimetres, as an expression."""
        overlap = f" + {_OVERLAP_MM}" if self.outer_edge else ""
        mm = f'abs("{self.field}") / {self._per_mm:g}'
        if self.power != 1:
            mm = f"{WIDEST_MM} * ({mm} / {WIDEST_MM}) ^ {self.power:g}"
        return f"max({mm}{overlap}, {self._thinnest})"

    def symbol(self, colour: str, level: int = 1) -> QgsLineSymbol:
        """Square ends keep each colour to its own arc; round ones beneath close the joints."""
        symbol = self.rounded(colour, level, swatch_mm=0)
        square = line(colour, _SWATCH_MM, level + _SQUARE_LEVELS, capstyle="flat")
        symbol.appendSymbolLayer(self._sized(square).takeSymbolLayer(0))
        return symbol

    def conspicuous(self, colour: str, level: int = 1) -> QgsLineSymbol:
        """With a narrow core on top, so that an arc too short to see still shows as a dot."""
        symbol, core = self.symbol(colour, level), self.rounded(colour, level + ABOVE_BANDS, 0)
        narrow = QgsProperty.fromExpression(f"min({self.width}, {_CORE_MM})")
        core.symbolLayer(0).setDataDefinedProperty(compat.STROKE_WIDTH, narrow)
        symbol.appendSymbolLayer(core.takeSymbolLayer(0))
        return symbol

    def rounded(self, colour: str, level: int = 1, swatch_mm: float = _SWATCH_MM) -> QgsLineSymbol:
        return self._sized(line(colour, swatch_mm, level))

    def dashed(self, colour: str, by_feature: str, level: int = 1) -> QgsLineSymbol:
        """For no amount. The legend shows the colour, and an expression gives each arc's."""
        offset = str((_DASHED_MM + _GAP_MM) / 2)
        symbol = line(colour, _DASHED_MM, level, capstyle="flat", line_style="dash", offset=offset)
        own = QgsProperty.fromExpression(by_feature)
        symbol.symbolLayer(0).setDataDefinedProperty(compat.STROKE_COLOUR, own)
        return symbol

    def gaps(self) -> QgsLineSymbol:
        """Laid over bands, it breaks them up."""
        return self._sized(broken_line(colours.LAND, 0, ABOVE_BANDS))

    def key(self, heading: str, colour: str = colours.SLATE) -> Rule:
        """QGIS has no legend for line widths, so these are rules that match nothing."""
        samples = (
            rule(in_words(amount), "FALSE", line(colour, self._mm(amount), capstyle="flat"))
            for amount in self._round_amounts()
        )
        return section(heading, samples, "FALSE")

    def _sized(self, symbol: QgsLineSymbol) -> QgsLineSymbol:
        stroke = symbol.symbolLayer(0)
        stroke.setDataDefinedProperty(compat.STROKE_WIDTH, QgsProperty.fromExpression(self.width))
        if self.two_way:
            to_the_right = QgsProperty.fromExpression(self._offset)
            stroke.setDataDefinedProperty(compat.STROKE_OFFSET, to_the_right)
        return symbol

    @property
    def _offset(self) -> str:
        beside_line = f"({self.width} + {_GAP_MM}) / 2"
        if not self.outer_edge:
            return beside_line
        return f'("{self.outer_edge}" - "{self.field}") / {self._per_mm:g} + {beside_line}'

    @property
    def _thinnest(self) -> float:
        """A lone band needs more than a pair does to stand out from a hairline."""
        return _THINNEST_MM if self.two_way else 1.5 * _THINNEST_MM

    @property
    def _per_mm(self) -> float:
        return self.per_mm or float(f"{self.largest / WIDEST_MM:.2g}") or 1.0

    def _mm(self, amount: float) -> float:
        return float(WIDEST_MM * (amount / self._per_mm / WIDEST_MM) ** self.power)

    def _round_amounts(self) -> list[float]:
        if not self.largest:
            return []
        amounts = [float(f"{self.largest:.1g}")]
        while len(amounts) < _KEY_ENTRIES:
            amounts.append(round_down(amounts[-1] / 2 ** (1 / self.power)))
        return [amount for amount in amounts if self._mm(amount) >= self._thinnest]


def broken_line(colour: str, width: float, level: int = 0) -> QgsLineSymbol:
    return line(colour, width, level, capstyle="flat", use_custom_dash="1", customdash="0.5;0.6")


def add_dots(symbol: QgsLineSymbol, colour: str) -> None:
    """Along a band's middle, to tell it from others that are as dark when printed in grey."""
    dots = line(colour, _DOT_MM, ABOVE_BANDS, use_custom_dash="1", customdash="0.02;1.1")
    band, stroke = symbol.symbolLayer(0).dataDefinedProperties(), dots.symbolLayer(0)
    width = band.property(compat.STROKE_WIDTH).expressionString()
    for key, value in (
        (compat.STROKE_OFFSET, band.property(compat.STROKE_OFFSET)),
        (compat.STROKE_WIDTH, QgsProperty.fromExpression(f"min({width} / 2, {_DOT_MM})")),
    ):
        stroke.setDataDefinedProperty(key, value)
    symbol.appendSymbolLayer(dots.takeSymbolLayer(0))


def remove_round_ends(symbol: QgsLineSymbol) -> None:
    """Smooth corridors meet end to end, so there they would only show as beads."""
    caps = {
        index: layer.penCapStyle()
        for index, layer in enumerate(symbol.symbolLayers())
        if isinstance(layer, QgsSimpleLineSymbolLayer)
    }
    if Qt.PenCapStyle.FlatCap in caps.values():
        for index in reversed(caps):
            if caps[index] == Qt.PenCapStyle.RoundCap:
                symbol.deleteSymbolLayer(index)
