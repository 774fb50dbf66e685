"""Flows: a band for each direction, coloured by load or by price."""

from __future__ import annotations

import math
from collections.abc import Iterable

from qgis.core import QgsVectorLayer

from ...core import colours
from ...core.schema import LoadClass, load_classes
from ...core.text import in_words, round_down, tr
from .bands import Bands
from .query import has_any, largest
from .symbology import LayerStyle, Rule, hairline, renderer, rule, section

_ALARMING = (colours.CRIMSON, colours.VERMILION)

_Class = tuple[str, str, str]  # label, condition, colour


def flow_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    bands = Bands("volume", largest(layer, "volume"), per_mm)
    volume = _volume_style(bands)
    if not has_any(layer, '"capacity" IS NOT NULL'):
        return [volume]
    unlimited = has_any(layer, '"capacity" IS NULL AND "volume" > 0')
    return [_load_style(bands, unlimited), volume, _price_style(bands, largest(layer, "price"))]


def _load_style(bands: Bands, unlimited: bool) -> LayerStyle:
    shown = (load for load in load_classes() if load.has_capacity or unlimited)
    classes = [(load.label, _condition(load), load.colour) for load in shown]
    bands_by_class = _coloured(tr("Share of capacity used"), classes, bands)
    return LayerStyle("load", tr("Load"), renderer(bands_by_class, _key(bands)))


def _condition(load: LoadClass) -> str:
    if not load.has_capacity:
        return '"capacity" IS NULL'
    if load.is_overloaded:
        return '"overload" > 0'
    below = f'"load_ratio" < {load.high}' if load.high < math.inf else '"overload" = 0'
    return f'"load_ratio" >= {load.low} AND {below}'


def _volume_style(bands: Bands) -> LayerStyle:
    bands_by_class = _coloured(
        tr("Lines"), [(tr("Carrying freight"), "", colours.DEEP_BLUE)], bands
    )
    return LayerStyle(
        "volume", tr("Volume"), renderer(bands_by_class, _key(bands, colours.DEEP_BLUE))
    )


def _price_style(bands: Bands, dearest: float) -> LayerStyle:
    free = tr("None"), '"price" = 0', colours.GREY
    classes = [*_price_classes(dearest), free] if dearest else [free]
    bands_by_class = _coloured(tr("Price of a tonne of capacity"), classes, bands)
    return LayerStyle("price", tr("Link prices"), renderer(bands_by_class, _key(bands)))


def _price_classes(dearest: float) -> Iterable[_Class]:
    high = round_down(dearest / 2)
    low = round_down(high / 4)
    ends = {"low": in_words(low), "high": in_words(high)}
    return [
        (tr("Over {high}").format(**ends), f'"price" > {high:g}', colours.CRIMSON),
        (
            tr("{low} to {high}").format(**ends),
            f'"price" > {low:g} AND "price" <= {high:g}',
            colours.VERMILION,
        ),
        (tr("Up to {low}").format(**ends), f'"price" > 0 AND "price" <= {low:g}', colours.YELLOW),
    ]


def _coloured(heading: str, classes: list[_Class], bands: Bands) -> Rule:
    """The earlier a class, the nearer to the top it is drawn."""
    rules = []
    for rank, (label, condition, colour) in enumerate(classes):
        draw = bands.conspicuous if colour in _ALARMING else bands.symbol
        loaded = " AND ".join(filter(None, ['"volume" > 0', condition]))
        rules.append(rule(label, loaded, draw(colour, len(classes) - rank)))
    return section(heading, [*rules, rule(tr("No freight"), '"volume" = 0', hairline())])


def _key(bands: Bands, colour: str = colours.SLATE) -> Rule:
    return bands.key(tr("Tonnes in each direction"), colour)
