"""Destination trees: a colour for each, with bands that thicken towards a named root."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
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
AT_ROOT = '"to_id" = "dest_id"'


@dataclass(frozen=True)
class Destination:
    id: str
    name: str
    received: float
    trunk: QgsFeature  # the busiest arc into the root, and so of the whole tree


def destinations(trees: QgsFeatureSource) -> list[Destination]:
    """Those that receive most come first."""
    last_arcs = defaultdict(list)
    for arc in matching(trees, AT_ROOT):
        last_arcs[text_of(arc["dest_id"])].append(arc)
    found = [_destination(dest_id, arcs) for dest_id, arcs in last_arcs.items()]
    return sorted(found, key=lambda destination: -destination.received)


def tree_styles(layer: QgsFeatureSource, per_mm: float | None = None) -> list[LayerStyle]:
    roots = destinations(layer)
    widest = max((root.trunk["volume"] for root in roots), default=0)
    bands = Bands("volume", widest, per_mm, two_way=False)
    trees = section(tr("Freight bound for"), _tree_rules(roots, bands))
    symbology = renderer(trees, bands.key(tr("Tonnes")), order=bands.nesting_order)
    return [
        LayerStyle(
            "trees", tr("Destination trees"), symbology, _root_labels(roots[:_LISTED], bands)
        )
    ]


def _destination(dest_id: str, last_arcs: list[QgsFeature]) -> Destination:
    trunk = max(last_arcs, key=lambda arc: arc["volume"])
    received = sum(arc["volume"] for arc in last_arcs)
    return Destination(dest_id, node_name(trunk, "dest"), received, trunk)


def _tree_rules(roots: list[Destination], bands: Bands) -> Iterator[Rule]:
    """Trees beyond the largest start unticked. A root's mark is a child, to hide with its tree."""
    listed = roots[:_LISTED]
    for rank, (root, colour) in enumerate(zip(listed, cycle(colours.DISTINCT))):
        tree = rule(root.name, one_of("dest_id", [root.id]), bands.rounded(colour))
        mark = at_line_end(marker(colours.PAPER, 2.6, outline=colour), level=2)
        tree.appendChild(rule(tr("Destination"), AT_ROOT, mark))
        tree.setActive(rank < SHOWN)
        yield tree
    if len(roots) > _LISTED:
        unlisted = "NOT " + one_of("dest_id", (root.id for root in listed))
        others = rule(tr("Other destinations"), unlisted, bands.rounded(colours.GREY, level=0))
        others.setActive(False)
        yield others


def _root_labels(roots: list[Destination], bands: Bands) -> QgsRuleBasedLabeling:
    """Several arcs may end at a root; only its trunk is labelled."""
    trunks = " OR ".join(same_values(root.trunk, "dest_id", "from_id") for root in roots)
    distance = f"max({bands.width} / 2, 1.6)"
    label = point_label(name_or_id("dest"), text_format(9, bold=True), distance)
    return line_labels(f"{AT_ROOT} AND ({trunks or 'FALSE'})", "end_point($geometry)", label)
