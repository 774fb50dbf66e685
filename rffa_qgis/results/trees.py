"""Destination trees: stripes side by side, which thicken towards a named root.

A destination has a tree for each commodity, and one for each commodity's empties.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from qgis.core import (
    QgsFeature,
    QgsFeatureSource,
    QgsLineSymbol,
    QgsProperty,
    QgsRuleBasedLabeling,
    QgsVectorLayer,
)

from ...core import colours, schema
from ...core.schema import STACKED
from ...core.text import format_list, tr
from ..common import compat
from ..styles.bands import ABOVE_BANDS, WIDER_ON_TOP, Bands
from ..styles.labelling import line_labels, name_or_id, point_label, text_format
from ..styles.query import matching, node_name, one_of, same_values, text_of
from ..styles.symbology import LayerStyle, Rule, at_line_end, marker, renderer, rule, section
from .annotations import Figure, format_tonnes, haulage_figures, short_tonnes
from .commodities import EMPTY
from .kind import PrintedKind

SHOWN = len(colours.DISTINCT)  # more trees than colours cannot be told apart
_LISTED = 100  # each legend entry slows saving and loading
_MOST_ROWS_READ = 30_000
_ROUNDING = 1e-6  # of the tonnes that arrive at a node
AT_ROOT = '"to_id" = "dest_id"'


@dataclass(frozen=True)
class DestinationTree:
    dest_id: str
    dest_name: str
    commodity: str  # or its group
    is_empty: bool
    condition: str  # that its rows meet
    received: float
    ends: list[str]  # a zone, or a station on several tracks, takes freight at more than one node
    trunk: QgsFeature  # the busiest arc into one of those

    @property
    def name(self) -> str:
        kind = self.commodity
        if self.is_empty:
            kind = tr("{commodity} empties").format(commodity=kind).strip()
        named = tr("{station}: {commodity}").format(station=self.dest_name, commodity=kind)
        return named if kind else self.dest_name


class _Entry(NamedTuple):
    """A colour, and its row in the legend."""

    label: str
    condition: str
    trees: list[DestinationTree]


def trees_in(layer: QgsFeatureSource, from_every_row: bool = False) -> list[DestinationTree]:
    """Those that receive most come first, and the empties last.

    The arcs into the roots are quick to read, but miss what ends on a station's other tracks.
    """
    keys = [name for name in ("dest_id", "commodity", "empty") if name in layer.fields().names()]
    arcs = defaultdict(list)
    from_every_row |= len(keys) > 1 and layer.featureCount() <= _MOST_ROWS_READ
    for arc in matching(layer, '"volume" > 0' if from_every_row else _last_arcs(layer)):
        arcs[tuple(text_of(arc[key]) for key in keys)].append(arc)
    found = (_tree(dict(zip(keys, values)), rows) for values, rows in arcs.items())
    return sorted(filter(None, found), key=lambda tree: (tree.is_empty, -tree.received))


def shown_at_first(trees: list[DestinationTree]) -> list[DestinationTree]:
    """The loaded ones, unless there are only empties."""
    return [tree for tree in trees if not tree.is_empty] or trees


def any_of(trees: Iterable[DestinationTree | _Entry]) -> str:
    return " OR ".join(f"({tree.condition})" for tree in trees) or "FALSE"


def by_destination(trees: Iterable[DestinationTree]) -> list[list[DestinationTree]]:
    """Those that receive most come first."""
    groups = defaultdict(list)
    for tree in trees:
        groups[tree.dest_id].append(tree)
    return sorted(groups.values(), key=lambda group: -sum(tree.received for tree in group))


def tree_styles(layer: QgsFeatureSource, per_mm: float | None = None) -> list[LayerStyle]:
    trees = trees_in(layer)
    shown = shown_at_first(trees)
    has_empties = len(shown) < len(trees)
    entries = _entries(shown, f" AND NOT {EMPTY}" if has_empties else "")
    edge = STACKED if STACKED in layer.fields().names() else "volume"
    bands = Bands("volume", _widest(layer, entries[:SHOWN], edge), per_mm, outer_edge=edge)
    rules = section(tr("Freight bound for"), _tree_rules(entries, has_empties, bands))
    symbology = renderer(rules, bands.key(tr("Tonnes")), order=WIDER_ON_TOP)
    labels = _root_labels([tree for entry in entries[:_LISTED] for tree in entry.trees], bands)
    return [LayerStyle("trees", tr("Destination trees"), symbology, labels)]


def _entries(trees: list[DestinationTree], loaded: str) -> list[_Entry]:
    """One for each destination or, if there is only one, for each commodity or group."""
    groups = by_destination(trees)
    if len(groups) == 1:
        named = defaultdict(list)
        for tree in trees:
            named[tree.name].append(tree)
        ranked = sorted(named.items(), key=lambda each: -sum(tree.received for tree in each[1]))
        return [_Entry(name, f"({any_of(own)})", own) for name, own in ranked]
    return [
        _Entry(group[0].dest_name, same_values(group[0].trunk, "dest_id") + loaded, group)
        for group in groups
    ]


def _widest(layer: QgsFeatureSource, entries: list[_Entry], edge: str) -> float:
    """Trunks are wide, so only the few rows that reach further out have to be read."""
    trunks = max((tree.trunk[edge] for entry in entries for tree in entry.trees), default=0.0)
    wider = matching(layer, f'"{edge}" > {trunks} AND ({any_of(entries)})')
    return float(max((row[edge] for row in wider), default=trunks))


def _last_arcs(layer: QgsFeatureSource) -> str:
    """As a condition. No arc leads to a zone itself, so all of its arcs are needed."""
    reached = {arc["dest_id"] for arc in matching(layer, AT_ROOT)}
    zones = layer.uniqueValues(layer.fields().lookupField("dest_id")) - reached
    return f"{AT_ROOT} OR {one_of('dest_id', zones)}" if zones else AT_ROOT


def _tree(key: dict[str, str], arcs: list[QgsFeature]) -> DestinationTree | None:
    """It ends where more arrives than leaves."""
    arriving: dict[str, float] = defaultdict(float)
    leaving: dict[str, float] = defaultdict(float)
    for arc in arcs:
        arriving[arc["to_id"]] += arc["volume"]
        leaving[arc["from_id"]] += arc["volume"]
    ends = [node for node in arriving if leaving[node] < (1 - _ROUNDING) * arriving[node]]
    if not ends:
        return None
    trunk = max((arc for arc in arcs if arc["to_id"] in ends), key=lambda arc: arc["volume"])
    has_groups = trunk.fields().lookupField("group") >= 0
    return DestinationTree(
        dest_id=key["dest_id"],
        dest_name=node_name(trunk, "dest"),
        commodity=text_of(trunk["group"]) if has_groups else key.get("commodity", ""),
        is_empty=key.get("empty") == "1",
        condition=same_values(trunk, *key),
        received=sum(arriving[node] - leaving[node] for node in ends),
        ends=ends,
        trunk=trunk,
    )


def _tree_rules(entries: list[_Entry], has_empties: bool, bands: Bands) -> Iterator[Rule]:
    """Empties and lesser trees start unticked. They lie outermost, so they leave no gaps."""
    listed = entries[:_LISTED]
    for rank, entry in enumerate(listed):
        made = rule(
            entry.label, entry.condition, _with_root(entry, colours.DISTINCT[rank % SHOWN], bands)
        )
        made.setActive(rank < SHOWN)
        yield made
    rest = [(tr("Empty wagons"), EMPTY, colours.EMPTIES)] if has_empties else []
    if len(entries) > _LISTED:
        others = f"NOT ({any_of(listed)})" + (f" AND NOT {EMPTY}" if has_empties else "")
        is_one = entries[0].trees[0].dest_id == entries[-1].trees[0].dest_id
        label = tr("Other trees") if is_one else tr("Other destinations")
        rest.insert(0, (label, others, colours.GREY))
    for label, condition, colour in rest:
        made = rule(label, condition, bands.symbol(colour, level=0))
        made.setActive(False)
        yield made


def _with_root(entry: _Entry, colour: str, bands: Bands) -> QgsLineSymbol:
    """The root's mark is part of the symbol, so that it hides with its tree."""
    mark = at_line_end(marker(colours.PAPER, 2.6, outline=colour), ABOVE_BANDS + 1)
    ends = one_of("to_id", sorted({end for tree in entry.trees for end in tree.ends}))
    mark.symbolLayer(0).setDataDefinedProperty(
        compat.LAYER_ENABLED, QgsProperty.fromExpression(ends)
    )
    symbol = bands.symbol(colour)
    symbol.appendSymbolLayer(mark.takeSymbolLayer(0))
    return symbol


