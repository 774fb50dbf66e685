"""The direction in which track leaves each node, on the ground, so that reversals can be told.

It is measured over some length, as the last few metres of a line are often drawn with a kink.
"""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ...arrays import Array, Floats
from ...geodesy import GeodesicCrs
from ...io.cells.input_table import InputTable
from ...text import log, tr
from .edges import Edges

_LOOK_AHEAD = 100.0  # metres
_KINK = 10.0  # metres: a piece this short may point anywhere
_STRAIGHT_ON = math.radians(60)


def edge_headings(lines: InputTable, edges: Edges, geodesic: GeodesicCrs) -> Floats | None:
    """[edge, start or end]: degrees from north, looking into the edge. None if none is known."""
    chord, metres = _chords(edges, geodesic)
    chord = _Arms(edges, chord, metres).past_short_edges()
    headings = np.where(abs(chord) > 0, np.degrees(np.angle(chord)) % 360, np.nan).reshape(-1, 2)
    if np.isnan(headings).all():
        text = tr("“Reversal cost”: no effect, as “{layer}” has no geometry to measure turns by.")
        log.warning(text.format(layer=lines.name))
        return None
    unknown = np.isnan(headings).any(axis=1)
    free = tr("Turns are free on lines with no geometry: features {features} of “{layer}”.")
    straight = tr(
        "Turns are measured as if lines with no geometry ran straight: features {features} of"
        " “{layer}”."
    )
    for text, chosen in ((free, unknown), (straight, np.isnan(edges.metres) & ~unknown)):
        if chosen.any():
            log.warning(text.format(features=lines.features(edges.row[chosen]), layer=lines.name))
    return headings


def _chords(edges: Edges, geodesic: GeodesicCrs) -> tuple[Array, Floats]:
    """By arm: the step to the point that is looked at, as north + i × east, and the way there."""
    here, there = edges.end_rows.ravel(), edges.end_rows[:, ::-1].ravel()
    chord, metres = np.zeros(len(here), complex), np.zeros(len(here))
    if not (drawn := here >= 0).any():
        return chord, metres
    xy, here, there = edges.drawing.xy, here[drawn], there[drawn]
    # The tiny step keeps it rising where one line starts at the end of the one before.
    chainage = np.append(0, np.cumsum(geodesic.steps(xy) + 1e-6))
    way = np.clip(chainage[there] - chainage[here], -_LOOK_AHEAD, _LOOK_AHEAD)
    ahead = np.column_stack([np.interp(chainage[here] + way, chainage, axis) for axis in xy.T])
    east, north = np.einsum("nij,nj->in", geodesic.scale_at(xy[here]), ahead - xy[here])
    step = north + 1j * east
    chord[drawn], metres[drawn] = np.where(abs(step) > 1e-3, step, 0), abs(way)
    return chord, metres


class _Arms:
    """An arm is an edge as seen from one of its nodes. Arm ``a ^ 1`` is its other end."""

    def __init__(self, edges: Edges, chord: Array, metres: Floats) -> None:
        self._node: list[int] = edges.vertex_ids.ravel().tolist()
        self._chord: list[complex] = chord.tolist()
        self._metres: list[float] = metres.tolist()
        self._at: dict[int, list[int]] = defaultdict(list)
        for arm in np.flatnonzero(edges.end_rows.ravel() >= 0).tolist():
            self._at[self._node[arm]].append(arm)

    def past_short_edges(self) -> Array:
        """The chords, where a short arm looks as far as makes it run straightest into another.

        So a jog between two lines is no turn, and a real corner counts only at its own node.
        """
        chords = np.array(self._chord, complex)
        for arms in self._at.values():
            if min(self._metres[arm] for arm in arms) < _LOOK_AHEAD:
                views = {arm: [view for view in self._views(arm) if view] for arm in arms}
                for arm, own in views.items():
                    behind = [-view for other in arms if other != arm for view in views[other]]
                    if own and behind:
                        chords[arm] = min(own, key=lambda v: min(_angle(v, b) for b in behind))
        return chords

    def _views(self, first: int) -> Iterator[complex]:
        """The steps from an arm's node to each node ahead of it, and to where the look ends."""
        seen, stack = {self._node[first]}, [(first, 0j, 0.0)]
        while stack:
            arm, step, way = stack.pop()
            share = min(1, (_LOOK_AHEAD - way) / self._metres[arm])
            step, way = step + share * self._chord[arm], way + self._metres[arm]
            yield step
            if way < _LOOK_AHEAD and self._node[arm ^ 1] not in seen:
                seen.add(self._node[arm ^ 1])
                stack += [(onward, step, way) for onward in self._onward(arm, step, way)]

    def _onward(self, arm: int, step: complex, way: float) -> list[int]:
        """At a junction, the track goes straight on: a crossover must not seem to lead back."""
        others = [other for other in self._at[self._node[arm ^ 1]] if other != arm ^ 1]
        if len(others) < 2 or way < _KINK:
            return others
        straightest = min(others, key=lambda other: _angle(self._chord[other], step))
        return [straightest] if _angle(self._chord[straightest], step) < _STRAIGHT_ON else []


def _angle(one: complex, other: complex) -> float:
    return abs(cmath.phase(one * other.conjugate()))
