"""A layer of arcs as it is printed: stacked, styled and drawn as corridors, to suit the page."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsPointXY, QgsVectorLayer

from ...core import schema
from ...core.arrays import Floats
from ..results.annotations import MapNode
from ..results.commodities import EMPTY, LOADED
from ..results.fields import describe_fields
from ..results.flows import TRAINS
from ..results.kind import PrintedKind
from ..styles.bands import Bands, add_dots, remove_round_ends
from ..styles.labelling import with_obstacles
from ..styles.query import largest, matching
from ..styles.symbology import LayerStyle, Rule
from .bottleneck_marks import ALARMS, bottleneck_layer
from .bridges import BRIDGED, has_bridges, mark_bridges
from .corridors import Corridor, corridors_of, redraw
from .edges import Edge, edges_of
from .page import View, field_index
from .progress import ProgressBar
from .smoothing import smooth_strokes
from .station_labels import nodes_on

_WIDEST_SHARE = 0.024  # of the map's shorter side
_WIDEST_STACK_SHARE = 0.034  # stripes need more room
_TRAIN_SHARE = 0.65  # of those: trains come back, so their bands are wide on both sides
_INK_SHARE = 0.05  # of the map's area: with more, the bands of a dense network run together
_NOWHERE = np.empty((0, 3))
_OBSTACLE_MM = 0.45  # names keep off wider bands where they can


@dataclass(frozen=True)
class BandDesign:
    """What a page's map shares with its inset, so that one legend serves both."""

    kind: PrintedKind
    per_mm: float
    style: LayerStyle
    fixed: str  # the condition of the arcs that are not merged into corridors


@dataclass(frozen=True)
class PrintedBands:
    view: View
    layer: QgsVectorLayer
    corridors: list[Corridor]
    nodes: list[MapNode]
    bottlenecks: QgsVectorLayer | None
    tight: Floats  # points on the bottlenecks: x and y in millimetres, and their band's amount
    empties: set[int]  # the features whose amount is no freight


def design_bands(
    whole: QgsVectorLayer,
    kind: PrintedKind,
    view: View,
    wanted: tuple[str, float | None],
    progress: ProgressBar,
) -> BandDesign:
    """``wanted`` is the style's code, and the scale if any. Stripes are stacked in the layer."""
    code, per_mm = wanted
    if kind.is_stacked:
        draft = kind.styles(whole, 1.0)[0]
        outwards = [rule.filterExpression() for rule in _rules(draft)]
        _restack(whole, outwards, progress.part(0, 0.6))
    in_sight = view.part_of(whole, "")
    per_mm = per_mm or _band_scale(in_sight, kind, view, progress.part(0.6, 1))
    progress.reach(1)
    # A tree would seem to end wherever its next arc is not drawn.
    styles = kind.styles(whole if kind.output is schema.TREES else in_sight, per_mm)
    style = next((style for style in styles if style.code == code), styles[0])
    if kind.fixed:
        for rule in _rules(style):
            remove_round_ends(rule.symbol())
    for rule in _alarms(kind, style).values():
        add_dots(rule.symbol(), ALARMS[rule.symbol().color().name()])
    if has_bridges(in_sight):
        edge = kind.edge_field if kind.is_stacked else ""
        mark_bridges(style.renderer.rootRule(), Bands(kind.width_field, 0, per_mm, outer_edge=edge))
    wide = f'abs("{kind.edge_field}") > {_OBSTACLE_MM * per_mm:g}'
    style = replace(style, labels=with_obstacles(style.labels, wide))
    return BandDesign(kind, per_mm, style, kind.fixed(whole) if kind.fixed else "TRUE")


