"""Destination trees: a colour for each, with bands that thicken towards a named root.

A destination has a tree for each commodity, and one for each commodity's empties.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import cycle

from qgis.core import QgsFeature, QgsFeatureSource, QgsRuleBasedLabeling

from ...core import colours
from ...core.text import tr
from .bands import Bands
from .labelling import line_labels, name_or_id, point_label, text_format
from .query import matching, node_name, one_of, same_values, text_of
from .symbology import LayerStyle, Rule, at_line_end, marker, renderer, rule, section

SHOWN = len(colours.DISTINCT)  # more trees than colours cannot be told apart
_LISTED = 100  # each legend entry slows saving and loading
_MOST_ROWS_READ = 30_000
_ROUNDING = 1e-6  # of the tonnes that arrive at a node
AT_ROOT = '"to_id" = "dest_id"'


@dataclass(frozen=True)
class Tree:
    dest_id: str
    dest_name: str
    commodity: str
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


def trees_in(layer: QgsFeatureSource, from_every_row: bool = False) -> list[Tree]:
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


def shown_at_first(trees: list[Tree]) -> list[Tree]:
    """The loaded ones, unless there are only empties."""
    return [tree for tree in trees if not tree.is_empty] or trees


def any_of(trees: Iterable[Tree]) -> str:
    return " OR ".join(f"({tree.condition})" for tree in trees) or "FALSE"


def tree_styles(layer: QgsFeatureSource, per_mm: float | None = None) -> list[LayerStyle]:
    trees = trees_in(layer)
    widest = max((tree.trunk["volume"] for tree in shown_at_first(trees)), default=0)
    bands = Bands("volume", widest, per_mm, two_way=False)
    rules = section(tr("Freight bound for"), _tree_rules(trees, bands))
    symbology = renderer(rules, bands.key(tr("Tonnes")), order=bands.nesting_order)
    labels = _root_labels(trees[:_LISTED], bands)
    return [LayerStyle("trees", tr("Destination trees"), symbology, labels)]


def _last_arcs(layer: QgsFeatureSource) -> str:
    """As a condition. No arc leads to a zone itself, so all of its arcs are needed."""
    reached = {arc["dest_id"] for arc in matching(layer, AT_ROOT)}
    zones = layer.uniqueValues(layer.fields().lookupField("dest_id")) - reached
    return f"{AT_ROOT} OR {one_of('dest_id', zones)}" if zones else AT_ROOT


def _tree(key: dict[str, str], arcs: list[QgsFeature]) -> Tree | None:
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
    return Tree(
        dest_id=key["dest_id"],
        dest_name=node_name(trunk, "dest"),
        commodity=key.get("commodity", ""),
        is_empty=key.get("empty") == "1",
        condition=same_values(trunk, *key),
        received=sum(arriving[node] - leaving[node] for node in ends),
        ends=ends,
        trunk=trunk,
    )


def _tree_rules(trees: list[Tree], bands: Bands) -> Iterator[Rule]:
    """Empties and lesser trees start unticked. A root's mark is a child, to hide with its tree."""
    listed, ticked = trees[:_LISTED], min(len(shown_at_first(trees)), SHOWN)
    for rank, (tree, colour) in enumerate(zip(listed, cycle(colours.DISTINCT))):
        made = rule(tree.name, tree.condition, bands.rounded(colour))
        mark = at_line_end(marker(colours.PAPER, 2.6, outline=colour), level=2)
        made.appendChild(rule(tr("Destination"), one_of("to_id", tree.ends), mark))
        made.setActive(rank < ticked)
        yield made
    if len(trees) > _LISTED:
        label = tr("Other trees") if trees[0].commodity else tr("Other destinations")
        others = rule(label, f"NOT ({any_of(listed)})", bands.rounded(colours.GREY, level=0))
        others.setActive(False)
        yield others


def _root_labels(trees: list[Tree], bands: Bands) -> QgsRuleBasedLabeling:
    """Several arcs and trees may end at a root; only the trunk of the largest is labelled."""
    largest = {tree.dest_id: tree for tree in reversed(trees)}.values()
    trunks = " OR ".join(f"{tree.condition} AND {_same_arc(tree.trunk)}" for tree in largest)
    distance = f"max({bands.width} / 2, 1.6)"
    label = point_label(name_or_id("dest"), text_format(9, bold=True), distance)
    return line_labels(trunks or "FALSE", "end_point($geometry)", label)


def _same_arc(row: QgsFeature) -> str:
    """On a line of two gauges, a tree may have a row for each."""
    keys = "from_id", "to_id", "system"
    return same_values(row, *(key for key in keys if key in row.fields().names()))
