"""What a network check found: its problems, and the pieces that the network falls into."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from ...core.text import tr
from . import palette
from .look import LayerStyle
from .query import one_of
from .rules import renderer, rule, section
from .symbols import line, marker


def problem_styles(layer: QgsVectorLayer) -> list[LayerStyle]:
    found = layer.uniqueValues(layer.fields().lookupField("kind"))
    rules = (
        rule(label, one_of("kind", [kind]), marker(colour, 3.2, shape, palette.PAPER))
        for kind, (label, shape, colour) in _problem_kinds().items()
        if kind in found
    )
    return [LayerStyle("problems", tr("Problems"), renderer(section(tr("Problems"), rules)))]


def component_styles(_layer: QgsVectorLayer) -> list[LayerStyle]:
    """The main piece is quiet, so that the smallest of the others is seen."""
    rules = [rule(tr("Main network"), '"component" = 1', line(palette.SLATE, 0.25))]
    for number, colour in enumerate(palette.DISTINCT[:5], start=2):
        label = tr("Piece {number}").format(number=number)
        rules.append(rule(label, f'"component" = {number}', line(colour, 0.9, level=1)))
    smaller = line(palette.VERMILION, 0.9, level=1)
    rules.append(rule(tr("Smaller pieces"), f'"component" > {len(rules)}', smaller))
    return [
        LayerStyle("components", tr("Pieces"), renderer(section(tr("Connected pieces"), rules)))
    ]


def _problem_kinds() -> dict[str, tuple[str, str, str]]:
    return {
        "near_miss": (tr("Ends that nearly meet"), "circle", palette.CRIMSON),
        "duplicate": (tr("Duplicate line"), "square", palette.SLATE),
        "stray_piece": (tr("Piece cut off from the network"), "diamond", palette.ORANGE),
        "one_way_trap": (tr("One-way trap"), "triangle", palette.VERMILION),
        "far_station": (tr("Station far from any line"), "pentagon", palette.DEEP_BLUE),
        "unreachable_pair": (tr("Pair with no path"), "star", palette.CRIMSON),
        "unknown_station": (tr("Unknown station"), "hexagon", palette.BLUE),
        "no_geometry": (tr("Line with no geometry"), "cross_fill", palette.INK),
    }
