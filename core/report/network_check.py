"""The report of a network check."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from ..arrays import Floats, Ints
from ..network.checks import Finding, kind_names
from ..problem import Network
from ..text import tr
from .html import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PALE_BLUE,
    RED,
    Column,
    Html,
    lead,
    page,
    section,
    table,
)
from .svg_map import Lines, Points, network_map

_MOST_ROWS = 25


def network_report(
    sentences: Sequence[str], network: Network, component: Ints, found: Sequence[Finding]
) -> bytes:
    groups = {name: [f for f in found if f.kind == kind] for kind, name in kind_names().items()}
    lines = [
        Lines(tr("Main network"), GREY, component == 1),
        Lines(tr("Other pieces"), ORANGE, component > 1),
    ]
    colours = cycle((RED, BLUE, ORANGE, GREEN, INK, PALE_BLUE))
    dots = [
        Points(name, colour, _positions(some))
        for (name, some), colour in zip(groups.items(), colours)
    ]
    lists = (section(name, _listed(some)) for name, some in groups.items())
    picture = network_map(network.shapes, lines, dots)
    return page(tr("Rail network check"), lead(sentences), picture, *lists)


def _positions(found: Sequence[Finding]) -> Floats:
    return np.reshape([f.xy for f in found if not np.isnan(f.xy).any()], (-1, 2))


def _listed(found: Sequence[Finding]) -> Html:
    """The furthest first, where there are distances."""
    ranked = sorted(found, key=lambda finding: -np.nan_to_num(finding.metres))
    return table([Column(tr("Problem"), [f.detail for f in ranked[:_MOST_ROWS]])], len(found))