def _root_labels(trees: list[DestinationTree], bands: Bands) -> QgsRuleBasedLabeling:
    """Several arcs and trees may end at a root; only the trunk of the largest is labelled."""
    largest = {tree.dest_id: tree for tree in reversed(trees)}.values()
    trunks = " OR ".join(f"{tree.condition} AND {_same_arc(tree.trunk)}" for tree in largest)
    distance = f"min(max({bands.width}, 1.6), 2.5)"
    label = point_label(name_or_id("dest"), text_format(8, bold=True), distance)
    return line_labels(trunks or "FALSE", "end_point($geometry)", label)


def _same_arc(row: QgsFeature) -> str:
    """On a line of two gauges, a tree may have a row for each."""
    keys = "from_id", "to_id", "system"
    return same_values(row, *(key for key in keys if key in row.fields().names()))


def tree_figures(trees: QgsVectorLayer) -> list[Figure]:
    received = sum(tree.received for tree in trees_in(trees, from_every_row=True))
    return [Figure(format_tonnes(received), tr("delivered")), *haulage_figures(trees, received)]


def _tree_title(trees: QgsVectorLayer) -> str:
    destinations = (own[0].dest_name for own in by_destination(trees_in(trees)))  # as in the legend
    names = format_list(dict.fromkeys(destinations), most=3)
    return tr("Rail freight bound for {names}").format(names=names)


KIND = PrintedKind(
    output=schema.TREES,
    styles=tree_styles,
    figures=tree_figures,
    title=_tree_title,
    reading=lambda: tr(
        "Stripe width shows tonnes. Each direction is drawn on its right-hand side."
    ),
    self_labelled=AT_ROOT,
    fixed=lambda trees: one_of("to_id", {end for tree in trees_in(trees) for end in tree.ends}),
    band_figure=short_tonnes,
)