def print_bands(
    arcs: QgsVectorLayer, design: BandDesign, view: View, progress: ProgressBar
) -> PrintedBands:
    """Styles and redraws the layer, which must be a copy."""
    kind, per_mm, rules = design.kind, design.per_mm, _rules(design.style)
    features = progress.part(0, 0.3).over(arcs.getFeatures(), arcs.featureCount())
    edges = edges_of(features, kind.width_field, kind.edge_field)
    strokes = smooth_strokes(edges, view.units_per_mm, per_mm, progress.part(0.3, 0.55))
    nodes = _nodes(arcs, kind, _places(edges, view), progress.part(0.55, 0.65))
    coloured_by = {
        arc: number
        for number, rule in progress.part(0.65, 0.75).over(enumerate(rules), len(rules))
        for arc in _ids(arcs, rule.filterExpression())
    }
    empties = _ids(arcs, EMPTY) if kind.output is schema.COMMODITY_FLOWS else set()
    bridged = _ids(arcs, BRIDGED) if has_bridges(arcs) else set()
    looks = {arc: (number, arc in bridged) for arc, number in coloured_by.items()}
    corridors = corridors_of(
        strokes, looks, _ids(arcs, design.fixed), per_mm, progress.part(0.75, 0.9)
    )
    redraw(arcs, corridors, view.units_per_mm, per_mm, progress.part(0.9, 1))
    design.style.apply_to(arcs)
    describe_fields(arcs, kind.output)
    alarms = _alarms(kind, design.style)
    marks = bottleneck_layer(corridors, coloured_by, alarms, view)
    tight = [
        np.insert(edge.points, 2, edge.amount, axis=1)
        for edge in edges
        if any(coloured_by.get(n) in alarms for n in edge.ids)
    ]
    return PrintedBands(view, arcs, corridors, nodes, marks, np.vstack([_NOWHERE, *tight]), empties)


def _restack(flows: QgsVectorLayer, outwards: Sequence[str], progress: ProgressBar) -> None:
    """Lays stripes side by side anew, so that a filtered or an older layer prints with no gaps.

    The layer must be a copy. The conditions give the stripes, from the line outwards.
    """
    field, values = field_index(flows, schema.STACKED, "f"), {}
    tonnes: dict[tuple[object, ...], float] = defaultdict(float)
    rows = (row for each in outwards for row in matching(flows, f'"volume" > 0 AND ({each})'))
    for row in progress.over(rows, flows.featureCount()):
        arc = tuple(row[name] for name in ("line_id", "from_id", "to_id", "length_km"))
        tonnes[arc] += row["volume"]
        values[row.id()] = {field: tonnes[arc]}
    flows.dataProvider().changeAttributeValues(values)


def _rules(style: LayerStyle) -> list[Rule]:
    """Those that colour the bands. They are freed with the style."""
    return list(style.renderer.rootRule().children()[0].children())


def _ids(arcs: QgsVectorLayer, condition: str) -> set[int]:
    return {arc.id() for arc in matching(arcs, condition)}


def _alarms(kind: PrintedKind, style: LayerStyle) -> dict[int, Rule]:
    """The rules of bottlenecks, by their numbers."""
    rules = _rules(style) if kind.output is schema.FLOWS else []
    return {n: rule for n, rule in enumerate(rules) if rule.symbol().color().name() in ALARMS}


def _places(edges: list[Edge], view: View) -> dict[str, QgsPointXY]:
    mm = view.units_per_mm
    tips = {edge.start: edge.points[0] for edge in edges}
    tips.update((edge.end, edge.points[-1]) for edge in edges)
    return {node: QgsPointXY(x * mm, y * mm) for node, (x, y) in tips.items()}


def _nodes(
    arcs: QgsVectorLayer, kind: PrintedKind, places: dict[str, QgsPointXY], progress: ProgressBar
) -> list[MapNode]:
    """Ranked without the empties, which would cancel out what a mine or a port handles."""
    field = "volume" if kind is TRAINS else kind.width_field
    loaded = f" AND {LOADED}" if kind.output is schema.COMMODITY_FLOWS else ""
    rows = progress.over(matching(arcs, f'"{field}" <> 0{loaded}'), arcs.featureCount())
    return nodes_on(rows, field, kind.edge_field, places)


def _band_scale(
    arcs: QgsVectorLayer, kind: PrintedKind, view: View, progress: ProgressBar
) -> float:
    """The amount to the millimetre, for the widest bands that leave the map legible."""
    frame, field = view.frame, kind.width_field
    loaded = progress.over(arcs.getFeatures(f'"{field}" <> 0'), arcs.featureCount())
    ink = sum(abs(arc[field]) * arc.geometry().clipped(view.extent).length() for arc in loaded)
    by_ink = ink / view.units_per_mm / (_INK_SHARE * frame.width() * frame.height())
    share = _WIDEST_STACK_SHARE if kind.is_stacked else _WIDEST_SHARE
    share *= _TRAIN_SHARE if kind is TRAINS else 1
    by_width = largest(arcs, kind.edge_field) / (share * min(frame.width(), frame.height()))
    return float(f"{max(by_ink, by_width):.2g}") or 1.0
