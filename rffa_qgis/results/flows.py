"""Flows: a band for each direction, coloured by load or by price."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from qgis.core import QgsRuleBasedRenderer, QgsVectorLayer

from ...core import colours, schema
from ...core.schema import LoadClass, load_classes
from ...core.text import format_number, in_words, round_down, tr
from ..styles.bands import ABOVE_BANDS, Bands
from ..styles.query import has_any, largest, matching
from ..styles.symbology import LayerStyle, hairline, renderer, rule, section
from .annotations import Figure, format_km, format_tonnes, short_tonnes, tonne_km_of
from .kind import PrintedKind

_ALARMING = (colours.CRIMSON, colours.VERMILION)

_Class = tuple[str, str, str]  # label, condition, colour


def is_in_trains(flows: QgsVectorLayer) -> bool:
    """The name alone will not do, as a field that is kept from the lines may be called “trains”."""
    is_foreign = '"trains" IS NULL OR "trains" > "load" OR ("load" > 0 AND "load" = "volume")'
    return {"trains", "load"} <= set(flows.fields().names()) and not has_any(flows, is_foreign)


class _Arcs(NamedTuple):
    """How a layer's arcs are drawn, whatever colours them."""

    bands: Bands
    heading: str  # of the key
    unladen: str  # the condition that an arc has a load, but no band; empty if none has
    unladen_label: str


def flow_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    in_trains = is_in_trains(layer)
    styles = _styles(layer, _in_tonnes(layer, per_mm, in_trains), in_trains)
    if in_trains:
        styles.append(LayerStyle("trains", tr("Trains"), train_styles(layer)[0].renderer))
    return styles


def train_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    """With bands as wide as the trains, empties included."""
    bands = Bands("trains", largest(layer, "trains"), per_mm)
    return _styles(layer, _Arcs(bands, tr("Trains in each direction"), "", ""), in_trains=True)


def _styles(layer: QgsVectorLayer, arcs: _Arcs, in_trains: bool) -> list[LayerStyle]:
    plain = [(tr("Carrying freight"), "TRUE", colours.DEEP_BLUE)]
    volume = LayerStyle("volume", tr("Volume"), _coloured(tr("Lines"), plain, arcs))
    if not has_any(layer, '"capacity" IS NOT NULL'):
        return [volume]
    by_load = _coloured(tr("Share of capacity used"), _load_classes(layer), arcs)
    price = _price_style(arcs, largest(layer, "price"), in_trains)
    return [LayerStyle("load", tr("Load"), by_load), volume, price]


def _in_tonnes(layer: QgsVectorLayer, per_mm: float | None, in_trains: bool) -> _Arcs:
    # On single track, the load is of both directions. Only the trains tell them apart.
    unladen = f'"volume" = 0 AND "{"trains" if in_trains else "load"}" > 0'
    label = tr("Only empty trains") if in_trains else tr("Empties, or oncoming freight")
    occurs = "load" in layer.fields().names() and has_any(layer, unladen)
    bands = Bands("volume", largest(layer, "volume"), per_mm)
    return _Arcs(bands, tr("Tonnes in each direction"), unladen if occurs else "", label)


def _load_classes(layer: QgsVectorLayer) -> list[_Class]:
    used = "load" if "load" in layer.fields().names() else "volume"
    unlimited = has_any(layer, f'"capacity" IS NULL AND "{used}" > 0')
    shown = (load for load in load_classes() if load.has_capacity or unlimited)
    return [(load.label, _condition(load), load.colour) for load in shown]


def _condition(load: LoadClass) -> str:
    if not load.has_capacity:
        return '"capacity" IS NULL'
    if load.is_overloaded:
        return '"overload" > 0'
    below = f'"load_ratio" < {load.high}' if load.high < math.inf else '"overload" = 0'
    return f'"load_ratio" >= {load.low} AND {below}'


def _price_style(arcs: _Arcs, dearest: float, in_trains: bool) -> LayerStyle:
    free = tr("None"), '"price" = 0', colours.GREY
    classes = [*_price_classes(dearest), free] if dearest else [free]
    heading = tr("Price of a train path") if in_trains else tr("Price of a tonne of capacity")
    return LayerStyle("price", tr("Link prices"), _coloured(heading, classes, arcs))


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


def _coloured(heading: str, classes: list[_Class], arcs: _Arcs) -> QgsRuleBasedRenderer:
    """The earlier a class, the nearer to the top it is drawn."""
    bands, rules = arcs.bands, []
    for rank, (label, condition, colour) in enumerate(classes):
        draw = bands.conspicuous if colour in _ALARMING else bands.symbol
        loaded = f'"{bands.field}" > 0 AND {condition}'
        rules.append(rule(label, loaded, draw(colour, len(classes) - rank)))
    plain = classes[0][2] if len(classes) == 1 else colours.SLATE
    unused = f'"{bands.field}" = 0'
    if arcs.unladen:
        cases = " ".join(f"WHEN {condition} THEN '{colour}'" for _, condition, colour in classes)
        dashed = bands.dashed(plain, f"CASE {cases} END", ABOVE_BANDS)
        rules.append(rule(arcs.unladen_label, arcs.unladen, dashed))
        unused += f" AND NOT ({arcs.unladen})"
    rules.append(rule(tr("No freight"), unused, hairline()))
    return renderer(section(heading, rules), bands.key(arcs.heading, plain))


def flow_figures(flows: QgsVectorLayer) -> list[Figure]:
    return _flow_figures(flows, format_tonnes(largest(flows, "volume")))


def train_figures(flows: QgsVectorLayer) -> list[Figure]:
    return _flow_figures(flows, _train_count(largest(flows, "trains")))


def _flow_figures(flows: QgsVectorLayer, busiest: str) -> list[Figure]:
    figures = [
        Figure(in_words(tonne_km_of(flows)), tr("tonne-km")),
        Figure(busiest, tr("on the busiest link, one way")),
    ]
    if has_any(flows, '"capacity" IS NOT NULL'):
        full = sum(arc["length_km"] for arc in matching(flows, f'"load_ratio" >= {schema.FULL}'))
        figures.append(Figure(format_km(full), tr("full or overloaded, counting each way")))
    return figures


def _train_count(trains: float) -> str:
    return tr("{number} trains").format(number=format_number(float(f"{trains:.3g}")))


KIND = PrintedKind(
    output=schema.FLOWS,
    styles=flow_styles,
    figures=flow_figures,
    title=lambda _: tr("Rail freight flows"),
    fixed=lambda _: "FALSE",
    band_figure=short_tonnes,
)
TRAINS = replace(
    KIND,
    styles=train_styles,
    figures=train_figures,
    reading=lambda: tr(
        "Band width shows trains, empties included. Each direction is drawn on its right-hand side."
    ),
    width_field="trains",
    band_figure=_train_count,
)
