"""Station flows: circles by tonnes handled, with marks for transfers and for full yards."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from qgis.core import (
    QgsFeature,
    QgsFeatureSource,
    QgsMarkerSymbol,
    QgsProperty,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from ...core import colours, schema
from ...core.schema import FULL
from ...core.text import format_number, in_words, round_down, tr
from ..styles.labelling import point_label, text_format
from ..styles.query import has_any, matching, one_of, text_of
from ..styles.symbology import LayerStyle, Rule, marker, renderer, rule, section
from .annotations import Figure, MapNode, format_tonnes
from .kind import Plain, PrintedKind

HANDLED = '("loaded" + "unloaded")'
TRANSFERS = '"transfer" + "xfer_empty" > 0'
FULL_TERMINAL = f'{HANDLED} > 0 AND {HANDLED} >= {FULL} * "term_cap"'
FULL_YARD = f'"thru_load" > 0 AND "thru_load" >= {FULL} * "thru_cap"'
_OVER = 1.000001  # of a capacity: less is rounding
_OVERLOADED_TERMINAL = f'{HANDLED} > {_OVER} * "term_cap"'
_OVERLOADED_YARD = f'"thru_load" > {_OVER} * "thru_cap"'

_LARGEST_MM, _SMALLEST_MM, _SWATCH_MM = 9.0, 1.0, 3.2
_AREA_MM2 = 1500.0  # of all circles together: with more, those of a large network run together
_MARK_MM = 2.6
_NAMED = 20


def handled(station: QgsFeature) -> float:
    return float(station["loaded"] + station["unloaded"])


def name_of(station: QgsFeature) -> str:
    return text_of(station["name"]) or text_of(station["id"])


def notable_stations(stations: QgsFeatureSource) -> list[QgsFeature]:
    """Those at a limit come first, and then those that handle or transfer most."""
    full = {each.id() for each in matching(stations, f"({FULL_TERMINAL}) OR ({FULL_YARD})")}
    busy = stations.getFeatures()
    ranks = [((s.id() in full, handled(s) + s["transfer"]), s) for s in busy]
    return [s for rank, s in sorted(ranks, key=lambda each: each[0], reverse=True) if any(rank)]


@dataclass(frozen=True)
class Circles:
    """Their area is in proportion to tonnes."""

    largest: float
    largest_mm: float

    @classmethod
    def suiting(cls, stations: QgsFeatureSource, scale: float = 1.0) -> Circles:
        tonnes = [handled(station) for station in matching(stations, f"{HANDLED} > 0")] or [1.0]
        by_area = math.sqrt(4 / math.pi * _AREA_MM2 * max(tonnes) / sum(tonnes))
        return cls(max(tonnes), scale * min(_LARGEST_MM, by_area))

    def diameter(self, tonnes: float) -> float:
        return max(self.largest_mm * math.sqrt(tonnes / self.largest), _SMALLEST_MM)

    @property
    def expression(self) -> str:
        return f"max({self.largest_mm:g} * sqrt({HANDLED} / {self.largest:g}), {_SMALLEST_MM})"

    def symbol(self, colour: str) -> QgsMarkerSymbol:
        symbol = _mark(colour, _SWATCH_MM, "circle", level=1)
        symbol.setDataDefinedSize(QgsProperty.fromExpression(self.expression))
        return symbol

    def key(self) -> Rule:
        """Rules that match nothing, as for bands."""
        top = round_down(self.largest)
        samples = (
            rule(in_words(tonnes), "FALSE", _mark(colours.SLATE, self.diameter(tonnes), "circle"))
            for tonnes in (top, round_down(top / 4), round_down(top / 20))
            if self.diameter(tonnes) > _SMALLEST_MM
        )
        return section(tr("Tonnes loaded and unloaded"), samples, "FALSE")


def station_styles(layer: QgsVectorLayer, _per_mm: float | None = None) -> list[LayerStyle]:
    circles = Circles.suiting(layer)
    rules = (
        rule(label, condition, symbol)
        for label, condition, symbol in (*_terminals(circles), *_marks())
        if has_any(layer, condition)
    )
    symbology = renderer(section(tr("Stations"), rules), circles.key(), order=f"-{HANDLED}")
    named = one_of("id", (station["id"] for station in notable_stations(layer)[:_NAMED]))
    text = f"""if({named}, coalesce(nullif("name", ''), "id"), NULL)"""
    label = point_label(text, text_format(8), f"max({circles.expression}, {_MARK_MM}) / 2 + 0.3")
    return [LayerStyle("stations", tr("Stations"), symbology, QgsVectorLayerSimpleLabeling(label))]


def circles_over_bands(circles: Circles) -> LayerStyle:
    """Translucent, and in colours that no band of load has."""
    key, rules = circles.key(), []
    for label, condition, colour in (
        (tr("Mostly loads"), '"loaded" >= "unloaded"', colours.GREEN),
        (tr("Mostly unloads"), '"loaded" < "unloaded"', colours.PURPLE),
    ):
        symbol = circles.symbol(colour)
        symbol.setOpacity(0.6)
        rules.append(rule(label, f"{circles.expression} > {_SMALLEST_MM} AND {condition}", symbol))
    rules += [rule(each.label(), "FALSE", each.symbol().clone()) for each in key.children()[:2]]
    symbology = renderer(section(key.label(), rules), order=f"-{HANDLED}")
    return LayerStyle("circles", tr("Stations"), symbology)


_Class = tuple[str, str, QgsMarkerSymbol]  # label, condition, symbol


def _terminals(circles: Circles) -> Iterator[_Class]:
    has_room = f'{HANDLED} > 0 AND ("term_cap" IS NULL OR NOT ({FULL_TERMINAL}))'
    is_just_full = f"{FULL_TERMINAL} AND NOT {_OVERLOADED_TERMINAL}"
    for label, condition, colour in (
        (tr("Overloaded terminal"), _OVERLOADED_TERMINAL, colours.CRIMSON),
        (tr("Full terminal"), is_just_full, colours.ORANGE),
        (tr("Mostly loads"), f'{has_room} AND "loaded" >= "unloaded"', colours.DEEP_BLUE),
        (tr("Mostly unloads"), f'{has_room} AND "loaded" < "unloaded"', colours.PALE_BLUE),
    ):
        yield label, condition, circles.symbol(colour)
    yield tr("Handles no freight"), f"{HANDLED} = 0", _mark(colours.GREY, _SMALLEST_MM, "circle")


def _marks() -> Iterator[_Class]:
    """A transfer's diamond fits in a yard's square, as one station may have both."""
    is_just_full = f"{FULL_YARD} AND NOT {_OVERLOADED_YARD}"
    yield tr("Overloaded yard"), _OVERLOADED_YARD, _mark(colours.CRIMSON, _MARK_MM, "square", 2)
    yield tr("Full yard"), is_just_full, _mark(colours.ORANGE, _MARK_MM, "square", 2)
    yield tr("Change of gauge or owner"), TRANSFERS, _mark(colours.GREEN, _MARK_MM, "diamond", 3)


def _mark(colour: str, size: float, shape: str, level: int = 0) -> QgsMarkerSymbol:
    symbol = marker(colour, size, shape, colours.PAPER)
    symbol.symbolLayer(0).setStrokeWidth(0.2)
    symbol.symbolLayer(0).setRenderingPass(level)
    return symbol


def station_figures(stations: QgsVectorLayer) -> list[Figure]:
    loaded = sum(station["loaded"] for station in matching(stations, '"loaded" > 0'))
    figures = [Figure(format_tonnes(loaded), tr("loaded"))]
    if changing := sum(station["transfer"] for station in matching(stations, TRANSFERS)):
        figures.append(Figure(format_tonnes(changing), tr("transferred between gauges or owners")))
    if has_any(stations, '"thru_cap" IS NOT NULL OR "term_cap" IS NOT NULL'):
        full = sum(len(list(matching(stations, each))) for each in (FULL_YARD, FULL_TERMINAL))
        figures.append(Figure(format_number(full), tr("yards and terminals full or overloaded")))
    return figures


def station_points(stations: QgsVectorLayer) -> list[MapNode]:
    circles = Circles.suiting(stations)
    return [
        MapNode(name_of(each), each.geometry().asPoint(), widest=circles.diameter(handled(each)))
        for each in notable_stations(stations)
    ]


KIND = PrintedKind(
    output=schema.STATION_FLOWS,
    styles=station_styles,
    figures=station_figures,
    title=lambda _: tr("Rail freight at the stations"),
    reading=lambda: tr("A circle's area shows the tonnes loaded and unloaded."),
    width_field="loaded",
    plain=Plain(
        station_points,
        f"{HANDLED} > 0",
        lambda: tr("Stations that handle freight but have no position: {count}."),
    ),
)
