"""The cost of closures: size shows the cost, and colour what becomes of the freight."""

from __future__ import annotations

import math
from heapq import nlargest

from qgis.core import QgsFeature, QgsMarkerSymbol, QgsProperty, QgsVectorLayer

from ...core import colours, schema
from ...core.text import format_number, in_words, tr
from ..common import compat
from ..styles.bands import Bands, broken_line
from ..styles.labelling import line_labels, point_label, text_format
from ..styles.query import has_any, largest, matching, text_of
from ..styles.symbology import LayerStyle, Rule, hairline, marker, renderer, rule, section
from .annotations import (
    Figure,
    MapNode,
    NumberedList,
    Ranked,
    format_tonnes,
    outer_ends,
    top_features,
)
from .kind import Plain, PrintedKind

CUTS_OFF = '"cut_off" > 0'
_COSTLY = '"cost" > 0'
_ESTIMATED = '"cut_off" = 0 AND "lost" IS NULL'
_NAMED = 10
_LEAST_SHARE = 0.2  # of the widest band, for the last that is named
_LARGEST_MM, _SMALLEST_MM, _SWATCH_MM = 9.0, 0.9, 3.2


def loss_styles(layer: QgsVectorLayer, per_mm: float | None = None) -> list[LayerStyle]:
    most, classes = largest(layer, "cost"), _classes(layer)
    if layer.geometryType() == compat.POINT_GEOMETRY:
        size = f'max({_LARGEST_MM} * sqrt(max("cost", 0) / {most or 1:g}), {_SMALLEST_MM})'
        symbols = [_circle(colour, size) for _, _, colour in classes]
        unknown = _disc(colours.GREY, _SMALLEST_MM)
        idle, key, middle = marker(colours.PAPER, _SMALLEST_MM), _circle_key(most), "$geometry"
    else:
        bands = Bands("cost", most, per_mm, two_way=False, power=1 if per_mm else _power(layer))
        symbols = [bands.rounded(colour) for _, _, colour in classes]
        unknown = broken_line(colours.GREY, 0.3)
        idle, key, size = hairline(), bands.key(tr("Cost of losing it")), bands.width
        middle = "line_interpolate_point($geometry, length($geometry) / 2)"
    rules = [
        rule(label, f"{_COSTLY} AND {condition}", symbol)
        for (label, condition, _), symbol in zip(classes, symbols)
    ]
    rules.append(rule(tr("No cost"), '"cost" <= 0', idle))
    if has_any(layer, '"cost" IS NULL'):
        rules.append(rule(tr("Not valued in time"), '"cost" IS NULL', unknown))
    symbology = renderer(section(tr("If it is lost"), rules), key, order='"rank"')
    text = point_label(
        """concat("rank", '. ', "name")""", text_format(7.5, bold=True), f"{size} / 2"
    )
    labels = line_labels(f'{_COSTLY} AND "rank" <= {_NAMED}', middle, text)
    return [LayerStyle("losses", tr("Cost of losing it"), symbology, labels)]


def circle_mm(cost: float, most: float) -> float:
    return max(_LARGEST_MM * math.sqrt(max(cost, 0) / (most or 1)), _SMALLEST_MM)


def _power(layer: QgsVectorLayer) -> float:
    """Cutting freight off can cost a thousand times as much as a detour, which must still show."""
    costs = nlargest(_NAMED, (loss["cost"] for loss in matching(layer, _COSTLY))) or [1]
    fits = (power for power in (1, 1 / 2) if (costs[-1] / costs[0]) ** power >= _LEAST_SHARE)
    return next(fits, 1 / 3)


def _classes(layer: QgsVectorLayer) -> list[tuple[str, str, str]]:
    classes = [
        (tr("Freight is cut off"), CUTS_OFF, colours.CRIMSON),
        (tr("Freight is left behind"), '"cut_off" = 0 AND "lost" > 0', colours.ORANGE),
        (tr("Freight has another way"), '"lost" = 0', colours.BLUE),
    ]
    if has_any(layer, f"{_COSTLY} AND {_ESTIMATED}"):
        classes.append((tr("Cost is an estimate"), _ESTIMATED, colours.SLATE))
    return classes


def _disc(colour: str, size: float) -> QgsMarkerSymbol:
    symbol = marker(colour, size, outline=colours.PAPER)
    symbol.symbolLayer(0).setStrokeWidth(0.2)
    return symbol


def _circle(colour: str, size: str) -> QgsMarkerSymbol:
    symbol = _disc(colour, _SWATCH_MM)
    symbol.setDataDefinedSize(QgsProperty.fromExpression(size))
    return symbol


def _circle_key(most: float) -> Rule:
    amounts = [float(f"{most * share:.1g}") for share in (1, 0.3, 0.05) if most]
    samples = (
        rule(in_words(amount), "FALSE", _disc(colours.SLATE, circle_mm(amount, most)))
        for amount in amounts
    )
    return section(tr("Cost of losing it"), samples, "FALSE")


def loss_figures(losses: QgsVectorLayer) -> list[Figure]:
    costs = [0.0, *(loss["cost"] for loss in matching(losses, '"cost" > 0'))]
    cutting = format_number(len(list(matching(losses, CUTS_OFF))))
    known = len(list(matching(losses, '"cut_off" IS NOT NULL')))  # a scan may run out of time
    return [
        Figure(in_words(max(costs)), tr("the cost of the worst loss")),
        Figure(format_tonnes(largest(losses, "lost")), tr("no longer carried, at the most")),
        Figure(cutting, tr("of {count} cut freight off").format(count=format_number(known))),
    ]


def loss_points(losses: QgsVectorLayer) -> list[MapNode]:
    ranked = sorted(losses.getFeatures(), key=lambda loss: loss["rank"])
    if losses.geometryType() == compat.POINT_GEOMETRY:
        most = largest(losses, "cost")
        return [
            MapNode(
                text_of(s["name"]), s.geometry().asPoint(), widest=circle_mm(s["cost"] or 0, most)
            )
            for s in ranked
        ]
    return outer_ends(ranked)


def worst_losses(losses: QgsVectorLayer) -> NumberedList:
    """They keep their ranks, even in a layer that has been filtered."""
    worst = top_features(losses.getFeatures('"cost" > 0'), "cost")
    rows = (Ranked(s["rank"], text_of(s["name"]), _cost_of(s), s.geometry()) for s in worst)
    return NumberedList(tr("The costliest to lose"), tuple(rows))


def _cost_of(loss: QgsFeature) -> str:
    is_estimate = "estimated" in loss.fields().names() and loss["estimated"]
    return ("≈ " if is_estimate else "") + in_words(loss["cost"])


KIND = PrintedKind(
    output=schema.CRITICALITY,
    styles=loss_styles,
    figures=loss_figures,
    title=lambda _: tr("What the railway can least afford to lose"),
    reading=lambda: tr("Size grows with the cost of losing each alone. The worst are numbered."),
    width_field="cost",
    plain=Plain(
        loss_points,
        '"cost" > 0',
        lambda: tr("Losses that have a cost but no geometry to draw: {count}."),
        worst_losses,
    ),
)
