"""The cost of closures: size shows the cost, and colour what becomes of the freight."""

from __future__ import annotations

from qgis.core import QgsMarkerSymbol, QgsProperty, QgsVectorLayer

from ...core import colours
from ...core.text import in_words, tr
from .. import compat
from .bands import Bands
from .labelling import line_labels, point_label, text_format
from .query import has_any, largest
from .symbology import LayerStyle, Rule, hairline, marker, renderer, rule, section

CUTS_OFF = '"cut_off" > 0'
_COSTLY = '"cost" > 0'
_NAMED = 10
_LARGEST_MM, _SMALLEST_MM, _SWATCH_MM = 9.0, 0.9, 3.2


def loss_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    most = largest(layer, "cost")
    if layer.geometryType() == compat.POINT_GEOMETRY:
        size = f'max({_LARGEST_MM} * sqrt(max("cost", 0) / {most or 1:g}), {_SMALLEST_MM})'
        symbols = [_circle(colour, size) for _, _, colour in _classes()]
        idle, key, middle = marker(colours.PAPER, _SMALLEST_MM), _circle_key(most), "$geometry"
    else:
        bands = Bands("cost", most, per_mm, two_way=False)
        symbols = [bands.rounded(colour) for _, _, colour in _classes()]
        idle, key, size = hairline(), bands.key(tr("Cost of losing it")), bands.width
        middle = "line_interpolate_point($geometry, length($geometry) / 2)"
    rules = [
        rule(label, f"{_COSTLY} AND {condition}", symbol)
        for (label, condition, _), symbol in zip(_classes(), symbols)
    ]
    rules.append(rule(tr("No cost"), '"cost" <= 0', idle.clone()))
    if has_any(layer, '"cost" IS NULL'):
        rules.append(rule(tr("Not valued in time"), '"cost" IS NULL', idle))
    symbology = renderer(section(tr("If it is lost"), rules), key, order='"rank"')
    text = point_label(
        """concat("rank", '. ', "name")""", text_format(7.5, bold=True), f"{size} / 2"
    )
    labels = line_labels(f'{_COSTLY} AND "rank" <= {_NAMED}', middle, text)
    return [LayerStyle("losses", tr("Cost of losing it"), symbology, labels)]


def _classes() -> list[tuple[str, str, str]]:
    return [
        (tr("Freight is cut off"), CUTS_OFF, colours.CRIMSON),
        (tr("Freight is left behind"), '"cut_off" = 0 AND "lost" > 0', colours.ORANGE),
        (tr("Freight has another way"), '"lost" = 0', colours.BLUE),
    ]


def _circle(colour: str, size: str) -> QgsMarkerSymbol:
    symbol = marker(colour, _SWATCH_MM, outline=colours.PAPER)
    symbol.setDataDefinedSize(QgsProperty.fromExpression(size))
    return symbol


def _circle_key(most: float) -> Rule:
    amounts = [float(f"{most * share:.1g}") for share in (1, 0.3, 0.05) if most]
    samples = (
        rule(in_words(amount), "FALSE", marker(colours.PAPER, _LARGEST_MM * (amount / most) ** 0.5))
        for amount in amounts
    )
    return section(tr("Cost of losing it"), samples, "FALSE")
