"""Polylines in flat arrays, which need no geometry library to store or to pass on."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Floats, Ints, offsets_of, spans
from ..errors import InputError

_WKB_POINT, _WKB_LINE, _WKB_MULTILINE = 1, 2, 5


@dataclass(frozen=True, eq=False)
class Shapes:
    """Shape ``i`` is ``xy[first[i] : first[i + 1]]``, which is empty if it has no geometry."""

    xy: Floats
    first: Ints
    crs: str = ""  # WKT

    def __post_init__(self) -> None:
        ends = self.first[0], self.first[-1]
        if self.xy.shape[1:] != (2,) or ends != (0, len(self.xy)) or (self.counts < 0).any():
            raise InputError(
                "Shapes need rows of x and y, and offsets that rise from 0 to the end."
            )

    @property
    def counts(self) -> Ints:
        return np.diff(self.first)

    def cut(self, start: Ints, end: Ints) -> Shapes:
        """New shapes from vertex to vertex, backwards where the end is first. -1 gives none."""
        counts = np.where(start < 0, 0, np.abs(end - start) + 1)
        steps = spans(np.zeros_like(counts), counts) * np.repeat(np.sign(end - start), counts)
        return Shapes(self.xy[np.repeat(start, counts) + steps], offsets_of(counts), self.crs)

    def take(self, rows: Ints) -> Shapes:
        counts = self.counts[rows]
        return Shapes(self.xy[spans(self.first[rows], counts)], offsets_of(counts), self.crs)

    def middles(self, rows: Ints) -> Floats:
        """Between the two middle vertices of each of these shapes; NaN if it has none."""
        counts = self.first[rows + 1] - self.first[rows]
        middles, drawn = np.full((len(rows), 2), np.nan), counts > 0
        first, count = self.first[rows][drawn], counts[drawn]
        middles[drawn] = (self.xy[first + (count - 1) // 2] + self.xy[first + count // 2]) / 2
        return middles

    def wkb(self, row: int) -> bytes:
        """One shape as a WKB line string or, with one vertex, a point; with none, no bytes."""
        xy = self.xy[self.first[row] : self.first[row + 1]].astype("<f8")
        if len(xy) == 1:
            return struct.pack("<BI", 1, _WKB_POINT) + xy.tobytes()
        return struct.pack("<BII", 1, _WKB_LINE, len(xy)) + xy.tobytes() if len(xy) else b""


@dataclass(frozen=True, eq=False)
class MultiLines(Shapes):
    """Shapes of several lines each."""

    line_first: Ints = field(default_factory=lambda: np.zeros(1, np.int64))  # as ``first``, by line

    def wkb(self, row: int) -> bytes:
        lines = Shapes(self.xy, self.line_first)
        own = range(*np.searchsorted(self.line_first, self.first[row : row + 2]))
        head = struct.pack("<BII", 1, _WKB_MULTILINE, len(own))
        return head + b"".join(map(lines.wkb, own)) if own else b""


def grouped(lines: Shapes, group: Ints, count: int) -> MultiLines:
    """A shape for each of so many groups, with all of its lines."""
    drawn = np.flatnonzero(lines.counts > 1)
    ordered = lines.take(drawn[np.argsort(group[drawn], kind="stable")])
    first = offsets_of(np.bincount(group[drawn], lines.counts[drawn], count))
    return MultiLines(ordered.xy, first, lines.crs, ordered.first)


def points(xy: Floats, crs: str) -> Shapes:
    """A shape for each row; an empty one where it is NaN."""
    known = ~np.isnan(xy).any(axis=1)
    return Shapes(xy[known], offsets_of(known), crs)


def concatenated(parts: Sequence[Shapes]) -> Shapes:
    """In the CRS of the first."""
    first = offsets_of(np.concatenate([part.counts for part in parts]))
    return Shapes(np.concatenate([part.xy for part in parts]), first, parts[0].crs)
